//! Where flat shapes meet lines, planes and each other.

use super::{Hit, distinct, lines, roots, search};
use crate::lang::ldf::space::conic::Conic;
use crate::lang::ldf::space::flat::{Flat, Form, Local};
use crate::lang::ldf::space::locate::{self, INSIDE, ON};
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::transform::{apply, rotation_around};
use crate::lang::ldf::space::{INVALID, NEGLIGIBLE, TOUCHING, Vec3, is_same_point, snapped, unit};

/// Two entries for a closed shape, whether it is hit or not; up to two for an open one.
pub fn line_and_flat(line: Line, shape: &Flat) -> Vec<Hit> {
    let hits = match shape.plane() {
        Some(plane) if plane.holds(line) => line_in_plane(line, shape),
        plane => Vec::from_iter(plane.and_then(|plane| piercing(line, plane.pierce(line)?, shape))),
    };
    if shape.path.cyclic { padded(hits) } else { hits }
}

/// A plane stands for its common line with the shape's plane.
pub fn plane_and_flat(plane: &Plane, shape: &Flat) -> Vec<Hit> {
    let common = shape.plane().and_then(|own| own.meet(plane));
    let hits = common.map_or(Vec::new(), |line| line_in_plane(line, shape));
    hits.into_iter().map(|hit| Hit { within: is_drawn(hit.point, shape), ..hit }).collect()
}

fn piercing(line: Line, point: Vec3, shape: &Flat) -> Option<Hit> {
    let location = locate::in_flat(point, shape);
    let inside = matches!(location, ON | INSIDE);
    match shape.form {
        Form::Conic(_) | Form::Arc { .. } => Some(Hit { within: location == ON, point }),
        Form::Circle | Form::Ellipse | Form::Superellipse { .. } => {
            inside.then(|| Hit::on(line, point))
        }
        _ => Some(Hit { within: inside && line.segment_holds(point), point }),
    }
}

fn line_in_plane(line: Line, shape: &Flat) -> Vec<Hit> {
    if shape.is_polygonal() {
        let sides = shape.path.edges().map(|(from, to)| Line { from, to });
        let crossings =
            sides.filter_map(|side| side.meet(line).filter(|&at| side.segment_holds(at)));
        return distinct(crossings).take(2).map(|point| Hit::on(line, point)).collect();
    }
    if let Form::Superellipse { .. } = shape.form {
        let across =
            shape.plane().map_or(INVALID, |plane| unit(plane.normal.cross(line.direction())));
        let crossings = search::round(shape, |point| (point - line.from).dot(across));
        return crossings.into_iter().map(|point| Hit::on(line, point)).collect();
    }
    let hit = |(x, z)| match (shape.form, shape.global(x, z)) {
        (Form::Conic(_), point) => Hit { within: is_drawn(point, shape), point },
        (_, point) => Hit { within: line.segment_holds(point) && is_drawn(point, shape), point },
    };
    curve_crossings(line, shape).into_iter().map(hit).collect()
}

/// In the curve's own x and z.
fn curve_crossings(line: Line, curve: &Flat) -> Vec<(f64, f64)> {
    let (from, to) = (curve.local(line.from), curve.local(line.to));
    let length = (to.x - from.x).hypot(to.z - from.z);
    let Local { x, z, .. } = from;
    let [dx, dz] = [(to.x - x) / length, (to.z - z) / length];
    // Each curve is p x² + q z² + r x = s.
    let (p, q, r, s) = match curve.form {
        Form::Conic(Conic::Parabola { parameter, .. }) => (0.0, 1.0, -parameter, 0.0),
        Form::Conic(Conic::Hyperbola { a, b, .. }) => (1.0, -(a / b).powi(2), 0.0, a * a),
        _ => (1.0, 1.0, 0.0, 1.0),
    };
    let leading = p * dx * dx + q * dz * dz;
    let steps =
        roots(leading, p * x * dx + q * z * dz + r * dx / 2.0, p * x * x + q * z * z + r * x - s);
    let mut points: Vec<_> = steps.into_iter().map(|step| (x + step * dx, z + step * dz)).collect();
    let slope = snapped(dz) / dx;
    let intercept = snapped(z - x * dz / dx);
    let rank = |&(x, z): &(f64, f64)| match curve.form {
        _ if snapped(dx) == 0.0 => z,
        Form::Conic(Conic::Parabola { .. }) => z * slope,
        Form::Conic(Conic::Hyperbola { .. }) => -x * leading,
        _ if slope == 0.0 || slope * intercept < 0.0 => x,
        _ => -x,
    };
    points.sort_by(|first, second| rank(second).total_cmp(&rank(first)));
    points
}

/// Whether a point of the whole curve is on the part of it that `shape` has.
fn is_drawn(point: Vec3, shape: &Flat) -> bool {
    shape.path.cyclic || locate::in_flat(point, shape) == ON
}

