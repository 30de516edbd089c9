//! General outlines: built from segments, stored by `lyon_path`, and read back as segments.

use lyon_geom::CubicBezierSegment;
use lyon_path::{Event, Path};

use super::{Arc, Point, Shape, Vector};

/// The origin of an outline is a multiple of this, in points, and so is (0, 0) for most.
const ORIGIN_STEP: f64 = 4096.0;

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

    /// Its control points, then its end.
    #[inline]
    pub fn points(self) -> impl Iterator<Item = Point> {
        let (points, count) = match self {
            Self::Move(to) | Self::Line(to) => ([to; 3], 1),
            Self::Cubic(first, second, to) => ([first, second, to], 3),
            Self::Close => ([Point::zero(); 3], 0),
        };
        points.into_iter().take(count)
    }

    /// The same with each point moved by `place`.
    #[inline]
    pub fn map(self, place: impl Fn(Point) -> Point) -> Self {
        match self {
            Self::Move(to) => Self::Move(place(to)),
            Self::Line(to) => Self::Line(place(to)),
            Self::Cubic(first, second, to) => Self::Cubic(place(first), place(second), place(to)),
            Self::Close => Self::Close,
        }
    }

    /// The one of `names` that is for its kind: a move, a line, a curve or a close.
    #[inline]
    pub fn name_in(self, names: [&str; 4]) -> &str {
        match self {
            Self::Move(_) => names[0],
            Self::Line(_) => names[1],
            Self::Cubic(..) => names[2],
            Self::Close => names[3],
        }
    }
}

/// A general outline. lyon keeps single precision, so its points are measured from an origin nearby.
#[derive(Clone, Debug)]
pub struct Outline {
    origin: Vector,
    path: Path,
}

/// Gathers segments into the simplest shape that holds them.
#[derive(Default)]
pub struct PathBuilder {
    /// The outline for as long as it is one run of straight lines.
    corners: Vec<Point>,
    corners_closed: bool,
    general: Option<OutlineBuilder>,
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
                builder.path.end(false);
            }
            builder.begin(point);
        }
        self.open_at = Some(point);
        self.position = point;
    }

    #[inline]
    pub fn line_to(&mut self, point: Point) {
        self.reopen();
        match &mut self.general {
            Some(builder) => builder.line_to(point),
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
        self.generalize().cubic_to(first, second, to);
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
            Some(builder) => builder.path.end(true),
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
                    builder.path.end(false);
                }
                Shape::Path(Box::new(Outline {
                    origin: builder.origin,
                    path: builder.path.build(),
                }))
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

    fn generalize(&mut self) -> &mut OutlineBuilder {
        self.general.get_or_insert_with(|| {
            let origin = (self.position / ORIGIN_STEP).round().to_vector() * ORIGIN_STEP;
            let mut builder = OutlineBuilder { origin, path: Path::builder() };
            let mut corners = self.corners.drain(..);
            if let Some(first) = corners.next() {
                builder.begin(first);
                corners.for_each(|corner| builder.line_to(corner));
                if self.corners_closed {
                    builder.path.end(true);
                }
            }
            builder
        })
    }
}

struct OutlineBuilder {
    origin: Vector,
    path: lyon_path::path::Builder,
}

impl OutlineBuilder {
    fn begin(&mut self, point: Point) {
        self.path.begin(self.narrow(point));
    }

    fn line_to(&mut self, point: Point) {
        self.path.line_to(self.narrow(point));
    }

    fn cubic_to(&mut self, first: Point, second: Point, to: Point) {
        self.path.cubic_bezier_to(self.narrow(first), self.narrow(second), self.narrow(to));
    }

    /// lyon panics on a point that is not finite, so such a point becomes a huge one, which a
    /// canvas then refuses with a message.
    fn narrow(&self, point: Point) -> lyon_path::math::Point {
        let narrowed = (point - self.origin).to_f32();
        if narrowed.is_finite() { narrowed } else { lyon_path::math::Point::splat(f32::MAX) }
    }
}

impl Outline {
    pub(super) fn segment_count(&self) -> usize {
        self.path.iter().count()
    }

    pub(super) fn trace(&self, visit: &mut impl FnMut(Segment)) {
        let widen = |point: lyon_path::math::Point| point.to_f64() + self.origin;
        for event in &self.path {
            match event {
                Event::Begin { at } => visit(Segment::Move(widen(at))),
                Event::Line { to, .. } => visit(Segment::Line(widen(to))),
                Event::Quadratic { from, ctrl, to } => {
                    visit(Segment::quadratic(widen(from), widen(ctrl), widen(to)))
                }
                Event::Cubic { ctrl1, ctrl2, to, .. } => {
                    visit(Segment::Cubic(widen(ctrl1), widen(ctrl2), widen(to)))
                }
                Event::End { close: true, .. } => visit(Segment::Close),
                Event::End { close: false, .. } => {}
            }
        }
    }
}

pub(super) fn cubic(from: Point, ctrl1: Point, ctrl2: Point, to: Point) -> CubicBezierSegment<f64> {
    CubicBezierSegment { from, ctrl1, ctrl2, to }
}
