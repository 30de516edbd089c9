//! Circles.

use super::{Heading, Line, Point, coincide, domain_error, is_zero, unit};
use crate::source::Result;

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub center: Point,
    pub radius: f64,
}

impl Circle {
    #[inline]
    pub fn new(center: Point, radius: f64) -> Result<Self> {
        if radius > 0.0 {
            Ok(Self { center, radius })
        } else {
            domain_error("the radius of a circle must be greater than 0")
        }
    }

    #[inline]
    pub fn point_at(self, degrees: f64) -> Point {
        self.center + unit(degrees) * self.radius
    }

    /// It runs anticlockwise.
    pub fn tangent(self, degrees: f64) -> Line {
        let outwards = Heading::at(degrees);
        Line::new(self.center + outwards.unit * self.radius, outwards.left())
    }

    pub fn contains(self, point: Point) -> bool {
        is_zero(self.center.distance_to(point) - self.radius)
    }

    pub fn equals(self, other: Self) -> bool {
        coincide(self.center, other.center) && is_zero(self.radius - other.radius)
    }
}
