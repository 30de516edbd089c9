//! A path on the page as lines and cubic curves.

mod hobby;

use lyon_geom::CubicBezierSegment;

use crate::figure::{PathBuilder, Point, Shape};
use crate::lang::ldf::drawing::PagePath;
use crate::lang::ldf::space::path::Connector;
use crate::source::Result;

/// How far, in points, a line may stray from the curve that it stands for.
const FLATNESS: f64 = 0.03;

pub type Curve = CubicBezierSegment<f64>;

#[derive(Clone, Debug)]
pub struct Spline {
    pub start: Point,
    pub curves: Vec<Curve>,
    pub closed: bool,
}

/// A line as a curve that runs at an even pace.
pub fn line(from: Point, to: Point) -> Curve {
    Curve { from, ctrl1: from.lerp(to, 1.0 / 3.0), ctrl2: from.lerp(to, 2.0 / 3.0), to }
}

impl Spline {
    /// The curve that MetaPost fits to `path`, once each point has been put in its `place`.
    pub fn through(path: &PagePath, place: impl Fn([f64; 2]) -> Point) -> Self {
        let placed = path.map(|&at| place(at));
        let straight = path.joins.iter().all(|join| *join == Connector::Straight.into());
        let curves = if straight {
            placed.edges().map(|(from, to)| line(from, to)).collect()
        } else {
            hobby::fit(&placed, place)
        };
        Self {
            start: placed.points.first().copied().unwrap_or_default(),
            curves,
            closed: path.cyclic,
        }
    }

    pub fn end(&self) -> Point {
        self.curves.last().map_or(self.start, |curve| curve.to)
    }

    /// The point, if it never leaves it.
    pub fn lone_point(&self) -> Option<Point> {
        let mut points = self.curves.iter().flat_map(|curve| [curve.ctrl1, curve.ctrl2, curve.to]);
        points.all(|point| (point - self.start).length() < 1e-9).then_some(self.start)
    }

    pub fn reversed(&self) -> Self {
        Self {
            start: self.end(),
            curves: self.curves.iter().rev().map(Curve::flip).collect(),
            closed: self.closed,
        }
    }

    pub fn shape(&self) -> Shape {
        let mut builder = PathBuilder::default();
        builder.move_to(self.start);
        for (index, curve) in self.curves.iter().enumerate() {
            if !is_straight(curve) {
                builder.cubic_to(curve.ctrl1, curve.ctrl2, curve.to);
            } else if !(self.closed && index + 1 == self.curves.len()) {
                builder.line_to(curve.to);
            }
        }
        if self.closed {
            builder.close();
        }
        builder.finish()
    }

    /// Points along it, no two neighbours equal. `pay` is told how many each curve gave.
    pub fn flattened(&self, pay: &mut dyn FnMut(usize) -> Result<()>) -> Result<Vec<Point>> {
        let mut points = vec![self.start];
        for curve in &self.curves {
            let before = points.len();
            if is_straight(curve) {
                points.push(curve.to);
            } else {
                curve.for_each_flattened(FLATNESS, &mut |piece| points.push(piece.to));
            }
            pay(points.len() - before)?;
        }
        points.dedup();
        Ok(points)
    }
}

/// Whether the control points lie on the chord.
fn is_straight(curve: &Curve) -> bool {
    let chord = curve.baseline();
    let on_chord =
        |control: Point| control == curve.from || chord.distance_to_point(control) < 1e-3;
    on_chord(curve.ctrl1) && on_chord(curve.ctrl2)
}
