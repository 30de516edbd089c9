//! The five similarities, and what they do to each kind of object.

use super::{Circle, Conic, ConicKind, Heading, Line, Point, Set, Vector, principal, turned};

pub trait Motion {
    fn point(&self, point: Point) -> Point;

    fn vector(&self, vector: Vector) -> Vector;

    fn heading(&self, heading: Heading) -> Heading;

    /// What becomes of the axis of an ellipse or hyperbola, which is the same either way round.
    fn axis(&self, heading: Heading) -> Heading {
        self.heading(heading)
    }

    /// What lengths are multiplied by.
    fn ratio(&self) -> f64 {
        1.0
    }
}

pub struct Translation(pub Vector);

impl Motion for Translation {
    fn point(&self, point: Point) -> Point {
        point + self.0
    }

    fn vector(&self, vector: Vector) -> Vector {
        vector
    }

    fn heading(&self, heading: Heading) -> Heading {
        heading
    }
}

pub struct Rotation(pub Point, pub Heading);

impl Rotation {
    pub fn half_turn(center: Point) -> Self {
        Self(center, Heading { unit: Vector::new(-1.0, 0.0), stated: 180.0 })
    }
}

impl Motion for Rotation {
    #[inline]
    fn point(&self, point: Point) -> Point {
        self.0 + self.vector(point - self.0)
    }

    #[inline]
    fn vector(&self, vector: Vector) -> Vector {
        turned(vector, self.1.unit)
    }

    fn heading(&self, heading: Heading) -> Heading {
        heading.turned(self.1)
    }
}

pub struct Reflection(pub Line);

impl Motion for Reflection {
    fn point(&self, point: Point) -> Point {
        self.0.origin + self.vector(point - self.0.origin)
    }

    fn vector(&self, vector: Vector) -> Vector {
        let mirror = self.0.heading.unit;
        mirror * (2.0 * mirror.dot(vector)) - vector
    }

    fn heading(&self, heading: Heading) -> Heading {
        let stated = principal(2.0 * self.0.heading.stated - heading.stated);
        Heading { unit: self.vector(heading.unit), stated }
    }
}

pub struct Homothecy(pub Point, pub f64);

impl Motion for Homothecy {
    #[inline]
    fn point(&self, point: Point) -> Point {
        self.0 + self.vector(point - self.0)
    }

    #[inline]
    fn vector(&self, vector: Vector) -> Vector {
        vector * self.1
    }

    fn heading(&self, heading: Heading) -> Heading {
        if self.1 < 0.0 { heading.reversed() } else { heading }
    }

    fn axis(&self, heading: Heading) -> Heading {
        heading
    }

    fn ratio(&self) -> f64 {
        self.1.abs()
    }
}

/// An object that has an image under every motion.
pub trait Movable {
    type Image;

    fn moved(self, motion: &impl Motion) -> Self::Image;
}

impl Movable for Point {
    type Image = Self;

    #[inline]
    fn moved(self, motion: &impl Motion) -> Self {
        motion.point(self)
    }
}

impl Movable for Vector {
    type Image = Self;

    fn moved(self, motion: &impl Motion) -> Self {
        motion.vector(self)
    }
}

impl Movable for &[Point] {
    type Image = Set;

    fn moved(self, motion: &impl Motion) -> Set {
        self.iter().map(|&point| motion.point(point)).collect()
    }
}

impl Movable for Line {
    type Image = Self;

    fn moved(self, motion: &impl Motion) -> Self {
        Self::new(motion.point(self.origin), motion.heading(self.heading))
    }
}

impl Movable for Circle {
    type Image = Self;

    fn moved(self, motion: &impl Motion) -> Self {
        Self { center: motion.point(self.center), radius: self.radius * motion.ratio() }
    }
}

impl Movable for Conic {
    type Image = Self;

    fn moved(self, motion: &impl Motion) -> Self {
        let heading = match self.kind {
            ConicKind::Parabola => motion.heading(self.axis.heading),
            _ => motion.axis(self.axis.heading),
        };
        Self {
            kind: self.kind,
            axis: Line::new(motion.point(self.axis.origin), heading),
            major: self.major * motion.ratio(),
            minor: self.minor * motion.ratio(),
        }
    }
}
