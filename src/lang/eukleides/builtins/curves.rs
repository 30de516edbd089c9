//! Lines, circles and conics, and where they meet.

use std::f64::consts::{PI, TAU};

use super::super::geometry::{intersect, polar_angle};
use super::*;

#[rustfmt::skip]
pub const LINES: &[Builtin] = &[
    row!("line", (a: Point, d: Angle) -> Line, "From A in the direction d.", Line::new(a, Heading::at(d.0))),
    row!("line", (a: Point, b: Point) -> Line, "From A through B.", Line::through(a, b)?),
    row!("line", (a: Point, u: Vector) -> Line, "From A along u.", Line::new(a, Heading::along(u))),
    row!("line", (s: Segment) -> Line, "From the segment's first point through its second.", s.line()?),
    row!("parallel", (l: Line, a: Point) -> Line, "From A in the direction of l.", Line::new(a, l.heading)),
    row!("parallel", (s: Segment, a: Point) -> Line, "From A in the direction of the segment.", Line::new(a, s.line()?.heading)),
    row!("perpendicular", (l: Line, a: Point) -> Line, "From A, a quarter turn left of l.", Line::new(a, l.heading.left())),
    row!("perpendicular", (s: Segment, a: Point) -> Line, "From A, a quarter turn left of the segment.",
        Line::new(a, s.line()?.heading.left())),
    row!("bisector", (l: Line, m: Line) -> Line,
        "From their crossing, in the mean of their directions, plus 90° if those differ by more than 90°.", l.bisector(m)?),
    row!("distance", (a: Point, l: Line) -> f64, "From A to the nearest point of l.", l.offset(a).abs()),
    row!("arg", (l: Line) -> f64, "Its direction.", l.heading.degrees()),
    row!("vector", (l: Line) -> Vector, "The unit vector along it.", l.heading.unit),
    row!("point", (l: Line, x: f64) -> Point, "x units along l from its origin.", l.point_at(x)),
    row!("abscissa", (l: Line, x: f64) -> Point, "The point of l that has this abscissa.", l.point_with_x(x)?),
    row!("ordinate", (l: Line, y: f64) -> Point, "The point of l that has this ordinate.", l.point_with_y(y)?),
];

#[rustfmt::skip]
pub const CIRCLES: &[Builtin] = &[
    row!("circle", (o: Point, r: f64) -> Circle, "By centre and radius.", Circle::new(o, r)?),
    row!("circle", (s: Segment) -> Circle, "With the segment as a diameter.", Circle::new(s.midpoint(), s.vector().length() / 2.0)?),
    row!("center", (c: Circle) -> Point, "Its centre.", c.center),
    row!("radius", (c: Circle) -> f64, "Its radius.", c.radius),
    row!("perimeter", (c: Circle) -> f64, "Its circumference.", TAU * c.radius),
    row!("area", (c: Circle) -> f64, "The area inside it.", PI * c.radius * c.radius),
    row!("arg", (a: Point, c: Circle) -> f64, "The direction from the centre to A.", polar_angle(a - c.center)),
    row!("point", (c: Circle, a: Angle) -> Point, "Its point in direction a from the centre.", c.point_at(a.0)),
    row!("line", (c: Circle, a: Angle) -> Line, "The tangent from that point, running anticlockwise.", c.tangent(a.0)),
];

