//! Text in a picture.

use std::sync::Arc;

use super::{Color, Point, Transform, Vector};
use crate::source::Span;
use crate::text::{Anchor, Font, Lettering, Markup, Text};

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: String,
    pub markup: Markup,
    /// The point of the picture that it belongs to.
    pub at: Point,
    /// From `at` to the anchor, in points. It belongs to the type: resizing the picture changes it
    /// only if the font's size changes too.
    pub gap: Vector,
    /// The point of the text that lies on `position()`.
    pub anchor: Anchor,
    /// Turns, scales or slants the text about its anchor. It has no translation.
    pub transform: Transform,
    pub font: Font,
    /// `None` takes the colour of the text round the picture, which in an image is black.
    pub color: Option<Color>,
    /// Where the author wrote it, for our warnings and the typesetter's.
    pub span: Span,
    /// Its glyphs, once it has been laid out for an image. Until then its size is an estimate.
    pub lettering: Option<Arc<Lettering>>,
}

impl Label {
    /// Upright text in the document's font and colour, whose baseline starts at `at`.
    pub fn new(text: impl Into<String>, markup: Markup, at: Point, span: Span) -> Self {
        Self {
            text: text.into(),
            markup,
            at,
            gap: Vector::zero(),
            anchor: Anchor::Baseline(0.0),
            transform: Transform::identity(),
            font: Font::default(),
            color: None,
            span,
            lettering: None,
        }
    }

    /// Where its anchor lies on the page.
    pub fn position(&self) -> Point {
        self.at + self.gap
    }

    /// The direction of the baseline in degrees, anticlockwise,
    /// for outputs that can only turn text.
    pub fn degrees(&self) -> f64 {
        self.transform.m12.atan2(self.transform.m11).to_degrees()
    }

    /// The overall magnification, for outputs that can only resize text.
    pub fn magnification(&self) -> f64 {
        self.transform.determinant().abs().sqrt()
    }
}

impl<'a> From<&'a Label> for Text<'a> {
    fn from(label: &'a Label) -> Self {
        Self { text: &label.text, markup: label.markup, font: &label.font, span: label.span }
    }
}
