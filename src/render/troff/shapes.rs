//! Shapes as `\D` escapes. Each input line starts at the picture's top left and returns there.

use std::f64::consts::{PI, TAU};

use super::label::{define_color, define_text_color, prepare_label, restore_type, write_label};
use crate::figure::{Arc, Color, Ellipse, Label, Point, Shape, Stroke, Style, Vector};
use crate::render::{Out, Settings};
use crate::source::{Diagnostic, Span};

/// Classic troff cuts long lines and long splines short without a word.
const STEPS_IN_A_LINE: usize = 24;
const MAX_CLASSIC_KNOTS: usize = 40;
/// groff cannot tell the ends of a smaller arc apart, nor find the centre of a larger one.
const ARC_RADII: std::ops::Range<f64> = 1.0..2000.0;
const MIN_ARC_LENGTH: f64 = 1.0;

pub struct Painter<'a, 'o> {
    /// The point of the figure that lies where each line starts.
    origin: Point,
    classic: bool,
    /// The width that has been set; `None` while the document's is in force.
    width: Option<f64>,
    /// The colour that was defined last, and its name.
    color: Option<(Color, String)>,
    has_warned: bool,
    out: &'a mut Out<'o>,
}

impl<'a, 'o> Painter<'a, 'o> {
    pub fn new(origin: Point, classic: bool, out: &'a mut Out<'o>) -> Self {
        Self { origin, classic, width: None, color: None, has_warned: false, out }
    }

    pub fn paint(&mut self, shape: &Shape, style: &Style) {
        match (style.fill, &style.stroke) {
            (Some(fill), _) if !self.classic => {
                let name = match fill.color {
                    Some(color) => self.name_of(color),
                    None => define_text_color(self.out),
                };
                let start = shape.fill_start();
                self.move_to(start);
                write_fill(shape, start, &name, self.out);
                self.end_line();
            }
            (Some(fill), stroke) => {
                self.warn_of_fills();
                if stroke.is_none() && fill.color != Some(Color::WHITE) {
                    self.stroke(shape, &Stroke::default());
                }
            }
            (None, _) => {}
        }
        if let Some(stroke) = &style.stroke {
            self.stroke(shape, stroke);
        }
    }

    pub fn label(&mut self, label: &Label, settings: &Settings) {
        // eqn's rules and the label's own drawing use the document's line width.
        self.set_width(None);
        let color = label.color.filter(|_| !self.classic).map(|color| self.name_of(color));
        let content = prepare_label(label, settings, self.out);
        if let Some(block) = settings.block {
            let (file, line) = super::place_in(block, label.span);
            self.out.text(&super::line_mark(file, line));
        }
        self.move_to(label.position());
        write_label(label, &content, color.as_deref(), settings, self.out);
        self.end_line();
        restore_type(label, self.out);
    }

    pub fn finish(mut self) {
        self.set_width(None);
    }

