//! Solids, each a list of flat shapes that are drawn in their stored order.

use super::flat::{Flat, Form};
use super::polyhedra::Polyhedron;
use super::transform::{rotation, shift_of};
use super::{Transform, Vec3, X, Y, Z};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Cuboid,
    Polyhedron(Polyhedron),
    /// Its frame starts from the unit sphere.
    Ellipsoid,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Solid {
    pub body: Body,
    pub faces: Vec<Flat>,
    pub frame: Transform,
}

impl Solid {
    pub fn unit_cuboid() -> Self {
        // Bits 4, 2 and 1 put a corner on the positive side in x, y and z.
        const FACES: [[u8; 4]; 6] =
            [[0, 4, 6, 2], [3, 7, 5, 1], [0, 2, 3, 1], [4, 5, 7, 6], [6, 7, 3, 2], [1, 5, 4, 0]];
        let corner =
            |bits: u8| Vec3::from([4, 2, 1].map(|bit| if bits & bit == 0 { -0.5 } else { 0.5 }));
        let face = |corners: [u8; 4]| Flat::polygon(Form::Rectangle, corners.map(corner).into());
        Self { body: Body::Cuboid, faces: FACES.map(face).into(), frame: Transform::identity() }
    }

    /// The unit sphere: three great circles, then the slices that cut x, y and z into `divisions`.
    pub fn unit_ellipsoid(divisions: [usize; 3], points: usize) -> Self {
        let about_y = Flat::round(Form::Ellipse, points);
        let about_z = about_y.transformed(&rotation(90.0, 0.0, 0.0));
        let about_x = about_y.transformed(&rotation(0.0, 0.0, 90.0));
        let mut slices = Vec::new();
        for ((circle, axis), divisions) in
            [(&about_x, X), (&about_y, Y), (&about_z, Z)].into_iter().zip(divisions)
        {
            let each_side = divisions.div_ceil(2);
            for height in (1..each_side).rev().map(|index| index as f64 / each_side as f64) {
                let radius = (1.0 - height * height).sqrt();
                let shrink = Transform::scale(radius, radius, radius);
                let slice = |side: f64| circle.transformed(&shrink.then_translate(axis * side));
                slices.extend([height, -height].map(slice));
            }
        }
        let faces = [about_y, about_z, about_x].into_iter().chain(slices).collect();
        Self { body: Body::Ellipsoid, faces, frame: Transform::identity() }
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        Self {
            body: self.body,
            faces: self.faces.iter().map(|face| face.transformed(transform)).collect(),
            frame: self.frame.then(transform),
        }
    }

    pub fn center(&self) -> Vec3 {
        shift_of(&self.frame)
    }

    /// The box round an ellipsoid.
    pub fn out_cuboid(&self) -> Self {
        Self::unit_cuboid().transformed(&Transform::scale(2.0, 2.0, 2.0).then(&self.frame))
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        self.faces.iter().map(Flat::weight).sum()
    }
}
