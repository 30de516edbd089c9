//! Rectangles that hold the ink of shapes and labels.

use std::f64::consts::SQRT_2;

use super::{
    Cap, Join, Label, MITER_LIMIT, Point, Rect, Segment, Shape, Stroke, Vector, path, text,
};

/// The room, in points, that a line of no width needs in order to show.
const HAIRLINE: f64 = 0.2;

/// Unlike `Rect::union`, this keeps a rectangle that has no area.
#[inline]
pub fn union(first: Rect, second: Rect) -> Rect {
    let least = |a: f64, b: f64| if a < b { a } else { b };
    let most = |a: f64, b: f64| if a > b { a } else { b };
    Rect::new(
        Point::new(least(first.min.x, second.min.x), least(first.min.y, second.min.y)),
        Point::new(most(first.max.x, second.max.x), most(first.max.y, second.max.y)),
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

impl Shape {
    /// The bounds of the bare geometry; `None` if it has no points.
    #[inline]
    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Line(from, to) => Some(union(dot(*from), dot(*to))),
            Self::Polyline { points, .. } => points.iter().copied().map(dot).reduce(union),
            Self::Circle { center, radius } => {
                Some(dot(*center).inflate(radius.abs(), radius.abs()))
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

    /// Widens `bare`, the bounds of the geometry, to hold a stroke with its caps and pointed corners.
    /// Corners that cannot reach beyond `known` ink are not worked out.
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
            self.for_each_corner(&mut |corner, arriving, leaving| {
                if !safe.contains(corner) {
                    bounds = union(bounds, dot(corner + miter(arriving, leaving) * half));
                }
            });
        }
        bounds
    }

    /// Visits each joint with the directions in which the outline arrives and leaves.
    pub(super) fn for_each_corner(&self, visit: &mut impl FnMut(Point, Vector, Vector)) {
        let (mut start, mut position) = (Point::zero(), Point::zero());
        let (mut first_direction, mut direction) = (None, None);
        self.for_each_segment(&mut |segment| {
            let [first, second, to] = match segment {
                Segment::Move(to) => {
                    (start, position, first_direction, direction) = (to, to, None, None);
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
        self.transform.outer_transformed_box(&text::extent(self)).translate(self.at.to_vector())
    }
}
