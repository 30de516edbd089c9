//! The part of a convex window where a function is above a level, by marching squares.
//!
//! It finds where one body passes through another, and the bands of light on a body.

use super::convex::{self, Edge};
use super::region::Region;
use super::view::View;
use super::{Spend, cyclic_pairs};
use crate::figure::{Point, Vector};
use crate::source::Result;

/// A window has this many cells each way, the more the larger it is.
const MIN_CELLS: f64 = 20.0;
const MAX_CELLS: f64 = 64.0;
/// The width of a cell, in tolerances of the view.
const CELL_SIZE: f64 = 160.0;
/// Round the window is a ring of nodes with the values at its rim, so that contours reach past
/// it, and then a ring below every level, so that they close.
const RINGS: usize = 2;
/// The function is not asked about the outermost of the window, where chords may overshoot.
const INSET: f64 = 3e-4;
const MAX_REFINEMENTS: usize = 5;
const SAMPLE_STEPS: usize = 8;
/// The samples that it takes to place a point of a contour.
const SAMPLES_PER_POINT: usize = 30;

/// A function, sampled on a grid that is laid along the window.
pub struct Field<'a> {
    function: &'a dyn Fn(Point) -> Option<f64>,
    center: Point,
    /// The sides of the window, sorted by the angle at which each starts.
    sides: Vec<(f64, Edge)>,
    origin: Point,
    axes: [Vector; 2],
    /// The number of nodes each way.
    size: usize,
    values: Vec<f64>,
    flatness: f64,
}

impl<'a> Field<'a> {
    /// `None` if the window has no area.
    pub fn new(
        window: &[Point],
        view: &View,
        function: &'a dyn Fn(Point) -> Option<f64>,
        spend: Spend,
    ) -> Result<Option<Self>> {
        let window = convex::hull(window.to_vec(), view.margin(false));
        if convex::width(&window) <= view.margin(false) {
            return Ok(None);
        }
        let sum = window.iter().fold(Vector::zero(), |sum, corner| sum + corner.to_vector());
        let center = (sum / window.len() as f64).to_point();
        let spokes = || window.iter().map(|&corner| corner - center);
        let longest = spokes().max_by(|a, b| a.square_length().total_cmp(&b.square_length()));
        let along = longest.unwrap_or_default().normalize();
        let across = Vector::new(-along.y, along.x);
        let [[left, right], [bottom, top]] =
            [along, across].map(|axis| convex::range(spokes().map(|spoke| spoke.dot(axis))));

        let cells =
            ((right - left) / view.tolerance / CELL_SIZE).clamp(MIN_CELLS, MAX_CELLS).round();
        let axes = [along * ((right - left) / cells), across * ((top - bottom) / cells)];
        let origin = center + along * left + across * bottom - (axes[0] + axes[1]) * RINGS as f64;
        let side = |(from, to)| (pseudo_angle(from - center), Edge::through(from, to));
        let mut sides: Vec<(f64, Edge)> = cyclic_pairs(&window).map(side).collect();
        sides.sort_by(|a, b| a.0.total_cmp(&b.0));

        let size = cells as usize + 1 + 2 * RINGS;
        spend(size * size * SAMPLE_STEPS)?;
        let flatness = view.flatness();
        let mut field =
            Self { function, center, sides, origin, axes, size, values: Vec::new(), flatness };
        let value = |node: usize| {
            if field.is_outermost(node) { f64::NAN } else { field.value(field.position(node)) }
        };
        field.values = (0..size * size).map(value).collect();
        Ok(Some(field))
    }

    /// The number of cells each way.
    pub fn resolution(&self) -> usize {
        self.size - 1 - 2 * RINGS
    }

    /// The least and the greatest value.
    pub fn range(&self) -> [f64; 2] {
        convex::range(self.values.iter().copied())
    }

    /// Within the window, it is where the function is above `level`. It also reaches outside.
    pub fn above(&self, level: f64, spend: Spend) -> Result<Region> {
        spend(self.values.len())?;
        let mut links = self.links(level);
        let mut region = Vec::new();
        for start in 0..links.len() {
            let (mut crossings, mut side) = (Vec::new(), start);
            while let Some(next) = links[side].take() {
                crossings.push(self.crossing(side, level));
                side = next;
            }
            let mut outline = Vec::new();
            for ((from, from_is_true), (to, to_is_true)) in cyclic_pairs(&crossings) {
                outline.push(from);
                if from_is_true && to_is_true {
                    self.refine([from, to], level, MAX_REFINEMENTS, &mut outline);
                }
            }
            if !outline.is_empty() {
                spend(outline.len() * SAMPLES_PER_POINT * SAMPLE_STEPS)?;
                region.push(outline);
            }
        }
        Ok(region)
    }

