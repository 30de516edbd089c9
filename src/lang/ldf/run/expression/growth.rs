//! Lets `s := "<" & s & ">"` and `q := p -- q` lengthen a variable's own value and not a copy of
//! it, so that building a string or a path takes linear time.

use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::syntax::{Operator, Tok};
use crate::lang::ldf::value::Value;
use crate::lang::text::Text;
use crate::source::{Limit, Result};

impl Machine<'_, '_> {
    /// The rest of a chain of `&` that makes no path. It was read from token `start` on.
    pub fn concatenation(&mut self, first: Value, start: usize) -> Result<Value> {
        let Value::Text(first) = first else {
            self.advance();
            let right = self.tertiary()?;
            return self.operate(Operator::Concatenate, &first, &right, start);
        };
        let mut parts: SmallVec<[Rc<Text>; 4]> = smallvec![first];
        while self.eat(Tok::Operator(Operator::Concatenate)) {
            match self.tertiary()? {
                Value::Text(more) => parts.push(more),
                other => {
                    let left = Value::Text(parts.remove(0));
                    return self.operate(Operator::Concatenate, &left, &other, start);
                }
            }
        }
        let longest = (0..parts.len()).max_by_key(|&index| parts[index].len()).unwrap_or(0);
        let middle = parts.remove(longest);
        if matches!(self.old_value(), Some(Value::Text(old)) if Rc::ptr_eq(&old, &middle)) {
            self.release_old_value();
        }
        let (before, after) = parts.split_at(longest);
        self.surrounded(middle, before, after, start)
    }

    /// `text` with more strings on each side of it.
    pub fn surrounded(
        &mut self,
        mut text: Rc<Text>,
        before: &[Rc<Text>],
        after: &[Rc<Text>],
        start: usize,
    ) -> Result<Value> {
        let added: usize = before.iter().chain(after).map(|part| part.len()).sum();
        self.context.limits.check(Limit::StringSize, text.len() + added, self.span_from(start))?;
        self.hold(1 + added / 16)?;
        let growing = self.unshare(&mut text, Text::weight)?;
        before.iter().rev().for_each(|part| growing.surround(part, ""));
        after.iter().for_each(|part| growing.surround("", part));
        Ok(Value::Text(text))
    }

    /// Whether `path` is the value that this statement replaces.
    pub fn is_old_path(&self, path: &Rc<Path>) -> bool {
        matches!(self.old_value(), Some(Value::Path(old)) if Rc::ptr_eq(&old, path))
    }

    fn old_value(&self) -> Option<Value> {
        self.variables.get(self.assigning.as_ref()?)
    }

    /// Empties the variable that is being assigned to, unless the statement may still read it.
    pub fn release_old_value(&mut self) {
        let mut ahead = (0..).map(|distance| self.peek_ahead(distance));
        let is_last = ahead.find(|&tok| tok != Tok::CloseParen).is_some_and(Tok::ends_statement);
        if let Some(name) = self.assigning.as_ref().filter(|_| is_last) {
            self.variables.take(name);
        }
    }

    /// Pays for the copy that changing a shared value makes.
    pub fn unshare<'v, T: Clone>(
        &mut self,
        shared: &'v mut Rc<T>,
        weight: impl Fn(&T) -> usize,
    ) -> Result<&'v mut T> {
        if Rc::strong_count(shared) > 1 {
            self.hold(weight(shared))?;
        }
        Ok(Rc::make_mut(shared))
    }
}
