//! The ideal language.

use std::sync::Arc;

use super::{Interpreter, Language, Piece, Request};
use crate::source::{Context, Diagnostic, Result, Source};

pub const LANGUAGE: Language = Language {
    name: "ideal",
    environment: "ideal",
    extension: "ideal",
    options: &[],
    keeps_definitions: true,
    start: || Box::new(Missing),
};

struct Missing;

impl Interpreter for Missing {
    fn run(&mut self, source: &Arc<Source>, _: &Request, _: &mut Context) -> Result<Vec<Piece>> {
        Err(Diagnostic::error(source.span(0..0), "this language is not built yet"))
    }
}
