//! The interpreter: it walks the tokens of a program and gives the `Drawing` that was output.
//!
//! Statements run from an explicit stack of frames, so only expressions recurse. A value that is
//! missing (an unset variable, an intersection that failed) draws a warning and the run goes on,
//! since real programs depend on that; any other mistake ends the run.

mod assign;
mod brush;
mod budget;
mod commands;
mod control;
mod convert;
mod cursor;
mod draw;
mod errors;
mod expression;
mod functions;
mod intersection;
mod labels;
mod macros;
mod names;
mod operators;
mod output;
mod paths;
mod picture;
mod predefined;
mod primary;
mod set;
mod show;
mod transformers;
mod value;
mod variables;

use std::rc::Rc;

use self::budget::Budget;
use self::control::Frame;
use self::draw::PickedUp;
use self::output::Output;
use self::variables::Variables;
use super::drawing::Drawing;
use super::syntax::{Code, Symbol, Symbols, tokenize};
use crate::source::{Context, Result, Source};

/// How a run treats figures. The default is the original's way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup {
    /// Whether a program with no `beginfig` is one figure.
    pub implies_figure: bool,
    /// Whether `endfig` leaves `current_picture` as it is.
    pub keeps_picture: bool,
}

/// Runs the program in `source`, and gives all that it has output.
pub fn run(source: &Source, setup: Setup, context: &mut Context) -> Result<Drawing> {
    let mut machine = Machine {
        context,
        setup,
        symbols: Symbols::new(),
        variables: Variables::default(),
        code: Rc::new([]),
        at: 0,
        frames: Vec::new(),
        stopped: false,
        budget: Budget::default(),
        picked_up: PickedUp::default(),
        output: Output::default(),
    };
    machine.code = machine.load(source)?;
    while !machine.stopped {
        let start = machine.at;
        machine.statement().map_err(|error| machine.explain(error, start))?;
    }
    machine.finish()
}

struct Machine<'a, 'w> {
    context: &'a mut Context<'w>,
    setup: Setup,
    symbols: Symbols,
    variables: Variables,
    code: Code,
    /// The index in `code` of the next token.
    at: usize,
    frames: Vec<Frame>,
    stopped: bool,
    budget: Budget,
    picked_up: PickedUp,
    output: Output,
}

impl Machine<'_, '_> {
    /// Tokenizes `source`, and makes the predefined variables that it is the first to mention.
    fn load(&mut self, source: &Source) -> Result<Code> {
        let code = tokenize(source, &mut self.symbols, self.context)?;
        for symbol in
            (self.variables.word_count()..self.symbols.count()).map(|index| Symbol(index as u32))
        {
            self.variables.add_word(predefined::value_of(self.symbols.name(symbol)));
        }
        Ok(code)
    }
}
