//! Curves as runs of straight lines, for outputs without curves and for cutting and dashing.

use lyon_geom::CubicBezierSegment;

use super::bounds::overlap;
use super::{Arc, Ellipse, Point, Rect, Segment, Shape, path};

/// How far, in points, a line may stray from its curve.
const TOLERANCE: f64 = 0.04;
/// Beyond this many halvings, rounding errors are larger than the tolerance.
const MAX_HALVINGS: u32 = 48;

/// One subpath, of at least two points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polyline {
    pub points: Vec<Point>,
    pub closed: bool,
}

impl Polyline {
    pub(super) fn open(points: Vec<Point>) -> Self {
        Self { points, closed: false }
    }

    /// Its lines in order, with the one that closes it if it is `closed`.
    pub(super) fn edges(&self, closed: bool) -> impl Iterator<Item = (Point, Point)> {
        let ends = self.points.iter().skip(1).chain(self.points.first().filter(|_| closed));
        self.points.iter().copied().zip(ends.copied())
    }

    pub(super) fn into_shape(self) -> Shape {
        if self.closed { Shape::polygon(self.points) } else { Shape::polyline(self.points) }
    }
}

impl Shape {
    /// For a shape of a prepared figure, which is never much larger than a page.
    pub fn flatten(&self) -> Vec<Polyline> {
        self.flatten_near(None, usize::MAX)
    }

    /// Exact only inside `window`, so that a vast curve costs no more than the part that shows.
    /// After `max_points` points, each curve is one line: a result with more is not to be drawn.
    pub(super) fn flatten_near(&self, window: Option<Rect>, max_points: usize) -> Vec<Polyline> {
        let mut flattener = Flattener { window, points_left: max_points, polylines: Vec::new() };
        match self {
            Self::Circle { center, radius } => {
                flattener.arc(&Ellipse::circle(*center, *radius).whole(), true)
            }
            Self::Ellipse(ellipse) => flattener.arc(&ellipse.whole(), true),
            Self::Arc(arc) => flattener.arc(arc, false),
            _ => self.for_each_segment(&mut |segment| flattener.segment(segment)),
        }
        flattener.polylines.retain(|polyline| polyline.points.len() > 1);
        flattener.polylines
    }

    /// One polygon that fills as the shape does: each further subpath is reached there and back.
    pub fn as_one_polygon(&self) -> Vec<Point> {
        let mut polylines = self.flatten().into_iter().map(|polyline| polyline.points);
        let mut corners = polylines.next().unwrap_or_default();
        for polyline in polylines {
            let (home, start) = (corners[0], polyline[0]);
            corners.push(home);
            corners.extend(polyline);
            corners.push(start);
        }
        corners
    }
}

struct Flattener {
    window: Option<Rect>,
    points_left: usize,
    polylines: Vec<Polyline>,
}

impl Flattener {
    fn segment(&mut self, segment: Segment) {
        match (segment, self.polylines.last_mut()) {
            (Segment::Move(to), _) => self.polylines.push(Polyline::open(vec![to])),
            (Segment::Line(to), _) => self.push(to),
            (Segment::Cubic(first, second, to), Some(polyline)) => {
                let from = polyline.points[polyline.points.len() - 1];
                self.cubic(path::cubic(from, first, second, to), MAX_HALVINGS);
            }
            (Segment::Close, Some(polyline)) => polyline.closed = true,
            (_, None) => {}
        }
    }

    fn cubic(&mut self, curve: CubicBezierSegment<f64>, halvings: u32) {
        let stray =
            |control: Point, along: f64| control.distance_to(curve.from.lerp(curve.to, along));
        let deviation = 0.75 * stray(curve.ctrl1, 1.0 / 3.0).max(stray(curve.ctrl2, 2.0 / 3.0));
        if halvings == 0 || self.is_fine(curve.from, curve.to, deviation) {
            return self.push(curve.to);
        }
        let (first, second) = curve.split(0.5);
        self.cubic(first, halvings - 1);
        self.cubic(second, halvings - 1);
    }

    fn arc(&mut self, arc: &Arc, closed: bool) {
        self.polylines.push(Polyline { points: vec![arc.from()], closed });
        let quarter = arc.sweep.clamp(-std::f64::consts::TAU, std::f64::consts::TAU) / 4.0;
        for piece in 0..4 {
            let start = arc.start + quarter * f64::from(piece);
            self.arc_piece(Arc { start, sweep: quarter, ..*arc }, MAX_HALVINGS);
        }
        if let Some(polyline) = self.polylines.last_mut().filter(|_| closed) {
            polyline.points.pop();
        }
    }

    fn arc_piece(&mut self, arc: Arc, halvings: u32) {
        let radii = arc.ellipse.radii.abs();
        let sagitta = radii.x.max(radii.y) * arc.sweep * arc.sweep / 8.0;
        let to = arc.to();
        if halvings == 0 || self.is_fine(arc.from(), to, sagitta) {
            return self.push(to);
        }
        let sweep = arc.sweep / 2.0;
        self.arc_piece(Arc { sweep, ..arc }, halvings - 1);
        self.arc_piece(Arc { start: arc.start + sweep, sweep, ..arc }, halvings - 1);
    }

    /// Whether a line will do for a curve that stays within `deviation` of it.
    fn is_fine(&self, from: Point, to: Point, deviation: f64) -> bool {
        let reach = || Rect::from_points([from, to]).inflate(deviation, deviation);
        deviation <= TOLERANCE
            || self.points_left == 0
            || self.window.is_some_and(|window| overlap(window, reach()).is_none())
    }

    fn push(&mut self, point: Point) {
        self.points_left = self.points_left.saturating_sub(1);
        if let Some(polyline) = self.polylines.last_mut() {
            polyline.points.push(point);
        }
    }
}
