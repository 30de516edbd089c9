//! What the binary operators do with each pair of types.

use std::cmp::Ordering;
use std::ops::{Div, Mul};

use crate::lang::ldf::color::Color;
use crate::lang::ldf::run::machine::Machine;
use crate::lang::ldf::run::machine::errors::wrong_operands;
use crate::lang::ldf::space::{SAME_POINT, Vec3, is_same_point, is_valid};
use crate::lang::ldf::syntax::Operator::{self, *};
use crate::lang::ldf::value::{Value, single};
use crate::source::Result;

/// What a measurement of an invalid point gives. Anything placed by it is too far out to be drawn.
const INVALID_NUMBER: f64 = f32::MAX as f64;

impl Machine<'_, '_> {
    /// The operation was read from token `start` on.
    #[inline]
    pub fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
        start: usize,
    ) -> Result<Value> {
        let simple = match (left, right) {
            (Value::Number(left), Value::Number(right)) => on_numbers(operator, *left, *right),
            (Value::Point(left), Value::Point(right)) => on_points(operator, *left, *right),
            _ => None,
        };
        match simple {
            Some(Value::Number(number)) => self.finite(number, start),
            Some(value) => Ok(value),
            None => self.operate_generally(operator, left, right, start),
        }
    }

    fn operate_generally(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
        start: usize,
    ) -> Result<Value> {
        let result = match (operator, left, right) {
            (Times, Value::Number(_), Value::Unknown(_)) => Some(right.clone()),
            (_, Value::Unknown(_), _) | (_, _, Value::Unknown(_)) => {
                Some(on_unknown(operator, left, right))
            }
            (Over | Mod, Value::Number(_) | Value::Point(_), Value::Number(0.0)) => {
                self.warn(self.span_from(start), "division by zero; the result counts as 0")?;
                return self.operate(Times, left, right, start);
            }
            (Leg, Value::Number(_), Value::Number(_)) => {
                self.warn(self.span_from(start), "this has no real value, and counts as 0")?;
                Some(0.0.into())
            }
            (Times, _, Value::Transform(transform)) => {
                return self.transform(left, transform, start);
            }
            (Times, Value::Number(_), Value::Point(_) | Value::BoolPoint(..) | Value::Color(_)) => {
                on_mixed(Times, right, left)
            }
            _ => {
                // A comparison ends with the shorter operand.
                self.spend(left.weight().min(right.weight()))?;
                on_mixed(operator, left, right)
            }
        };
        match result {
            Some(Value::Number(number)) => self.finite(number, start),
            Some(value) => Ok(value),
            None => Err(wrong_operands(self.span_from(start), operator, left, right)),
        }
    }

    /// Keeps infinity and NaN out of numerics.
    #[inline]
    pub fn finite(&mut self, number: f64, start: usize) -> Result<Value> {
        if number.is_finite() { Ok(number.into()) } else { self.not_finite(number, start) }
    }

    #[cold]
    fn not_finite(&mut self, number: f64, start: usize) -> Result<Value> {
        if number.is_infinite() {
            return Err(self.error_from(start, "this number is too large"));
        }
        self.warn(self.span_from(start), "this measures an invalid point")?;
        Ok(INVALID_NUMBER.into())
    }
}

/// The result when an operand is unknown. A warning was given when its variable was read.
fn on_unknown(operator: Operator, left: &Value, right: &Value) -> Value {
    match operator {
        And | Nand | Or | Nor | Xor => {
            let [left, right] = [left, right].map(|side| side.as_boolean().unwrap_or(false));
            on_booleans(operator, left, right).unwrap_or(false).into()
        }
        _ => match holds(operator, None) {
            Some(truth) => truth.into(),
            None => Value::Unknown(left.type_of()),
        },
    }
}

#[inline]
fn on_numbers(operator: Operator, left: f64, right: f64) -> Option<Value> {
    Some(Value::Number(match operator {
        Plus => left + right,
        Minus => left - right,
        Times => left * right,
        Over if right != 0.0 => left / right,
        Mod if right != 0.0 => left % right,
        Hypotenuse => left.hypot(right),
        Leg if single(left.abs()) >= single(right.abs()) => {
            ((left - right) * (left + right)).max(0.0).sqrt()
        }
        _ => return holds(operator, single(left).partial_cmp(&single(right))).map(Value::from),
    }))
}

