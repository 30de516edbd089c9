//! Nets of polyhedra, for paper models. Each lies in the x-z plane.
//!
//! A net is its first face and a list of hinges. All else follows from the shape of the faces.

use super::flat::{Flat, Form};
use super::plane::Line;
use super::{Vec3, Y, on_unit_circle, sin_cos, unit};

/// Adds a face to one that is in place: the number of the new face, how many sides it has, which
/// of its edges is the hinge, the number of the old face, and which of that one's edges it is.
/// Edge k runs from corner k to the next.
type Hinge = (usize, usize, usize, usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Net {
    Dodecahedron,
    Icosahedron,
    GreatRhombicosidodecahedron,
    RhombicTriacontahedron,
}

impl Net {
    /// The first face has circumradius 1, or side 1 if it is a rhombus.
    pub fn faces(self) -> Vec<Flat> {
        let (sides, degrees, hinges) = match self {
            Self::Dodecahedron => (5, 270.0, DODECAHEDRON),
            Self::Icosahedron => (3, 270.0, ICOSAHEDRON),
            Self::GreatRhombicosidodecahedron => (10, 108.0, GREAT_RHOMBICOSIDODECAHEDRON),
            Self::RhombicTriacontahedron => return rhombic_faces(),
        };
        let corner =
            |index: u8| on_unit_circle(degrees + 360.0 * f64::from(index) / f64::from(sides));
        regular_faces((0..sides).map(corner).collect(), hinges, |_, _| -Y)
    }

    /// How many faces `with_half` keeps.
    pub fn half(self) -> usize {
        match self {
            Self::Dodecahedron => 6,
            Self::Icosahedron => 10,
            Self::GreatRhombicosidodecahedron => 36,
            Self::RhombicTriacontahedron => 15,
        }
    }
}

/// The face of the rhombic triacontahedron, of side 1.
pub fn rhombus() -> Flat {
    // Half the sharp angle is 31°43′03″, but models that people have made use this value.
    let (sin, cos) = sin_cos(31.0 + 44.0 / 60.0);
    let corners = [(0.0, 0.0), (cos, sin), (2.0 * cos, 0.0), (cos, -sin)];
    Flat::polygon(Form::Polygon, corners.map(|(x, z)| Vec3::new(x, 0.0, z)).into())
}

/// The faces of the great rhombicosidodecahedron: its net, folded round the origin.
pub fn great_rhombicosidodecahedron() -> Vec<Flat> {
    // The language has it standing askew. These two directions say how.
    let first_normal = unit(Vec3::new(-1.11841, -1.6896, 0.64575));
    let first_corner = Vec3::new(-1.1187, -2.0465, -0.2884);

    let edge = 2.0 * sin_cos(18.0).0;
    let radius = edge / 2.0 * (31.0 + 12.0 * 5f64.sqrt()).sqrt();
    let center = first_normal * (radius * radius - 1.0).sqrt();
    let spoke = unit(first_corner - first_corner.project_onto_vector(first_normal));
    let corner = |index: u8| center + turned(spoke, first_normal, 36.0 * f64::from(index));
    // The origin, the middle of an edge and the centre of its face make a right triangle.
    let normal = |hinge: Line, sides: usize| {
        let middle = hinge.at(0.5);
        let apothem = edge / 2.0 / (180.0 / sides as f64).to_radians().tan();
        let height = (middle.square_length() - apothem * apothem).sqrt();
        unit(unit(middle) * height + unit(middle.cross(hinge.direction())) * apothem)
    };
    regular_faces((0..10).map(corner).collect(), GREAT_RHOMBICOSIDODECAHEDRON, normal)
}

/// Adds regular polygons to `first`. `normal` gives the tilt of each from its hinge and its number
/// of sides.
fn regular_faces(
    first: Vec<Vec3>,
    hinges: &[Hinge],
    normal: impl Fn(Line, usize) -> Vec3,
) -> Vec<Flat> {
    let mut faces = vec![first; hinges.len() + 1];
    for &(face, sides, own_edge, parent, parent_edge) in hinges {
        // Faces all go round the same way, so they run along a shared edge in opposite directions.
        let Line { from: to, to: from } = edge_of(&faces[parent], parent_edge);
        let axis = normal(Line { from, to }, sides);
        let mut corners = vec![from];
        for index in 1..sides {
            let side = turned(to - from, axis, 360.0 * (index - 1) as f64 / sides as f64);
            corners.push(corners[index - 1] + side);
        }
        corners.rotate_right(own_edge);
        faces[face] = corners;
    }
    faces.into_iter().map(|corners| Flat::polygon(Form::RegularPolygon, corners)).collect()
}

/// Each rhombus is the mirror image of its neighbour in their hinge.
fn rhombic_faces() -> Vec<Flat> {
    let mut faces = vec![rhombus(); RHOMBIC_TRIACONTAHEDRON.len() + 1];
    for &(face, _, _, parent, parent_edge) in RHOMBIC_TRIACONTAHEDRON {
        let corners = &faces[parent].path.points;
        let hinge = edge_of(corners, parent_edge);
        let mirrored = corners.iter().map(|&corner| hinge.foot(corner) * 2.0 - corner);
        faces[face] = Flat::polygon(Form::Polygon, mirrored.collect());
    }
    faces
}

fn edge_of(corners: &[Vec3], index: usize) -> Line {
    Line { from: corners[index], to: corners[(index + 1) % corners.len()] }
}

/// `vector` is at right angles to `axis`, which has length 1.
fn turned(vector: Vec3, axis: Vec3, degrees: f64) -> Vec3 {
    let (sin, cos) = sin_cos(degrees);
    vector * cos + axis.cross(vector) * sin
}

#[rustfmt::skip]
const DODECAHEDRON: &[Hinge] = &[
    (1, 5, 2, 0, 0), (2, 5, 1, 0, 4), (3, 5, 0, 0, 3), (4, 5, 4, 0, 2), (5, 5, 3, 0, 1),
    (11, 5, 0, 5, 0), (6, 5, 1, 11, 3), (7, 5, 2, 6, 0), (8, 5, 1, 6, 4), (9, 5, 0, 6, 3),
    (10, 5, 4, 6, 2),
];

#[rustfmt::skip]
const ICOSAHEDRON: &[Hinge] = &[
    (1, 3, 1, 0, 1), (2, 3, 2, 1, 2), (3, 3, 1, 2, 1), (5, 3, 0, 2, 0), (4, 3, 1, 5, 1),
    (6, 3, 2, 5, 2), (7, 3, 1, 6, 1), (9, 3, 0, 6, 0), (8, 3, 1, 9, 1), (10, 3, 2, 9, 2),
    (11, 3, 1, 10, 1), (13, 3, 0, 10, 0), (12, 3, 1, 13, 1), (14, 3, 2, 13, 2), (15, 3, 1, 14, 1),
    (17, 3, 0, 14, 0), (16, 3, 1, 17, 1), (18, 3, 2, 17, 2), (19, 3, 1, 18, 1),
];

#[rustfmt::skip]
const GREAT_RHOMBICOSIDODECAHEDRON: &[Hinge] = &[
    (1, 6, 2, 0, 9), (2, 4, 1, 1, 5), (3, 6, 2, 2, 3), (4, 4, 1, 3, 4), (5, 4, 0, 1, 3),
    (6, 6, 0, 5, 2), (7, 10, 4, 6, 5), (8, 4, 3, 6, 2), (9, 6, 5, 8, 1), (10, 4, 2, 9, 1),
    (11, 4, 0, 6, 4), (13, 6, 1, 11, 2), (12, 10, 9, 13, 2), (14, 4, 1, 13, 5), (15, 6, 2, 14, 3),
    (16, 4, 1, 15, 4), (17, 10, 4, 15, 5), (18, 4, 0, 13, 3), (20, 6, 0, 18, 2), (19, 10, 4, 20, 5),
    (21, 4, 3, 20, 2), (22, 6, 5, 21, 1), (23, 4, 2, 22, 1), (25, 4, 0, 20, 4), (26, 6, 1, 25, 2),
    (24, 10, 9, 26, 2), (27, 4, 1, 26, 5), (28, 6, 2, 27, 3), (29, 4, 1, 28, 4), (30, 4, 0, 26, 3),
    (32, 6, 0, 30, 2), (31, 10, 4, 32, 5), (33, 4, 3, 32, 2), (34, 6, 5, 33, 1), (35, 4, 2, 34, 1),
    (36, 4, 0, 32, 4), (38, 6, 1, 36, 2), (37, 10, 9, 38, 2), (39, 4, 1, 38, 5), (40, 6, 2, 39, 3),
    (41, 4, 1, 40, 4), (42, 4, 0, 38, 3), (44, 6, 0, 42, 2), (43, 10, 4, 44, 5), (45, 4, 3, 44, 2),
    (46, 6, 5, 45, 1), (47, 4, 2, 46, 1), (48, 4, 0, 44, 4), (49, 10, 9, 46, 2), (51, 6, 1, 48, 2),
    (50, 10, 9, 51, 2), (52, 4, 1, 51, 5), (53, 6, 2, 52, 3), (54, 4, 1, 53, 4), (55, 4, 0, 51, 3),
    (57, 6, 0, 55, 2), (56, 10, 4, 57, 5), (58, 4, 3, 57, 2), (59, 6, 5, 58, 1), (60, 4, 2, 59, 1),
    (61, 4, 0, 57, 4),
];

#[rustfmt::skip]
const RHOMBIC_TRIACONTAHEDRON: &[Hinge] = &[
    (1, 4, 0, 0, 0), (2, 4, 3, 0, 3), (3, 4, 2, 0, 2), (4, 4, 0, 3, 0), (5, 4, 3, 4, 3),
    (8, 4, 1, 4, 1), (6, 4, 3, 8, 3), (7, 4, 0, 6, 0), (9, 4, 2, 6, 2), (10, 4, 0, 9, 0),
    (11, 4, 3, 10, 3), (14, 4, 1, 10, 1), (12, 4, 3, 14, 3), (13, 4, 0, 12, 0), (15, 4, 2, 12, 2),
    (16, 4, 0, 15, 0), (17, 4, 3, 16, 3), (20, 4, 1, 16, 1), (18, 4, 3, 20, 3), (19, 4, 0, 18, 0),
    (21, 4, 2, 18, 2), (22, 4, 0, 21, 0), (23, 4, 3, 22, 3), (26, 4, 1, 22, 1), (24, 4, 3, 26, 3),
    (25, 4, 0, 24, 0), (27, 4, 2, 24, 2), (28, 4, 0, 27, 0), (29, 4, 3, 28, 3),
];
