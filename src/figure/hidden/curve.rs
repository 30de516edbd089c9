//! Lines and cubic curves on the screen: what the page shows, with a depth at each point.

use std::f64::consts::TAU;

use smallvec::SmallVec;

use super::view::{Plane, View, project};
use super::{Transform3, Vec3, cyclic_pairs, on_page};
use crate::figure::Point;

/// An ellipse is made of this many cubics, which is enough for strong perspective.
const ARCS_PER_TURN: u8 = 24;
/// Fewer points, or steps of more than an eighth of a turn, may be on a conic by chance.
const MIN_CONIC_POINTS: usize = 5;
const MIN_CONIC_MULTIPLE: f64 = 1.41;
const MAX_CHORDS_PER_PIECE: f64 = 512.0;
/// A plane whose normal has less z than this is too steep to read depths from.
const MIN_FACING: f64 = 0.02;

/// Piece `i` runs from point `i` to the next, in the times from `i` to `i + 1`.
#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// There is at least one.
    pub points: SmallVec<[Vec3; 4]>,
    /// The control points of each piece. A piece that has none is straight.
    pub controls: Vec<Option<[Vec3; 2]>>,
    pub closed: bool,
}

/// The end of a chord of a curve.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub at: Vec3,
    pub time: f64,
    /// From the start, along the chords on the page.
    pub distance: f64,
}

impl Curve {
    pub fn straight(points: impl IntoIterator<Item = Vec3>, closed: bool) -> Self {
        Self { points: points.into_iter().collect(), controls: Vec::new(), closed }
    }

    /// Bends the pieces by control points that are known only on the page. They get their depth
    /// from the curve's plane if it has one, and otherwise so that depth changes smoothly.
    pub fn bent(mut self, controls: &[Option<[Point; 2]>], view: &View) -> Self {
        let plane = Plane::through(&self.points).filter(|plane| {
            plane.normal.z > MIN_FACING && plane.holds(&self.points, view.tolerance)
        });
        let count = self.piece_count().min(controls.len());
        let rise = |piece: usize| {
            let step = self.point(piece + 1) - self.point(piece);
            (step.z / step.length().max(view.tolerance), step.length().max(view.tolerance))
        };
        // The rise in depth along a third of a piece, at the end where it meets `neighbor`.
        let handle = |piece: usize, neighbor: Option<usize>| {
            let (slope, length) = rise(piece);
            let (other_slope, other_length) =
                rise(neighbor.filter(|&other| controls[other].is_some()).unwrap_or(piece));
            (slope * other_length + other_slope * length) / (length + other_length) * length / 3.0
        };
        let lifted = |piece: usize| {
            let [first, second] = controls[piece]?;
            if let Some(plane) = plane {
                return Some([plane.lift(first), plane.lift(second)]);
            }
            let before = (piece > 0 || self.closed).then(|| (piece + count - 1) % count);
            let after = (piece + 1 < count || self.closed).then(|| (piece + 1) % count);
            Some([
                first.to_vector().extend(self.point(piece).z + handle(piece, before)),
                second.to_vector().extend(self.point(piece + 1).z - handle(piece, after)),
            ])
        };
        self.controls = (0..count).map(lifted).collect();
        self
    }

    /// If points in space are evenly spaced round an ellipse or along a parabola, that curve.
    ///
    /// A curve that is fitted to them on the page would stray from the solid that they lie on.
    pub fn conic_through(points: &[Vec3], closed: bool, view: &View) -> Option<Self> {
        let count = points.len();
        if count < MIN_CONIC_POINTS {
            return None;
        }
        // On such a curve, the steps before and after any step add up to a fixed multiple of it.
        let step = |index: usize| points[(index + 1) % count] - points[index % count];
        let multiple = (step(0) + step(2)).dot(step(1)) / step(1).square_length();
        let fits = |index: usize| {
            let error = step(index) + step(index + 2) - step(index + 1) * multiple;
            error.length() <= 1e-3 * step(index + 1).length()
        };
        let triples = if closed { count } else { count - 3 };
        if !((MIN_CONIC_MULTIPLE..2.0 + 1e-9).contains(&multiple) && (0..triples).all(fits)) {
            return None;
        }
        let angle = (multiple / 2.0).min(1.0).acos().max(1e-4);
        let reach = 4.0 / 3.0 * (angle / 4.0).tan() / (2.0 * angle.sin());
        let across = |index: usize| match index {
            0 if !closed => step(0) * (1.0 + multiple) - step(1),
            _ if !closed && index == count - 1 => {
                step(index - 1) * (1.0 + multiple) - step(index - 2)
            }
            _ => step(index + count - 1) + step(index),
        };
        let knots = points.iter().enumerate().map(|(index, &point)| (point, across(index) * reach));
        Some(Self::smooth(&view.to_screen, knots, closed))
    }

    /// The ellipse round which three or more points in space are known to be evenly spaced.
    pub fn ring(points: &[Vec3], view: &View) -> Self {
        let center = points.iter().copied().sum::<Vec3>() / points.len() as f64;
        let (sin, cos) = (TAU / points.len() as f64).sin_cos();
        let [first, second] = [points[0] - center, points[1] - center];
        Self::ellipse(&view.to_screen, center, [first, (second - first * cos) / sin])
    }

