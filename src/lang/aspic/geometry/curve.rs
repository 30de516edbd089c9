//! Cubic curves, whose control points are given relative to the chord.

use lyon_geom::CubicBezierSegment;

use super::{angle_of, cut_vector};
use crate::figure::vector::left_of;
use crate::figure::{Point, Vector};

/// A curve's ends and control points.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub CubicBezierSegment<f64>);

/// What moves the control points from their default places.
#[derive(Clone, Copy, Debug)]
pub struct Steering {
    /// For each: further along the chord from its own end, and further out from the chord.
    pub shifts: [Vector; 2],
    pub is_clockwise: bool,
    /// Whether the second lies on the other side of the chord.
    pub is_wavy: bool,
}

impl Curve {
    /// `None` if the ends coincide, which leaves no chord to measure from.
    pub fn new(from: Point, to: Point, steering: Steering) -> Option<Self> {
        let chord = to - from;
        let along = chord.try_normalize()?;
        // A chord that slopes and runs leftward has always bulged to the other side.
        let is_mirrored = steering.is_clockwise != (chord.x < 0.0 && chord.y != 0.0);
        let out = if is_mirrored { left_of(along) } else { -left_of(along) };
        let second_out = if steering.is_wavy { -out } else { out };
        let [first, second] =
            steering.shifts.map(|shift| shift + Vector::splat(chord.length() / 4.0));
        let ctrl1 = from + cut_vector(along * first.x + out * first.y);
        let ctrl2 = to + cut_vector(second_out * second.y - along * second.x);
        Some(Self(CubicBezierSegment { from, ctrl1, ctrl2, to }))
    }

    pub fn start(&self) -> Point {
        self.0.from
    }

    pub fn end(&self) -> Point {
        self.0.to
    }

    /// The point at a parameter from 0 to 1.
    pub fn at(&self, parameter: f64) -> Point {
        self.start() + cut_vector(self.0.sample(parameter) - self.start())
    }

    /// The angle at which it arrives.
    pub fn last_heading(&self) -> f64 {
        angle_of(self.0.to - self.0.ctrl2)
    }
}
