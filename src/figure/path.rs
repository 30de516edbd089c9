//! General outlines: built from segments, stored by `lyon_path`, and read back as segments.

use lyon_geom::CubicBezierSegment;
use lyon_path::{Event, Path};

use super::{Arc, Point, Shape};

/// One step of an outline. Every subpath starts with a `Move`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move(Point),
    Line(Point),
    /// Two control points, then the end.
    Cubic(Point, Point, Point),
    Close,
}

impl Segment {
    /// The cubic that equals a quadratic curve.
    pub fn quadratic(from: Point, control: Point, to: Point) -> Self {
        Self::Cubic(from.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to)
    }
}

/// Gathers segments into the simplest shape that holds them.
#[derive(Default)]
pub struct PathBuilder {
    /// The outline for as long as it is one run of straight lines.
    corners: Vec<Point>,
    corners_closed: bool,
    general: Option<lyon_path::path::Builder>,
    /// The start of the current subpath, while it is open.
    open_at: Option<Point>,
    position: Point,
}

impl PathBuilder {
    pub fn move_to(&mut self, point: Point) {
        if self.corners.len() == 1 && !self.corners_closed {
            self.corners.clear();
        }
        if self.general.is_none() && self.corners.is_empty() {
            self.corners.push(point);
        } else {
            let was_open = self.open_at.is_some();
            let builder = self.generalize();
            if was_open {
                builder.end(false);
            }
            builder.begin(narrow(point));
        }
        self.open_at = Some(point);
        self.position = point;
    }

    #[inline]
    pub fn line_to(&mut self, point: Point) {
        self.reopen();
        match &mut self.general {
            Some(builder) => {
                builder.line_to(narrow(point));
            }
            None => self.corners.push(point),
        }
        self.position = point;
    }

    /// A line to each of `points` in turn.
    #[inline]
    pub fn lines_to(&mut self, points: impl Iterator<Item = Point>) {
        self.reopen();
        if self.general.is_some() {
            return points.for_each(|point| self.line_to(point));
        }
        self.corners.extend(points);
        self.position = self.corners.last().copied().unwrap_or(self.position);
    }

    pub fn cubic_to(&mut self, first: Point, second: Point, to: Point) {
        self.reopen();
        self.generalize().cubic_bezier_to(narrow(first), narrow(second), narrow(to));
        self.position = to;
    }

    /// Continues along `arc`, which should start at the current point.
    pub fn arc(&mut self, arc: &Arc) {
        arc.for_each_curve(&mut |curve| self.push(curve));
    }

    pub fn close(&mut self) {
        let Some(start) = self.open_at.take() else {
            return;
        };
        match &mut self.general {
            Some(builder) => builder.end(true),
            None => self.corners_closed = true,
        }
        self.position = start;
    }

    pub fn push(&mut self, segment: Segment) {
        match segment {
            Segment::Move(point) => self.move_to(point),
            Segment::Line(point) => self.line_to(point),
            Segment::Cubic(first, second, to) => self.cubic_to(first, second, to),
            Segment::Close => self.close(),
        }
    }

    pub fn finish(self) -> Shape {
        match self.general {
            Some(mut builder) => {
                if self.open_at.is_some() {
                    builder.end(false);
                }
                Shape::Path(Box::new(builder.build()))
            }
            None if self.corners_closed => Shape::polygon(self.corners),
            None => Shape::polyline(self.corners),
        }
    }

    #[inline]
    fn reopen(&mut self) {
        if self.open_at.is_none() {
            self.move_to(self.position);
        }
    }

    fn generalize(&mut self) -> &mut lyon_path::path::Builder {
        self.general.get_or_insert_with(|| {
            let mut builder = Path::builder();
            let mut corners = self.corners.drain(..).map(narrow);
            if let Some(first) = corners.next() {
                builder.begin(first);
                for corner in corners {
                    builder.line_to(corner);
                }
                if self.corners_closed {
                    builder.end(true);
                }
            }
            builder
        })
    }
}

/// lyon panics on a point that is not finite, so such a point becomes a huge one, which a canvas
/// then refuses with a message.
fn narrow(point: Point) -> lyon_path::math::Point {
    let narrowed = point.to_f32();
    if narrowed.is_finite() { narrowed } else { lyon_path::math::Point::splat(f32::MAX) }
}

pub(super) fn trace(path: &Path, visit: &mut impl FnMut(Segment)) {
    for event in path {
        match event {
            Event::Begin { at } => visit(Segment::Move(at.to_f64())),
            Event::Line { to, .. } => visit(Segment::Line(to.to_f64())),
            Event::Quadratic { from, ctrl, to } => {
                visit(Segment::quadratic(from.to_f64(), ctrl.to_f64(), to.to_f64()))
            }
            Event::Cubic { ctrl1, ctrl2, to, .. } => {
                visit(Segment::Cubic(ctrl1.to_f64(), ctrl2.to_f64(), to.to_f64()))
            }
            Event::End { close: true, .. } => visit(Segment::Close),
            Event::End { close: false, .. } => {}
        }
    }
}

pub(super) fn cubic(from: Point, ctrl1: Point, ctrl2: Point, to: Point) -> CubicBezierSegment<f64> {
    CubicBezierSegment { from, ctrl1, ctrl2, to }
}
