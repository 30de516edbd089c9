//! Fits a value to the type of the variable, parameter or option that takes it.

use std::rc::Rc;

use super::Machine;
use super::errors::wrong_type;
use super::value::Value;
use crate::figure::Color;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::{Vec3, is_valid};
use crate::lang::ldf::syntax::{Kind, Tok, Type};
use crate::source::Result;

impl Machine<'_, '_> {
    /// `value`, which was read from token `start` on, as a `wanted`.
    #[inline]
    pub(super) fn convert(&mut self, value: Value, wanted: Type, start: usize) -> Result<Value> {
        if value.type_of() == wanted {
            return Ok(value);
        }
        self.hold(value.weight())?;
        converted(&value, wanted)
            .ok_or_else(|| wrong_type(self.span_from(start), &wanted.with_article(), &value))
    }

    /// An expression of the given kind, or an unknown value.
    pub(super) fn expression_of(&mut self, kind: Kind) -> Result<Value> {
        let start = self.at;
        let value = self.expression()?;
        self.convert(value, kind.into(), start)
    }

    /// What `read` gives, which must be a number.
    #[inline]
    pub(super) fn number_from(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<f64> {
        let start = self.at;
        match read(self)? {
            Value::Number(number) => Ok(number),
            Value::Unknown(_) => Ok(0.0),
            other => Err(wrong_type(self.span_from(start), "a numeric", &other)),
        }
    }

    #[inline]
    pub(super) fn number(&mut self) -> Result<f64> {
        self.number_from(Self::expression)
    }

    /// An unknown one is invalid.
    pub(super) fn point(&mut self) -> Result<Vec3> {
        Ok(self.expression_of(Kind::Point)?.as_point().unwrap_or_default())
    }

    /// An unknown one is false.
    pub(super) fn condition(&mut self) -> Result<bool> {
        let (start, value) = (self.at, self.expression()?);
        if self.peek() == Tok::Equals {
            return Err(self.unexpected("a comparison"));
        }
        Ok(self.convert(value, Kind::Boolean.into(), start)?.as_boolean().unwrap_or(false))
    }

    pub(super) fn text(&mut self) -> Result<Rc<str>> {
        match self.expression_of(Kind::String)? {
            Value::Text(text) => Ok(text),
            _ => Ok("".into()),
        }
    }
}

pub fn converted(value: &Value, wanted: Type) -> Option<Value> {
    let kind = wanted.kind;
    Some(match (value, kind) {
        _ if value.type_of() == wanted => value.clone(),
        (Value::Unknown(_), _) => Value::Unknown(wanted),
        (Value::Vector(_, items), _) if wanted.vector => Value::vector(
            kind,
            items.iter().map(|item| converted(item, kind.into())).collect::<Option<Vec<_>>>()?,
        ),
        _ if wanted.vector => Value::vector(kind, [converted(value, kind.into())?]),
        (Value::Number(x), Kind::Point) => Vec3::new(*x, 0.0, 0.0).into(),
        (Value::BoolPoint(_, point), Kind::Point) => Value::Point(*point),
        (Value::BoolPoint(within, _), Kind::Boolean) => Value::Boolean(*within),
        (Value::Point(point), Kind::BoolPoint) => Value::BoolPoint(is_valid(*point), *point),
        (Value::Point(point), Kind::Color) => Color::rgb(point.x, point.y, point.z).into(),
        (Value::Point(point) | Value::BoolPoint(_, point), Kind::Path) => {
            Path::straight(vec![*point]).into()
        }
        (Value::Flat(flat), Kind::Path) => Value::Path(flat.path.clone()),
        (Value::Path(_) | Value::Flat(_), Kind::Plane) => {
            value.as_plane().map_or(Value::Unknown(wanted), Value::from)
        }
        (Value::Path(path), _) if path.cyclic => {
            reformed(&Flat::polygon(Form::Polygon, path.points.clone()), kind)?.into()
        }
        (Value::Flat(flat), _) => reformed(flat, kind)?.into(),
        (Value::Solid(_), Kind::Polyhedron(_))
            if matches!(value.type_of().kind, Kind::Polyhedron(_)) =>
        {
            value.clone()
        }
        _ => return None,
    })
}

fn reformed(flat: &Flat, kind: Kind) -> Option<Flat> {
    let corners = if flat.is_polygonal() { flat.path.points.len() } else { 0 };
    let form = match (kind, corners) {
        (Kind::Ellipse, _) if flat.is_round() => Form::Ellipse,
        (Kind::Circle, _) if flat.is_circular() => Form::Circle,
        (Kind::Triangle, 3) => Form::Triangle,
        (Kind::Rectangle, 4) => Form::Rectangle,
        (Kind::Polygon, 1..) => Form::Polygon,
        (Kind::RegularPolygon, 3..) => Form::RegularPolygon,
        _ => return None,
    };
    Some(Flat { form, ..flat.clone() })
}