    fn stroke(&mut self, shape: &Shape, stroke: &Stroke) {
        let color = stroke.color.filter(|_| !self.classic).map(|color| self.name_of(color));
        let color = color.as_deref();
        self.set_width(stroke.width);
        match shape {
            Shape::Line(from, to) => self.polyline(&[*from, *to], false, color),
            Shape::Polyline { points, closed } => self.polyline(points, *closed, color),
            Shape::Circle { center, radius } => self.oval(Ellipse::circle(*center, *radius), color),
            Shape::Ellipse(ellipse) if ellipse.rotation == 0.0 => self.oval(**ellipse, color),
            Shape::Arc(arc) if arc.ellipse.is_circle() && arc.sweep.abs() >= TAU - 1e-9 => {
                self.oval(arc.ellipse, color)
            }
            // Until a width has been set, gropdf 1.22 draws arcs a whole point wide;
            // setting one would lose the author's.
            Shape::Arc(arc) if is_drawable(arc) && stroke.width.is_none() && !self.classic => {
                self.out.line(r".ie '\*(.T'pdf' \{\");
                self.flattened(shape, color);
                self.out.line(r".\}").line(r".el \{\");
                self.arc(arc, color);
                self.out.line(r".\}");
            }
            Shape::Arc(arc) if is_drawable(arc) => self.arc(arc, color),
            Shape::Spline(points)
                if points.len() > 2 && (!self.classic || points.len() <= MAX_CLASSIC_KNOTS) =>
            {
                self.draw(points[0], color, |painter| painter.command('~', points));
            }
            _ => self.flattened(shape, color),
        }
    }

    fn flattened(&mut self, shape: &Shape, color: Option<&str>) {
        shape.flatten().iter().for_each(|run| self.polyline(&run.points, run.closed, color));
    }

    fn polyline(&mut self, points: &[Point], closed: bool, color: Option<&str>) {
        if closed && !self.classic && points.len() > 2 {
            return self.draw(points[0], color, |painter| painter.command('p', points));
        }
        for start in (0..points.len() - 1).step_by(STEPS_IN_A_LINE) {
            let part = &points[start..points.len().min(start + STEPS_IN_A_LINE + 1)];
            self.draw(part[0], color, |painter| {
                part.windows(2).for_each(|ends| painter.command('l', ends))
            });
        }
        if closed {
            self.polyline(&[points[points.len() - 1], points[0]], false, color);
        }
    }

    fn oval(&mut self, ellipse: Ellipse, color: Option<&str>) {
        self.draw(leftmost(&ellipse), color, |painter| {
            write_oval(&ellipse, ['c', 'e'], painter.out)
        });
    }

    /// troff's arcs run anticlockwise, and one that is nearly closed is best drawn in halves.
    fn arc(&mut self, arc: &Arc, color: Option<&str>) {
        let (start, sweep) = (arc.start.min(arc.start + arc.sweep), arc.sweep.abs());
        let pieces = if sweep > 1.5 * PI { 2 } else { 1 };
        let at =
            |piece: u32| arc.ellipse.point_at(start + sweep * f64::from(piece) / f64::from(pieces));
        self.draw(at(0), color, |painter| {
            (0..pieces).for_each(|piece| {
                painter.command('a', &[at(piece), arc.ellipse.center, at(piece + 1)])
            });
        });
    }

    fn draw(&mut self, start: Point, color: Option<&str>, write: impl FnOnce(&mut Self)) {
        self.move_to(start);
        if let Some(name) = color {
            self.out.text(r"\m[").text(name).text("]");
        }
        write(self);
        if color.is_some() {
            self.out.text(r"\m[]");
        }
        self.end_line();
    }

    fn command(&mut self, letter: char, points: &[Point]) {
        let (origin, classic) = (self.origin, self.classic);
        write_command(letter, points.iter().map(|&point| snap(point - origin, classic)), self.out);
    }

    fn move_to(&mut self, point: Point) {
        let offset = snap(point - self.origin, self.classic);
        self.out
            .text(r"\h'")
            .rounded::<2>(offset.x)
            .text(r"p'\v'")
            .rounded::<2>(-offset.y)
            .text("p'");
    }

    fn end_line(&mut self) {
        self.out.newline().line(".sp -1");
    }

    fn set_width(&mut self, width: Option<f64>) {
        if width != self.width && !self.classic {
            // The escape also moves sideways by its argument. A negative one restores the default.
            self.out.text(r"\Z'\D't ").number(width.unwrap_or(-1.0)).text("p''");
            self.end_line();
            self.width = width;
        }
    }

    fn name_of(&mut self, color: Color) -> String {
        let known = self.color.take().filter(|(known, _)| *known == color);
        self.color.insert(known.unwrap_or_else(|| (color, define_color(color, self.out)))).1.clone()
    }

    fn warn_of_fills(&mut self) {
        if !std::mem::replace(&mut self.has_warned, true) {
            self.out.warn(Diagnostic::warning(
                Span::default(),
                "classic troff cannot fill, so filled shapes are only outlined",
            ));
        }
    }
}

impl Shape {
    /// Where troff must stand to fill it.
    pub(in crate::render) fn fill_start(&self) -> Point {
        match (as_oval(self), self) {
            (Some(ellipse), _) => leftmost(&ellipse),
            (None, Self::Polyline { points, .. }) => points[0],
            _ => self.bounds().map_or(Point::zero(), |bounds| bounds.min),
        }
    }
}

/// Fills `shape` in the colour called `color`, with troff standing at `start`.
pub fn write_fill(shape: &Shape, start: Point, color: &str, out: &mut Out) {
    out.text(r"\M[").text(color).text("]");
    if let Some(ellipse) = as_oval(shape) {
        write_oval(&ellipse, ['C', 'E'], out);
    } else if let corners @ [first, _, _, ..] = &shape.as_one_polygon()[..] {
        let offset = snap(*first - start, false);
        if offset != Vector::zero() {
            out.text(r"\h'")
                .rounded::<2>(offset.x)
                .text(r"p'\v'")
                .rounded::<2>(-offset.y)
                .text("p'");
        }
        write_command('P', corners.iter().map(|&corner| snap(corner - start, false)), out);
    }
    out.text(r"\M[]");
}

/// Rounds a position to the device's grid, so that steps between positions add up without drift.
fn snap(offset: Vector, classic: bool) -> Vector {
    let per_point = if classic { 10.0 } else { 100.0 };
    (offset * per_point).round() / per_point
}

/// Writes a `\D` whose arguments are the steps from each position to the next.
fn write_command(letter: char, mut positions: impl Iterator<Item = Vector>, out: &mut Out) {
    let mut last = positions.next().unwrap_or_default();
    out.text(r"\D'").character(letter);
    for position in positions {
        out.text(" ")
            .rounded::<2>(position.x - last.x)
            .text("p ")
            .rounded::<2>(last.y - position.y)
            .text("p");
        last = position;
    }
    out.text("'");
}

fn write_oval(ellipse: &Ellipse, [circle, oval]: [char; 2], out: &mut Out) {
    let size = ellipse.radii.abs() * 2.0;
    out.text(r"\D'")
        .character(if ellipse.is_circle() { circle } else { oval })
        .text(" ")
        .rounded::<2>(size.x)
        .text("p");
    if !ellipse.is_circle() {
        out.text(" ").rounded::<2>(size.y).text("p");
    }
    out.text("'");
}

fn as_oval(shape: &Shape) -> Option<Ellipse> {
    match shape {
        Shape::Circle { center, radius } => Some(Ellipse::circle(*center, *radius)),
        Shape::Ellipse(ellipse) if ellipse.rotation == 0.0 => Some(**ellipse),
        _ => None,
    }
}

fn leftmost(ellipse: &Ellipse) -> Point {
    ellipse.center - Vector::new(ellipse.radii.x.abs(), 0.0)
}

fn is_drawable(arc: &Arc) -> bool {
    let radius = arc.ellipse.radii.x;
    arc.ellipse.is_circle()
        && ARC_RADII.contains(&radius)
        && radius * arc.sweep.abs() >= MIN_ARC_LENGTH
}
