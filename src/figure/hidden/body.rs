//! Convex solids with a quadric surface: ellipsoids, cylinders and cones.
//!
//! Each is the image of a solid of revolution about the y axis. Sums are done on that one, in
//! homogeneous *local* coordinates, where the eye is a point like any other.

use smallvec::SmallVec;

use super::view::{Plane, View, perpendiculars, project};
use super::{Curve, Transform3, Vec3, convex, on_page};
use crate::figure::Point;

/// A point this near the surface, in local units, lies on it.
const ON_SURFACE: f64 = 5e-4;
/// A piece between two such points lies on it if its middle is this near. The first lets a
/// polygon of 23 sides or more stand for a circle; the second allows for a curve that was fitted.
const MAX_CHORD_SAG: f64 = 0.01;
const MAX_CURVE_SAG: f64 = 0.05;
const MAX_SECTION_DEPTH: usize = 14;

type Local = [f64; 4];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Of radius 1 about the origin.
    Sphere,
    /// Of radius 1, from y = 0 to 1.
    Cylinder,
    /// From a base of radius 1 at y = 0 to its apex at y = 1.
    Cone,
}

impl Profile {
    /// The square of the radius is a + by + cy².
    fn coefficients(self) -> [f64; 3] {
        match self {
            Self::Sphere => [1.0, 0.0, -1.0],
            Self::Cylinder => [1.0, 0.0, 0.0],
            Self::Cone => [1.0, -2.0, 1.0],
        }
    }

    fn heights(self) -> [f64; 2] {
        if self == Self::Sphere { [-1.0, 1.0] } else { [0.0, 1.0] }
    }

    /// The y of each flat end, and the y of its outward normal.
    fn caps(self) -> &'static [(f64, f64)] {
        match self {
            Self::Sphere => &[],
            Self::Cylinder => &[(0.0, -1.0), (1.0, 1.0)],
            Self::Cone => &[(0.0, -1.0)],
        }
    }

    fn radius(self, y: f64) -> f64 {
        let [a, b, c] = self.coefficients();
        (a + (b + c * y) * y).max(0.0).sqrt()
    }

    /// The bilinear form of the quadric. That of a point with itself is negative inside.
    #[inline]
    fn form(self, [px, py, pz, pw]: Local, [qx, qy, qz, qw]: Local) -> f64 {
        let [a, b, c] = self.coefficients();
        px * qx + pz * qz - a * pw * qw - b * (py * qw + pw * qy) / 2.0 - c * py * qy
    }

    /// The outward normal of the quadric, of no set length.
    fn gradient(self, point: Vec3) -> Vec3 {
        let [_, b, c] = self.coefficients();
        Vec3::new(2.0 * point.x, -b - 2.0 * c * point.y, 2.0 * point.z)
    }

    /// Whether a point is within `distance` of the curved surface.
    fn is_near(self, point: Vec3, distance: f64) -> bool {
        let [bottom, top] = self.heights();
        let local = [point.x, point.y, point.z, 1.0];
        (bottom - distance..=top + distance).contains(&point.y)
            && self.form(local, local).abs()
                <= distance * (self.gradient(point).length() + distance)
    }

    /// The point that is farthest in a direction.
    fn extreme(self, direction: Vec3) -> Vec3 {
        let sideways = direction.x.hypot(direction.z);
        let y = match self {
            Self::Sphere => direction.y / direction.length(),
            Self::Cylinder => f64::from(direction.y > 0.0),
            Self::Cone => f64::from(direction.y > sideways),
        };
        let scale = if sideways > 0.0 { self.radius(y) / sideways } else { 0.0 };
        Vec3::new(direction.x * scale, y, direction.z * scale)
    }
}

pub struct Body {
    profile: Profile,
    to_screen: Transform3,
    /// From the screen, as rows.
    to_local: [Local; 4],
    /// From space, for the sake of normals.
    from_space: Transform3,
    /// The way to the eye, which is the screen's z.
    eye: Local,
    /// Points of the rims and the outline, on the screen.
    frame: Vec<Vec3>,
    silhouette: Vec<Point>,
    depths: [f64; 2],
}

/// How a piece of a curve lies against a body.
pub enum Contact {
    Free,
    /// On a flat end that is in sight.
    OnVisibleCap,
    /// On the curved surface, where it is hidden below `Body::horizon`.
    OnSide,
}

/// Whether a solid that is placed so has no volume, or is invalid.
pub fn is_flattened(placement: &Transform3) -> bool {
    let [x, y, z, _] = placement.to_arrays().map(|[x, y, z, _]| Vec3::new(x, y, z).length());
    let share = placement.determinant().abs() / (x * y * z) * x.min(y).min(z) / x.max(y).max(z);
    share.is_nan() || share <= 1e-7
}

