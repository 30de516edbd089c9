//! How a shape is painted: filled first, then stroked.

/// In every output, a corner whose point is longer than this many line widths is bevelled.
pub const MITER_LIMIT: f64 = 10.0;

/// The line width of an image whose picture leaves it open; troff and TeX have the same.
const DEFAULT_WIDTH: f64 = 0.4;

/// A style within one figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StyleId(pub(super) u32);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub fill: Option<Fill>,
    pub stroke: Option<Stroke>,
}

impl Style {
    pub fn stroked(stroke: Stroke) -> Self {
        Self { fill: None, stroke: Some(stroke) }
    }

    pub fn filled(color: impl Into<Option<Color>>) -> Self {
        Self { fill: Some(Fill { color: color.into() }), stroke: None }
    }
}

/// Fills by the non-zero rule, and an open shape as if a straight line closed it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill {
    /// `None` takes the colour of the text round the picture, which in an image is black.
    pub color: Option<Color>,
}

/// Red, green and blue, each from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color(pub [f64; 3]);

impl Color {
    pub const BLACK: Self = Self::gray(0.0);
    pub const WHITE: Self = Self::gray(1.0);

    /// 0 is black.
    pub const fn gray(level: f64) -> Self {
        Self([level; 3])
    }

    /// Brings each part into range.
    pub fn rgb(red: f64, green: f64, blue: f64) -> Self {
        Self([red, green, blue].map(|part| if part > 0.0 { part.min(1.0) } else { 0.0 }))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stroke {
    /// `None` takes the colour of the text round the picture, which in an image is black.
    pub color: Option<Color>,
    /// `None` takes the document's. Zero is the thinnest line that shows.
    pub width: Option<f64>,
    pub cap: Cap,
    pub join: Join,
    pub dash: Option<Dash>,
}

impl Stroke {
    /// A solid line with butt caps and mitred joins.
    pub fn solid(color: impl Into<Option<Color>>, width: f64) -> Self {
        Self { color: color.into(), width: Some(width), ..Self::default() }
    }

    /// The width in points where no document decides it.
    pub fn points_wide(&self) -> f64 {
        self.width.unwrap_or(DEFAULT_WIDTH)
    }
}

/// Numbered as in PostScript and PDF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cap {
    #[default]
    Butt,
    Round,
    Square,
}

/// Numbered as in PostScript and PDF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Join {
    #[default]
    Miter,
    Round,
    Bevel,
}

/// Lengths on and off by turns, as in PostScript. A length of zero with round caps is a dot.
#[derive(Clone, Debug, PartialEq)]
pub struct Dash {
    pub pattern: Vec<f64>,
    /// How far into the pattern each subpath starts.
    pub offset: f64,
}

impl Dash {
    pub fn new(on: f64, off: f64) -> Self {
        Self { pattern: vec![on, off], offset: 0.0 }
    }

    pub(super) fn period(&self) -> f64 {
        self.pattern.iter().sum()
    }
}
