//! Complex arithmetic in which what cancels is exactly zero, and the functions of the language.
//!
//! Whether a value is known, or a divisor zero, decides what is drawn. So rounding error must not
//! pass for a small number, and since pictures come in every size, the tests for it are relative.

use std::f64::consts::{FRAC_PI_2, TAU};

pub type Complex = num_complex::Complex64;

pub const ZERO: Complex = Complex::ZERO;
pub const ONE: Complex = Complex::ONE;

/// How far two values may differ and be meant as the same. Authors write 3.14159 and 0.7071.
pub const TOLERANCE: f64 = 1e-4;
/// A sum this much smaller than its terms is rounding error. The terms may be small differences of
/// large numbers themselves, and so have far fewer good digits than they hold.
const ROUNDING: f64 = 1e-9;
/// A count this close to a whole number is that number.
const WHOLE: f64 = 1e-9;

#[inline]
pub fn add_real(first: f64, second: f64) -> f64 {
    let sum = first + second;
    if sum.abs() < ROUNDING * first.abs() { 0.0 } else { sum }
}

#[inline]
pub fn add(first: Complex, second: Complex) -> Complex {
    Complex::new(add_real(first.re, second.re), add_real(first.im, second.im))
}

#[inline]
pub fn multiply(first: Complex, second: Complex) -> Complex {
    add(first * second.re, Complex::new(-first.im, first.re) * second.im)
}

/// The divisor is not zero.
#[inline]
pub fn divide(dividend: Complex, divisor: Complex) -> Complex {
    if divisor.im == 0.0 {
        return dividend / divisor.re;
    }
    let size = divisor.norm();
    multiply(dividend, divisor.conj() / size) / size
}

/// `fraction[from,to]`
#[inline]
pub fn between(fraction: Complex, from: Complex, to: Complex) -> Complex {
    add(from, multiply(fraction, add(to, -from)))
}

/// The nearest whole number if `value` misses it only by rounding, and otherwise `value`.
pub fn snap_to_whole(value: f64) -> f64 {
    let whole = value.round();
    if (value - whole).abs() <= WHOLE * whole.abs() { whole } else { value }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AngleUnit {
    #[default]
    Degrees,
    Radians,
}

impl AngleUnit {
    pub fn to_radians(self, angle: f64) -> f64 {
        match self {
            Self::Degrees => angle.to_radians(),
            Self::Radians => angle,
        }
    }

    fn express(self, radians: f64) -> f64 {
        match self {
            Self::Degrees => radians.to_degrees(),
            Self::Radians => radians,
        }
    }
}

/// The unit vector at an angle: exact at right angles, or at those that miss by `slack` radians.
pub fn direction(radians: f64, slack: f64) -> Complex {
    let quarters = (radians / FRAC_PI_2).round();
    let is_right_angle = (radians - quarters * FRAC_PI_2).abs() <= slack.max(ROUNDING);
    if quarters == 0.0 || !is_right_angle {
        return Complex::cis(radians);
    }
    [ONE, Complex::I, -ONE, -Complex::I][quarters.rem_euclid(4.0) as usize]
}

#[derive(Debug)]
pub struct Function {
    pub name: &'static str,
    pub domain: Domain,
    pub apply: fn(Complex, AngleUnit) -> Complex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// The function is linear, so it also takes unknowns.
    Unknowns,
    Complex,
    /// An imaginary part is ignored.
    Real,
}

const fn row(
    name: &'static str,
    domain: Domain,
    apply: fn(Complex, AngleUnit) -> Complex,
) -> Function {
    Function { name, domain, apply }
}

pub const FUNCTIONS: &[Function] = &[
    row("re", Domain::Unknowns, |z, _| z.re.into()),
    row("im", Domain::Unknowns, |z, _| z.im.into()),
    row("conj", Domain::Unknowns, |z, _| z.conj()),
    row("abs", Domain::Complex, |z, _| z.norm().into()),
    row("unit", Domain::Complex, |z, _| if z == ZERO { z } else { z / z.norm() }),
    row("cis", Domain::Real, cis),
    row("E", Domain::Real, |z, _| direction(z.re * TAU, 0.0)),
    row("angle", Domain::Complex, angle),
    row("atan2", Domain::Complex, angle),
    row("int", Domain::Real, |z, _| snap_to_whole(z.re).trunc().into()),
    // Adding zero turns -0 into 0, which puts the negative axis above the branch cut.
    row("sqrt", Domain::Complex, |z, _| (z + ZERO).sqrt()),
];

fn cis(z: Complex, unit: AngleUnit) -> Complex {
    // The language has no pi, so a right angle in radians is never written exactly.
    let slack = if unit == AngleUnit::Radians { TOLERANCE } else { 0.0 };
    direction(unit.to_radians(z.re), slack)
}

fn angle(z: Complex, unit: AngleUnit) -> Complex {
    unit.express((z + ZERO).arg()).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(name: &str, z: Complex, unit: AngleUnit) -> Complex {
        (FUNCTIONS.iter().find(|function| function.name == name).unwrap().apply)(z, unit)
    }

    #[test]
    fn what_cancels_is_zero_and_what_is_small_stays() {
        assert_eq!(add_real(0.1 + 0.2, -0.3), 0.0);
        assert_eq!(add_real(4e-20, 4e-20), 8e-20);
        assert_eq!(multiply(Complex::cis(0.3), Complex::cis(FRAC_PI_2 - 0.3)).re, 0.0);
    }

    #[test]
    fn right_angles_are_exact_and_small_ones_are_kept() {
        assert_eq!(call("cis", (-270.0).into(), AngleUnit::Degrees), Complex::I);
        assert_eq!(call("cis", (355.0 / 113.0).into(), AngleUnit::Radians), -ONE);
        assert!((call("cis", 1e-6.into(), AngleUnit::Radians).im - 1e-6).abs() < 1e-15);
    }

    #[test]
    fn the_negative_axis_is_at_plus_half_a_turn() {
        assert_eq!(call("angle", -ONE, AngleUnit::Degrees).re, 180.0);
        assert_eq!(call("angle", -ZERO, AngleUnit::Degrees).re, 0.0);
        assert_eq!(call("sqrt", -ONE, AngleUnit::Degrees), Complex::I);
    }

    #[test]
    fn int_forgives_rounding() {
        assert_eq!(call("int", (0.3 / 0.1).into(), AngleUnit::Degrees).re, 3.0);
        assert_eq!(call("int", (-2.999).into(), AngleUnit::Degrees).re, -2.0);
    }
}
