//! Comparisons, logic and geometric tests.

use super::super::geometry::{ConicKind, coincide, is_null, is_zero, polygon, triangle};
use super::super::program::Comparison::{Equal, Less, LessOrEqual, Unequal};
use super::*;

const fn swapped(Binary { left, right, to }: Binary) -> Binary {
    Binary { left: right, right: left, to }
}

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    Builtin::instruction("<", Type::Assertion, "Less, with no tolerance.", |cells| Op::Compare(Less, cells)),
    Builtin::instruction("<=", Type::Assertion, "Less or equal, with no tolerance.", |cells| Op::Compare(LessOrEqual, cells)),
    Builtin::instruction(">", Type::Assertion, "Greater, with no tolerance.", |cells| Op::Compare(Less, swapped(cells))),
    Builtin::instruction(">=", Type::Assertion, "Greater or equal, with no tolerance.", |cells| Op::Compare(LessOrEqual, swapped(cells))),
    Builtin::instruction("==", Type::Assertion, "Equal within 10^-12, the tolerance of all the tests below.", |cells| Op::Compare(Equal, cells)),
    Builtin::instruction("!=", Type::Assertion, "Not equal. It takes all the types that `==` takes.", |cells| Op::Compare(Unequal, cells)),
    row!("==", (s: &str, t: &str) -> bool, "The same characters.", s == t),
    row!("==", (a: Point, b: Point) -> bool, "The same point.", coincide(a, b)),
    row!("==", (u: Vector, v: Vector) -> bool, "The same vector.", is_null(u - v)),
    row!("==", (s: &[Point], t: &[Point]) -> bool, "The same points in the same order.", polygon::equal(s, t)),
    row!("==", (l: Line, m: Line) -> bool, "The same line, whatever its origin and orientation.", l.equals(m)),
    row!("==", (c: Circle, d: Circle) -> bool, "The same circle.", c.equals(d)),
    row!("==", (c: Conic, d: Conic) -> bool, "The same curve.", c.equals(&d)),
    row!("not", (p: bool) -> bool, "p is false.", !p),
    row!("and", (p: bool, q: bool) -> bool, "Both hold. Both are always worked out.", p && q),
    row!("or", (p: bool, q: bool) -> bool, "At least one holds. Both are always worked out.", p || q),
    row!("empty", (s: UnchargedSet) -> bool, "s has no point.", s.0.is_empty()),
    row!("in", (a: Point, s: &[Point]) -> bool, "A is one of the points of s.", polygon::has_vertex(s, a)),
    row!("on", (a: Point, s: &[Point]) -> bool, "A is on the open path.", polygon::passes_through(s, a)),
    row!("on", (a: Point, l: Line) -> bool, "A is on the line.", l.contains(a)),
    row!("on", (a: Point, c: Circle) -> bool, "A is on the circle.", c.contains(a)),
    row!("on", (a: Point, c: Conic) -> bool, "A is on the conic.", c.contains(a)),
    row!("collinear", (a: Point, b: Point, c: Point) -> bool, "One line holds all three.", triangle::are_collinear(a, b, c)),
    row!("collinear", (u: Vector, v: Vector) -> bool, "They point the same or opposite ways.", is_zero(u.cross(v))),
    row!("parallel", (l: Line, m: Line) -> bool, "They are parallel.", l.heading.is_parallel(m.heading)),
    row!("perpendicular", (l: Line, m: Line) -> bool, "They are perpendicular.", l.heading.left().is_parallel(m.heading)),
    row!("ellipse", (c: Conic) -> bool, "c is an ellipse.", c.kind == ConicKind::Ellipse),
    row!("hyperbola", (c: Conic) -> bool, "c is a hyperbola.", c.kind == ConicKind::Hyperbola),
    row!("parabola", (c: Conic) -> bool, "c is a parabola.", c.kind == ConicKind::Parabola),
    row!("isosceles", (a: Point, b: Point, c: Point) -> bool, "CA equals CB.", triangle::is_isosceles(a, b, c)),
    row!("equilateral", (a: Point, b: Point, c: Point) -> bool, "The three sides are equal.",
        triangle::is_isosceles(a, b, c) && triangle::is_isosceles(b, c, a)),
    row!("right", (a: Point, b: Point, c: Point) -> bool, "The angle at B is right.", is_zero((a - b).dot(c - b))),
    row!("parallelogram", (a: Point, b: Point, c: Point, d: Point) -> bool, "ABCD is a parallelogram.",
        polygon::is_parallelogram([a, b, c, d])),
    row!("rectangle", (a: Point, b: Point, c: Point, d: Point) -> bool, "ABCD is a rectangle.", polygon::is_rectangle([a, b, c, d])),
    row!("square", (a: Point, b: Point, c: Point, d: Point) -> bool, "ABCD is a square.", polygon::is_square([a, b, c, d])),
];
