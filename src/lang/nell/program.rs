//! A compiled drawing definition: for each definition, operations on one shared array of values.

use rustc_hash::FxHashMap;

use super::functions::{Function, MAX_ARGUMENTS};
use super::step::{MAX_VALUES, Verb};
use crate::lang::presets::{Presets, Value};
use crate::source::{Diagnostic, Result, Span};

/// The manual's value, which drawings may have been fitted to.
#[allow(clippy::approx_constant, reason = "it is not meant to be exact")]
const PI: f64 = 3.141_592_653_59;

/// Where a variable, a number or the result of one operation is kept.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Slot(pub u32);

/// All the definitions of one file.
pub struct Program<'s> {
    /// What each slot holds at first. The default slot holds 0. Every value is finite, so
    /// not-a-number is free to mark a variable that has none yet.
    pub(super) first_values: Vec<f64>,
    variables: FxHashMap<&'s str, Slot>,
    /// Those of the variables, in the order of the file.
    pub(super) definitions: Vec<Code>,
    /// In the order in which they are first named. One may be named and never defined.
    pub(super) strings: Vec<(&'s str, Option<Code>)>,
    string_numbers: FxHashMap<&'s str, usize>,
    /// The names that seem to be defined after another definition's `;`, and so are not.
    pub(super) commented: FxHashMap<&'s str, Span>,
    /// Whether any string sets a variable.
    pub(super) assigns: bool,
}

/// The operations of one definition.
#[derive(Default)]
pub struct Code {
    pub operations: Vec<(Operation, Span)>,
    /// What one pass through it costs, in steps, without the strings that it substitutes.
    pub cost: u64,
    pub span: Span,
}

/// One thing for the machine to do.
#[derive(Clone, Copy)]
pub enum Operation {
    /// Fails if the variable has no value.
    Check(Slot),
    Copy {
        from: Slot,
        to: Slot,
    },
    Negate {
        from: Slot,
        to: Slot,
    },
    Call {
        function: &'static Function,
        from: [Slot; MAX_ARGUMENTS],
        to: Slot,
    },
    /// Goes to the target unless a value is true, which is anything but 0.
    Skip {
        unless: Slot,
        target: usize,
    },
    Step(Verb, [Slot; MAX_VALUES]),
    Substitute {
        string: usize,
        count: Slot,
    },
}

impl Code {
    pub fn push(&mut self, operation: Operation, span: Span) {
        self.cost += match operation {
            Operation::Call { function, .. } => function.cost,
            Operation::Step(verb, _) => 2 + 2 * verb.parameters().len() as u64,
            _ => 1,
        };
        self.operations.push((operation, span));
    }
}

impl<'s> Program<'s> {
    pub(super) fn new() -> Self {
        Self {
            first_values: vec![0.0, PI],
            variables: FxHashMap::from_iter([("pi", Slot(1))]),
            definitions: Vec::new(),
            strings: Vec::new(),
            string_numbers: FxHashMap::default(),
            commented: FxHashMap::default(),
            assigns: false,
        }
    }

    pub(super) fn new_slot(&mut self, value: f64) -> Slot {
        self.first_values.push(value);
        Slot(self.first_values.len() as u32 - 1)
    }

    pub(super) fn variable(&mut self, name: &'s str) -> Slot {
        self.variables.get(name).copied().unwrap_or_else(|| {
            let slot = self.new_slot(f64::NAN);
            self.variables.insert(name, slot);
            slot
        })
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables.keys().copied()
    }

    /// Makes `presets` the first values of the variables that they name.
    pub(super) fn preset(&mut self, presets: &Presets) -> Result<()> {
        for preset in presets.iter() {
            let Some(slot) = self.variables.get(preset.name.as_str()) else { continue };
            let Value::Number(number) = preset.value else {
                return Err(preset.mismatch("a number"));
            };
            self.first_values[slot.0 as usize] = number;
        }
        Ok(())
    }

    pub(super) fn string_number(&mut self, name: &'s str) -> usize {
        *self.string_numbers.entry(name).or_insert_with(|| {
            self.strings.push((name, None));
            self.strings.len() - 1
        })
    }

    /// The string called `name`, if it has been defined.
    pub(super) fn string(&self, name: &str) -> Option<&Code> {
        self.strings[*self.string_numbers.get(name)?].1.as_ref()
    }

    pub(super) fn string_names(&self) -> impl Iterator<Item = &str> {
        let defined = self.strings.iter().filter(|(_, code)| code.is_some());
        defined.map(|&(name, _)| name)
    }

    #[cold]
    pub(super) fn unknown_string(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, format!("there is no command string `{name}`"));
        self.explain_missing(error, name, self.string_names())
    }

    /// Adds to `error` why `name` may not be one of the `known` names.
    pub(super) fn explain_missing<'a>(
        &self,
        error: Diagnostic,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Diagnostic {
        match self.commented.get(name) {
            Some(&span) => error
                .label(span, "this is a comment")
                .hint("a line's first `;` starts a comment, so give each definition a line"),
            None => error.suggest(name, known),
        }
    }

    #[cold]
    pub(super) fn unknown_variable(&self, slot: Slot, values: &[f64], span: Span) -> Diagnostic {
        let variables = self.variables.iter().map(|(&name, &slot)| (name, slot));
        let name = variables.clone().find(|&(_, known)| known == slot).map_or("", |(name, _)| name);
        let defined = variables.filter(|(_, slot)| !values[slot.0 as usize].is_nan());
        if self.string(name).is_some() {
            return Diagnostic::error(
                span,
                format!("`{name}` is a command string, not a variable"),
            )
            .hint(format!("to run it n times write `S({name},n)`, with the name first"));
        }
        let error = Diagnostic::error(span, format!("the variable `{name}` has no value here"));
        self.explain_missing(error, name, defined.map(|(name, _)| name))
    }
}
