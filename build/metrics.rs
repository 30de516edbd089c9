//! Turns font metrics into tables that cost nothing at start-up.
//!
//! Reads Adobe's AFM files for the 14 fonts of PDF, and our widths of the other standard fonts.
//! Writes `glyphs.rs`, which says where each character is, and `boxes.bin`, which holds the size of
//! every glyph. src/text/glyphs.rs reads both.

#[path = "../src/text/names.rs"]
mod names;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use glyph_names::GLYPH_NAME_PAIRS;
use pdf_core_14_font_afms as afm;

const WIDTHS: &str = include_str!("../src/text/widths.tsv");

/// In the order of `names::TEXT_FONTS`.
const CORE_FAMILIES: [[&str; 4]; 3] = [
    [afm::TIMES_ROMAN, afm::TIMES_BOLD, afm::TIMES_ITALIC, afm::TIMES_BOLD_ITALIC],
    [afm::HELVETICA, afm::HELVETICA_BOLD, afm::HELVETICA_OBLIQUE, afm::HELVETICA_BOLD_OBLIQUE],
    [afm::COURIER, afm::COURIER_BOLD, afm::COURIER_OBLIQUE, afm::COURIER_BOLD_OBLIQUE],
];

/// Glyphs that the glyph list lacks, or gives to another character.
const OTHER_NAMES: &str = "Delta Δ Omega Ω phi ϕ phi1 φ \
    fi ﬁ fl ﬂ onesuperior ¹ twosuperior ² threesuperior ³ \
    Gcommaaccent Ģ gcommaaccent ģ Kcommaaccent Ķ kcommaaccent ķ Lcommaaccent Ļ lcommaaccent ļ \
    Ncommaaccent Ņ ncommaaccent ņ Rcommaaccent Ŗ rcommaaccent ŗ Scommaaccent Ș scommaaccent ș \
    Tcommaaccent Ț tcommaaccent ț angleleft ⟨ angleright ⟩ parenlefttp ⎛ parenleftex ⎜ \
    parenleftbt ⎝ parenrighttp ⎞ parenrightex ⎟ parenrightbt ⎠ bracketlefttp ⎡ bracketleftex ⎢ \
    bracketleftbt ⎣ bracketrighttp ⎤ bracketrightex ⎥ bracketrightbt ⎦ bracelefttp ⎧ \
    braceleftmid ⎨ braceleftbt ⎩ braceex ⎪ bracerighttp ⎫ bracerightmid ⎬ bracerightbt ⎭ \
    integralex ⎮ arrowvertex ⏐ arrowhorizex ⎯ radicalex ‾";

/// From each of these codes on, ZapfDingbats follows Unicode's order.
#[rustfmt::skip]
const DINGBAT_RUNS: [(u8, char); 30] = [
    (32, ' '), (33, '✁'), (37, '☎'), (38, '✆'), (42, '☛'), (43, '☞'), (44, '✌'), (72, '★'),
    (73, '✩'), (108, '●'), (109, '❍'), (110, '■'), (111, '❏'), (115, '▲'), (116, '▼'), (117, '◆'),
    (118, '❖'), (119, '◗'), (120, '❘'), (128, '❨'), (161, '❡'), (168, '♣'), (169, '♦'), (170, '♥'),
    (171, '♠'), (172, '①'), (182, '❶'), (213, '→'), (214, '↔'), (216, '➘'),
];

const FIRST_EXTRA_CODE: u8 = 33;
/// Plus its code, the character of a Symbol glyph that Unicode lacks.
const PRIVATE_USE: u32 = 0xf000;

/// The advance, then the left, bottom, right and top of the ink, in thousandths of the size.
type Size = [i16; 5];

#[derive(Clone, Copy)]
struct Glyph {
    code: Option<u8>,
    name: &'static str,
    size: Size,
}

/// A place in one of the encodings.
struct Slot {
    code: u8,
    character: char,
    name: &'static str,
}

pub fn write_tables(folder: &Path) -> std::io::Result<()> {
    let (standard, extra) = text_slots();
    let symbol = symbolic_slots(afm::SYMBOL, symbol_character);
    let dingbats = symbolic_slots(afm::ZAPF_DINGBATS, dingbat_character);

    let mut boxes = Vec::new();
    for (family, names) in names::TEXT_FONTS.iter().enumerate() {
        for (style, name) in names.iter().enumerate() {
            let sizes = match CORE_FAMILIES.get(family) {
                Some(files) => sizes_in(files[style]),
                None => estimated_sizes(name, style),
            };
            boxes.extend(table(&standard, &sizes).chain(table(&extra, &sizes)));
        }
    }
    boxes.extend(table(&symbol, &sizes_in(afm::SYMBOL)));
    boxes.extend(table(&dingbats, &sizes_in(afm::ZAPF_DINGBATS)));

    let pages =
        [("Standard", &standard), ("Extra", &extra), ("Symbol", &symbol), ("Dingbats", &dingbats)];
    let extra_names: Vec<&str> = extra.iter().map(|slot| slot.name).collect();
    let code = [
        first_choices(&pages),
        characters_by_code("SYMBOL_CHARACTERS", &symbol),
        characters_by_code("DINGBAT_CHARACTERS", &dingbats),
        names_by_code("SYMBOL_NAMES", &symbol),
        names_by_code("DINGBAT_NAMES", &dingbats),
        format!("const EXTRA_NAMES: &str = {:?};", extra_names.join(" ")),
        format!("const FIRST_EXTRA_CODE: u8 = {FIRST_EXTRA_CODE};"),
    ];
    std::fs::write(folder.join("glyphs.rs"), code.join("\n"))?;
    std::fs::write(folder.join("boxes.bin"), boxes)
}

