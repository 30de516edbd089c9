//! IDEAL: pictures as boxes of simultaneous equations in complex numbers.
//!
//! `session` reads a picture and keeps its boxes; `parse`, `solve` and `draw` turn `main` into
//! marks in the author's coordinates; `layout` scales those to a figure, or `raw` lists them.

mod arithmetic;
mod document;
mod draw;
mod layout;
mod library;
mod names;
mod parse;
mod raw;
mod session;
mod solve;
mod syntax;

use std::path::PathBuf;
use std::sync::Arc;

use super::{BlockOutput, Interpreter, Language, Request};
use crate::figure::Markup;
use crate::source::{Context, Result, Source, Span};
use document::Part;
use layout::Layout;
use session::Session;

/// The row of the table of languages.
pub const LANGUAGE: Language = Language {
    name: "ideal",
    environment: "ideal",
    extension: "ideal",
    options: &[],
    keeps_definitions: true,
    start: || Box::new(Ideal::new(Setup::default())),
};

/// What the `ideal` command can change.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// Start with angles in radians.
    pub radians: bool,
    /// Library files to read before the first picture.
    pub libraries: Vec<String>,
    /// Where library files are sought before the built-in ones.
    pub library_folder: Option<PathBuf>,
    /// Print the variables of each labelled child of `main`.
    pub lists_variables: bool,
    /// Give each picture as lines of raw records instead of a figure.
    pub is_raw: bool,
}

/// Runs the pictures of one document, whose boxes and layout last from each to the next.
pub struct Ideal {
    session: Session,
    /// `None` for raw records.
    layout: Option<Layout>,
}

impl Ideal {
    /// An interpreter with no boxes yet.
    pub fn new(setup: Setup) -> Self {
        Self { layout: (!setup.is_raw).then(Layout::default), session: Session::new(setup) }
    }
}

impl Interpreter for Ideal {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let markup =
            request.markup.filter(|&markup| markup == Markup::Tex).unwrap_or(Markup::Troff);
        let mut pieces = Vec::new();
        for part in document::parts(&source.text) {
            let Part::Picture(range) = part else { continue };
            let entries = self.session.picture(source, range, context)?;
            match &mut self.layout {
                Some(layout) => pieces.extend(layout.pieces(entries, markup, context)?),
                None => {
                    pieces.push(BlockOutput::Troff(vec![(raw::write(&entries), Span::default())]))
                }
            }
        }
        Ok(pieces)
    }

    fn set_definitions_only(&mut self, is_on: bool) {
        self.session.definitions_only = is_on;
    }

    fn has_missed_a_picture(&self) -> bool {
        self.session.has_skipped
            && self.layout.as_ref().is_some_and(|layout| layout.has_looked_back)
    }
}
