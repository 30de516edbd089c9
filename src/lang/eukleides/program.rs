//! A compiled script: flat code for a register machine,
//! in which every name and overload is resolved.
//!
//! Each variable has a slot of its own for each type that it ever holds, and so has each constant
//! and intermediate result. Scope is dynamic, so a call saves the slots of its parameters and
//! locals, and restores them when it returns.

use std::ops::Range;

use super::keys::{Axis, Keys};
use super::memory::{Address, Addresses, Memory, Slot};
use super::paint::Drawing;
use crate::source::{Context, Result, Span};

/// The body of a builtin. It reads the arguments, and puts the result at an address, which may be
/// that of one of them.
pub type Function = fn(&mut Memory, &[Slot], Address, &mut Context) -> Result<()>;

/// The operands and the result of an operation on numbers.
#[derive(Clone, Copy, Debug)]
pub struct Binary {
    pub left: Address,
    pub right: Address,
    pub to: Address,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    LessOrEqual,
}

/// One instruction. A `target` is an index into the code,
/// and other indices are into `Program`'s tables.
///
/// Those that need nothing but cells come first, so that one comparison tells them from the rest.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Add(Binary),
    Subtract(Binary),
    Multiply(Binary),
    Divide(Binary),
    Modulo(Binary),
    Compare(Comparison, Binary),
    Select {
        condition: Address,
        choices: Binary,
    },
    CopyNumber {
        from: Address,
        to: Address,
    },
    Jump {
        target: u32,
    },
    JumpUnless {
        test: Comparison,
        left: Address,
        right: Address,
        target: u32,
    },
    /// Jumps if `counter` has gone beyond `limit` in the direction of `step`.
    JumpIfPast {
        counter: Address,
        limit: Address,
        step: Address,
        target: u32,
    },
    Builtin {
        function: Function,
        arguments: Arguments,
        to: Address,
    },
    Copy {
        from: Slot,
        to: Address,
    },
    /// Like `Copy` for an object that is not needed where it was.
    Move {
        from: Address,
        to: Address,
    },
    /// Makes sure that a variable has been given a value.
    Check(Slot),
    /// `A.B.C = s`
    Unpack {
        set: Address,
        variables: Arguments,
    },
    Append {
        set: Address,
        point: Address,
    },
    Replace {
        set: Address,
        index: Address,
        point: Address,
    },
    /// A jump backwards, which pays for one turn of the loop.
    Repeat {
        target: u32,
        steps: u32,
    },
    /// If the callee returns a number, that goes `to`.
    Call {
        to: Address,
        site: u32,
    },
    /// Saves local variables until the call returns.
    Hide {
        slots: u32,
    },
    Return,
    ReturnNumber {
        from: Address,
    },
    /// The end of a function's body, which must not be reached.
    MissingReturn,
    Draw {
        drawing: u32,
    },
    Effect {
        effect: Effect,
        arguments: Arguments,
        to: Address,
    },
    Stop,
}

impl Op {
    /// Where it puts its result, if it has one.
    pub fn destination(&mut self) -> Option<&mut Address> {
        use Op::*;
        match self {
            Add(cells)
            | Subtract(cells)
            | Multiply(cells)
            | Divide(cells)
            | Modulo(cells)
            | Select { choices: cells, .. } => Some(&mut cells.to),
            Builtin { to, .. }
            | Call { to, .. }
            | CopyNumber { to, .. }
            | Copy { to, .. }
            | Move { to, .. } => Some(to),
            _ => None,
        }
    }

    pub fn target(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump { target }
            | Self::JumpUnless { target, .. }
            | Self::JumpIfPast { target, .. } => Some(target),
            _ => None,
        }
    }
}

/// What reaches beyond the machine's memory, other than drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Print,
    Error,
    Output,
    Read,
    Close,
    Write,
    Append,
    Release,
    InputNumber,
    InputString,
    /// `box`, `frame` or `scale`.
    Frame,
    /// Applies the key presses to one of `Program::controls`.
    Control(u32),
}

/// A run of `Program::arguments`.
#[derive(Clone, Copy, Debug)]
pub struct Arguments {
    pub start: u32,
    pub end: u32,
}

impl Arguments {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// One call of a function or command of the script.
#[derive(Debug)]
pub struct CallSite {
    pub entry: u32,
    /// The steps that the callee's body costs.
    pub steps: u32,
    /// Each cell of a parameter, and where its new value is.
    pub cells: Vec<(Address, Address)>,
    /// The same for objects.
    pub objects: Vec<(Address, Address)>,
    /// What else the call must leave as it found it.
    pub hidden: Option<Box<Addresses>>,
}

/// A mobile point or an interactive number.
#[derive(Debug)]
pub struct Control {
    pub name: String,
    pub state: char,
    /// The arrows that change a number; a point follows both pairs.
    pub axis: Option<Axis>,
}

#[derive(Debug, Default)]
pub struct Program {
    pub code: Vec<Op>,
    /// Where each instruction was written.
    pub spans: Vec<Span>,
    pub arguments: Vec<Slot>,
    pub argument_spans: Vec<Span>,
    pub sites: Vec<CallSite>,
    /// Runs of code that stand for a call, and where that was written.
    pub expansions: Vec<(Range<u32>, Span)>,
    pub hidden: Vec<Addresses>,
    pub drawings: Vec<Drawing>,
    pub controls: Vec<Control>,
    /// The memory at the start: constants, and nothing else set.
    pub memory: Memory,
    /// The script's first `#` directive.
    pub keys: Option<Keys>,
    /// Whether any statement draws, whether or not it runs.
    pub has_picture: bool,
}
