//! Scales the marks of a picture to the page, as its layout directives ask.

mod directives;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use super::arithmetic::Complex;
use super::draw::{Arc, Bounds, Curve, Mark, bounds};
use super::session::Entry;
use super::syntax::Alignment;
use crate::figure::{
    Anchor, Canvas, Cap, Figure, Font, Frame, Join, Label, Markup, POINTS_PER_INCH, Point, Rect,
    Shape, Stroke, Style, Vector,
};
use crate::lang::BlockOutput;
use crate::source::{Context, Diagnostic, Result, Span};
use directives::Directives;

const DEFAULT_WIDTH: f64 = 4.0;
/// A side of the box that is shorter than this grows by one unit at each end.
const MIN_SIDE: f64 = 0.2;
/// An arc that falls short of a whole turn by less than this is a circle.
const NEARLY_WHOLE: f64 = 1e-5;

/// What lasts from picture to picture.
#[derive(Default)]
pub struct Layout {
    /// In inches, once the author has given them.
    width: Option<f64>,
    column: Option<f64>,
    previous: Option<View>,
    /// Whether a picture has asked for the view of the one before.
    pub has_looked_back: bool,
}

/// How the author's coordinates map to the page.
#[derive(Clone, Copy)]
struct View {
    area: Bounds,
    /// Points in one unit.
    scale: Vector,
    /// In inches.
    column: Option<f64>,
}

impl Layout {
    /// The picture's lines for troff, then its figure. Either may be absent.
    pub fn outputs(
        &mut self,
        entries: Vec<Entry>,
        markup: Markup,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let mut directives = Directives::default();
        let mut marks = Vec::new();
        let mut span = Span::default();
        for entry in entries {
            match entry {
                Entry::Copied(line, place) => directives.read(&line, place, context),
                Entry::Drawing(drawn, place) if marks.is_empty() => {
                    marks = drawn;
                    span = place;
                }
                Entry::Drawing(drawn, _) => marks.extend(drawn),
            }
        }
        marks.append(&mut directives.marks);
        let [width, _, column] = directives.lengths;
        self.width = width.or(self.width);
        self.column = column.or(self.column);

        let mut outputs = Vec::new();
        if !directives.requests.is_empty() {
            outputs.push(BlockOutput::Troff(std::mem::take(&mut directives.requests)));
        }
        if !marks.is_empty() {
            self.has_looked_back |= directives.keeps_box || directives.keeps_scale;
            let view = self.view(&directives, &marks, span, context);
            let figure = view.figure(&marks, &directives.font, markup, span, context)?;
            outputs.push(BlockOutput::Figure(figure));
            self.previous = Some(view);
        }
        Ok(outputs)
    }

    fn view(
        &self,
        directives: &Directives,
        marks: &[Mark],
        span: Span,
        context: &mut Context,
    ) -> View {
        if let Some(previous) = self.previous.filter(|_| directives.keeps_box) {
            return previous;
        }
        let (Bounds { min, max }, [min_x, min_y, max_x, max_y]) =
            (bounds(marks), directives.bounds);
        let mut side = |axis: &str, min: f64, max: f64| {
            if min > max {
                let message = format!(
                    "the picture's `...min{axis}` is above its `...max{axis}`; they are swapped"
                );
                context.report(Diagnostic::warning(span, message));
            }
            let margin = if (max - min).abs() < MIN_SIDE { 1.0 } else { 0.0 };
            (min.min(max) - margin, min.max(max) + margin)
        };
        let (left, right) = side("x", min_x.unwrap_or(min.re), max_x.unwrap_or(max.re));
        let (bottom, top) = side("y", min_y.unwrap_or(min.im), max_y.unwrap_or(max.im));

        let across = self.width.unwrap_or(DEFAULT_WIDTH) / (right - left);
        let up = directives.lengths[1].map_or(across, |height| height / (top - bottom));
        let kept_scale =
            self.previous.filter(|_| directives.keeps_scale).map(|previous| previous.scale);
        View {
            area: Bounds { min: Complex::new(left, bottom), max: Complex::new(right, top) },
            scale: kept_scale.unwrap_or(Vector::new(across, up) * POINTS_PER_INCH),
            column: self.column,
        }
    }
}

