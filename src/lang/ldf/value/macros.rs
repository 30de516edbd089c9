//! A macro as a value.

use crate::lang::ldf::syntax::{Code, Symbol, Token, Type};
use crate::source::Span;

#[derive(Debug)]
pub struct Macro {
    pub untyped: Vec<Symbol>,
    /// A name may have several words, as `@p` has.
    pub typed: Vec<(Type, Vec<Symbol>)>,
    pub body: Code,
    pub defined: Span,
}

impl Macro {
    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        (self.body.len() + self.untyped.len() + self.typed.len()) * Token::WEIGHT
    }
}
