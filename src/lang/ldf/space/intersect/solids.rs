//! Where solids meet lines and planes.

use super::{Hit, distinct, roots};
use crate::lang::ldf::space::conic_equation::conic_in;
use crate::lang::ldf::space::flat::{CIRCLE_POINTS, Flat, Form};
use crate::lang::ldf::space::locate::{self, INSIDE, ON};
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::quadric::Quadric;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::{apply, placement, scaling};
use crate::lang::ldf::space::{NEGLIGIBLE, Vec3, is_same_point, mean, snapped, unit};

/// Where the line passes through the surface, in order along it. A sphere and an ellipsoid have
/// orders of their own, and a sphere always has two entries.
pub fn line_and_solid(line: Line, solid: &Solid) -> Vec<Hit> {
    let fractions = match solid.quadric() {
        Some(quadric) => through_quadric(line, quadric, solid).unwrap_or_default(),
        None => through_faces(line, solid),
    };
    let mut hits: Vec<Hit> = fractions.into_iter().map(|at| Hit::on(line, line.at(at))).collect();
    if solid.quadric().is_some_and(|quadric| quadric != Quadric::Ellipsoid) {
        hits.dedup_by(|one, other| is_same_point(one.point, other.point));
    }
    match (solid.quadric(), &hits[..]) {
        (Some(Quadric::Sphere), _) => {
            hits.reverse();
            hits.resize(2, Hit::MISS);
        }
        (Some(Quadric::Ellipsoid), &[first, second]) if !is_in_order(first, second, solid) => {
            hits.reverse();
        }
        _ => {}
    }
    hits
}

/// In the ellipsoid's own axes the smaller z comes first, then the smaller x, then the larger y.
fn is_in_order(first: Hit, second: Hit, ellipsoid: &Solid) -> bool {
    let step = ellipsoid.local(second.point).zip(ellipsoid.local(first.point));
    let step = step.map_or(Vec3::zero(), |(to, from)| (to - from).map(snapped));
    [step.z, step.x, -step.y].into_iter().find(|&part| part != 0.0).is_none_or(|part| part > 0.0)
}

/// How far along the line each crossing is, the least first. `None` for a flattened solid.
fn through_quadric(line: Line, quadric: Quadric, solid: &Solid) -> Option<Vec<f64>> {
    let local = Line { from: solid.local(line.from)?, to: solid.local(line.to)? };
    // Starting from the nearest point keeps the numbers small, however far away the line's ends
    // are.
    let start = local.foot(quadric.center());
    let direction = unit(local.direction());
    let [behind, here, ahead] =
        [-1.0, 0.0, 1.0].map(|step| quadric.equation(start + direction * step));
    let steps = roots((ahead + behind) / 2.0 - here, (ahead - behind) / 4.0, here);
    let mut points: Vec<Vec3> = steps.into_iter().map(|step| start + direction * step).collect();
    points.retain(|&point| quadric.overshoot(point) <= NEGLIGIBLE);
    if quadric.has_caps() && direction.y != 0.0 {
        let on_plane = |height: f64| start + direction * ((height - start.y) / direction.y);
        let on_caps = quadric.heights().map(on_plane).into_iter();
        points.extend(on_caps.filter(|&point| quadric.equation(point) <= NEGLIGIBLE.powi(2)));
    }
    let mut fractions: Vec<f64> = points.into_iter().map(|point| local.fraction(point)).collect();
    fractions.sort_by(f64::total_cmp);
    Some(fractions)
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

/// The conic in which `plane` cuts a quadric, whose surface is taken to go on without end.
pub fn conic_section(plane: &Plane, quadric: Quadric, solid: &Solid) -> Option<Flat> {
    let to_unit_shape = solid.frame.inverse()?;
    let equation = |point| quadric.equation(apply(&to_unit_shape, point));
    let points = solid.faces.first().map_or(CIRCLE_POINTS, |ring| ring.path.points.len());
    let reach: Vec<Vec3> = solid.paths().flat_map(|path| path.points.iter().copied()).collect();
    let plane = Plane { point: plane.foot(solid.center()), ..*plane };
    let conic = conic_in(&plane, equation, points, &reach)?;
    if !conic.is_circular() || quadric == Quadric::Ellipsoid {
        return Some(conic);
    }
    let place = placement(conic.center(), plane.normal.map(snapped));
    let frame = scaling(Vec3::splat(conic.radius())).then(&place);
    Some(Flat::round(Form::Circle, points).transformed(&frame))
}
