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

/// Each part is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Color {
    Rgb([f64; 3]),
    /// Printers' inks. Every output that has this model keeps it.
    Cmyk([f64; 4]),
}

impl Default for Color {
    fn default() -> Self {
        Self::BLACK
    }
}

impl Color {
    pub const BLACK: Self = Self::gray(0.0);
    pub const WHITE: Self = Self::gray(1.0);

    /// 0 is black.
    pub const fn gray(level: f64) -> Self {
        Self::Rgb([level; 3])
    }

    /// Its parts in its own model.
    pub fn parts(&self) -> &[f64] {
        match self {
            Self::Rgb(parts) => parts,
            Self::Cmyk(parts) => parts,
        }
    }

    /// The name of its model, as groff and TeX spell it.
    pub fn model(self) -> &'static str {
        match self {
            Self::Rgb(_) => "rgb",
            Self::Cmyk(_) => "cmyk",
        }
    }

    /// For outputs that have no CMYK. It converts by PostScript's rule.
    pub fn to_rgb(self) -> [f64; 3] {
        match self {
            Self::Rgb(parts) => parts,
            Self::Cmyk([cyan, magenta, yellow, black]) => {
                [cyan, magenta, yellow].map(|ink| 1.0 - (ink + black).min(1.0))
            }
        }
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

    /// The offset, made positive. A pattern of odd length only repeats after two periods.
    pub fn phase(&self) -> f64 {
        self.offset.rem_euclid(2.0 * self.period())
    }

    pub fn period(&self) -> f64 {
        self.pattern.iter().sum()
    }
}
