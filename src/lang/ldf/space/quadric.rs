//! Spheres, ellipsoids, cones, cylinders and paraboloids at unit size: their equations, and the
//! rings and lines that are drawn for them.

use std::rc::Rc;

use super::flat::{Flat, Form};
use super::path::Path;
use super::solid::{Body, Solid};
use super::transform::{rotation, scaling};
use super::{ORIGIN, Vec3, X, Y, Z, sin_cos};

/// The points on each side of the vertex of a paraboloid's parabolas.
const PARABOLA_STEPS: i8 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quadric {
    /// Both start from the sphere of radius 1 round the origin.
    Sphere,
    Ellipsoid,
    /// From the unit circle at y = 0 to its apex at y = 1, and if `double` on to a cap at y = 2.
    Cone {
        double: bool,
    },
    /// From the unit circle at y = 0 to y = 1.
    Cylinder,
    /// y = x² + z², up to y = 1. It is an open bowl.
    Paraboloid,
    /// y = x² − z², for x and z between −1 and 1.
    Saddle,
}

impl Quadric {
    pub fn is_spherical(self) -> bool {
        matches!(self, Self::Sphere | Self::Ellipsoid)
    }

    /// For a paraboloid, the vertex.
    pub fn center(self) -> Vec3 {
        match self {
            Self::Cone { double: false } | Self::Cylinder => Y / 2.0,
            Self::Cone { double: true } => Y,
            _ => ORIGIN,
        }
    }

    /// The least and the greatest y.
    pub fn heights(self) -> [f64; 2] {
        match self {
            Self::Sphere | Self::Ellipsoid | Self::Saddle => [-1.0, 1.0],
            Self::Cone { double: true } => [0.0, 2.0],
            _ => [0.0, 1.0],
        }
    }

    /// Zero on the unbounded surface, and negative inside it.
    pub fn equation(self, Vec3 { x, y, z, .. }: Vec3) -> f64 {
        match self {
            Self::Sphere | Self::Ellipsoid => x * x + y * y + z * z - 1.0,
            Self::Cone { .. } => x * x + z * z - (1.0 - y).powi(2),
            Self::Cylinder => x * x + z * z - 1.0,
            Self::Paraboloid => x * x + z * z - y,
            Self::Saddle => x * x - z * z - y,
        }
    }

    /// How far `point` lies beyond the planes that end the surface; negative between them.
    pub fn overshoot(self, point: Vec3) -> f64 {
        let [bottom, top] = self.heights();
        match self {
            Self::Saddle => point.x.abs().max(point.z.abs()) - 1.0,
            _ => (bottom - point.y).max(point.y - top),
        }
    }

    /// Whether flat discs close it at both `heights`.
    pub fn has_caps(self) -> bool {
        matches!(self, Self::Cone { .. } | Self::Cylinder)
    }

    fn solid(self, lines: Vec<Path>, rings: Vec<Flat>) -> Solid {
        let lines = lines.into_iter().map(Rc::new).collect();
        Solid { lines, ..Solid::new(Body::Quadric(self), rings) }
    }
}

/// A copy of the unit circle `ring`, of this radius and centre.
fn placed(ring: &Flat, radius: f64, center: Vec3) -> Flat {
    ring.transformed(&scaling(Vec3::splat(radius)).then_translate(center))
}

/// Three great circles, then the slices that cut x, y and z into `divisions`.
pub fn ellipsoid(divisions: [usize; 3], points: usize) -> Solid {
    let about_y = Flat::round(Form::Ellipse, points);
    let about_z = about_y.transformed(&rotation(90.0, 0.0, 0.0));
    let about_x = about_y.transformed(&rotation(0.0, 0.0, 90.0));
    let mut rings = vec![about_y.clone(), about_z.clone(), about_x.clone()];
    for ((ring, axis), divisions) in
        [(about_x, X), (about_y, Y), (about_z, Z)].iter().zip(divisions)
    {
        let each_side = divisions.div_ceil(2);
        for height in (1..each_side).rev().map(|index| index as f64 / each_side as f64) {
            let radius = (1.0 - height * height).sqrt();
            rings.extend([height, -height].map(|side| placed(ring, radius, *axis * side)));
        }
    }
    Quadric::Ellipsoid.solid(Vec::new(), rings)
}

