//! Runs a program into a sequence of steps. Substitutions nest on a stack of its own.

use rustc_hash::FxHashMap;

use super::functions::{Function, MAX_ARGUMENTS};
use super::phrase::{Phrase, StepSink};
use super::program::{Code, Operation, Program, Slot};
use super::step::{Step, StepValidator};
use crate::source::{Context, Diagnostic, Limit, Limits, NoFiles, Result, Source, Span, number};

/// A count worked out as 2.9999999999 means 3.
const COUNT_SLACK: f64 = 1e-9;
/// A drawing that has cost fewer steps of work than this gains nothing from phrases.
const SMALL_DRAWING: u64 = 100_000;
const MIN_PHRASE_LENGTH: usize = 8;
/// These two bound the memory of the phrases, and the time lost on strings too long to be one.
const MAX_PHRASE_COST: u64 = 4096;
const MAX_PHRASES_TRIED: usize = 256;

/// Which string is run first, and how deeply substitutions may nest.
pub struct Start {
    pub name: String,
    pub level: usize,
    /// Where the name was written, if it was not on a command line.
    pub span: Option<Span>,
}

/// A run that has been made once without errors, and so can be repeated straight into an output.
pub struct CheckedRun<'a> {
    program: &'a Program<'a>,
    start: &'a Start,
    limits: Limits,
}

impl CheckedRun<'_> {
    pub(super) fn run(&self, sink: &mut impl StepSink) {
        let outcome = with_scratch_context(self.limits, |context| {
            self.program.run(self.start, context, sink)
        });
        debug_assert!(outcome.is_ok(), "a run depends on nothing but its program");
    }
}

/// Runs `work` in a new context, whose messages are dropped and whose step count starts at 0.
fn with_scratch_context<T>(limits: Limits, work: impl FnOnce(&mut Context) -> T) -> T {
    work(&mut Context::new(&Source::shared("", ""), limits, &mut NoFiles::default()))
}

impl Program<'_> {
    /// Evaluates the variables, and gives `sink` each step of the starting string.
    pub(super) fn run(
        &self,
        start: &Start,
        context: &mut Context,
        sink: &mut impl StepSink,
    ) -> Result<()> {
        let first = self.string(&start.name).ok_or_else(|| self.no_start(start))?;
        let mut machine = Machine { program: self, values: self.first_values.clone() };
        for code in &self.definitions {
            machine.run(code, 0, context, sink, None)?;
        }
        let mut phrases = (!self.assigns).then(PhraseCache::default);
        machine.run(first, start.level, context, sink, phrases.as_mut())
    }

    /// Runs it without drawing, to find any error before there is output.
    pub fn check<'a>(&'a self, start: &'a Start, context: &mut Context) -> Result<CheckedRun<'a>> {
        let mut validator = StepValidator::new(context.limits);
        self.run(start, context, &mut validator)?;
        validator.finish()?;
        Ok(CheckedRun { program: self, start, limits: context.limits })
    }

    fn no_start(&self, Start { name, span, .. }: &Start) -> Diagnostic {
        let message = format!("there is no command string `{name}` to start with");
        let error = Diagnostic::error(span.unwrap_or_default(), message);
        let some: Vec<_> = self.string_names().take(12).collect();
        match some[..] {
            _ if self.commented.contains_key(name.as_str()) => {
                self.explain_missing(error, name, some.into_iter())
            }
            [] => error.hint(format!("define one, as in `{name} : L(1);`")),
            _ => error.hint(format!("the file has: {}", some.join(", "))),
        }
    }
}

/// A string that is being run.
#[derive(Clone, Copy)]
struct Pass<'p> {
    code: &'p Code,
    /// What is left of this time through it.
    rest: &'p [(Operation, Span)],
    times_left: u64,
    /// The substitution that asked for it.
    span: &'p Span,
}

#[derive(Default)]
struct PhraseCache {
    /// For a string's definition and the number of levels below it: its phrase and the work that
    /// it stands for, or `None` if it is too short or too long to be one.
    tried: FxHashMap<(Span, usize), Option<(Phrase, u64)>>,
    count: usize,
}

impl PhraseCache {
    /// The phrase for `code`, which has been reached through `depth` substitutions.
    fn find<'p>(
        &mut self,
        machine: &mut Machine<'p>,
        code: &'p Code,
        depth: usize,
        levels: usize,
        limits: &Limits,
    ) -> Option<&(Phrase, u64)> {
        let key = (code.span, levels);
        if self.tried.len() == MAX_PHRASES_TRIED {
            return self.tried.get(&key)?.as_ref();
        }
        let record = || {
            let (mut limits, mut steps) = (*limits, Vec::new());
            limits.set(Limit::Steps, MAX_PHRASE_COST);
            limits.set(Limit::CallDepth, limits.get(Limit::CallDepth) - depth as u64);
            // An error will be met again, and reported, when the string is run without the cache.
            let cost = with_scratch_context(limits, |context| {
                machine.run(code, levels, context, &mut steps, None).ok()?;
                Some(context.steps_spent())
            })?;
            if steps.len() < MIN_PHRASE_LENGTH {
                return None;
            }
            self.count += 1;
            Some((Phrase::new(self.count, steps), cost))
        };
        self.tried.entry(key).or_insert_with(record).as_ref()
    }
}

