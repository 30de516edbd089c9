//! The common points of two objects. Scripts pick them by position, so their order is fixed.

use super::polygon::edges;
use super::{
    Circle, Conic, Heading, Line, Point, Segment, Set, TOLERANCE, coincide, left_of, slack,
};
use crate::figure::{EdgeIndex, Rect};
use crate::source::Result;

/// In the order in which the line meets them.
#[inline]
pub fn line_circle(line: Line, circle: Circle) -> Set {
    let foot = line.foot(circle.center);
    let distance = line.offset(circle.center).abs();
    let depth = circle.radius - distance;
    if depth.abs() <= slack(foot, circle.radius) {
        Set::one(foot)
    } else if depth > 0.0 {
        let half_chord = line.heading.unit * (depth * (circle.radius + distance)).sqrt();
        Set::two(foot - half_chord, foot + half_chord)
    } else {
        Set::EMPTY
    }
}

/// In the order in which the line meets them; the other way round on one branch of a hyperbola.
#[inline]
pub fn line_conic(line: Line, conic: &Conic) -> Set {
    // Measuring from the point nearest the conic keeps the coefficients small.
    let line = Line::new(line.foot(conic.axis.origin), line.heading);
    let (start, along) = (conic.local(line.origin), conic.axis.heading.resolve(line.heading.unit));
    let equation = conic.equation();
    let (in_x, in_y) = (equation.xx * along.x * along.x, equation.yy * along.y * along.y);
    let (a, b, c) = (in_x + in_y, equation.gradient(start).dot(along), equation.value(start));
    let slack = slack(line.origin, conic.major);

    if a.abs() <= TOLERANCE * (in_x + in_y.abs() + TOLERANCE * equation.yy.abs()) {
        // Parallel to a parabola's axis or to an asymptote:
        // one point, or none on the asymptote itself.
        let is_asymptote = b.abs() <= slack * (in_x + in_y.abs());
        return if is_asymptote { Set::EMPTY } else { Set::one(line.point_at(-c / b)) };
    }
    let middle = -b / (2.0 * a);
    if equation.is_near(start + along * middle, slack) {
        return Set::one(line.point_at(middle));
    }
    let discriminant = b * b - 4.0 * a * c;
    if discriminant < 0.0 {
        return Set::EMPTY;
    }
    // This form of the roots never subtracts nearly equal numbers.
    let sum = -(b + discriminant.sqrt().copysign(b)) / 2.0;
    let (far, near) = (line.point_at(sum / a), line.point_at(c / sum));
    if b.is_sign_positive() { Set::two(far, near) } else { Set::two(near, far) }
}

/// First the point on the left, looking from the first centre to the second.
#[inline]
pub fn circle_circle(first: Circle, second: Circle) -> Set {
    if coincide(first.center, second.center) {
        return Set::EMPTY;
    }
    let between = second.center - first.center;
    let (distance, reach) = (between.length(), first.radius + second.radius);
    let overlap = (reach - distance).min(distance - (first.radius - second.radius).abs());
    let slack = slack(first.center, reach);
    if overlap < -slack {
        return Set::EMPTY;
    }
    let towards = between / distance;
    let along = (distance + (first.radius - second.radius) * reach / distance) / 2.0;
    if overlap <= slack {
        return Set::one(first.center + towards * first.radius.copysign(along));
    }
    let middle = first.center + towards * along;
    let half_chord =
        left_of(towards) * ((first.radius - along) * (first.radius + along)).abs().sqrt();
    Set::two(middle + half_chord, middle - half_chord)
}

/// Along the path. A vertex on the line counts once, and an edge that lies in the line not at all.
#[inline]
pub fn line_path(line: Line, path: &[Point]) -> Set {
    let mut found = Set::EMPTY;
    let [first, rest @ ..] = path else { return found };
    let slack = slack(line.origin, first.x.abs() + first.y.abs());
    let (mut from, mut before) = (*first, line.offset(*first));
    let mut ends_on_line = false;
    for (index, &to) in rest.iter().enumerate() {
        let after = line.offset(to);
        let stays_aside = (before > slack && after > slack) || (before < -slack && after < -slack);
        if !stays_aside {
            match (before.abs() <= slack, after.abs() <= slack) {
                (true, true) => {}
                (true, false) => found.push(from),
                (false, true) => ends_on_line = index + 1 == rest.len(),
                (false, false) => found.push(from.lerp(to, before / (before - after))),
            }
        }
        from = to;
        before = after;
    }
    // The last vertex of a closed path has been counted as its first.
    if ends_on_line && !found.first().is_some_and(|&start| start == *first && coincide(start, from))
    {
        found.push(from);
    }
    found
}

/// Along the path. A vertex on the circle counts for both its edges.
pub fn circle_path(circle: Circle, path: &[Point]) -> Set {
    let mut found = Set::EMPTY;
    for edge in edges(path) {
        let Ok(line) = edge.line() else { continue };
        let crossings = line_circle(line, circle);
        crossings.iter().filter(|&&point| spans(edge, point)).for_each(|&point| found.push(point));
    }
    found
}

/// Backwards along the first path. A shared vertex counts for each pair of edges that meet there.
/// `found` is given the points on each edge of the first, and the work that it took to find them.
pub fn path_path(
    first: &[Point],
    second: &[Point],
    mut found: impl FnMut(&[Point], usize) -> Result<()>,
) -> Result<()> {
    let reach = |edge: &Segment| {
        let margin = 4.0 * slack(edge.from, edge.vector().length());
        Rect::from_points([edge.from, edge.to]).inflate(margin, margin)
    };
    let others: Vec<Segment> = edges(second).collect();
    let index = EdgeIndex::new(others.iter().map(reach));
    for pair in first.windows(2).rev() {
        let (ours, mut work) = (Segment { from: pair[0], to: pair[1] }, 0);
        let near = index.near(reach(&ours), &mut work).into_iter().rev();
        let points: Vec<Point> =
            near.filter_map(|number| edge_edge(ours, others[number])).collect();
        found(&points, work)?;
    }
    Ok(())
}

/// Where two edges cross or, if they overlap, where the first enters the second.
fn edge_edge(ours: Segment, theirs: Segment) -> Option<Point> {
    let (along, other) = (ours.vector(), theirs.vector());
    let cross = along.cross(other);
    if cross * cross > TOLERANCE * TOLERANCE * along.square_length() * other.square_length() {
        let point = ours.point_at((theirs.from - ours.from).cross(other) / cross);
        return (spans(ours, point) && spans(theirs, point)).then_some(point);
    }
    let distance = |point: &Point| Heading::along(along).unit.dot(*point - ours.from);
    [ours.from, theirs.from, theirs.to]
        .into_iter()
        .filter(|&point| ours.contains(point) && theirs.contains(point))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// Whether `point`, which is on the edge's line, lies between its ends.
#[inline]
fn spans(edge: Segment, point: Point) -> bool {
    let along = edge.vector();
    let slack = slack(point, 0.0) * (along.x.abs() + along.y.abs());
    along.dot(point - edge.from) >= -slack && along.dot(edge.to - point) >= -slack
}
