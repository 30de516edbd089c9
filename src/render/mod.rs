//! The outputs: a figure in, bytes out. Each is one module and one row of `Format`.
//!
//! `paint` and `embed` hold what EPS and PDF share, `lettering` what all images share, and `tex`
//! what the outputs with TeX labels share.

mod embed;
pub mod eps;
mod lettering;
pub mod metapost;
mod out;
mod paint;
pub mod pdf;
pub mod pgf;
pub mod pic;
mod png;
pub mod pstricks;
pub mod svg;
pub mod tex;
pub mod troff;

use std::path::Path;

pub use out::Out;

use crate::figure::{Capabilities, Color, Figure, Markup, Point, Rect, Stroke};
use crate::source::number::trimmed;
use crate::source::{Diagnostic, Result, Source, Span, choices, has_extension};

choices! {
    /// An output: code for a typesetter, or an image.
    pub enum Format: FormatSpec {
        /// troff's drawing commands.
        Troff => troff::FORMAT,
        /// Input for pic.
        Pic => pic::FORMAT,
        /// PSTricks, for TeX.
        Pstricks => pstricks::FORMAT,
        /// PGF, for TeX.
        Pgf => pgf::FORMAT,
        /// Encapsulated PostScript.
        Eps => eps::FORMAT,
        /// PDF.
        Pdf => pdf::FORMAT,
        /// SVG.
        Svg => svg::FORMAT,
        /// PNG.
        Png => png::FORMAT,
        /// Input for MetaPost.
        MetaPost => metapost::FORMAT,
    }
}

/// In points. SVG and PNG would show nothing of a line of no width, so it is drawn this wide.
const ZERO_LINE_WIDTH: f64 = 0.2;

/// What becomes of an output's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A typesetter reads them, and sets the labels that are in this markup.
    Code(Markup),
    /// They are a finished file, labels and all.
    Image { media_type: &'static str },
}

impl Kind {
    /// The label markup that is passed on as it stands.
    pub fn markup(self) -> Option<Markup> {
        match self {
            Self::Code(markup) => Some(markup),
            Self::Image { .. } => None,
        }
    }
}

pub struct FormatSpec {
    /// As in `--to`.
    pub name: &'static str,
    /// Of its files, without the dot. The first is the one we write.
    pub extensions: &'static [&'static str],
    pub kind: Kind,
    pub capabilities: Capabilities,
    /// Writes a figure that `prepare` has returned.
    pub write: fn(&Figure, &Settings, &mut Out),
}

/// What an output may know besides the figure.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    /// The resolution of a PNG, if the author chose one.
    pub dpi: Option<f64>,
    pub background: Background,
    /// The block of a document that the figure stands for, whose lines its labels name.
    pub block: Option<&'a Source>,
    /// Keep to what troff could do before groff.
    pub classic: bool,
    /// Those in force where the figure stands in a troff document.
    pub eqn_delimiters: troff::EqnDelimiters,
}

/// What lies behind an image.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Background {
    /// White in a PNG, and nothing in the other formats.
    #[default]
    Usual,
    Transparent,
    Color(Color),
}

impl Background {
    /// The one that the author chose.
    fn color(self) -> Option<Color> {
        if let Self::Color(color) = self { Some(color) } else { None }
    }
}

impl Format {
    /// By its name, in capitals or not.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(name))
    }

    /// By the extension of a file.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::ALL.iter().copied().find(|known| has_extension(path, known.spec().extensions))
    }

    /// The extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.spec().extensions[0]
    }

    /// Whether it is a finished image, and not code for a typesetter.
    pub fn is_image(self) -> bool {
        matches!(self.spec().kind, Kind::Image { .. })
    }
}

impl FormatSpec {
    /// Rewrites whatever this output cannot show, and holds `out` to the limits of `figure`.
    /// Any message goes to `out`; after an error the figure is empty.
    pub fn prepare(&self, figure: Figure, out: &mut Out) -> Figure {
        out.limit_to(figure.limits());
        let prepared =
            self.shrink_to_fit(figure, out).and_then(|figure| figure.adapt(&self.capabilities));
        prepared.map_err(|error| out.fail(error)).unwrap_or_default()
    }

    fn shrink_to_fit(&self, figure: Figure, out: &mut Out) -> Result<Figure> {
        // troff does not mind labels that stick out of the room a picture has reserved.
        let extent =
            if self.kind == Kind::Code(Markup::Troff) { Figure::room } else { Figure::bounds };
        let longest_side = |figure: &Figure| extent(figure).width().max(extent(figure).height());
        let (longest, max) = (longest_side(&figure), self.capabilities.max_side);
        if longest <= max {
            return Ok(figure);
        }
        let [longest_text, max_text] = [longest, max].map(|side| trimmed(side, 0));
        let message = format!(
            "the picture is {longest_text} points across, so it was shrunk to the {max_text} that {} can hold",
            self.name
        );
        out.warn(
            Diagnostic::warning(Span::default(), message)
                .hint("choose its size with `width`, `height` or `scale`"),
        );
        let shrunk = figure.scaled(max / longest, Span::default())?;
        // Labels in the document's type keep their size.
        if longest_side(&shrunk) > 1.5 * max {
            return Err(Diagnostic::error(
                Span::default(),
                format!("a label is too long for {}", self.name),
            ));
        }
        Ok(shrunk)
    }

    /// Prepares and writes `figure`.
    pub fn render(&self, figure: Figure, settings: &Settings, out: &mut Out) {
        let figure = self.prepare(figure, out);
        (self.write)(&figure, settings, out);
    }
}

/// The width at which SVG and PNG draw `stroke`.
fn visible_width(stroke: &Stroke) -> f64 {
    if stroke.points_wide() < 0.0005 { ZERO_LINE_WIDTH } else { stroke.points_wide() }
}

/// The size of a page that shows `bounds`. Readers refuse one with no area.
fn page_size(bounds: Rect) -> Point {
    bounds.size().to_vector().to_point().max(Point::splat(1.0))
}
