//! Lays a label out in the standard fonts: its estimated size, and its glyphs for an EPS that
//! names its fonts.

use smallvec::SmallVec;

use super::face::Face;
use super::glyphs::{Coverage, Page};
use super::row::{Piece, Rule};
use super::setting::{PLACEHOLDER, Placed, Setter};
use super::{Anchor, Markup, Point, Rect, Text, Typeset, Vector, typeset};
use crate::source::Diagnostic;

/// The size of some text, from the start of its baseline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// Where the next character would start.
    pub advance: f64,
    pub ink: Rect,
}

impl Measure {
    /// In ems.
    pub fn of(pieces: &[Piece]) -> Self {
        let mut walk = Walk::new(1.0, Coverage::Core);
        walk.pieces(pieces, &mut |_, _, _| {});
        walk.measure()
    }

    /// From a label's position to the start of its baseline.
    pub fn origin(&self, anchor: Anchor) -> Vector {
        -match anchor {
            Anchor::Baseline(across) => Vector::new(across * self.advance, 0.0),
            Anchor::Within(across, up) => {
                let (bottom, top) = (self.ink.min.y.min(0.0), self.ink.max.y.max(0.0));
                Vector::new(across * self.advance, bottom + up * (top - bottom))
            }
            Anchor::InkCenter => self.ink.max.to_vector() / 2.0,
        }
    }
}

/// The size of a label in points, before its transform.
pub fn measure<'a>(label: impl Into<Text<'a>>) -> Measure {
    measure_with_work(label.into()).0
}

/// The same, and how many bytes were read beyond the label's own.
pub(super) fn measure_with_work(label: Text) -> (Measure, usize) {
    let mut walk = Walk::new(label.font.size, Coverage::widest(label.markup));
    let set = walk.label(label, &mut |_, _, _| {});
    (walk.measure(), set.map_or(0, |set| set.log.extra_bytes))
}

/// Glyphs of one font that follow each other. Lengths are in points.
#[derive(Clone, Debug)]
pub struct GlyphRun {
    pub face: Face,
    pub page: Page,
    pub size: f64,
    pub codes: SmallVec<[u8; 24]>,
    /// From the start of the label's baseline.
    pub at: Vector,
    pub advance: f64,
}

/// A label as glyphs and bars, in points from the start of its baseline.
pub struct Layout {
    pub runs: SmallVec<[GlyphRun; 2]>,
    pub rules: Vec<Rect>,
    pub measure: Measure,
    /// About markup and characters that could not be set.
    pub warnings: Vec<Diagnostic>,
}

impl Layout {
    pub fn new<'a>(label: impl Into<Text<'a>>, coverage: Coverage) -> Self {
        let label = label.into();
        let mut runs = SmallVec::<[GlyphRun; 2]>::new();
        let mut walk = Walk::new(label.font.size, coverage);
        let set = walk.label(label, &mut |face, size, Placed { glyph, at, advance, .. }| {
            let (face, page) = (glyph.face(face), glyph.page);
            match runs.last_mut() {
                Some(run)
                    if (run.face, run.page, run.size, run.at.y) == (face, page, size, at.y)
                        && (run.at.x + run.advance - at.x).abs() < 1e-6 =>
                {
                    run.codes.push(glyph.code);
                    run.advance += advance;
                }
                _ => {
                    let codes = SmallVec::from_slice(&[glyph.code]);
                    runs.push(GlyphRun { face, page, size, codes, at, advance });
                }
            }
        });
        let mut warnings = Vec::from_iter(set.and_then(|set| set.warning(label)));
        if !walk.missing.is_empty() {
            warnings.push(lacking(label, &walk.missing));
        }
        Self { runs, measure: walk.measure(), rules: walk.rules, warnings }
    }
}

/// Widens `ink` to hold `more`.
pub(super) fn include(ink: &mut Option<Rect>, more: Rect) {
    *ink = Some(ink.map_or(more, |ink| ink.union(&more)));
}

/// For a message.
pub(super) fn list_characters(characters: &[char]) -> String {
    let describe = |&character: &char| {
        format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character))
    };
    characters.iter().map(describe).collect::<Vec<String>>().join(", ")
}

fn lacking(label: Text, characters: &[char]) -> Diagnostic {
    Diagnostic::warning(
        label.span,
        format!("the standard fonts lack {}", list_characters(characters)),
    )
    .hint(format!("`{PLACEHOLDER}` is printed instead; `figsplice render` can embed other fonts"))
}

/// Goes along a baseline, and gives each glyph with its face and size to a visitor.
struct Walk {
    /// The length of an em.
    size: f64,
    coverage: Coverage,
    x: f64,
    ink: Option<Rect>,
    rules: Vec<Rect>,
    missing: Vec<char>,
}

impl Walk {
    fn new(size: f64, coverage: Coverage) -> Self {
        Self { size, coverage, x: 0.0, ink: None, rules: Vec::new(), missing: Vec::new() }
    }

    fn measure(&self) -> Measure {
        Measure { advance: self.x, ink: self.ink.unwrap_or_default() }
    }

    /// Gives back the typeset label, if there was any markup to read.
    fn label(&mut self, label: Text, visit: &mut impl FnMut(Face, f64, Placed)) -> Option<Typeset> {
        let face = Face::of(&label.font.name);
        if label.markup == Markup::Plain && !face.family.is_symbolic() {
            self.text(label.text, face, self.size, 0.0, visit);
            return None;
        }
        let set = typeset(label);
        self.pieces(&set.pieces, visit);
        Some(set)
    }

    fn pieces(&mut self, pieces: &[Piece], visit: &mut impl FnMut(Face, f64, Placed)) {
        let em = self.size;
        for piece in pieces {
            match piece {
                Piece::Text(run) => {
                    self.text(&run.text, run.face, run.scale * em, run.rise * em, visit)
                }
                Piece::Move(distance) => self.x += distance * em,
                Piece::Rule(rule) => {
                    let area = rule.area(self.x, em);
                    include(&mut self.ink, area);
                    self.rules.push(area);
                }
            }
        }
    }

    fn text(
        &mut self,
        text: &str,
        face: Face,
        size: f64,
        rise: f64,
        visit: &mut impl FnMut(Face, f64, Placed),
    ) {
        let (start, all_ink) = (Vector::new(self.x, rise), &mut self.ink);
        let place = |Placed { glyph, at, advance, ink }| {
            let is_blank = ink.is_empty();
            let ink = ink.scale(size, size).translate(start);
            if !is_blank {
                include(all_ink, ink);
            }
            visit(
                face,
                size,
                Placed { glyph, at: start + at * size, advance: advance * size, ink },
            );
        };
        self.x += size * Setter::new(face, self.coverage, &mut self.missing, place).set(text);
    }
}

impl Rule {
    /// What it covers if it starts at `x`, and an em is so long.
    pub fn area(&self, x: f64, em: f64) -> Rect {
        let half = self.thickness / 2.0;
        Rect::new(
            Point::new(x, (self.rise - half) * em),
            Point::new(x + self.width * em, (self.rise + half) * em),
        )
    }
}
