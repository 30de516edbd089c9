//! The interpreter: it walks the tokens of a program and gives the `Drawing` that was output.
//!
//! Statements run from an explicit stack of frames, so only expressions recurse. A value that is
//! missing (an unset variable, an intersection that failed) draws a warning and the run goes on,
//! since real programs depend on that; after any other error, `recovery` only looks for more.
//!
//! Each folder adds methods to `Machine`, and uses only those of the folders after it in this
//! order: `statement`, `output`, `expression`, `machine`.

mod expression;
mod machine;
mod output;
mod recovery;
mod statement;
mod unreached;

use self::machine::Machine;
pub use self::machine::{Hiding, Setup};
use super::drawing::Drawing;
use crate::lang::Presets;
use crate::source::{Context, Result, Source};

/// Runs the program in `source`, and gives all that it has output.
pub fn run(source: &Source, setup: Setup, context: &mut Context) -> Result<Drawing> {
    run_with_presets(source, setup, Presets::default(), context)
}

/// The same, with values for some of its variables.
pub fn run_with_presets(
    source: &Source,
    setup: Setup,
    presets: Presets,
    context: &mut Context,
) -> Result<Drawing> {
    let mut machine = Machine::new(setup, context);
    let program = machine.load(source)?;
    machine.code = program.clone();
    machine.declare_presets(presets)?;
    while !machine.stopped {
        let start = machine.at;
        let result = machine.statement();
        machine.report_name_warnings(result.as_ref().err());
        if let Err(error) = result {
            return Err(machine.report_with_later_errors(error, start, program));
        }
    }
    machine.warn_of_unreached_mistakes(program, &[]);
    machine.warn_of_unused_presets();
    machine.finish()
}
