//! Turns the chords of curves back into cubics, once an area has been cut.

use super::{Curve, Vec3};

/// The cosine of the least turn that is taken for a corner.
const CORNER_COSINE: f64 = 0.94;
/// One cubic stands for at least this many chords.
const MIN_CHORDS: usize = 3;

/// A curve within `tolerance` of the line through `points`. Corners and long sides stay.
pub fn smoothed(points: &[Vec3], closed: bool, tolerance: f64) -> Curve {
    let mut points = points.to_vec();
    if closed {
        points.push(points[0]);
    }
    let is_corner = |index: usize| {
        let (before, after) =
            (points[index] - points[index - 1], points[index + 1] - points[index]);
        before.dot(after) <= CORNER_COSINE * before.length() * after.length()
    };
    let mut curve = Curve::straight([points[0]], closed);
    let mut start = 0;
    for end in (1..points.len()).filter(|&end| end + 1 == points.len() || is_corner(end)) {
        add_run(&points[start..=end], tolerance, &mut curve);
        start = end;
    }
    if closed {
        curve.points.pop();
    }
    curve
}

/// Halves the run until each part is one cubic or one line.
fn add_run(run: &[Vec3], tolerance: f64, curve: &mut Curve) {
    let controls = (run.len() > MIN_CHORDS).then(|| cubic(run, tolerance)).flatten();
    if run.len() == 2 || controls.is_some() {
        curve.points.push(run[run.len() - 1]);
        curve.controls.push(controls);
    } else {
        add_run(&run[..=run.len() / 2], tolerance, curve);
        add_run(&run[run.len() / 2..], tolerance, curve);
    }
}

/// The control points that fit best by least squares, if they fit well enough.
fn cubic(run: &[Vec3], tolerance: f64) -> Option<[Vec3; 2]> {
    let (from, to) = (run[0], run[run.len() - 1]);
    let total: f64 = run.windows(2).map(|chord| (chord[1] - chord[0]).length()).sum();
    // The middles of the chords count too, or a long straight side would be bent.
    let mut samples = Vec::with_capacity(2 * run.len());
    let mut distance = 0.0;
    for chord in run.windows(2) {
        let length = (chord[1] - chord[0]).length();
        for share in [0.25, 0.5, 0.75, 1.0] {
            samples.push(((distance + length * share) / total, chord[0].lerp(chord[1], share)));
        }
        distance += length;
    }
    // The weights of the two control points at a time, and what is left for them to make up.
    let terms = |&(time, point): &(f64, Vec3)| {
        let rest = 1.0 - time;
        let ends = from * rest.powi(3) + to * time.powi(3);
        (3.0 * rest * rest * time, 3.0 * rest * time * time, point - ends)
    };
    let (mut aa, mut ab, mut bb) = (0.0, 0.0, 0.0);
    let (mut along_a, mut along_b) = (Vec3::zero(), Vec3::zero());
    for (a, b, wanted) in samples.iter().map(terms) {
        aa += a * a;
        ab += a * b;
        bb += b * b;
        along_a += wanted * a;
        along_b += wanted * b;
    }
    let determinant = aa * bb - ab * ab;
    let first = (along_a * bb - along_b * ab) / determinant;
    let second = (along_b * aa - along_a * ab) / determinant;
    let is_near = |(a, b, wanted): (f64, f64, Vec3)| {
        (first * a + second * b - wanted).square_length() <= tolerance * tolerance
    };
    samples.iter().map(terms).all(is_near).then_some([first, second])
}
