//! The area that a stroke covers, for outputs whose only pen is round.

use std::f64::consts::PI;

use crate::figure::bounds::miter;
use crate::figure::vector::{turned, unit_vector};
use crate::figure::{Cap, Join, Point, Polyline, Stroke, Vector};

/// The angle between the corners that stand for a round cap or join.
const ROUNDING_STEP: f64 = PI / 12.0;

/// A polygon that, filled by the non-zero rule, looks like `polyline` drawn with `stroke`.
/// It is left unfinished once it has more than `max_points`.
pub fn outline(polyline: &Polyline, stroke: &Stroke, max_points: usize) -> Polyline {
    let mut points = polyline.points.clone();
    points.dedup();
    if polyline.closed && points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    let mut polygon = Vec::new();
    if points.len() > 1 {
        for _side in 0..2 {
            trace_right_side(&points, polyline.closed, stroke, max_points, &mut polygon);
            points.reverse();
            if polyline.closed {
                points.rotate_right(1);
            }
        }
    }
    Polyline { points: polygon, closed: true }
}

fn trace_right_side(
    points: &[Point],
    closed: bool,
    stroke: &Stroke,
    max_points: usize,
    polygon: &mut Vec<Point>,
) {
    let half = stroke.points_wide() / 2.0;
    let at = |index: usize| points[index % points.len()];
    let heading = |index: usize| (at(index + 1) - at(index)).normalize();
    let right_of = |heading: Vector| Vector::new(heading.y, -heading.x) * half;
    let edges = if closed { points.len() } else { points.len() - 1 };
    polygon.push(at(0) + right_of(heading(0)));
    for edge in 0..edges {
        if polygon.len() > max_points {
            return;
        }
        let (corner, arriving) = (at(edge + 1), heading(edge));
        let side = right_of(arriving);
        polygon.push(corner + side);
        if !closed && edge + 1 == edges {
            match stroke.cap {
                Cap::Butt => {}
                Cap::Square => polygon
                    .extend([corner + side + arriving * half, corner - side + arriving * half]),
                Cap::Round => turn(corner, side, PI, polygon),
            }
            break;
        }
        let leaving = heading(edge + 1);
        let bend = arriving.cross(leaving).atan2(arriving.dot(leaving));
        match stroke.join {
            // On the inside of a bend, going by the corner itself keeps short edges covered.
            _ if bend < 0.0 => polygon.push(corner),
            Join::Miter => polygon.push(corner + miter(arriving, leaving) * half),
            Join::Round => turn(corner, side, bend, polygon),
            Join::Bevel => {}
        }
        // A mitre that is too long has no point, and is bevelled.
        polygon.pop_if(|last| bend >= 0.0 && *last == corner);
        polygon.push(corner + right_of(leaving));
    }
}

fn turn(center: Point, from: Vector, angle: f64, polygon: &mut Vec<Point>) {
    let steps = (angle / ROUNDING_STEP).ceil();
    for step in 1..steps as u32 {
        polygon.push(center + turned(from, unit_vector(angle * f64::from(step) / steps)));
    }
}
