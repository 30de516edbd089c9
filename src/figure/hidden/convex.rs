//! Convex polygons on the page. Their corners go anticlockwise.

use super::cyclic_pairs;
use crate::figure::{Point, Vector};

/// A straight border, with an inside and an outside.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// Of unit length, pointing outwards.
    pub normal: Vector,
    pub offset: f64,
}

impl Edge {
    /// The inside is on the left.
    #[inline]
    pub fn through(from: Point, to: Point) -> Self {
        let normal = Vector::new(to.y - from.y, from.x - to.x).normalize();
        Self { normal, offset: -normal.dot(from.to_vector()) }
    }

    /// Positive outside.
    #[inline]
    pub fn distance(&self, point: Point) -> f64 {
        self.normal.x * point.x + self.normal.y * point.y + self.offset
    }

    /// The least and the greatest distance of the points.
    #[inline]
    pub fn range(&self, points: impl Iterator<Item = Point>) -> [f64; 2] {
        range(points.map(|point| self.distance(point)))
    }

    pub fn flipped(self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }

    pub fn moved_out(self, distance: f64) -> Self {
        Self { offset: self.offset - distance, ..self }
    }

    /// Adds the parts of `polygon` to `inside` and `outside`. Corners within `margin` go to both.
    #[inline]
    pub fn split(
        &self,
        polygon: &[Point],
        margin: f64,
        inside: &mut Vec<Point>,
        outside: &mut Vec<Point>,
    ) {
        let Some(mut from) = polygon.last().copied() else {
            return;
        };
        let mut before = self.distance(from);
        for &to in polygon {
            let after = self.distance(to);
            if (before < -margin && after > margin) || (before > margin && after < -margin) {
                let crossing = from + (to - from) * (before / (before - after));
                inside.push(crossing);
                outside.push(crossing);
            }
            if after <= margin {
                inside.push(to);
            }
            if after >= -margin {
                outside.push(to);
            }
            from = to;
            before = after;
        }
    }
}

/// The least and the greatest.
#[inline]
pub fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], value| {
        [if value < least { value } else { least }, if value > most { value } else { most }]
    })
}

/// The part of `polygon` that is inside all the edges.
pub fn clipped(mut polygon: Vec<Point>, edges: impl IntoIterator<Item = Edge>) -> Vec<Point> {
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    for edge in edges {
        if polygon.iter().any(|&corner| edge.distance(corner) > 0.0) {
            edge.split(&polygon, 0.0, &mut inside, &mut outside);
            std::mem::swap(&mut polygon, &mut inside);
            inside.clear();
            outside.clear();
        }
    }
    polygon
}

/// Whether one side of `convex` has all of any `other` polygon outside it, give or take `margin`.
pub fn misses(convex: &[Point], other: &[Point], margin: f64) -> bool {
    let sides = cyclic_pairs(convex).filter(|&(from, to)| (to - from).length() > margin);
    let mut edges = sides.map(|(from, to)| Edge::through(from, to));
    convex.len() < 3
        || edges.any(|edge| other.iter().all(|&corner| edge.distance(corner) >= -margin))
}

/// With each side moved out by `margin`. Sharp corners are bevelled.
pub fn grown(polygon: &[Point], margin: f64) -> Vec<Point> {
    let sides: Vec<(Vector, Point)> = cyclic_pairs(polygon)
        .filter(|&(from, to)| (to - from).length() > margin * 1e-3)
        .map(|(from, to)| (Edge::through(from, to).normal, to))
        .collect();
    let mut corners = Vec::with_capacity(sides.len() + 4);
    for ((before, corner), (after, _)) in cyclic_pairs(&sides) {
        let cosine = before.dot(after);
        if cosine > -0.8 {
            corners.push(corner + (before + after) * (margin / (1.0 + cosine)));
        } else {
            let tip = corner + Vector::new(-before.y, before.x) * margin;
            corners.extend([tip + before * margin, tip + after * margin]);
        }
    }
    corners
}

/// The convex hull, without corners that are within `spacing` of each other.
pub fn hull(mut points: Vec<Point>, spacing: f64) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point> = Vec::new();
    for _ in ["lower", "upper"] {
        let start = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).cross(point - b) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    drop_repeats(&mut hull, spacing);
    hull
}

/// Removes the corners of any polygon that are within `spacing` of the one before.
pub fn drop_repeats(polygon: &mut Vec<Point>, spacing: f64) {
    polygon.dedup_by(|a, b| (*a - *b).length() <= spacing);
    while let [first, .., last] = polygon[..]
        && (last - first).length() <= spacing
    {
        polygon.pop();
    }
}

/// The area of any polygon. It is negative if the corners go clockwise.
pub fn area(polygon: &[Point]) -> f64 {
    cyclic_pairs(polygon).map(|(from, to)| (from - polygon[0]).cross(to - from) / 2.0).sum()
}

/// Twice the area over the perimeter, which for a strip is its width.
pub fn width(polygon: &[Point]) -> f64 {
    let perimeter: f64 = cyclic_pairs(polygon).map(|(from, to)| (to - from).length()).sum();
    if perimeter > 0.0 { 2.0 * area(polygon) / perimeter } else { 0.0 }
}