    /// The points `center + axes[0] cos t + axes[1] sin t`, where `to_screen` takes them.
    pub(super) fn ellipse(to_screen: &Transform3, center: Vec3, axes: [Vec3; 2]) -> Self {
        let step = TAU / f64::from(ARCS_PER_TURN);
        let knot = |index: u8| {
            let (sin, cos) = (step * f64::from(index)).sin_cos();
            let handle = (axes[1] * cos - axes[0] * sin) * (4.0 / 3.0 * (step / 4.0).tan());
            (center + axes[0] * cos + axes[1] * sin, handle)
        };
        Self::smooth(to_screen, (0..ARCS_PER_TURN).map(knot), true)
    }

    /// The image of a spline, given as its points and the way from each to its next control point.
    fn smooth(
        to_screen: &Transform3,
        knots: impl Iterator<Item = (Vec3, Vec3)>,
        closed: bool,
    ) -> Self {
        // Perspective bends a handle, so it is its direction at the point that counts.
        let seen = |(point, handle): (Vec3, Vec3)| {
            let [before, after] =
                [-1e-3, 1e-3].map(|share| project(to_screen, point + handle * share));
            (project(to_screen, point), (after - before) / 2e-3)
        };
        let knots: Vec<(Vec3, Vec3)> = knots.map(seen).collect();
        let pieces = cyclic_pairs(&knots).take(knots.len() - usize::from(!closed));
        let controls = pieces.map(|(from, to)| Some([from.0 + from.1, to.0 - to.1])).collect();
        Self { points: knots.iter().map(|knot| knot.0).collect(), controls, closed }
    }

    pub(super) fn piece_count(&self) -> usize {
        self.points.len() - usize::from(!self.closed)
    }

    pub fn is_curved(&self) -> bool {
        self.controls.iter().any(Option::is_some)
    }

    /// After the last point comes the first again.
    fn point(&self, index: usize) -> Vec3 {
        *self.points.get(index).unwrap_or(&self.points[0])
    }

    pub fn controls_of(&self, piece: usize) -> Option<[Vec3; 2]> {
        self.controls.get(piece).copied().flatten()
    }

    /// The point of a piece at a time from 0 to 1.
    pub(super) fn sample(&self, piece: usize, time: f64) -> Vec3 {
        self.blossom(piece, [time; 3])
    }

    /// De Casteljau's construction with a time of its own for each round. That gives the points
    /// of a piece, and the control points of any part of it.
    fn blossom(&self, piece: usize, times: [f64; 3]) -> Vec3 {
        let (from, to) = (self.point(piece), self.point(piece + 1));
        let Some([first, second]) = self.controls_of(piece) else {
            return from.lerp(to, times[0]);
        };
        let [a, b, c] =
            [(from, first), (first, second), (second, to)].map(|(p, q)| p.lerp(q, times[0]));
        a.lerp(b, times[1]).lerp(b.lerp(c, times[1]), times[2])
    }

    /// Replaces `stops` by the ends of its chords. A closed curve comes back to its first point.
    pub(super) fn flatten(&self, flatness: f64, stops: &mut Vec<Stop>) {
        let mut last = Stop { at: self.points[0], time: 0.0, distance: 0.0 };
        stops.clear();
        stops.push(last);
        let mut add = |at: Vec3, time: f64| {
            let distance = last.distance + (on_page(at) - on_page(last.at)).length();
            last = Stop { at, time, distance };
            stops.push(last);
        };
        for piece in 0..self.piece_count() {
            let chords = self.chords_of(piece, flatness);
            for time in (1..chords).map(|index| index as f64 / chords as f64) {
                add(self.sample(piece, time), piece as f64 + time);
            }
            add(self.point(piece + 1), (piece + 1) as f64);
        }
    }

    /// How many chords stand for its curved pieces.
    pub fn chord_count(&self, view: &View) -> usize {
        (0..self.controls.len()).map(|piece| self.chords_of(piece, view.flatness())).sum()
    }

    fn chords_of(&self, piece: usize, flatness: f64) -> usize {
        let Some([first, second]) = self.controls_of(piece) else {
            return 1;
        };
        let bend = |a: Vec3, b: Vec3, c: Vec3| (a - b * 2.0 + c).length();
        let bend =
            bend(self.point(piece), first, second).max(bend(first, second, self.point(piece + 1)));
        (0.75 * bend / flatness).sqrt().ceil().min(MAX_CHORDS_PER_PIECE) as usize
    }

    pub(super) fn flattened(&self, flatness: f64) -> Vec<Vec3> {
        let mut stops = Vec::new();
        self.flatten(flatness, &mut stops);
        stops.iter().map(|stop| stop.at).collect()
    }

    /// What lies between two times. On a closed curve the second may be in the next round.
    pub(super) fn part(&self, start: f64, end: f64) -> Self {
        let mut part = Self::default();
        for index in start as usize..(end.ceil() as usize).max(start as usize + 1) {
            let piece = index % self.piece_count();
            let from = (start - index as f64).max(0.0);
            let to = (end - index as f64).min(1.0);
            if part.points.is_empty() {
                part.points.push(self.sample(piece, from));
            }
            part.points.push(self.sample(piece, to));
            if !self.controls.is_empty() {
                let controls = [[from, from, to], [from, to, to]];
                let controls = controls.map(|times| self.blossom(piece, times));
                part.controls.push(self.controls_of(piece).map(|_| controls));
            }
        }
        part
    }
}
