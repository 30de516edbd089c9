//! A compiled drawing definition, and the machine that runs it into a sequence of steps.

use super::compile::Names;
use super::functions::Function;
use super::step::{MOST_VALUES, Referee, Step, Verb};
use crate::source::{Context, Diagnostic, Limit, Limits, NoFiles, Result, Source, Span, number};

/// The manual's value, which drawings may have been fitted to.
#[allow(clippy::approx_constant, reason = "it is not meant to be exact")]
const PI: f64 = 3.141_592_653_59;
/// A count worked out as 2.9999999999 means 3.
const COUNT_SLACK: f64 = 1e-9;
/// Searching more names than this for a likely one would take too long.
const MOST_CANDIDATES: usize = 2_000;

/// Which string is run first, and how deeply substitutions may nest.
pub struct Start {
    pub name: String,
    pub level: usize,
    /// Where the name was written, if it was not on a command line.
    pub span: Option<Span>,
}

/// All the definitions of one file.
#[derive(Default)]
pub struct Program<'s> {
    pub(super) variable_names: Names<'s>,
    pub(super) string_names: Names<'s>,
    /// Those of the variables, in the order of the file.
    pub(super) definitions: Vec<Code>,
    /// By the number of the name. One may be used and never defined.
    pub(super) strings: Vec<Option<Code>>,
}

/// The operations of one definition.
#[derive(Default)]
pub struct Code {
    pub operations: Vec<(Operation, Span)>,
    /// What one pass through it costs, in steps, without the strings that it substitutes.
    pub cost: u64,
    pub span: Span,
}

/// Each takes its values from the top of the stack, and leaves its result there.
#[derive(Clone, Copy)]
pub enum Operation {
    Number(f64),
    Load(usize),
    Store(usize),
    Negate,
    Call(&'static Function),
    JumpIfZero(usize),
    Jump(usize),
    Step(Verb),
    Substitute(usize),
}

impl Code {
    pub fn push(&mut self, operation: Operation, span: Span) {
        self.cost += match operation {
            Operation::Call(function) => function.cost,
            Operation::Step(verb) => 2 + 2 * verb.parameters().len() as u64,
            _ => 1,
        };
        self.operations.push((operation, span));
    }
}

/// A run that is known to end well, and so can be made again straight into an output.
pub struct Rehearsed<'a> {
    program: &'a Program<'a>,
    start: &'a Start,
    limits: Limits,
}

impl Rehearsed<'_> {
    pub(super) fn perform(&self, mut take: impl FnMut(&Step)) {
        let mut world = NoFiles::default();
        let mut context = Context::new(&Source::shared("", ""), self.limits, &mut world);
        let outcome = self.program.run(self.start, &mut context, |step, _| {
            take(step);
            Ok(())
        });
        debug_assert!(outcome.is_ok(), "a run depends on nothing but its program");
    }
}

impl Program<'_> {
    /// Evaluates the variables, and gives `take` each step of the starting string.
    pub(super) fn run(
        &self,
        start: &Start,
        context: &mut Context,
        take: impl FnMut(&Step, Span) -> Result<()>,
    ) -> Result<()> {
        let first = self.string_names.find(&start.name).and_then(|number| self.string(number));
        let first = first.ok_or_else(|| self.no_start(start))?;
        // Every value is finite, so not-a-number is free to mean "not yet defined".
        let mut variables = vec![f64::NAN; self.variable_names.in_order.len()];
        self.variable_names.find("pi").inspect(|&pi| variables[pi] = PI);
        let mut machine = Machine { program: self, variables, stack: Vec::new(), take };
        (self.definitions.iter().chain([first]))
            .try_for_each(|code| machine.run(code, start.level, context))
    }

    /// Runs it without drawing, to find any mistake before there is output.
    pub fn rehearse<'a>(
        &'a self,
        start: &'a Start,
        context: &mut Context,
    ) -> Result<Rehearsed<'a>> {
        let mut referee = Referee::new(context.limits);
        self.run(start, context, |step, span| referee.admit(step.verb, span))?;
        referee.finish()?;
        Ok(Rehearsed { program: self, start, limits: context.limits })
    }

    #[inline]
    fn string(&self, number: usize) -> Option<&Code> {
        self.strings.get(number)?.as_ref()
    }

    fn defined_strings(&self) -> impl Iterator<Item = &str> {
        let names = self.string_names.in_order.iter().zip(&self.strings);
        names.filter(|(_, code)| code.is_some()).map(|(&name, _)| name).take(MOST_CANDIDATES)
    }

    fn no_start(&self, Start { name, span, .. }: &Start) -> Diagnostic {
        let message = format!("there is no command string `{name}` to start with");
        let error = Diagnostic::error(span.unwrap_or_default(), message);
        let some: Vec<_> = self.defined_strings().take(12).collect();
        match some[..] {
            [] => error.hint(format!("define one, as in `{name} : L(1);`")),
            _ => error.hint(format!("the file has: {}", some.join(", "))),
        }
    }

    #[cold]
    fn unknown_string(&self, number: usize, span: Span) -> Diagnostic {
        let name = self.string_names.in_order[number];
        Diagnostic::error(span, format!("there is no command string `{name}`"))
            .suggest(name, self.defined_strings())
    }
}

