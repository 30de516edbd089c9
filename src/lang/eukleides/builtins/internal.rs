//! Rows that statements are built from, which a script cannot call by name.

use super::*;

pub const DEGREES_OF_RADIANS: Builtin =
    row!("rad", (x: f64) -> Angle, "x radians.", Angle(x.to_degrees()));

pub const PLACE: Builtin = row!("place", (base: Line, local: Vector) -> Point, "A point in the frame of a line.", base.place(local));

pub const FOURTH_VERTEX: Builtin = row!("vertex", (a: Point, b: Point, c: Point) -> Point, "D of the parallelogram ABCD.", a + (c - b));

pub const LOCUS_INTERVALS: Builtin = row!("intervals", [context] (n: f64) -> f64, "n as a count of intervals.", {
    if n.is_nan() || n < 1.0 {
        return domain_error("the `step` of a locus is its number of intervals, at least 1");
    }
    context.limits.check(Limit::Points, n as usize, Span::default())?;
    n.trunc()
});

pub const REVERSED: Builtin = row!("reversed", (s: &[Point]) -> Set, "From last to first.", s.iter().rev().copied().collect());
