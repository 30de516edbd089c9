//! The area that an opaque box erases, and which parts of a curve lie in it.
//!
//! A curve is cut wherever it meets the outline, and each piece is judged by its middle. Needless
//! cuts do no harm, so corners, tangents and shared edges need no cases of their own.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use smallvec::SmallVec;

use super::curve::{Arc, Bounds, Curve, length};
use crate::lang::ideal::arithmetic::{Complex, TOLERANCE};
use crate::lang::ideal::syntax::Side;

/// A curved edge that bulges by less than this share of its length is straight.
const FLAT: f64 = 1e-6;

/// Stretches of a curve's parameter, in order.
pub type Stretches = SmallVec<[(f64, f64); 1]>;

/// Part of the outline that only rises or only falls.
struct Edge {
    curve: Curve,
    /// Shared exactly with its neighbours, so that no ray slips between two edges.
    ends: [Complex; 2],
    bounds: Bounds,
}

pub struct Region {
    edges: Vec<Edge>,
    side: Side,
    /// The bounds of the outline, with some slack.
    bounds: Bounds,
    /// Points this close are the same point.
    pub slack: f64,
}

impl Region {
    /// Each corner comes with the point, if any, that the edge to the next corner curves through.
    pub fn new(corners: &[(Complex, Option<Complex>)], side: Side) -> Self {
        let mut edges = Vec::new();
        for (&(from, through), &(to, _)) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            match through.and_then(|through| arc_through(from, through, to)) {
                Some((arc, ends)) => add_arc(arc, ends, &mut edges),
                None if from == to => {}
                None => edges.push(Edge::new(Curve::Line(from, to), [from, to])),
            }
        }
        let bounds = edges.iter().map(|edge| edge.bounds).fold(Bounds::EMPTY, Bounds::union);
        let size = bounds.max - bounds.min;
        let slack = TOLERANCE * size.re.max(size.im).clamp(0.0, 1.0);
        edges.iter_mut().for_each(|edge| edge.bounds = edge.bounds.grown(2.0 * slack));
        Self { edges, side, bounds: bounds.grown(2.0 * slack), slack }
    }

    /// Nothing outside these bounds is erased.
    pub fn reach(&self) -> Bounds {
        if self.side == Side::Interior { self.bounds } else { Bounds::ALL }
    }

    /// The stretches of `curve` that are erased. Adds the edges that were examined to `work`.
    pub fn erased(&self, curve: &Curve, work: &mut usize) -> Stretches {
        let mut erased = Stretches::new();
        if !self.may_meet(curve) {
            if self.side == Side::Exterior {
                erased.push((0.0, 1.0));
            }
            return erased;
        }
        let cuts = self.cuts(curve);
        *work += self.edges.len() * cuts.len();
        for piece in cuts.windows(2).filter(|piece| self.erases(curve, piece[0], piece[1])) {
            match erased.last_mut() {
                Some(last) if last.1 == piece[0] => last.1 = piece[1],
                _ => erased.push((piece[0], piece[1])),
            }
        }
        erased
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// A quick test, which mostly spares slanting lines whose bounds are large.
    fn may_meet(&self, curve: &Curve) -> bool {
        let Bounds { min, max } = self.bounds;
        !self.edges.is_empty()
            && match curve {
                Curve::Line(..) => curve.is_near((min + max) / 2.0, length(max - min) / 2.0),
                Curve::Arc(_) => curve.bounds().meets(&self.bounds),
            }
    }

    /// The parameters, from 0 to 1, at which `curve` meets the outline.
    fn cuts(&self, curve: &Curve) -> SmallVec<[f64; 8]> {
        let (bounds, mut found) = (curve.bounds(), SmallVec::<[f64; 8]>::new());
        for edge in self.edges.iter().filter(|edge| edge.bounds.meets(&bounds)) {
            let meetings = curve.meetings(&edge.curve, self.slack).into_iter();
            let meetings = meetings.filter(|&point| edge.curve.is_near(point, 2.0 * self.slack));
            let corners = edge.ends.into_iter().filter(|&end| curve.is_near(end, self.slack));
            found.extend(meetings.chain(corners).map(|point| curve.locate(point)));
        }
        found.sort_unstable_by(f64::total_cmp);
        let shortest = self.slack / curve.length();
        let mut cuts = SmallVec::from_slice(&[0.0]);
        for cut in found {
            if cut > cuts[cuts.len() - 1] + shortest && cut < 1.0 - shortest {
                cuts.push(cut);
            }
        }
        cuts.push(1.0);
        cuts
    }

    /// Whether a piece that does not cross the outline is erased. Along the outline, it always is.
    fn erases(&self, curve: &Curve, from: f64, to: f64) -> bool {
        let middle = curve.point((from + to) / 2.0);
        let runs_along = |edge: &Edge| {
            std::mem::discriminant(curve) == std::mem::discriminant(&edge.curve)
                && edge.bounds.meets(&Bounds::at(middle))
                && edge.curve.is_near(middle, self.slack)
                && [from, to]
                    .iter()
                    .all(|&end| edge.curve.is_near(curve.point(end), 2.0 * self.slack))
        };
        let crossings = self.edges.iter().filter(|edge| edge.is_right_of(middle)).count();
        (crossings % 2 == 1) == (self.side == Side::Interior) || self.edges.iter().any(runs_along)
    }
}

impl Edge {
    fn new(curve: Curve, ends: [Complex; 2]) -> Self {
        Self { curve, ends, bounds: curve.bounds() }
    }

