//! Circular arcs, given by a start and a heading or by both ends.
//!
//! An angle here says where a point lies as seen from the centre. Angles are not reduced to one
//! turn, because the rule that lifts an arc's strings depends on the exact turn they are in.

use super::{Direction, angle_of, cut_vector};
use crate::figure::vector::{left_of, unit};
use crate::figure::{Point, Rect, Vector};

/// An arc, with room left for its arrowheads.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub center: Point,
    pub radius: f64,
    /// The tips, if it has heads.
    pub ends: [Point; 2],
    /// The ends of the part between the heads.
    pub shaft: [Point; 2],
    /// 1 if it runs anticlockwise, or -1.
    sense: f64,
    /// The angles of its ends. They differ by the sweep, give or take a turn.
    angles: [f64; 2],
    sweep: f64,
    /// How much of the sweep each head takes.
    trims: [f64; 2],
    is_given_by_ends: bool,
}

/// What fixes the size of an arc whose ends are known.
#[derive(Clone, Copy, Debug)]
pub enum Bend {
    Angle(f64),
    Radius(f64),
    /// From the middle of the chord to the middle of the arc.
    Depth(f64),
    Via(Point),
}

fn sense(is_clockwise: bool) -> f64 {
    if is_clockwise { -1.0 } else { 1.0 }
}

impl Arc {
    /// The angle at which an arc starts if it sets out with `heading`.
    pub fn angle_for_heading(heading: f64, is_clockwise: bool) -> f64 {
        heading - 90.0 * sense(is_clockwise)
    }

    /// The angle at which an arc starts if it carries on smoothly from this one.
    pub fn angle_to_follow(&self, is_clockwise: bool) -> f64 {
        let end = 180.0 - (180.0 - self.angles[1]).rem_euclid(360.0);
        if self.sense == sense(is_clockwise) { end } else { end - 180.0 }
    }

    /// An arc that starts at `angle`. Without a `start`, its centre is the origin.
    pub fn sweeping(
        start: Option<Point>,
        radius: f64,
        angle: f64,
        sweep: f64,
        is_clockwise: bool,
    ) -> Self {
        let sense = sense(is_clockwise);
        let angles = [angle, angle + sense * sweep];
        let spokes = angles.map(|angle| cut_vector(unit(angle) * radius));
        let center = start.map_or(Point::zero(), |start| start - spokes[0]);
        let ends = spokes.map(|spoke| center + spoke);
        let (trims, is_given_by_ends) = ([0.0; 2], false);
        Self { center, radius, ends, shaft: ends, sense, angles, sweep, trims, is_given_by_ends }
    }

    /// The arc between two points. `None` if `bend` makes it straight, or lies on the wrong side.
    pub fn between(ends: [Point; 2], bend: Bend, is_clockwise: bool) -> Option<Self> {
        let (sense, chord) = (sense(is_clockwise), ends[1] - ends[0]);
        let Some(along) = chord.try_normalize() else {
            let point = Self::sweeping(Some(ends[0]), 0.0, 0.0, 0.0, is_clockwise);
            return (!matches!(bend, Bend::Via(_))).then_some(point);
        };
        let (middle, half) = (ends[0].lerp(ends[1], 0.5), chord.length() / 2.0);
        let outward = -left_of(along) * sense;
        // How far the centre lies behind the chord; it is negative for more than a semicircle.
        let setback = match bend {
            Bend::Angle(0.0) | Bend::Depth(0.0) => return None,
            Bend::Angle(180.0 | 360.0..) => 0.0,
            Bend::Angle(angle) => half / (angle / 2.0).to_radians().tan(),
            Bend::Radius(radius) => (radius * radius - half * half).max(0.0).sqrt(),
            Bend::Depth(depth) => (half * half - depth * depth) / (2.0 * depth),
            Bend::Via(via) => {
                let height = Some((via - middle).dot(outward)).filter(|&height| height >= 0.5)?;
                (half * half - (via - middle).square_length()) / (2.0 * height)
            }
        };
        let center = middle - outward * setback;
        Some(Self {
            center,
            radius: half.hypot(setback),
            ends,
            shaft: ends,
            sense,
            angles: ends.map(|end| angle_of(cut_vector(end - center))),
            sweep: 2.0 * half.atan2(setback).to_degrees(),
            trims: [0.0; 2],
            is_given_by_ends: true,
        })
    }

