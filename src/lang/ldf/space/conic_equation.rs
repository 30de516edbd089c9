//! Finds which conic an equation of the second degree describes, and where it lies.

use super::conic::Conic;
use super::flat::{Flat, Form};
use super::plane::Plane;
use super::transform::from_axes;
use super::{NEGLIGIBLE, Vec3, unit};

/// The points on each arm of a parabola.
const PARABOLA_STEPS: f64 = 16.0;
/// How far an open curve is drawn at most, in multiples of its own size.
const MAX_EXTENT: f64 = 100.0;

/// One of the two axes of a conic. Along it the equation is `square` t² + `linear` t + a constant.
#[derive(Clone, Copy)]
struct Axis {
    direction: Vec3,
    square: f64,
    linear: f64,
}

impl Axis {
    /// The t at which the equation is least or greatest.
    fn middle(self) -> f64 {
        -self.linear / (2.0 * self.square)
    }

    /// What the equation gains from t = 0 to there.
    fn gain(self) -> f64 {
        self.linear * self.middle() / 2.0
    }
}

/// The curve in `plane` on which the quadratic `equation` is zero. `None` if that is no more than
/// lines or a point.
///
/// An ellipse has so many `points`, the first at an end of its major axis. An open curve is drawn
/// far enough to pass all of `reach`.
pub fn conic_in(
    plane: &Plane,
    equation: impl Fn(Vec3) -> f64,
    points: usize,
    reach: &[Vec3],
) -> Option<Flat> {
    let constant = equation(plane.point);
    let [first, second] = principal_axes(plane, &equation);
    let frame = |origin: Vec3, x: Vec3, z_length: f64| {
        from_axes([x, plane.normal, unit(x).cross(plane.normal) * z_length], origin)
    };
    let furthest = |origin: Vec3, x: Vec3, measure: fn(f64) -> f64| {
        let along = reach.iter().map(|&point| measure((point - origin).dot(x) / x.square_length()));
        along.fold(0.0, f64::max)
    };

    if first.square.abs() < 1e-7 * second.square.abs() {
        let parameter = -first.linear / second.square;
        let vertex = plane.point + second.direction * second.middle()
            - first.direction * ((constant + second.gain()) / first.linear);
        let axis = first.direction * parameter;
        let extent = furthest(vertex, axis, |x| x);
        let conic =
            Conic::Parabola { parameter: 1.0, increment: extent.sqrt() / PARABOLA_STEPS, extent };
        return (parameter.abs() > NEGLIGIBLE && extent > 0.0 && extent.is_finite())
            .then(|| conic.shape().transformed(&frame(vertex, axis, parameter.abs())));
    }

    let center =
        plane.point + first.direction * first.middle() + second.direction * second.middle();
    let level = -(constant + first.gain() + second.gain());
    // The squares of the half axes, of which the one across a hyperbola is negative.
    let mut squares = [first, second].map(|axis| (level / axis.square, axis.direction));
    squares.sort_by(|one, other| other.0.total_cmp(&one.0));
    let [(major, direction), (minor, _)] = squares;
    if !(major.is_finite() && major > NEGLIGIBLE * NEGLIGIBLE) {
        return None;
    }
    let axis = direction * major.sqrt();
    let shape = if minor > 0.0 {
        Flat::round(Form::Ellipse, points)
    } else {
        let extent = furthest(center, axis, f64::abs).clamp(1.5, MAX_EXTENT);
        Conic::Hyperbola { a: 1.0, b: 1.0, extent }.shape()
    };
    Some(shape.transformed(&frame(center, axis, minor.abs().sqrt())))
}

/// The directions in which the equation has no mixed term, the one in which it curves less first.
fn principal_axes(plane: &Plane, equation: impl Fn(Vec3) -> f64) -> [Axis; 2] {
    let along = |direction: Vec3| {
        let [behind, here, ahead] =
            [-1.0, 0.0, 1.0].map(|step| equation(plane.point + direction * step));
        Axis { direction, square: (ahead + behind) / 2.0 - here, linear: (ahead - behind) / 2.0 }
    };
    let (u, v) = plane.axes();
    let mixed = along(u + v).square - along(u).square - along(v).square;
    let (sin, cos) = (mixed.atan2(along(u).square - along(v).square) / 2.0).sin_cos();
    let mut axes = [along(u * cos + v * sin), along(v * cos - u * sin)];
    axes.sort_by(|one, other| one.square.abs().total_cmp(&other.square.abs()));
    axes
}
