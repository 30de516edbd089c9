//! The label typesetter: markup in; styled runs, or glyphs and rules, out.
//!
//! The readers (`troff`, `eqn`, `tex`) turn markup into pieces along a baseline. For an image,
//! `Typesetter` has them do so with real fonts and a formula engine, and gives a `Lettering`.
//! `typeset` needs no font: it goes by the metrics of the standard PostScript fonts, for the outputs
//! that leave the glyphs to someone else. What cannot be set gets a warning; no label is an error.

mod eqn;
mod face;
mod formula;
mod glyphs;
mod input;
mod layout;
mod lettering;
mod math;
mod names;
mod row;
mod setting;
mod symbols;
#[cfg(test)]
mod tests;
mod tex;
mod troff;
mod typesetter;

pub use face::{Face, Family};
pub use glyphs::{Coverage, Page, dingbat, extra_glyphs};
pub use input::{Anchor, Font, Markup, Text};
pub use layout::{GlyphRun, Layout, Measure, measure};
pub use lettering::{Glyph, Lettering, PlacedGlyph, Rgb};
pub use row::{Piece, Run};
pub use setting::{Side, look_alike, spacing_accent};
pub use symbols::{tex_symbol, troff_symbol};
pub use tex::expand_definitions;
pub use typesetter::Typesetter;

use crate::source::Diagnostic;
use formula::Backend;
use row::{Pen, Row};

type Point = lyon_geom::Point<f64>;
type Vector = lyon_geom::Vector<f64>;
type Rect = lyon_geom::Box2D<f64>;

/// The name of TeX's own font. Images have it built in.
pub const COMPUTER_MODERN: &str = "ComputerModern";

/// Markup that nests more deeply than this is shown as it stands.
const MAX_DEPTH: usize = 32;
/// No distance that markup asks for is longer than so many ems.
const MAX_EMS: f64 = 1000.0;
/// What it costs to measure one byte of a label that has a formula or a command.
const MARKUP_STEPS: usize = 50;

/// A label with its markup resolved.
#[derive(Clone, Debug)]
pub struct Typeset {
    /// The label's own font, or the nearest standard one.
    pub face: Face,
    pub pieces: Vec<Piece>,
    log: Log,
}

impl Typeset {
    /// Names the markup of `label` that lies beyond the subset, if there is any.
    pub fn warning<'a>(&self, label: impl Into<Text<'a>>) -> Option<Diagnostic> {
        let label = label.into();
        let list = Some(self.log.unknown.join(", ")).filter(|list| !list.is_empty())?;
        let (language, outputs) = match label.markup {
            Markup::Tex => ("TeX", "`pgf`, `pstricks` and `metapost`"),
            _ => ("troff", "`troff` and `pic`"),
        };
        let message = format!("cannot set {list} in a label without {language}");
        let hint = format!("the text is shown without it; the {outputs} outputs pass it on");
        Some(Diagnostic::warning(label.span, message).hint(hint))
    }
}

/// What reading a label finds besides its pieces.
#[derive(Clone, Debug, Default)]
struct Log {
    /// The first few things that were not understood.
    unknown: Vec<String>,
    /// The bytes that were read beyond the label's own, from macros, copies and translation.
    extra_bytes: usize,
}

impl Log {
    fn unknown(&mut self, written: &str) {
        let short: String = written.chars().filter(|shown| !shown.is_control()).take(30).collect();
        self.note(format!("`{short}`"));
    }

    fn deep_nesting(&mut self) {
        self.note("such deep nesting".into());
    }

    fn endless_macro(&mut self) {
        self.note("a definition that never ends".into());
    }

    fn bad_formula(&mut self, why: &str) {
        let short: String = why.chars().filter(|shown| !shown.is_control()).take(70).collect();
        self.note(format!("a faulty formula ({short})"));
    }

    fn note(&mut self, what: String) {
        if self.unknown.len() < 5 && !self.unknown.contains(&what) {
            self.unknown.push(what);
        }
    }
}

/// Reads the markup of `label`, by the metrics of the standard fonts.
pub fn typeset<'a>(label: impl Into<Text<'a>>) -> Typeset {
    read(label.into(), None)
}

fn read(label: Text, backend: Option<&dyn Backend>) -> Typeset {
    let pen = Pen { face: Face::of(&label.font.name), scale: 1.0, rise: 0.0, backend };
    let mut log = Log::default();
    let row = match label.markup {
        Markup::Plain => Row::of(label.text, pen),
        Markup::Name => point_name(label.text, pen),
        Markup::Troff => troff::read(label.text, pen, label.font.size, &mut log),
        Markup::Tex => tex::read(label.text, pen, label.font.size, &mut log),
    };
    Typeset { face: pen.face, pieces: row.pieces, log }
}

/// Upright, with full-size primes, and a small subscript under them.
fn point_name(name: &str, pen: Pen) -> Row {
    let (head, subscript) = name.split_once('_').unwrap_or((name, ""));
    let stem = head.trim_end_matches('\'');
    let mut row = Row::of(&stem.replace('\'', "′"), pen);
    let primes = Row::of(&"′".repeat(head.len() - stem.len()), pen);
    let subscript = Row::of(&subscript.replace('\'', "’"), pen.sized(0.6)).raised(-0.2);
    row.append(pen.stack([primes, subscript], 0.0));
    row
}

/// The room that a label takes, round its anchor and before its transform.
///
/// It is a little more than the ink, since the font that finally sets the text may be another make.
/// Also gives the steps that it took to measure.
pub fn extent<'a>(label: impl Into<Text<'a>>, anchor: Anchor) -> (Rect, usize) {
    let label = label.into();
    let size = label.font.size;
    let (text, extra_bytes) = layout::measure_with_work(label);
    let surplus = size * foreign_surplus(label.text);
    let before = surplus * anchor.across();
    let line = Rect::new(
        Point::new(-before, -0.22 * size),
        Point::new(text.advance + surplus - before, if surplus > 0.0 { 0.9 } else { 0.72 } * size),
    );
    let doubt = match Face::standard(&label.font.name) {
        Some(face) if face.family.is_core() => 0.02 * size,
        Some(_) => 0.08 * size,
        None => 0.08 * size + 0.1 * text.advance.abs(),
    };
    let ink = text.ink.inflate(doubt, doubt.min(0.1 * size));
    let has_commands = label.markup != Markup::Plain && label.text.contains(['$', '\\']);
    let steps = if has_commands { MARKUP_STEPS * (label.text.len() + extra_bytes) } else { 0 };
    (line.union(&ink).translate(text.origin(anchor)), steps)
}

/// In ems, how much wider than measured `text` may be where other scripts can be shown.
fn foreign_surplus(text: &str) -> f64 {
    let surplus = |character| match character {
        '\u{400}'..'\u{1100}' => 0.25,
        '\u{1100}'..'\u{1e00}' | '\u{2e80}'.. => 0.55,
        _ => 0.0,
    };
    if text.is_ascii() { 0.0 } else { text.chars().map(surplus).sum() }
}
