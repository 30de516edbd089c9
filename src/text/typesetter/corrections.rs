//! Rewrites RaTeX's parse tree where its layout would differ from TeX's.
//!
//! Above all, RaTeX drops the spacing inside `\mathrm` and its like, and loses the font under an
//! accent or in a fraction. So each font command is moved down to the letters that it applies to.

use ratex_font::{Mode as SymbolMode, get_symbol};
use ratex_parser::parse_node::{AtomFamily, Measurement};
use ratex_parser::{Mode, ParseNode};
use ratex_types::color::Color;

use super::radicals::INDEX_SURPLUS;

/// The colours of LaTeX's xcolor that the web has otherwise. Black is not quite black,
/// since that stands for the label's own colour.
const COLORS: [(&str, &str); 10] = [
    ("black", "#000001"),
    ("green", "#00ff00"),
    ("brown", "#bf8040"),
    ("lime", "#bfff00"),
    ("orange", "#ff8000"),
    ("pink", "#ffbfbf"),
    ("purple", "#bf0040"),
    ("violet", "#800080"),
    ("darkgray", "#404040"),
    ("lightgray", "#bfbfbf"),
];

#[derive(Clone, Copy)]
struct Style<'a> {
    /// Such as `mathrm`; empty for the usual one.
    alphabet: &'a str,
    is_bold: bool,
}

/// The error says what cannot be set.
pub(super) fn apply(nodes: &mut [ParseNode], is_bold: bool) -> Result<(), String> {
    correct_list(nodes, Style { alphabet: "", is_bold })
}

fn correct_list(nodes: &mut [ParseNode], style: Style) -> Result<(), String> {
    for at in 0..nodes.len() {
        // Letters of a text font form words, with no italic correction between them.
        let is_in_word = matches!(style.alphabet, "mathrm" | "mathit" | "mathbf" | "mathsf")
            && nodes
                .get(at + 1)
                .and_then(character_of)
                .is_some_and(|next| next.is_ascii_alphabetic());
        if is_in_word
            && let ParseNode::MathOrd { mode, text, .. } = &mut nodes[at]
            && text.len() == 1
        {
            *mode = Mode::Text;
        }
        correct(&mut nodes[at], style)?;
    }
    Ok(())
}

fn correct(node: &mut ParseNode, style: Style) -> Result<(), String> {
    if let Some(character) = character_of(node) {
        choose_font(node, character, style);
        return Ok(());
    }
    match node {
        ParseNode::Font { font, body, .. } => {
            let inner = match font.as_str() {
                "boldsymbol" => Style { is_bold: true, ..style },
                alphabet => Style { alphabet, ..style },
            };
            correct(body, inner)?;
            *node = take(body);
            return Ok(());
        }
        ParseNode::Color { color, .. } => check_color(color)?,
        ParseNode::Enclose { background_color, border_color, .. } => {
            background_color.iter_mut().chain(border_color).try_for_each(check_color)?;
        }
        ParseNode::ProofTree { .. } => return Ok(()),
        _ => {}
    }
    children(node).into_iter().try_for_each(|list| correct_list(list, style))?;
    let (mode, loc) = (Mode::Math, None);
    let body = match node {
        // LaTeX puts a fraction in a group, so it gets no space round it.
        ParseNode::GenFrac { .. } => vec![take(node)],
        ParseNode::Sqrt { index: Some(_), .. } => {
            let dimension = Measurement { number: -INDEX_SURPLUS, unit: "em".into() };
            vec![ParseNode::Kern { mode, dimension, loc: None }, take(node)]
        }
        _ => return Ok(()),
    };
    *node = ParseNode::OrdGroup { mode, body, semisimple: None, loc };
    Ok(())
}

fn take(node: &mut ParseNode) -> ParseNode {
    std::mem::replace(node, ParseNode::Internal { mode: Mode::Math, loc: None })
}

fn check_color(color: &mut String) -> Result<(), String> {
    if let Some(known) = COLORS.iter().find(|known| known.0 == color) {
        *color = known.1.into();
    }
    Color::parse(color).map(|_| ()).ok_or_else(|| format!("Unknown colour {color}"))
}

/// What `node` shows, if it is one symbol.
fn character_of(node: &ParseNode) -> Option<char> {
    let (ParseNode::MathOrd { text, .. }
    | ParseNode::TextOrd { text, .. }
    | ParseNode::Atom { text, .. }) = node
    else {
        return None;
    };
    get_symbol(text, SymbolMode::Math).and_then(|symbol| symbol.codepoint).or(text.chars().next())
}

