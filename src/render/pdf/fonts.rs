//! Sets labels on a PDF page, and then describes the fonts that they used.

use pdf_writer::types::FontFlags;
use pdf_writer::{Name, Pdf, Rect, Ref, Str};

use crate::figure::{Label, Point};
use crate::render::{Out, paint};
use crate::source::Diagnostic;
use crate::text::{Coverage, Face, Glyph, Layout, Page, extra_glyphs};

/// The fonts of a page. Each is named by its place here.
#[derive(Default)]
pub(super) struct Fonts {
    used: Vec<Font>,
    /// The last name that was not a standard font's, so that a run of labels gets one warning.
    replaced: Option<String>,
}

struct Font {
    face: Face,
    page: Page,
    shown: [bool; 256],
}

impl Fonts {
    /// Writes `label` with its anchor at `at`.
    pub fn set(&mut self, label: &Label, at: Point, out: &mut Out) {
        self.check_font(label, out);
        let layout = Layout::new(label, Coverage::Core);
        let origin = at + layout.measure.origin(label.anchor);
        let (mut position, mut selected) = (Point::zero(), None);
        out.text("BT");
        for run in &layout.runs {
            let number = self.number(run.face, run.page);
            run.codes.iter().for_each(|&code| self.used[number].shown[usize::from(code)] = true);
            if paint::changes(&mut selected, (number, run.size)) {
                out.text(" /F").number(number as f64).text(" ");
                out.number(paint::visible(run.size)).text(" Tf");
            }
            let step = origin + run.at - std::mem::replace(&mut position, origin + run.at);
            out.text(" ").point(step.to_point(), " ").text(" Td ");
            paint::literal(&run.codes, out);
            out.text("Tj");
        }
        out.line(" ET");
        paint::bars(&layout.rules, origin, out);
        layout.warnings.into_iter().for_each(|warning| out.warn(warning));
    }

    fn check_font(&mut self, label: &Label, out: &mut Out) {
        let name = &*label.font.name;
        if Face::standard(name).is_none() && self.replaced.as_deref() != Some(name) {
            self.replaced = Some(name.to_owned());
            let (name, nearest) = (name.escape_debug(), Face::of(name).name());
            let message = format!("the font `{name}` is replaced by {nearest}");
            let hint = "PDF has only the 35 standard PostScript fonts; EPS and SVG can name others";
            out.warn(Diagnostic::warning(label.span, message).hint(hint));
        }
    }

    fn number(&mut self, face: Face, page: Page) -> usize {
        let known = self.used.iter().position(|font| (font.face, font.page) == (face, page));
        known.unwrap_or_else(|| {
            self.used.push(Font { face, page, shown: [false; 256] });
            self.used.len() - 1
        })
    }

    /// Writes the fonts as objects from `next` on, and gives the name and the object of each.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        let write = |(number, font): (usize, &Font)| (format!("F{number}"), font.write(pdf, next));
        self.used.iter().enumerate().map(write).collect()
    }
}

impl Font {
    fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Ref {
        let id = next.bump();
        let descriptor = (!self.face.family.is_core()).then(|| self.describe(pdf, next.bump()));
        let mut font = pdf.type1_font(id);
        font.base_font(Name(self.face.name().as_bytes()));
        let is_shown = |code: &u8| self.shown[usize::from(*code)];
        if let Some(descriptor) = descriptor {
            let first = (0..=u8::MAX).find(is_shown).unwrap_or(0);
            let last = (0..=u8::MAX).rfind(is_shown).unwrap_or(0);
            let width = |code| thousandths(Glyph { page: self.page, code }.size(self.face).0);
            font.first_char(first).last_char(last).widths((first..=last).map(width));
            font.font_descriptor(descriptor);
        }
        if self.page == Page::Extra {
            let mut encoding = font.encoding_custom();
            let mut differences = encoding.differences();
            for (code, name) in extra_glyphs().filter(|glyph| is_shown(&glyph.0)) {
                differences.consecutive(code, [Name(name.as_bytes())]);
            }
        }
        id
    }

    /// Tells a reader that lacks the font enough to choose one like it.
    fn describe(&self, pdf: &mut Pdf, id: Ref) -> Ref {
        let Face { family, bold, italic } = self.face;
        let ink = |code| Glyph { page: Page::Standard, code }.size(self.face).1;
        let mut flags = FontFlags::NON_SYMBOLIC;
        flags.set(FontFlags::SERIF, !family.is_sans_serif());
        flags.set(FontFlags::ITALIC, italic);
        pdf.font_descriptor(id)
            .name(Name(self.face.name().as_bytes()))
            .family(Str(family.names()[0].as_bytes()))
            .weight(if bold { 700 } else { 400 })
            .flags(flags)
            .bbox(Rect::new(-250.0, -300.0, 1300.0, 1050.0))
            .italic_angle(if italic { -12.0 } else { 0.0 })
            .ascent(thousandths(ink(b'd').max.y))
            .descent(thousandths(ink(b'p').min.y))
            .cap_height(thousandths(ink(b'H').max.y))
            .stem_v(if bold { 150.0 } else { 80.0 });
        id
    }
}

fn thousandths(ems: f64) -> f32 {
    (ems * 1000.0).round() as f32
}
