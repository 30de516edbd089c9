//! Directions, oriented lines and segments.

use super::{
    Point, Vector, coincide, domain_error, is_null, is_zero, left_of, polar_angle, principal,
    turned, unit,
};
use crate::source::Result;

/// A direction.
#[derive(Clone, Copy, Debug)]
pub struct Heading {
    pub unit: Vector,
    /// The angle as the script gave it, or NaN. Then it is worked out only when it is needed.
    pub stated: f64,
}

impl Heading {
    #[inline]
    pub fn at(degrees: f64) -> Self {
        Self { unit: unit(degrees), stated: degrees }
    }

    /// That of `vector`; a null vector points to the right.
    #[inline]
    pub fn along(vector: Vector) -> Self {
        match vector.length() {
            0.0 => Self::at(0.0),
            length => Self { unit: vector / length, stated: f64::NAN },
        }
    }

    pub fn degrees(self) -> f64 {
        if self.stated.is_nan() { principal(polar_angle(self.unit)) } else { self.stated }
    }

    #[inline]
    pub fn turned(self, by: Self) -> Self {
        Self { unit: turned(self.unit, by.unit), stated: principal(self.stated + by.stated) }
    }

    #[inline]
    pub fn left(self) -> Self {
        Self { unit: left_of(self.unit), stated: principal(self.stated + 90.0) }
    }

    pub fn reversed(self) -> Self {
        Self { unit: -self.unit, stated: principal(self.stated + 180.0) }
    }

    /// The coordinates of `vector` along this direction and to the left of it.
    #[inline]
    pub fn resolve(self, vector: Vector) -> Vector {
        Vector::new(self.unit.dot(vector), self.unit.cross(vector))
    }

    pub fn is_parallel(self, other: Self) -> bool {
        is_zero(self.unit.cross(other.unit))
    }
}

/// A line with an origin and a direction.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub origin: Point,
    pub heading: Heading,
}

impl Line {
    #[inline]
    pub fn new(origin: Point, heading: Heading) -> Self {
        Self { origin, heading }
    }

    #[inline]
    pub fn through(origin: Point, other: Point) -> Result<Self> {
        if is_null(other - origin) {
            return domain_error("two equal points do not make a line");
        }
        Ok(Self::new(origin, Heading::along(other - origin)))
    }

    #[inline]
    pub fn point_at(self, abscissa: f64) -> Point {
        self.origin + self.heading.unit * abscissa
    }

    /// The point so far along the line and so far to its left.
    pub fn place(self, local: Vector) -> Point {
        self.origin + turned(local, self.heading.unit)
    }

    /// The distance to `point`, positive on the left.
    #[inline]
    pub fn offset(self, point: Point) -> f64 {
        self.heading.unit.cross(point - self.origin)
    }

    #[inline]
    pub fn foot(self, point: Point) -> Point {
        self.point_at(self.heading.unit.dot(point - self.origin))
    }

    pub fn contains(self, point: Point) -> bool {
        is_zero(self.offset(point))
    }

    /// Whether the two hold the same points.
    pub fn equals(self, other: Self) -> bool {
        self.heading.is_parallel(other.heading) && self.contains(other.origin)
    }

    #[inline]
    pub fn crossing(self, other: Self) -> Result<Point> {
        if self.heading.is_parallel(other.heading) {
            return domain_error("these lines are parallel, so they have no single common point");
        }
        let sine = self.heading.unit.cross(other.heading.unit);
        Ok(self.point_at(other.offset(self.origin) / sine))
    }

    /// From the crossing, in the mean direction; square to that if the two are over 90° apart.
    /// A line bisects itself.
    pub fn bisector(self, other: Self) -> Result<Self> {
        // Rounding must not decide between the two bisectors of perpendicular lines.
        const RIGHT_ANGLE: f64 = 90.0 + 1e-9;
        let (first, second) = (self.heading.degrees(), other.heading.degrees());
        let mean = (first + second) / 2.0;
        let is_turned = (first - second).abs() > RIGHT_ANGLE;
        let heading = Heading::at(if is_turned { principal(mean + 90.0) } else { mean });
        let origin = if self.equals(other) { other.origin } else { self.crossing(other)? };
        Ok(Self::new(origin, heading))
    }

    pub fn point_with_x(self, x: f64) -> Result<Point> {
        let Vector { x: run, y: rise, .. } = self.heading.unit;
        if is_zero(run) {
            return domain_error("the points of a vertical line all have the same abscissa");
        }
        Ok(Point::new(x, self.origin.y + (x - self.origin.x) * rise / run))
    }

    pub fn point_with_y(self, y: f64) -> Result<Point> {
        let Vector { x: run, y: rise, .. } = self.heading.unit;
        if is_zero(rise) {
            return domain_error("the points of a horizontal line all have the same ordinate");
        }
        Ok(Point::new(self.origin.x + (y - self.origin.y) * run / rise, y))
    }
}

/// The first two points of a set.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub from: Point,
    pub to: Point,
}

impl Segment {
    #[inline]
    pub fn of(points: &[Point]) -> Result<Self> {
        match *points {
            [from, to, ..] => Ok(Self { from, to }),
            _ => domain_error(format!(
                "a segment takes two points, and this set has {}",
                points.len()
            )),
        }
    }

    #[inline]
    pub fn vector(self) -> Vector {
        self.to - self.from
    }

    #[inline]
    pub fn point_at(self, fraction: f64) -> Point {
        self.from + self.vector() * fraction
    }

    #[inline]
    pub fn midpoint(self) -> Point {
        self.from.lerp(self.to, 0.5)
    }

    pub fn line(self) -> Result<Line> {
        Line::through(self.from, self.to)
    }

    pub fn contains(self, point: Point) -> bool {
        if coincide(self.from, self.to) {
            return coincide(self.from, point);
        }
        let fraction = self.vector().dot(point - self.from) / self.vector().square_length();
        coincide(self.point_at(fraction.clamp(0.0, 1.0)), point)
    }
}
