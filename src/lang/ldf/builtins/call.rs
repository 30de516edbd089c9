//! What the body of a row can ask for: the options that were given, memory, and messages.

use super::{Builtin, Syntax};
use crate::lang::ldf::space::transform::placement;
use crate::lang::ldf::space::{ORIGIN, Transform, Vec3, Y};
use crate::lang::ldf::syntax::{Tok, Type, With, spelling_of};
use crate::lang::ldf::value::Value;
use crate::source::{Diagnostic, Result, Span};

/// The interpreter, as a row sees it.
pub trait Caller {
    /// Pays for work.
    fn pay_steps(&mut self, steps: usize) -> Result<()>;
    /// Pays for memory, counted in points, before it is taken.
    fn pay_memory(&mut self, weight: usize) -> Result<()>;
    fn warning(&mut self, span: Span, message: String) -> Result<()>;
}

/// One option as the program gave it.
pub struct Given {
    pub option: With,
    /// The k of `with_focus (k)`.
    pub index: usize,
    pub value: Value,
    pub span: Span,
}

pub struct Call<'a> {
    pub row: &'static Builtin,
    /// Its type, for messages.
    pub last_operand: Type,
    pub given: Vec<Given>,
    pub span: Span,
    pub caller: &'a mut dyn Caller,
    pub has_warned: bool,
}

impl Call<'_> {
    /// Of an option that is repeated, the last counts.
    fn last(&self, option: With) -> Option<&Given> {
        self.given.iter().rfind(|given| given.option == option)
    }

    pub fn has(&self, option: With) -> bool {
        self.last(option).is_some()
    }

    pub fn value(&self, option: With) -> Result<Value> {
        self.last(option).map(|given| given.value.clone()).ok_or_else(|| self.needs(option))
    }

    /// `None` unless the program gave it.
    pub fn optional(&self, option: With) -> Option<f64> {
        match self.last(option)?.value {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// What the program gave, or else the row's default.
    pub fn number(&self, option: With) -> Result<f64> {
        let default = || self.row.options.iter().find(|accepted| accepted.0 == option)?.1;
        self.optional(option).or_else(default).ok_or_else(|| self.needs(option))
    }

    pub fn count(&self, option: With) -> Result<usize> {
        Ok(self.number(option)?.round() as usize)
    }

    /// A number that must pass the `test` which `wanted` describes.
    pub fn checked(&self, option: With, wanted: &str, test: fn(f64) -> bool) -> Result<f64> {
        let number = self.number(option)?;
        if test(number) {
            return Ok(number);
        }
        let span = self.last(option).map_or(self.span, |given| given.span);
        Err(Diagnostic::error(
            span,
            format!("`{}` must be {wanted}", spelling_of(Tok::With(option))),
        ))
    }

    pub fn positive(&self, option: With) -> Result<f64> {
        self.checked(option, "more than 0", |number| number > 0.0)
    }

    /// From `with_diameter` or `with_radius`, or else the row's default diameter.
    pub fn radius(&self) -> Result<f64> {
        match self.optional(With::Radius).filter(|_| !self.has(With::Diameter)) {
            Some(radius) => Ok(radius),
            None => Ok(self.number(With::Diameter)? / 2.0),
        }
    }

    pub fn point(&self, option: With) -> Option<Vec3> {
        self.last(option)?.value.as_point()
    }

    pub fn numbered_point(&self, option: With, index: usize) -> Option<Vec3> {
        let is_wanted = |given: &&Given| given.option == option && given.index == index;
        self.given.iter().rfind(is_wanted)?.value.as_point()
    }

    /// Moves a shape's origin to the point that `anchor` gives, and turns it for `with_normal`.
    pub fn placement(&self, anchor: With) -> Transform {
        placement(self.point(anchor).unwrap_or(ORIGIN), self.point(With::Normal).unwrap_or(Y))
    }

    /// The last of these words that `with_type` was given.
    pub fn type_among(&self, words: &[&'static str]) -> Option<&'static str> {
        self.given.iter().rev().find_map(|given| match &given.value {
            Value::Text(text) => words.iter().copied().find(|word| *word == &text[..]),
            _ => None,
        })
    }

    /// Item `index`, which is rounded. If there is none, this warns.
    pub fn nth<'i, T>(&mut self, items: &'i [T], index: f64) -> Result<Option<&'i T>> {
        self.at_index(index, |position| items.get(position))
    }

    /// The same for items that `find` makes.
    pub fn at_index<T>(
        &mut self,
        index: f64,
        find: impl Fn(usize) -> Option<T>,
    ) -> Result<Option<T>> {
        let index = index.round();
        let found = if index < 0.0 { None } else { find(index as usize) };
        if found.is_none() {
            let holder = self.last_operand;
            self.warn(format!("`{}` finds no number {index} in this {holder}", self.row.name))?;
        }
        Ok(found)
    }

    /// Pays for so many paths of so many points each.
    pub fn hold_paths(&mut self, paths: usize, points: usize) -> Result<()> {
        self.caller.pay_memory(paths.saturating_mul(points.saturating_add(16)).saturating_mul(2))
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span, message)
    }

    pub fn warn(&mut self, message: impl Into<String>) -> Result<()> {
        self.has_warned = true;
        self.caller.warning(self.span, message.into())
    }

    fn needs(&self, option: With) -> Diagnostic {
        let subject = match self.row.gives {
            Some(made) if self.row.syntax == Syntax::Set => made.with_article(),
            _ => format!("`{}`", self.row.name),
        };
        self.error(format!("{subject} needs `{}`", spelling_of(Tok::With(option))))
    }
}