/// A string that is being run.
#[derive(Clone, Copy)]
struct Pass<'p> {
    code: &'p Code,
    next: usize,
    repeats_left: u64,
    /// The substitution that asked for it.
    span: Span,
}

struct Machine<'p, Take> {
    program: &'p Program<'p>,
    variables: Vec<f64>,
    stack: Vec<f64>,
    take: Take,
}

impl<'p, Take: FnMut(&Step, Span) -> Result<()>> Machine<'p, Take> {
    fn run(&mut self, code: &'p Code, deepest_level: usize, context: &mut Context) -> Result<()> {
        let mut pass = Pass { code, next: 0, repeats_left: 0, span: code.span };
        let mut outer_passes = Vec::new();
        loop {
            let Some(&(operation, span)) = pass.code.operations.get(pass.next) else {
                if pass.repeats_left > 0 {
                    context.spend(1 + pass.code.cost, pass.span)?;
                    (pass.next, pass.repeats_left) = (0, pass.repeats_left - 1);
                } else if let Some(outer) = outer_passes.pop() {
                    pass = outer;
                } else {
                    return Ok(());
                }
                continue;
            };
            pass.next += 1;
            match operation {
                Operation::Number(number) => self.stack.push(number),
                Operation::Load(variable) => self.load(variable, span)?,
                Operation::Store(variable) => self.variables[variable] = self.pop(),
                Operation::Negate => self.stack.last_mut().into_iter().for_each(|top| *top = -*top),
                Operation::Call(function) => self.call(function, span)?,
                Operation::JumpIfZero(target) if self.pop() == 0.0 => pass.next = target,
                Operation::JumpIfZero(_) => {}
                Operation::Jump(target) => pass.next = target,
                Operation::Step(verb) => self.step(verb, span)?,
                Operation::Substitute(string) => {
                    let (program, repeats_left) = (self.program, (self.pop() + COUNT_SLACK) as u64);
                    let code = program.string(string);
                    let code = code.ok_or_else(|| program.unknown_string(string, span))?;
                    if outer_passes.len() < deepest_level && repeats_left > 0 {
                        outer_passes.push(pass);
                        context.limits.check(Limit::CallDepth, outer_passes.len(), span)?;
                        // Starting at the end makes the first pass pay as the later ones do.
                        pass = Pass { code, next: code.operations.len(), repeats_left, span };
                    }
                }
            }
        }
    }

    #[inline]
    fn pop(&mut self) -> f64 {
        self.stack.pop().expect("the compiler puts a value before each use of one")
    }

    #[inline]
    fn load(&mut self, variable: usize, span: Span) -> Result<()> {
        let value = self.variables[variable];
        self.stack.push(value);
        if value.is_nan() { Err(self.unknown_variable(variable, span)) } else { Ok(()) }
    }

    fn call(&mut self, function: &Function, span: Span) -> Result<()> {
        let first = self.stack.len() - function.parameters.len();
        let result = (function.call)(&self.stack[first..]);
        if !result.is_finite() {
            return Err(out_of_range(function, &self.stack[first..], result, span));
        }
        self.stack.truncate(first);
        self.stack.push(result);
        Ok(())
    }

    #[inline]
    fn step(&mut self, verb: Verb, span: Span) -> Result<()> {
        let mut step = Step { verb, values: [0.0; MOST_VALUES] };
        for index in (0..verb.parameters().len()).rev() {
            step.values[index] = self.pop();
        }
        (self.take)(&step, span)
    }

    #[cold]
    fn unknown_variable(&self, variable: usize, span: Span) -> Diagnostic {
        let names = &self.program.variable_names.in_order;
        let defined = names.iter().zip(&self.variables).filter(|(_, value)| !value.is_nan());
        let name = names[variable];
        Diagnostic::error(span, format!("the variable `{name}` has no value here"))
            .suggest(name, defined.map(|(&name, _)| name).take(MOST_CANDIDATES).chain(["pi"]))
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
