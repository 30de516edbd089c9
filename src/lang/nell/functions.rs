//! The functions and operators of formulas. A result that is not finite means "out of range".

/// How far rounding may carry a sine or cosine past 1.
const ROUNDING: f64 = 1e-9;

/// A function that takes fewer is given zeros for the rest.
pub const MAX_ARGUMENTS: usize = 3;

/// A function or an operator.
#[derive(Debug)]
pub struct Function {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    /// What a call costs, in steps.
    pub cost: u64,
    pub call: fn([f64; MAX_ARGUMENTS]) -> f64,
}

const fn of_one(name: &'static str, call: fn([f64; MAX_ARGUMENTS]) -> f64) -> Function {
    Function { name, parameters: &["x"], cost: 5, call }
}

const fn operator(
    name: &'static str,
    cost: u64,
    call: fn([f64; MAX_ARGUMENTS]) -> f64,
) -> Function {
    Function { name, parameters: &["x", "y"], cost, call }
}

/// `if` is not here, because it works out only one of its branches.
pub static FUNCTIONS: [Function; 10] = [
    of_one("sqrt", |x| x[0].sqrt()),
    of_one("cos", |x| x[0].cos()),
    of_one("sin", |x| x[0].sin()),
    of_one("tan", |x| x[0].tan()),
    of_one("acos", |x| within_one(x[0]).acos()),
    of_one("asin", |x| within_one(x[0]).asin()),
    of_one("atan", |x| x[0].atan()),
    of_one("exp", |x| x[0].exp()),
    of_one("log", |x| x[0].ln()),
    Function { name: "angle", parameters: &["x", "y", "z"], cost: 5, call: triangle_angle },
];

pub static OPERATORS: [Function; 7] = [
    operator("+", 1, |x| x[0] + x[1]),
    operator("-", 1, |x| x[0] - x[1]),
    operator("*", 1, |x| x[0] * x[1]),
    operator("/", 1, |x| x[0] / x[1]),
    operator("^", 5, |x| x[0].powf(x[1])),
    operator("<", 1, |x| u8::from(x[0] < x[1]).into()),
    operator(">", 1, |x| u8::from(x[0] > x[1]).into()),
];

/// The angle between the first two sides, by the law of cosines.
fn triangle_angle([x, y, z]: [f64; 3]) -> f64 {
    within_one((x * x + y * y - z * z) / (2.0 * x * y)).acos()
}

fn within_one(value: f64) -> f64 {
    if value.abs() <= 1.0 + ROUNDING { value.clamp(-1.0, 1.0) } else { value }
}
