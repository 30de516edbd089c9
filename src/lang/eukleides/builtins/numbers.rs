//! Arithmetic and the functions of numbers.

use super::*;

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    Builtin::instruction("+", Type::Number, "Sum.", Op::Add),
    Builtin::instruction("-", Type::Number, "Difference.", Op::Subtract),
    Builtin::instruction("*", Type::Number, "Product.", Op::Multiply),
    Builtin::instruction("/", Type::Number, "Quotient.", Op::Divide),
    Builtin::instruction("mod", Type::Number, "Remainder, with the sign of y.", Op::Modulo),
    row!("^", [context] (x: f64, y: f64) -> f64, "Power.", power(x, y, context)?),
    row!("-", (x: f64) -> f64, "Opposite.", -x),
    row!("sqrt", (x: f64) -> f64, "Square root.", within(x, x < 0.0, "a negative number has no square root")?.sqrt()),
    row!("exp", (x: f64) -> f64, "e to the power x.", x.exp()),
    row!("ln", (x: f64) -> f64, "Natural logarithm.", within(x, x <= 0.0, "only a number above 0 has a logarithm")?.ln()),
    row!("sin", (x: f64) -> f64, "Sine of x degrees.", x.to_radians().sin()),
    row!("cos", (x: f64) -> f64, "Cosine of x degrees.", x.to_radians().cos()),
    row!("tan", (x: f64) -> f64, "Tangent of x degrees.", x.to_radians().tan()),
    row!("asin", (x: f64) -> f64, "Arcsine, in degrees.", within(x, x.abs() > 1.0, "a sine lies between -1 and 1")?.asin().to_degrees()),
    row!("acos", (x: f64) -> f64, "Arccosine, in degrees.", within(x, x.abs() > 1.0, "a cosine lies between -1 and 1")?.acos().to_degrees()),
    row!("atan", (x: f64) -> f64, "Arctangent, in degrees.", x.atan().to_degrees()),
    row!("deg", (x: f64) -> f64, "x radians in degrees.", x.to_degrees()),
    row!("rad", (x: f64) -> f64, "x degrees in radians.", x.to_radians()),
    row!("abs", (x: f64) -> f64, "Absolute value.", x.abs()),
    row!("sign", (x: f64) -> f64, "-1, 0 or 1.", f64::from(x > 0.0) - f64::from(x < 0.0)),
    row!("ceil", (x: f64) -> f64, "x rounded up.", x.ceil()),
    row!("floor", (x: f64) -> f64, "x rounded down.", x.floor()),
    row!("round", (x: f64) -> f64, "The nearest whole number; of two, the even one.", x.round_ties_even()),
    row!("min", (x: f64, y: f64) -> f64, "The smaller.", x.min(y)),
    row!("max", (x: f64, y: f64) -> f64, "The greater.", x.max(y)),
    row!("clamp", (x: f64, least: f64, most: f64) -> f64, "x, or the bound that it lies beyond.",
        if x < least { least } else { x.min(most) }),
];

#[inline]
fn within(number: f64, is_outside: bool, domain: &str) -> Result<f64> {
    if is_outside { domain_error(domain) } else { Ok(number) }
}

#[inline]
fn power(base: f64, exponent: f64, context: &mut Context) -> Result<f64> {
    const POWER_STEPS: u64 = 3;
    if exponent == 2.0 {
        return Ok(base * base);
    }
    context.spend(POWER_STEPS, Span::default())?;
    let is_imaginary = base < 0.0 && exponent.fract() != 0.0;
    Ok(within(base, is_imaginary, "a negative number has no fractional power")?.powf(exponent))
}
