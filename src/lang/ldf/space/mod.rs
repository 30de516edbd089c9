//! Geometry in three dimensions, which knows nothing of the language's syntax.
//!
//! Lengths are centimetres and angles degrees. x points right, y up and z away from the viewer.

pub mod conic;
mod conic_equation;
pub mod curves;
pub mod flat;
pub mod intersect;
pub mod lattice;
pub mod locate;
pub mod net;
pub mod path;
pub mod plane;
pub mod polyhedra;
pub mod quadric;
pub mod solid;
pub mod tabs;
pub mod transform;
pub mod view;

pub type Vec3 = lyon_geom::euclid::default::Vector3D<f64>;
/// Acts on row vectors, so its first three rows are the images of the axes and the
/// last is the shift.
pub type Transform = lyon_geom::euclid::default::Transform3D<f64>;

pub const X: Vec3 = Vec3::new(1.0, 0.0, 0.0);
pub const Y: Vec3 = Vec3::new(0.0, 1.0, 0.0);
pub const Z: Vec3 = Vec3::new(0.0, 0.0, 1.0);
pub const ORIGIN: Vec3 = Vec3::new(0.0, 0.0, 0.0);

/// What a failed intersection gives. Whatever is computed from it is invalid too.
pub const INVALID: Vec3 = Vec3::new(f64::NAN, f64::NAN, f64::NAN);

/// A coordinate smaller than this counts as zero.
pub const NEGLIGIBLE: f64 = 1e-5;
/// Points this close count as touching. Programs type their constants to four or five places.
pub const TOUCHING: f64 = 5e-4;
/// How much each coordinate of equal points may differ.
pub const SAME_POINT: f64 = 1e-4;

pub fn is_same_point(left: Vec3, right: Vec3) -> bool {
    (left - right).to_array().iter().all(|gap| gap.abs() <= SAME_POINT)
}

pub fn is_valid(point: Vec3) -> bool {
    !(point.x.is_nan() || point.y.is_nan() || point.z.is_nan())
}

pub fn snapped(coordinate: f64) -> f64 {
    if coordinate.abs() < NEGLIGIBLE { 0.0 } else { coordinate }
}

/// The zero vector stays as it is.
pub fn unit(vector: Vec3) -> Vec3 {
    let length = vector.length();
    if length == 0.0 { vector } else { vector / length }
}

pub fn mean(points: &[Vec3]) -> Vec3 {
    points.iter().fold(ORIGIN, |sum, &point| sum + point) / points.len() as f64
}

/// The sine and cosine, exact at multiples of a right angle.
pub fn sin_cos(degrees: f64) -> (f64, f64) {
    let quarters = degrees / 90.0;
    if quarters as i64 as f64 == quarters {
        [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)][(quarters as i64 & 3) as usize]
    } else {
        degrees.to_radians().sin_cos()
    }
}

/// The point of the unit circle in the x-z plane, so many degrees from +x towards +z.
pub fn on_unit_circle(degrees: f64) -> Vec3 {
    let (sin, cos) = sin_cos(degrees);
    Vec3::new(cos, 0.0, sin)
}

#[cfg(test)]
#[track_caller]
pub fn assert_near(got: Vec3, (x, y, z): (f64, f64, f64)) {
    assert!((got - Vec3::new(x, y, z)).length() < 1e-6, "{got:?} is not ({x}, {y}, {z})");
}
