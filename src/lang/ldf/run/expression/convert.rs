//! Fits a value to the type of the variable, parameter or option that takes it.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::errors::wrong_type;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::syntax::{Kind, Tok, Type};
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
        converted(&value, wanted)
            .ok_or_else(|| wrong_type(self.span_from(start), &wanted.with_article(), &value))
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
            other => Err(wrong_type(self.span_from(start), "a numeric", &other)),
        }
    }

    #[inline]
    pub fn number(&mut self) -> Result<f64> {
        self.number_from(Self::expression)
    }

    /// An unknown one is invalid.
    pub fn point(&mut self) -> Result<Vec3> {
        Ok(self.expression_of(Kind::Point)?.as_point().unwrap_or_default())
    }

    /// An unknown one is false.
    pub fn condition(&mut self) -> Result<bool> {
        let (start, value) = (self.at, self.expression()?);
        if self.peek() == Tok::Equals {
            return Err(self.unexpected("a comparison"));
        }
        Ok(self.convert(value, Kind::Boolean.into(), start)?.as_boolean().unwrap_or(false))
    }

    pub fn text(&mut self) -> Result<Rc<str>> {
        match self.expression_of(Kind::String)? {
            Value::Text(text) => Ok(text),
            _ => Ok("".into()),
        }
    }
}
