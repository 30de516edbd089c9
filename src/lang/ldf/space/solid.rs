//! Solids: the paths that are drawn for each, and the exact shape that they stand for.

use std::rc::Rc;

use super::flat::{Flat, Form};
use super::path::Path;
use super::polyhedra::Polyhedron;
use super::quadric::Quadric;
use super::transform::apply;
use super::{ORIGIN, Transform, Vec3, Y};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Cuboid,
    Polyhedron(Polyhedron),
    Quadric(Quadric),
}

#[derive(Clone, Debug)]
pub struct Solid {
    pub body: Body,
    /// Open paths on its surface, such as the rulings of a cone. They are drawn first.
    pub lines: Vec<Rc<Path>>,
    /// Its faces, or the rings round a quadric, in the order of drawing.
    pub faces: Vec<Flat>,
    /// Takes the unit shape of its `body` to where it is.
    pub frame: Transform,
}

impl Solid {
    pub fn new(body: Body, faces: Vec<Flat>) -> Self {
        Self { body, lines: Vec::new(), faces, frame: Transform::identity() }
    }

    pub fn unit_cuboid() -> Self {
        // Bits 4, 2 and 1 put a corner on the positive side in x, y and z.
        const FACES: [[u8; 4]; 6] =
            [[0, 4, 6, 2], [3, 7, 5, 1], [0, 2, 3, 1], [4, 5, 7, 6], [6, 7, 3, 2], [1, 5, 4, 0]];
        let corner =
            |bits: u8| Vec3::from([4, 2, 1].map(|bit| if bits & bit == 0 { -0.5 } else { 0.5 }));
        let face = |corners: [u8; 4]| Flat::polygon(Form::Rectangle, corners.map(corner).into());
        Self::new(Body::Cuboid, FACES.map(face).into())
    }

    pub fn quadric(&self) -> Option<Quadric> {
        match self.body {
            Body::Quadric(quadric) => Some(quadric),
            Body::Cuboid | Body::Polyhedron(_) => None,
        }
    }

    /// In the order of drawing.
    pub fn paths(&self) -> impl Iterator<Item = &Rc<Path>> {
        self.lines.iter().chain(self.faces.iter().map(|face| &face.path))
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        Self {
            body: self.body,
            lines: self.lines.iter().map(|line| Rc::new(line.transformed(transform))).collect(),
            faces: self.faces.iter().map(|face| face.transformed(transform)).collect(),
            frame: self.frame.then(transform),
        }
    }

    pub fn center(&self) -> Vec3 {
        apply(&self.frame, self.quadric().map_or(ORIGIN, Quadric::center))
    }

    /// The point at this height on the y axis of the unit shape.
    pub fn on_axis(&self, height: f64) -> Vec3 {
        apply(&self.frame, Y * height)
    }

    /// Where `point` is with respect to the unit shape. `None` if the solid has been flattened.
    pub fn local(&self, point: Vec3) -> Option<Vec3> {
        Some(apply(&self.frame.inverse()?, point))
    }

    /// The box round a sphere or an ellipsoid.
    pub fn out_cuboid(&self) -> Self {
        Self::unit_cuboid().transformed(&Transform::scale(2.0, 2.0, 2.0).then(&self.frame))
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        let lines: usize = self.lines.iter().map(|line| line.weight()).sum();
        lines + self.faces.iter().map(Flat::weight).sum::<usize>()
    }
}
