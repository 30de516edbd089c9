//! Where a point lies with respect to a shape, as the number that `location` gives.

use super::conic::{Conic, hyperbola_height};
use super::flat::{Flat, Form, Local};
use super::path::Path;
use super::plane::Line;
use super::quadric::Quadric;
use super::solid::Solid;
use super::transform::apply;
use super::{NEGLIGIBLE, ORIGIN, SAME_POINT, TOUCHING, Vec3, X, is_same_point, unit};

pub const INSIDE: i8 = 1;
pub const ON: i8 = 0;
const OUTSIDE: i8 = -1;
const OFF_THE_PLANE: i8 = -2;

/// A parabola or hyperbola has its own codes. Beyond its extent, on and inside are one more.
const INSIDE_CONIC: i8 = 2;
const BETWEEN_VERTICES: i8 = 4;

/// How far a point may be from satisfying the equation of a conic or a quadric.
const RESIDUAL: f64 = 0.01;

pub fn in_flat(point: Vec3, shape: &Flat) -> i8 {
    match shape.form {
        Form::Conic(conic) => in_conic(shape.local(point), conic),
        Form::Circle | Form::Ellipse => match shape.local(point) {
            Local { off, .. } if off > TOUCHING => OFF_THE_PLANE,
            Local { x, z, .. } => side(x.hypot(z) - 1.0, TOUCHING),
        },
        Form::Arc { start, sweep } => in_arc(shape.local(point), start, sweep),
        Form::Superellipse { .. } if shape.local(point).off > TOUCHING => OFF_THE_PLANE,
        Form::Superellipse { .. } => side(equation(shape, point), TOUCHING),
        Form::Helix => OFF_THE_PLANE,
        _ => in_polygon(point, shape),
    }
}

/// For a point in the plane of a curve: zero on the whole curve, and negative inside it.
pub fn equation(curve: &Flat, point: Vec3) -> f64 {
    let Local { x, z, .. } = curve.local(point);
    match curve.form {
        Form::Conic(Conic::Parabola { parameter, .. }) => z * z - parameter * x,
        Form::Conic(Conic::Hyperbola { a, b, .. }) => 1.0 + (z / b).powi(2) - (x / a).powi(2),
        Form::Superellipse { beta, gamma } => x.abs().powf(beta) + z.abs().powf(gamma) - 1.0,
        _ => x * x + z * z - 1.0,
    }
}

/// Whether `point` is on the line through the ends of a straight `path`, or on the `segment_only`.
pub fn is_on_line(point: Vec3, path: &Path, segment_only: bool) -> bool {
    if Line::along(path)
        .is_some_and(|Line { from, to }| is_same_point(point, from) || is_same_point(point, to))
    {
        return true;
    }
    Line::holding(path).is_some_and(|line| {
        let [before, after] = [point - line.from, line.to - point].map(unit);
        is_same_point(before, after) || (!segment_only && is_same_point(before, -after))
    })
}

pub fn is_on_ellipse(point: Vec3, ellipse: &Flat) -> bool {
    let foci = [false, true].into_iter().filter_map(|second| ellipse.focus(second));
    let string: f64 = foci.map(|focus| (point - focus).length()).sum();
    let major_axis = 2.0 * ellipse.semi_axes().0.length();
    ellipse.local(point).off <= TOUCHING && (string - major_axis).abs() <= SAME_POINT
}

/// How far `point` is from the surface of a sphere, measured on the line through its centre.
pub fn distance_to_sphere(point: Vec3, sphere: &Solid) -> f64 {
    let on_surface = sphere.local(point).map_or(sphere.center(), |local| {
        apply(&sphere.frame, if local == ORIGIN { X } else { unit(local) })
    });
    (point - on_surface).length()
}

pub fn in_solid(point: Vec3, solid: &Solid) -> i8 {
    if let Some(quadric) = solid.quadric() {
        return solid.local(point).map_or(OUTSIDE, |point| in_quadric(point, quadric));
    }
    // Every polyhedron is convex, so the centre is behind each face.
    let planes = solid.faces.iter().filter_map(Flat::plane);
    let outwards = planes.map(|plane| -plane.height(point) * plane.height(solid.center()).signum());
    side(outwards.reduce(f64::max).unwrap_or(f64::INFINITY), TOUCHING)
}

fn in_quadric(point: Vec3, quadric: Quadric) -> i8 {
    let surface = match quadric {
        // Near the apex the equation is small even far from the surface.
        Quadric::Cone { .. } => {
            side(point.x.hypot(point.z) - (1.0 - point.y).abs(), RESIDUAL / 2.0)
        }
        _ => side(quadric.equation(point), RESIDUAL),
    };
    match side(quadric.overshoot(point), RESIDUAL / 2.0) {
        OUTSIDE => OUTSIDE,
        ON if quadric.has_caps() => surface.min(ON),
        _ => surface,
    }
}

/// An arc has no inside.
fn in_arc(Local { x, z, off }: Local, start: f64, sweep: f64) -> i8 {
    let margin = TOUCHING.to_degrees();
    let turned = (z.atan2(x).to_degrees() - start.min(start + sweep) + margin).rem_euclid(360.0);
    if off > TOUCHING {
        OFF_THE_PLANE
    } else if (x.hypot(z) - 1.0).abs() <= TOUCHING && turned <= sweep.abs() + 2.0 * margin {
        ON
    } else {
        OUTSIDE
    }
}

fn side(excess: f64, tolerance: f64) -> i8 {
    match excess {
        _ if excess.abs() <= tolerance => ON,
        _ if excess < 0.0 => INSIDE,
        _ => OUTSIDE,
    }
}

fn in_conic(Local { x, z, off }: Local, conic: Conic) -> i8 {
    let (excess, along) = match conic {
        _ if off > RESIDUAL => return OFF_THE_PLANE,
        Conic::Parabola { parameter, .. } => (z * z - parameter * x, x),
        Conic::Hyperbola { a, .. } if x.abs() < a - NEGLIGIBLE => return BETWEEN_VERTICES,
        Conic::Hyperbola { a, b, .. } => (z.abs() - hyperbola_height(a, b, x), x.abs()),
    };
    let beyond = i8::from(along > conic.extent() + NEGLIGIBLE);
    match side(excess, RESIDUAL) {
        ON => ON + beyond,
        INSIDE => INSIDE_CONIC + beyond,
        _ => OUTSIDE,
    }
}

fn in_polygon(point: Vec3, polygon: &Flat) -> i8 {
    let Some(plane) = polygon.plane().filter(|plane| plane.height(point).abs() <= TOUCHING) else {
        return OFF_THE_PLANE;
    };
    if polygon.path.edges().any(|(from, to)| Line { from, to }.segment_holds(point)) {
        return ON;
    }
    let (across, up) = plane.axes();
    let crosses_ray = |&(from, to): &(Vec3, Vec3)| {
        let [(x0, y0), (x1, y1)] = [from - point, to - point].map(|v| (v.dot(across), v.dot(up)));
        (y0 > 0.0) != (y1 > 0.0) && x0 - y0 * (x1 - x0) / (y1 - y0) > 0.0
    };
    if polygon.path.edges().filter(crosses_ray).count() % 2 == 1 { INSIDE } else { OUTSIDE }
}
