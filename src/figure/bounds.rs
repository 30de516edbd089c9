//! Rectangles that hold the ink of shapes and labels.

use std::f64::consts::{FRAC_PI_2, SQRT_2, TAU};

use super::{
    Arc, Cap, Ellipse, Join, Label, MITER_LIMIT, Point, Rect, Segment, Shape, Stroke, Vector, path,
};
use crate::text;

/// The room, in points, that a line of no width needs in order to show.
const HAIRLINE: f64 = 0.2;

/// The room, in ems, that the soft edge of a glyph needs on a screen.
const INK_MARGIN: f64 = 0.02;

/// Unlike `Rect::union`, this keeps a rectangle that has no area.
#[inline]
pub fn union(first: Rect, second: Rect) -> Rect {
    let min = |a: f64, b: f64| if a < b { a } else { b };
    let max = |a: f64, b: f64| if a > b { a } else { b };
    Rect::new(
        Point::new(min(first.min.x, second.min.x), min(first.min.y, second.min.y)),
        Point::new(max(first.max.x, second.max.x), max(first.max.y, second.max.y)),
    )
}

/// Unlike `Rect::contains_box`, this can be false for a rectangle that has no area.
pub fn encloses(outer: Rect, inner: Rect) -> bool {
    outer.contains_inclusive(inner.min) && outer.contains_inclusive(inner.max)
}

/// What two rectangles share, even if it has no area.
pub fn overlap(first: Rect, second: Rect) -> Option<Rect> {
    Some(first.intersection_unchecked(&second)).filter(|shared| !shared.is_negative())
}

#[inline]
pub fn include(bounds: &mut Option<Rect>, more: Rect) {
    *bounds = Some(bounds.map_or(more, |bounds| union(bounds, more)));
}

#[inline]
fn dot(point: Point) -> Rect {
    Rect::new(point, point)
}

#[inline]
fn around(points: &[Point]) -> Option<Rect> {
    points.iter().copied().map(dot).reduce(union)
}

impl Shape {
    /// The bounds of the bare geometry; `None` if it has no points.
    #[inline]
    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Line(from, to) => Some(union(dot(*from), dot(*to))),
            Self::Polyline { points, .. } => around(points),
            Self::Circle { center, radius } => {
                Some(dot(*center).inflate(radius.abs(), radius.abs()))
            }
            Self::Arc(arc) if arc.ellipse.is_circle() && arc.ellipse.radii.x > 0.0 => {
                Some(circular_bounds(arc))
            }
            _ => self.curved_bounds(),
        }
    }

    fn curved_bounds(&self) -> Option<Rect> {
        let (mut bounds, mut position) = (None, Point::zero());
        self.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) | Segment::Line(to) => {
                include(&mut bounds, dot(to));
                position = to;
            }
            Segment::Cubic(first, second, to) => {
                include(&mut bounds, dot(to));
                let inside = |control: Point| {
                    bounds.is_some_and(|bounds: Rect| bounds.contains_inclusive(control))
                };
                if !inside(first) || !inside(second) {
                    include(&mut bounds, path::cubic(position, first, second, to).bounding_box());
                }
                position = to;
            }
            Segment::Close => {}
        });
        bounds
    }

    /// Widens `bare`, the bounds of the geometry, to hold a stroke with its caps and pointed
    /// corners. Corners that cannot reach beyond `known` ink are not worked out.
    #[inline]
    pub(super) fn stroked_bounds(&self, bare: Rect, stroke: &Stroke, known: Option<Rect>) -> Rect {
        let half = stroke.points_wide().max(HAIRLINE) / 2.0;
        let reach = if stroke.cap == Cap::Square { half * SQRT_2 } else { half };
        let mut bounds = bare.inflate(reach, reach);
        if stroke.join == Join::Miter && matches!(self, Self::Polyline { .. } | Self::Path(_)) {
            let held = known.map_or(bounds, |known| union(known, bounds));
            let safe = held.inflate(-half * MITER_LIMIT, -half * MITER_LIMIT);
            if encloses(safe, bare) {
                return bounds;
            }
            let mut reach = |corner: Point, arriving, leaving| {
                if !safe.contains(corner) {
                    bounds = union(bounds, dot(corner + miter(arriving, leaving) * half));
                }
            };
            match self {
                Self::Polyline { points, closed: false } => {
                    for_each_outer_corner(points, safe, &mut reach)
                }
                _ => self.for_each_corner(&mut reach),
            }
        }
        bounds
    }

    /// Visits each joint with the directions in which the outline arrives and leaves.
    fn for_each_corner(&self, visit: &mut impl FnMut(Point, Vector, Vector)) {
        let (mut start, mut position) = (Point::zero(), Point::zero());
        let (mut first_direction, mut direction) = (None, None);
        self.for_each_segment(&mut |segment| {
            let [first, second, to] = match segment {
                Segment::Move(to) => {
                    start = to;
                    position = to;
                    first_direction = None;
                    direction = None;
                    return;
                }
                Segment::Line(to) => [to; 3],
                Segment::Cubic(first, second, to) => [first, second, to],
                Segment::Close => [start; 3],
            };
            if let Some(ahead) = [first, second, to].into_iter().find(|&point| point != position) {
                if let Some(arriving) = direction {
                    visit(position, arriving, ahead - position);
                }
                first_direction = first_direction.or(Some(ahead - position));
                direction = [second, first, position]
                    .into_iter()
                    .find(|&point| point != to)
                    .map(|behind| to - behind);
            }
            position = to;
            if let (Segment::Close, Some(arriving), Some(leaving)) =
                (segment, direction, first_direction)
            {
                visit(start, arriving, leaving);
            }
        });
    }
}

