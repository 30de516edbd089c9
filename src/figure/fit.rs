//! Fits a figure within a width and a height, although labels in the document's type do not shrink.

use super::bounds::{include, union};
use super::{Figure, Item, Label, Point, Rect};
use crate::source::number::trimmed;
use crate::source::{Diagnostic, Result, Span};

/// A size that is out by less than this, in points, has been met.
const TOLERANCE: f64 = 0.01;
/// Lines of the document's width do not scale either, which a few more passes make up for.
const MAX_PASSES: usize = 4;
/// To make room for labels, a drawing is never shrunk below this share of the size asked for.
const MIN_DRAWING_SHARE: f64 = 0.1;

/// The greatest width and height. Either may be left open.
#[derive(Clone, Copy)]
struct Size {
    width: Option<f64>,
    height: Option<f64>,
}

impl Size {
    /// How much of this size `bounds` takes: 1 if it just fits.
    fn share_taken_by(self, bounds: Rect) -> f64 {
        let share = |length: f64, max: Option<f64>| max.map_or(0.0, |max| length / max);
        share(bounds.width(), self.width).max(share(bounds.height(), self.height))
    }

    fn longest_side(self) -> f64 {
        self.width.unwrap_or(0.0).max(self.height.unwrap_or(0.0))
    }
}

impl Figure {
    /// As large as fits within `width` and `height`, keeping its proportions. If its labels leave
    /// no room, the drawing alone is fitted, and `overflow_warning` says so.
    pub fn fitted(self, width: Option<f64>, height: Option<f64>, span: Span) -> Result<Self> {
        let size = Size { width, height };
        let Some(mut factor) = self.factor_to_fit(size) else { return Ok(self) };
        let mut fitted = self.scaled(factor, span)?;
        for _ in 1..MAX_PASSES {
            let correction = fitted.factor_to_fit(size).unwrap_or(1.0);
            // A large correction means that this side is only a line's width, and cannot be met.
            if (correction - 1.0).abs() * size.longest_side() < TOLERANCE
                || !(0.5..2.0).contains(&correction)
            {
                break;
            }
            factor *= correction;
            // Three copies of a large figure would not fit in memory.
            drop(fitted);
            fitted = self.scaled(factor, span)?;
        }
        Ok(fitted)
    }

    /// The warning for a fitted figure that is still larger than `width` or `height`.
    pub fn overflow_warning(
        &self,
        width: Option<f64>,
        height: Option<f64>,
        span: Span,
    ) -> Option<Diagnostic> {
        const UNNOTICED: f64 = 0.5;
        let bounds = self.bounds();
        let sides = [("wide", bounds.width(), width), ("high", bounds.height(), height)];
        let (adjective, reached, wanted) =
            sides.into_iter().find_map(|(adjective, side, max)| {
                max.filter(|max| side > max + UNNOTICED).map(|max| (adjective, side, max))
            })?;
        let [reached, wanted] = [reached, wanted].map(|length| trimmed(length, 1));
        let message = format!("the picture is {reached} points {adjective}, not {wanted}");
        let warning = Diagnostic::warning(span, message);
        let share = |label: &Label| Size { width, height }.share_taken_by(label.bounds());
        let labels = self.free_labels().filter(|label| !label.font.size_is_fixed);
        let shares = labels.map(|label| (share(label), label));
        let Some((_, largest)) = shares.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Some(warning);
        };
        let warning = warning.label(largest.span, "this label keeps the size of the text");
        Some(warning.hint("ask for a larger size, or make the labels shorter"))
    }

    /// The labels that neither a clip nor the frame cuts.
    fn free_labels(&self) -> impl Iterator<Item = &Label> {
        let mut clips = 0;
        self.items.iter().filter_map(move |item| {
            match item {
                Item::BeginClip(_) => clips += 1,
                Item::EndClip => clips -= 1,
                Item::Label(label) if clips == 0 && self.frame.shows(label.at) => {
                    return Some(&**label);
                }
                _ => {}
            }
            None
        })
    }

    /// `None` if nothing that scales has any extent along the sides that `size` limits.
    fn factor_to_fit(&self, size: Size) -> Option<f64> {
        let mut drawing = self.bounds_without_labels();
        // Each label that keeps its size: its point, and its ink measured from there.
        let mut labels: Vec<(Point, Rect)> = Vec::new();
        for label in self.free_labels() {
            if label.font.size_is_fixed {
                include(&mut drawing, label.bounds());
            } else {
                labels.push((label.at, label.bounds().translate(-label.at.to_vector())));
            }
        }
        let points = labels.iter().map(|&(at, _)| Rect::new(at, at));
        let drawing_alone = 1.0 / size.share_taken_by(points.chain(drawing).reduce(union)?);
        if !drawing_alone.is_finite() {
            return None;
        }
        let fits = |factor: f64| {
            let inks = labels.iter().map(|&(at, ink)| ink.translate(at.to_vector() * factor));
            let bounds = inks.chain(drawing.map(|drawing| drawing * factor)).reduce(union);
            size.share_taken_by(bounds.unwrap_or_default()) <= 1.0 + 1e-12
        };
        let (mut small_enough, mut too_large) = (MIN_DRAWING_SHARE * drawing_alone, drawing_alone);
        if fits(drawing_alone) || !fits(small_enough) {
            return Some(drawing_alone);
        }
        // The size is a convex function of the factor, so it crosses the limit only once here.
        for _ in 0..24 {
            let middle = small_enough.midpoint(too_large);
            if fits(middle) {
                small_enough = middle;
            } else {
                too_large = middle;
            }
        }
        Some(small_enough)
    }
}
