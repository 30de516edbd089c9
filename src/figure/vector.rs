//! Directions and turns in the plane.

use super::Vector;

/// The vector of length 1 at an angle in radians.
#[inline]
pub fn unit_vector(radians: f64) -> Vector {
    let (sin, cos) = radians.sin_cos();
    Vector::new(cos, sin)
}

/// The vector of length 1 at an angle in degrees.
#[inline]
pub fn unit(degrees: f64) -> Vector {
    unit_vector(degrees.to_radians())
}

/// `vector` turned a quarter anticlockwise.
#[inline]
pub fn left_of(vector: Vector) -> Vector {
    Vector::new(-vector.y, vector.x)
}

/// The product as complex numbers: `vector` turned by the angle of `by` and scaled by its length.
#[inline]
pub fn turned(vector: Vector, by: Vector) -> Vector {
    by * vector.x + left_of(by) * vector.y
}
