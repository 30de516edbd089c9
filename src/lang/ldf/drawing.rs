//! The result of a run: flat drawing statements in order, each of which is one in MetaPost too.
//!
//! Coordinates are centimetres on the page, and every number is finite.

use std::rc::Rc;

use super::space::path::Path;
use super::style::{Lettering, Paint};
use crate::source::Span;

/// MetaPost's numbers end a little beyond these, in centimetres and as literals.
pub const MAX_COORDINATE: f64 = 1150.0;
pub const MAX_LITERAL: f64 = 4095.0;

pub type PagePath = Path<[f64; 2]>;

/// All that a program has output.
#[derive(Debug, Default)]
pub struct Drawing {
    pub(super) statements: Vec<(Statement, Span)>,
}

#[derive(Debug)]
pub enum Statement {
    BeginFigure(u32),
    EndFigure,
    /// The path has at least one point, and is cyclic if it is filled.
    Mark(PagePath, Paint),
    Label([f64; 2], Rc<Lettering>),
    /// Cuts all that the figure holds so far to a cyclic path.
    Clip(PagePath),
    /// The author's own MetaPost.
    Verbatim(Rc<str>),
}
