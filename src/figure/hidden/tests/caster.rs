//! A ray caster that shares nothing with the module under test. It works in space, not on the
//! screen, and has its own formula for each kind of thing.

use super::super::{Profile, Transform3, Vec3};

pub enum Thing {
    /// Flat, and filled by the non-zero rule.
    Polygon(Vec<Vec3>),
    /// A centre and two conjugate radii.
    Disc(Vec3, [Vec3; 2]),
    Solid(Profile, Transform3),
}

pub struct Ray {
    pub from: Vec3,
    pub direction: Vec3,
}

impl Ray {
    fn at(&self, time: f64) -> Vec3 {
        self.from + self.direction * time
    }

    fn meets_plane(&self, point: Vec3, normal: Vec3) -> f64 {
        (point - self.from).dot(normal) / self.direction.dot(normal)
    }
}

impl Thing {
    /// When the ray first meets it.
    pub fn hit(&self, ray: &Ray) -> Option<f64> {
        match self {
            Self::Polygon(corners) => {
                let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize();
                let time = ray.meets_plane(corners[0], normal);
                let spoke = |index: usize| corners[index % corners.len()] - ray.at(time);
                let angle = |index: usize| {
                    let (a, b) = (spoke(index), spoke(index + 1));
                    a.cross(b).dot(normal).atan2(a.dot(b))
                };
                ((0..corners.len()).map(angle).sum::<f64>().abs() > 3.0).then_some(time)
            }
            Self::Disc(center, [u, v]) => {
                let normal = u.cross(*v);
                let time = ray.meets_plane(*center, normal);
                let spoke = ray.at(time) - *center;
                let share = |part: Vec3| part.dot(normal) / normal.square_length();
                (share(spoke.cross(*v)).hypot(share(u.cross(spoke))) < 1.0).then_some(time)
            }
            Self::Solid(profile, placement) => {
                let back = placement.inverse()?;
                let from = back.transform_point3d(ray.from.to_point())?.to_vector();
                solid_hit(
                    *profile,
                    &Ray { from, direction: back.transform_vector3d(ray.direction) },
                )
            }
        }
    }
}

fn solid_hit(profile: Profile, ray: &Ray) -> Option<f64> {
    let excess = |time: f64| {
        let Vec3 { x, y, z, .. } = ray.at(time);
        let squared_radius = match profile {
            Profile::Sphere => 1.0 - y * y,
            Profile::Cylinder => 1.0,
            Profile::Cone => (1.0 - y) * (1.0 - y),
        };
        x * x + z * z - squared_radius
    };
    let (a, b, c) = (
        (excess(1.0) + excess(-1.0)) / 2.0 - excess(0.0),
        (excess(1.0) - excess(-1.0)) / 2.0,
        excess(0.0),
    );
    let root = (b * b - 4.0 * a * c).sqrt();
    let is_between_ends =
        |&time: &f64| profile == Profile::Sphere || (0.0..=1.0).contains(&ray.at(time).y);
    let sides =
        [(-b - root) / (2.0 * a), (-b + root) / (2.0 * a)].into_iter().filter(is_between_ends);
    let ends = [0.0, 1.0].map(|y| (y - ray.from.y) / ray.direction.y).into_iter();
    let ends = ends.filter(|&time| profile != Profile::Sphere && excess(time) < 0.0);
    sides.chain(ends).filter(|time| time.is_finite()).min_by(f64::total_cmp)
}
