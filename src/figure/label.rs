//! Text in a picture.

use std::borrow::Cow;

use super::{Color, Point, Transform, Vector};
use crate::source::Span;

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
}

/// What the characters of a label mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    /// Each stands for itself.
    Plain,
    /// Escapes, and eqn between dollars.
    Troff,
    /// Text, and mathematics between dollars.
    Tex,
    /// The name of a point, such as `A'_1`: primes, and a subscript after the first `_`.
    Name,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    /// On the baseline, this fraction of the width from the left.
    Baseline(f64),
    /// These fractions of the width and of the depth plus height,
    /// from the bottom left of the text's box.
    Within(f64, f64),
    /// Half way from the start of the baseline to the top right corner of the ink.
    InkCenter,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    /// A PostScript font name, as untrusted as any text.
    pub name: Cow<'static, str>,
    pub size: f64,
    /// Whether a document must use this name, or may use its own face.
    pub face_is_fixed: bool,
    /// Whether a document must use this size, or may use its own.
    pub size_is_fixed: bool,
}

impl Font {
    /// The document's font; in an image, `name` at `size`.
    pub const fn fallback(name: &'static str, size: f64) -> Self {
        Self { name: Cow::Borrowed(name), size, face_is_fixed: false, size_is_fixed: false }
    }

    /// A font that the author chose.
    pub fn fixed(name: impl Into<Cow<'static, str>>, size: f64) -> Self {
        Self { name: name.into(), size, face_is_fixed: true, size_is_fixed: true }
    }
}

impl Default for Font {
    fn default() -> Self {
        Self::fallback("Times-Roman", 10.0)
    }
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
