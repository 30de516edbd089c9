//! Cameras: from a point in space to its place on the page and its depth.

use super::transform::{apply, from_axes, shift_of};
use super::{INVALID, NEGLIGIBLE, Transform, Vec3, X, Y, Z, sin_cos, unit};
use crate::figure::hidden;

/// An eye for perspective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Focus {
    pub position: Vec3,
    /// A point that it looks at.
    pub direction: Vec3,
    /// From the eye to the picture plane.
    pub distance: f64,
    /// Turns the image clockwise.
    pub angle: f64,
}

impl Focus {
    pub const DEFAULT: Self = Self {
        position: Vec3::new(0.0, 0.0, -10.0),
        direction: Vec3::new(0.0, 0.0, 10.0),
        distance: 20.0,
        angle: 0.0,
    };

    pub fn transformed(&self, transform: &Transform) -> Self {
        let [position, direction] = [self.position, self.direction].map(|at| apply(transform, at));
        Self { position, direction, ..*self }
    }

    /// Where the line from the eye to `point` meets the page. With `keeps_depth` the result then
    /// moves off the page, so that points keep their order of depth.
    pub fn project(&self, point: Vec3, keeps_depth: bool) -> Vec3 {
        let forward = unit(self.direction - self.position);
        let share = self.distance / (point - self.position).dot(forward);
        if !share.is_finite() {
            return INVALID;
        }
        let on_page = self.position + (point - self.position) * share;
        if keeps_depth { on_page + forward * (1.0 - share) } else { on_page }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Projection {
    Perspective,
    ParallelXY,
    ParallelXZ,
    ParallelZY,
    Isometric,
}

pub struct Camera {
    /// To x across the page, y up it and z away from the eye.
    to_view: Transform,
    perspective: bool,
}

impl Camera {
    /// Perspective uses `focus`; the other projections use `factor`.
    pub fn new(projection: Projection, focus: &Focus, factor: f64) -> Self {
        let ((right, up), eye, size) = match projection {
            Projection::Perspective => {
                let (right, up) = upright(focus.direction - focus.position);
                let (sin, cos) = sin_cos(focus.angle);
                ((right * cos + up * sin, up * cos - right * sin), focus.position, focus.distance)
            }
            Projection::ParallelXY => ((X, Y), Vec3::zero(), factor),
            Projection::ParallelXZ => ((X, Z), Vec3::zero(), factor),
            Projection::ParallelZY => ((Z, Y), Vec3::zero(), factor),
            Projection::Isometric => (upright(Vec3::new(-1.0, -1.0, 1.0)), Vec3::zero(), factor),
        };
        let seen =
            |v: Vec3| Vec3::new(v.dot(right) * size, v.dot(up) * size, v.dot(right.cross(up)));
        Self {
            to_view: from_axes([X, Y, Z].map(seen), -seen(eye)),
            perspective: projection == Projection::Perspective,
        }
    }

    /// The same camera, for things that are first moved by `transform`.
    pub fn after(self, transform: &Transform) -> Self {
        Self { to_view: transform.then(&self.to_view), ..self }
    }

    /// The same view for the removal of hidden surfaces, in a scene that has these `points`.
    pub fn screen(&self, points: impl Iterator<Item = Vec3>) -> hidden::View {
        hidden::View::new(&self.to_view, self.perspective, points)
    }

    /// A vector from `point` towards the eye.
    pub fn towards_eye(&self, point: Vec3) -> Vec3 {
        let back = self.to_view.inverse().unwrap_or_default();
        if self.perspective { shift_of(&back) - point } else { back.transform_vector3d(-Z) }
    }

    pub fn depth(&self, point: Vec3) -> f64 {
        apply(&self.to_view, point).z
    }

    /// Centimetres on the page. `None` for a point that is not in front of the eye.
    #[inline]
    pub fn project(&self, point: Vec3) -> Option<[f64; 2]> {
        let Vec3 { x, y, z, .. } = apply(&self.to_view, point);
        if self.perspective { (z > 0.0).then(|| [x / z, y / z]) } else { Some([x, y]) }
    }
}

/// The right and the up of an eye that looks along `forward`. Looking along y, right is +x.
fn upright(forward: Vec3) -> (Vec3, Vec3) {
    let forward = unit(forward);
    let level = Y.cross(forward);
    let right = if level.length() > NEGLIGIBLE { unit(level) } else { X };
    (right, forward.cross(right))
}
