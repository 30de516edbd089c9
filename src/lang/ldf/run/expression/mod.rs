//! Evaluates expressions above the primary level. Operators associate to the left.

mod convert;
mod functions;
mod intersection;
mod names;
mod operators;
mod paths;
mod primary;
mod transformers;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::{Level, Operator, Tok};
use crate::lang::ldf::value::Value;
use crate::source::Result;

impl Machine<'_, '_> {
    #[inline]
    pub fn expression(&mut self) -> Result<Value> {
        self.at_level(Level::Expression)
    }

    #[inline]
    pub fn tertiary(&mut self) -> Result<Value> {
        self.at_level(Level::Tertiary)
    }

    /// A primary, and whatever follows it that binds at least as tightly as `level`.
    pub fn at_level(&mut self, level: Level) -> Result<Value> {
        let start = self.at;
        let mut left = self.primary()?;
        loop {
            let is_number = matches!(left, Value::Number(_));
            left = match self.peek() {
                Tok::Operator(Operator::Concatenate) | Tok::Connector(_) | Tok::OpenBrace
                    if level == Level::Expression && self.continues_path(&left) =>
                {
                    self.path_from(left, start)?
                }
                Tok::Operator(operator) if operator.level() >= level => {
                    self.advance();
                    let right = match operator.level() {
                        Level::Secondary => self.primary()?,
                        Level::Tertiary => self.at_level(Level::Secondary)?,
                        Level::Expression => self.tertiary()?,
                    };
                    self.operate(operator, &left, &right, start)?
                }
                // After a number or a colour, as in `scaled by 2 shifted p`,
                // it belongs further out.
                Tok::Transformer(motion) if !is_number && !matches!(left, Value::Color(_)) => {
                    self.advance();
                    let transform = self.motion(motion, false)?;
                    self.transform(&left, &transform, start)?
                }
                Tok::Word(_)
                | Tok::OpenParen
                | Tok::Function(_)
                | Tok::Getter(_)
                | Tok::Form(_)
                    if is_number =>
                {
                    let right = self.primary()?;
                    self.operate(Operator::Times, &left, &right, start)?
                }
                _ => return Ok(left),
            };
        }
    }

    /// A sum of numbers, which ends before any term that is not one. `None` if there is none.
    pub fn optional_number(&mut self) -> Result<Option<f64>> {
        let start = self.at;
        let mut sum = None;
        while match self.peek() {
            Tok::Operator(Operator::Plus | Operator::Minus) => true,
            Tok::Number(_) | Tok::Word(_) | Tok::OpenParen => sum.is_none(),
            Tok::Function(_) | Tok::Getter(_) | Tok::Form(_) => sum.is_none(),
            _ => false,
        } {
            let before = self.at;
            let term @ Value::Number(_) =
                self.nested(|machine| machine.at_level(Level::Secondary))?
            else {
                self.at = before;
                self.spend(0)?;
                break;
            };
            sum = Some(self.operate(
                Operator::Plus,
                &sum.unwrap_or(Value::Number(0.0)),
                &term,
                start,
            )?);
        }
        Ok(sum.and_then(|sum| if let Value::Number(number) = sum { Some(number) } else { None }))
    }
}