impl View {
    #[inline]
    fn point(&self, point: Complex) -> Point {
        let offset = point - self.area.min;
        Point::new(offset.re * self.scale.x, offset.im * self.scale.y)
    }

    fn figure(
        &self,
        marks: &[Mark],
        font: &Font,
        markup: Markup,
        span: Span,
        context: &Context,
    ) -> Result<Figure> {
        let mut canvas = Canvas::new(context.limits);
        let area = Rect::new(Point::zero(), self.point(self.area.max));
        let column = self.column.map(|inches| inches * POINTS_PER_INCH);
        canvas.set_frame(Frame::Reserved { area, column }, span)?;
        // Round, as troff draws them, so that lines which merely share an end look joined.
        let stroke = Stroke { cap: Cap::Round, join: Join::Round, ..Stroke::default() };
        let style = canvas.style(&Style::stroked(stroke), span)?;
        for run in marks.chunk_by(are_joined) {
            let shape = match &run[0] {
                Mark::Curve(Curve::Line(from, _)) => self.polyline(*from, run),
                Mark::Curve(Curve::Arc(arc)) => self.arc(arc),
                Mark::Circle(center, radius) => self.arc(&Arc::circle(*center, *radius)),
                Mark::Spline(points) if points.len() == 1 => continue,
                Mark::Spline(points) => {
                    Shape::Spline(points.iter().map(|&point| self.point(point)).collect())
                }
                Mark::Caption(at, caption) => {
                    let anchor = Anchor::Baseline(match caption.alignment {
                        Alignment::Left => 0.0,
                        Alignment::Center => 0.5,
                        Alignment::Right => 1.0,
                    });
                    let label = Label::new(&caption.text, markup, self.point(*at), caption.span);
                    canvas.label(Label { anchor, font: font.clone(), ..label })?;
                    continue;
                }
            };
            canvas.draw(shape, style, span)?;
        }
        Ok(canvas.finish())
    }

    fn polyline(&self, from: Complex, lines: &[Mark]) -> Shape {
        let ends = lines.iter().filter_map(|line| match line {
            Mark::Curve(Curve::Line(_, to)) => Some(*to),
            _ => None,
        });
        let mut points = Vec::with_capacity(lines.len() + 1);
        points.extend([from].into_iter().chain(ends).map(|point| self.point(point)));
        if points.len() > 3 && points.first() == points.last() {
            points.pop();
            return Shape::polygon(points);
        }
        Shape::polyline(points)
    }

    /// When x and y have different scales, circles stay round. So do arcs, and their ends still meet what they met.
    fn arc(&self, arc: &Arc) -> Shape {
        let (center, radius) = (self.point(arc.center), arc.radius * self.scale.x);
        let [from, to] =
            [0.0, arc.sweep].map(|turn| self.point(arc.point_at_angle(arc.start + turn)));
        if arc.sweep > TAU - NEARLY_WHOLE {
            return Shape::Circle { center, radius };
        }
        if self.scale.x == self.scale.y || from == to {
            return Shape::arc(center, radius, arc.start, arc.sweep);
        }
        // As in troff, the centre slides along the chord until it is equally far from both ends.
        let center = center + (from.lerp(to, 0.5) - center).project_onto_vector(to - from);
        let [start, end] = [from, to].map(|point| (point.y - center.y).atan2(point.x - center.x));
        Shape::arc(center, center.distance_to(from), start, (end - start).rem_euclid(TAU))
    }
}

fn are_joined(first: &Mark, second: &Mark) -> bool {
    matches!((first, second), (Mark::Curve(Curve::Line(_, end)), Mark::Curve(Curve::Line(start, _))) if end == start)
}
