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

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::{BlockOutput, Interpreter, LanguageSpec, Presets, Request};
use crate::figure::Markup;
use crate::source::{Context, Result, Source};
use document::Part;
use layout::Layout;
use session::Session;

/// The row of the table of languages.
pub const LANGUAGE: LanguageSpec = LanguageSpec {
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
}

/// Runs the pictures of one document, whose boxes and layout last from each to the next.
pub struct Ideal {
    session: Session,
    layout: Layout,
}

impl Ideal {
    /// An interpreter with no boxes yet.
    pub fn new(setup: Setup) -> Self {
        Self { layout: Layout::default(), session: Session::new(setup) }
    }

    /// Runs one block, and lists its pictures as raw records in their own coordinates.
    pub fn records(&mut self, source: &Arc<Source>, context: &mut Context) -> Result<String> {
        let mut records = String::new();
        for range in pictures(source) {
            records += &raw::write(&self.session.picture(source, range, context)?);
        }
        Ok(records)
    }
}

fn pictures(source: &Source) -> impl Iterator<Item = Range<usize>> {
    document::parts(&source.text).into_iter().filter_map(|part| match part {
        Part::Picture(range) => Some(range),
        _ => None,
    })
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
        self.session.definitions_only = request.definitions_only;
        self.session.presets = Presets::read(&request.options)?;
        self.session.variables_of_main.clear();
        let mut outputs = Vec::new();
        for range in pictures(source) {
            let entries = self.session.picture(source, range, context)?;
            outputs.extend(self.layout.outputs(entries, markup, context)?);
        }
        if !request.definitions_only {
            let known = self.session.variables_of_main.iter().map(|name| name.as_str());
            self.session.presets.warn_of_unused(known, context);
        }
        Ok(outputs)
    }

    fn needed_a_skipped_picture(&self) -> bool {
        self.session.has_skipped && self.layout.has_looked_back
    }
}
