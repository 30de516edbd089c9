//! Unbounded lines and planes.

use super::path::Path;
use super::transform::{apply, from_axes};
use super::{NEGLIGIBLE, TOUCHING, Transform, Vec3, X, Y, Z, is_same_point, unit};

/// The whole line through two points, which also mark off a segment of it.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub from: Vec3,
    pub to: Vec3,
}

impl Line {
    /// Through the first and last points of `path`.
    pub fn along(path: &Path) -> Option<Self> {
        Some(Self { from: *path.points.first()?, to: *path.points.last()? })
    }

    /// The same, if all the points of `path` lie on it.
    pub fn holding(path: &Path) -> Option<Self> {
        let line = Self::along(path)?;
        path.points.iter().all(|&point| is_same_point(line.foot(point), point)).then_some(line)
    }

    pub fn direction(self) -> Vec3 {
        self.to - self.from
    }

    pub fn at(self, fraction: f64) -> Vec3 {
        self.from + self.direction() * fraction
    }

    /// How far from `from` to `to` the foot of `point` is.
    pub fn fraction(self, point: Vec3) -> f64 {
        (point - self.from).dot(self.direction()) / self.direction().square_length()
    }

    /// The point of the line that is nearest to `point`.
    pub fn foot(self, point: Vec3) -> Vec3 {
        self.at(self.fraction(point))
    }

    pub fn segment_holds(self, point: Vec3) -> bool {
        (self.at(self.fraction(point).clamp(0.0, 1.0)) - point).length() <= TOUCHING
    }

    /// `None` for parallel or skew lines.
    pub fn meet(self, other: Self) -> Option<Vec3> {
        /// Lines that were built to cross may miss by the rounding of the program's constants.
        const MISS: f64 = 10.0 * TOUCHING;
        let (along, across) = (unit(self.direction()), unit(other.direction()));
        let normal = along.cross(across);
        let gap = other.from - self.from;
        (normal.length() > NEGLIGIBLE && gap.dot(unit(normal)).abs() <= MISS)
            .then(|| self.from + along * (gap.cross(across).dot(normal) / normal.square_length()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub point: Vec3,
    /// Of length 1.
    pub normal: Vec3,
}

impl Plane {
    /// Through the first of `points` and the next two that span a plane with it.
    pub fn through(points: &[Vec3]) -> Option<Self> {
        let (&point, rest) = points.split_first()?;
        let mut spokes = rest.iter().map(|&other| other - point).filter(|v| v.length() > 1e-9);
        let first = unit(spokes.next()?);
        let normal = spokes.map(|v| unit(v).cross(first)).find(|v| v.length() > NEGLIGIBLE)?;
        Some(Self { point, normal: unit(normal) })
    }

    /// Positive on the side to which the normal points.
    pub fn height(&self, point: Vec3) -> f64 {
        (point - self.point).dot(self.normal)
    }

    /// The point of the plane that is nearest to `point`.
    pub fn foot(&self, point: Vec3) -> Vec3 {
        point - self.normal * self.height(point)
    }

    /// The coordinates of `point` along `axes`, from the plane's own point.
    pub fn local(&self, point: Vec3) -> [f64; 2] {
        let (across, up) = self.axes();
        [across, up].map(|axis| (point - self.point).dot(axis))
    }

    pub fn global(&self, [u, v]: [f64; 2]) -> Vec3 {
        let (across, up) = self.axes();
        self.point + across * u + up * v
    }

    pub fn holds(&self, line: Line) -> bool {
        [line.from, line.to].iter().all(|&point| self.height(point).abs() <= 2.0 * TOUCHING)
    }

    /// `None` if the line is parallel.
    pub fn pierce(&self, line: Line) -> Option<Vec3> {
        let approach = line.direction().dot(self.normal);
        (approach.abs() > 1e-7 * line.direction().length())
            .then(|| line.at(-self.height(line.from) / approach))
    }

    /// The common line, from its point nearest to the origin. `None` for parallel planes.
    pub fn meet(&self, other: &Self) -> Option<Line> {
        let along = self.normal.cross(other.normal);
        let [own, others] = [self, other].map(|plane| plane.point.dot(plane.normal));
        let from = (other.normal * own - self.normal * others).cross(along) / along.square_length();
        (along.length() > NEGLIGIBLE).then(|| Line { from, to: from + unit(along) })
    }

    /// Two directions in the plane, at right angles and of length 1.
    pub fn axes(&self) -> (Vec3, Vec3) {
        let across = unit(self.normal.cross(if self.normal.x.abs() < 0.5 { X } else { Y }));
        (across, across.cross(self.normal))
    }

    /// `None` if the transform flattens it to a line.
    pub fn transformed(&self, transform: &Transform) -> Option<Self> {
        let (first, second) = self.axes();
        let corners = [self.point, self.point + first, self.point + second];
        Self::through(&corners.map(|corner| apply(transform, corner)))
    }

    pub fn reflection(&self) -> Transform {
        let mirrored = |v: Vec3| v.reflect(self.normal);
        from_axes([X, Y, Z].map(mirrored), self.point - mirrored(self.point))
    }
}

#[cfg(test)]
mod tests {
    use super::super::assert_near;
    use super::*;

    #[test]
    fn a_nearly_vertical_line_is_met_where_it_should_be() {
        let steep = Line { from: Vec3::new(1.0, -5.0, 0.0), to: Vec3::new(1.000_02, 5.0, 0.0) };
        let level = Line { from: Vec3::new(-3.0, 2.5, 0.0), to: Vec3::new(4.0, 2.5, 0.0) };
        assert_near(steep.meet(level).unwrap(), (1.000_015, 2.5, 0.0));
    }

    #[test]
    fn the_common_line_lies_in_both_planes() {
        let first =
            Plane { point: Vec3::new(1.0, 2.0, 3.0), normal: unit(Vec3::new(1.0, 1.0, 0.0)) };
        let second =
            Plane { point: Vec3::new(0.0, 5.0, -1.0), normal: unit(Vec3::new(0.0, 2.0, 1.0)) };
        let common = first.meet(&second).unwrap();
        assert!(first.holds(common) && second.holds(common));
    }

    #[test]
    fn a_transform_keeps_the_side_of_the_normal() {
        let plane = Plane { point: Y, normal: Y };
        assert_near(plane.transformed(&Transform::identity()).unwrap().normal, (0.0, 1.0, 0.0));
    }
}
