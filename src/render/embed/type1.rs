//! Writes a subset as a font program in Adobe's Type 1 format.
//!
//! Both PostScript and PDF take that format, with searchable text, and it can be made from bare
//! outlines, whatever font they came from and however they were stretched.

use tiny_skia::PathSegment;

use super::Subset;
use crate::render::Out;
use crate::text::Glyph;

/// The keys of the format's cipher, for the private part and for each glyph inside it.
const PRIVATE_KEY: u16 = 55665;
const GLYPH_KEY: u16 = 4330;

/// The operators of a glyph's program.
const LINE: u8 = 5;
const CURVE: u8 = 8;
const CLOSE: u8 = 9;
const BEARING_AND_WIDTH: u8 = 13;
const END: u8 = 14;
const MOVE: u8 = 21;

/// The three parts of a font program.
pub struct Program {
    pub name: String,
    pub clear: Vec<u8>,
    pub encrypted: Vec<u8>,
    pub trailer: String,
}

impl Program {
    pub fn of(subset: &Subset) -> Self {
        let name = subset.name();
        let names: Vec<String> = subset.glyphs().map(|(code, _)| subset.glyph_name(code)).collect();
        let bounds = subset.bounds();

        let mut clear = Out::default();
        writeln!(clear, "%!PS-AdobeFont-1.0: {name}\n10 dict begin\n/FontName /{name} def");
        clear.line("/FontType 1 def\n/PaintType 0 def\n/FontMatrix [0.001 0 0 0.001 0 0] def");
        clear
            .text("/FontBBox {")
            .point(bounds.min, " ")
            .text(" ")
            .point(bounds.max, " ")
            .line("} def");
        clear.line("/Encoding 256 array\n0 1 255 {1 index exch /.notdef put} for");
        for ((code, _), name) in subset.glyphs().zip(&names) {
            writeln!(clear, "dup {code} /{name} put");
        }
        clear.line("readonly def\ncurrentdict end\ncurrentfile eexec");

        let mut private = Out::default();
        private.line("dup /Private 8 dict dup begin");
        private.line("/RD {string currentfile exch readstring pop} executeonly def");
        private.line("/ND {noaccess def} executeonly def\n/NP {noaccess put} executeonly def");
        private.line("/BlueValues [] def\n/MinFeature {16 16} def\n/password 5839 def");
        writeln!(private, "2 index /CharStrings {} dict dup begin", names.len() + 1);
        let glyphs =
            subset.glyphs().map(|(_, glyph)| Some(glyph)).zip(names.iter().map(String::as_str));
        for (glyph, name) in glyphs.chain([(None, ".notdef")]) {
            let program = encrypt(&glyph_program(glyph), GLYPH_KEY);
            write!(private, "/{name} {} RD ", program.len());
            private.bytes(&program).line(" ND");
        }
        private.line("end\nend\nreadonly put\nnoaccess put");
        private.line("dup /FontName get exch definefont pop\nmark currentfile closefile");

        let trailer = format!("{}\n", "0".repeat(64)).repeat(8) + "cleartomark\n";
        Self {
            name,
            clear: clear.take_bytes(),
            encrypted: encrypt(&private.take_bytes(), PRIVATE_KEY),
            trailer,
        }
    }
}

/// A reader throws the first four bytes away.
fn encrypt(plain: &[u8], mut key: u16) -> Vec<u8> {
    let encrypt_byte = |&byte: &u8| {
        let cipher = byte ^ (key >> 8) as u8;
        key = key.wrapping_add(cipher.into()).wrapping_mul(52845).wrapping_add(22719);
        cipher
    };
    [0; 4].iter().chain(plain).map(encrypt_byte).collect()
}

fn glyph_program(glyph: Option<&Glyph>) -> Vec<u8> {
    let mut program = Vec::new();
    push_number(0, &mut program);
    push_number(glyph.map_or(0, |glyph| glyph.width as i32), &mut program);
    program.push(BEARING_AND_WIDTH);
    let mut position = tiny_skia::Point::zero();
    for segment in
        glyph.and_then(|glyph| glyph.outline.as_ref()).into_iter().flat_map(|path| path.segments())
    {
        let (points, operator): (&[_], _) = match segment {
            PathSegment::MoveTo(to) => (&[to], MOVE),
            PathSegment::LineTo(to) | PathSegment::QuadTo(_, to) => (&[to], LINE),
            PathSegment::CubicTo(first, second, to) => (&[first, second, to], CURVE),
            PathSegment::Close => (&[], CLOSE),
        };
        for &point in points {
            push_number((point.x - position.x) as i32, &mut program);
            push_number((point.y - position.y) as i32, &mut program);
            position = point;
        }
        program.push(operator);
    }
    program.push(END);
    program
}

fn push_number(number: i32, program: &mut Vec<u8>) {
    match number {
        -107..=107 => program.push((number + 139) as u8),
        108..=1131 => program.extend(((number - 108 + (247 << 8)) as u16).to_be_bytes()),
        -1131..=-108 => program.extend(((-number - 108 + (251 << 8)) as u16).to_be_bytes()),
        _ => program.extend([255].into_iter().chain(number.clamp(-32_000, 32_000).to_be_bytes())),
    }
}
