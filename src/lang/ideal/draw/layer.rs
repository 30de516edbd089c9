//! What has been drawn on one layer, and what erasures have left of it.
//!
//! Erasing never splits a curve. It only notes which stretches remain, so the order of marks is
//! kept, the spatial index stays small, and rounding does not build up from one cut to the next.

use std::f64::consts::TAU;
use std::rc::Rc;

use smallvec::smallvec;

use super::curve::{Arc, Bounds, Curve};
use super::index::Index;
use super::region::{Region, Stretches};
use crate::figure::{Point, Shape};
use crate::lang::ideal::arithmetic::Complex;
use crate::lang::ideal::syntax::Caption;
use crate::source::{Context, Limit, Result, Span};

/// The memory of a mark that may be erased, counted in points.
const ERASABLE_POINTS: usize = 8;
/// What testing a line, or an arc, against one edge costs.
const LINE_STEPS: usize = 4;
const ARC_STEPS: usize = 12;
/// An arc that passes angle 0 by less than this ends there.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug)]
pub enum Mark {
    Curve(Curve),
    /// A whole circle. An erasure after it turns it into an arc.
    Circle(Complex, f64),
    Caption(Complex, Rc<Caption>),
    Spline(Vec<Complex>),
}

impl Mark {
    /// A caption counts as its point alone.
    pub(super) fn bounds(&self) -> Bounds {
        match self {
            Self::Curve(curve) => curve.bounds(),
            Self::Circle(center, radius) => Bounds::at(*center).grown(*radius),
            Self::Caption(point, _) => Bounds::at(*point),
            Self::Spline(points) => {
                let shape = Shape::Spline(
                    points.iter().map(|point| Point::new(point.re, point.im)).collect(),
                );
                let corners = shape.bounds().into_iter().flat_map(|area| [area.min, area.max]);
                corners
                    .map(|corner| Bounds::at(Complex::new(corner.x, corner.y)))
                    .fold(Bounds::at(points[0]), Bounds::union)
            }
        }
    }

    fn erasable(&self) -> Option<Curve> {
        match *self {
            Self::Curve(curve) => Some(curve),
            Self::Circle(center, radius) => Some(Curve::Arc(Arc::circle(center, radius))),
            Self::Caption(..) | Self::Spline(_) => None,
        }
    }
}

#[derive(Default)]
pub struct Layer {
    /// Oldest first.
    pub marks: Vec<Mark>,
    /// What is left of each mark that an erasure has followed.
    remains: Vec<Stretches>,
    index: Index,
}

impl Layer {
    /// Erases `region`, and tells by how many the pieces on the layer have grown.
    pub fn erase(&mut self, region: &Region, context: &mut Context, span: Span) -> Result<usize> {
        context.limits.check(Limit::Points, self.marks.len() * ERASABLE_POINTS, span)?;
        let (mut work, mut new_pieces, mut result) = (0, 0, Ok(()));
        self.index_new_marks(region.slack, &mut work);
        self.index.update(&region.reach(), &mut work, |id| {
            let Some(curve) = self.marks[id].erasable().filter(|_| result.is_ok()) else {
                return Bounds::EMPTY;
            };
            let (remains, mut edges) = (&mut self.remains[id], 2);
            let before = remains.len();
            for gap in region.erased(&curve, &mut edges) {
                subtract(remains, gap, region.slack / curve.length());
            }
            new_pieces += remains.len().saturating_sub(before);
            let steps = if matches!(curve, Curve::Arc(_)) { ARC_STEPS } else { LINE_STEPS };
            result = context
                .spend((steps * edges + remains.len() / 16) as u64, span)
                .and_then(|()| context.limits.check(Limit::Shapes, new_pieces, span));
            match (remains.first(), remains.last()) {
                (Some(first), Some(last)) => curve.part(first.0, last.1).bounds(),
                _ => Bounds::EMPTY,
            }
        });
        result?;
        context.spend((work + ARC_STEPS * region.edge_count()) as u64, span)?;
        Ok(new_pieces)
    }

    /// The marks as they finally are, oldest first.
    /// Erasing puts captions and splines behind the rest.
    pub fn finish(mut self) -> Vec<Mark> {
        if self.remains.is_empty() {
            return self.marks;
        }
        let untouched = self.marks.split_off(self.remains.len());
        let (mut marks, mut curves) = (Vec::new(), Vec::new());
        for (mark, remains) in self.marks.into_iter().zip(self.remains) {
            match mark.erasable() {
                Some(curve) => {
                    curves.extend(pieces(&curve, &remains).into_iter().rev().map(Mark::Curve))
                }
                None => marks.push(mark),
            }
        }
        marks.extend(curves.into_iter().chain(untouched));
        marks
    }

    fn index_new_marks(&mut self, slack: f64, work: &mut usize) {
        let first_new = self.remains.len();
        let entries = self.marks.iter().enumerate().skip(first_new).filter_map(|(id, mark)| {
            self.remains.push(smallvec![(0.0, 1.0)]);
            let bounds = mark.erasable()?.bounds();
            // What is no bigger than the slack is a point, and vanishes.
            let size = bounds.max - bounds.min;
            if size.re.max(size.im) <= slack {
                self.remains[id].clear();
                return None;
            }
            Some((id, bounds))
        });
        self.index.extend(entries, work);
    }
}

/// Takes `gap` out of `remains`.
/// A stub that it leaves goes too, if it is no longer than `shortest`.
fn subtract(remains: &mut Stretches, gap: (f64, f64), shortest: f64) {
    let first = remains.partition_point(|stretch| stretch.1 <= gap.0);
    let end = remains.partition_point(|stretch| stretch.0 < gap.1);
    if first < end {
        let stubs = [(remains[first].0, gap.0), (gap.1, remains[end - 1].1)];
        remains.drain(first..end);
        remains.insert_many(first, stubs.into_iter().filter(|stub| stub.1 - stub.0 > shortest));
    }
}

/// The pieces of a line from its first point on;
/// those of an arc by rising angle, split at angle 0.
fn pieces(curve: &Curve, remains: &Stretches) -> Vec<Curve> {
    let parts = remains.iter().map(|&(from, to)| curve.part(from, to));
    let (mut before_zero, mut after_zero) = (Vec::new(), Vec::new());
    for part in parts {
        match (part, curve) {
            (Curve::Arc(arc), _) if arc.start + arc.sweep > TAU + ROUNDING => {
                let rest = TAU - arc.start;
                if rest > ROUNDING {
                    before_zero.push(Curve::Arc(Arc { sweep: rest, ..arc }));
                }
                after_zero.push(Curve::Arc(Arc { start: 0.0, sweep: arc.sweep - rest, ..arc }));
            }
            (Curve::Arc(arc), Curve::Arc(whole)) if arc.start < whole.start => {
                after_zero.push(part)
            }
            _ => before_zero.push(part),
        }
    }
    after_zero.append(&mut before_zero);
    after_zero
}
