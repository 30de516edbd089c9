//! Boxes as the parser leaves them:
//! statements sorted by when they are needed, expressions in postfix.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::arithmetic::Function;
use super::names::{Name, NameTable};
use crate::source::{Source, Span};

/// The boxes that are defined at some moment.
pub type Definitions = FxHashMap<Name, Definition>;

pub struct Definition {
    pub block: Block,
    /// Kept for messages, since a box outlives the picture that defined it.
    pub source: Arc<Source>,
    pub is_built_in: bool,
}

/// The body of a definition, or the parameter block of a `put` or a pen.
#[derive(Debug)]
pub struct Block {
    /// The box that is defined or placed.
    pub name: Name,
    /// Where that name was written.
    pub span: Span,
    /// The offset just after its closing brace.
    pub end: u32,
    pub variables: NameTable,
    pub variable_count: u32,
    pub equations: Vec<Equation>,
    pub children: Vec<Placement>,
    /// The labels of the children, numbered as in `children`.
    pub labels: NameTable,
    pub actions: Vec<Action>,
    pub opaque: Option<(Side, Span)>,
    pub boundary: Option<Vec<Vertex>>,
}

impl Block {
    /// Whether `span` lies within its text.
    pub fn holds(&self, span: Span) -> bool {
        span.start >= self.span.start && span.end <= self.end && self.span.to(span).end == span.end
    }
}

#[derive(Debug)]
pub struct Equation {
    pub sides: Vec<Expression>,
    /// Whether it has a `~`, and so may be inconsistent.
    pub is_quiet: bool,
}

#[derive(Debug)]
pub struct Placement {
    pub label: Option<Name>,
    pub is_constructed: bool,
    pub block: Block,
}

/// What is done, in text order, once the equations are solved.
#[derive(Debug)]
pub enum Action {
    Conn(Vec<Expression>),
    Pen(Box<Pen>),
    Spline(Vec<Expression>),
    Caption(Rc<Caption>, Expression),
    /// An index into the block's `children`.
    Place(usize),
    Draw(Name, Span),
}

#[derive(Debug)]
pub struct Pen {
    /// Two points. Any other number is reported when the pen is drawn.
    pub path: Vec<Expression>,
    pub count: Expression,
    pub block: Block,
    /// What each copy fits to the start and the end of its share of the path.
    pub ends: [Expression; 2],
}

#[derive(Debug)]
pub struct Caption {
    pub text: String,
    pub alignment: Alignment,
    pub span: Span,
}

/// Which part of a caption lies at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Center,
    Right,
}

/// Which side of its boundary an opaque box erases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Interior,
    Exterior,
}

#[derive(Debug)]
pub struct Vertex {
    pub point: Expression,
    /// Marked `^`: not a corner, but a point that a circular edge passes through.
    pub is_through: bool,
}

/// Postfix, so that no length of expression needs recursion to be evaluated or dropped.
#[derive(Debug)]
pub struct Expression {
    pub code: Vec<Operation>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Operation {
    Number(f64),
    Variable(Path),
    Negate,
    Add,
    Subtract,
    Multiply,
    /// `*,`
    MultiplyParts,
    Divide,
    /// `(a,b)`
    Pair,
    /// `t[a,b]`
    Between,
    Call(&'static Function),
    UnknownFunction {
        name: Name,
        arguments: usize,
        span: Span,
    },
}

/// A variable, perhaps reached through labels.
#[derive(Debug)]
pub struct Path {
    pub labels: Box<[Name]>,
    pub name: Name,
    pub span: Span,
}

impl Expression {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.code.iter().filter_map(|operation| match operation {
            Operation::Variable(path) => Some(path),
            _ => None,
        })
    }
}

impl std::fmt::Display for Path {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.labels.iter().try_for_each(|label| write!(formatter, "{label}."))?;
        self.name.fmt(formatter)
    }
}
