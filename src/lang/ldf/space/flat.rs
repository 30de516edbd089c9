//! Flat shapes: a path, and the frame that tells where the shape's own axes have gone.
//!
//! Each starts in the x-z plane, centred on the origin.

use std::rc::Rc;

use super::conic::{Conic, hyperbola_focus};
use super::path::Path;
use super::plane::{Line, Plane};
use super::transform::{apply, from_axes, placement, shift_of, shifting};
use super::{TOUCHING, Transform, Vec3, X, Y, Z, mean, on_unit_circle, sin_cos, snapped, unit};

pub const CIRCLE_POINTS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Triangle,
    Rectangle,
    Polygon,
    RegularPolygon,
    /// For these two the frame starts from the unit circle.
    Circle,
    Ellipse,
    Conic(Conic),
    /// Part of the unit circle, in degrees.
    Arc {
        start: f64,
        sweep: f64,
    },
    /// |x|^`beta` + |z|^`gamma` = 1.
    Superellipse {
        beta: f64,
        gamma: f64,
    },
    /// The one form that leaves the x-z plane.
    Helix,
}

#[derive(Clone, Debug)]
pub struct Flat {
    pub form: Form,
    pub path: Rc<Path>,
    /// The far branch of a hyperbola.
    pub mirror: Option<Rc<Path>>,
    pub frame: Transform,
}

/// A point in a shape's own axes.
#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub x: f64,
    pub z: f64,
    /// The distance from the shape's plane.
    pub off: f64,
}

impl Flat {
    pub fn new(form: Form, path: Path, frame: Transform) -> Self {
        Self { form, path: Rc::new(path), mirror: None, frame }
    }

    pub fn polygon(form: Form, corners: Vec<Vec3>) -> Self {
        let frame = shifting(mean(&corners));
        Self::new(form, Path::straight(corners).closed(), frame)
    }

    pub fn unit_square() -> Self {
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        Self::polygon(Form::Rectangle, corners.map(|(x, z)| Vec3::new(x, 0.0, z)).into())
    }

    /// Of circumradius 1, with a corner on +z if it has an odd number, otherwise a side.
    pub fn regular(sides: usize) -> Self {
        let start = if sides.is_multiple_of(2) { 0.5 } else { 0.0 };
        let corner = |index: usize| {
            let (sin, cos) = sin_cos(360.0 * (index as f64 + start) / sides as f64);
            Vec3::new(-sin, 0.0, cos)
        };
        let path = Path::straight((0..sides).map(corner).collect()).closed();
        Self::new(Form::RegularPolygon, path, Transform::identity())
    }

    /// The unit circle, as `form`.
    pub fn round(form: Form, points: usize) -> Self {
        let point = |index: usize| on_unit_circle(360.0 * index as f64 / points as f64);
        let path = Path::curved((0..points).map(point).collect()).closed();
        Self::new(form, path, Transform::identity())
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        Self {
            form: self.form,
            path: Rc::new(self.path.transformed(transform)),
            mirror: self.mirror.as_ref().map(|path| Rc::new(path.transformed(transform))),
            frame: self.frame.then(transform),
        }
    }

    pub fn is_polygonal(&self) -> bool {
        matches!(self.form, Form::Triangle | Form::Rectangle | Form::Polygon | Form::RegularPolygon)
    }

    pub fn is_round(&self) -> bool {
        matches!(self.form, Form::Circle | Form::Ellipse)
    }

    /// Whether it has stayed a circle through its transforms.
    pub fn is_circular(&self) -> bool {
        let (major, minor) = self.semi_axes();
        self.is_round() && major.length() - minor.length() <= TOUCHING
    }

    /// For a parabola, the vertex.
    pub fn center(&self) -> Vec3 {
        shift_of(&self.frame)
    }

    /// The distance to the first point.
    pub fn radius(&self) -> f64 {
        self.path.points.first().map_or(0.0, |&first| (first - self.center()).length())
    }

    pub fn plane(&self) -> Option<Plane> {
        match self.form {
            Form::Helix => None,
            // Their points may be too few to span a plane, or may bend inwards.
            Form::Arc { .. } | Form::Superellipse { .. } => {
                Plane::through(&[self.center(), self.global(1.0, 0.0), self.global(0.0, 1.0)])
            }
            _ => Plane::through(&self.path.points),
        }
    }

