//! Superellipses, arcs and helices at unit size, round the y axis.

use super::flat::{Flat, Form};
use super::path::Path;
use super::{Transform, Vec3, on_unit_circle, sin_cos};

/// The point of |x|^`beta` + |z|^`gamma` = 1 for an angle. With both at 2, that is the unit circle.
pub fn superellipse_point(beta: f64, gamma: f64, degrees: f64) -> Vec3 {
    let (sin, cos) = sin_cos(degrees);
    let bent = |part: f64, exponent: f64| part.abs().powf(2.0 / exponent).copysign(part);
    Vec3::new(bent(cos, beta), 0.0, bent(sin, gamma))
}

pub fn superellipse(beta: f64, gamma: f64, resolution: usize) -> Flat {
    // The original adds up its steps in single precision, and repeats the first point at the end
    // if the sum falls short of a full turn. Programs count on the number of points.
    let step = std::f32::consts::TAU / resolution as f32;
    let sum = (0..resolution).fold(0.0, |sum, _| sum + step);
    let count = resolution + usize::from(sum <= std::f32::consts::TAU);
    let point = |index| superellipse_point(beta, gamma, 360.0 * index as f64 / resolution as f64);
    let path = Path::curved((0..count).map(point).collect()).closed();
    Flat::new(Form::Superellipse { beta, gamma }, path, Transform::identity())
}

/// Part of the unit circle, in so many equal `pieces`.
pub fn arc(start: f64, sweep: f64, pieces: usize) -> Flat {
    let point = |index: usize| on_unit_circle(start + sweep * index as f64 / pieces as f64);
    let path = Path::curved((0..=pieces).map(point).collect());
    Flat::new(Form::Arc { start, sweep }, path, Transform::identity())
}

/// It starts at (1, 0, 0) and climbs at `slope` degrees there. `radius` gives its distance from the
/// axis after so many turns.
pub fn helix(turns: f64, slope: f64, radius: fn(f64) -> f64, pieces: usize) -> Flat {
    let pitch = std::f64::consts::TAU * slope.to_radians().tan();
    let point = |index: usize| {
        let done = turns * index as f64 / pieces as f64;
        let (sin, cos) = sin_cos(360.0 * done);
        Vec3::new(radius(done) * cos, pitch * done, radius(done) * sin)
    };
    Flat::new(Form::Helix, Path::curved((0..=pieces).map(point).collect()), Transform::identity())
}
