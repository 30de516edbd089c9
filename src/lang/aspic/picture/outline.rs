//! Turns the geometry of items into the shapes of a figure, which are in points.

use super::{Item, ItemStyle, Scene};
use crate::figure::{self, Ellipse, PathBuilder, Point, Rect, Segment, Shape, Vector};
use crate::lang::aspic::Fitted;
use crate::lang::aspic::geometry::{Arc, Closed, Form, ONE};

/// Up to this radius, a fitted curve is within about a tenth of a point of the true one.
const MAX_UNFITTED_RADIUS: f64 = 40.0;
/// A fitted arc is cut into pieces of this many degrees, until at most a right angle is left.
const PIECE_DEGREES: f64 = 88.2;

/// The grid of the `resolution` command, in points.
#[derive(Clone, Copy)]
pub struct Grid {
    pub origin: Point,
    pub step: f64,
}

impl Grid {
    fn place(&self, point: Point) -> Point {
        self.origin + self.round(point - self.origin)
    }

    /// To the nearest multiple of the step; a tie goes toward zero.
    fn round(&self, vector: Vector) -> Vector {
        let round = |length: f64| ((length / self.step).abs() - 0.5 - 1e-9).ceil().copysign(length);
        Vector::new(round(vector.x), round(vector.y)) * self.step
    }

    /// Puts the first point of `shape` on the grid, and rounds each step from there.
    fn snap(&self, shape: &Shape) -> Shape {
        let mut path = PathBuilder::default();
        let (mut exact, mut rounded) = (Point::zero(), Point::zero());
        shape.for_each_segment(&mut |segment| {
            let step = |to: Point| rounded + self.round(to - exact);
            let (segment, to) = match segment {
                Segment::Move(to) => (Segment::Move(self.place(to)), to),
                Segment::Line(to) => (Segment::Line(step(to)), to),
                Segment::Cubic(one, two, to) => {
                    (Segment::Cubic(step(one), step(two), step(to)), to)
                }
                Segment::Close => return path.close(),
            };
            if let Segment::Move(end) | Segment::Line(end) | Segment::Cubic(.., end) = segment {
                exact = to;
                rounded = end;
            }
            path.push(segment);
        });
        path.finish()
    }
}

/// Makes shapes, with the original's approximate curves and its grid where those are asked for.
pub struct Outliner {
    pub fitted: Fitted,
    pub grid: Option<Grid>,
}

impl Outliner {
    /// Moves a point, which is in thousandths and stays so, to the grid.
    pub fn place(&self, point: Point) -> Point {
        self.grid.map_or(point, |grid| grid.place(point / ONE) * ONE)
    }

    pub fn closed(&self, closed: &Closed) -> Shape {
        let Rect { min, max } = closed.rectangle();
        if !closed.is_round {
            return self.snapped(Shape::rectangle(Rect::new(min / ONE, max / ONE)));
        }
        let radii = closed.size.abs() / (2.0 * ONE);
        let mut ellipse = Ellipse { center: closed.center / ONE, radii, rotation: 0.0 };
        if self.fitted == Fitted::ArcsAndEllipses && self.fits(&ellipse) {
            let mut path = PathBuilder::default();
            path.move_to(ellipse.point_at(0.0));
            fit(ellipse.whole(), &mut path);
            path.close();
            return self.snapped(path.finish());
        }
        ellipse.center = self.place(closed.center) / ONE;
        match ellipse.is_circle() {
            true => Shape::Circle { center: ellipse.center, radius: radii.x },
            false => Shape::ellipse(ellipse),
        }
    }

    /// The one path of lines, arcs and curves that follow on from one another.
    pub fn chain(&self, scene: &Scene, items: &[Item]) -> Shape {
        let ends = |item: &Item| shaft(&item.form, scene.style_of_item(item)).map(|end| end / ONE);
        match items {
            [line @ Item { form: Form::Line(..), .. }] => {
                let [start, end] = ends(line);
                return self.snapped(Shape::Line(start, end));
            }
            [Item { form: Form::Arc(arc), .. }] => {
                if let (None, arc) = in_points(arc)
                    && !self.fits(&arc.ellipse)
                {
                    return self.snapped(Shape::Arc(Box::new(arc)));
                }
            }
            _ => {}
        }
        let mut path = PathBuilder::default();
        path.move_to(ends(&items[0])[0]);
        for item in items {
            match &item.form {
                Form::Arc(arc) => {
                    let (whole_turn, rest) = in_points(arc);
                    for arc in whole_turn.into_iter().chain([rest]) {
                        if self.fits(&arc.ellipse) { fit(arc, &mut path) } else { path.arc(&arc) }
                    }
                }
                Form::Curve(curve) => {
                    path.cubic_to(curve.0.ctrl1 / ONE, curve.0.ctrl2 / ONE, curve.0.to / ONE);
                }
                _ => path.line_to(ends(item)[1]),
            }
        }
        self.snapped(path.finish())
    }

