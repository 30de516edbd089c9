//! Paths, vectors, lines, circles and regions.
//!
//! Where a stroke starts decides where its dashes fall,
//! so each starts where Eukleides 1.5 starts it.

use super::super::geometry::{Circle, Heading, Line, Point, Vector, is_zero, left_of, unit};
use super::object::ObjectPainter;
use crate::figure::{Hatch, Rect, Shape};
use crate::source::Result;

/// The side of the frame at which a line is cut, in the order in which a stroke prefers to start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

/// How far along a line it meets a side.
type Cut = (f64, Side);

/// Where `line` enters and leaves `frame`.
fn cuts(line: Line, frame: Rect) -> Option<[Cut; 2]> {
    let slab = |origin: f64, along: f64, [low, high]: [(f64, Side); 2]| {
        if is_zero(along) {
            let is_inside = (low.0..=high.0).contains(&origin);
            return is_inside.then_some([(f64::NEG_INFINITY, low.1), (f64::INFINITY, high.1)]);
        }
        let [low, high] = [low, high].map(|(bound, side)| ((bound - origin) / along, side));
        Some(if along > 0.0 { [low, high] } else { [high, low] })
    };
    let (origin, along) = (line.origin, line.heading.unit);
    let across = slab(origin.x, along.x, [(frame.min.x, Side::Left), (frame.max.x, Side::Right)])?;
    let upright = slab(origin.y, along.y, [(frame.min.y, Side::Bottom), (frame.max.y, Side::Top)])?;
    // At a corner the left or right side counts.
    const EPSILON: f64 = 1e-9;
    let entry = if upright[0].0 > across[0].0 + EPSILON { upright[0] } else { across[0] };
    let exit = if upright[1].0 < across[1].0 - EPSILON { upright[1] } else { across[1] };
    (entry.0 < exit.0).then_some([entry, exit])
}

impl ObjectPainter<'_, '_> {
    /// `points` on the page, from the last to the first.
    fn backwards(&mut self, points: &[Point]) -> Result<Box<[Point]>> {
        self.context.spend(points.len() as u64, self.span)?;
        Ok(points.iter().rev().map(|&point| self.on_page(point)).collect())
    }

    #[inline]
    pub fn path(&mut self, points: &[Point], closed: bool) -> Result<()> {
        let shape = match *points {
            [] | [_] => return Ok(()),
            [from, to] if !closed => Shape::Line(self.on_page(to), self.on_page(from)),
            _ => Shape::Polyline { points: self.backwards(points)?, closed },
        };
        self.stroke(shape)?;
        let [at_start, at_end] = self.options.heads();
        if at_start {
            self.head_at_first(points.iter())?;
        }
        if at_end {
            self.head_at_first(
                points.first().filter(|_| closed).into_iter().chain(points.iter().rev()),
            )?;
        }
        Ok(())
    }

    /// An arrowhead at the first of `points`, pointing away from the next that differs from it.
    pub fn head_at_first<'p>(&mut self, mut points: impl Iterator<Item = &'p Point>) -> Result<()> {
        let Some(&end) = points.next() else { return Ok(()) };
        let behind = points.find(|&&point| point != end).map_or(end, |&point| point);
        self.arrowhead(self.on_page(end), Heading::along(end - behind).unit, self.measure())
    }

    pub fn vector(&mut self, vector: Vector, from: Point) -> Result<()> {
        self.stroke(Shape::Line(self.on_page(from), self.on_page(from + vector)))?;
        self.head_at_first([from + vector, from].iter())
    }

    pub fn line(&mut self, mut line: Line) -> Result<()> {
        if !(line.origin.is_finite() && line.heading.unit.is_finite()) {
            // Drawing it fails, with the canvas's message about numbers that are not finite.
            return self.stroke(Shape::Line(line.origin, line.point_at(1.0)));
        }
        if self.options.half && self.options.back {
            line.heading = line.heading.reversed();
        }
        let Some([entry, exit]) = cuts(line, self.viewport.frame) else { return Ok(()) };
        let (start, starts_at_exit) = if self.options.half {
            // Both patterns repeat after a whole unit,
            // so the dashes fall as if they began at the origin.
            let goes_straight_down = exit.1 == Side::Bottom && is_zero(line.heading.unit.x);
            (entry.0.max(0.0).floor(), exit.1 == Side::Left || goes_straight_down)
        } else {
            (entry.0, exit.1 < entry.1)
        };
        if start >= exit.0 {
            return Ok(());
        }
        let [from, to] = [start, exit.0].map(|along| self.on_page(line.point_at(along)));
        self.stroke(if starts_at_exit { Shape::Line(to, from) } else { Shape::Line(from, to) })
    }

    fn disc(&self, circle: Circle) -> Shape {
        Shape::Circle {
            center: self.on_page(circle.center),
            radius: circle.radius * self.viewport.unit,
        }
    }

    pub fn circle(&mut self, circle: Circle) -> Result<()> {
        self.stroke(self.disc(circle))
    }

    pub fn arc(&mut self, circle: Circle, [from, to]: [f64; 2]) -> Result<()> {
        let (center, radius) = (self.on_page(circle.center), circle.radius * self.viewport.unit);
        self.stroke(anticlockwise_arc(center, radius, from, to))?;
        // A head points along the chord that it covers, not along the tangent.
        let lean = (0.6 * self.measure() / radius).min(1.0).acos().to_degrees();
        for (has_head, (end, lean)) in
            self.options.heads().into_iter().zip([(from, -lean), (to, lean)])
        {
            if has_head {
                self.arrowhead(center + unit(end) * radius, unit(end + lean), self.measure())?;
            }
        }
        Ok(())
    }

    pub fn polygon_region(&mut self, corners: &[Point], hatch: Option<f64>) -> Result<()> {
        if corners.len() < 2 {
            return Ok(());
        }
        let region = Shape::polygon(self.backwards(corners)?);
        self.region(region, hatch)
    }

    pub fn disc_region(&mut self, circle: Circle, hatch: Option<f64>) -> Result<()> {
        self.region(self.disc(circle), hatch)
    }

    /// Fills `region`, or hatches it in a direction and draws the inner half of its outline.
    fn region(&mut self, region: Shape, hatch: Option<f64>) -> Result<()> {
        let Some(degrees) = hatch else { return self.fill(region) };
        let frame = self.viewport.frame * self.viewport.unit;
        // One point for the whole picture, so that neighbouring regions line up.
        let along = unit(degrees) * (frame.min.distance_to(frame.max) / 2.0);
        let through = frame.center() + left_of(along) - along;
        let style = self.stroke_style(self.line_width(), self.options.pattern)?;
        let hatch =
            Hatch { through, angle: degrees.to_radians(), spacing: 1.5 * self.measure(), style };
        self.canvas.hatch(region.clone(), hatch, self.span)?;
        self.canvas.begin_clip(region.clone(), self.span)?;
        self.canvas.draw(region, style, self.span)?;
        self.canvas.end_clip();
        Ok(())
    }
}

/// The turn from one polar angle to another; more than a whole one is a whole one.
pub fn sweep(from: f64, to: f64) -> f64 {
    if to < from { (to - from).rem_euclid(360.0) } else { (to - from).clamp(0.0, 360.0) }
}

pub fn anticlockwise_arc(center: Point, radius: f64, from: f64, to: f64) -> Shape {
    Shape::arc(center, radius, (from % 360.0).to_radians(), sweep(from, to).to_radians())
}
