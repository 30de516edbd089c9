//! Lines and circular arcs in the author's coordinates, and where two of them meet.

use std::f64::consts::{FRAC_PI_2, TAU};

use smallvec::{SmallVec, smallvec};

use crate::lang::ideal::arithmetic::{Complex, direction};

/// A curve is walked by a parameter from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    Line(Complex, Complex),
    Arc(Arc),
}

/// Anticlockwise, in radians. `start` is below a full turn and `sweep` is at most one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub center: Complex,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Complex,
    pub max: Complex,
}

type Points = SmallVec<[Complex; 2]>;

/// Quicker than `norm`, whose care against overflow drawable points do not need.
#[inline]
pub fn length(vector: Complex) -> f64 {
    vector.norm_sqr().sqrt()
}

impl Bounds {
    pub const EMPTY: Self = Self { min: Self::ALL.max, max: Self::ALL.min };
    pub const ALL: Self = Self {
        min: Complex::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
        max: Complex::new(f64::INFINITY, f64::INFINITY),
    };

    #[inline]
    pub fn at(point: Complex) -> Self {
        Self { min: point, max: point }
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Complex::new(self.min.re.min(other.min.re), self.min.im.min(other.min.im)),
            max: Complex::new(self.max.re.max(other.max.re), self.max.im.max(other.max.im)),
        }
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Complex::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        self.min.re < other.max.re
            && other.min.re < self.max.re
            && self.min.im < other.max.im
            && other.min.im < self.max.im
    }
}

impl Arc {
    pub fn circle(center: Complex, radius: f64) -> Self {
        Self { center, radius, start: 0.0, sweep: TAU }
    }

    pub fn point_at_angle(&self, angle: f64) -> Complex {
        self.center + direction(angle, 0.0) * self.radius
    }

    /// How far round from the start `angle` is, from 0 up to a full turn.
    pub fn turn_to(&self, angle: f64) -> f64 {
        (angle - self.start).rem_euclid(TAU)
    }
}

impl Curve {
    #[inline]
    pub fn point(&self, parameter: f64) -> Complex {
        match *self {
            Self::Line(from, to) => from * (1.0 - parameter) + to * parameter,
            Self::Arc(arc) => arc.point_at_angle(arc.start + parameter * arc.sweep),
        }
    }

    pub fn length(&self) -> f64 {
        match *self {
            Self::Line(from, to) => length(to - from),
            Self::Arc(arc) => arc.radius * arc.sweep,
        }
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        match *self {
            Self::Line(..) => Self::Line(self.point(from), self.point(to)),
            Self::Arc(arc) => {
                let start = (arc.start + from * arc.sweep).rem_euclid(TAU);
                Self::Arc(Arc { start, sweep: (to - from) * arc.sweep, ..arc })
            }
        }
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        let ends = Bounds::at(self.point(0.0)).union(Bounds::at(self.point(1.0)));
        let Self::Arc(arc) = self else {
            return ends;
        };
        let compass = [0.0, 1.0, 2.0, 3.0].map(|quarters| quarters * FRAC_PI_2).into_iter();
        let reached = compass.filter(|&angle| arc.turn_to(angle) <= arc.sweep);
        reached.map(|angle| Bounds::at(arc.point_at_angle(angle))).fold(ends, Bounds::union)
    }

    /// The parameter nearest to `point` if the curve went on, so it may lie outside 0 to 1.
    pub fn locate(&self, point: Complex) -> f64 {
        match *self {
            Self::Line(from, to) => {
                ((point - from) * (to - from).conj()).re / (to - from).norm_sqr()
            }
            Self::Arc(arc) => arc.turn_to((point - arc.center).arg()) / arc.sweep,
        }
    }

    /// Whether some point of the curve is within `reach` of `point`.
    pub fn is_near(&self, point: Complex, reach: f64) -> bool {
        let is_near_at = |parameter| length(point - self.point(parameter)) <= reach;
        match *self {
            Self::Line(..) => is_near_at(self.locate(point).clamp(0.0, 1.0)),
            Self::Arc(arc) => {
                (length(point - arc.center) - arc.radius).abs() <= reach
                    && (self.locate(point) <= 1.0 || is_near_at(0.0) || is_near_at(1.0))
            }
        }
    }

    /// Where the whole lines or circles of two curves meet. Within `slack` of touching, they touch.
    pub fn meetings(&self, other: &Self, slack: f64) -> Points {
        match (*self, *other) {
            (Self::Line(from, to), Self::Line(start, end)) => {
                let side = |point: Complex| ((point - start) * (end - start).conj()).im;
                let parameter = side(from) / (side(from) - side(to));
                parameter.is_finite().then(|| from + (to - from) * parameter).into_iter().collect()
            }
            (Self::Line(from, to), Self::Arc(arc)) | (Self::Arc(arc), Self::Line(from, to)) => {
                line_meets_circle(from, to, &arc, slack)
            }
            (Self::Arc(first), Self::Arc(second)) => circles_meet(&first, &second, slack),
        }
    }
}

fn line_meets_circle(from: Complex, to: Complex, circle: &Arc, slack: f64) -> Points {
    let along = (to - from) / length(to - from);
    let center = (circle.center - from) * along.conj();
    let (foot, depth) = (from + along * center.re, circle.radius - center.im.abs());
    chord_ends(foot, along, depth * (circle.radius + center.im.abs()), depth, slack)
}

fn circles_meet(first: &Arc, second: &Arc, slack: f64) -> Points {
    let distance = length(second.center - first.center);
    if distance <= slack {
        return Points::new();
    }
    let toward = (second.center - first.center) / distance;
    let (sum, difference) = (first.radius + second.radius, first.radius - second.radius);
    let reach = ((distance + sum * difference / distance) / 2.0).clamp(-first.radius, first.radius);
    let depth = (sum - distance).min(distance - difference.abs());
    let half_chord_squared = (first.radius - reach) * (first.radius + reach);
    chord_ends(first.center + toward * reach, toward * Complex::I, half_chord_squared, depth, slack)
}

/// The ends of the chord that two shapes share when they overlap by `depth`.
fn chord_ends(
    middle: Complex,
    along: Complex,
    half_squared: f64,
    depth: f64,
    slack: f64,
) -> Points {
    if depth > slack {
        let half = along * half_squared.sqrt();
        smallvec![middle - half, middle + half]
    } else if depth >= -slack {
        smallvec![middle]
    } else {
        Points::new()
    }
}
