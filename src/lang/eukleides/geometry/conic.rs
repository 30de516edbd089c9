//! Ellipses, hyperbolas and parabolas, each in a frame of its own axis.

use super::{
    Heading, Line, Point, Set, Vector, coincide, domain_error, is_zero, polar_angle, principal,
    turned, unit,
};
use crate::source::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConicKind {
    /// (a cos t, b sin t)
    Ellipse,
    /// (a / sin t, b / tan t)
    Hyperbola,
    /// -p (cos t, sin t) / (1 + cos t)
    Parabola,
}

#[derive(Clone, Copy, Debug)]
pub struct Conic {
    pub kind: ConicKind,
    /// From the centre along the line of the foci;
    /// for a parabola, from the focus away from the summit.
    pub axis: Line,
    /// The semi-axis a, or the parameter p of a parabola.
    pub major: f64,
    /// The semi-axis b; 0 for a parabola.
    pub minor: f64,
}

/// The equation `xx·x² + yy·y² + x·x + constant = 0` of a conic in its own frame.
pub struct Equation {
    pub xx: f64,
    pub yy: f64,
    pub x: f64,
    pub constant: f64,
}

impl Equation {
    #[inline]
    pub fn value(&self, at: Vector) -> f64 {
        (self.xx * at.x + self.x) * at.x + self.yy * at.y * at.y + self.constant
    }

    #[inline]
    pub fn gradient(&self, at: Vector) -> Vector {
        Vector::new(2.0 * self.xx * at.x + self.x, 2.0 * self.yy * at.y)
    }

    /// Whether `at` is within about `distance` of the curve.
    #[inline]
    pub fn is_near(&self, at: Vector, distance: f64) -> bool {
        self.value(at).powi(2) <= distance * distance * self.gradient(at).square_length()
    }
}

impl Conic {
    pub fn ellipse(axis: Line, major: f64, minor: f64) -> Result<Self> {
        if major >= minor && minor > 0.0 {
            Ok(Self { kind: ConicKind::Ellipse, axis, major, minor })
        } else {
            domain_error(
                "an ellipse needs a minor semi-axis above 0, and a major one at least as long",
            )
        }
    }

    pub fn hyperbola(axis: Line, major: f64, minor: f64) -> Result<Self> {
        if major > 0.0 && minor > 0.0 {
            Ok(Self { kind: ConicKind::Hyperbola, axis, major, minor })
        } else {
            domain_error("both semi-axes of a hyperbola must be greater than 0")
        }
    }

    /// `axis` starts at the focus.
    pub fn parabola(axis: Line, parameter: f64) -> Result<Self> {
        if parameter > 0.0 {
            Ok(Self { kind: ConicKind::Parabola, axis, major: parameter, minor: 0.0 })
        } else {
            domain_error("the parameter of a parabola must be greater than 0")
        }
    }

    /// Its axis points from the directrix towards the focus.
    pub fn with_directrix(focus: Point, directrix: Line, eccentricity: f64) -> Result<Self> {
        let offset = directrix.offset(focus);
        if is_zero(offset) {
            return domain_error("the focus of a conic cannot lie on its directrix");
        }
        check_eccentricity(eccentricity)?;
        let left = directrix.heading.left();
        let axis = Line::new(focus, if offset > 0.0 { left } else { left.reversed() });
        let parameter = eccentricity * offset.abs();
        if is_zero(eccentricity - 1.0) {
            return Self::parabola(axis, parameter);
        }
        let signed_major = parameter / (1.0 - eccentricity * eccentricity);
        let center = axis.point_at(signed_major * eccentricity);
        Self::centered(Line::new(center, axis.heading), signed_major.abs(), eccentricity)
    }

    /// Its axis points from the first focus towards the second.
    pub fn with_foci(first: Point, second: Point, eccentricity: f64) -> Result<Self> {
        check_eccentricity(eccentricity)?;
        if coincide(first, second) {
            return domain_error("the two foci must be different points");
        }
        if is_zero(eccentricity - 1.0) {
            return domain_error("a conic with two foci cannot have the eccentricity 1");
        }
        let axis = Line::new(first.lerp(second, 0.5), Heading::along(second - first));
        Self::centered(axis, first.distance_to(second) / 2.0 / eccentricity, eccentricity)
    }

    fn centered(axis: Line, major: f64, eccentricity: f64) -> Result<Self> {
        let minor = major * (1.0 - eccentricity * eccentricity).abs().sqrt();
        if eccentricity < 1.0 {
            Self::ellipse(axis, major, minor)
        } else {
            Self::hyperbola(axis, major, minor)
        }
    }

