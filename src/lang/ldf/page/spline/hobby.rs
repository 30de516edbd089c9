//! John Hobby's splines, which MetaPost draws for `..`, `...` and `---`.
//!
//! At each point the curve leaves at an angle θ to the chord ahead, and arrives at an angle φ to
//! the chord behind. The angles are chosen so that a linear estimate of curvature is continuous,
//! which is a tridiagonal system for each run of points between two at which the author gave a
//! heading.

use std::f64::consts::{PI, SQRT_2, TAU};

use super::{Curve, line};
use crate::figure::{Point, Vector};
use crate::lang::ldf::space::path::{Connector, End, Heading, Join, Path, Tension};

/// Points nearer than this, which MetaPost's numbers cannot tell apart, make a corner.
const SAME_PLACE: f64 = 3e-4;
const CORNER: Bearing = Bearing::Curl(1.0);
/// MetaPost's `infinity`.
const TAUT: f64 = 4096.0;

/// A heading as the equations need it.
#[derive(Clone, Copy)]
enum Bearing {
    /// In degrees.
    Direction(f64),
    Curl(f64),
}

impl Bearing {
    fn of(heading: Heading) -> Option<Self> {
        match heading {
            Heading::Direction(degrees) => Some(Self::Direction(degrees)),
            Heading::Curl(curl) => Some(Self::Curl(curl)),
            Heading::Toward(toward) => Self::along(toward.xy()),
            Heading::Control(_) => None,
        }
    }

    fn along(vector: Vector) -> Option<Self> {
        (vector != Vector::zero()).then(|| Self::Direction(direction(vector).to_degrees()))
    }
}

/// The stretch between two points.
#[derive(Clone, Copy)]
struct Piece {
    from: Point,
    to: Point,
    /// At its start and its end.
    headings: [Option<Bearing>; 2],
    tensions: [Tension; 2],
    /// The author's own control points.
    controls: Option<[Point; 2]>,
}

impl Piece {
    fn new(from: Point, to: Point, join: &Join, controls: Option<[Point; 2]>) -> Self {
        let amount = if join.connector == Connector::Tense { TAUT } else { 1.0 };
        let default = Tension { amount, at_least: join.connector == Connector::Bounded };
        let mut piece = Self {
            from,
            to,
            headings: join.ends().map(|end| end.heading.and_then(Bearing::of)),
            controls,
            tensions: join.ends().map(|End { tension, .. }| tension.unwrap_or(default)),
        };
        if let Some([first, second]) = controls {
            // Its neighbours join it smoothly.
            piece.headings =
                [first - from, to - second].map(|arm| Bearing::along(arm).or(Some(CORNER)));
        } else if join.connector == Connector::Straight || piece.is_empty() {
            piece.headings = [Some(CORNER); 2];
        }
        piece
    }

    fn chord(&self) -> Vector {
        self.to - self.from
    }

    fn is_empty(&self) -> bool {
        self.chord().length() < SAME_PLACE
    }

    /// The reciprocals of the tensions, α and β.
    fn slack(&self) -> (f64, f64) {
        (1.0 / self.tensions[0].amount, 1.0 / self.tensions[1].amount)
    }

    /// The angle from the chord to a direction in degrees.
    fn angle_to(&self, degrees: f64) -> f64 {
        reduced(degrees.to_radians() - direction(self.chord()))
    }

    fn curve(&self, theta: f64, phi: f64) -> Curve {
        let [(st, ct), (sp, cp)] = [theta, phi].map(f64::sin_cos);
        let mut reach = [velocity((st, ct), (sp, cp)), velocity((sp, cp), (st, ct))];
        // The sides of the triangle of the tangents, if they meet.
        let apex = st.abs() * cp + sp.abs() * ct;
        for ((reach, tension), side) in reach.iter_mut().zip(self.tensions).zip([sp, st]) {
            *reach = (*reach / tension.amount).min(4.0);
            if tension.at_least && st * sp >= 0.0 && apex > 0.0 {
                *reach = reach.min(side.abs() / apex);
            }
        }
        let Vector { x, y, .. } = self.chord();
        let turned = |sin: f64, cos: f64| Vector::new(x * cos - y * sin, x * sin + y * cos);
        let (ctrl1, ctrl2) =
            (self.from + turned(st, ct) * reach[0], self.to - turned(-sp, cp) * reach[1]);
        Curve { from: self.from, ctrl1, ctrl2, to: self.to }
    }
}