    /// Leaves room for a head of `length` at each end that `has_head`. `None` if none would fit.
    pub fn with_heads(mut self, has_head: [bool; 2], length: f64) -> Option<Self> {
        if has_head == [false; 2] || length == 0.0 {
            return Some(self);
        }
        let trim = 2.0 * (length / (2.0 * self.radius)).asin().to_degrees();
        if trim.is_nan() {
            return None;
        }
        self.trims = has_head.map(|has_head| if has_head { trim } else { 0.0 });
        for end in (0..2).filter(|&end| has_head[end]) {
            self.shaft[end] = self.along_shaft(end as f64);
        }
        Some(self)
    }

    /// The angle at which the shaft starts, and its sweep, which is negative if clockwise.
    pub fn shaft_angles(&self) -> (f64, f64) {
        let start = self.exact_start() + self.sense * self.trims[0];
        (start, self.sense * (self.sweep - self.trims[0] - self.trims[1]))
    }

    /// The point that lies `share` of the way along the shaft.
    pub fn along_shaft(&self, share: f64) -> Point {
        let (start, sweep) = self.shaft_angles();
        self.center + cut_vector(unit(start + sweep * share) * self.radius)
    }

    /// The direction in which it leaves its start (0) or arrives at its end (1), looking outward.
    pub fn outward_tangent(&self, end: usize) -> Vector {
        unit(self.angles[end] + self.sense * if end == 0 { -90.0 } else { 90.0 })
    }

    /// The way it mostly goes at the end of its shaft.
    pub fn last_direction(&self) -> Direction {
        use Direction::{Down, Left, Right, Up};
        let end = self.angles[1] - self.sense * self.trims[1];
        let eighths = (end + 90.0 * self.sense).rem_euclid(360.0) / 45.0;
        let diagonal = (eighths / 2.0) as usize % 4;
        if (eighths - (2 * diagonal + 1) as f64).abs() > 1e-3 {
            return [Right, Up, Left, Down][((eighths + 1.0) / 2.0) as usize % 4];
        }
        // An exact diagonal is a tie, which is broken as the original breaks it.
        let ways = match (self.sense < 0.0, self.is_given_by_ends, end > 180.0) {
            (true, _, false) => [Right, Left, Left, Down],
            (true, _, true) => [Right, Up, Left, Down],
            (false, true, _) => [Right, Up, Left, Right],
            (false, false, false) => [Up, Left, Left, Right],
            (false, false, true) => [Right, Left, Left, Down],
        };
        ways[diagonal]
    }

    /// Whether its strings are raised to clear it, as they are near its top and bottom.
    pub fn lifts_strings(&self) -> bool {
        let start = self.angles[0] + self.sense * self.trims[0];
        let end = self.angles[1] - self.sense * self.trims[1];
        let half_turns = u8::from(start > end) + u8::from(self.sense < 0.0);
        let middle = ((start + end) / 2.0 + 180.0 * f64::from(half_turns)).abs();
        67.5 < middle && middle < 112.5
    }

    /// The extent of the shaft.
    pub fn extent(&self) -> Rect {
        let (start, sweep) = self.shaft_angles();
        let first_quarter = (start.min(start + sweep) / 90.0).ceil() as i64;
        let mut extent = Rect::from_points(self.shaft);
        for quarter in first_quarter..first_quarter.saturating_add(4) {
            if 90.0 * quarter as f64 <= start.max(start + sweep) {
                let axis = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][quarter as usize % 4];
                let extreme = self.center + Vector::from(axis) * self.radius;
                extent = Rect::new(extent.min.min(extreme), extent.max.max(extreme));
            }
        }
        extent
    }

    /// The angle of its start. `angles` come from whole thousandths, too coarse for a tiny arc.
    fn exact_start(&self) -> f64 {
        if self.is_given_by_ends { angle_of(self.ends[0] - self.center) } else { self.angles[0] }
    }
}
