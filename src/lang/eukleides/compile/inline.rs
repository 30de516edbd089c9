//! A function that only returns a short expression is written out at each call. Without this the
//! arithmetic benchmark takes over a quarter longer.

use std::ops::Range;

use super::super::memory::{Address, Slot, Type};
use super::super::program::{Binary, Op};
use super::emit::{Emitter, Operand, Origin};
use crate::source::Span;

/// In instructions, and in their arguments.
const MAX_LENGTH: usize = 24;

/// The code of such an expression, whose last instruction gives the value.
#[derive(Clone)]
pub struct InlineBody {
    code: Range<usize>,
    kind: Type,
}

impl Emitter {
    /// The code from `start` on, if it does nothing but work out `value`.
    pub fn inline_body(&mut self, start: u32, value: Operand) -> Option<InlineBody> {
        let code = start as usize..self.program.code.len();
        let is_pure = |op: &Op| match op {
            Op::Builtin { arguments, .. } => arguments.range().len() <= MAX_LENGTH,
            Op::Add(_) | Op::Subtract(_) | Op::Multiply(_) | Op::Divide(_) | Op::Modulo(_) => true,
            _ => matches!(op, Op::Compare(..) | Op::Select { .. } | Op::Check(_)),
        };
        let gives_value = value.origin == Origin::Temporary
            && self.program.code.last_mut()?.destination().is_some();
        let can_inline = gives_value
            && code.len() <= MAX_LENGTH
            && self.program.code[code.clone()].iter().all(is_pure);
        can_inline.then_some(InlineBody { code, kind: value.kind() })
    }

    /// Writes `inline_body` with each of its `parameters` replaced by the argument.
    pub fn expand(
        &mut self,
        inline_body: InlineBody,
        parameters: &[Slot],
        arguments: &[Operand],
        call: Span,
    ) -> Operand {
        let slot = |slot: Slot| {
            // An angle may be a number's own cell, seen with a unit.
            let is_it = |parameter: &Slot| {
                parameter.at == slot.at && parameter.kind.cells() == slot.kind.cells()
            };
            parameters
                .iter()
                .position(is_it)
                .map_or(slot, |index| Slot { at: arguments[index].at(), ..slot })
        };
        let number = |at: &mut Address| *at = slot(Slot { kind: Type::Number, at: *at }).at;
        self.consume(arguments);
        let (start, result) = (self.here(), self.temporary(inline_body.kind, call));
        for index in inline_body.code.clone() {
            let mut op = self.program.code[index];
            match &mut op {
                Op::Add(cells)
                | Op::Subtract(cells)
                | Op::Multiply(cells)
                | Op::Divide(cells)
                | Op::Modulo(cells)
                | Op::Compare(_, cells)
                | Op::Select { choices: cells, .. } => {
                    let Binary { left, right, .. } = cells;
                    [left, right].into_iter().for_each(number);
                }
                Op::Check(variable) => *variable = slot(*variable),
                Op::Builtin { arguments, .. } => {
                    let (old, program) = (arguments.range(), &mut self.program);
                    arguments.start = program.arguments.len() as u32;
                    program.argument_spans.extend_from_within(old.clone());
                    old.for_each(|index| program.arguments.push(slot(program.arguments[index])));
                    arguments.end = program.arguments.len() as u32;
                }
                _ => {}
            }
            if let Some(to) = op.destination().filter(|_| index + 1 == inline_body.code.end) {
                *to = result.at();
            }
            self.emit(op, self.program.spans[index]);
        }
        self.program.expansions.push((start..self.here(), call));
        result
    }
}
