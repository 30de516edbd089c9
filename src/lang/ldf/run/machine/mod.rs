//! The state of a run, and the services that expressions and statements share.

pub mod advice;
mod aliases;
mod budget;
mod cursor;
pub mod errors;
pub mod frames;
mod presets;
pub mod variables;

use std::ops::Range;
use std::rc::Rc;

use self::aliases::Aliases;
use self::budget::Budget;
use self::frames::Frame;
use self::presets::PresetVariables;
use self::variables::{Name, Variables};
use crate::lang::Setting;
use crate::lang::ldf::builtins::{self, predefined};
use crate::lang::ldf::drawing::Drawing;
use crate::lang::ldf::style::{DashPattern, Pen};
use crate::lang::ldf::syntax::{Code, Symbol, Symbols, tokenize};
use crate::lang::ldf::value::Value;
use crate::source::{Context, Diagnostic, Result, Source, Span};

/// How a run treats figures. The default is the original's way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup {
    /// Whether a program with no `beginfig` is one figure.
    pub implies_figure: bool,
    /// Whether `endfig` leaves `current_picture` as it is.
    pub keeps_picture: bool,
    /// For each `output` or `endfig` that has no hiding option of its own.
    pub hiding: Option<Hiding>,
}

/// What becomes of strokes that are out of sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hiding {
    Remove,
    Dashed,
}

impl Hiding {
    pub fn of_option(setting: &Setting) -> Result<Self> {
        match setting.value.as_str() {
            "remove" => Ok(Self::Remove),
            "dashed" => Ok(Self::Dashed),
            _ => Err(setting.invalid("`remove` or `dashed`")),
        }
    }
}

pub struct Machine<'a, 'w> {
    pub context: &'a mut Context<'w>,
    pub setup: Setup,
    pub symbols: Symbols,
    pub variables: Variables,
    pub aliases: Aliases,
    presets: PresetVariables,
    pub code: Code,
    /// The index in `code` of the next token.
    pub at: usize,
    pub frames: Vec<Frame>,
    pub stopped: bool,
    /// The variable that the value now being read will replace.
    pub assigning: Option<Name>,
    /// Whether the run is only going on to look for further errors.
    pub has_failed: bool,
    /// About unset names, waiting for the end of their statement.
    name_warnings: Vec<Diagnostic>,
    pub budget: Budget,
    pub picked_up: PickedUp,
    pub output: Output,
}

/// What `pickup` has set.
#[derive(Default)]
pub struct PickedUp {
    pub pen: Option<Rc<Pen>>,
    pub dash: Option<Rc<DashPattern>>,
    /// Only dots take it.
    pub color: Option<Value>,
}

/// What has been output so far.
#[derive(Default)]
pub struct Output {
    pub drawing: Drawing,
    /// The `beginfig` that has not been ended.
    pub open_figure: Option<Span>,
    pub has_figures: bool,
    /// The first thing that was output outside every figure.
    pub first_outside_figure: Option<Span>,
    /// The memory of the drawing, counted in points.
    pub weight: usize,
}

impl<'a, 'w> Machine<'a, 'w> {
    pub fn new(setup: Setup, context: &'a mut Context<'w>) -> Self {
        Self {
            context,
            setup,
            symbols: Symbols::new(builtins::token_for),
            variables: Variables::default(),
            aliases: Aliases::default(),
            presets: PresetVariables::default(),
            code: Rc::new([]),
            at: 0,
            frames: Vec::new(),
            stopped: false,
            assigning: None,
            has_failed: false,
            name_warnings: Vec::new(),
            budget: Budget::default(),
            picked_up: PickedUp::default(),
            output: Output::default(),
        }
    }

    pub fn load(&mut self, source: &Source) -> Result<Code> {
        self.load_text(&source.text, |range| source.span(range))
    }

    /// Tokenizes `text`, and makes the predefined variables that it is the first to mention.
    pub fn load_text(
        &mut self,
        text: &str,
        span_of: impl Fn(Range<usize>) -> Span,
    ) -> Result<Code> {
        let code = tokenize(text, span_of, &mut self.symbols, self.context)?;
        for index in self.variables.word_count()..self.symbols.count() {
            self.variables.add_word(predefined::value_of(self.symbols.name(Symbol(index as u32))));
        }
        for (keyword, word) in self.symbols.reclaimed.drain(..) {
            self.aliases.reclaim(keyword, word);
        }
        Ok(code)
    }
}