    /// Whether a ray from `point` to the right crosses this edge.
    fn is_right_of(&self, point: Complex) -> bool {
        let [from, to] = self.ends;
        if (from.im > point.im) == (to.im > point.im) {
            return false;
        }
        let crossing = match self.curve {
            Curve::Line(..) => {
                from.re + (to.re - from.re) * (point.im - from.im) / (to.im - from.im)
            }
            Curve::Arc(arc) => {
                let height = point.im - arc.center.im;
                let width = ((arc.radius - height) * (arc.radius + height)).max(0.0).sqrt();
                // An anticlockwise arc rises on the right of its centre.
                arc.center.re + width.copysign(to.im - from.im)
            }
        };
        crossing > point.re
    }
}

/// The arc through three points and its ends in anticlockwise order, unless they are in line.
fn arc_through(from: Complex, through: Complex, to: Complex) -> Option<(Arc, [Complex; 2])> {
    let (chord, bulge) = (to - from, through - from);
    let area = (bulge * chord.conj()).im;
    if area.abs() <= FLAT * length(chord) * length(bulge).min(length(through - to)) {
        return None;
    }
    let center =
        from + Complex::I * (chord * bulge.norm_sqr() - bulge * chord.norm_sqr()) / (2.0 * area);
    let ends = if area < 0.0 { [from, to] } else { [to, from] };
    let [start, end] = ends.map(|point| (point - center).arg().rem_euclid(TAU));
    let sweep = (end - start).rem_euclid(TAU);
    Some((Arc { center, radius: length(from - center), start, sweep }, ends))
}

/// Adds `arc` as edges, split at its top and bottom.
fn add_arc(arc: Arc, [mut from, to]: [Complex; 2], edges: &mut Vec<Edge>) {
    let (mut done, mut turn) = (0.0, (FRAC_PI_2 - arc.start).rem_euclid(PI));
    while done < arc.sweep {
        let end = if turn < arc.sweep { arc.point_at_angle(arc.start + turn) } else { to };
        if turn > done {
            let part = Curve::Arc(arc).part(done / arc.sweep, (turn / arc.sweep).min(1.0));
            edges.push(Edge::new(part, [from, end]));
            from = end;
        }
        done = turn;
        turn += PI;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn at(x: f64, y: f64) -> Complex {
        Complex::new(x, y)
    }

    fn square(side: Side) -> Region {
        Region::new(
            &[at(0., 0.), at(2., 0.), at(2., 2.), at(0., 2.)].map(|corner| (corner, None)),
            side,
        )
    }

    fn disc(center: Complex, radius: f64, side: Side) -> Region {
        let [east, north] = [at(radius, 0.0), at(0.0, radius)];
        Region::new(
            &[(center + east, Some(center + north)), (center - east, Some(center - north))],
            side,
        )
    }

    #[track_caller]
    fn assert_erases(region: &Region, curve: Curve, expected: &[(f64, f64)]) {
        let found = region.erased(&curve, &mut 0);
        let is_close =
            |(a, b): (&(f64, f64), &(f64, f64))| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 1e-9;
        assert!(
            found.len() == expected.len() && found.iter().zip(expected).all(is_close),
            "{found:?}"
        );
    }

    #[test]
    fn a_line_along_an_edge_goes_from_either_side() {
        let line = Curve::Line(at(-1.0, 0.0), at(3.0, 0.0));
        assert_erases(&square(Side::Interior), line, &[(0.25, 0.75)]);
        assert_erases(&square(Side::Exterior), line, &[(0.0, 1.0)]);
    }

    #[test]
    fn touching_erases_nothing() {
        assert_erases(&square(Side::Interior), Curve::Line(at(-1.0, 1.0), at(1.0, -1.0)), &[]);
        assert_erases(&square(Side::Exterior), Curve::Arc(Arc::circle(at(1.0, 1.0), 1.0)), &[]);
        let unit = disc(at(0.0, 0.0), 1.0, Side::Interior);
        assert_erases(&unit, Curve::Line(at(-1.0, 1.0), at(1.0, 1.0)), &[]);
        assert_erases(&unit, Curve::Arc(Arc::circle(at(-2.0, 0.0), 1.0)), &[]);
        assert_erases(&unit, Curve::Arc(Arc::circle(at(1.0, 0.0), 2.0)), &[]);
    }

    #[test]
    fn a_circle_on_the_outline_goes_from_either_side() {
        for side in [Side::Interior, Side::Exterior] {
            let circle = Curve::Arc(Arc::circle(at(0.3, 0.7), 1.1));
            assert_erases(&disc(at(0.3, 0.7), 1.1, side), circle, &[(0.0, 1.0)]);
        }
    }

    #[test]
    fn a_diameter_through_both_corners_is_inside() {
        let line = Curve::Line(at(-2.0, 0.0), at(2.0, 0.0));
        assert_erases(&disc(at(0.0, 0.0), 1.0, Side::Interior), line, &[(0.25, 0.75)]);
    }

    #[test]
    fn a_crossed_outline_is_even_odd() {
        let bow = [at(0., 0.), at(4., 4.), at(4., 0.), at(0., 4.)].map(|corner| (corner, None));
        let line = Curve::Line(at(0.0, 1.0), at(4.0, 1.0));
        assert_erases(&Region::new(&bow, Side::Interior), line, &[(0.0, 0.25), (0.75, 1.0)]);
    }

    #[test]
    fn an_outline_of_one_point_has_no_inside() {
        let line = Curve::Line(at(-1.0, 0.0), at(1.0, 0.0));
        assert_erases(&disc(at(0.0, 0.0), 0.0, Side::Interior), line, &[]);
        assert_erases(&disc(at(0.0, 0.0), 0.0, Side::Exterior), line, &[(0.0, 1.0)]);
    }
}