/// The points of `path` are where they belong, and `place` puts its control points there too.
pub fn fit(path: &Path<Point>, place: impl Fn([f64; 2]) -> Point) -> Vec<Curve> {
    let piece = |(index, (from, to))| {
        let join = path.join(index);
        Piece::new(from, to, join, join.controls().map(|both| both.map(|at| place([at.x, at.y]))))
    };
    let mut pieces: Vec<Piece> = path.edges().enumerate().map(piece).collect();
    let count = pieces.len();
    if count == 0 {
        return Vec::new();
    }
    // A heading on one side of a point holds on the other too, unless that has its own.
    for after in usize::from(!path.cyclic)..count {
        let before = (after + count - 1) % count;
        let arriving = pieces[before].headings[1];
        let leaving = pieces[after].headings[0];
        pieces[before].headings[1] = arriving.or(leaving);
        pieces[after].headings[0] = leaving.or(arriving);
    }
    let first_break = pieces.iter().position(|piece| piece.headings[0].is_some() || !path.cyclic);
    let Some(first_break) = first_break else {
        return curves(&pieces, &smooth_loop(&pieces)).collect();
    };
    pieces.rotate_left(first_break);
    let mut fitted = Vec::with_capacity(count);
    for run in pieces.split_inclusive(|piece| piece.headings[1].is_some()) {
        let [start, end] =
            [run[0].headings[0], run[run.len() - 1].headings[1]].map(|end| end.unwrap_or(CORNER));
        match (run, start, end) {
            (&[Piece { from, to, controls: Some([ctrl1, ctrl2]), .. }], ..) => {
                fitted.push(Curve { from, ctrl1, ctrl2, to })
            }
            ([piece], Bearing::Curl(_), Bearing::Curl(_)) => {
                fitted.push(line(piece.from, piece.to))
            }
            _ => fitted.extend(curves(run, &open_run(run, start, end))),
        }
    }
    fitted.rotate_right(first_break);
    fitted
}

/// The θ and the turn ψ of the chords at each point of a run, its end included.
struct Angles {
    theta: Vec<f64>,
    turns: Vec<f64>,
}

fn curves<'a>(run: &'a [Piece], angles: &'a Angles) -> impl Iterator<Item = Curve> {
    let Angles { theta, turns } = angles;
    run.iter().enumerate().map(|(k, piece)| piece.curve(theta[k], -turns[k + 1] - theta[k + 1]))
}

/// `before` θ[k−1] + `own` θ[k] + `after` θ[k+1] = `sum`.
#[derive(Clone, Copy)]
struct Equation {
    before: f64,
    own: f64,
    after: f64,
    sum: f64,
}

impl Equation {
    fn fixed(theta: f64) -> Self {
        Self { before: 0.0, own: 1.0, after: 0.0, sum: theta }
    }

    /// The estimated curvature is the same on both sides of the point between two pieces.
    fn smooth(behind: &Piece, ahead: &Piece, turn: f64, next_turn: f64) -> Self {
        let ((alpha0, beta0), (alpha1, beta1)) = (behind.slack(), ahead.slack());
        let back = 1.0 / (beta0 * beta0 * behind.chord().length());
        let forth = 1.0 / (alpha1 * alpha1 * ahead.chord().length());
        let (b, d) = ((3.0 - alpha0) * back, beta1 * forth);
        Self {
            before: alpha0 * back,
            own: b + (3.0 - beta1) * forth,
            after: d,
            sum: -b * turn - d * next_turn,
        }
    }
}

fn open_run(run: &[Piece], start: Bearing, end: Bearing) -> Angles {
    let turns = turns(run, 0.0);
    let (first, last) = (&run[0], &run[run.len() - 1]);
    let start = match start {
        Bearing::Direction(degrees) => Equation::fixed(first.angle_to(degrees)),
        Bearing::Curl(curl) => {
            let ratio = curl_ratio(curl, first.slack());
            Equation { before: 0.0, own: 1.0, after: ratio, sum: -ratio * turns[1] }
        }
    };
    let end = match end {
        Bearing::Direction(degrees) => Equation::fixed(last.angle_to(degrees)),
        Bearing::Curl(curl) => {
            let (alpha, beta) = last.slack();
            Equation { before: curl_ratio(curl, (beta, alpha)), ..Equation::fixed(0.0) }
        }
    };
    Angles { theta: solve(run, &turns, start, end), turns }
}

