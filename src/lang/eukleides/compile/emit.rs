//! Writes instructions, and hands out the slots of constants and intermediate results.

use rustc_hash::FxHashMap;

use super::super::builtins::{Action, Builtin};
use super::super::geometry::Set;
use super::super::memory::format::Notation;
use super::super::memory::value::{Fixed, Typed};
use super::super::memory::{Address, Object, Slot, Text, Type};
use super::super::program::{Arguments, Binary, Comparison, Effect, Op, Program};
use crate::source::Span;

/// About so many plain instructions take one step of work.
const OPS_PER_STEP: u32 = 4;
/// What starting a turn of a loop, or a call, costs.
const JUMP_STEPS: u32 = 2;

/// A value that the code so far has worked out.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub slot: Slot,
    pub origin: Origin,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Constant,
    Variable,
    Temporary,
}

impl Operand {
    pub fn kind(self) -> Type {
        self.slot.kind
    }

    pub fn at(self) -> Address {
        self.slot.at
    }
}

pub struct Emitter {
    pub program: Program,
    /// The temporaries still to be used, which a recursive call must not disturb.
    pub live: Vec<Slot>,
    numbers: FxHashMap<u64, Slot>,
}

impl Emitter {
    pub fn new(notation: Notation) -> Self {
        let mut program = Program::default();
        program.memory.notation = notation;
        Self { program, live: Vec::new(), numbers: FxHashMap::default() }
    }

    /// The memory of the program so far, counted in points.
    pub fn size(&self) -> usize {
        let Program { code, arguments, drawings, memory, .. } = &self.program;
        4 * (code.len() + drawings.len() + memory.objects.len())
            + 2 * arguments.len()
            + memory.cells.len()
    }

    /// The index of the next instruction.
    pub fn here(&self) -> u32 {
        self.program.code.len() as u32
    }

    /// What it costs to run through the code from `start` on, apart from what builtins charge.
    pub fn steps_since(&self, start: u32) -> u32 {
        JUMP_STEPS + (self.here() - start) / OPS_PER_STEP
    }

    pub fn emit(&mut self, op: Op, span: Span) -> u32 {
        self.program.code.push(op);
        self.program.spans.push(span);
        self.here() - 1
    }

    /// A jump that is taken unless `assertion` holds. `land` gives it its target.
    pub fn jump_unless(&mut self, assertion: Operand) -> u32 {
        self.consume(&[assertion]);
        let (test, left, right) = match self.program.code.last() {
            Some(&Op::Compare(test, Binary { left, right, to })) if to == assertion.at() => {
                self.program.code.pop();
                self.program.spans.pop();
                (test, left, right)
            }
            _ => (Comparison::Unequal, assertion.at(), self.number(0.0, assertion.span).at()),
        };
        self.emit(Op::JumpUnless { test, left, right, target: 0 }, assertion.span)
    }

    /// Makes the jump at index `jump` go to the next instruction.
    pub fn land(&mut self, jump: u32) {
        let here = self.here();
        if let Some(target) = self.program.code[jump as usize].target() {
            *target = here;
        }
    }

    pub fn number(&mut self, value: f64, span: Span) -> Operand {
        let slot = match self.numbers.get(&value.to_bits()) {
            Some(&slot) => slot,
            None => self.constant(value, span).slot,
        };
        self.numbers.insert(value.to_bits(), slot);
        Operand { slot, origin: Origin::Constant, span }
    }

    pub fn constant<T: Fixed + Typed>(&mut self, value: T, span: Span) -> Operand {
        let slot = self.program.memory.allocate(T::TYPE);
        value.write(&mut self.program.memory.cells, slot.at);
        Operand { slot, origin: Origin::Constant, span }
    }

    pub fn string(&mut self, text: &str, span: Span) -> Operand {
        self.object(Type::String, Object::String(Text::from(text.to_owned()).into()), span)
    }

    pub fn empty_set(&mut self, span: Span) -> Operand {
        self.object(Type::Set, Object::Set(Set::EMPTY), span)
    }

    fn object(&mut self, kind: Type, object: Object, span: Span) -> Operand {
        let slot = self.program.memory.allocate(kind);
        self.program.memory.objects[slot.at as usize] = object;
        Operand { slot, origin: Origin::Constant, span }
    }

    pub fn temporary(&mut self, kind: Type, span: Span) -> Operand {
        let slot = self.program.memory.allocate(kind);
        self.live.push(slot);
        Operand { slot, origin: Origin::Temporary, span }
    }

    /// Notes that `operands`, the latest to be worked out, are being used up.
    pub fn consume(&mut self, operands: &[Operand]) {
        for operand in operands.iter().rev() {
            self.live.pop_if(|slot| {
                slot.at == operand.at() && slot.kind.cells() == operand.kind().cells()
            });
        }
    }

    pub fn copy(&mut self, from: Slot, to: Address, span: Span) {
        let op = if from.kind.cells() == 1 {
            Op::CopyNumber { from: from.at, to }
        } else {
            Op::Copy { from, to }
        };
        self.emit(op, span);
    }

    /// A copy that may be changed, and that nothing else changes.
    pub fn duplicate(&mut self, operand: Operand) -> Operand {
        let copy = self.temporary(operand.kind(), operand.span);
        self.copy(operand.slot, copy.at(), operand.span);
        copy
    }

    /// The same value, safe from later assignments.
    pub fn pin(&mut self, operand: Operand) -> Operand {
        if operand.origin == Origin::Variable { self.duplicate(operand) } else { operand }
    }

    /// Puts `value`, which is not used again, at `to`: if it can, by sending the last result there.
    pub fn store(&mut self, value: Operand, to: Address) {
        let is_latest = value.origin == Origin::Temporary && self.live.last() == Some(&value.slot);
        match self.program.code.last_mut().and_then(Op::destination) {
            Some(destination) if is_latest && *destination == value.at() => *destination = to,
            _ => self.copy(value.slot, to, value.span),
        }
        self.consume(&[value]);
    }

    /// Applies `builtin` to `operands`, whose types it accepts.
    pub fn apply(&mut self, builtin: &Builtin, operands: &[Operand], span: Span) -> Operand {
        self.consume(operands);
        let result = self.temporary(builtin.result, span);
        let to = result.at();
        let op = match builtin.action {
            Action::Instruction(make) => {
                make(Binary { left: operands[0].at(), right: operands[1].at(), to })
            }
            Action::Call(function) => {
                Op::Builtin { function, arguments: self.arguments(operands), to }
            }
            Action::Effect(effect) => {
                Op::Effect { effect, arguments: self.arguments(operands), to }
            }
        };
        self.emit(op, span);
        result
    }

    pub fn effect(&mut self, effect: Effect, operands: &[Operand], to: Address, span: Span) {
        let arguments = self.arguments(operands);
        self.emit(Op::Effect { effect, arguments, to }, span);
    }

    pub fn arguments(&mut self, operands: &[Operand]) -> Arguments {
        let start = self.program.arguments.len() as u32;
        self.program.arguments.extend(operands.iter().map(|operand| operand.slot));
        // A constant can be read in the source, so a message need not give its value.
        let shown = |operand: &Operand| {
            if operand.origin == Origin::Constant { Span::default() } else { operand.span }
        };
        self.program.argument_spans.extend(operands.iter().map(shown));
        Arguments { start, end: self.program.arguments.len() as u32 }
    }
}
