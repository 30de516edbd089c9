//! The shapes of pens, and the area that one which is not round sweeps along a path.

use std::f64::consts::{PI, TAU};

use crate::figure::{POINTS_PER_CM, Point, Vector};
use crate::lang::ldf::style::{Nib, Pen, on_page};
use crate::source::Result;

const ELLIPSE_CORNERS: u8 = 48;
/// A pen whose breadths differ by less than this many points is round, and a thinner one is flat.
const UNSEEN: f64 = 0.02;

/// A pen in page space.
pub struct Tip {
    /// Its diameter. For a pen that is not round, that of the round pen used for its dashed lines.
    pub width: f64,
    pub offset: Vector,
    pub is_elliptical: bool,
    /// `None` if it is round.
    pub corners: Option<Corners>,
}

impl Tip {
    pub fn round(width: f64) -> Self {
        Self { width, offset: Vector::zero(), is_elliptical: true, corners: None }
    }

    pub fn of(pen: &Pen) -> Self {
        let transform = on_page(&pen.transform).then_scale(POINTS_PER_CM, POINTS_PER_CM);
        let (across, up) =
            (Vector::new(transform.m11, transform.m12), Vector::new(transform.m21, transform.m22));
        // Going anticlockwise must stay anticlockwise.
        let up = if across.cross(up) < 0.0 { -up } else { up };
        // The longest and shortest diameters of an ellipse are the sum and the difference of these.
        let mean = (across.x + up.y).hypot(across.y - up.x) / 2.0;
        let spread = (across.x - up.y).hypot(across.y + up.x) / 2.0;
        let corner = |(x, y): (f64, f64)| (across * x + up * y) / 2.0;
        let on_circle = |index: u8| (TAU * f64::from(index) / f64::from(ELLIPSE_CORNERS)).sin_cos();
        let (width, corners) = match pen.nib {
            Nib::Circle if spread < UNSEEN => (mean, Vec::new()),
            Nib::Circle => (
                mean,
                (0..ELLIPSE_CORNERS).map(on_circle).map(|(sin, cos)| corner((cos, sin))).collect(),
            ),
            Nib::Square => {
                (0.0, [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner).into())
            }
            Nib::Razor => (0.0, [(-1.0, 0.0), (1.0, 0.0)].map(corner).into()),
            Nib::Speck | Nib::Null => (0.0, Vec::new()),
        };
        let offset = Vector::new(transform.m31, transform.m32);
        Self {
            width,
            offset,
            is_elliptical: pen.nib == Nib::Circle,
            corners: Corners::new(corners, mean - spread < UNSEEN),
        }
    }
}

/// A convex polygon round the origin, anticlockwise.
pub struct Corners {
    points: Vec<Vector>,
    /// The direction of the edge that leaves each corner. They rise through less than a full turn.
    directions: Vec<f64>,
}

impl Corners {
    /// `None` if it is too small to have a shape.
    fn new(mut points: Vec<Vector>, flat: bool) -> Option<Self> {
        let farthest = points.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()))?;
        if flat {
            points = vec![-farthest, farthest];
        }
        let edges = points.iter().zip(points.iter().cycle().skip(1)).map(|(&from, &to)| to - from);
        let mut directions: Vec<f64> = edges.map(|edge| edge.y.atan2(edge.x)).collect();
        let first = directions[0];
        directions
            .iter_mut()
            .for_each(|direction| *direction = first + (*direction - first).rem_euclid(TAU));
        (farthest.length() > UNSEEN).then_some(Self { points, directions })
    }

    pub fn is_flat(&self) -> bool {
        self.points.len() == 2
    }

    /// The corner furthest to the right of travel in this direction,
    /// counted on through whole turns.
    fn outermost(&self, direction: f64) -> i64 {
        let turns = ((direction - self.directions[0]) / TAU).floor();
        let passed = self.directions.partition_point(|&edge| edge <= direction - turns * TAU);
        turns as i64 * self.points.len() as i64 + passed as i64
    }

    /// Gives the outline of the area swept along `path`, to be filled by the nonzero rule.
    ///
    /// It goes out along the right side and back along the other, and at each bend it walks round
    /// the pen from one outermost corner to the next.
    pub fn sweep(&self, path: &[Point], visit: &mut dyn FnMut(Point) -> Result<()>) -> Result<()> {
        let mut direction = 0.0;
        let steer = |pair: &[Point]| {
            let step = pair[1] - pair[0];
            direction += (step.y.atan2(step.x) - direction + PI).rem_euclid(TAU) - PI;
            direction
        };
        let outward: Vec<f64> = path.windows(2).map(steer).collect();
        let first = outward.first().copied().unwrap_or(0.0);
        let homeward = outward.iter().rev().map(|direction| direction + PI);
        let leaving = outward.iter().copied().skip(1).chain(homeward).chain([first + TAU]);
        let stops = path
            .iter()
            .skip(1)
            .chain(path.iter().rev().skip(1))
            .chain(path.first().filter(|_| path.len() == 1));
        let mut corner = self.outermost(first);
        for (&stop, direction) in stops.zip(leaving) {
            let last = self.outermost(direction);
            loop {
                visit(stop + self.points[corner.rem_euclid(self.points.len() as i64) as usize])?;
                if corner == last {
                    break;
                }
                corner += (last - corner).signum();
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::ldf::space::Transform;

    fn swept_area(nib: Nib, path: &[(f64, f64)]) -> f64 {
        let size = 2.0 / POINTS_PER_CM;
        let tip = Tip::of(&Pen { nib, transform: Transform::scale(size, size, 1.0) });
        let (path, mut outline) =
            (path.iter().map(|&at| at.into()).collect::<Vec<_>>(), Vec::new());
        let mut keep = |point: Point| {
            outline.push(point.to_vector());
            Ok(())
        };
        tip.corners.unwrap().sweep(&path, &mut keep).unwrap();
        outline
            .iter()
            .zip(outline.iter().cycle().skip(1))
            .map(|(from, &to)| from.cross(to) / 2.0)
            .sum()
    }

    #[test]
    fn a_pen_sweeps_its_own_area_and_its_breadth_times_the_length() {
        assert!((swept_area(Nib::Square, &[(5.0, 5.0)]) - 4.0).abs() < 1e-9);
        assert!((swept_area(Nib::Square, &[(0.0, 0.0), (-30.0, 40.0)]) - 144.0).abs() < 1e-9);
        assert!((swept_area(Nib::Razor, &[(0.0, 0.0), (30.0, -40.0)]) - 80.0).abs() < 1e-9);
    }
}
