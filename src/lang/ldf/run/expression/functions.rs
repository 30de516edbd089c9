//! What the prefix operators do with each type.

use std::f64::consts::TAU;

use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::solid::Body;
use crate::lang::ldf::space::{INVALID, NEGLIGIBLE, Vec3, is_valid, mean, sin_cos, snapped, unit};
use crate::lang::ldf::syntax::Function::{self, *};
use crate::lang::ldf::syntax::{Getter, Kind};
use crate::lang::ldf::value::{Value, single};
use crate::source::Result;

impl Machine<'_, '_> {
    /// The call was read from token `start` on.
    pub fn apply(&mut self, function: Function, operand: &Value, start: usize) -> Result<Value> {
        // The others look at only a little of a large operand, or pay for their result.
        if matches!(function, Normal | Plane | Center | InCircle | OutCircle | IsValid | IsInvalid)
            || matches!(operand, Value::Text(_))
        {
            self.spend(operand.weight())?;
        }
        match evaluate(function, operand) {
            Some(Value::Number(number))
                if !number.is_finite() && matches!(operand, Value::Number(_)) =>
            {
                self.warn(self.span_from(start), "this has no real value, and counts as 0")?;
                Ok(0.0.into())
            }
            Some(Value::Number(number)) => self.finite(number, start),
            Some(Value::Unknown(lacking)) if !operand.is_unknown() => {
                let message = format!(
                    "`{}` has no result for this {}",
                    self.word_at(start),
                    operand.type_of()
                );
                self.warn(self.span_from(start), message).map(|()| Value::Unknown(lacking))
            }
            Some(value) => self.hold(value.weight()).map(|()| value),
            None => Err(self.wrong_operand(operand, start)),
        }
    }

    /// An index that is out of range gives an unknown value.
    pub fn get(
        &mut self,
        getter: Getter,
        index: f64,
        shape: &Value,
        start: usize,
    ) -> Result<Value> {
        let position = if index.round() < 0.0 { usize::MAX } else { index.round() as usize };
        let found: Option<Value> = match (getter, shape) {
            (_, Value::Unknown(_)) => return Ok(Value::Unknown(Kind::Point.into())),
            (Getter::Point, Value::Path(_) | Value::Flat(_)) => shape
                .as_path()
                .and_then(|path| path.points.get(position))
                .map(|&point| point.into()),
            (Getter::Vertex, Value::Flat(flat)) => flat.vertex(position).map(Value::from),
            (Getter::Focus, Value::Flat(flat)) if !flat.is_polygonal() => {
                flat.focus(position == 1).filter(|_| position < 2).map(Value::from)
            }
            (Getter::Face, Value::Solid(solid)) => {
                solid.faces.get(position).cloned().map(Value::from)
            }
            _ => return Err(self.wrong_operand(shape, start)),
        };
        if found.is_none() {
            let message = format!(
                "`{}` finds no number {} in this {}",
                self.word_at(start),
                index.round(),
                shape.type_of()
            );
            self.warn(self.span_from(start), message)?;
        }
        Ok(found.unwrap_or(Value::Unknown(Kind::Point.into())))
    }
}

/// `None` for an operand of the wrong type.
fn evaluate(function: Function, operand: &Value) -> Option<Value> {
    match (function, operand) {
        (_, Value::Unknown(_)) => Some(of_unknown(function)),
        (_, Value::Number(number)) => of_number(function, *number),
        (Not, _) => Some((!operand.as_boolean()?).into()),
        (_, Value::Point(point) | Value::BoolPoint(_, point)) => of_point(function, *point),
        (Length | Size, Value::Text(text)) => Some(count(text.chars().count())),
        (Length | Size, Value::Vector(_, items)) => Some(count(items.len())),
        (Last, Value::Vector(kind, items)) => {
            Some(items.last().cloned().unwrap_or(Value::Unknown((*kind).into())))
        }
        (ColorPart(part), Value::Color(color)) => Some(color.to_rgb()[usize::from(part)].into()),
        (Inverse, Value::Transform(transform)) => {
            Some(or_unknown(transform.inverse(), Kind::Transform))
        }
        (Position, Value::Focus(focus)) => Some(focus.position.into()),
        (Direction, Value::Focus(focus)) => Some(focus.direction.into()),
        (Distance, Value::Focus(focus)) => Some(focus.distance.into()),
        (IsValid | IsInvalid, Value::Plane(_)) => Some((function == IsValid).into()),
        (Normal, Value::Plane(plane)) => Some(plane.normal.into()),
        (Length | Size, Value::Solid(solid)) => Some(count(solid.faces.len())),
        (Center, Value::Solid(solid)) => Some(solid.center().into()),
        (OutCuboid, Value::Solid(solid)) if solid.body == Body::Ellipsoid => {
            Some(solid.out_cuboid().into())
        }
        (_, Value::Flat(flat)) => {
            of_flat(function, flat).or_else(|| of_path(function, operand, &flat.path))
        }
        (_, Value::Path(path)) => of_path(function, operand, path),
        _ => None,
    }
}

