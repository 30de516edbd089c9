//! GNU 3DLDF: an imperative language that computes in three dimensions and draws in two.
//!
//! `syntax` makes tokens, and `run` executes them into a `Drawing`. From there `mp` writes
//! MetaPost, as the original does, and `page` does MetaPost's own work to make figures. Imports run
//! one way: `run`, `builtins`, `value`, `syntax`, and last the geometry of `space`.

mod builtins;
mod color;
mod drawing;
mod mp;
mod page;
mod run;
mod space;
mod style;
mod syntax;
#[cfg(test)]
mod tests;
mod value;
mod verbatim;

use std::sync::Arc;

pub use run::{Setup, run};

use self::run::Hiding;
use super::{BlockOutput, Interpreter, LanguageSpec, Presets, Request};
use crate::source::{Context, Result, Source};

pub const LANGUAGE: LanguageSpec = LanguageSpec {
    name: "3dldf",
    environment: "ldf",
    extension: "ldf",
    options: &["figure", "hidden"],
    keeps_definitions: false,
    start: || Box::new(Ldf),
};

struct Ldf;

impl Interpreter for Ldf {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let hiding = request.options.get("hidden").map(Hiding::of_option).transpose()?;
        let setup = Setup { implies_figure: true, hiding, ..Setup::default() };
        let drawing =
            run::run_with_presets(source, setup, Presets::read(&request.options)?, context)?;
        Ok(page::figures(&drawing, request, context)?
            .into_iter()
            .map(BlockOutput::Figure)
            .collect())
    }
}
