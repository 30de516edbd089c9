//! Runs a compiled program. Calls use no native stack, so their depth is only a limit.

mod controls;
mod effects;
mod files;
pub mod format;
mod memory;
pub mod value;

pub use memory::{Memory, Object};

use super::builtins::sets::index_into;
use super::geometry::{impossible, is_zero};
use super::keys::{Keys, Variable};
use super::paint::Painter;
use super::program::{Address, Binary, CallSite, Op, Program, Slot, Type};
use super::{Outcome, Settings};
use crate::source::{Context, Diagnostic, Limit, Result, Span};
use files::{Input, ResultFile};
use memory::Mark;

/// What a builtin costs, apart from looking through sets and strings.
const BUILTIN_STEPS: u64 = 2;
/// More arguments than this, or callers, would bury a message.
const MOST_LABELS: usize = 4;

/// A call under way.
struct Frame {
    return_to: usize,
    mark: Mark,
}

pub struct Machine<'p, 'c, 'w> {
    program: &'p Program,
    context: &'c mut Context<'w>,
    memory: Memory,
    frames: Vec<Frame>,
    painter: Painter,
    input: Input,
    results: Option<ResultFile>,
    keys: Keys,
    variables: Vec<Option<Variable>>,
}

impl<'p, 'c, 'w> Machine<'p, 'c, 'w> {
    pub fn new(
        program: &'p Program,
        settings: &Settings,
        keys: Keys,
        context: &'c mut Context<'w>,
    ) -> Result<Self> {
        Ok(Self {
            program,
            memory: program.memory.clone(),
            frames: Vec::new(),
            painter: Painter::new(settings, context.limits),
            input: Input::new(settings, context)?,
            results: None,
            keys,
            variables: vec![None; program.controls.len()],
            context,
        })
    }

    pub fn run(mut self) -> Result<Outcome> {
        self.execute()?;
        self.release()?;
        let unit = self.painter.unit();
        Ok(Outcome {
            figure: self.program.has_picture.then(|| self.painter.finish()).transpose()?,
            variables: self
                .variables
                .into_iter()
                .flatten()
                .map(|variable| Variable { unit, ..variable })
                .collect(),
            keys: self.keys,
        })
    }

    fn execute(&mut self) -> Result<()> {
        let code = &self.program.code[..];
        let mut next = 0;
        while let Some(op) = code.get(next) {
            let current = next;
            next += 1;
            if let Err(error) = self.step(op, &mut next) {
                return Err(self.locate(error, current));
            }
        }
        Ok(())
    }

    /// Does one instruction. Errors have no place yet.
    #[inline(always)]
    fn step(&mut self, op: &Op, next: &mut usize) -> Result<()> {
        let cells = &mut self.memory.cells[..];
        match *op {
            Op::Add(operands) => apply(cells, operands, |a, b| a + b),
            Op::Subtract(operands) => apply(cells, operands, |a, b| a - b),
            Op::Multiply(operands) => apply(cells, operands, |a, b| a * b),
            Op::Divide(operands) => divide(cells, operands, |a, b| a / b)?,
            Op::Modulo(operands) => divide(cells, operands, |a, b| a - b * floor(a / b))?,
            Op::Less(operands) => apply(cells, operands, |a, b| f64::from(a < b)),
            Op::LessOrEqual(operands) => apply(cells, operands, |a, b| f64::from(a <= b)),
            Op::Equal(operands) => apply(cells, operands, |a, b| f64::from(is_zero(a - b))),
            Op::Unequal(operands) => apply(cells, operands, |a, b| f64::from(!is_zero(a - b))),
            Op::Select { condition, choices } => {
                let holds = cells[condition as usize].to_bits() != 0;
                let chosen = std::hint::select_unpredictable(holds, choices.left, choices.right);
                cells[choices.to as usize] = cells[chosen as usize];
            }
            Op::Builtin { function, arguments, to } => {
                self.context.spend(BUILTIN_STEPS, Span::default())?;
                function(
                    &mut self.memory,
                    &self.program.arguments[arguments.range()],
                    to,
                    self.context,
                )?;
            }
            Op::CopyNumber { from, to } => cells[to as usize] = cells[from as usize],
            Op::Copy { from, to } => self.memory.copy(from, to),
            Op::Move { from, to } => self.memory.transfer(from, to),
            Op::Check(slot) => {
                if !self.memory.is_set(slot) {
                    self.unassigned(slot, self.program.spans[*next - 1])?;
                }
            }
            Op::Append { set, point } => self.append(set, point)?,
            Op::Replace { set, index, point } => self.replace(set, index, point)?,
            Op::Jump { target } => *next = target as usize,
            Op::JumpUnless { condition, target } => {
                jump_if(cells[condition as usize].to_bits() == 0, target, next)
            }
            Op::JumpIfPast { counter, limit, step, target } => {
                let [counter, limit, step] = [counter, limit, step].map(|at| cells[at as usize]);
                let within = if step < 0.0 { counter >= limit } else { counter <= limit };
                jump_if(!within, target, next);
            }
            Op::Repeat { target, steps } => {
                self.context.spend(steps.into(), Span::default())?;
                *next = target as usize;
            }
            Op::Call { site } => *next = self.call(&self.program.sites[site as usize], *next)?,
            Op::Hide { slots } => {
                self.memory.hide(&self.program.hidden[slots as usize], self.context)?
            }
            Op::Return => *next = self.leave(),
            Op::MissingReturn => {
                return impossible("the function has reached its end without a `return`");
            }
            Op::Draw { drawing } => {
                let (drawing, span) =
                    (&self.program.drawings[drawing as usize], self.program.spans[*next - 1]);
                self.painter.draw(drawing, &self.memory, span, self.context)?;
            }
            Op::Effect { effect, arguments, to } => {
                self.effect(
                    effect,
                    &self.program.arguments[arguments.range()],
                    to,
                    self.program.spans[*next - 1],
                )?;
            }
            Op::Stop => *next = usize::MAX,
        }
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, site: &CallSite, return_to: usize) -> Result<usize> {
        self.context.spend(site.steps.into(), Span::default())?;
        self.context.limits.check(Limit::CallDepth, self.frames.len() + 1, Span::default())?;
        self.context.limits.check(Limit::Points, self.memory.hidden_size(), Span::default())?;
        let mark = self.memory.mark();
        site.cells.iter().for_each(|&(parameter, from)| self.memory.bind_cell(parameter, from));
        site.objects.iter().for_each(|&(parameter, from)| self.memory.bind_object(parameter, from));
        if let Some(hidden) = &site.hidden {
            self.memory.hide(hidden, self.context)?;
        }
        self.frames.push(Frame { return_to, mark });
        Ok(site.entry as usize)
    }

