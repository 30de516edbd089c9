//! Lengths, moves and `\D` escapes, in points or in the unit of a picture that troff scales.

use super::placement::UNIT;
use crate::figure::{Ellipse, Point, Shape, Vector};
use crate::render::Out;

/// troff rounds each scaled step down to its own unit. Over more steps than this it would show.
const MAX_ROUNDED_STEPS: usize = 200;

#[derive(Clone, Copy, Default)]
pub struct Pen {
    pub classic: bool,
    /// Whether lengths are in `v`, which troff has set to the picture's scale.
    pub is_scaled: bool,
}

impl Pen {
    /// Rounds a position to the device's grid, so that steps between positions add up without drift.
    pub(super) fn snap(self, offset: Vector) -> Vector {
        let per_point = if self.classic { 10.0 } else { 100.0 };
        (offset * per_point).round() / per_point
    }

    pub(super) fn length(self, points: f64) -> String {
        Out::string(|out| self.write_length(points, out))
    }

    fn write_length(self, points: f64, out: &mut Out) {
        if self.is_scaled {
            out.rounded::<3>(points / UNIT).text("v");
        } else {
            out.rounded::<2>(points).text("p");
        }
    }

    pub(super) fn write_move(self, offset: Vector, out: &mut Out) {
        let offset = self.snap(offset);
        self.write_length(offset.x, out.text(r"\h'"));
        self.write_length(-offset.y, out.text(r"'\v'"));
        out.text("'");
    }

    /// Writes a `\D` whose arguments are the steps from each of `points` to the next.
    pub(super) fn write_command(
        self,
        letter: char,
        points: &[Point],
        origin: Point,
        out: &mut Out,
    ) {
        // Written as differences, the rounding errors of the steps cancel.
        let subtracts = self.is_scaled && (self.classic || points.len() > MAX_ROUNDED_STEPS);
        let mut positions = points.iter().map(|&point| self.snap(point - origin));
        let mut last = positions.next().unwrap_or_default();
        out.text(r"\D'").character(letter);
        for position in positions {
            for (from, to) in [(last.x, position.x), (-last.y, -position.y)] {
                if subtracts {
                    self.write_length(to, out.text(" "));
                    self.write_length(from.abs(), out.text(if from < 0.0 { "+" } else { "-" }));
                } else {
                    self.write_length(to - from, out.text(" "));
                }
            }
            last = position;
        }
        out.text("'");
    }

    pub(super) fn write_oval(self, ellipse: &Ellipse, [circle, oval]: [char; 2], out: &mut Out) {
        let size = ellipse.radii.abs() * 2.0;
        out.text(r"\D'").character(if ellipse.is_circle() { circle } else { oval });
        self.write_length(size.x, out.text(" "));
        if !ellipse.is_circle() {
            self.write_length(size.y, out.text(" "));
        }
        out.text("'");
    }

    /// Fills `shape` in the colour called `color`, with troff standing at `start`.
    pub fn write_fill(self, shape: &Shape, start: Point, color: &str, out: &mut Out) {
        out.text(r"\M[").text(color).text("]");
        if let Some(ellipse) = as_oval(shape) {
            self.write_oval(&ellipse, ['C', 'E'], out);
        } else if let corners @ [first, _, _, ..] = &shape.as_one_polygon()[..] {
            if *first != start {
                self.write_move(*first - start, out);
            }
            self.write_command('P', corners, start, out);
        }
        out.text(r"\M[]");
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

/// The ellipse that `shape` is, if troff has a command for it.
pub fn as_oval(shape: &Shape) -> Option<Ellipse> {
    match shape {
        Shape::Circle { center, radius } => Some(Ellipse::circle(*center, *radius)),
        Shape::Ellipse(ellipse) if ellipse.rotation == 0.0 => Some(**ellipse),
        _ => None,
    }
}

pub(super) fn leftmost(ellipse: &Ellipse) -> Point {
    ellipse.center - Vector::new(ellipse.radii.x.abs(), 0.0)
}