/// Unicode's character for a letter of an alphabet, where the formula fonts have only its capitals.
fn beyond_the_fonts(character: char, alphabet: &str) -> Option<char> {
    let offset =
        |first: char, base: u32| char::from_u32(base + u32::from(character) - u32::from(first));
    match (alphabet, character) {
        ("mathbb", 'a'..='z') => offset('a', 0x1d552),
        ("mathbb", '0'..='9') => offset('0', 0x1d7d8),
        ("mathcal" | "mathscr", 'e') => Some('ℯ'),
        ("mathcal" | "mathscr", 'g') => Some('ℊ'),
        ("mathcal" | "mathscr", 'o') => Some('ℴ'),
        ("mathcal" | "mathscr", 'a'..='z') => offset('a', 0x1d4b6),
        _ => None,
    }
}

fn choose_font(node: &mut ParseNode, character: char, style: Style) {
    let (mode, loc) = (Mode::Math, None);
    if let Some(other) = beyond_the_fonts(character, style.alphabet) {
        *node = ParseNode::TextOrd { mode: Mode::Text, text: other.into(), loc };
        return;
    }
    // As in TeX, an alphabet has letters, digits and the Greek capitals.
    let is_in_alphabet =
        character.is_ascii_alphanumeric() || matches!(character, 'Α'..='Ω' | 'ı' | 'ȷ');
    let is_italic = character.is_ascii_alphabetic() || matches!(character, 'α'..='ϵ');
    let font = match (if is_in_alphabet { style.alphabet } else { "" }, style.is_bold) {
        ("" | "mathnormal", false) => return,
        ("" | "mathnormal" | "mathit", true) if is_italic => "boldsymbol",
        ("" | "mathnormal" | "mathit" | "mathrm", true) => "mathbf",
        ("mathit", false) => "textit",
        ("mathsfit", _) => "mathsf",
        (alphabet, _) => alphabet,
    };
    let class = match node {
        ParseNode::Atom { family, .. } => Some(class_of(*family)),
        _ => None,
    };
    *node = ParseNode::Font { mode, font: font.into(), body: Box::new(take(node)), loc: None };
    if let Some(class) = class {
        let body = vec![take(node)];
        *node = ParseNode::MClass { mode, mclass: class.into(), body, is_character_box: true, loc };
    } else if style.is_bold && !matches!(font, "boldsymbol" | "mathbf") {
        // There is no bold font for this alphabet, so the letter is overprinted.
        *node = ParseNode::Pmb { mode, mclass: "mord".into(), body: vec![take(node)], loc };
    }
}

fn class_of(family: AtomFamily) -> &'static str {
    match family {
        AtomFamily::Bin => "mbin",
        AtomFamily::Close => "mclose",
        AtomFamily::Inner => "minner",
        AtomFamily::Open => "mopen",
        AtomFamily::Punct => "mpunct",
        AtomFamily::Rel => "mrel",
    }
}

/// The lists of mathematics inside `node`.
fn children(node: &mut ParseNode) -> Vec<&mut [ParseNode]> {
    use ParseNode::*;
    use std::slice::from_mut;
    fn present<const COUNT: usize>(
        parts: [Option<&mut Box<ParseNode>>; COUNT],
    ) -> Vec<&mut [ParseNode]> {
        parts.into_iter().flatten().map(|part| from_mut(&mut **part)).collect()
    }
    match node {
        OrdGroup { body, .. }
        | Color { body, .. }
        | Styling { body, .. }
        | Sizing { body, .. }
        | LeftRight { body, .. }
        | Phantom { body, .. }
        | MClass { body, .. }
        | Pmb { body, .. }
        | HtmlMathMl { html: body, .. }
        | Html { body, .. }
        | Op { body: Some(body), .. } => vec![body],
        Accent { base: body, .. }
        | AccentUnder { base: body, .. }
        | HorizBrace { base: body, .. }
        | Overline { body, .. }
        | Underline { body, .. }
        | VPhantom { body, .. }
        | Smash { body, .. }
        | Enclose { body, .. }
        | Lap { body, .. } => present([Some(body)]),
        SupSub { base, sup, sub, .. } => present([base.as_mut(), sup.as_mut(), sub.as_mut()]),
        GenFrac { numer, denom, .. } => present([Some(numer), Some(denom)]),
        Sqrt { body, index: other, .. } | XArrow { body, below: other, .. } => {
            present([Some(body), other.as_mut()])
        }
        Array { body, .. } => body.iter_mut().map(Vec::as_mut_slice).collect(),
        MathChoice { display, text, script, scriptscript, .. } => {
            vec![display, text, script, scriptscript]
        }
        _ => Vec::new(),
    }
}
