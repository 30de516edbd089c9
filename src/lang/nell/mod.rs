//! Nell: turtle graphics from command strings that substitute one another.
//!
//! `compile` turns the source into a `Program`, which `machine` runs into steps with every
//! formula worked out; a run of them that recurs is kept as a `phrase`. A `Turtle` draws those. The
//! `nell` and `nellsvg` commands part at that point, and pass the steps as a `listing`.

mod compile;
mod functions;
pub mod listing;
mod machine;
mod page;
mod phrase;
mod program;
mod step;
mod syntax;
#[cfg(test)]
mod tests;
mod turtle;

use std::sync::Arc;

pub use machine::Start;
pub use page::{Page, Unit};
pub use program::Program;

use super::{BlockOutput, Interpreter, LanguageSpec, Presets, Request};
use crate::source::{Context, Result, Source};
use turtle::Turtle;

/// Nell's row in the table of languages.
pub const LANGUAGE: LanguageSpec = LanguageSpec {
    name: "nell",
    environment: "nell",
    extension: "nll",
    options: &["start", "level", "unit", "stroke"],
    keeps_definitions: false,
    start: || Box::new(Nell),
};

struct Nell;

impl Interpreter for Nell {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let (start, page) = page::choose(source, &request.options)?;
        let Some(program) = Program::parse(source, Presets::read(&request.options)?, context)?
        else {
            return Ok(Vec::new());
        };
        let mut turtle = Turtle::new(&page, context.limits)?;
        program.run(&start, context, &mut turtle)?;
        Ok(vec![BlockOutput::Figure(turtle.finish()?)])
    }
}