struct Machine<'p> {
    program: &'p Program<'p>,
    values: Vec<f64>,
}

impl<'p> Machine<'p> {
    fn run(
        &mut self,
        code: &'p Code,
        max_level: usize,
        context: &mut Context,
        sink: &mut impl StepSink,
        mut phrases: Option<&mut PhraseCache>,
    ) -> Result<()> {
        let mut passes = vec![Pass { code, rest: &[], times_left: 1, span: &code.span }];
        loop {
            let level = passes.len().saturating_sub(1);
            let Some(pass) = passes.last_mut() else {
                return Ok(());
            };
            if pass.rest.is_empty() && pass.times_left > 0 {
                pass.times_left -= 1;
                if let Some(phrases) = &mut phrases
                    && context.steps_spent() > SMALL_DRAWING
                    && let Some((phrase, cost)) =
                        phrases.find(self, pass.code, level, max_level - level, &context.limits)
                {
                    context.spend(*cost, *pass.span)?;
                    sink.push_phrase(phrase, *pass.span)?;
                } else {
                    context.spend(2 + pass.code.cost, *pass.span)?;
                    pass.rest = &pass.code.operations;
                }
            }
            match self.resume(pass, level < max_level, sink)? {
                Some(inner) => {
                    context.limits.check(Limit::CallDepth, level + 1, *inner.span)?;
                    passes.push(inner);
                }
                None if pass.times_left == 0 => passes.truncate(level),
                None => {}
            }
        }
    }

    /// Goes on to the end of the string, or to a substitution that has to be run first.
    #[inline]
    fn resume(
        &mut self,
        pass: &mut Pass<'p>,
        may_substitute: bool,
        sink: &mut impl StepSink,
    ) -> Result<Option<Pass<'p>>> {
        let (program, mut rest) = (self.program, std::mem::take(&mut pass.rest).iter());
        while let Some((operation, span)) = rest.next() {
            match *operation {
                Operation::Check(slot) if self.get(slot).is_nan() => {
                    return Err(program.unknown_variable(slot, &self.values, *span));
                }
                Operation::Skip { unless, target } if self.get(unless) == 0.0 => {
                    rest = pass.code.operations[target..].iter();
                }
                Operation::Check(_) | Operation::Skip { .. } => {}
                Operation::Copy { from, to } => self.set(to, self.get(from)),
                Operation::Negate { from, to } => self.set(to, -self.get(from)),
                Operation::Call { function, from, to } => {
                    self.set(to, call(function, from.map(|slot| self.get(slot)), *span)?);
                }
                Operation::Step(verb, ref slots) => {
                    let step = Step { verb, values: slots.map(|slot| self.get(slot)) };
                    sink.push_step(&step, *span)?;
                }
                Operation::Substitute { string, count } => {
                    let (name, code) = &program.strings[string];
                    let code = code.as_ref().ok_or_else(|| program.unknown_string(name, *span))?;
                    let count = self.get(count) + COUNT_SLACK;
                    if may_substitute && count >= 1.0 {
                        pass.rest = rest.as_slice();
                        return Ok(Some(Pass { code, rest: &[], times_left: count as u64, span }));
                    }
                }
            }
        }
        Ok(None)
    }

    #[inline]
    fn get(&self, slot: Slot) -> f64 {
        self.values[slot.0 as usize]
    }

    #[inline]
    fn set(&mut self, slot: Slot, value: f64) {
        self.values[slot.0 as usize] = value;
    }
}

#[inline]
fn call(function: &Function, values: [f64; MAX_ARGUMENTS], span: Span) -> Result<f64> {
    match (function.call)(values) {
        result if result.is_finite() => Ok(result),
        result => Err(out_of_range(function, &values[..function.parameters.len()], result, span)),
    }
}

#[cold]
fn out_of_range(function: &Function, values: &[f64], result: f64, span: Span) -> Diagnostic {
    let shown: Vec<_> = values.iter().map(|&value| number::general(value).to_string()).collect();
    let written = match function.name {
        "/" if values[1] == 0.0 => return Diagnostic::error(span, "division by zero"),
        name if name.len() == 1 => shown.join(&format!(" {name} ")),
        name => format!("{name}({})", shown.join(",")),
    };
    let problem = if result.is_nan() { "has no value" } else { "is infinite or too large" };
    Diagnostic::error(span, format!("{written} {problem}"))
}
