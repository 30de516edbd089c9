//! Plane geometry in a script's own units, with angles in degrees.
//!
//! Nothing here knows of source text: a construction that has no answer gives an error without a
//! place, and the machine points it at the call.

mod circle;
mod conic;
pub mod intersect;
mod line;
pub mod motion;
pub mod polygon;
mod set;
pub mod triangle;

pub use circle::Circle;
pub use conic::{Conic, ConicKind};
pub use line::{Heading, Line, Segment};
pub use set::{Set, index_into};

pub use crate::figure::vector::{left_of, turned, unit};
pub use crate::figure::{Point, Vector};
use crate::source::{Diagnostic, Result, Span};

/// Numbers closer than this are equal.
pub const TOLERANCE: f64 = 1e-12;

#[inline]
pub fn is_zero(number: f64) -> bool {
    number.abs() < TOLERANCE
}

pub fn coincide(first: Point, second: Point) -> bool {
    is_null(second - first)
}

#[inline]
pub fn is_null(vector: Vector) -> bool {
    is_zero(vector.x) && is_zero(vector.y)
}

/// How far apart two curves may be and still touch, given the sizes that went into the sum.
#[inline]
fn slack(place: Point, size: f64) -> f64 {
    TOLERANCE * (1.0 + place.x.abs() + place.y.abs() + size)
}

pub fn polar_angle(vector: Vector) -> f64 {
    vector.y.atan2(vector.x).to_degrees()
}

/// The same angle in (-180, 180].
#[inline]
pub fn principal(degrees: f64) -> f64 {
    if degrees > 180.0 || degrees <= -180.0 {
        180.0 - (180.0 - degrees).rem_euclid(360.0)
    } else {
        degrees
    }
}

/// The turn from `from` to `to`, in [-180, 180).
pub fn signed_angle(from: Vector, to: Vector) -> Result<f64> {
    if from == Vector::zero() || to == Vector::zero() {
        return domain_error("a null vector makes no angle");
    }
    let angle = from.cross(to).atan2(from.dot(to)).to_degrees();
    Ok(if is_zero(angle - 180.0) { -180.0 } else { angle })
}

/// The error of a construction that has no answer.
#[cold]
pub fn domain_error<T>(why: impl Into<String>) -> Result<T> {
    Err(Diagnostic::error(Span::default(), why))
}
