//! Conic section lattices: five points of a conic, from which Pascal's theorem finds the others.

use super::conic_equation::conic_in;
use super::flat::{CIRCLE_POINTS, Flat};
use super::plane::{Line, Plane};
use super::transform::{Axis, alignment, apply};
use super::{INVALID, ORIGIN, Transform, Vec3, is_same_point, is_valid, mean, snapped, unit};

/// How far the sixth point may be from the conic through the other five.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    /// A to E, and the sixth point.
    pub points: [Vec3; 6],
}

/// The construction of one more point of the conic.
pub struct Pascal {
    /// X, Y and Z, where opposite sides of the hexagon meet. They lie on one line.
    pub crossings: [Vec3; 3],
    /// F, the new point.
    pub point: Vec3,
}

impl Pascal {
    /// Between the two crossings that are furthest apart.
    pub fn line(&self) -> Line {
        let [x, y, z] = self.crossings;
        let length = |line: Line| line.direction().length();
        let mut longest = Line { from: x, to: y };
        for other in [Line { from: x, to: z }, Line { from: y, to: z }] {
            if !length(longest).is_finite() || length(other) > length(longest) {
                longest = other;
            }
        }
        longest
    }
}

impl Lattice {
    /// Sorts `points` round their mean and takes the first six, or says why they will not do.
    pub fn through(mut points: Vec<Vec3>) -> Result<Self, &'static str> {
        if points.len() < 6 || !points.iter().copied().all(is_valid) {
            return Err("a lattice needs six valid points");
        }
        let plane = Plane::through(&points).ok_or("the points of this lattice are in one line")?;
        let middle = mean(&points);
        let level = alignment(ORIGIN, plane.normal, Axis::Y);
        let bearing = |&point: &Vec3| {
            let offset = apply(&level, point - middle).map(snapped);
            offset.z.atan2(offset.x).rem_euclid(std::f64::consts::TAU)
        };
        points.sort_by(|one, other| bearing(one).total_cmp(&bearing(other)));
        let lattice = Self { points: std::array::from_fn(|index| points[index]) };
        let is_flat = lattice.points.iter().all(|&point| plane.height(point).abs() <= TOLERANCE);
        if !(is_flat && lattice.distance_to_conic(lattice.points[5]) <= TOLERANCE) {
            return Err("these are not six different points of one conic");
        }
        Ok(lattice)
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        Self { points: self.points.map(|point| apply(transform, point)) }
    }

    /// Each time, E becomes A, A becomes B, and so on.
    pub fn shifted(mut self, times: f64) -> Self {
        self.points[..5].rotate_right(times.rem_euclid(5.0) as usize % 5);
        self
    }

    /// A whole `time` gives one of A to E. Between 0 and 1 the point runs from A to E, and beyond 1
    /// the lattice first shifts if it `may_shift`.
    pub fn point_at(&self, time: f64, may_shift: bool) -> Vec3 {
        if time.fract() == 0.0 {
            self.points[time.rem_euclid(5.0) as usize]
        } else if time > 1.0 && may_shift {
            self.shifted(time.floor()).pascal(time.fract()).point
        } else {
            self.pascal(time).point
        }
    }

    /// The construction in which Z is at `time` on the way from A to E.
    pub fn pascal(&self, time: f64) -> Pascal {
        let Some(plane) = self.plane() else {
            return Pascal { crossings: [INVALID; 3], point: INVALID };
        };
        // In homogeneous coordinates parallel lines meet too, so F exists even if X or Y does not.
        let [a, b, c, d, e, _] = self.points.map(|point| homogeneous(&plane, point));
        let meet = |p: Vec3, q: Vec3, r: Vec3, s: Vec3| unit(p.cross(q).cross(r.cross(s)));
        let x = meet(a, c, b, d);
        let z = a.lerp(e, time);
        let y = meet(x, z, b, e);
        let f = meet(c, y, d, z);
        let in_space = |point: Vec3| {
            let at_infinity = point.z.abs() < 1e-9;
            if at_infinity { INVALID } else { plane.global([point.x / point.z, point.y / point.z]) }
        };
        Pascal { crossings: [x, y, z].map(in_space), point: in_space(f) }
    }

    pub fn conic(&self) -> Option<Flat> {
        let plane = self.plane()?;
        conic_in(&plane, self.equation(plane), CIRCLE_POINTS, &self.points)
    }

    fn plane(&self) -> Option<Plane> {
        Some(Plane { point: mean(&self.points), ..Plane::through(&self.points)? })
    }

    /// Each of two pairs of lines is a conic through A to D. One blend of them also passes E.
    fn equation(&self, plane: Plane) -> impl Fn(Vec3) -> f64 {
        let [a, b, c, d, e, _] = self.points.map(|point| homogeneous(&plane, point));
        let sides = move |p: Vec3| a.cross(b).dot(p) * c.cross(d).dot(p);
        let diagonals = move |p: Vec3| a.cross(c).dot(p) * b.cross(d).dot(p);
        move |point| {
            let p = homogeneous(&plane, point);
            sides(p) * diagonals(e) - diagonals(p) * sides(e)
        }
    }

    /// An estimate, which is good near the curve. It is NaN if A to E do not fix a conic.
    fn distance_to_conic(&self, point: Vec3) -> f64 {
        let [a, b, c, d, e, f] = self.points;
        let has_twins =
            [a, b, c, d, e, f, a].windows(2).any(|pair| is_same_point(pair[0], pair[1]));
        let Some(plane) = self.plane().filter(|_| !has_twins) else {
            return f64::NAN;
        };
        let equation = self.equation(plane);
        let (across, up) = plane.axes();
        let slope = |axis: Vec3| (equation(point + axis) - equation(point - axis)) / 2.0;
        equation(point).abs() / slope(across).hypot(slope(up))
    }
}

fn homogeneous(plane: &Plane, point: Vec3) -> Vec3 {
    let [u, v] = plane.local(point);
    Vec3::new(u, v, 1.0)
}
