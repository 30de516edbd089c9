//! Where lines, planes and shapes meet.
//!
//! Programs pick results by index, so their number and order are part of the language.

use super::conic::Conic;
use super::flat::{Flat, Form};
use super::locate::{self, INSIDE, ON};
use super::plane::{Line, Plane};
use super::solid::{Body, Solid};
use super::transform::{apply, rotation_around};
use super::{INVALID, NEGLIGIBLE, TOUCHING, Vec3, mean, snapped, unit};

/// A point, and whether it lies on the bounded parts of both operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub within: bool,
    pub point: Vec3,
}

impl Hit {
    pub const MISS: Self = Self { within: false, point: INVALID };

    pub fn at(point: Vec3) -> Self {
        Self { within: true, point }
    }

    fn on(line: Line, point: Vec3) -> Self {
        Self { within: line.segment_holds(point), point }
    }
}

pub fn lines(first: Line, second: Line) -> Hit {
    let within = |point| first.segment_holds(point) && second.segment_holds(point);
    first.meet(second).map_or(Hit::MISS, |point| Hit { within: within(point), point })
}

pub fn line_and_plane(line: Line, plane: &Plane) -> Hit {
    plane.pierce(line).map_or(Hit::MISS, Hit::at)
}

/// Two entries for a closed shape, whether it is hit or not; up to two for an open one.
pub fn line_and_flat(line: Line, shape: &Flat) -> Vec<Hit> {
    let mut hits = match shape.plane() {
        Some(plane) if plane.holds(line) => line_in_plane(line, shape),
        plane => Vec::from_iter(plane.and_then(|plane| piercing(line, plane.pierce(line)?, shape))),
    };
    if shape.path.cyclic {
        hits.resize(2, Hit::MISS);
    }
    hits
}

/// A plane stands for its common line with the shape's plane.
pub fn plane_and_flat(plane: &Plane, shape: &Flat) -> Vec<Hit> {
    let common = shape.plane().and_then(|own| own.meet(plane));
    let hits = common.map_or(Vec::new(), |line| line_in_plane(line, shape));
    let unbounded = |hit: Hit| if shape.path.cyclic { Hit::at(hit.point) } else { hit };
    hits.into_iter().map(unbounded).collect()
}