    /// The arrowhead at the start (0) or end (1) of a line or arc. It is open at its base.
    pub fn head(&self, form: &Form, style: &ItemStyle, end: usize) -> Shape {
        let base = shaft(form, style)[end];
        let (tip, forward) = match form {
            Form::Arc(arc) => {
                let forward = (arc.ends[end] - base).try_normalize();
                (arc.ends[end], forward.unwrap_or_else(|| arc.outward_tangent(end)))
            }
            Form::Line(start, stop) if end == 0 => (*start, -heading(*start, *stop)),
            Form::Line(start, stop) => (*stop, heading(*start, *stop)),
            _ => (base, Vector::zero()),
        };
        let right = Vector::new(forward.y, -forward.x) * (style.head.width / 2.0);
        let corners = [base, base + right, tip, base - right, base];
        self.snapped(Shape::polyline(corners.map(|corner| corner / ONE)))
    }

    fn fits(&self, ellipse: &Ellipse) -> bool {
        let is_large = ellipse.radii.x.max(ellipse.radii.y) > MAX_UNFITTED_RADIUS;
        self.fitted != Fitted::Nothing && (is_large || self.grid.is_some())
    }

    #[inline]
    fn snapped(&self, shape: Shape) -> Shape {
        match &self.grid {
            Some(grid) => grid.snap(&shape),
            None => shape,
        }
    }
}

/// Where the stroke of an open item starts and ends, which is short of any heads.
pub fn shaft(form: &Form, style: &ItemStyle) -> [Point; 2] {
    match form {
        Form::Line(start, end) => match style.shown_heads() {
            [false, false] => [*start, *end],
            heads => {
                let head = heading(*start, *end) * style.head.length;
                let [first, last] = heads.map(|is_there| head * f64::from(u8::from(is_there)));
                [*start + first, *end - last]
            }
        },
        Form::Arc(arc) => arc.shaft,
        Form::Curve(curve) => [curve.start(), curve.end()],
        Form::Closed(_) | Form::Spot(_) => [form.center(); 2],
    }
}

/// A line of no length counts as going right.
fn heading(start: Point, end: Point) -> Vector {
    (end - start).try_normalize().unwrap_or(Vector::new(1.0, 0.0))
}

/// The shaft of an arc: one whole turn if it goes round more than once, and what is left over.
fn in_points(arc: &Arc) -> (Option<figure::Arc>, figure::Arc) {
    let (start, sweep) = arc.shaft_angles();
    let start = if arc.radius < 0.0 { start + 180.0 } else { start }.to_radians();
    let ellipse = Ellipse::circle(arc.center / ONE, arc.radius.abs() / ONE);
    let part = |degrees: f64| figure::Arc { ellipse, start, sweep: degrees.to_radians() };
    match sweep.abs() > 360.0 {
        true => (Some(part(360f64.copysign(sweep))), part(sweep % 360.0)),
        false => (None, part(sweep)),
    }
}

/// Adds `arc` as cubic curves, each through the ends and the two third-points of its piece.
fn fit(arc: figure::Arc, path: &mut PathBuilder) {
    let (mut start, mut left) = (arc.start, arc.sweep);
    while left != 0.0 {
        let is_last = left.abs().to_degrees() <= 90.0 + 1e-6;
        let piece = if is_last { left } else { PIECE_DEGREES.to_radians().copysign(left) };
        let [from, first, second, to] = [0.0, 1.0, 2.0, 3.0]
            .map(|thirds| arc.ellipse.point_at(start + piece * thirds / 3.0).to_vector());
        let control = |near: Vector, nearer: Vector, further: Vector, far: Vector| {
            ((nearer * 18.0 - near * 5.0 - further * 9.0 + far * 2.0) / 6.0).to_point()
        };
        let (leaving, arriving) =
            (control(from, first, second, to), control(to, second, first, from));
        path.cubic_to(leaving, arriving, to.to_point());
        start += piece;
        left -= piece;
    }
}
