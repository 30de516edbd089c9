//! The conversions between types that assignments and arguments allow.

use super::Value;
use crate::lang::ldf::color::{Color, Model};
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::{Vec3, is_valid};
use crate::lang::ldf::syntax::{Kind, Type};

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
        (Value::Point(point), Kind::Color) => Color::new(Model::Rgb, &point.to_array()).into(),
        (Value::Number(level), Kind::Color) => Color::new(Model::Gray, &[*level]).into(),
        (Value::Point(point) | Value::BoolPoint(_, point), Kind::Path) => {
            Path::straight(vec![*point]).into()
        }
        (Value::Flat(flat), Kind::Path) => Value::Path(flat.path.clone()),
        (Value::Path(_) | Value::Flat(_), Kind::Plane) => {
            value.as_plane().map_or(Value::Unknown(wanted), Value::from)
        }
        (Value::Path(path), _) if path.cyclic => {
            reformed(&Flat::polygon(Form::Polygon, path.points.to_vec()), kind)?.into()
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