/// The ends of the arc, and each compass point that it passes.
fn circular_bounds(arc: &Arc) -> Rect {
    let Ellipse { center, radii, rotation } = arc.ellipse;
    let first = (rotation + arc.start.min(arc.start + arc.sweep)).rem_euclid(TAU) / FRAC_PI_2;
    let last = first + arc.sweep.abs().min(TAU) / FRAC_PI_2;
    let compass = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(Vector::from);
    let passed =
        (first as usize + 1..=last as usize).map(|quarter| center + compass[quarter % 4] * radii.x);
    passed.map(dot).fold(union(dot(arc.from()), dot(arc.to())), union)
}

/// Visits the joints of those chunks of a polyline that leave `safe`. Visiting them all would add
/// two fifths to the work of the Nell benchmark.
fn for_each_outer_corner(
    points: &[Point],
    safe: Rect,
    visit: &mut impl FnMut(Point, Vector, Vector),
) {
    const CHUNK: usize = 64;
    for (number, chunk) in points.chunks(CHUNK).enumerate() {
        if around(chunk).is_some_and(|bounds| encloses(safe, bounds)) {
            continue;
        }
        for (index, &corner) in (number * CHUNK..).zip(chunk) {
            if let Some(&before) = points[..index].last().filter(|&&before| before != corner)
                && let Some(&next) = points[index + 1..].iter().find(|&&next| next != corner)
            {
                visit(corner, corner - before, next - corner);
            }
        }
    }
}

/// From a corner to the point of its mitre, in half line widths; zero where it is bevelled.
pub(super) fn miter(arriving: Vector, leaving: Vector) -> Vector {
    let (arriving, leaving) = (arriving.normalize(), leaving.normalize());
    let sine = arriving.cross(leaving).abs();
    let tip = (arriving - leaving) / sine;
    if tip.square_length() <= MITER_LIMIT * MITER_LIMIT { tip } else { Vector::zero() }
}

impl Label {
    /// Where its text falls on the page.
    pub fn bounds(&self) -> Rect {
        self.bounds_and_steps().0
    }

    /// The same, and the steps that it took to measure.
    pub(super) fn bounds_and_steps(&self) -> (Rect, usize) {
        let (room, steps) = match &self.lettering {
            Some(lettering) => {
                let size = lettering.measure();
                let ink =
                    size.ink.inflate(INK_MARGIN, INK_MARGIN).translate(size.origin(self.anchor));
                (ink * self.font.size, 0)
            }
            None => text::extent(self, self.anchor),
        };
        (self.transform.outer_transformed_box(&room).translate(self.position().to_vector()), steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_is_bounded_as_its_curve_is() {
        for (start, sweep) in [(0.3, 1.0), (0.3, -1.0), (-4.0, 3.5), (9.0, -5.0), (1.0, 20.0)] {
            let arc = Shape::arc(Point::new(3.0, 4.0), 10.0, start, sweep);
            let (quick, traced) = (arc.bounds().unwrap(), arc.curved_bounds().unwrap());
            assert!(
                quick.min.distance_to(traced.min) + quick.max.distance_to(traced.max) < 0.01,
                "{start} {sweep}"
            );
        }
    }

    #[test]
    fn a_mitre_reaches_past_its_corner() {
        // Half the angle at the apex has a sine of 3/5, so the point lies 5/3 half widths above it.
        let corners = [(-30.0, 0.0), (0.0, 40.0), (0.0, 40.0), (30.0, 0.0)].map(Point::from);
        let stroke = Stroke { width: Some(6.0), ..Stroke::default() };
        let after = |count| Shape::polyline([&vec![corners[0]; count][..], &corners].concat());
        for shape in [Shape::polygon(corners), after(0), after(62), after(63), after(200)] {
            let ink = shape.stroked_bounds(shape.bounds().unwrap(), &stroke, None);
            assert!((ink.max.y - 45.0).abs() < 1e-9, "{ink:?}");
        }
    }
}
