//! Evaluates primaries: literals, variables, brackets and the prefix operators.

use smallvec::SmallVec;

use crate::lang::ldf::color::{Color, Model};
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::plane::Line;
use crate::lang::ldf::space::transform::alignment;
use crate::lang::ldf::space::{ORIGIN, Vec3};
use crate::lang::ldf::syntax::{Kind, Operator, SpecialForm, Tok, Type, With};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::decimal;
use crate::source::Result;

pub type List = SmallVec<[Value; 3]>;

impl Machine<'_, '_> {
    #[inline]
    pub fn primary(&mut self) -> Result<Value> {
        let start = self.at;
        let value = match self.peek() {
            Tok::Word(_) => self.variable()?,
            Tok::Number(number) => self.literal(number)?,
            _ => self.nested(Self::compound)?,
        };
        match value {
            Value::Number(fraction) if self.eat(Tok::OpenBracket) => {
                self.mediation(fraction, start)
            }
            _ => Ok(value),
        }
    }

    /// A number, or a fraction of two.
    #[inline]
    fn literal(&mut self, number: f64) -> Result<Value> {
        let start = self.at;
        self.advance();
        if let Tok::Operator(Operator::Over) = self.peek()
            && let Tok::Number(denominator) = self.peek_ahead(1)
        {
            self.advance();
            self.advance();
            return self.operate(Operator::Over, &number.into(), &denominator.into(), start);
        }
        self.finite(number, start)
    }

    fn compound(&mut self) -> Result<Value> {
        let start = self.at;
        let tok = self.peek();
        match tok {
            Tok::OpenParen => {
                let list = self.list()?;
                return self.tuple(list, start);
            }
            Tok::Text(_) | Tok::Boolean(_) | Tok::Operator(Operator::Plus | Operator::Minus) => {}
            Tok::Prefix(_) | Tok::Form(_) | Tok::Is(_) => {}
            _ => return Err(self.unexpected("a value")),
        }
        self.advance();
        match tok {
            Tok::Text(index) => Ok(Value::Text(self.symbols.strings[index as usize].clone())),
            Tok::Boolean(truth) => Ok(truth.into()),
            Tok::Prefix(id) => self.call_prefix(id, start),
            Tok::Form(form) => self.form(form, start),
            Tok::Is(asked) => self.type_test(asked).map(Value::from),
            Tok::Operator(Operator::Minus) => {
                let operand = self.primary()?;
                self.negate(operand, start)
            }
            _ => self.primary(),
        }
    }

    fn negate(&self, operand: Value, start: usize) -> Result<Value> {
        match (&operand, operand.as_point()) {
            (Value::Number(number), _) => Ok((0.0 - number).into()),
            (Value::Unknown(_), _) => Ok(operand),
            (_, Some(point)) => Ok((-point).into()),
            _ => Err(self.wrong_type(start, "a numeric or a point after `-`", &operand)),
        }
    }

    /// Expressions in round brackets.
    pub fn list(&mut self) -> Result<List> {
        let mut list = List::new();
        self.expect(Tok::OpenParen)?;
        self.each_item(|machine| machine.expression().map(|item| list.push(item)))?;
        self.expect(Tok::CloseParen)?;
        Ok(list)
    }

    pub fn tuple(&mut self, mut list: List, start: usize) -> Result<Value> {
        use Value::Number;
        let polygon = |form| {
            let corners = list.iter().map(Value::as_point).collect::<Option<_>>()?;
            Some(Flat::polygon(form, corners).into())
        };
        let value = match list[..] {
            [_] => list.pop(),
            [Number(x), Number(y)] => Some(Vec3::new(x, y, 0.0).into()),
            [Number(x), Number(y), Number(z)] => Some(Vec3::new(x, y, z).into()),
            [Number(c), Number(m), Number(y), Number(k)] => {
                Some(Color::new(Model::Cmyk, &[c, m, y, k]).into())
            }
            [Value::Boolean(within), ref point] => {
                point.as_point().map(|at| Value::BoolPoint(within, at))
            }
            _ if list.iter().any(Value::is_unknown) => Some(Value::Unknown(Kind::Point.into())),
            [_, _, _] => polygon(Form::Triangle),
            [_, _, _, _] => polygon(Form::Rectangle),
            _ => None,
        };
        value.ok_or_else(|| {
            self.error_from(start, "these values do not make a point or a shape").hint(
                "brackets hold two to four numbers, three or four points, or a boolean and a point",
            )
        })
    }