    pub fn eccentricity(&self) -> f64 {
        let ratio = self.minor / self.major;
        match self.kind {
            ConicKind::Ellipse => (1.0 - ratio * ratio).sqrt(),
            ConicKind::Hyperbola => ratio.hypot(1.0),
            ConicKind::Parabola => 1.0,
        }
    }

    pub fn center(&self) -> Result<Point> {
        match self.kind {
            ConicKind::Parabola => domain_error("a parabola has no centre"),
            _ => Ok(self.axis.origin),
        }
    }

    /// First the one that the axis points to.
    pub fn foci(&self) -> Set {
        let reach = self.major * self.eccentricity();
        match self.kind {
            ConicKind::Parabola => Set::one(self.axis.origin),
            _ => Set::two(self.axis.point_at(reach), self.axis.point_at(-reach)),
        }
    }

    /// Whether the parameter `degrees` stands for a point at infinity.
    fn escapes_at(&self, degrees: f64) -> bool {
        let turn = principal(degrees).abs();
        match self.kind {
            ConicKind::Ellipse => false,
            ConicKind::Hyperbola => is_zero(turn) || is_zero(turn - 180.0),
            ConicKind::Parabola => is_zero(turn - 180.0),
        }
    }

    pub fn point_at(&self, degrees: f64) -> Result<Point> {
        if self.escapes_at(degrees) {
            return domain_error(
                "the conic has no point at this parameter: it runs off to infinity there",
            );
        }
        let Vector { x: cos, y: sin, .. } = unit(degrees);
        Ok(self.axis.place(match self.kind {
            ConicKind::Ellipse => Vector::new(self.major * cos, self.minor * sin),
            ConicKind::Hyperbola => Vector::new(self.major, self.minor * cos) / sin,
            ConicKind::Parabola => Vector::new(cos, sin) * (-self.major / (1.0 + cos)),
        }))
    }

    /// It runs the way the parameter grows. Where a hyperbola has no point, it is the asymptote.
    pub fn tangent(&self, degrees: f64) -> Result<Line> {
        let Vector { x: cos, y: sin, .. } = unit(degrees);
        let heading = |local| Heading::along(turned(local, self.axis.heading.unit));
        let velocity = match self.kind {
            ConicKind::Ellipse => Vector::new(-self.major * sin, self.minor * cos),
            ConicKind::Hyperbola => Vector::new(-self.major * cos, -self.minor),
            ConicKind::Parabola => Vector::new(sin, -1.0 - cos),
        };
        if self.kind == ConicKind::Hyperbola && self.escapes_at(degrees) {
            return Ok(Line::new(self.axis.origin, heading(-velocity)));
        }
        Ok(Line::new(self.point_at(degrees)?, heading(velocity)))
    }

    /// The parameter of `point`, which is first moved onto the curve: from the centre of an
    /// ellipse, and along the axis of the others.
    pub fn parameter_of(&self, point: Point) -> f64 {
        let Vector { x, y, .. } = self.local(point);
        match self.kind {
            ConicKind::Ellipse => polar_angle(Vector::new(x / self.major, y / self.minor)),
            ConicKind::Hyperbola => {
                polar_angle(Vector::new(y, self.minor)) - if x < 0.0 { 180.0 } else { 0.0 }
            }
            ConicKind::Parabola => -2.0 * (y / self.major).atan().to_degrees(),
        }
    }

    #[inline]
    pub fn local(&self, point: Point) -> Vector {
        self.axis.heading.resolve(point - self.axis.origin)
    }

    #[inline]
    pub fn equation(&self) -> Equation {
        let (a, b) = (self.major, self.minor);
        let centered = |yy| Equation { xx: b * b, yy, x: 0.0, constant: -(a * b).powi(2) };
        match self.kind {
            ConicKind::Ellipse => centered(a * a),
            ConicKind::Hyperbola => centered(-a * a),
            ConicKind::Parabola => Equation { xx: 0.0, yy: 1.0, x: -2.0 * a, constant: -a * a },
        }
    }

    pub fn contains(&self, point: Point) -> bool {
        self.equation().is_near(self.local(point), super::TOLERANCE)
    }

    /// Whether the two hold the same points.
    pub fn equals(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.axis.heading, other.axis.heading);
        let turned_alike = match self.kind {
            ConicKind::Ellipse if is_zero(self.major - self.minor) => true,
            ConicKind::Parabola => ours.is_parallel(theirs) && ours.unit.dot(theirs.unit) > 0.0,
            _ => ours.is_parallel(theirs),
        };
        self.kind == other.kind
            && turned_alike
            && coincide(self.axis.origin, other.axis.origin)
            && is_zero(self.major - other.major)
            && is_zero(self.minor - other.minor)
    }
}

fn check_eccentricity(eccentricity: f64) -> Result<()> {
    if eccentricity > 0.0 { Ok(()) } else { domain_error("an eccentricity must be greater than 0") }
}
