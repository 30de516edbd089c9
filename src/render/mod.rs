//! The outputs: a figure in, bytes out. Each is one module and one row of `FORMATS`.

pub mod eps;
mod metapost;
mod out;
pub mod pdf;
pub mod pgf;
mod pic;
pub mod pstricks;
pub mod svg;
pub mod tex;
pub mod troff;

use std::path::Path;

pub use out::Out;

use crate::figure::{Abilities, Figure, Markup};
use crate::source::Source;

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
    pub abilities: Abilities,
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

    /// Rewrites whatever this output cannot show. Any warning goes to `out`.
    pub fn prepare(&self, figure: Figure, _out: &mut Out) -> Figure {
        figure.adapt(&self.abilities)
    }

    /// Prepares and writes `figure`.
    pub fn render(&self, figure: Figure, settings: &Settings, out: &mut Out) {
        let figure = self.prepare(figure, out);
        (self.write)(&figure, settings, out);
    }
}
