//! Runs a compiled program. Calls use no native stack, so their depth is only a limit.

mod arithmetic;
mod controls;
mod effects;
mod files;

pub use files::Input;

use super::geometry::{domain_error, index_into};
use super::keys::{Keys, Variable};
use super::memory::value::Fixed;
use super::memory::{Address, Checkpoint, Memory, Slot, Type, format};
use super::paint::Painter;
use super::program::{Arguments, CallSite, Op, Program};
use super::{Outcome, Settings};
use crate::source::{Context, Diagnostic, Limit, Result, Span};
use arithmetic::Cursor;
use files::ResultFile;

/// What a builtin costs, apart from looking through sets and strings.
const BUILTIN_STEPS: u64 = 2;
/// More arguments than this, or callers, would bury a message.
const MAX_LABELS: usize = 4;

/// A call under way.
struct Frame {
    return_to: usize,
    /// Where a number that it returns goes.
    to: Address,
    checkpoint: Checkpoint,
}

pub struct Machine<'p, 'c, 'w> {
    program: &'p Program,
    context: &'c mut Context<'w>,
    memory: Memory,
    frames: Vec<Frame>,
    painter: Painter,
    input: &'c mut Input,
    results: Option<ResultFile>,
    keys: Keys,
    variables: Vec<Option<Variable>>,
}

impl<'p, 'c, 'w> Machine<'p, 'c, 'w> {
    pub fn new(
        program: &'p Program,
        settings: &Settings,
        keys: Keys,
        input: &'c mut Input,
        context: &'c mut Context<'w>,
    ) -> Self {
        Self {
            program,
            memory: program.memory.clone(),
            frames: Vec::new(),
            painter: Painter::new(settings, context.limits),
            input,
            results: None,
            keys,
            variables: vec![None; program.controls.len()],
            context,
        }
    }

    pub fn run(mut self) -> Result<Outcome> {
        self.execute()?;
        self.release()?;
        self.input.close_opened();
        if let Some(warning) = self.painter.check_view() {
            self.context.report(warning);
        }
        let unit = self.painter.unit();
        let variables = self.variables.into_iter().flatten();
        Ok(Outcome {
            figure: self.program.has_picture.then(|| self.painter.finish()).transpose()?,
            variables: variables.map(|variable| Variable { unit, ..variable }).collect(),
            keys: self.keys,
        })
    }

    #[inline(never)]
    fn execute(&mut self) -> Result<()> {
        let mut cursor = Cursor::new(&self.program.code);
        while let Some(op) = cursor.calculate(&mut self.memory.cells) {
            if let Err(error) = self.step(op, &mut cursor) {
                return Err(self.locate(error, cursor.position() - 1));
            }
        }
        Ok(())
    }

    /// Does one instruction that is more than arithmetic. One that fails has not moved the cursor.
    #[inline(always)]
    fn step(&mut self, op: &Op, cursor: &mut Cursor) -> Result<()> {
        let program = self.program;
        let span = |cursor: &Cursor| program.spans[cursor.position() - 1];
        match *op {
            Op::Builtin { function, arguments, to } => {
                self.context.spend(BUILTIN_STEPS, Span::default())?;
                let arguments = &program.arguments[arguments.range()];
                function(&mut self.memory, arguments, to, self.context)?;
            }
            Op::Copy { from, to } => self.memory.copy(from, to),
            Op::Move { from, to } => self.memory.transfer(from, to),
            Op::Check(slot) if self.memory.is_set(slot) => {}
            Op::Check(slot) => self.unassigned(slot, span(cursor))?,
            Op::Unpack { set, variables } => self.unpack(set, variables)?,
            Op::Append { set, point } => self.append(set, point)?,
            Op::Replace { set, index, point } => self.replace(set, index, point)?,
            Op::Repeat { target, steps } => {
                self.context.spend(steps.into(), Span::default())?;
                cursor.jump(target as usize);
            }
            Op::Call { site, to } => self.call(&program.sites[site as usize], to, cursor)?,
            Op::Hide { slots } => {
                self.memory.hide(&program.hidden[slots as usize], self.context)?
            }
            Op::Return => {
                self.leave(cursor);
            }
            Op::ReturnNumber { from } => {
                let number: f64 = self.memory.get(from);
                let to = self.leave(cursor);
                number.write(&mut self.memory.cells, to);
            }
            Op::MissingReturn => {
                return domain_error("the function has reached its end without a `return`");
            }
            Op::Draw { drawing } => {
                let drawing = &program.drawings[drawing as usize];
                self.painter.draw(drawing, &self.memory, span(cursor), self.context)?;
            }
            Op::Effect { effect, arguments, to } => {
                self.effect(effect, &program.arguments[arguments.range()], to, span(cursor))?
            }
            Op::Stop => cursor.stop(),
            Op::Divide(_) | Op::Modulo(_) => return domain_error("division by zero"),
            _ => unreachable!("`Cursor::calculate` does all other arithmetic and jumps"),
        }
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, site: &CallSite, to: Address, cursor: &mut Cursor) -> Result<()> {
        self.context.spend(site.steps.into(), Span::default())?;
        self.context.limits.check(Limit::CallDepth, self.frames.len() + 1, Span::default())?;
        self.context.limits.check(Limit::Points, self.memory.hidden_size(), Span::default())?;
        let checkpoint = self.memory.checkpoint();
        site.cells.iter().for_each(|&(parameter, from)| self.memory.bind_cell(parameter, from));
        site.objects.iter().for_each(|&(parameter, from)| self.memory.bind_object(parameter, from));
        if let Some(hidden) = &site.hidden {
            self.memory.hide(hidden, self.context)?;
        }
        self.frames.push(Frame { return_to: cursor.position(), to, checkpoint });
        cursor.jump(site.entry as usize);
        Ok(())
    }

    /// Goes back to the caller, and gives the address at which the caller wants a returned number.
    #[inline(always)]
    fn leave(&mut self, cursor: &mut Cursor) -> Address {
        let frame = self.frames.pop().expect("only the body of a definition returns");
        self.memory.restore(frame.checkpoint);
        cursor.jump(frame.return_to);
        frame.to
    }

    #[inline(always)]
    fn unpack(&mut self, set: Address, variables: Arguments) -> Result<()> {
        let count = self.memory.unpack(set, &self.program.arguments[variables.range()]);
        match variables.range().nth(count) {
            Some(left_over) => Err(too_few_points(count, self.program.argument_spans[left_over])),
            None => self.context.spend(variables.range().len() as u64 / 4, Span::default()),
        }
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
            for index in arguments.range().take(MAX_LABELS) {
                let span = program.argument_spans[index];
                if span != Span::default() && span != error.span {
                    error =
                        error.label(span, format::describe(&self.memory, program.arguments[index]));
                }
            }
        }
        let mut shown = vec![error.span];
        let expanded =
            program.expansions.iter().filter(|(code, _)| code.contains(&(instruction as u32)));
        let callers = self.frames.iter().rev().map(|frame| program.spans[frame.return_to - 1]);
        for call in expanded.map(|&(_, call)| call).chain(callers) {
            if shown.len() <= MAX_LABELS && !shown.contains(&call) {
                shown.push(call);
                error = error.label(call, "in this call");
            }
        }
        error
    }
}

#[cold]
fn too_few_points(count: usize, name: Span) -> Diagnostic {
    let set = match count {
        0 => "is empty".into(),
        1 => "has only one point".into(),
        _ => format!("has only {count} points"),
    };
    Diagnostic::error(name, format!("no point is left for this name: the set {set}"))
}