/// Circles of latitude, then upright circles: meridians, or with `panels` parallel slices.
pub fn sphere(horizontal: usize, vertical: usize, panels: bool, points: usize) -> Solid {
    let level = Flat::round(Form::Circle, points);
    let mut rings = Vec::new();

    let each_side = horizontal.div_ceil(2);
    let southern = (1..each_side).map(|index| -(index as f64));
    let equator = (each_side > 0).then_some(0.0);
    let northern = (1..each_side).rev().map(|index| index as f64);
    for steps in southern.chain(equator).chain(northern) {
        let (height, radius) = sin_cos(90.0 * steps / each_side as f64);
        rings.push(placed(&level, radius, Y * height));
    }

    let meridians = vertical.div_ceil(2);
    let upright = |degrees: f64| level.transformed(&rotation(90.0, degrees, 0.0));
    if !panels {
        rings.extend((0..meridians).map(|index| upright(180.0 * index as f64 / meridians as f64)));
    } else if meridians > 0 {
        rings.push(upright(0.0));
        let slice = upright(90.0);
        for index in 1..2 * meridians {
            let (radius, left) = sin_cos(90.0 * index as f64 / meridians as f64);
            rings.push(placed(&slice, radius, -X * left));
        }
    }
    Quadric::Sphere.solid(Vec::new(), rings)
}

/// A ruling from each point of `base`, then rings from the bottom up, but none at the apex.
pub fn cone(base: &Flat, double: bool, divisions: usize) -> Solid {
    let end_of = |start: Vec3| if double { Y * 2.0 - start } else { Y };
    let rulings = base.path.points.iter().map(|&start| Path::straight(vec![start, end_of(start)]));
    let last = if double { 2 * divisions } else { divisions };
    let heights = (0..=last).filter(|&index| index != divisions);
    let rings = heights
        .map(|index| index as f64 / divisions as f64)
        .map(|height| placed(base, (1.0 - height).abs(), Y * height));
    Quadric::Cone { double }.solid(rulings.collect(), rings.collect())
}

/// A ruling from each point of `base`, then rings from the bottom up.
pub fn cylinder(base: &Flat, divisions: usize) -> Solid {
    let rulings = base.path.points.iter().map(|&start| Path::straight(vec![start, start + Y]));
    let rings =
        (0..=divisions).map(|index| placed(base, 1.0, Y * (index as f64 / divisions as f64)));
    Quadric::Cylinder.solid(rulings.collect(), rings.collect())
}

/// As many parabolas through the vertex as there are `divisions`, then as many rings.
pub fn paraboloid(divisions: usize, points: usize) -> Solid {
    let meridian = |index: usize| {
        let (sin, cos) = sin_cos(180.0 * index as f64 / divisions as f64);
        parabola(|along| Vec3::new(along * cos, along * along, along * sin))
    };
    let rim = Flat::round(Form::Circle, points);
    let heights = (1..=divisions).map(|index| index as f64 / divisions as f64);
    let rings = heights.map(|height| placed(&rim, height.sqrt(), Y * height));
    Quadric::Paraboloid.solid((0..divisions).map(meridian).collect(), rings.collect())
}

/// A grid of parabolas: those that run along x, then those that run along z.
pub fn saddle(divisions: usize) -> Solid {
    let point = |x: f64, z: f64| Vec3::new(x, x * x - z * z, z);
    let places = || (0..=divisions).map(|index| 2.0 * index as f64 / divisions as f64 - 1.0);
    let along_x = places().map(|z| parabola(|x| point(x, z)));
    let along_z = places().map(|x| parabola(|z| point(x, z)));
    Quadric::Saddle.solid(along_x.chain(along_z).collect(), Vec::new())
}

/// The curve that `point` traces from −1 to 1.
fn parabola(point: impl Fn(f64) -> Vec3) -> Path {
    let steps = -PARABOLA_STEPS..=PARABOLA_STEPS;
    Path::curved(steps.map(|step| point(f64::from(step) / f64::from(PARABOLA_STEPS))).collect())
}
