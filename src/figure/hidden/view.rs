//! The way from space to the screen, the tolerances that hold there, and planes on it.

use super::{Transform3, Vec3};
use crate::figure::Point;

/// Things this close, in centimetres on the page, touch. People type four or five decimals.
const MAX_TOLERANCE: f64 = 4e-4;
/// A small picture may be enlarged later, so its tolerance is this share of its size.
const RELATIVE_TOLERANCE: f64 = 2e-4;
const MIN_TOLERANCE: f64 = 1e-10;

#[derive(Clone, Copy, Debug)]
pub struct View {
    /// Projective under perspective.
    pub(super) to_screen: Transform3,
    /// Points this near a plane are in it.
    pub(super) tolerance: f64,
    perspective: bool,
    /// z is this over the depth under perspective, and otherwise this times the depth.
    depth_scale: f64,
}

impl View {
    /// `camera` gives the depth as z, and the place on the page as x and y, which `perspective`
    /// divides by the depth. The `points` of the scene tell its size.
    pub fn new(camera: &Transform3, perspective: bool, points: impl Iterator<Item = Vec3>) -> Self {
        let (mut min, mut max) = (Point::splat(f64::MAX), Point::splat(f64::MIN));
        let (mut depths, mut count) = (0.0, 0.0);
        for point in points {
            let seen = camera.transform_point3d_homogeneous(point.to_point());
            let divisor = if perspective { seen.z } else { 1.0 };
            let at = Point::new(seen.x, seen.y) / divisor;
            if divisor > 0.0 && at.is_finite() && seen.z.is_finite() {
                (min, max) = (min.min(at), max.max(at));
                depths += seen.z;
                count += 1.0;
            }
        }
        let size = (max.x - min.x).max(max.y - min.y);

        // Depth is scaled as the page is, so that one tolerance serves in every direction.
        let scale = Vec3::new(camera.m11, camera.m21, camera.m31).length();
        let depth_scale = if perspective { scale * depths / f64::max(count, 1.0) } else { -scale };
        let mut flatten = Transform3::identity();
        if perspective {
            flatten.m33 = 0.0;
            flatten.m43 = depth_scale;
            flatten.m34 = 1.0;
            flatten.m44 = 0.0;
        } else {
            flatten.m33 = depth_scale;
        }
        let tolerance = (size * RELATIVE_TOLERANCE).clamp(MIN_TOLERANCE, MAX_TOLERANCE);
        Self { to_screen: camera.then(&flatten), tolerance, perspective, depth_scale }
    }

    /// The point must be in front of the eye.
    #[inline]
    pub fn project(&self, point: Vec3) -> Vec3 {
        project(&self.to_screen, point)
    }

    /// The depth, as the camera gave it, of what has this z on the screen.
    pub fn distance(&self, z: f64) -> f64 {
        if self.perspective { self.depth_scale / z } else { z / self.depth_scale }
    }

    /// How far a chord may stray from its curve.
    pub(super) fn flatness(&self) -> f64 {
        2.0 * self.tolerance
    }

    /// A strip of the page that is narrower than this is the noise of arithmetic, or of chords.
    pub(super) fn margin(&self, is_curved: bool) -> f64 {
        if is_curved { 1.5 * self.flatness() } else { self.tolerance / 4.0 }
    }
}

#[inline]
pub fn project(transform: &Transform3, point: Vec3) -> Vec3 {
    let image = transform.transform_point3d_homogeneous(point.to_point());
    Vec3::new(image.x, image.y, image.z) / image.w
}

/// A plane on the screen.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    /// Of unit length.
    pub normal: Vec3,
    pub offset: f64,
}

impl Plane {
    /// The plane through three of the points that are far apart, facing the eye.
    /// `None` if they are all in a line.
    pub fn through(points: &[Vec3]) -> Option<Self> {
        let longest = |best: Vec3, next: Vec3| {
            if next.square_length() > best.square_length() { next } else { best }
        };
        let first = *points.first()?;
        let spokes = points[1..].iter().map(|&point| point - first);
        let along = spokes.clone().fold(Vec3::zero(), longest);
        let normal = spokes.map(|spoke| along.cross(spoke)).fold(Vec3::zero(), longest);
        let length = normal.length();
        (length > 1e-12 * along.square_length()).then(|| {
            let normal = normal / length.copysign(normal.z);
            Self { normal, offset: -normal.dot(first) }
        })
    }

    /// The distance of a point, which is positive on the side of the normal.
    #[inline]
    pub fn height(&self, point: Vec3) -> f64 {
        self.normal.dot(point) + self.offset
    }

    pub fn holds(&self, points: &[Vec3], tolerance: f64) -> bool {
        points.iter().all(|&point| self.height(point).abs() <= tolerance)
    }

    /// The point of the plane that is seen `at` this place.
    pub fn lift(&self, at: Point) -> Vec3 {
        let z = -self.height(at.to_vector().extend(0.0)) / self.normal.z;
        Vec3::new(at.x, at.y, z)
    }
}

/// Two unit vectors at right angles to each other and to the unit vector `normal`.
pub fn perpendiculars(normal: Vec3) -> [Vec3; 2] {
    let other =
        if normal.y.abs() < 0.9 { Vec3::new(0.0, 1.0, 0.0) } else { Vec3::new(0.0, 0.0, 1.0) };
    let first = normal.cross(other).normalize();
    [first, normal.cross(first)]
}