impl Body {
    /// `placement` takes the profile's own solid to its place in space.
    /// `None` if it is not wholly in front of the eye.
    pub fn new(profile: Profile, placement: &Transform3, view: &View) -> Option<Self> {
        let to_screen = placement.then(&view.to_screen);
        let depth_gradient = Vec3::new(to_screen.m14, to_screen.m24, to_screen.m34);
        if depth_gradient != Vec3::zero() {
            let nearest = depth_gradient.dot(profile.extreme(-depth_gradient)) + to_screen.m44;
            if nearest <= 1e-6 * to_screen.m44.abs() {
                return None;
            }
        }
        let mut to_local = to_screen.inverse()?.to_arrays();
        // An eye that is on the axis, or level with a cap, but for rounding is exactly so.
        let largest = to_local[2].iter().fold(0.0, |largest, part| part.abs().max(largest));
        to_local[2] = to_local[2].map(|part| if part.abs() < 1e-9 * largest { 0.0 } else { part });
        let mut body = Self {
            profile,
            to_screen,
            to_local,
            from_space: placement.inverse()?,
            eye: to_local[2],
            frame: Vec::new(),
            silhouette: Vec::new(),
            depths: [0.0; 2],
        };
        let level = Plane { normal: Vec3::new(0.0, 0.0, 1.0), offset: -body.center().z };
        body.depths = body.extremes(&level).map(|point| point.z);
        let rims = profile.caps().iter().map(|&(y, _)| body.rim(y));
        let curves = body.outline().into_iter().chain(rims);
        body.frame = curves.flat_map(|curve| curve.flattened(view.flatness())).collect();
        let on_the_page = body.frame.iter().map(|&point| on_page(point));
        body.silhouette = convex::hull(on_the_page.collect(), view.margin(false));
        let is_finite = |point: &Vec3| point.is_finite();
        (body.frame.iter().all(is_finite) && body.depths.iter().all(|z| z.is_finite()))
            .then_some(body)
    }

    /// The curves along which its side turns away from the eye.
    pub fn outline(&self) -> Vec<Curve> {
        let [x, y, z, w] = self.eye;
        match self.profile {
            Profile::Sphere => {
                let towards = Vec3::new(x, y, z);
                let (normal, distance) = (towards.normalize(), w / towards.length());
                let axes = perpendiculars(normal).map(|axis| axis * self.profile.radius(distance));
                vec![Curve::ellipse(&self.to_screen, normal * distance, axes)]
            }
            Profile::Cylinder | Profile::Cone => {
                let cosine = if self.profile == Profile::Cone { w - y } else { w } / x.hypot(z);
                let ruling = |side: f64| {
                    let (sin, cos) = (z.atan2(x) + side * cosine.acos()).sin_cos();
                    let at = |y: f64| {
                        let radius = self.profile.radius(y);
                        project(&self.to_screen, Vec3::new(cos * radius, y, sin * radius))
                    };
                    Curve::straight([at(0.0), at(1.0)], false)
                };
                if cosine.abs() < 1.0 { vec![ruling(-1.0), ruling(1.0)] } else { Vec::new() }
            }
        }
    }

    fn rim(&self, y: f64) -> Curve {
        let axes = [Vec3::new(1.0, 0.0, 0.0), Vec3::new(0.0, 0.0, 1.0)];
        Curve::ellipse(&self.to_screen, Vec3::new(0.0, y, 0.0), axes)
    }

    /// The convex polygon that it covers on the page.
    pub fn silhouette(&self) -> &[Point] {
        &self.silhouette
    }

    /// The least and the greatest z.
    pub fn depths(&self) -> [f64; 2] {
        self.depths
    }

    fn center(&self) -> Vec3 {
        let [bottom, top] = self.profile.heights();
        project(&self.to_screen, Vec3::new(0.0, (bottom + top) / 2.0, 0.0))
    }

    /// `weight` is 1 for a point of the screen and 0 for a direction.
    #[inline]
    fn local(&self, at: Vec3, weight: f64) -> Local {
        let [x, y, z, w] = &self.to_local;
        std::array::from_fn(|part| {
            at.x * x[part] + at.y * y[part] + at.z * z[part] + weight * w[part]
        })
    }

    fn to_unit(&self, point: Vec3) -> Vec3 {
        let [x, y, z, w] = self.local(point, 1.0);
        Vec3::new(x, y, z) / w
    }