#[rustfmt::skip]
pub const CONICS: &[Builtin] = &[
    row!("ellipse", (o: Point, a: f64, b: f64, d: Angle) -> Conic, "By centre, semi-axes and the direction of the major one.",
        Conic::ellipse(Line::new(o, Heading::at(d.0)), a, b)?),
    row!("hyperbola", (o: Point, a: f64, b: f64, d: Angle) -> Conic,
        "By centre, real and imaginary semi-axes, and the direction of the real one.",
        Conic::hyperbola(Line::new(o, Heading::at(d.0)), a, b)?),
    row!("parabola", (s: Point, p: f64, d: Angle) -> Conic, "By summit, parameter, and the direction in which it opens.", {
        let heading = Heading::at(d.0);
        Conic::parabola(Line::new(s + heading.unit * (p / 2.0), heading), p)?
    }),
    row!("parabola", (f: Point, l: Line) -> Conic, "By focus and directrix.", Conic::with_directrix(f, l, 1.0)?),
    row!("conic", (f: Point, l: Line, e: f64) -> Conic, "By focus, directrix and eccentricity.", Conic::with_directrix(f, l, e)?),
    row!("conic", (f: Point, g: Point, e: f64) -> Conic, "By both foci and eccentricity.", Conic::with_foci(f, g, e)?),
    row!("major", (c: Conic) -> f64, "Its major or real semi-axis; the parameter of a parabola.", c.major),
    row!("minor", (c: Conic) -> f64, "Its minor or imaginary semi-axis; 0 for a parabola.", c.minor),
    row!("eccentricity", (c: Conic) -> f64, "Its eccentricity.", c.eccentricity()),
    row!("center", (c: Conic) -> Point, "The centre of an ellipse or hyperbola.", c.center()?),
    row!("foci", (c: Conic) -> Set, "First the focus that its axis points to. A parabola has one.", c.foci()),
    row!("arg", (c: Conic) -> f64, "The direction of its axis.", c.axis.heading.degrees()),
    row!("arg", (a: Point, c: Conic) -> f64,
        "The parameter of A, after moving it onto c: from the centre of an ellipse, or along the axis of the others.",
        c.parameter_of(a)),
    row!("point", (c: Conic, t: Angle) -> Point, "Its point at the parameter t.", c.point_at(t.0)?),
    row!("line", (c: Conic, t: Angle) -> Line, "The tangent from that point; at 0° and 180°, the asymptotes of a hyperbola.",
        c.tangent(t.0)?),
];

#[rustfmt::skip]
pub const INTERSECTIONS: &[Builtin] = &[
    row!("intersection", (l: Line, m: Line) -> Point, "Their crossing. Parallel lines are an error.", l.crossing(m)?),
    row!("intersection", (l: Line, c: Circle) -> Set, "In the order in which l meets them.", intersect::line_circle(l, c)),
    row!("intersection", (c: Circle, l: Line) -> Set, "The same.", intersect::line_circle(l, c)),
    row!("intersection", (l: Line, c: Conic) -> Set,
        "In the order in which l meets them; the other way round if both are on one branch of a hyperbola.",
        intersect::line_conic(l, &c)),
    row!("intersection", (c: Conic, l: Line) -> Set, "The same.", intersect::line_conic(l, &c)),
    row!("intersection", (l: Line, s: &[Point]) -> Set, "Along the path. A vertex counts once, and an edge that lies in l not at all.",
        intersect::line_path(l, s)),
    row!("intersection", (s: &[Point], l: Line) -> Set, "The same.", intersect::line_path(l, s)),
    row!("intersection", (c: Circle, d: Circle) -> Set, "First the point on the left, looking from the centre of c to that of d.",
        intersect::circle_circle(c, d)),
    row!("intersection", [context] (c: Circle, s: &[Point]) -> Set, "Along the path. A vertex counts for both its edges.",
        circle_path(c, s, context)?),
    row!("intersection", [context] (s: &[Point], c: Circle) -> Set, "The same.", circle_path(c, s, context)?),
    row!("intersection", [context] (s: &[Point], t: &[Point]) -> Set,
        "Edge by edge, from the end of s to its start. Edges that overlap give the point where they begin to.",
        path_path(s, t, context)?),
];

fn circle_path(circle: Circle, path: &[Point], context: &mut Context) -> Result<Set> {
    context.spend(path.len() as u64, Span::default())?;
    Ok(intersect::circle_path(circle, path))
}

fn path_path(first: &[Point], second: &[Point], context: &mut Context) -> Result<Set> {
    let mut found = Set::EMPTY;
    intersect::path_path(first, second, |points, work| {
        context.spend(work as u64, Span::default())?;
        found.extend(points);
        context.limits.check(Limit::Points, found.len(), Span::default())
    })?;
    Ok(found)
}