    /// For each side of a cell that a contour crosses, the side that it crosses next, with the
    /// higher ground on its left. Side 2n goes right from node n, and side 2n + 1 up.
    fn links(&self, level: f64) -> Vec<Option<usize>> {
        let size = self.size;
        let mut links = vec![None; 2 * size * size];
        for node in (0..size - 1).flat_map(|row| row * size..(row + 1) * size - 1) {
            let corners = [node, node + 1, node + size + 1, node + size];
            let is_high = corners.map(|corner| self.values[corner] > level);
            let sides = [2 * node, 2 * node + 3, 2 * (node + size), 2 * node + 1];
            for side in (0..4).filter(|&side| is_high[side] && !is_high[(side + 1) % 4]) {
                let is_saddle = is_high[(side + 2) % 4] && !is_high[(side + 3) % 4];
                let middle = || self.position(node) + (self.axes[0] + self.axes[1]) / 2.0;
                let turns = if is_saddle && self.value(middle()) <= level { 3..4 } else { 1..4 };
                let mut exits = turns.map(|turn| (side + turn) % 4);
                links[sides[side]] = exits
                    .find(|&exit| !is_high[exit] && is_high[(exit + 1) % 4])
                    .map(|exit| sides[exit]);
            }
        }
        links
    }

    /// Where a contour crosses a side, and whether that is the function's doing and not the rim's.
    fn crossing(&self, side: usize, level: f64) -> (Point, bool) {
        let mut ends = [side / 2, side / 2 + if side.is_multiple_of(2) { 1 } else { self.size }];
        if self.values[ends[1]] > level {
            ends.reverse();
        }
        let [high, low] = ends.map(|node| self.position(node));
        if self.is_outermost(ends[1]) {
            (high.lerp(low, 0.5), false)
        } else {
            (self.bisect(high, low, level), true)
        }
    }

    fn bisect(&self, mut high: Point, mut low: Point, level: f64) -> Point {
        while (high - low).length() > self.flatness / 4.0 {
            let middle = high.lerp(low, 0.5);
            if self.value(middle) > level {
                high = middle;
            } else {
                low = middle;
            }
        }
        high.lerp(low, 0.5)
    }

    /// Adds points between the ends of a chord until it follows the contour.
    fn refine(&self, [from, to]: [Point; 2], level: f64, depth: usize, outline: &mut Vec<Point>) {
        let (middle, chord) = (from.lerp(to, 0.5), to - from);
        if depth == 0 || chord.length() < 4.0 * self.flatness {
            return;
        }
        let left = Vector::new(-chord.y, chord.x);
        let is_high = |at: Point| self.value(at) > level;
        let middle_is_high = is_high(middle);
        let onwards = if middle_is_high { -left } else { left };
        let is_across = |at: Point| is_high(at) != middle_is_high;
        if is_across(middle + onwards.with_length(self.flatness)) {
            return;
        }
        let mut probes = [0.1, 0.3, 1.0].into_iter().map(|share| middle + onwards * share);
        let Some(beyond) = probes.find(|&probe| is_across(probe)) else {
            return;
        };
        let (high, low) = if middle_is_high { (middle, beyond) } else { (beyond, middle) };
        let point = self.bisect(high, low, level);
        self.refine([from, point], level, depth - 1, outline);
        outline.push(point);
        self.refine([point, to], level, depth - 1, outline);
    }

    fn position(&self, node: usize) -> Point {
        self.origin
            + self.axes[0] * (node % self.size) as f64
            + self.axes[1] * (node / self.size) as f64
    }

    fn is_outermost(&self, node: usize) -> bool {
        [node % self.size, node / self.size]
            .iter()
            .any(|&index| index == 0 || index == self.size - 1)
    }

    /// Outside the window, it is the value at the rim on the way to the centre.
    /// Where the function has none it is not a number, which is above no level.
    fn value(&self, at: Point) -> f64 {
        let spoke = at - self.center;
        let angle = pseudo_angle(spoke);
        let after = self.sides.partition_point(|side| side.0 <= angle);
        let edge = self.sides[after.checked_sub(1).unwrap_or(self.sides.len() - 1)].1;
        let to_rim = -edge.distance(self.center) / edge.normal.dot(spoke);
        let within = |inset: f64| self.center + spoke * (to_rim * (1.0 - inset)).min(1.0);
        let value =
            (self.function)(within(INSET)).or_else(|| (self.function)(within(100.0 * INSET)));
        value.unwrap_or(f64::NAN)
    }
}

/// A number that grows with the angle of a vector, and is cheaper.
fn pseudo_angle(vector: Vector) -> f64 {
    let share = vector.x / (vector.x.abs() + vector.y.abs());
    if vector.y < 0.0 { share - 1.0 } else { 1.0 - share }
}
