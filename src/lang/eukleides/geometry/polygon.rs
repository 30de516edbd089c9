//! Lists of points seen as paths and polygons.

use super::{Point, Segment, Vector, coincide, domain_error, is_zero};
use crate::source::Result;

/// The edges of the open path.
#[inline]
pub fn edges(points: &[Point]) -> impl Iterator<Item = Segment> {
    points.windows(2).map(|pair| Segment { from: pair[0], to: pair[1] })
}

/// The edges of the closed polygon.
fn sides(points: &[Point]) -> impl Iterator<Item = Segment> {
    let closing = points.last().zip(points.first());
    edges(points).chain(closing.map(|(&from, &to)| Segment { from, to }))
}

pub fn length(points: &[Point]) -> f64 {
    edges(points).map(|edge| edge.vector().length()).sum()
}

pub fn perimeter(points: &[Point]) -> f64 {
    sides(points).map(|side| side.vector().length()).sum()
}

/// Twice the signed area that `side` sweeps as seen from `eye`.
fn swept(side: Segment, eye: Point) -> f64 {
    (side.from - eye).cross(side.to - eye)
}

pub fn area(points: &[Point]) -> f64 {
    sides(points).map(|side| swept(side, points[0])).sum::<f64>().abs() / 2.0
}

/// The mean of weighted points; `None` if the weights cancel out.
#[inline]
pub fn barycenter(weighted: impl Iterator<Item = (Point, f64)>) -> Option<Point> {
    let mut moment = Vector::zero();
    let mut mass = 0.0;
    for (point, weight) in weighted {
        moment += point.to_vector() * weight;
        mass += weight;
    }
    (mass != 0.0).then(|| (moment / mass).to_point())
}

pub fn isobarycenter(points: &[Point]) -> Result<Point> {
    barycenter(points.iter().map(|&point| (point, 1.0)))
        .map_or_else(|| domain_error("an empty set has no centre"), Ok)
}

/// The centre of mass of the polygon's inside; of its outline, if it is flat.
pub fn centroid(points: &[Point]) -> Result<Point> {
    let center = if area(points) > super::TOLERANCE * perimeter(points).powi(2) {
        let eye = points[0];
        barycenter(
            sides(points).map(|side| (eye.lerp(side.midpoint(), 2.0 / 3.0), swept(side, eye))),
        )
    } else {
        barycenter(sides(points).map(|side| (side.midpoint(), side.vector().length())))
    };
    center.map_or_else(|| isobarycenter(points), Ok)
}

pub fn has_vertex(points: &[Point], point: Point) -> bool {
    points.iter().any(|&vertex| coincide(vertex, point))
}

pub fn passes_through(points: &[Point], point: Point) -> bool {
    has_vertex(points, point) || edges(points).any(|edge| edge.contains(point))
}

pub fn equal(first: &[Point], second: &[Point]) -> bool {
    first.len() == second.len() && first.iter().zip(second).all(|(&a, &b)| coincide(a, b))
}

pub fn is_parallelogram([a, b, c, d]: [Point; 4]) -> bool {
    coincide(a + (c - b), d)
}

pub fn is_rectangle(corners @ [a, b, c, _]: [Point; 4]) -> bool {
    is_parallelogram(corners) && is_zero((a - b).dot(c - b))
}

pub fn is_square(corners @ [a, b, c, _]: [Point; 4]) -> bool {
    is_rectangle(corners) && is_zero(a.distance_to(b) - c.distance_to(b))
}