    pub fn axes(&self) -> (Vec3, Vec3) {
        (self.frame.transform_vector3d(X), self.frame.transform_vector3d(Z))
    }

    pub fn global(&self, x: f64, z: f64) -> Vec3 {
        apply(&self.frame, Vec3::new(x, 0.0, z))
    }

    /// The frame may have lost its y axis, as under `scaled (r, 0, r)`, so it cannot be inverted.
    pub fn local(&self, point: Vec3) -> Local {
        let (x, z) = self.axes();
        let normal = x.cross(z);
        let offset = point - self.center();
        let share = |part: Vec3| part.dot(normal) / normal.square_length();
        let off = offset.dot(unit(normal)).abs();
        Local { x: share(offset.cross(z)), z: share(x.cross(offset)), off }
    }

    /// The longest and the shortest radius of an ellipse.
    pub fn semi_axes(&self) -> (Vec3, Vec3) {
        let (x, z) = self.axes();
        let turn = snapped(2.0 * x.dot(z)).atan2(x.square_length() - z.square_length()) / 2.0;
        let (sin, cos) = turn.sin_cos();
        (x * cos + z * sin, z * cos - x * sin)
    }

    /// Focus 0 or 1 of a curve.
    pub fn focus(&self, second: bool) -> Option<Vec3> {
        match self.form {
            Form::Conic(Conic::Hyperbola { a, b, .. }) => {
                let focus = hyperbola_focus(self.axes().0 * a, self.axes().1 * b);
                return Some(self.center() + if second { -focus } else { focus });
            }
            // The language has it twice as far out as geometry does.
            Form::Conic(Conic::Parabola { parameter, .. }) => {
                return Some(self.global(parameter / 2.0, 0.0));
            }
            _ => {}
        }
        let (major, minor) = self.semi_axes();
        let distance = (major.square_length() - minor.square_length()).max(0.0).sqrt();
        let side = if second { distance } else { -distance };
        (self.is_round() || matches!(self.form, Form::Arc { .. }))
            .then(|| self.center() + unit(major) * side)
    }

    /// A corner of a polygon, or the end of an axis of a curve.
    pub fn vertex(&self, index: usize) -> Option<Vec3> {
        match self.form {
            Form::Conic(conic) => Some(self.global(conic.vertex(index)?, 0.0)),
            Form::Circle | Form::Ellipse | Form::Superellipse { .. } => {
                let (sin, cos) = sin_cos(90.0 * index as f64);
                (index < 4).then(|| self.global(cos, sin))
            }
            _ => self.path.points.get(index).copied(),
        }
    }

    /// The rectangle round an ellipse.
    pub fn out_rectangle(&self) -> Self {
        Self::unit_square().transformed(&Transform::scale(2.0, 1.0, 2.0).then(&self.frame))
    }

    /// The rectangle round a superellipse, from the corner at which x and z are positive.
    pub fn bounding_rectangle(&self) -> Self {
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
        Self::polygon(Form::Rectangle, corners.map(|(x, z)| self.global(x, z)).into())
    }

    /// The circle that touches a regular polygon's sides.
    pub fn in_circle(&self) -> Option<Self> {
        let (from, to) = self.path.edges().next()?;
        let side = Line { from, to };
        self.concentric_circle((side.foot(self.center()) - self.center()).length())
    }

    pub fn concentric_circle(&self, radius: f64) -> Option<Self> {
        let normal = self.plane()?.normal.map(snapped);
        let level = normal.x == 0.0 && normal.z == 0.0;
        let place = placement(self.center(), if level { Y } else { normal });
        let circle = Self::round(Form::Circle, CIRCLE_POINTS);
        Some(circle.transformed(&Transform::scale(radius, radius, radius).then(&place)))
    }

    /// The rigid motion that takes it back to where it started.
    pub fn standardization(&self) -> Option<Transform> {
        let (x, z) = self.axes();
        let (x, y) = (unit(x), unit(z.cross(x)));
        from_axes([x, y, x.cross(y)], self.center()).inverse()
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        const OVERHEAD: usize = 8;
        OVERHEAD + self.path.weight() + self.mirror.as_ref().map_or(0, |path| path.weight())
    }
}
