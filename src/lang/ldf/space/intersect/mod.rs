//! Where lines, planes and shapes meet.
//!
//! Programs pick results by index, so their number and order are part of the language.

pub mod flats;
mod search;
pub mod solids;

use super::plane::{Line, Plane};
use super::{INVALID, TOUCHING, Vec3};

/// A point, and whether it lies on the bounded parts of both operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub within: bool,
    pub point: Vec3,
}

impl Hit {
    pub const MISS: Self = Self { within: false, point: INVALID };

    pub fn at(point: Vec3) -> Self {
        Self { within: true, point }
    }

    fn on(line: Line, point: Vec3) -> Self {
        Self { within: line.segment_holds(point), point }
    }
}

pub fn lines(first: Line, second: Line) -> Hit {
    let within = |point| first.segment_holds(point) && second.segment_holds(point);
    first.meet(second).map_or(Hit::MISS, |point| Hit { within: within(point), point })
}

pub fn line_and_plane(line: Line, plane: &Plane) -> Hit {
    plane.pierce(line).map_or(Hit::MISS, Hit::at)
}

/// The roots of a t² + 2 b t + c, the smaller first if `a` is positive. A tangent gives its root
/// twice.
fn roots(a: f64, b: f64, c: f64) -> Vec<f64> {
    const ROUNDING: f64 = 1e-9;
    let discriminant = b * b - a * c;
    if a.abs() < ROUNDING {
        Vec::from_iter((b.abs() > ROUNDING).then(|| -c / (2.0 * b)))
    } else if discriminant > -ROUNDING {
        let spread = discriminant.max(0.0).sqrt();
        vec![(-b - spread) / a, (-b + spread) / a]
    } else {
        Vec::new()
    }
}

/// Drops repeated points. Those come from corners that edges share, so only recent ones are
/// compared.
fn distinct(points: impl Iterator<Item = Vec3>) -> impl Iterator<Item = Vec3> {
    const RECENT: usize = 32;
    let mut seen: Vec<Vec3> = Vec::new();
    points.filter(move |&point| {
        let new = seen.iter().rev().take(RECENT).all(|&other| (other - point).length() > TOUCHING);
        seen.extend(new.then_some(point));
        new
    })
}
