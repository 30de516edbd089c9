//! Fits a value to the type of the variable, parameter or option that takes it.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::syntax::{Kind, Tok, Token, Type};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::convert::converted;
use crate::source::Result;

impl Machine<'_, '_> {
    /// `value`, which was read from token `start` on, as a `wanted`.
    #[inline]
    pub fn convert(&mut self, value: Value, wanted: Type, start: usize) -> Result<Value> {
        if value.type_of() == wanted {
            return Ok(value);
        }
        self.hold(value.weight())?;
        // A number makes a grey, but a name that was never set is more likely a misspelt colour.
        let is_undefined =
            |token: &Token| matches!(token.tok, Tok::Word(word) if !self.variables.is_used(word));
        let is_misspelt = wanted.kind == Kind::Color
            && matches!(value, Value::Number(_))
            && self.code[start..self.at].iter().any(is_undefined);
        converted(&value, wanted)
            .filter(|_| !is_misspelt)
            .ok_or_else(|| self.wrong_type(start, &wanted.with_article(), &value))
    }

    /// An expression of the given kind, or an unknown value.
    pub fn expression_of(&mut self, kind: Kind) -> Result<Value> {
        let start = self.at;
        let value = self.expression()?;
        self.convert(value, kind.into(), start)
    }

    /// What `read` gives, which must be a number.
    #[inline]
    pub fn number_from(&mut self, read: impl FnOnce(&mut Self) -> Result<Value>) -> Result<f64> {
        let start = self.at;
        match read(self)? {
            Value::Number(number) => Ok(number),
            Value::Unknown(_) => Ok(0.0),
            other => Err(self.wrong_type(start, "a numeric", &other)),
        }
    }

    #[inline]
    pub fn number(&mut self) -> Result<f64> {
        self.number_from(Self::expression)
    }

    /// A point expression. An unknown value gives the invalid point.
    pub fn point(&mut self) -> Result<Vec3> {
        Ok(self.expression_of(Kind::Point)?.as_point().unwrap_or_default())
    }

    /// A boolean expression. An unknown value gives false.
    pub fn condition(&mut self) -> Result<bool> {
        let start = self.at;
        let value = self.expression()?;
        if self.peek() == Tok::Equals {
            return Err(self.unexpected("a comparison"));
        }
        Ok(self.convert(value, Kind::Boolean.into(), start)?.as_boolean().unwrap_or(false))
    }

    pub fn text(&mut self) -> Result<Rc<str>> {
        match self.expression_of(Kind::String)? {
            Value::Text(text) => {
                self.spend(text.weight())?;
                Ok(text[..].into())
            }
            _ => Ok("".into()),
        }
    }
}