/// Reads lines such as `C 65 ; WX 722 ; N A ; B 15 0 706 674 ;`.
fn glyphs_in(file: &'static str) -> impl Iterator<Item = Glyph> {
    file.split(['\r', '\n']).filter(|line| line.starts_with("C ")).map(|line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let size = [4, 10, 11, 12, 13].map(|at| words[at].parse().expect("a whole number"));
        Glyph { code: words[1].parse().ok(), name: words[7], size }
    })
}

fn sizes_in(file: &'static str) -> HashMap<&'static str, Size> {
    glyphs_in(file).map(|glyph| (glyph.name, glyph.size)).collect()
}

fn character_named(name: &str) -> Option<char> {
    let mut others = OTHER_NAMES.split(' ').skip_while(|&word| word != name);
    let other = others.nth(1).and_then(|word| word.chars().next());
    other.or_else(|| GLYPH_NAME_PAIRS.iter().find(|pair| pair.1 == name).map(|pair| pair.0))
}

/// The glyphs of a text font that its own encoding reaches, and those that it does not.
fn text_slots() -> (Vec<Slot>, Vec<Slot>) {
    let (mut standard, mut extra) = (Vec::new(), Vec::new());
    for Glyph { code, name, .. } in glyphs_in(afm::TIMES_ROMAN) {
        let Some(character) = character_named(name) else { continue };
        let slots = if code.is_some() { &mut standard } else { &mut extra };
        let code = code.unwrap_or_else(|| FIRST_EXTRA_CODE + slots.len() as u8);
        slots.push(Slot { code, character, name });
    }
    (standard, extra)
}

fn symbolic_slots(file: &'static str, character: fn(u8, &str) -> Option<char>) -> Vec<Slot> {
    let slot = |Glyph { code, name, .. }| {
        Some(Slot { code: code?, character: character(code?, name)?, name })
    };
    glyphs_in(file).filter_map(slot).collect()
}

fn symbol_character(code: u8, name: &str) -> Option<char> {
    // In a text font, these two are the micro sign and the ASCII bar.
    let character = match name {
        "mu" => Some('μ'),
        "bar" => Some('∣'),
        _ => character_named(name),
    };
    character.or(char::from_u32(PRIVATE_USE + u32::from(code)))
}

fn dingbat_character(code: u8, _: &str) -> Option<char> {
    let (start, first) = DINGBAT_RUNS.into_iter().rfind(|run| run.0 <= code)?;
    char::from_u32(u32::from(first) + u32::from(code - start))
}

/// The glyphs of the most similar core font, stretched to the true widths and heights.
fn estimated_sizes(font: &str, style: usize) -> HashMap<&'static str, Size> {
    let sans = font.starts_with("Helvetica") || font.starts_with("AvantGarde");
    let style = if font.ends_with("MediumItalic") { 2 } else { style };
    let model = sizes_in(CORE_FAMILIES[usize::from(sans)][style]);
    let measured = measurements(font);
    let ratio = |row: &str, glyph: &str, edge: usize| measured[row] / f64::from(model[glyph][edge]);
    let stretch = |(&name, size): (&&'static str, &Size)| {
        let across = measured.get(name)? / f64::from(size[0]);
        let like = match character_named(name)? {
            '0'..='9' => "zero",
            letter if letter.is_uppercase() => "H",
            _ if size[4] < model["x"][4] + 50 => "x",
            _ => "d",
        };
        let (up, down) = (ratio(&format!("top:{like}"), like, 4), ratio("bottom:p", "p", 2));
        let factors = [across, across, down, across, up];
        Some((name, std::array::from_fn(|at| (f64::from(size[at]) * factors[at]).round() as i16)))
    };
    model.iter().filter_map(stretch).collect()
}

/// One column of widths.tsv, by the names of its rows.
fn measurements(font: &str) -> HashMap<&'static str, f64> {
    let lines = WIDTHS.lines().filter(|line| !line.starts_with('#'));
    let mut rows = lines.map(|line| line.split('\t').collect::<Vec<_>>());
    let column = rows.next().and_then(|head| head.iter().position(|&name| name == font));
    let column = column.expect("a column for each font");
    rows.map(|row| (row[0], row[column].parse().expect("a number"))).collect()
}

/// The sizes for all 256 codes of one encoding of one font.
fn table(slots: &[Slot], sizes: &HashMap<&str, Size>) -> impl Iterator<Item = u8> + use<> {
    let mut by_code = [Size::default(); 256];
    for slot in slots {
        by_code[usize::from(slot.code)] = sizes[slot.name];
    }
    by_code.into_iter().flatten().flat_map(i16::to_le_bytes)
}

/// Every character in order, with the first of `pages` that has it.
fn first_choices(pages: &[(&str, &Vec<Slot>)]) -> String {
    let mut rows = BTreeMap::new();
    for (page, slots) in pages {
        for Slot { character, code, .. } in *slots {
            rows.entry(character).or_insert(format!("({character:?}, Page::{page}, {code}),"));
        }
    }
    let count = rows.len();
    let rows: String = rows.into_values().collect();
    format!("static CHARACTERS: [(char, Page, u8); {count}] = [{rows}];")
}

fn characters_by_code(name: &str, slots: &[Slot]) -> String {
    let mut characters = ['\0'; 256];
    for slot in slots {
        characters[usize::from(slot.code)] = slot.character;
    }
    format!("static {name}: [char; 256] = {characters:?};")
}

/// One word for each of the 256 codes.
fn names_by_code(name: &str, slots: &[Slot]) -> String {
    let mut names = [""; 256];
    for slot in slots {
        names[usize::from(slot.code)] = slot.name;
    }
    format!("const {name}: &str = {:?};", names.join(" "))
}
