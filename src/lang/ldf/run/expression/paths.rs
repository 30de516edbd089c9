//! Evaluates path expressions: points and paths with connectors between them.

use std::rc::Rc;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::space::path::{Connector, End, Heading, Join, Path, Tension};
use crate::lang::ldf::syntax::{Kind, Operator, Tok};
use crate::lang::ldf::value::Value;
use crate::source::Result;

/// The range in which MetaPost takes a tension; it is also the largest curl.
const MIN_TENSION: f64 = 0.75;
const MAX_TENSION: f64 = 4095.0;

impl Machine<'_, '_> {
    /// Whether the next token joins `left` into a path.
    pub fn continues_path(&self, left: &Value) -> bool {
        match self.peek() {
            Tok::Connector(_) => true,
            Tok::OpenBrace | Tok::Operator(Operator::Concatenate) => {
                left.as_path().is_some() || left.as_point().is_some()
            }
            _ => false,
        }
    }

    /// The rest of a path whose `first` operand was read from token `start` on.
    pub fn path_from(&mut self, first: Value, start: usize) -> Result<Value> {
        const DEFAULT_POINTS: usize = 4;
        let mut path = Path::straight(Vec::with_capacity(DEFAULT_POINTS));
        let mut old = None;
        self.add_operand(&mut path, first, &mut old, start)?;
        while !path.cyclic
            && let Some(join) = self.join(&mut path)?
        {
            path.end_with(join);
            let operand_start = self.at;
            if self.eat(Tok::Cycle) {
                path.cyclic = true;
            } else {
                let operand = self.tertiary()?;
                self.add_operand(&mut path, operand, &mut old, operand_start)?;
            }
        }
        self.hold(path.weight())?;
        let Some((mut whole, at)) = old else {
            return Ok(path.into());
        };
        self.release_old_value();
        self.unshare(&mut whole, Path::weight)?.grow_into(&path, at);
        Ok(Value::Path(whole))
    }

    /// Of the path that this statement replaces, only the last piece is copied. The path itself
    /// goes into `old`, with the place of that piece, and later grows into the result.
    #[inline]
    fn add_operand(
        &mut self,
        path: &mut Path,
        operand: Value,
        old: &mut Option<(Rc<Path>, usize)>,
        start: usize,
    ) -> Result<()> {
        match operand {
            Value::Path(own) if old.is_none() && own.points.len() > 1 && self.is_old_path(&own) => {
                let at = path.points.len();
                let last = own.points.len() - 1;
                path.append(&own.part(last - 1, last));
                *old = Some((own, at));
                Ok(())
            }
            _ => self.extend(path, &operand, start),
        }
    }

    /// An unknown operand adds nothing.
    #[inline]
    pub fn extend(&mut self, path: &mut Path, operand: &Value, start: usize) -> Result<()> {
        match (operand, operand.as_path()) {
            (Value::Point(point) | Value::BoolPoint(_, point), _) => path.points.push(*point),
            (_, Some(tail)) => {
                self.hold(tail.weight())?;
                path.append(tail);
            }
            (Value::Unknown(_), _) => {}
            _ => {
                let error = self.wrong_type(start, "a point or a path", operand);
                let is_literal = matches!(self.code[start].tok, Tok::Number(_));
                return Err(if is_literal {
                    error.hint("a point goes in round brackets, as in `(1, 2)`")
                } else {
                    error
                });
            }
        }
        Ok(())
    }

    /// A connector with its headings and tensions. A heading with none after it ends the `path`.
    fn join(&mut self, path: &mut Path) -> Result<Option<Join>> {
        let leaving = self.heading()?;
        let connector = match self.peek() {
            Tok::Connector(connector) => connector,
            Tok::Operator(Operator::Concatenate) => Connector::Straight,
            _ => {
                arrive_with(path, leaving);
                return Ok(None);
            }
        };
        self.advance();
        let is_curved = connector == Connector::Curved;
        if is_curved && self.eat_path_word("controls") {
            arrive_with(path, leaving);
            let ends = self
                .controls()?
                .map(|at| End { heading: Some(Heading::Control(at)), tension: None });
            return Ok(Some(Join { connector, ends: Some(ends.into()) }));
        }
        let has_tensions = is_curved && self.eat_path_word("tension");
        let [first, second] = if has_tensions { self.tensions()?.map(Some) } else { [None; 2] };
        let arriving = self.heading()?;
        let shaped = leaving.is_some() || arriving.is_some() || has_tensions;
        let ends = || {
            [End { heading: leaving, tension: first }, End { heading: arriving, tension: second }]
        };
        Ok(Some(Join { connector, ends: shaped.then(|| ends().into()) }))
    }

