//! The lines, circles and centres of a triangle ABC.

use super::{
    Circle, Heading, Line, Point, Vector, coincide, domain_error, is_zero, left_of, polar_angle,
    signed_angle,
};
use crate::source::Result;

/// BA and BC.
fn arms(a: Point, b: Point, c: Point) -> Result<(Vector, Vector)> {
    if coincide(a, b) || coincide(c, b) {
        return domain_error("an angle needs two points that differ from its vertex");
    }
    Ok((a - b, c - b))
}

/// The angle at B, from 0 to 180.
pub fn angle(a: Point, b: Point, c: Point) -> Result<f64> {
    let (first, second) = arms(a, b, c)?;
    Ok(signed_angle(first, second)?.abs())
}

/// From B, at the mean of the arms' polar angles.
pub fn bisector(a: Point, b: Point, c: Point) -> Result<Line> {
    let (first, second) = arms(a, b, c)?;
    Ok(Line::new(b, Heading::at((polar_angle(first) + polar_angle(second)) / 2.0)))
}

pub fn are_collinear(a: Point, b: Point, c: Point) -> bool {
    is_zero((b - a).cross(c - a))
}

/// Twice the signed area. Flatness is judged against the sides, so that tiny triangles still count.
fn doubled_area(a: Point, b: Point, c: Point) -> Result<f64> {
    let (first, second) = (b - a, c - a);
    let doubled = first.cross(second);
    if doubled == 0.0 || is_zero(doubled / (first.square_length() + second.square_length())) {
        return domain_error("these three points lie on one line, so they make no triangle");
    }
    Ok(doubled)
}

pub fn circumcircle(a: Point, b: Point, c: Point) -> Result<Circle> {
    let (first, second) = (b - a, c - a);
    let across = second * first.square_length() - first * second.square_length();
    let to_center = left_of(across) / (-2.0 * doubled_area(a, b, c)?);
    Circle::new(a + to_center, to_center.length())
}

pub fn incircle(a: Point, b: Point, c: Point) -> Result<Circle> {
    let (facing_b, facing_c) = (c.distance_to(a), a.distance_to(b));
    let perimeter = b.distance_to(c) + facing_b + facing_c;
    let center = a + ((b - a) * facing_b + (c - a) * facing_c) / perimeter;
    Circle::new(center, doubled_area(a, b, c)?.abs() / perimeter)
}

pub fn orthocenter(a: Point, b: Point, c: Point) -> Result<Point> {
    let cotangent_at_a = (b - a).dot(c - a) / doubled_area(a, b, c)?;
    Ok(a + left_of(c - b) * -cotangent_at_a)
}

/// Whether CA and CB are equal.
pub fn is_isosceles(a: Point, b: Point, c: Point) -> bool {
    is_zero(c.distance_to(a) - c.distance_to(b))
}