    #[inline(always)]
    fn leave(&mut self) -> usize {
        self.frames.pop().map_or(usize::MAX, |frame| {
            self.memory.restore(frame.mark);
            frame.return_to
        })
    }

    #[inline(never)]
    fn append(&mut self, set: Address, point: Address) -> Result<()> {
        let point = self.memory.get(point);
        self.memory.set_to_change(set, 1, self.context)?.push(point);
        Ok(())
    }

    #[inline(never)]
    fn replace(&mut self, set: Address, index: Address, point: Address) -> Result<()> {
        let index = index_into(self.memory.points(set).len(), self.memory.get(index))?;
        let point = self.memory.get(point);
        self.memory.set_to_change(set, 0, self.context)?.points_mut()[index] = point;
        Ok(())
    }

    /// Old scripts count on a number being 0 at first, so that is only a warning.
    #[cold]
    fn unassigned(&mut self, slot: Slot, span: Span) -> Result<()> {
        let name = self.context.source_of(span).map_or("", |source| &source.text[span.range()]);
        let message = format!("`{name}` has no value: the statement that assigns it has not run");
        if slot.kind != Type::Number {
            return Err(Diagnostic::error(span, message));
        }
        self.memory.cells[slot.at as usize] = 0.0;
        self.warn(Diagnostic::warning(span, message).hint("it is taken as 0"))
    }

    fn warn(&mut self, warning: Diagnostic) -> Result<()> {
        const WARNING_STEPS: u64 = 100;
        self.context.report(warning);
        self.context.spend(WARNING_STEPS, Span::default())
    }

    /// Points `error` at the instruction that failed, its arguments and its callers.
    #[cold]
    fn locate(&self, error: Diagnostic, instruction: usize) -> Diagnostic {
        let program = self.program;
        let mut error = error.or_at(program.spans[instruction]);
        if let Op::Builtin { arguments, .. } = program.code[instruction] {
            for index in arguments.range().take(MOST_LABELS) {
                let span = program.argument_spans[index];
                if span != Span::default() && span != error.span {
                    error =
                        error.label(span, format::describe(&self.memory, program.arguments[index]));
                }
            }
        }
        let mut shown = vec![error.span];
        for frame in self.frames.iter().rev() {
            let call = program.spans[frame.return_to - 1];
            if shown.len() <= MOST_LABELS && !shown.contains(&call) {
                shown.push(call);
                error = error.label(call, "in this call");
            }
        }
        error
    }
}

#[inline(always)]
fn apply(
    cells: &mut [f64],
    Binary { left, right, to }: Binary,
    operation: impl Fn(f64, f64) -> f64,
) {
    cells[to as usize] = operation(cells[left as usize], cells[right as usize]);
}

#[inline(always)]
fn divide(cells: &mut [f64], operands: Binary, operation: impl Fn(f64, f64) -> f64) -> Result<()> {
    if cells[operands.right as usize] == 0.0 {
        return impossible("division by zero");
    }
    apply(cells, operands, operation);
    Ok(())
}

#[inline(always)]
fn jump_if(condition: bool, target: u32, next: &mut usize) {
    if condition {
        *next = target as usize;
    }
}

/// `f64::floor` is a library call on the baseline processor, and `mod` is common in inner loops.
#[inline(always)]
fn floor(number: f64) -> f64 {
    const WHOLE_FROM: f64 = (1_u64 << 52) as f64;
    if !(0.0..WHOLE_FROM).contains(&number) {
        return number.floor();
    }
    // Adding 2^52 leaves no room for a fraction, so it rounds to the nearest whole number.
    let nearest = number + WHOLE_FROM - WHOLE_FROM;
    nearest - f64::from(nearest > number)
}