    /// `{point}`, which is a direction in space; or `{dir a}`, `{x, y}` or `{curl c}`, on the page.
    #[inline]
    fn heading(&mut self) -> Result<Option<Heading>> {
        if !self.eat(Tok::OpenBrace) {
            return Ok(None);
        }
        let heading = self.nested(|machine| {
            if machine.eat_word("dir") {
                return Ok(Heading::Direction(machine.number()?));
            } else if machine.eat_word("curl") {
                return Ok(Heading::Curl(machine.number()?.clamp(0.0, MAX_TENSION)));
            }
            let toward = machine.point()?;
            if !machine.eat(Tok::Comma) {
                return Ok(Heading::Toward(toward));
            }
            let degrees = machine.number()?.atan2(toward.x).to_degrees();
            Ok(Heading::Direction(if degrees.is_nan() { 0.0 } else { degrees }))
        })?;
        self.expect(Tok::CloseBrace)?;
        Ok(Some(heading))
    }

    /// Passes `tension` or `controls` after a `..`, unless the program has a point of that name.
    fn eat_path_word(&mut self, wanted: &str) -> bool {
        let Tok::Word(word) = self.peek() else {
            return false;
        };
        if self.symbols.name(word) != wanted {
            return false;
        }
        let next = self.code[self.at + 1];
        let starts_operand = matches!(next.tok, Tok::OpenParen)
            || next.spaced
                && matches!(
                    next.tok,
                    Tok::Number(_) | Tok::Word(_) | Tok::Prefix(_) | Tok::Form(_)
                );
        (starts_operand || !self.variables.is_used(word)) && self.eat(Tok::Word(word))
    }

    /// What follows `controls` in `.. controls a and b ..`. One point serves for both.
    fn controls(&mut self) -> Result<[Vec3; 2]> {
        let first = self.control_point()?;
        let second =
            if self.eat(Tok::Operator(Operator::And)) { self.control_point()? } else { first };
        self.expect(Tok::Connector(Connector::Curved))?;
        Ok([first, second])
    }

    fn control_point(&mut self) -> Result<Vec3> {
        let start = self.at;
        // A bool_point would take the `and` for an operator, so a lone variable is read apart.
        let is_lone =
            self.variable_in_question()?.is_some() && self.peek() == Tok::Operator(Operator::And);
        self.at = start;
        let value = self.nested(if is_lone { Self::primary } else { Self::tertiary })?;
        value.as_point().ok_or_else(|| self.wrong_type(start, "a point", &value))
    }

    /// What follows `tension` in `.. tension a and b ..`.
    fn tensions(&mut self) -> Result<[Tension; 2]> {
        let first = self.tension()?;
        let second = if self.eat(Tok::Operator(Operator::And)) { self.tension()? } else { first };
        self.expect(Tok::Connector(Connector::Curved))?;
        Ok([first, second])
    }

    fn tension(&mut self) -> Result<Tension> {
        let at_least = self.eat_word("atleast") || self.eat_word("at_least");
        let start = self.at;
        let amount = self.number_from(Self::primary)?;
        if amount < MIN_TENSION {
            return Err(self.error_from(start, "a tension must be at least 0.75"));
        }
        Ok(Tension { amount: amount.min(MAX_TENSION), at_least })
    }

    /// `subpath (i, j) of q`, after its keyword. Indices beyond the path stand for its ends.
    pub fn subpath(&mut self, start: usize) -> Result<Value> {
        let list = self.list()?;
        let range = self.numbers(&list, 2..=2, start + 1)?;
        self.expect(Tok::Of)?;
        let whole = self.primary()?;
        let path = match whole.as_path() {
            Some(path) if !path.points.is_empty() => path,
            Some(_) => return Ok(whole),
            None if whole.is_unknown() => return Ok(Value::Unknown(Kind::Path.into())),
            None => return Err(self.wrong_operand(&whole, start)),
        };
        let [first, last] = [range[0], range[1]].map(|index| index.round() as usize);
        let end = path.points.len() - 1;
        let mut part = path.part(first.min(end), last.min(end));
        if path.cyclic && first <= end && last > end {
            // A closed path goes on round to its start.
            part.end_with(path.join(end).clone());
            part.append(&path.part(0, (last - end - 1).min(end)));
        }
        self.hold(part.weight())?;
        Ok(part.into())
    }
}

/// Gives `path` this heading at its last point, unless a control point has settled that.
fn arrive_with(path: &mut Path, heading: Option<Heading>) {
    if heading.is_some()
        && let Some(last) = path.joins.last_mut().filter(|last| last.controls().is_none())
    {
        let [start, end] = last.ends();
        last.ends = Some(Rc::new([start, End { heading, ..end }]));
    }
}
