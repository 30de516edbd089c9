//! The languages: source text in, figures out. Each is one module and one row of `LANGUAGES`.

pub mod aspic;
pub mod eukleides;
pub mod ideal;
pub mod ldf;
pub mod nell;
mod options;
mod wording;

use std::path::Path;
use std::sync::Arc;

pub use options::{Options, Setting};

use crate::figure::{Figure, Markup, RawFormat};
use crate::source::{Context, Result, Source, Span};

pub const LANGUAGES: &[&Language] =
    &[&ideal::LANGUAGE, &eukleides::LANGUAGE, &aspic::LANGUAGE, &nell::LANGUAGE, &ldf::LANGUAGE];

pub struct Language {
    /// As in `--lang`, `.FIGURE` and a Markdown fence.
    pub name: &'static str,
    /// Its LaTeX environment.
    pub environment: &'static str,
    /// Of its picture files, without the dot.
    pub extension: &'static str,
    /// The block options that are its own. The host refuses unknown ones.
    pub options: &'static [&'static str],
    /// Whether one interpreter runs all of a document's blocks, in order.
    /// Otherwise each gets a new one.
    pub keeps_definitions: bool,
    pub start: fn() -> Box<dyn Interpreter>,
}

impl Language {
    /// By its name or that of its environment.
    pub fn named(name: &str) -> Option<&'static Self> {
        let is_it = |known: &str| known.eq_ignore_ascii_case(name);
        LANGUAGES
            .iter()
            .copied()
            .find(|language| is_it(language.name) || is_it(language.environment))
    }

    pub fn of_file(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?;
        LANGUAGES
            .iter()
            .copied()
            .find(|language| extension.eq_ignore_ascii_case(language.extension))
    }
}

pub trait Interpreter {
    /// Runs one block or file. It has failed if this returns an error or `context` was told of one.
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>>;

    /// While this is on, blocks are run only for what they define,
    /// and their pictures may be skipped.
    fn set_definitions_only(&mut self, _is_on: bool) {}

    /// Whether a block has depended on a picture that was skipped, and so may be wrong.
    fn has_missed_a_picture(&self) -> bool {
        false
    }
}

/// What is asked of a language, and the little it may know of where the picture goes.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub options: Options,
    /// The markup of the document, or for a lone picture that of the output, if it has any.
    pub markup: Option<Markup>,
    /// The raw passages that the output takes.
    pub raw: Option<RawFormat>,
}

/// A run gives any number of these, in order.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a run gives few, and nearly all are figures")]
pub enum BlockOutput {
    Figure(Figure),
    /// Whole lines that the author wrote for troff, with their places. Other hosts leave them out.
    Troff(Vec<(String, Span)>),
}

impl BlockOutput {
    pub fn into_figure(self) -> Option<Figure> {
        match self {
            Self::Figure(figure) => Some(figure),
            Self::Troff(_) => None,
        }
    }
}
