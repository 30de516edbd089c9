//! Lengthens a string or a path without copying it, so that building one takes linear time.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::variables::Name;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::syntax::{Operator, Tok};
use crate::lang::ldf::text::Text;
use crate::lang::ldf::value::Value;
use crate::source::{Limit, Result};

const AND_THEN: Tok = Tok::Operator(Operator::Concatenate);

impl Machine<'_, '_> {
    /// Runs the rest of `s := s & ...` or `q := q -- ...`, which began at token `start`. For any
    /// other assignment to `target` it gives false, and has read nothing.
    pub fn append_in_place(&mut self, target: &Name, start: usize) -> Result<bool> {
        let value_start = self.at;
        let last_point = match self.variables.get(target) {
            Some(Value::Text(_)) => None,
            Some(Value::Path(path)) if !path.points.is_empty() => path.points.last().copied(),
            _ => return Ok(false),
        };
        // What is added may read the variable, so that changes only when all of it has been read.
        let is_target = self.name()? == *target;
        let tail = match (self.peek(), last_point) {
            (AND_THEN, None) if is_target => self.joined_strings(start)?,
            (AND_THEN | Tok::Connector(_), Some(last)) if is_target => {
                Some(self.path_from(last.into(), value_start)?)
            }
            _ => None,
        };
        let Some(tail) = tail.filter(|_| self.at_end_of_statement()) else {
            self.at = value_start;
            return Ok(false);
        };
        let longer = match (self.variables.take(target), tail) {
            (Value::Text(text), Value::Text(tail)) => self.appended(text, &tail, start)?,
            (Value::Path(mut path), Value::Path(tail)) => {
                self.unshare(&mut path, Path::weight)?.continue_with(&tail);
                Value::Path(path)
            }
            (unchanged, _) => unchanged,
        };
        *self.variables.slot(target) = longer;
        Ok(true)
    }

    /// The strings after each `&`, as one. `None` if an operand is anything else.
    fn joined_strings(&mut self, start: usize) -> Result<Option<Value>> {
        let mut joined = Value::from(String::new());
        while self.eat(AND_THEN) {
            let (Value::Text(so_far), Value::Text(more)) = (joined, self.tertiary()?) else {
                return Ok(None);
            };
            joined = self.appended(so_far, &more, start)?;
        }
        Ok(Some(joined))
    }

    pub fn appended(&mut self, mut text: Rc<Text>, more: &str, start: usize) -> Result<Value> {
        self.context.limits.check(
            Limit::StringSize,
            text.len() + more.len(),
            self.span_from(start),
        )?;
        self.hold(1 + more.len() / 16)?;
        self.unshare(&mut text, Text::weight)?.push(more);
        Ok(Value::Text(text))
    }
}
