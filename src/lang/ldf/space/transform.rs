//! Builds and applies transforms, with the language's own senses of rotation.

use super::{ORIGIN, Transform, Vec3, X, Y, Z, sin_cos, snapped, unit};

#[inline]
pub fn apply(transform: &Transform, point: Vec3) -> Vec3 {
    transform.transform_vector3d(point) + shift_of(transform)
}

/// Where the origin goes.
#[inline]
pub fn shift_of(transform: &Transform) -> Vec3 {
    Vec3::new(transform.m41, transform.m42, transform.m43)
}

/// The transform that takes the unit vectors to `axes` and the origin to `shift`.
pub fn from_axes(axes: [Vec3; 3], shift: Vec3) -> Transform {
    let [x, y, z] = axes.map(|axis| [axis.x, axis.y, axis.z, 0.0]);
    Transform::from_arrays([x, y, z, [shift.x, shift.y, shift.z, 1.0]])
}

pub fn shifting(by: Vec3) -> Transform {
    from_axes([X, Y, Z], by)
}

pub fn scaling(by: Vec3) -> Transform {
    Transform::scale(by.x, by.y, by.z)
}

pub fn shearing([xy, xz, yx, yz, zx, zy]: [f64; 6]) -> Transform {
    from_axes([Vec3::new(1.0, yx, zx), Vec3::new(xy, 1.0, zy), Vec3::new(xz, yz, 1.0)], ORIGIN)
}

/// About x, then y, then z. The first two turn opposite to the textbook matrices.
pub fn rotation(about_x: f64, about_y: f64, about_z: f64) -> Transform {
    let [(sx, cx), (sy, cy), (sz, cz)] = [about_x, about_y, about_z].map(sin_cos);
    let turn = |v: Vec3| {
        let v = Vec3::new(v.x, v.y * cx + v.z * sx, v.z * cx - v.y * sx);
        let v = Vec3::new(v.x * cy - v.z * sy, v.y, v.x * sy + v.z * cy);
        Vec3::new(v.x * cz - v.y * sz, v.x * sz + v.y * cz, v.z)
    };
    from_axes([X, Y, Z].map(turn), ORIGIN)
}

/// About the line from `from` to `to`.
///
/// A line parallel to x or y turns as `rotation` does, which is the other way. Programs rely on it.
pub fn rotation_around(from: Vec3, to: Vec3, degrees: f64) -> Transform {
    let axis = if (to - from).map(snapped) == ORIGIN { Z } else { unit(to - from) };
    let contrary = [axis.x, axis.y].iter().any(|part| part.abs() as f32 == 1.0);
    let (sin, cos) = sin_cos(if contrary { -degrees } else { degrees });
    let turn = |v: Vec3| v * cos + axis.cross(v) * sin + axis * (axis.dot(v) * (1.0 - cos));
    from_axes([X, Y, Z].map(turn), from - turn(from))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
    Z,
}

/// Takes `from` to the origin and `to` onto the positive `axis`.
///
/// The order of the turns fixes the twist about that axis, which shows in pictures.
pub fn alignment(from: Vec3, to: Vec3, axis: Axis) -> Transform {
    let direction = (to - from).map(snapped);
    let into_first_octant = match direction.to_array().map(|part| part < 0.0) {
        [false, false, false] => Transform::identity(),
        [true, false, false] => rotation(0.0, -90.0, 0.0),
        [false, true, false] => rotation(90.0, 0.0, 0.0),
        [false, false, true] => rotation(-90.0, 0.0, 0.0),
        [true, true, false] => rotation(0.0, 0.0, 180.0),
        [true, false, true] => rotation(0.0, 180.0, 0.0),
        [false, true, true] => rotation(180.0, 0.0, 0.0),
        [true, true, true] => rotation(180.0, -90.0, 0.0),
    };
    let Vec3 { x, y, z, .. } = apply(&into_first_octant, direction).abs();
    let elevation = y.atan2(x.hypot(z)).to_degrees();
    let onto_axis = match axis {
        Axis::X => rotation(0.0, -z.atan2(x).to_degrees(), -elevation),
        Axis::Y => rotation(0.0, -z.atan2(x).to_degrees(), 90.0 - elevation),
        Axis::Z => {
            rotation(0.0, x.atan2(z).to_degrees(), 0.0).then(&rotation(-elevation, 0.0, 0.0))
        }
    };
    shifting(-from).then(&into_first_octant).then(&onto_axis)
}

/// Moves a shape from the x-z plane to `center`, turned to face along `normal`.
pub fn placement(center: Vec3, normal: Vec3) -> Transform {
    let turn = alignment(ORIGIN, normal, Axis::Y).inverse().filter(|_| normal != ORIGIN);
    turn.unwrap_or_default().then_translate(center)
}

#[cfg(test)]
mod tests {
    use super::super::assert_near;
    use super::*;

    #[test]
    fn alignment_reaches_each_axis_from_every_octant() {
        let from = Vec3::new(1.0, -2.0, 0.5);
        for signs in 0..8 {
            let sign = |bit: u8| if signs & bit == 0 { 1.0 } else { -1.0 };
            let to = from + Vec3::new(2.0 * sign(1), 3.0 * sign(2), 6.0 * sign(4));
            for (axis, end) in [(Axis::X, X), (Axis::Y, Y), (Axis::Z, Z)] {
                let aligned = alignment(from, to, axis);
                assert_near(apply(&aligned, from), (0.0, 0.0, 0.0));
                assert_near(apply(&aligned, to), (end * 7.0).to_tuple());
            }
        }
    }

    #[test]
    fn a_third_of_a_turn_about_the_negative_diagonal_permutes_the_axes() {
        let turn = rotation_around(ORIGIN, Vec3::splat(-1.0), 120.0);
        assert_near(apply(&turn, Vec3::new(1.0, 2.0, 3.0)), (2.0, 3.0, 1.0));
    }
}
