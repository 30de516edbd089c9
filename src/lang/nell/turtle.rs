//! Executes steps: keeps a position and a direction, and draws on a canvas.
//!
//! Outside a path every stroke is a shape of its own. Inside, all of them make one shape.

use std::f64::consts::{PI, TAU};

use super::Page;
use super::phrase::{Phrase, StepSink};
use super::step::{Step, StepValidator, Verb};
use crate::figure::vector::{turned, unit_vector};
use crate::figure::{
    Arc, Canvas, Ellipse, Figure, Frame, PathBuilder, Point, Rect, Segment, Shape, Stroke, Style,
    StyleId, Vector,
};
use crate::source::{Limits, Result, Span};

/// Points this near, in points, differ only by rounding: a path runs on from one to the other.
const SAME_POINT: f64 = 1e-5;
const EAST: Vector = Vector::new(1.0, 0.0);

#[derive(Clone, Copy)]
struct Pose {
    /// In points.
    position: Point,
    /// Of length 1.
    direction: Vector,
}

/// A path that has begun.
struct OpenPath {
    outline: PathBuilder,
    began_at: Pose,
    /// Where the latest subpath started and where it has got to.
    subpath: Option<(Point, Point)>,
}

/// Lines and turns, as taken from the origin while facing along x. Lengths are in the page's unit.
pub struct Walk {
    corners: Vec<Vector>,
    last_direction: Vector,
}

impl Walk {
    /// `None` if `steps` do anything else.
    pub fn of<'a>(steps: impl Iterator<Item = &'a Step>) -> Option<Self> {
        let (mut corners, mut position, mut direction) = (Vec::new(), Vector::zero(), EAST);
        for &Step { verb, values: [value, ..] } in steps {
            match verb {
                Verb::Turn => direction = turned(direction, unit_vector(value)),
                Verb::Line => {
                    position += direction * value;
                    corners.push(position);
                }
                _ => return None,
            }
        }
        Some(Self { corners, last_direction: direction })
    }

    pub fn lines(&self) -> usize {
        self.corners.len()
    }
}

/// Draws one picture.
pub struct Turtle {
    validator: StepValidator,
    canvas: Canvas,
    style: StyleId,
    points_per_unit: f64,
    pose: Pose,
    saved_poses: Vec<Pose>,
    path: Option<OpenPath>,
}

impl Turtle {
    pub fn new(page: &Page, limits: Limits) -> Result<Self> {
        let (mut canvas, points_per_unit) = (Canvas::new(limits), page.unit.points);
        let stroke = Stroke { width: Some(page.stroke * points_per_unit), ..Stroke::default() };
        let style = canvas.style(&Style::stroked(stroke), Span::default())?;
        if let Some(size) = page.size {
            let area = Rect::new(Point::zero(), (size * points_per_unit).to_point());
            canvas.set_frame(Frame::Cut(area), Span::default())?;
        }
        Ok(Self {
            validator: StepValidator::new(limits),
            canvas,
            style,
            points_per_unit,
            pose: Pose { position: Point::zero(), direction: EAST },
            saved_poses: Vec::new(),
            path: None,
        })
    }

    /// Checks that the drawing may end here.
    pub fn check_end(&self) -> Result<()> {
        self.validator.finish()
    }

    pub fn finish(self) -> Result<Figure> {
        self.check_end()?;
        Ok(self.canvas.finish())
    }

    #[inline]
    fn draw(&mut self, shape: Shape, span: Span) -> Result<()> {
        self.canvas.draw(shape, self.style, span)
    }

    #[inline]
    fn turn(&mut self, angle: f64) {
        self.pose.direction = turned(self.pose.direction, unit_vector(angle));
    }

    #[inline]
    fn line_to(&mut self, end: Point, span: Span) -> Result<()> {
        let start = std::mem::replace(&mut self.pose.position, end);
        match &mut self.path {
            Some(path) => path.continue_from(start, end).line_to(end),
            None => return self.draw(Shape::Line(start, end), span),
        }
        Ok(())
    }

    fn curve_to(&mut self, end: Point, curve: Segment, span: Span) -> Result<()> {
        let start = std::mem::replace(&mut self.pose.position, end);
        if let Some(path) = &mut self.path {
            path.continue_from(start, end).push(curve);
            return Ok(());
        }
        let mut outline = PathBuilder::default();
        outline.move_to(start);
        outline.push(curve);
        self.draw(outline.finish(), span)
    }

    /// The ellipse round the turtle, with its first axis along the turtle's direction.
    fn ellipse(&self, x_radius: f64, y_radius: f64) -> Ellipse {
        let Pose { position: center, direction } = self.pose;
        let radii = Vector::new(x_radius, y_radius).abs() * self.points_per_unit;
        Ellipse { center, radii, rotation: direction.y.atan2(direction.x) }
    }

