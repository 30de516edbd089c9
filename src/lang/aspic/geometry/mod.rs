//! Where items lie. Lengths are in thousandths of a point, and angles in degrees.
//!
//! Aspic works in whole thousandths and cuts each result toward zero. Pictures depend on that
//! wherever two values are compared, as when a line counts as horizontal, so we cut them too.

mod arc;
mod closed;
mod curve;

pub use arc::{Arc, Bend};
pub use closed::{Closed, Compass};
pub use curve::{Curve, Steering};

use crate::figure::{Point, Vector};

/// One point, or the number 1.
pub const ONE: f64 = 1000.0;

/// Drops the fraction. A value too large to draw stays too large.
#[inline]
pub fn cut(value: f64) -> f64 {
    value as i64 as f64
}

#[inline]
pub fn cut_vector(vector: Vector) -> Vector {
    Vector::new(cut(vector.x), cut(vector.y))
}

/// Multiplies by a `factor` that is itself in thousandths.
#[inline]
pub fn times(value: f64, factor: f64) -> f64 {
    cut(value * factor / ONE)
}

/// The angle of a vector, above -180 and up to 180.
pub fn angle_of(vector: Vector) -> f64 {
    // Adding zero gets rid of a negative zero, which would turn 180 into -180.
    (vector.y + 0.0).atan2(vector.x + 0.0).to_degrees()
}

/// A way to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    /// The way that `vector` mostly goes. Vertical wins a tie.
    pub fn of(vector: Vector) -> Self {
        match (vector.y.abs() >= vector.x.abs(), vector.y >= 0.0, vector.x >= 0.0) {
            (true, true, _) => Self::Up,
            (true, false, _) => Self::Down,
            (false, _, true) => Self::Right,
            (false, _, false) => Self::Left,
        }
    }

    pub fn degrees(self) -> f64 {
        match self {
            Self::Up => 90.0,
            Self::Down => -90.0,
            Self::Left => 180.0,
            Self::Right => 0.0,
        }
    }

    /// The middle of the side that faces this way.
    pub fn side(self) -> Compass {
        match self {
            Self::Up => Compass::TOP,
            Self::Down => Compass::BOTTOM,
            Self::Left => Compass::LEFT,
            Self::Right => Compass::RIGHT,
        }
    }
}

/// The geometry of one item.
#[derive(Clone, Debug)]
pub enum Form {
    Closed(Closed),
    Line(Point, Point),
    Arc(Box<Arc>),
    Curve(Box<Curve>),
    /// Where a `text` command puts its strings.
    Spot(Point),
}

/// A point of an item, as a position names it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Landmark {
    Compass(Compass),
    Start,
    Middle,
    End,
}

impl Form {
    /// What messages call it.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Closed(closed) if closed.is_round => "a circle or ellipse",
            Self::Closed(_) => "a box",
            Self::Line(..) => "a line",
            Self::Arc(_) => "an arc",
            Self::Curve(_) => "a curve",
            Self::Spot(_) => "text",
        }
    }

    /// Where an item that goes in `direction` carries on from this one.
    pub fn exit(&self, direction: Direction) -> Point {
        match self {
            Self::Closed(closed) => closed.point(direction.side()),
            Self::Line(_, end) | Self::Spot(end) => *end,
            Self::Arc(arc) => arc.ends[1],
            Self::Curve(curve) => curve.end(),
        }
    }

    /// Where `text` goes when it is not told.
    pub fn center(&self) -> Point {
        match self {
            Self::Closed(closed) => closed.center,
            Self::Line(start, end) => midpoint(*start, *end),
            Self::Arc(arc) => arc.center,
            Self::Curve(curve) => midpoint(curve.start(), curve.end()),
            Self::Spot(spot) => *spot,
        }
    }

    /// The point that `landmark` names, if this kind of item has it.
    pub fn point(&self, landmark: Landmark) -> Option<Point> {
        match (self, landmark) {
            (Self::Closed(closed), Landmark::Compass(compass)) => Some(closed.point(compass)),
            (Self::Arc(arc), Landmark::Compass(Compass::CENTER)) => Some(arc.center),
            (Self::Arc(arc), Landmark::Start) => Some(arc.ends[0]),
            (Self::Arc(arc), Landmark::End) => Some(arc.ends[1]),
            (_, Landmark::Start | Landmark::End) => self.part_way(landmark, 0.0),
            (_, Landmark::Middle) => self.part_way(Landmark::Start, ONE / 2.0),
            (_, Landmark::Compass(_)) => None,
        }
    }

    /// The point `fraction` of the way along a side or from an end, if `landmark` is one.
    pub fn part_way(&self, landmark: Landmark, fraction: f64) -> Option<Point> {
        let from_start = match (self, landmark) {
            (Self::Closed(closed), Landmark::Compass(side)) => {
                return closed.along_side(side, fraction);
            }
            (_, Landmark::Start) => fraction,
            (_, Landmark::End) => ONE - fraction,
            _ => return None,
        };
        match self {
            Self::Line(start, end) => Some(*start + cut_vector((*end - *start) * from_start / ONE)),
            Self::Arc(arc) => Some(arc.along_shaft(from_start / ONE)),
            Self::Curve(curve) => Some(curve.at(from_start / ONE)),
            Self::Closed(_) | Self::Spot(_) => None,
        }
    }
}

fn midpoint(start: Point, end: Point) -> Point {
    start + cut_vector((end - start) / 2.0)
}
