//! What the typesetter is given: characters, their markup and their font.

use std::borrow::Cow;

use crate::source::Span;

/// The part of a label that decides how its text is set.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub text: &'a str,
    pub markup: Markup,
    pub font: &'a Font,
    /// Where the author wrote it.
    pub span: Span,
}

/// What the characters of a label mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

impl Anchor {
    /// How far along the width it is, from 0 to 1.
    pub fn across(self) -> f64 {
        match self {
            Self::Baseline(across) | Self::Within(across, _) => across,
            Self::InkCenter => 0.5,
        }
    }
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