/// At least four entries. In different planes, two are where the first curve meets the plane of
/// the second, and two the converse. `None` for two parabolas or hyperbolas in one plane.
pub fn curves(first: &Flat, second: &Flat) -> Option<Vec<Hit>> {
    let mut hits = match (first.plane(), second.plane()) {
        (Some(plane), Some(other)) if !lies_in(&plane, second) => {
            [padded(plane_and_flat(&other, first)), padded(plane_and_flat(&plane, second))].concat()
        }
        (Some(plane), Some(_)) if first.is_circular() && second.is_circular() => {
            circles(&plane, first, second)
        }
        (Some(_), Some(_)) => curves_in_one_plane(first, second)?,
        _ => Vec::new(),
    };
    hits.resize(hits.len().max(4), Hit::MISS);
    Some(hits)
}

/// With misses added to make two entries.
fn padded(mut hits: Vec<Hit>) -> Vec<Hit> {
    hits.resize(hits.len().max(2), Hit::MISS);
    hits
}

fn circles(plane: &Plane, first: &Flat, second: &Flat) -> Vec<Hit> {
    let center = first.center();
    let radius = first.radius();
    let apart = second.center() - center;
    let cosine = (radius.powi(2) + apart.square_length() - second.radius().powi(2))
        / (2.0 * radius * apart.length());
    if cosine.is_nan() || cosine.abs() > 1.0 + NEGLIGIBLE {
        return Vec::new();
    }
    let facing = center + unit(apart) * radius;
    let angle = cosine.clamp(-1.0, 1.0).acos().to_degrees();
    let turned = |angle| apply(&rotation_around(center, center + plane.normal, angle), facing);
    [angle, -angle].map(turned).map(Hit::at).into()
}

/// In order round the first curve from its first point, or round the second if the first is open.
fn curves_in_one_plane(first: &Flat, second: &Flat) -> Option<Vec<Hit>> {
    let (searched, other) = match (first.form, second.form) {
        (Form::Conic(_), Form::Conic(_)) => return None,
        (Form::Conic(_), _) => (second, first),
        _ => (first, second),
    };
    let mut points = search::round(searched, |point| locate::equation(other, point));
    if let [a, b, c, d] = points[..]
        && share_axes(first, second)
    {
        points = vec![c, a, b, d];
    }
    let hit = |point| Hit { within: is_drawn(point, first) && is_drawn(point, second), point };
    Some(points.into_iter().map(hit).collect())
}

/// Whether both are ellipses with one centre, and the second is symmetric about the first's axes.
fn share_axes(first: &Flat, second: &Flat) -> bool {
    let Local { x, z, .. } = first.local(second.global(1.0, 0.0));
    let Local { x: other_x, z: other_z, .. } = first.local(second.global(0.0, 1.0));
    let is_upright = (x * z + other_x * other_z).abs() <= TOUCHING;
    first.is_round()
        && second.is_round()
        && is_upright
        && is_same_point(first.center(), second.center())
}

/// At least two entries: where the curve meets the polygon's plane, and whether that is within the
/// polygon. In one plane they are where it crosses the sides, unless the polygon is a rectangle.
pub fn polygon_and_curve(polygon: &Flat, curve: &Flat) -> Vec<Hit> {
    let hits = match polygon.plane() {
        Some(plane) if !lies_in(&plane, curve) => {
            let is_inside = |point| matches!(locate::in_flat(point, polygon), ON | INSIDE);
            let bounded = |hit: Hit| Hit { within: hit.within && is_inside(hit.point), ..hit };
            plane_and_flat(&plane, curve).into_iter().map(bounded).collect()
        }
        Some(_) if polygon.form != Form::Rectangle => {
            let on_side = |(from, to)| {
                let side = Line { from, to };
                let hits = line_in_plane(side, curve).into_iter();
                hits.filter(move |hit| hit.within && side.segment_holds(hit.point))
            };
            let crossings = polygon.path.edges().flat_map(on_side).map(|hit| hit.point);
            distinct(crossings).map(Hit::at).collect()
        }
        _ => Vec::new(),
    };
    padded(hits)
}

/// In one plane, where the edges cross. Otherwise, where the edges of each pierce the other.
pub fn polygons(first: &Flat, second: &Flat) -> Vec<Vec3> {
    let crossings = |sides: &Flat, other: &Flat| -> Vec<Vec3> {
        let plane = other.plane();
        let on_side = |(from, to)| {
            let side = Line { from, to };
            if plane.is_some_and(|plane| plane.holds(side)) {
                other.path.edges().map(|(from, to)| lines(side, Line { from, to })).collect()
            } else {
                line_and_flat(side, other)
            }
        };
        sides.path.edges().flat_map(on_side).filter(|hit| hit.within).map(|hit| hit.point).collect()
    };
    let coplanar = first.plane().is_some_and(|plane| lies_in(&plane, second));
    let converse = if coplanar { Vec::new() } else { crossings(second, first) };
    distinct(crossings(first, second).into_iter().chain(converse)).collect()
}

fn lies_in(plane: &Plane, shape: &Flat) -> bool {
    shape.path.edges().all(|(from, to)| plane.holds(Line { from, to }))
}