/// Every θ is linear in the first,
/// so two trial solutions give the one that is smooth at the start too.
fn smooth_loop(run: &[Piece]) -> Angles {
    let last = run.len() - 1;
    let turns = turns(run, turn(&run[last], &run[0]));
    let trial = |first: f64| solve(run, &turns, Equation::fixed(first), Equation::fixed(first));
    let Equation { before, own, after, sum } =
        Equation::smooth(&run[last], &run[0], turns[0], turns[1]);
    let [at_zero, at_one] = [0.0, 1.0]
        .map(trial)
        .map(|theta| before * theta[last] + own * theta[0] + after * theta[1] - sum);
    Angles { theta: trial(at_zero / (at_zero - at_one)), turns }
}

fn turns(run: &[Piece], at_ends: f64) -> Vec<f64> {
    let inner = run.windows(2).map(|pair| turn(&pair[0], &pair[1]));
    [at_ends].into_iter().chain(inner).chain([at_ends]).collect()
}

/// Straight back counts as a turn to the left.
fn turn(behind: &Piece, ahead: &Piece) -> f64 {
    let (behind, ahead) = (behind.chord(), ahead.chord());
    let angle = behind.cross(ahead).atan2(behind.dot(ahead));
    if angle < 1e-9 - PI { PI } else { angle }
}

fn solve(run: &[Piece], turns: &[f64], start: Equation, end: Equation) -> Vec<f64> {
    let inner =
        (1..run.len()).map(|k| Equation::smooth(&run[k - 1], &run[k], turns[k], turns[k + 1]));
    // Elimination leaves θ[k] = value − share θ[k+1].
    let (mut value, mut share) = (0.0, 0.0);
    let eliminate = |Equation { before, own, after, sum }| {
        let pivot = own - before * share;
        value = (sum - before * value) / pivot;
        share = after / pivot;
        (value, share)
    };
    let (mut theta, shares): (Vec<f64>, Vec<f64>) =
        [start].into_iter().chain(inner).chain([end]).map(eliminate).unzip();
    for k in (0..run.len()).rev() {
        theta[k] -= shares[k] * theta[k + 1];
    }
    theta
}

/// The angle at an end with this `curl`, as a share of that at its neighbour.
fn curl_ratio(curl: f64, (near, far): (f64, f64)) -> f64 {
    let weight = curl * (near / far).powi(2);
    (((3.0 - near) * weight + far) / (near * weight + 3.0 - far)).min(4.0)
}

/// The length of a control arm, as a share of the chord, from the sines and cosines of both angles.
fn velocity((st, ct): (f64, f64), (sp, cp): (f64, f64)) -> f64 {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let above = 2.0 + SQRT_2 * (st - sp / 16.0) * (sp - st / 16.0) * (ct - cp);
    above / (3.0 * (1.0 + golden * ct + (1.0 - golden) * cp)).max(f64::MIN_POSITIVE)
}

fn direction(vector: Vector) -> f64 {
    vector.y.atan2(vector.x)
}

/// To between −π and π.
fn reduced(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { angle - TAU * (angle / TAU).round() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_points_of_a_circle_give_the_circle() {
        let points = [(100.0, 0.0), (0.0, 100.0), (-100.0, 0.0), (0.0, -100.0)].map(Point::from);
        let curves = fit(&Path::curved(points.into()).closed(), Point::from);
        assert_eq!(curves.len(), 4);
        for (curve, step) in curves.iter().flat_map(|curve| (0..8).map(move |step| (curve, step))) {
            let radius = curve.sample(f64::from(step) / 8.0).to_vector().length();
            assert!((radius - 100.0).abs() < 0.03, "{radius}");
        }
    }

    #[test]
    fn a_doubled_point_is_a_corner() {
        let points = [(0.0, 0.0), (10.0, 10.0), (10.0, 10.0), (20.0, 0.0)].map(Point::from);
        let curves = fit(&Path::curved(points.into()), Point::from);
        assert_eq!(curves[0], line(points[0], points[1]));
        assert_eq!(curves[2], line(points[2], points[3]));
    }
}