    /// The greatest t for which `from + t direction` is in the body.
    fn exit(&self, from: Local, direction: Local) -> Option<f64> {
        let (mut first, mut last) = (f64::NEG_INFINITY, f64::INFINITY);
        let [bottom, top] = self.profile.heights();
        for (y, inwards) in [(bottom, 1.0), (top, -1.0)] {
            let [height, slope] = [from, direction].map(|part| inwards * (part[1] - y * part[3]));
            if slope > 0.0 {
                first = first.max(-height / slope);
            } else if slope < 0.0 {
                last = last.min(-height / slope);
            } else if height < -1e-9 * from[3] {
                return None;
            }
        }
        let form = |p, q| self.profile.form(p, q);
        let (a, b, c) = (form(direction, direction), form(from, direction), form(from, from));
        let within =
            |low: f64, high: f64| (low.max(first) <= high.min(last)).then(|| high.min(last));
        match roots(a, 2.0 * b, c) {
            _ if a == 0.0 && b == 0.0 => within(first, last).filter(|_| c <= 0.0),
            None => within(first, last).filter(|_| a < 0.0),
            Some([low, high]) if a >= 0.0 => within(low, high),
            // The line runs through both naps of a cone, of which the body has part of one.
            Some([low, high]) => within(first, low).or_else(|| within(high, last)),
        }
    }

    /// Whether some of the body is more than `depth` in front of a point.
    pub(super) fn hides(&self, point: Vec3, depth: f64) -> bool {
        self.exit(self.local(point, 1.0), self.eye).is_some_and(|lead| lead > depth)
    }

    /// The point of its surface that is seen `at` a place on the page.
    pub(super) fn front_at(&self, at: Point) -> Option<Vec3> {
        let start = at.to_vector().extend(self.depths[0]);
        let lead = self.exit(self.local(start, 1.0), self.eye)?;
        Some(Vec3::new(at.x, at.y, start.z + lead))
    }

    /// The unit normal there, in space.
    pub(super) fn normal_at(&self, at: Point) -> Option<Vec3> {
        let point = self.to_unit(self.front_at(at)?);
        let cap = self.profile.caps().iter().find(|(y, _)| (point.y - y).abs() < 1e-7);
        let normal = cap.map_or(self.profile.gradient(point), |cap| Vec3::new(0.0, cap.1, 0.0));
        let [x, y, z, _] =
            self.from_space.to_arrays().map(|[x, y, z, _]| normal.dot(Vec3::new(x, y, z)));
        Vec3::new(x, y, z).try_normalize()
    }

    /// The plane of the outline. Above it the curved surface faces the eye.
    /// `None` if there is no such plane, because the eye is on the axis of a cylinder.
    pub(super) fn horizon(&self) -> Option<Plane> {
        let [x, y, z, offset] = self.to_local.map(|row| self.profile.form(row, self.eye));
        let normal = Vec3::new(x, y, z);
        let length = normal.length().max(offset.abs() * 1e-9);
        (length > 0.0).then(|| Plane { normal: normal / length, offset: offset / length })
    }

    /// For a piece with this start, middle and end. It is not its own sag that hides a curve
    /// whose points are on the surface.
    pub(super) fn contact(&self, points: [Vec3; 3], is_curved: bool) -> Contact {
        let [from, middle, to] = points.map(|point| self.to_unit(point));
        let sag = if is_curved { MAX_CURVE_SAG } else { MAX_CHORD_SAG };
        let is_near = |point, distance| self.profile.is_near(point, distance);
        if !(is_near(from, ON_SURFACE) && is_near(to, ON_SURFACE) && is_near(middle, sag)) {
            return Contact::Free;
        }
        let is_on_it = |&(y, outwards): &(f64, f64)| {
            outwards * (self.eye[1] - y * self.eye[3]) > 0.0
                && [from, to].iter().all(|point| (point.y - y).abs() <= ON_SURFACE)
        };
        if self.profile.caps().iter().any(is_on_it) {
            Contact::OnVisibleCap
        } else {
            Contact::OnSide
        }
    }