    /// The rest of `t[a, b]`.
    fn mediation(&mut self, fraction: f64, start: usize) -> Result<Value> {
        let from = self.nested(Self::expression)?;
        self.expect(Tok::Comma)?;
        let to = self.nested(Self::expression)?;
        self.expect(Tok::CloseBracket)?;
        self.mediate(&from, &to, fraction, start)
    }

    fn mediate(&mut self, from: &Value, to: &Value, fraction: f64, start: usize) -> Result<Value> {
        // A colour has no negative parts, so it cannot hold the difference of two.
        if let (Value::Color(from), Value::Color(to)) = (from, to) {
            return Ok(from.color.mix(&to.color, fraction).into());
        }
        let way = self.operate(Operator::Minus, to, from, start)?;
        let part = self.operate(Operator::Times, &way, &fraction.into(), start)?;
        self.operate(Operator::Plus, from, &part, start)
    }

    fn type_test(&mut self, asked: Type) -> Result<bool> {
        let (declared, value) = match self.variable_in_question()? {
            Some(name) => (self.variables.declared_type(&name), self.variables.get(&name)),
            None => (None, Some(self.primary()?)),
        };
        let held = value.map_or(Type::NUMERIC, |value| value.type_of());
        let declared = declared.unwrap_or(held);
        let any_polyhedron = Type { kind: Kind::Polyhedron(None), ..declared };
        let is_polyhedron = matches!(declared.kind, Kind::Polyhedron(_));
        Ok(asked == declared || (is_polyhedron && [any_polyhedron, held].contains(&asked)))
    }

    fn form(&mut self, form: SpecialForm, start: usize) -> Result<Value> {
        match form {
            SpecialForm::Not => match self.truth_operand(Self::primary)? {
                Value::Unknown(_) => Ok(true.into()),
                operand => match operand.as_boolean() {
                    Some(truth) => Ok((!truth).into()),
                    None => Err(self.wrong_operand(&operand, start)),
                },
            },
            SpecialForm::Decimal => Ok(decimal(self.number_from(Self::tertiary)?).into()),
            SpecialForm::IsKnown | SpecialForm::IsUnknown => {
                let value = match self.variable_in_question()? {
                    Some(name) => self.variables.get(&name),
                    None => Some(self.primary()?),
                };
                let is_known = value.is_some_and(|value| !value.is_unknown());
                Ok((is_known == (form == SpecialForm::IsKnown)).into())
            }
            SpecialForm::Max | SpecialForm::Min => {
                let pick = if form == SpecialForm::Max { f64::max } else { f64::min };
                let list = self.list()?;
                let numbers = self.numbers(&list, 1..=usize::MAX, start + 1)?;
                Ok(numbers.into_iter().reduce(pick).unwrap_or_default().into())
            }
            SpecialForm::Mediate => match &self.list()?[..] {
                [from, to] => self.mediate(from, to, 0.5, start),
                [from, to, Value::Number(fraction)] => self.mediate(from, to, *fraction, start),
                _ => {
                    Err(self.error_from(start, "`mediate` takes two points, and perhaps a number"))
                }
            },
            SpecialForm::Subpath => self.subpath(start),
            SpecialForm::Align => self.align(),
        }
    }

    fn align(&mut self) -> Result<Value> {
        let path = self.expression_of(Kind::Path)?;
        self.expect(Tok::With(With::Axis))?;
        let Tok::Axis(axis) = self.peek() else {
            return Err(self.unexpected("`x_axis`, `y_axis` or `z_axis`"));
        };
        self.advance();
        // A lone point stands for the line to it from the origin.
        let line = path.as_path().and_then(|path| match path.points[..] {
            [to] => Some(Line { from: ORIGIN, to }),
            _ => Line::along(path),
        });
        Ok(line.map_or(Value::Unknown(Kind::Transform.into()), |line| {
            alignment(line.from, line.to, axis).into()
        }))
    }

    /// The items of a list that was read from token `start` on, which must be so many numbers.
    pub fn numbers(
        &self,
        list: &[Value],
        count: std::ops::RangeInclusive<usize>,
        start: usize,
    ) -> Result<SmallVec<[f64; 6]>> {
        if !count.contains(&list.len()) {
            let bound = if count.start() == count.end() { "" } else { "at most " };
            let message = format!("expected {bound}{} numbers, found {}", count.end(), list.len());
            return Err(self.error_from(start, message));
        }
        let number = |item: &Value| match item {
            Value::Number(number) => Ok(*number),
            Value::Unknown(_) => Ok(0.0),
            other => Err(self.wrong_type(start, "a numeric", other)),
        };
        list.iter().map(number).collect()
    }
}
