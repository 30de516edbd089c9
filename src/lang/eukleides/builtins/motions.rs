//! Transformations and projections.

use super::super::geometry::motion::{
    Homothecy, Motion, Movable, Reflection, Rotation, Translation,
};
use super::*;

/// The five transformations of each kind of object, and then further rows.
macro_rules! transformations {
    ($($kind:ty => $image:ty),+; $($further:expr),+ $(,)?) => {
        &[
            $(row!("translation", (o: $kind, u: Vector) -> $image, "Moved by u.", o.moved(&Translation(u))),)+
            $(row!("reflection", (o: $kind, l: Line) -> $image, "Mirrored in l.", o.moved(&Reflection(l))),)+
            $(row!("symmetric", (o: $kind, c: Point) -> $image, "Given a half turn about C.",
                o.moved(&Rotation::half_turn(c))),)+
            $(row!("rotation", (o: $kind, c: Point, a: Angle) -> $image, "Turned anticlockwise about C.",
                o.moved(&Rotation(c, Heading::at(a.0)))),)+
            $(row!("homothecy", (o: $kind, c: Point, k: f64) -> $image, "Scaled by k from C.", o.moved(&Homothecy(c, k))),)+
            $($further),+
        ]
    };
}

pub const ROWS: &[Builtin] = transformations! {
    Point => Point, Vector => Vector, &[Point] => Set, Line => Line, Circle => Circle, Conic => Conic;
    row!("rotation", (u: Vector, a: Angle) -> Vector, "Turned anticlockwise.", Rotation(Point::zero(), Heading::at(a.0)).vector(u)),
    row!("projection", (a: Point, l: Line) -> Point, "The point of l nearest to A.", l.foot(a)),
    row!("projection", (a: Point, l: Line, m: Line) -> Point, "Where l meets the parallel to m through A.",
        Line::new(a, m.heading).crossing(l)?),
};
