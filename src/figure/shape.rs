//! Geometry in page space. The simple shapes stay themselves,
//! so outputs can use their own primitives.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Point, Rect, Segment, Vector, path};

#[derive(Clone, Debug)]
pub enum Shape {
    Line(Point, Point),
    Polyline {
        points: Box<[Point]>,
        closed: bool,
    },
    /// Drawn anticlockwise from its rightmost point.
    Circle {
        center: Point,
        radius: f64,
    },
    Ellipse(Box<Ellipse>),
    Arc(Box<Arc>),
    /// troff's spline: from the first point to the last, touching the middle of each leg.
    Spline(Box<[Point]>),
    /// Curves, or several subpaths. A `PathBuilder` makes one.
    Path(Box<path::Outline>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse {
    pub center: Point,
    pub radii: Vector,
    /// Radians, anticlockwise.
    pub rotation: f64,
}

/// Part of an ellipse. Its angles are parameters in radians; a positive sweep is anticlockwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub ellipse: Ellipse,
    pub start: f64,
    pub sweep: f64,
}

impl Ellipse {
    pub fn circle(center: Point, radius: f64) -> Self {
        Self { center, radii: Vector::splat(radius), rotation: 0.0 }
    }

    pub fn is_circle(&self) -> bool {
        self.radii.x == self.radii.y
    }

    pub fn point_at(&self, parameter: f64) -> Point {
        let (sin, cos) = parameter.sin_cos();
        self.center + self.offset(cos, sin)
    }

    /// Where (x, y) of the unit circle's plane lies, from the centre.
    fn offset(&self, x: f64, y: f64) -> Vector {
        let (x, y) = (x * self.radii.x, y * self.radii.y);
        let (sin, cos) = if self.rotation == 0.0 { (0.0, 1.0) } else { self.rotation.sin_cos() };
        Vector::new(x * cos - y * sin, x * sin + y * cos)
    }

    pub fn whole(self) -> Arc {
        Arc { ellipse: self, start: 0.0, sweep: TAU }
    }
}

impl Arc {
    pub fn from(&self) -> Point {
        self.ellipse.point_at(self.start)
    }

    pub fn to(&self) -> Point {
        self.ellipse.point_at(self.start + self.sweep)
    }

    /// The cubic curves that carry on from its first point, a quarter turn at most each.
    pub fn for_each_curve(&self, visit: &mut impl FnMut(Segment)) {
        // Large arcs need shorter pieces to stay within a twentieth of a point.
        let longest = if self.ellipse.radii.x.max(self.ellipse.radii.y) > 180.0 {
            TAU / 12.0
        } else {
            FRAC_PI_2
        };
        let sweep = self.sweep.clamp(-TAU, TAU);
        let pieces = (sweep.abs() / longest - 1e-9).ceil().max(1.0);
        let step = sweep / pieces;
        let handle = 4.0 / 3.0 * (step / 4.0).tan();
        let end = |piece: u32| {
            let (sin, cos) = (self.start + step * f64::from(piece)).sin_cos();
            (
                self.ellipse.center + self.ellipse.offset(cos, sin),
                self.ellipse.offset(-sin, cos) * handle,
            )
        };
        let mut from = end(0);
        for to in (1..=pieces as u32).map(end) {
            visit(Segment::Cubic(from.0 + from.1, to.0 - to.1, to.0));
            from = to;
        }
    }
}

impl Shape {
    /// An open line through `points`.
    pub fn polyline(points: impl Into<Box<[Point]>>) -> Self {
        let points = points.into();
        match *points {
            [from, to] => Self::Line(from, to),
            _ => Self::Polyline { points, closed: false },
        }
    }

    pub fn polygon(points: impl Into<Box<[Point]>>) -> Self {
        Self::Polyline { points: points.into(), closed: true }
    }

    /// Anticlockwise from the bottom left.
    pub fn rectangle(Rect { min, max }: Rect) -> Self {
        Self::polygon([min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)])
    }

    pub fn ellipse(ellipse: Ellipse) -> Self {
        Self::Ellipse(Box::new(ellipse))
    }

    /// Part of a circle; angles are in radians.
    pub fn arc(center: Point, radius: f64, start: f64, sweep: f64) -> Self {
        Self::Arc(Box::new(Arc { ellipse: Ellipse::circle(center, radius), start, sweep }))
    }

    /// The shape as moves, lines and cubic curves, for an output without a primitive for it.
    pub fn for_each_segment(&self, visit: &mut impl FnMut(Segment)) {
        match self {
            Self::Line(from, to) => {
                visit(Segment::Move(*from));
                visit(Segment::Line(*to));
            }
            Self::Polyline { points, closed } => {
                let Some((first, rest)) = points.split_first() else {
                    return;
                };
                visit(Segment::Move(*first));
                rest.iter().for_each(|&point| visit(Segment::Line(point)));
                if *closed {
                    visit(Segment::Close);
                }
            }
            Self::Circle { center, radius } => {
                trace_ellipse(Ellipse::circle(*center, *radius), visit)
            }
            Self::Ellipse(ellipse) => trace_ellipse(**ellipse, visit),
            Self::Arc(arc) => {
                visit(Segment::Move(arc.from()));
                arc.for_each_curve(visit);
            }
            Self::Spline(points) => trace_spline(points, visit),
            Self::Path(outline) => outline.trace(visit),
        }
    }

    /// How many points it stores.
    pub(super) fn point_count(&self) -> usize {
        match self {
            Self::Polyline { points, .. } | Self::Spline(points) => points.len(),
            Self::Path(outline) => 3 * outline.segment_count(),
            _ => 2,
        }
    }
}

fn trace_ellipse(ellipse: Ellipse, visit: &mut impl FnMut(Segment)) {
    visit(Segment::Move(ellipse.point_at(0.0)));
    ellipse.whole().for_each_curve(visit);
    visit(Segment::Close);
}

fn trace_spline(points: &[Point], visit: &mut impl FnMut(Segment)) {
    let [first, second, ..] = *points else { return };
    visit(Segment::Move(first));
    visit(Segment::Line(first.lerp(second, 0.5)));
    for leg in points.windows(3) {
        let (from, to) = (leg[0].lerp(leg[1], 0.5), leg[1].lerp(leg[2], 0.5));
        visit(Segment::quadratic(from, leg[1], to));
    }
    visit(Segment::Line(points[points.len() - 1]));
}