#[inline]
fn on_points(operator: Operator, left: Vec3, right: Vec3) -> Option<Value> {
    Some(match operator {
        Plus => (left + right).into(),
        Minus => (left - right).into(),
        Equal | Unequal => (same_point(left, right) == (operator == Equal)).into(),
        _ => holds(operator, single(left.length()).partial_cmp(&single(right.length())))?.into(),
    })
}

/// Invalid points are all equal.
fn same_point(left: Vec3, right: Vec3) -> bool {
    is_same_point(left, right) || !(is_valid(left) || is_valid(right))
}

fn on_colors(operator: Operator, left: &Color, right: &Color) -> Option<Value> {
    let length = |color: &Color| single(color.parts().iter().map(|part| part * part).sum());
    let is_close = |(left, right): (&f64, &f64)| (left - right).abs() <= SAME_POINT;
    Some(match operator {
        Plus => left.combine(right, |left, right| left + right).into(),
        Minus => left.combine(right, |left, right| left - right).into(),
        Equal | Unequal => {
            let same =
                left.model == right.model && left.parts().iter().zip(right.parts()).all(is_close);
            (same == (operator == Equal)).into()
        }
        _ => holds(operator, length(left).partial_cmp(&length(right)))?.into(),
    })
}

fn on_booleans(operator: Operator, left: bool, right: bool) -> Option<bool> {
    match operator {
        And => Some(left && right),
        Or => Some(left || right),
        Nand => Some(!(left && right)),
        Nor => Some(!(left || right)),
        Xor | Unequal => Some(left != right),
        Equal => Some(left == right),
        _ => None,
    }
}

fn on_mixed(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let equality = |same: bool| {
        matches!(operator, Equal | Unequal).then(|| Value::from(same == (operator == Equal)))
    };
    match (left, right, left.as_point()) {
        (_, &Value::Number(factor), Some(point)) => {
            scaled(operator, point, factor).map(Value::from)
        }
        (_, Value::Point(other) | Value::BoolPoint(_, other), Some(point))
            if !matches!(operator, And | Or) =>
        {
            on_points(operator, point, *other)
        }
        (Value::Color(named), &Value::Number(factor), _) => {
            let factor = scaled(operator, 1.0, factor)?;
            Some(named.color.map(|part| part * factor).into())
        }
        (Value::Color(left), Value::Color(right), _) => {
            on_colors(operator, &left.color, &right.color)
        }
        (Value::Text(left), Value::Text(right), _) => {
            holds(operator, Some(left[..].cmp(right))).map(Value::from)
        }
        (Value::Transform(left), Value::Transform(right), _) => {
            equality(left.approx_eq_eps(right, &SAME_POINT))
        }
        (Value::Path(_) | Value::Flat(_), ..) => {
            let (left, right) = (left.as_path()?, right.as_path()?);
            let pairs = || left.points.iter().zip(right.points.iter());
            let alike = left.cyclic == right.cyclic && left.points.len() == right.points.len();
            equality(alike && pairs().all(|(&left, &right)| same_point(left, right)))
        }
        _ => on_booleans(operator, left.as_boolean()?, right.as_boolean()?).map(Value::from),
    }
}

fn scaled<T: Mul<f64, Output = T> + Div<f64, Output = T>>(
    operator: Operator,
    vector: T,
    factor: f64,
) -> Option<T> {
    match operator {
        Times => Some(vector * factor),
        Over if factor != 0.0 => Some(vector / factor),
        _ => None,
    }
}

/// Whether the comparison is true of operands in this order. `None` for any other operator.
#[inline]
fn holds(operator: Operator, order: Option<Ordering>) -> Option<bool> {
    let test = match operator {
        Equal => Ordering::is_eq,
        Unequal => return Some(order != Some(Ordering::Equal)),
        Less => Ordering::is_lt,
        AtMost => Ordering::is_le,
        Greater => Ordering::is_gt,
        AtLeast => Ordering::is_ge,
        _ => return None,
    };
    Some(order.is_some_and(test))
}