    /// In a path, and only there, an arc takes the turtle to its end and turns it to face outward.
    fn arc(&mut self, radii: [f64; 2], start: f64, sweep: f64, span: Span) -> Result<()> {
        let start = start % TAU;
        let mut arc = Arc { ellipse: self.ellipse(radii[0], radii[1]), start, sweep };
        // A negative radius mirrors the arc in the other axis.
        if radii[0] < 0.0 {
            arc = Arc { start: PI - arc.start, sweep: -arc.sweep, ..arc };
        }
        if radii[1] < 0.0 {
            arc = Arc { start: -arc.start, sweep: -arc.sweep, ..arc };
        }
        let end = arc.to();
        arc.sweep = arc.sweep.clamp(-TAU, TAU);
        let Some(path) = &mut self.path else {
            return self.draw(Shape::Arc(Box::new(arc)), span);
        };
        path.continue_from(arc.from(), arc.to()).arc(&arc);
        self.pose.position = end;
        self.turn(start + sweep);
        Ok(())
    }

    /// Goes back to where the path began. That closes it only if the pen has not been lifted since.
    fn close(&mut self) {
        let Some(path) = &mut self.path else {
            return;
        };
        let (here, home) = (self.pose.position, path.began_at.position);
        match path.subpath {
            Some((start, end)) if is_same(start, home) && is_same(end, here) => {
                path.outline.close();
                path.subpath = None;
            }
            _ if is_same(here, home) => {}
            _ => path.continue_from(here, home).line_to(home),
        }
        self.pose = path.began_at;
    }
}

impl StepSink for Turtle {
    fn push_step(&mut self, step: &Step, span: Span) -> Result<()> {
        self.validator.check(step.verb, span)?;
        let Pose { position, direction } = self.pose;
        let [a, b, c, d, e] = step.values;
        let unit = self.points_per_unit;
        let ahead = position + direction * (a * unit);
        let aside = |length: f64, angle| turned(direction, unit_vector(angle)) * (length * unit);
        match step.verb {
            Verb::Line => self.line_to(ahead, span)?,
            Verb::Quadratic => {
                let curve = Segment::quadratic(position, position + aside(b, c), ahead);
                self.curve_to(ahead, curve, span)?;
            }
            Verb::Cubic => {
                let curve = Segment::Cubic(position + aside(b, c), ahead + aside(d, e), ahead);
                self.curve_to(ahead, curve, span)?;
            }
            Verb::Circle => {
                self.draw(Shape::Circle { center: position, radius: a.abs() * unit }, span)?
            }
            Verb::Ellipse => self.draw(Shape::ellipse(self.ellipse(a, b)), span)?,
            Verb::Arc => self.arc([a, b], c, d, span)?,
            Verb::Move => self.pose.position = ahead,
            Verb::Place => self.pose.position = Point::new(a, b) * unit,
            Verb::Turn => self.turn(a),
            Verb::Direct => self.pose.direction = unit_vector(a),
            Verb::Save => self.saved_poses.push(self.pose),
            Verb::Restore => self.pose = self.saved_poses.pop().unwrap_or(self.pose),
            Verb::BeginPath => {
                let outline = PathBuilder::default();
                self.path = Some(OpenPath { outline, began_at: self.pose, subpath: None });
            }
            Verb::Close => self.close(),
            Verb::EndPath => {
                if let Some(path) = self.path.take() {
                    self.draw(path.outline.finish(), span)?;
                }
            }
        }
        Ok(())
    }

    fn push_phrase(&mut self, phrase: &Phrase, span: Span) -> Result<()> {
        let (Some(walk), Some(path)) = (&phrase.walk, &mut self.path) else {
            return phrase.send_steps(self);
        };
        self.validator.count(walk.lines(), span)?;
        let Pose { position, direction } = self.pose;
        let ahead = direction * self.points_per_unit;
        let place = |corner: &Vector| position + turned(*corner, ahead);
        if let Some(end) = walk.corners.last().map(place) {
            path.continue_from(position, end).lines_to(walk.corners.iter().map(place));
            self.pose.position = end;
        }
        self.pose.direction = turned(direction, walk.last_direction);
        Ok(())
    }
}

impl OpenPath {
    /// Makes ready for a stroke from `start` to `end`, lifting the pen if it is not at the start.
    #[inline]
    fn continue_from(&mut self, start: Point, end: Point) -> &mut PathBuilder {
        match &mut self.subpath {
            Some((_, reached)) if is_same(*reached, start) => *reached = end,
            subpath => {
                self.outline.move_to(start);
                *subpath = Some((start, end));
            }
        }
        &mut self.outline
    }
}

#[inline]
fn is_same(first: Point, second: Point) -> bool {
    (first - second).square_length() <= SAME_POINT * SAME_POINT
}
