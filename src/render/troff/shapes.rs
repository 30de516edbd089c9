//! Shapes as `\D` escapes. Each input line starts from the picture's origin and returns there.

use std::f64::consts::{PI, TAU};

use super::frame::write_requests;
use super::label::{LabelText, define_color, define_text_color};
use super::pen::{Pen, as_oval, leftmost};
use super::placement::UNIT;
use super::points;
use crate::figure::{
    Arc, Color, Ellipse, Label, MIN_LINE_WIDTH, Markup, Point, Shape, Stroke, Style, Vector,
};
use crate::render::{Out, Settings};
use crate::source::number::trimmed;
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
    pen: Pen,
    settings: &'a Settings<'a>,
    /// The width that has been set; `None` while the document's is in force.
    width: Option<f64>,
    /// The colour that was defined last, and its name.
    color: Option<(Color, String)>,
    has_warned: bool,
    pub out: &'a mut Out<'o>,
}

impl<'a, 'o> Painter<'a, 'o> {
    pub fn new(origin: Point, pen: Pen, settings: &'a Settings<'a>, out: &'a mut Out<'o>) -> Self {
        Self { origin, pen, settings, width: None, color: None, has_warned: false, out }
    }

    pub fn paint(&mut self, shape: &Shape, style: &Style) {
        match (style.fill, &style.stroke) {
            (Some(fill), _) if !self.pen.classic => {
                let name = match fill.color {
                    Some(color) => self.name_of(color),
                    None => define_text_color(self.out),
                };
                let start = shape.fill_start();
                self.move_to(start);
                self.pen.write_fill(shape, start, &name, self.out);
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

    pub fn label(&mut self, label: &Label) {
        // eqn's rules and the label's own drawing use the document's line width.
        self.set_width(None);
        let color = label.color.filter(|_| !self.pen.classic).map(|color| self.name_of(color));
        let (mut across, mut down) = self.offset_of(label);
        let text = LabelText::prepare(label, color, self.pen, self.settings, self.out);
        text.find_pivot(&across, &down, self.out);
        // The author's own troff may measure in `v`, which must then be the document's.
        let needs_spacing = self.pen.is_scaled && label.markup == Markup::Troff;
        if needs_spacing {
            self.requests(&format!(".nr 0J ({across})\n.nr 0K ({down})\n.vs \\n(0Vu\n"));
            across = r"\n(0Ju".into();
            down = r"\n(0Ku".into();
        }
        if let Some(block) = self.settings.block {
            let (file, line) = super::place_in(block, label.span);
            self.out.text(&super::line_mark(file, line));
        }
        self.requests(&format!(r"\*(0A\h'{across}'\v'{down}'"));
        text.write(self.out);
        self.end_line();
        text.restore_type(self.out);
        if needs_spacing {
            self.requests(".vs \\n(0Zu\n");
        }
    }

    /// From the origin to the anchor of `label`, as troff expressions.
    fn offset_of(&self, label: &Label) -> (String, String) {
        let keeps_gap = self.pen.is_scaled && !label.font.size_is_fixed;
        let gap = if keeps_gap { label.gap } else { Vector::zero() };
        let offset = self.pen.snap(label.position() - gap - self.origin);
        let sum = |scaled: f64, kept: f64| match kept {
            0.0 => self.pen.length(scaled),
            _ => format!("{}+({})", self.pen.length(scaled), points(kept)),
        };
        (sum(offset.x, gap.x), sum(-offset.y, -gap.y))
    }

    fn requests(&mut self, requests: &str) {
        write_requests(requests, self.settings, self.out);
    }

    pub fn finish(mut self) {
        self.set_width(None);
    }

    fn stroke(&mut self, shape: &Shape, stroke: &Stroke) {
        let color = stroke.color.filter(|_| !self.pen.classic).map(|color| self.name_of(color));
        let color = color.as_deref();
        self.set_width(stroke.width);
        if let Some(ellipse) = as_oval(shape) {
            return self.oval(ellipse, color);
        }
        match shape {
            Shape::Line(from, to) => self.polyline(&[*from, *to], false, color),
            Shape::Polyline { points, closed } => self.polyline(points, *closed, color),
            Shape::Arc(arc) if arc.ellipse.is_circle() && arc.sweep.abs() >= TAU - 1e-9 => {
                self.oval(arc.ellipse, color)
            }
            Shape::Arc(arc) if is_drawable(arc) && self.pen.classic => self.arc(arc, color),
            // gropdf before 1.24 misplaces an arc on a landscape page,
            // and 1.22 draws one a whole point wide until a width has been set.
            Shape::Arc(arc) if is_drawable(arc) => {
                self.out.line(r".ie '\*(.T'pdf' \{\");
                self.flattened(shape, color);
                self.out.line(r".\}").line(r".el \{\");
                self.arc(arc, color);
                self.out.line(r".\}");
            }
            Shape::Spline(points)
                if points.len() > 2 && (!self.pen.classic || points.len() <= MAX_CLASSIC_KNOTS) =>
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
        if closed && !self.pen.classic && points.len() > 2 {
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
            painter.pen.write_oval(&ellipse, ['c', 'e'], painter.out)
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
        self.pen.write_command(letter, points, self.origin, self.out);
    }

    fn move_to(&mut self, point: Point) {
        self.out.text(if self.pen.classic { r"\*(0A" } else { r"\E*(0A" });
        self.pen.write_move(point - self.origin, self.out);
    }

    fn end_line(&mut self) {
        self.out.line(if self.pen.classic { r"\*(0B" } else { r"\E*(0B" }).line(".sp -1");
    }

    fn set_width(&mut self, width: Option<f64>) {
        if width == self.width || self.pen.classic {
            return;
        }
        self.width = width;
        let length = match width {
            // A negative width restores the default.
            None => "-1p".into(),
            Some(width) if self.pen.is_scaled && width > MIN_LINE_WIDTH => {
                let (scaled, least) = (trimmed(width / UNIT, 4), points(MIN_LINE_WIDTH));
                self.requests(&format!(".nr 0T {scaled}v\n.if \\n(0T<{least} .nr 0T {least}\n"));
                r"\En(0Tu".into()
            }
            Some(width) => format!("{}p", trimmed(width, 3)),
        };
        // The escape also moves sideways by its argument.
        writeln!(self.out, "\\Z'\\D't {length}''\n.sp -1");
    }

    fn name_of(&mut self, color: Color) -> String {
        match &self.color {
            Some((known, name)) if *known == color => name.clone(),
            _ => self.color.insert((color, define_color(color, self.out))).1.clone(),
        }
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

fn is_drawable(arc: &Arc) -> bool {
    let radius = arc.ellipse.radii.x;
    arc.ellipse.is_circle()
        && ARC_RADII.contains(&radius)
        && radius * arc.sweep.abs() >= MIN_ARC_LENGTH
}
