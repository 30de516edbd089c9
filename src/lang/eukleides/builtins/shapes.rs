//! The forms of triangle and quadrilateral assignments.
//!
//! Each row takes the length x of AB, then what the script wrote, and gives the last vertex (C of a
//! triangle, D of a quadrilateral) in the frame that has A as its origin and B at (x, 0).

use super::super::geometry::{TOLERANCE, is_zero, unit};
use super::signature::declared;
use super::*;

const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!("triangle", (x: f64) -> Vector, "A triangle with nothing special about it.", Vector::new(0.375, 0.375_f64.sqrt()) * x),
    row!("triangle", (x: f64, bc: f64, ca: f64) -> Vector, "By the other two sides.", by_sides(x, bc, ca)?),
    row!("triangle", (x: f64, a: Angle, b: Angle) -> Vector, "By the angles at A and B.", by_angles(x, a.0, b.0)?),
    row!("triangle", (_x: f64, a: Angle, ca: f64) -> Vector, "By the angle at A and the side CA.", unit(a.0) * ca),
    row!("triangle", (x: f64, ca: f64, b: Angle) -> Vector, "By the side CA and the angle at B; of two, the one with the longer BC.",
        by_side_and_facing_angle(x, ca, b.0)?),
    row!("right", (x: f64) -> Vector, "A right angle at B, and sides as 4, 3 and 5.", Vector::new(x, 0.75 * x)),
    row!("right", (x: f64, bc: f64) -> Vector, "A right angle at B, and the side BC.", Vector::new(x, bc)),
    row!("right", (x: f64, a: Angle) -> Vector, "A right angle at B, and the angle at A.", Vector::new(1.0, slope(a.0)?) * x),
    row!("isosceles", (x: f64) -> Vector, "Angles of 39° at A and B.", Vector::new(1.0, slope(39.0)?) * (x / 2.0)),
    row!("isosceles", (x: f64, side: f64) -> Vector, "By the length of BC and CA.", by_sides(x, side, side)?),
    row!("isosceles", (x: f64, a: Angle) -> Vector, "By the angle at A and B.", Vector::new(1.0, slope(a.0)?) * (x / 2.0)),
    row!("equilateral", (x: f64) -> Vector, "Three equal sides.", Vector::new(0.5, 0.75_f64.sqrt()) * x),
    row!("parallelogram", (x: f64) -> Vector, "AD is four fifths of AB, at 75°.", unit(75.0) * (0.8 * x)),
    row!("parallelogram", (_x: f64, ad: f64, a: Angle) -> Vector, "By the side AD and the angle at A.", unit(a.0) * ad),
    row!("rectangle", (x: f64) -> Vector, "A golden rectangle.", Vector::new(0.0, x / GOLDEN_RATIO)),
    row!("rectangle", (_x: f64, ad: f64) -> Vector, "By the side AD.", Vector::new(0.0, ad)),
    row!("square", (x: f64) -> Vector, "A square.", Vector::new(0.0, x)),
];

/// How many vertices the shape has, and the length of AB when the script gives no argument.
pub fn vertices_and_base(shape: &str) -> (usize, f64) {
    match shape {
        "parallelogram" => (4, 5.0),
        "rectangle" => (4, 6.0),
        "square" => (4, 4.0),
        _ => (3, 6.0),
    }
}

/// A row as it is written, with or without the length and direction of AB.
pub fn signature(row: &Builtin, with_base: bool) -> String {
    let Parameters::Fixed([_, parameters @ ..]) = row.parameters else { return row.name.into() };
    let mut arguments = declared(parameters);
    if with_base {
        arguments.insert(0, "number ab".into());
    }
    let direction = if with_base { " [, angle direction]" } else { "" };
    format!("{} {}{direction}", row.name, arguments.join(", ")).trim_end().into()
}

/// The square root of a difference of squares that rounding may have made negative.
fn root(square: f64, scale: f64) -> Option<f64> {
    (square >= -TOLERANCE * scale * scale).then(|| square.max(0.0).sqrt())
}

fn by_sides(ab: f64, bc: f64, ca: f64) -> Result<Vector> {
    let foot = (ab * ab + ca * ca - bc * bc) / (2.0 * ab);
    match root(ca * ca - foot * foot, ca) {
        Some(height) => Ok(Vector::new(foot, height)),
        None => {
            domain_error("no triangle has these sides: one is longer than the other two together")
        }
    }
}

fn by_angles(ab: f64, a: f64, b: f64) -> Result<Vector> {
    let sine_at_c = unit(a + b).y;
    if is_zero(sine_at_c) {
        return domain_error("with these angles the other two sides are parallel");
    }
    Ok(unit(a) * (ab * unit(b).y / sine_at_c))
}

fn by_side_and_facing_angle(ab: f64, ca: f64, b: f64) -> Result<Vector> {
    let Vector { x: cos, y: sin, .. } = unit(b);
    match root(ca * ca - (ab * sin).powi(2), ca).map(|beyond_foot| ab * cos + beyond_foot) {
        Some(bc) if bc >= 0.0 => Ok(Vector::new(ab - bc * cos, bc * sin)),
        _ => domain_error("no triangle has this angle at B: CA is too short to reach the side BC"),
    }
}

fn slope(degrees: f64) -> Result<f64> {
    if degrees.abs() < 90.0 {
        Ok(degrees.to_radians().tan())
    } else {
        domain_error("the angle at A must be less than 90°")
    }
}