    /// Sorted times from 0 to 1, between any two of which a line is wholly hidden or wholly not.
    pub(super) fn crossings(&self, from: Vec3, to: Vec3) -> SmallVec<[f64; 8]> {
        let form = |p, q| self.profile.form(p, q);
        // Each of these is quadratic along a line: it is zero on the surface, behind the outline,
        // in the plane of an end, or behind its rim.
        let borders = |point: Vec3| {
            let (point, eye) = (self.local(point, 1.0), self.eye);
            let [bottom, top] = self.profile.heights().map(|y| {
                let [height, eye_height] = [point, eye].map(|part| part[1] - y * part[3]);
                let in_plane =
                    std::array::from_fn(|part| point[part] * eye_height - eye[part] * height);
                [height, form(in_plane, in_plane)]
            });
            let surface = form(point, point);
            let outline = form(point, eye).powi(2) - surface * form(eye, eye);
            [surface, outline, bottom[0], bottom[1], top[0], top[1]]
        };
        let [start, middle, end] = [from, from.lerp(to, 0.5), to].map(borders);
        let mut times = SmallVec::from_slice(&[0.0, 1.0]);
        for ((start, middle), end) in start.into_iter().zip(middle).zip(end) {
            let (a, b) = (2.0 * (start - 2.0 * middle + end), 4.0 * middle - 3.0 * start - end);
            // A line that only grazes a border must not be judged at that very point.
            let found = roots(a, b, start).unwrap_or([-b / (2.0 * a); 2]);
            times.extend(found.into_iter().filter(|time| 0.0 < *time && *time < 1.0));
        }
        times.sort_by(f64::total_cmp);
        times
    }

    /// Its points that are lowest and highest over a plane.
    fn extremes(&self, plane: &Plane) -> [Vec3; 2] {
        let rise = |[x, y, z, w]: Local| plane.normal.dot(Vec3::new(x, y, z)) + plane.offset * w;
        let [x, y, z, _] = self.to_screen.to_arrays().map(rise);
        let up = Vec3::new(x, y, z);
        [-up, up].map(|direction| project(&self.to_screen, self.profile.extreme(direction)))
    }

    /// The convex polygon over which it is in front of a plane; `None` if that is all of it.
    pub(super) fn part_in_front_of(
        &self,
        plane: &Plane,
        wins_ties: bool,
        view: &View,
    ) -> Option<Vec<Point>> {
        let [lowest, highest] = self.extremes(plane).map(|point| plane.height(point));
        if lowest >= -view.tolerance {
            return None;
        }
        let mut points = Vec::new();
        if highest > view.tolerance {
            points = self.section(plane, view.flatness() / 2.0);
            points.extend(self.frame.iter().filter(|&&point| plane.height(point) > 0.0));
        } else if wins_ties {
            let mut rims = self.profile.caps().iter().map(|&(y, _)| self.rim(y));
            let flush = rims.find(|rim| plane.holds(&rim.points, view.tolerance));
            points = flush.map_or(points, |rim| rim.flattened(view.flatness()));
        }
        Some(convex::hull(points.into_iter().map(on_page).collect(), view.margin(false)))
    }

    /// The corners of the cut by a plane, found by shooting rays from a point inside it.
    fn section(&self, plane: &Plane, flatness: f64) -> Vec<Vec3> {
        let center = self.center();
        let beyond = self.extremes(plane)[usize::from(plane.height(center) < 0.0)];
        let share = plane.height(center) / (plane.height(center) - plane.height(beyond));
        if !(0.0..1.0).contains(&share) {
            return Vec::new();
        }
        let start = center.lerp(beyond, share);
        let shoot = |direction: Vec3| {
            let exit = self.exit(self.local(start, 1.0), self.local(direction, 0.0));
            start + direction * exit.filter(|exit| exit.is_finite()).unwrap_or(0.0)
        };
        let [across, up] = perpendiculars(plane.normal);
        let mut points = vec![shoot(across)];
        // The corners still to be reached, the next one last, each with its depth of halving.
        let mut waiting: Vec<_> = [across, -up, -across, up].map(|way| (shoot(way), 0)).into();
        while let Some((next, depth)) = waiting.pop() {
            let middle = points[points.len() - 1].lerp(next, 0.5);
            let between = shoot(middle - start);
            if depth < MAX_SECTION_DEPTH && (between - middle).length() > flatness {
                waiting.extend([(next, depth + 1), (between, depth + 1)]);
            } else {
                points.extend([between, next]);
            }
        }
        points.pop();
        points
    }
}

/// Those of at² + bt + c, in order. If a is zero, one is infinite.
fn roots(a: f64, b: f64, c: f64) -> Option<[f64; 2]> {
    let discriminant = b * b - 4.0 * a * c;
    let larger = -(b + discriminant.sqrt().copysign(b)) / 2.0;
    let (one, other) = if larger == 0.0 { (0.0, 0.0) } else { (larger / (a + 0.0), c / larger) };
    (discriminant >= 0.0).then(|| [one.min(other), one.max(other)])
}
