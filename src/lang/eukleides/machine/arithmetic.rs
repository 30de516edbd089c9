//! The instructions that need nothing but cells, in a loop small enough to stay in registers.

use std::slice::Iter;

use super::super::geometry::is_zero;
use super::super::program::{Binary, Comparison, Op};

/// The place in the code that a run has reached.
pub struct Cursor<'p> {
    code: &'p [Op],
    rest: Iter<'p, Op>,
}

impl<'p> Cursor<'p> {
    pub fn new(code: &'p [Op]) -> Self {
        Self { code, rest: code.iter() }
    }

    /// The index of the next instruction.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.code.len() - self.rest.len()
    }

    #[inline(always)]
    pub fn jump(&mut self, target: usize) {
        self.rest = self.code[target..].iter();
    }

    pub fn stop(&mut self) {
        self.jump(self.code.len());
    }

    #[inline(always)]
    fn jump_unless(&mut self, holds: bool, target: u32) {
        if !holds {
            self.jump(target as usize);
        }
    }

    /// Runs on until an instruction needs the rest of the machine, and gives that one. A division
    /// is among those only if it is by zero. Jumps here go forwards, so this always ends.
    #[inline(always)]
    pub fn calculate(&mut self, cells: &mut [f64]) -> Option<&'p Op> {
        loop {
            let op = self.rest.next()?;
            match *op {
                Op::Add(operands) => apply(cells, operands, |a, b| a + b),
                Op::Subtract(operands) => apply(cells, operands, |a, b| a - b),
                Op::Multiply(operands) => apply(cells, operands, |a, b| a * b),
                Op::Divide(operands) if cells[operands.right as usize] != 0.0 => {
                    apply(cells, operands, |a, b| a / b)
                }
                Op::Modulo(operands) if cells[operands.right as usize] != 0.0 => {
                    apply(cells, operands, |a, b| a - b * (a / b).floor())
                }
                Op::Compare(test, operands) => {
                    apply(cells, operands, |a, b| f64::from(test.holds(a, b)))
                }
                Op::Select { condition, choices } => {
                    let holds = cells[condition as usize].to_bits() != 0;
                    let chosen =
                        std::hint::select_unpredictable(holds, choices.left, choices.right);
                    cells[choices.to as usize] = cells[chosen as usize];
                }
                Op::CopyNumber { from, to } => cells[to as usize] = cells[from as usize],
                Op::Jump { target } => self.jump(target as usize),
                Op::JumpUnless { test, left, right, target } => {
                    let holds = test.holds(cells[left as usize], cells[right as usize]);
                    self.jump_unless(holds, target);
                }
                Op::JumpIfPast { counter, limit, step, target } => {
                    let (counter, limit) = (cells[counter as usize], cells[limit as usize]);
                    let counts_down = cells[step as usize] < 0.0;
                    let goes_on = if counts_down { counter >= limit } else { counter <= limit };
                    self.jump_unless(goes_on, target);
                }
                _ => return Some(op),
            }
        }
    }
}

impl Comparison {
    #[inline(always)]
    fn holds(self, left: f64, right: f64) -> bool {
        match self {
            Self::Equal | Self::Unequal => is_zero(left - right) == (self == Self::Equal),
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
        }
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
