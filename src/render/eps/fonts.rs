//! The fonts that an EPS embeds, and the operators that show text in them.

use crate::render::Out;
use crate::render::embed::{Program, Subsets};

/// The text operators of a PDF page, as far as `embed` uses them.
const OPERATORS: &str = "\
/BT{Brush}def/ET{n}def/BDC{pop pop}def/EMC{}def/Td/moveto load def
/Tf{/Size exch def load Size selectfont}def
/TJ{{dup type/stringtype eq{show}{Size mul -1000 div 0 rmoveto}ifelse}forall}def";

const BYTES_A_LINE: usize = 40;

pub(super) fn list(subsets: &Subsets, out: &mut Out) {
    for (index, subset) in subsets.fonts.iter().enumerate() {
        out.text(if index == 0 { "%%DocumentSuppliedResources:" } else { "%%+" });
        out.text(" font ").line(&subset.name());
    }
}

pub(super) fn define(subsets: &Subsets, out: &mut Out) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    if subsets.fonts.is_empty() {
        return;
    }
    out.line("Figsplice begin").line(OPERATORS).line("end");
    for (number, subset) in subsets.fonts.iter().enumerate() {
        let Program { name, clear, encrypted, trailer } = Program::of(subset);
        writeln!(out, "%%BeginResource: font {name}");
        out.bytes(&clear);
        for line in encrypted.chunks(BYTES_A_LINE) {
            for &byte in line {
                out.bytes(&[DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)]]);
            }
            out.newline();
        }
        out.text(&trailer).line("%%EndResource");
        writeln!(out, "Figsplice/F{number}/{name} put");
    }
}
