//! The languages: source text in, figures out. Each is one module and one row of `Language`.

pub mod aspic;
mod deque;
pub mod eukleides;
pub mod ideal;
pub mod ldf;
mod messages;
pub mod nell;
mod options;
mod presets;
mod text;

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

pub use options::{Options, Setting};
pub use presets::Presets;

use crate::figure::{Figure, Markup, RawFormat};
use crate::source::{Context, Result, Source, Span, choices, has_extension};

choices! {
    /// A picture language.
    pub enum Language: LanguageSpec {
        /// Diagrams from equations.
        Ideal => ideal::LANGUAGE,
        /// Plane geometry.
        Eukleides => eukleides::LANGUAGE,
        /// Boxes and arrows.
        Aspic => aspic::LANGUAGE,
        /// Recursive turtle graphics.
        Nell => nell::LANGUAGE,
        /// GNU 3DLDF: solids in perspective.
        Ldf => ldf::LANGUAGE,
    }
}

pub struct LanguageSpec {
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
    /// By its name or that of its LaTeX environment, in capitals or not.
    pub fn named(name: &str) -> Option<Self> {
        let is_it = |known: &str| known.eq_ignore_ascii_case(name);
        Self::ALL
            .iter()
            .copied()
            .find(|known| is_it(known.name()) || is_it(known.spec().environment))
    }

    /// By the extension of a picture file.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::ALL.iter().copied().find(|known| has_extension(path, &[known.spec().extension]))
    }
}

/// The interpreters of the languages whose definitions last from block to block.
#[derive(Default)]
pub struct Interpreters(HashMap<Language, Box<dyn Interpreter>>);

impl Interpreters {
    pub fn insert(&mut self, language: Language, interpreter: Box<dyn Interpreter>) {
        self.0.insert(language, interpreter);
    }

    /// Runs one block or file, in a new interpreter unless `language` keeps its definitions.
    pub fn run(
        &mut self,
        language: Language,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let LanguageSpec { keeps_definitions, start, .. } = *language.spec();
        if keeps_definitions {
            self.0.entry(language).or_insert_with(start).run(source, request, context)
        } else {
            start().run(source, request, context)
        }
    }

    pub fn needed_a_skipped_picture(&self) -> bool {
        self.0.values().any(|interpreter| interpreter.needed_a_skipped_picture())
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

    /// Whether a block has depended on a picture that `Request::definitions_only` skipped,
    /// and so may be wrong.
    fn needed_a_skipped_picture(&self) -> bool {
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
    /// The block is run only for what later blocks build on, so its picture may be skipped.
    pub definitions_only: bool,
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
