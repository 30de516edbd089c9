//! The outputs: a figure in, bytes out. Each is one module and one row of `FORMATS`.
//!
//! `paint` holds what EPS and PDF share, and `tex` what the outputs with TeX labels share.

pub mod eps;
mod metapost;
mod out;
mod paint;
pub mod pdf;
pub mod pgf;
pub mod pic;
pub mod pstricks;
pub mod svg;
pub mod tex;
pub mod troff;

use std::path::Path;

pub use out::Out;

use crate::figure::{Capabilities, Figure, Markup, Point, Rect};
use crate::source::number::trimmed;
use crate::source::{Diagnostic, Result, Source, Span};

pub const FORMATS: &[&Format] = &[
    &troff::FORMAT,
    &pic::FORMAT,
    &pstricks::FORMAT,
    &pgf::FORMAT,
    &eps::FORMAT,
    &pdf::FORMAT,
    &svg::FORMAT,
    &metapost::FORMAT,
];

pub struct Format {
    /// As in `--to`.
    pub name: &'static str,
    /// Of its files, without the dot. The first is the one we write.
    pub extensions: &'static [&'static str],
    /// The label markup that it passes to a typesetter. An image has none.
    pub markup: Option<Markup>,
    pub capabilities: Capabilities,
    /// Writes a figure that `prepare` has returned.
    pub write: fn(&Figure, &Settings, &mut Out),
}

/// What an output may know besides the figure.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    /// The block of a document that the figure stands for, whose lines its labels name.
    pub block: Option<&'a Source>,
    /// Keep to what troff could do before groff.
    pub classic: bool,
}

impl Format {
    pub fn named(name: &str) -> Option<&'static Self> {
        FORMATS.iter().copied().find(|format| format.name == name)
    }

    pub fn of_file(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?;
        let has_it = |format: &&Self| {
            format.extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        FORMATS.iter().copied().find(has_it)
    }

    /// Rewrites whatever this output cannot show.
    /// Any message goes to `out`; after an error the figure is empty.
    pub fn prepare(&self, figure: Figure, out: &mut Out) -> Figure {
        let prepared =
            self.shrink_to_fit(figure, out).and_then(|figure| figure.adapt(&self.capabilities));
        prepared.map_err(|error| out.fail(error)).unwrap_or_default()
    }

    fn shrink_to_fit(&self, figure: Figure, out: &mut Out) -> Result<Figure> {
        // troff does not mind labels that stick out of the room a picture has reserved.
        let extent = if self.markup == Some(Markup::Troff) { Figure::room } else { Figure::bounds };
        let longest_side = |figure: &Figure| extent(figure).width().max(extent(figure).height());
        let (longest, most) = (longest_side(&figure), self.capabilities.max_side);
        if longest <= most {
            return Ok(figure);
        }
        let [longest_text, most_text] = [longest, most].map(|side| trimmed(side, 0));
        let message = format!(
            "the picture is {longest_text} points across, so it was shrunk to the {most_text} that {} can hold",
            self.name
        );
        out.warn(
            Diagnostic::warning(Span::default(), message)
                .hint("choose its size with `width`, `height` or `scale`"),
        );
        let shrunk = figure.scaled(most / longest, Span::default())?;
        // Labels in the document's type keep their size.
        if longest_side(&shrunk) > 1.5 * most {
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

/// The size of a page that shows `bounds`. Readers refuse one with no area.
fn page_size(bounds: Rect) -> Point {
    bounds.size().to_vector().to_point().max(Point::splat(1.0))
}
