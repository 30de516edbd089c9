//! Sets labels in fonts that are only named. The interpreter measures them, so they are aligned in
//! any font.

use std::collections::BTreeSet;

use crate::figure::{Anchor, Label, Point, Shape, Vector};
use crate::render::{Out, paint};
use crate::source::Diagnostic;
use crate::text::{Coverage, Face, GlyphRun, Layout, Page, extra_glyphs};

/// With every code escaped, a string this long still fits on a line.
const CODES_A_STRING: usize = 40;
const MAX_FONT_NAME_LENGTH: usize = 100;

/// `name size X` selects a copy of a font with the encoding `Extra`, and makes it the first time.
const SELECT_EXTRA: &str = "/Copies 9 dict def/X{exch Copies 1 index known not{Copies 1 index\n\
    dup findfont dup length dict copy dup/FID undef dup/Encoding Extra put\n\
    /Figsplice-Extra exch definefont put}if Copies exch get exch scalefont setfont}def";

#[derive(Default)]
pub(super) struct Labels<'f> {
    /// Its name, whether it has the extra glyphs, and its size.
    selected: Option<(&'f str, bool, f64)>,
    has_defined_extra: bool,
    pub needed: BTreeSet<&'f str>,
}

impl<'f> Labels<'f> {
    pub fn forget_font(&mut self) {
        self.selected = None;
    }

    /// Makes the font `name` the current one, with its extra glyphs or its usual ones.
    pub fn select(&mut self, name: &'f str, is_extra: bool, size: f64, out: &mut Out) {
        if paint::changes(&mut self.selected, (name, is_extra, size)) {
            self.needed.insert(name);
            out.text("/").text(name).text(" ").number(paint::visible(size));
            out.text(if is_extra { " X" } else { " F" });
        }
    }

    /// Writes `label` with its anchor at `at`.
    pub fn set(&mut self, label: &'f Label, at: Point, out: &mut Out) {
        let layout = Layout::new(label, Coverage::widest(label.markup));
        if !self.has_defined_extra && layout.runs.iter().any(|run| run.page == Page::Extra) {
            self.has_defined_extra = true;
            define_extra(out);
        }
        let offset = layout.measure.origin(label.anchor);
        // Bars are placed by our metrics, so then the text must be too.
        let (start, across) = match label.anchor {
            _ if !layout.rules.is_empty() => (at + offset, Some(0.0)),
            Anchor::Baseline(across) | Anchor::Within(across, _) => {
                (at + Vector::new(0.0, offset.y), Some(across))
            }
            Anchor::InkCenter => (at, None),
        };
        out.point(start, " ").text("{");
        let end = self.runs(label, &layout.runs, out);
        match across {
            Some(across) => {
                step(Vector::new(layout.measure.advance - end.x, 0.0), out);
                out.text("}").number(across).line(" T")
            }
            None => out.line("}I"),
        };
        for rule in &layout.rules {
            paint::trace(&Shape::rectangle(rule.translate(start.to_vector())), out);
            out.line("f");
        }
        out.warn_of(layout.warnings);
    }

    /// Gives the point at which the last run ends.
    fn runs(&mut self, label: &'f Label, runs: &[GlyphRun], out: &mut Out) -> Vector {
        let own = own_font(label, out);
        // The procedure runs twice, so one that changes the font must also set the first.
        if runs.len() > 1 {
            self.forget_font();
        }
        let mut position = Vector::zero();
        for (index, run) in runs.iter().enumerate() {
            let name = own.filter(|own| own.0 == run.face).map_or(run.face.name(), |own| own.1);
            let is_extra = run.page == Page::Extra;
            if index > 0 {
                out.newline();
            }
            self.select(name, is_extra, run.size, out);
            step(run.at - position, out);
            for (index, codes) in run.codes.chunks(CODES_A_STRING).enumerate() {
                if index > 0 {
                    out.newline();
                }
                paint::literal(codes, out);
                out.text("t");
            }
            position = run.at + Vector::new(run.advance, 0.0);
        }
        position
    }
}

pub(super) fn list_fonts(names: &BTreeSet<&str>, out: &mut Out) {
    out.text("%%DocumentNeededResources:");
    for (index, name) in names.iter().enumerate() {
        out.text(if index == 0 { " font " } else { "\n%%+ font " }).text(name);
    }
    out.newline();
}

/// The label's font if it is not a standard one, with the standard one that it was measured as.
fn own_font<'f>(label: &'f Label, out: &mut Out) -> Option<(Face, &'f str)> {
    let name = &*label.font.name;
    if Face::standard(name).is_some() {
        return None;
    }
    // Anything more could be read as code, or as the name of a file.
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_+.".contains(&byte);
    if (1..=MAX_FONT_NAME_LENGTH).contains(&name.len()) && name.bytes().all(is_plain) {
        return Some((Face::of(name), name));
    }
    let message = format!("`{}` cannot be the name of a PostScript font", name.escape_debug());
    let hint = format!("{} is used instead", Face::of(name).name());
    out.warn(Diagnostic::warning(label.span, message).hint(hint));
    None
}

fn step(by: Vector, out: &mut Out) {
    if by.square_length() > 1e-6 {
        out.text(" ").point(by.to_point(), " ").text(" r");
    }
}

fn define_extra(out: &mut Out) {
    const NAMES_A_LINE: u8 = 12;
    let first = extra_glyphs().next().map_or(0, |glyph| glyph.0);
    write!(out, "/Extra StandardEncoding 256 array copy def Extra {first}[");
    for (code, name) in extra_glyphs() {
        out.text(if (code - first).is_multiple_of(NAMES_A_LINE) { "\n/" } else { "/" }).text(name);
    }
    out.line("]putinterval").line(SELECT_EXTRA);
}
