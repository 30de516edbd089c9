//! Evaluates expressions above the primary level. Operators associate to the left.

mod calls;
mod convert;
mod growth;
mod names;
mod operators;
mod paths;
mod primary;
mod transformers;

use crate::lang::ldf::color::{Color, Model};
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::syntax::{Kind, Level, Operator, Tok, With};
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
                Tok::Operator(operator) if operator.level() < level => return Ok(left),
                Tok::Operator(Operator::Concatenate) => self.concatenation(left, start)?,
                Tok::Operator(operator) if operator.is_logical() => {
                    // After a shape, as in `p is_on_line q and b`, it belongs further out.
                    let is_shape = !matches!(
                        left.type_of().kind,
                        Kind::Boolean | Kind::BoolPoint | Kind::Numeric
                    );
                    if is_shape && level > Level::Expression {
                        return Ok(left);
                    }
                    self.advance();
                    let right =
                        self.truth_operand(|machine| machine.right_operand(operator.level()))?;
                    self.operate(operator, &left, &right, start)?
                }
                Tok::Operator(operator) => {
                    self.advance();
                    let right = self.right_operand(operator.level())?;
                    self.operate(operator, &left, &right, start)?
                }
                Tok::Infix(id, own_level) if own_level >= level => {
                    self.advance();
                    let right = self.right_operand(own_level)?;
                    self.call_infix(id, [left, right], start)?
                }
                // After a number or a colour, as in `scaled by 2 shifted p`,
                // it belongs further out.
                Tok::Transformer(motion) if !is_number && !matches!(left, Value::Color(_)) => {
                    self.advance();
                    let transform = self.motion(motion, false)?;
                    self.transform_owned(left, &transform, start)?
                }
                Tok::Word(_) | Tok::OpenParen | Tok::Prefix(_) | Tok::Form(_) if is_number => {
                    let right = self.primary()?;
                    self.operate(Operator::Times, &left, &right, start)?
                }
                Tok::With(With::Type) if matches!(self.peek_ahead(1), Tok::Model(_)) => {
                    self.advance();
                    left
                }
                Tok::Model(model) => {
                    self.advance();
                    self.in_model(&left, model, start)?
                }
                _ => return Ok(left),
            };
        }
    }

    /// What follows an operator of this `level`.
    #[inline]
    fn right_operand(&mut self, level: Level) -> Result<Value> {
        match level {
            Level::Secondary => self.primary(),
            Level::Tertiary => self.at_level(Level::Secondary),
            Level::Expression => self.tertiary(),
        }
    }

    /// What `read` gives, and any test after it: `not p is_on_line q` needs no brackets.
    fn truth_operand(&mut self, read: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        let start = self.at;
        let operand = read(self)?;
        let Tok::Infix(id, Level::Expression) = self.peek() else {
            return Ok(operand);
        };
        self.advance();
        let right = self.nested(Self::tertiary)?;
        self.call_infix(id, [operand, right], start)
    }

    /// The colour that a number or a list makes before a word such as `cmyk`.
    fn in_model(&self, numbers: &Value, model: Model, start: usize) -> Result<Value> {
        Ok(match numbers {
            Value::Number(number) => Color::new(model, &[*number]).into(),
            Value::Point(point) => Color::new(model, &point.to_array()).into(),
            Value::Color(named) => Color::new(model, named.color.parts()).into(),
            Value::Unknown(_) => Value::Unknown(Kind::Color.into()),
            other => {
                return Err(self.wrong_type(start, "the numbers of a colour", other));
            }
        })
    }

    /// A sum of numbers, which ends before any term that is not one. `None` if there is none.
    pub fn optional_number(&mut self) -> Result<Option<f64>> {
        let start = self.at;
        let mut sum = None;
        loop {
            match self.peek() {
                Tok::Operator(Operator::Plus | Operator::Minus) => {}
                Tok::Number(_) | Tok::Word(_) | Tok::OpenParen | Tok::Prefix(_) | Tok::Form(_)
                    if sum.is_none() => {}
                _ => return Ok(sum),
            }
            let before = self.at;
            let Value::Number(term) = self.nested(|machine| machine.at_level(Level::Secondary))?
            else {
                self.rewind(before)?;
                return Ok(sum);
            };
            let total = sum.unwrap_or(0.0) + term;
            self.finite(total, start)?;
            sum = Some(total);
        }
    }
}
