//! Finds where a function is zero on an ellipse or a superellipse.

use crate::lang::ldf::space::Vec3;
use crate::lang::ldf::space::curves::superellipse_point;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::transform::apply;

/// One in each degree.
const SAMPLES: u16 = 360;
/// Enough to bring a search down to the rounding of its numbers.
const ROUNDS: usize = 64;
/// A peak or trough as near to zero as this is where the curve touches the other without crossing.
const TANGENT: f64 = 1e-8;

/// The points of `curve` at which `function` is zero, in order from the curve's first point. There
/// are none if it is zero all the way round.
pub fn round(curve: &Flat, function: impl Fn(Vec3) -> f64) -> Vec<Vec3> {
    let (beta, gamma) = match curve.form {
        Form::Superellipse { beta, gamma } => (beta, gamma),
        _ => (2.0, 2.0),
    };
    let point = |degrees: f64| apply(&curve.frame, superellipse_point(beta, gamma, degrees));
    let value = |degrees: f64| function(point(degrees));
    if (0..SAMPLES).all(|degrees| value(degrees.into()).abs() <= TANGENT) {
        return Vec::new();
    }
    // From one peak or trough to the next there is at most one zero, however near they are.
    let turns: Vec<f64> = (0..SAMPLES).filter_map(|at| turn_near(at.into(), value)).collect();
    let following = turns.iter().skip(1).copied().chain(turns.first().map(|first| first + 360.0));
    let mut zeros = Vec::new();
    for (&from, to) in turns.iter().zip(following) {
        if value(from).abs() <= TANGENT {
            zeros.push(from);
        } else if value(to).abs() > TANGENT && value(from) * value(to) < 0.0 {
            zeros.push(zero_between(from, to, value));
        }
    }
    // A zero that rounding has put just before the first point counts as at it.
    let from_start = |degrees: &f64| (degrees + 1e-5).rem_euclid(360.0);
    zeros.sort_by(|one, other| from_start(one).total_cmp(&from_start(other)));
    super::distinct(zeros.into_iter().map(point)).collect()
}

/// The peak or trough within a degree of `middle`, if the samples show one.
fn turn_near(middle: f64, value: impl Fn(f64) -> f64) -> Option<f64> {
    let [before, here, after] = [-1.0, 0.0, 1.0].map(|step| value(middle + step));
    let upwards = if before < here && here >= after {
        1.0
    } else if before > here && here <= after {
        -1.0
    } else {
        return None;
    };
    let [mut low, mut high] = [middle - 1.0, middle + 1.0];
    for _ in 0..ROUNDS {
        let third = (high - low) / 3.0;
        if upwards * value(low + third) < upwards * value(high - third) {
            low += third;
        } else {
            high -= third;
        }
    }
    Some(low)
}

fn zero_between(mut from: f64, mut to: f64, value: impl Fn(f64) -> f64) -> f64 {
    let starts_below = value(from) < 0.0;
    for _ in 0..ROUNDS {
        let middle = (from + to) / 2.0;
        if (value(middle) < 0.0) == starts_below {
            from = middle;
        } else {
            to = middle;
        }
    }
    from
}
