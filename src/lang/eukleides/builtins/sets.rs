//! Sets: lists of points, which also stand for segments, paths and polygons.

use std::ops::Range;

use super::super::geometry::{polar_angle, polygon, unit};
use super::*;

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!(".", (a: Point, b: Point) -> Set, "The segment AB.", Set::two(a, b)),
    Builtin {
        name: ".",
        parameters: Parameters::AnyOf(&[Type::Point, Type::Set]),
        result: Type::Set,
        summary: "All the points, in order.",
        action: Action::Call(concatenate),
    },
    row!("set", (a: Point) -> Set, "The set of A alone.", Set::one(a)),
    row!("card", (s: UnchargedSet) -> f64, "Number of points.", s.0.len() as f64),
    row!("element", (s: UnchargedSet, i: f64) -> Point, "Point number i, also written `s[i]`.", s.0[index_into(s.0.len(), i)?]),
    row!("sub", (s: UnchargedSet, i: f64, j: f64) -> Set, "Points i to j, both included.",
        s.0[range_into(s.0.len(), i, j)?].iter().copied().collect()),
    row!("length", (s: &[Point]) -> f64, "Length of the open path.", polygon::length(s)),
    row!("perimeter", (s: &[Point]) -> f64, "Length round the polygon.", polygon::perimeter(s)),
    row!("area", (s: &[Point]) -> f64, "Area of a polygon that does not cross itself.", polygon::area(s)),
    row!("isobarycenter", (s: &[Point]) -> Point, "The mean of the points.", polygon::isobarycenter(s)?),
    row!("centroid", (s: &[Point]) -> Point, "The centre of mass of the polygon.", polygon::centroid(s)?),
    row!("arg", (s: Segment) -> f64, "Direction of the segment.", polar_angle(s.vector())),
    row!("vector", (s: Segment) -> Vector, "From the first point to the second.", s.vector()),
    row!("point", (s: Segment, x: f64) -> Point, "On the segment's line: 0 is its first point, 1 its second.", s.point_at(x)),
    row!("midpoint", (s: Segment) -> Point, "Middle of the segment.", s.midpoint()),
    row!("bisector", (s: Segment) -> Line, "From the middle of the segment, a quarter turn to its left.",
        Line::new(s.midpoint(), s.line()?.heading.left())),
    row!("polygon", [context] (n: f64, o: Point, r: f64, a: Angle) -> Set,
        "A regular polygon of n vertices round O, anticlockwise from the one at distance r in direction a.",
        regular(n, o, r, a, context)?),
    row!("pentagon", [context] (o: Point, r: f64, a: Angle) -> Set, "The same with five vertices.", regular(5.0, o, r, a, context)?),
    row!("hexagon", [context] (o: Point, r: f64, a: Angle) -> Set, "The same with six vertices.", regular(6.0, o, r, a, context)?),
    row!("rectangle", (x: f64, y: f64) -> Set, "The path from the origin round a rectangle x wide and y high, and back.",
        [(0.0, 0.0), (x, 0.0), (x, y), (0.0, y), (0.0, 0.0)].into_iter().map(Point::from).collect()),
];

pub(super) fn range_into(length: usize, first: f64, last: f64) -> Result<Range<usize>> {
    let (first, last) = (index_into(length, first)?, index_into(length, last)?);
    if first > last {
        return domain_error("the first index is greater than the last");
    }
    Ok(first..last + 1)
}

fn regular(
    count: f64,
    center: Point,
    radius: f64,
    first: Angle,
    context: &mut Context,
) -> Result<Set> {
    const VERTEX_STEPS: u64 = 2;
    let count = count as usize;
    if count < 2 {
        return domain_error("a polygon needs at least two vertices");
    }
    context.limits.check(Limit::Points, count, Span::default())?;
    context.spend(VERTEX_STEPS * count as u64, Span::default())?;
    let vertex = |index| center + unit(first.0 + 360.0 * index as f64 / count as f64) * radius;
    Ok((0..count).map(vertex).collect())
}

fn concatenate(
    memory: &mut Memory,
    parts: &[Slot],
    to: Address,
    context: &mut Context,
) -> Result<()> {
    // `s = s.P` and `s = P.s` must not copy s, or a loop of them would take quadratic time.
    let Some(own) = parts.iter().position(|&part| part == Slot { kind: Type::Set, at: to }) else {
        return Set::from(gather(memory, parts, context)?).store(memory, to, context);
    };
    let before = gather(memory, &parts[..own], context)?;
    let after = gather(memory, &parts[own + 1..], context)?;
    let set = memory.set_to_change(to, before.len() + after.len(), context)?;
    set.prepend(&before);
    set.extend(&after);
    Ok(())
}

fn gather(memory: &Memory, parts: &[Slot], context: &mut Context) -> Result<Vec<Point>> {
    const ALLOCATION_STEPS: usize = 4;
    let size =
        |part: &Slot| if part.kind == Type::Point { 1 } else { memory.points(part.at).len() };
    let count = parts.iter().map(size).sum();
    context.spend((ALLOCATION_STEPS + parts.len()) as u64, Span::default())?;
    context.limits.check(Limit::Points, count, Span::default())?;
    let mut points = Vec::with_capacity(count);
    for part in parts {
        match part.kind {
            Type::Point => points.push(memory.get(part.at)),
            _ => points.extend_from_slice(memory.points(part.at)),
        }
    }
    Ok(points)
}
