//! Conics, as polylines through whole steps of their parameter.

use super::super::geometry::{Conic, ConicKind, Point, domain_error, principal};
use super::object::ObjectPainter;
use super::options::Ends;
use crate::figure::Shape;
use crate::source::{Limit, Result};

const DEFAULT_STEP: f64 = 3.0;
/// What working out one point costs.
const POINT_STEPS: u64 = 4;

/// From one parameter to another, in degrees.
type Range = [f64; 2];

impl ObjectPainter<'_, '_> {
    pub fn conic(&mut self, conic: &Conic, arc: Option<Range>, step: Option<f64>) -> Result<()> {
        let step = step.unwrap_or(DEFAULT_STEP);
        if step.is_nan() || step <= 0.0 {
            return domain_error("the step of a conic must be greater than 0°");
        }
        if arc.is_some_and(|[from, to]| !(from - to).is_finite())
            || !(conic.major + conic.axis.origin.to_vector().length()).is_finite()
        {
            return domain_error(
                "cannot draw this: a position, size or angle is not a finite number",
            );
        }
        let has_heads = arc.is_some() && self.options.ends != Ends::None;
        let mut pieces = Vec::new();
        for range in self.ranges(conic, arc)? {
            pieces.push(self.samples(conic, range, step, has_heads)?);
        }
        pieces.retain(|points| points.len() > 1);
        for points in &pieces {
            let points: Vec<_> = points.iter().rev().map(|&point| self.on_page(point)).collect();
            self.stroke(Shape::polyline(points))?;
        }
        let [at_start, at_end] = self.options.heads().map(|wanted| wanted && has_heads);
        if let Some(first) = pieces.first().filter(|_| at_start) {
            self.head_at_first(first.iter())?;
        }
        if let Some(last) = pieces.last().filter(|_| at_end) {
            self.head_at_first(last.iter().rev())?;
        }
        Ok(())
    }

    /// The parts of `arc`, or of the whole conic, that can reach the frame.
    fn ranges(&self, conic: &Conic, arc: Option<Range>) -> Result<Vec<Range>> {
        let [mut from, mut to] = arc.unwrap_or([-180.0, 180.0]);
        if conic.kind == ConicKind::Ellipse {
            let turns_behind = ((from - to) / 360.0).ceil().max(0.0);
            return Ok(vec![[from, to + 360.0 * turns_behind]]);
        }
        if to < from {
            return domain_error(
                "an arc of a parabola or hyperbola goes from the lower parameter to the higher",
            );
        }
        if from >= 180.0 || to <= -180.0 {
            let length = to - from;
            from = -principal(-from);
            to = from + length;
        }
        let (frame, origin) = (self.viewport.frame, conic.axis.origin);
        let farthest = (frame.min - origin).abs().max((frame.max - origin).abs()).length();
        let visible = if conic.kind == ConicKind::Parabola {
            let limit = (conic.major / farthest - 1.0).min(1.0).acos().to_degrees();
            vec![[-limit, limit]]
        } else {
            let margin = (conic.minor / farthest).atan().to_degrees();
            vec![[margin - 180.0, -margin], [margin, 180.0 - margin]]
        };
        Ok(visible.into_iter().map(|[min, max]| [from.max(min), to.min(max)]).collect())
    }

    /// A last part of a step is left out, unless an arrowhead must show where the arc ends.
    fn samples(
        &mut self,
        conic: &Conic,
        [from, to]: Range,
        step: f64,
        reaches_end: bool,
    ) -> Result<Vec<Point>> {
        const EPSILON: f64 = 1e-9;
        let steps = (to - from) / step;
        let steps = if reaches_end { (steps - EPSILON).ceil() } else { (steps + EPSILON).floor() };
        let count = (steps + 1.0) as usize;
        self.context.limits.check(Limit::Points, count, self.span)?;
        self.context.spend(POINT_STEPS.saturating_mul(count as u64), self.span)?;
        Ok((0..count)
            .filter_map(|index| conic.point_at(to.min(from + step * index as f64)).ok())
            .collect())
    }
}