fn of_unknown(function: Function) -> Value {
    match function {
        Not | IsInvalid => true.into(),
        IsValid | IsCycle | IsEven | IsOdd => false.into(),
        Length | Size | ColorPart(_) | Radius | Diameter | Circumference | Distance => 0.0.into(),
        Magnitude | Part(_) => f64::NAN.into(),
        _ => Value::Unknown(Kind::Point.into()),
    }
}

fn of_number(function: Function, number: f64) -> Option<Value> {
    // Rounding may have put a number just outside the function's domain.
    let within = |low: f64, high: f64| {
        let nearest = number.clamp(low, high);
        if (nearest - number).abs() < NEGLIGIBLE { nearest } else { number }
    };
    let is_even = || (single(number) + 0.5).floor() % 2.0 == 0.0;
    Some(Value::Number(match function {
        Sqrt => within(0.0, f64::MAX).sqrt(),
        Sin => sin_cos(number).0,
        Cos => sin_cos(number).1,
        Tan => sin_cos(number).0 / sin_cos(number).1,
        ArcSin => within(-1.0, 1.0).asin().to_degrees(),
        ArcCos => within(-1.0, 1.0).acos().to_degrees(),
        ArcTan => number.atan().to_degrees(),
        Floor => single(number).floor(),
        Ceiling => single(number).ceil(),
        Round => single(number).round(),
        Magnitude | Length => number.abs(),
        IsEven => return Some(is_even().into()),
        IsOdd => return Some((!is_even()).into()),
        _ => return None,
    }))
}

fn of_point(function: Function, point: Vec3) -> Option<Value> {
    Some(match function {
        Part(axis) => snapped(point.to_array()[axis as usize]).into(),
        Magnitude | Length => point.length().into(),
        UnitVector => unit(point).into(),
        IsValid => is_valid(point).into(),
        IsInvalid => (!is_valid(point)).into(),
        _ => return None,
    })
}

fn of_path(function: Function, operand: &Value, path: &Path) -> Option<Value> {
    Some(match function {
        Length | Size => count(path.points.len()),
        IsCycle => path.cyclic.into(),
        IsValid | IsInvalid => {
            let valid = !path.points.is_empty() && path.points.iter().copied().all(is_valid);
            (valid == (function == IsValid)).into()
        }
        Reverse => path.reversed().into(),
        LastPoint => or_unknown(path.points.last().copied(), Kind::Point),
        Normal => operand.as_plane().map_or(INVALID, |plane| plane.normal).into(),
        Plane => or_unknown(operand.as_plane(), Kind::Plane),
        Center => mean(&path.points).into(),
        _ => return None,
    })
}

fn of_flat(function: Function, flat: &Flat) -> Option<Value> {
    let has_radius = matches!(flat.form, Form::Circle | Form::RegularPolygon);
    let has_circles = matches!(flat.form, Form::RegularPolygon | Form::Rectangle);
    let arc = |parts: usize| flat.path.part(0, flat.path.points.len() / parts).into();
    Some(match function {
        Center => flat.center().into(),
        Radius if has_radius => flat.radius().into(),
        Diameter if has_radius => (2.0 * flat.radius()).into(),
        Circumference if flat.form == Form::Circle => (TAU * flat.radius()).into(),
        OutRectangle if flat.is_round() => flat.out_rectangle().into(),
        InCircle if has_circles => or_unknown(flat.in_circle(), Kind::Circle),
        OutCircle if has_circles => or_unknown(flat.concentric_circle(flat.radius()), Kind::Circle),
        Half if flat.is_round() => arc(2),
        Quarter if flat.is_round() => arc(4),
        Standardize if !flat.is_polygonal() => or_unknown(flat.standardization(), Kind::Transform),
        _ => return None,
    })
}

fn count(items: usize) -> Value {
    Value::Number(items as f64)
}

fn or_unknown(result: Option<impl Into<Value>>, kind: Kind) -> Value {
    result.map_or(Value::Unknown(kind.into()), Into::into)
}