fn piercing(line: Line, point: Vec3, shape: &Flat) -> Option<Hit> {
    let location = locate::in_flat(point, shape);
    let inside = matches!(location, ON | INSIDE);
    match shape.form {
        Form::Conic(_) => Some(Hit { within: location == ON, point }),
        Form::Circle | Form::Ellipse => inside.then(|| Hit::on(line, point)),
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
    let hit = |(x, z)| match (shape.form, shape.global(x, z)) {
        (Form::Conic(_), point) => Hit { within: locate::in_flat(point, shape) == ON, point },
        (_, point) => Hit::on(line, point),
    };
    curve_crossings(line, shape).into_iter().map(hit).collect()
}

/// In the curve's own x and z.
fn curve_crossings(line: Line, curve: &Flat) -> Vec<(f64, f64)> {
    let (from, to) = (curve.local(line.from), curve.local(line.to));
    let length = (to.x - from.x).hypot(to.z - from.z);
    let (x, z, dx, dz) = (from.x, from.z, (to.x - from.x) / length, (to.z - from.z) / length);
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
    let (slope, intercept) = (snapped(dz) / dx, snapped(z - x * dz / dx));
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

/// Of a t² + 2 b t + c, the smaller first if `a` is positive. A tangent gives its root twice.
fn roots(a: f64, b: f64, c: f64) -> Vec<f64> {
    const ROUNDING: f64 = 1e-9;
    let discriminant = b * b - a * c;
    if a.abs() < ROUNDING {
        Vec::from_iter((b.abs() > ROUNDING).then(|| -c / (2.0 * b)))
    } else if discriminant > -ROUNDING {
        let spread = discriminant.max(0.0).sqrt();
        vec![(-b - spread) / a, (-b + spread) / a]
    } else {
        Vec::new()
    }
}

/// A repeat comes from a corner that two edges share, so it is never far behind.
fn distinct(points: impl Iterator<Item = Vec3>) -> impl Iterator<Item = Vec3> {
    const RECENT: usize = 32;
    let mut seen: Vec<Vec3> = Vec::new();
    points.filter(move |&point| {
        let new = seen.iter().rev().take(RECENT).all(|&other| (other - point).length() > TOUCHING);
        seen.extend(new.then_some(point));
        new
    })
}

/// Always four entries. `None` unless both are circles in one plane.
pub fn circles(first: &Flat, second: &Flat) -> Option<Vec<Hit>> {
    let plane = first.plane()?;
    if !(lies_in(&plane, second) && first.is_circular() && second.is_circular()) {
        return None;
    }
    let (center, radius, apart) =
        (first.center(), first.radius(), second.center() - first.center());
    let cosine = (radius.powi(2) + apart.square_length() - second.radius().powi(2))
        / (2.0 * radius * apart.length());
    let mut hits = vec![Hit::MISS; 4];
    if cosine.abs() <= 1.0 + NEGLIGIBLE {
        let (facing, angle) = (center + unit(apart) * radius, cosine.clamp(-1.0, 1.0).acos());
        for (hit, angle) in hits.iter_mut().zip([angle, -angle]) {
            let turn = rotation_around(center, center + plane.normal, angle.to_degrees());
            *hit = Hit::at(apply(&turn, facing));
        }
    }
    Some(hits)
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

/// Where the line enters and where it leaves, or nothing.
pub fn line_and_solid(line: Line, solid: &Solid) -> Vec<Hit> {
    let fractions = match solid.body {
        Body::Ellipsoid => through_ellipsoid(line, solid),
        _ => through_faces(line, solid),
    };
    fractions.into_iter().map(|fraction| Hit::on(line, line.at(fraction))).collect()
}

fn through_ellipsoid(line: Line, ellipsoid: &Solid) -> Vec<f64> {
    let Some(to_sphere) = ellipsoid.frame.inverse() else {
        return Vec::new();
    };
    let (from, along) =
        (apply(&to_sphere, line.from), to_sphere.transform_vector3d(line.direction()));
    let direction = unit(along);
    let distances =
        roots(direction.square_length(), from.dot(direction), from.square_length() - 1.0);
    distances.into_iter().map(|distance| distance / along.length()).collect()
}

fn through_faces(line: Line, solid: &Solid) -> Vec<f64> {
    let pierced = |face: &Flat| {
        let point = face.plane()?.pierce(line)?;
        matches!(locate::in_flat(point, face), ON | INSIDE).then(|| line.fraction(point))
    };
    let fractions = || solid.faces.iter().filter_map(pierced);
    fractions().reduce(f64::min).into_iter().chain(fractions().reduce(f64::max)).collect()
}

/// The corners of the cut through a cuboid or polyhedron, in order round it.
pub fn section(plane: &Plane, solid: &Solid) -> Vec<Vec3> {
    let cut = |(from, to): (Vec3, Vec3)| {
        let [start, end] = [from, to].map(|corner| snapped(plane.height(corner)));
        match (start, end) {
            (0.0, _) => Some(from),
            _ => (start * end < 0.0).then(|| from.lerp(to, start / (start - end))),
        }
    };
    let edges = solid.faces.iter().flat_map(|face| face.path.edges());
    let mut corners: Vec<Vec3> = distinct(edges.filter_map(cut)).collect();
    let (middle, (across, up)) = (mean(&corners), plane.axes());
    let bearing = |&corner: &Vec3| (corner - middle).dot(up).atan2((corner - middle).dot(across));
    corners.sort_by(|first, second| bearing(first).total_cmp(&bearing(second)));
    corners
}
