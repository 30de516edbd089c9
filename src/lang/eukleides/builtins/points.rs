//! Points, vectors and triangles.

use super::super::geometry::{polar_angle, polygon, signed_angle, triangle, unit};
use super::*;

#[rustfmt::skip]
pub const POINTS: &[Builtin] = &[
    row!("point", (x: f64, y: f64) -> Point, "By Cartesian coordinates.", Point::new(x, y)),
    row!("point", (r: f64, a: Angle) -> Point, "By polar coordinates.", (unit(a.0) * r).to_point()),
    row!("abscissa", (a: Point) -> f64, "Its x.", a.x),
    row!("ordinate", (a: Point) -> f64, "Its y.", a.y),
    row!("distance", (a: Point, b: Point) -> f64, "The length AB.", a.distance_to(b)),
    Builtin {
        name: "barycenter",
        parameters: Parameters::Repeated(&[("a", Type::Point), ("weight", Type::Number)]),
        result: Type::Point,
        summary: "The mean of weighted points.",
        action: Action::Call(barycenter),
    },
];

#[rustfmt::skip]
pub const VECTORS: &[Builtin] = &[
    row!("vector", (x: f64, y: f64) -> Vector, "By Cartesian coordinates.", Vector::new(x, y)),
    row!("vector", (r: f64, a: Angle) -> Vector, "By length and direction.", unit(a.0) * r),
    row!("vector", (a: Point, b: Point) -> Vector, "From A to B.", b - a),
    row!("+", (u: Vector, v: Vector) -> Vector, "Sum.", u + v),
    row!("-", (u: Vector, v: Vector) -> Vector, "Difference.", u - v),
    row!("-", (u: Vector) -> Vector, "Opposite.", -u),
    row!("*", (k: f64, u: Vector) -> Vector, "k times u.", u * k),
    row!("/", (u: Vector, k: f64) -> Vector, "u divided by k.", u / k),
    row!("*", (u: Vector, v: Vector) -> f64, "Dot product.", u.dot(v)),
    row!("abscissa", (u: Vector) -> f64, "Its x.", u.x),
    row!("ordinate", (u: Vector) -> f64, "Its y.", u.y),
    row!("length", (u: Vector) -> f64, "Its length.", u.length()),
    row!("arg", (u: Vector) -> f64, "Its direction.", polar_angle(u)),
    row!("angle", (u: Vector, v: Vector) -> f64, "The turn from u to v, from -180 to below 180.", signed_angle(u, v)?),
];

#[rustfmt::skip]
pub const TRIANGLES: &[Builtin] = &[
    row!("angle", (a: Point, b: Point, c: Point) -> f64, "The angle at B, from 0 to 180.", triangle::angle(a, b, c)?),
    row!("height", (a: Point, b: Point, c: Point) -> f64, "The distance from A to the line BC.",
        Line::through(b, c)?.offset(a).abs()),
    row!("orthocenter", (a: Point, b: Point, c: Point) -> Point, "Where the altitudes meet.", triangle::orthocenter(a, b, c)?),
    row!("altitude", (a: Point, b: Point, c: Point) -> Line, "From A, a quarter turn left of the direction BC.",
        Line::new(a, Line::through(b, c)?.heading.left())),
    row!("bisector", (a: Point, b: Point, c: Point) -> Line, "From B, in the mean of the directions BA and BC.",
        triangle::bisector(a, b, c)?),
    row!("median", (a: Point, b: Point, c: Point) -> Line, "From A through the middle of BC.", Line::through(a, b.lerp(c, 0.5))?),
    row!("circle", (a: Point, b: Point, c: Point) -> Circle, "Through the three points.", triangle::circumcircle(a, b, c)?),
    row!("incircle", (a: Point, b: Point, c: Point) -> Circle, "Inside, touching the three sides.", triangle::incircle(a, b, c)?),
];

fn barycenter(
    memory: &mut Memory,
    arguments: &[Slot],
    to: Address,
    context: &mut Context,
) -> Result<()> {
    context.spend(arguments.len() as u64 / 4, Span::default())?;
    let weighted =
        arguments.chunks_exact(2).map(|pair| (memory.get(pair[0].at), memory.get(pair[1].at)));
    match polygon::barycenter(weighted) {
        Some(point) => point.store(memory, to, context),
        None => domain_error("the weights add up to 0, so there is no barycenter"),
    }
}
