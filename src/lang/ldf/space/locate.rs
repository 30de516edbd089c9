//! Where a point lies with respect to a shape, as the number that `location` gives.

use super::conic::{Conic, hyperbola_height};
use super::flat::{Flat, Form, Local};
use super::plane::Line;
use super::solid::{Body, Solid};
use super::transform::apply;
use super::{NEGLIGIBLE, TOUCHING, Vec3};

pub const INSIDE: i8 = 1;
pub const ON: i8 = 0;
const OUTSIDE: i8 = -1;
const OFF_THE_PLANE: i8 = -2;

/// A parabola or hyperbola has its own codes. Beyond its extent, on and inside are one more.
const INSIDE_CONIC: i8 = 2;
const BETWEEN_VERTICES: i8 = 4;

/// How far a point may be from satisfying the equation of a conic or an ellipsoid.
const RESIDUAL: f64 = 0.01;

pub fn in_flat(point: Vec3, shape: &Flat) -> i8 {
    match shape.form {
        Form::Conic(conic) => in_conic(shape.local(point), conic),
        Form::Circle | Form::Ellipse => match shape.local(point) {
            Local { off, .. } if off > TOUCHING => OFF_THE_PLANE,
            Local { x, z, .. } => side(x.hypot(z) - 1.0, TOUCHING),
        },
        _ => in_polygon(point, shape),
    }
}

pub fn in_solid(point: Vec3, solid: &Solid) -> i8 {
    if solid.body == Body::Ellipsoid {
        let on_sphere = solid.frame.inverse().map(|inverse| apply(&inverse, point));
        return on_sphere.map_or(OUTSIDE, |point| side(point.square_length() - 1.0, RESIDUAL));
    }
    // Every solid is convex, so the centre is behind each face.
    let planes = solid.faces.iter().filter_map(Flat::plane);
    let outwards = planes.map(|plane| -plane.height(point) * plane.height(solid.center()).signum());
    side(outwards.reduce(f64::max).unwrap_or(f64::INFINITY), TOUCHING)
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
