//! Hatching, which becomes parallel lines under a clip, so that no output has to know of it.

use super::bounds::overlap;
use super::vector::{left_of, unit_vector};
use super::{Canvas, Point, Shape, StyleId, Vector};
use crate::source::{Diagnostic, Limit, Result, Span};

/// A family of parallel lines.
#[derive(Clone, Copy, Debug)]
pub struct Hatch {
    /// A point that one of them passes through. Dashes are counted from there.
    pub through: Point,
    /// Their direction in radians.
    pub angle: f64,
    pub spacing: f64,
    pub style: StyleId,
}

impl Canvas {
    /// Hatches the inside of `region`; if a cutting frame has been set, only as far as that shows.
    pub fn hatch(&mut self, region: Shape, hatch: Hatch, span: Span) -> Result<()> {
        let bounds = region.bounds();
        self.begin_clip(region, span)?;
        let visible = bounds.and_then(|bounds| {
            self.cutting_frame().map_or(Some(bounds), |frame| overlap(bounds, frame))
        });
        if let Some(area) = visible {
            let along = unit_vector(hatch.angle);
            let across = left_of(along);
            let half_extent =
                |direction: Vector| area.size().to_vector().dot(direction.abs()) / 2.0;
            let spacing = hatch.spacing.abs();
            let middle = (area.center() - hatch.through).dot(across);
            let first = ((middle - half_extent(across)) / spacing).floor();
            let count = ((middle + half_extent(across)) / spacing).ceil() - first + 1.0;
            if count.is_nan() {
                return Err(Diagnostic::error(span, "the hatch has no direction or no spacing"));
            }
            self.hatch_lines = self.hatch_lines.saturating_add(count as usize);
            self.limits.check(Limit::HatchLines, self.hatch_lines, span)?;
            let ahead = half_extent(along) + 1.0;
            let start = (area.center() - hatch.through).dot(along) - ahead;
            let into_dashes = self.dash_period(hatch.style).map(|period| start.rem_euclid(period));
            let behind = ahead + into_dashes.unwrap_or(0.0);
            for index in 0..count as usize {
                let center = area.center() + across * ((first + index as f64) * spacing - middle);
                let line = Shape::Line(center - along * behind, center + along * ahead);
                self.draw(line, hatch.style, span)?;
            }
        }
        self.end_clip();
        Ok(())
    }
}
