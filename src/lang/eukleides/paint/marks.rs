//! Dots, and the marks of segments and angles.

use super::super::geometry::{Heading, Point, Segment, Vector, left_of, polar_angle, turned, unit};
use super::object::ObjectPainter;
use super::options::{Dot, Mark, Pattern};
use super::strokes::{anticlockwise_arc, sweep};
use crate::figure::{Color, POINTS_PER_CM, POINTS_PER_MM, Rect, Shape, Style};
use crate::source::Result;

/// Between the arcs of an angle mark, and from its arc to each end of a tick.
const ARC_GAP: f64 = 0.8 * POINTS_PER_MM;
/// Degrees between the ticks of an angle mark of size 1.
const TICK_GAP: f64 = 8.0;

/// Where the one, two or three strokes of `mark` go, in gaps from the middle.
fn offsets(mark: Mark) -> &'static [f64] {
    match mark {
        Mark::Double => &[-0.5, 0.5],
        Mark::Triple => &[-1.0, 0.0, 1.0],
        _ => &[0.0],
    }
}

impl ObjectPainter<'_, '_> {
    pub fn dot(&mut self, point: Point) -> Result<()> {
        let (center, measure) = (self.on_page(point), self.measure());
        match self.options.dot {
            Dot::Full => self.spot(center),
            Dot::Disc => {
                let outline = self.stroke_of(measure / 10.0, Pattern::Full);
                let style = Style { stroke: Some(outline), ..Style::filled(Color::WHITE) };
                let disc = Shape::Circle { center, radius: measure / 2.0 };
                self.canvas.paint(disc, &style, self.span)
            }
            Dot::Box => self.fill(Shape::rectangle(
                Rect::new(center, center).inflate(measure / 2.0, measure / 2.0),
            )),
            Dot::Plus => self.crossed_strokes(center, unit(0.0)),
            Dot::Cross => self.crossed_strokes(center, unit(45.0)),
        }
    }

    fn spot(&mut self, center: Point) -> Result<()> {
        self.fill(Shape::Circle { center, radius: self.measure() / 2.0 })
    }

    fn crossed_strokes(&mut self, center: Point, direction: Vector) -> Result<()> {
        let arm = direction * self.measure();
        [arm, left_of(arm)].into_iter().try_for_each(|arm| {
            self.stroke_solid(Shape::Line(center - arm, center + arm), self.measure() / 5.0)
        })
    }

    pub fn segment_mark(&mut self, segment: Segment) -> Result<()> {
        let (middle, along) =
            (self.on_page(segment.midpoint()), Heading::along(segment.vector()).unit);
        if self.options.mark == Mark::Cross {
            return self.crossed_strokes(middle, turned(along, unit(45.0)));
        }
        let gap = along * self.measure();
        let slant = turned(Vector::new(0.5, 1.0), gap);
        offsets(self.options.mark).iter().try_for_each(|&offset| {
            let center = middle + gap * offset;
            self.stroke_solid(Shape::Line(center - slant, center + slant), self.measure() / 8.0)
        })
    }

    /// Anticlockwise from the arm through `first` to that through `second`.
    pub fn angle_mark(&mut self, first: Point, vertex: Point, second: Point) -> Result<()> {
        let arms = [first, second].map(|point| polar_angle(point - vertex));
        let (vertex, mark) = (self.on_page(vertex), self.options.mark);
        let radius = 5.0 * self.measure();
        if mark == Mark::Right {
            return self.right_angle(vertex, arms);
        }
        let has_head = matches!(mark, Mark::Forth | Mark::Back);
        let has_ticks = self.options.pattern == Pattern::Dashed && !has_head;
        for offset in offsets(if has_ticks { Mark::Simple } else { mark }) {
            let radius = (radius + offset * ARC_GAP).abs();
            self.mark_stroke(anticlockwise_arc(vertex, radius, arms[0], arms[1]))?;
        }
        if has_head {
            let lean = (0.12 * POINTS_PER_CM / self.viewport.unit).min(1.0).acos().to_degrees();
            let (arm, lean) = if mark == Mark::Forth { (arms[1], lean) } else { (arms[0], -lean) };
            self.arrowhead(vertex + unit(arm) * radius, unit(arm + lean), POINTS_PER_MM)
        } else if has_ticks {
            let middle = arms[0] + sweep(arms[0], arms[1]) / 2.0;
            offsets(mark).iter().try_for_each(|offset| {
                let outwards = unit(middle + offset * TICK_GAP / self.size);
                self.mark_stroke(Shape::Line(
                    vertex + outwards * (radius - ARC_GAP),
                    vertex + outwards * (radius + ARC_GAP),
                ))
            })
        } else if self.options.pattern == Pattern::Dotted && offsets(mark).len() == 1 {
            self.spot(vertex + (unit(arms[0]) + unit(arms[1])) * (radius / 8.0_f64.sqrt()))
        } else {
            Ok(())
        }
    }

    fn right_angle(&mut self, vertex: Point, arms: [f64; 2]) -> Result<()> {
        let [first, second] = arms.map(|arm| unit(arm) * 3.5 * self.measure());
        let corners = [vertex + first, vertex + first + second, vertex + second];
        self.mark_stroke(Shape::polyline(corners))?;
        if self.options.pattern == Pattern::Dotted {
            self.spot(vertex + (first + second) / 2.0)
        } else {
            Ok(())
        }
    }

    /// The size of an angle mark does not change the width of its lines.
    fn mark_stroke(&mut self, shape: Shape) -> Result<()> {
        self.stroke_solid(shape, self.line_width() / self.size)
    }
}
