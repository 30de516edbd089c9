//! The polyhedra, centred on the origin. Their largest faces have circumradius 1.
//!
//! The order of the faces, and of the corners in each, is the language's: programs index them.

use super::flat::{Flat, Form};
use super::solid::{Body, Solid};
use super::{Vec3, net, sin_cos};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polyhedron {
    Tetrahedron,
    Octahedron,
    Dodecahedron,
    Icosahedron,
    TruncatedOctahedron,
    GreatRhombicosidodecahedron,
}

/// A horizontal circle on which corners lie.
#[derive(Clone, Copy)]
struct Ring {
    radius: f64,
    height: f64,
}

impl Ring {
    /// The point at so many degrees from −z towards +x.
    fn at(self, degrees: u16) -> Vec3 {
        let (sin, cos) = sin_cos(degrees.into());
        Vec3::new(self.radius * sin, self.height, -self.radius * cos)
    }
}

impl Polyhedron {
    pub fn solid(self) -> Solid {
        let corners = self.corners();
        let face = |letters: &str| {
            let corners = letters.bytes().map(|letter| corners[usize::from(letter - b'a')]);
            Flat::polygon(Form::RegularPolygon, corners.collect())
        };
        let faces = match self.faces() {
            Some(faces) => faces.split(' ').map(face).collect(),
            None => net::great_rhombicosidodecahedron(),
        };
        Solid::new(Body::Polyhedron(self), faces)
    }

    /// Each letter is a corner, `a` being the first. `None` for one that is folded from its net.
    fn faces(self) -> Option<&'static str> {
        Some(match self {
            Self::Tetrahedron => "abc bad cda dcb",
            Self::Octahedron => "abc dbc abe edb efd cfd efa acf",
            Self::Dodecahedron => {
                "abcde fgbah haeij edkli cmnkd gomcb pqrst moqpn nptlk tsjil rfhjs ogfrq"
            }
            Self::Icosahedron => {
                "abc dce fgb hfa had baf cda ibg icb iec jkl eld gfk igj ije kjg lej hkf hlk hdl"
            }
            Self::TruncatedOctahedron => {
                "abcdef gfehij cklmnd opqbar rafg qkcb ednh stuvwx mxwihn uorgjv kqptsl lsxm pout wvji"
            }
            Self::GreatRhombicosidodecahedron => return None,
        })
    }

    #[rustfmt::skip]
    fn corners(self) -> Vec<Vec3> {
        let ring = |radius, height| Ring { radius, height };
        let golden = (1.0 + 5f64.sqrt()) / 2.0;
        let [base, top] = [-0.5, 0.5].map(|side| ring(1.0, side * (golden + 1.0)));
        let [low, high] = [-0.5, 0.5].map(|side| ring(golden, side * (golden - 1.0)));
        match self {
            Self::Tetrahedron => {
                let (base, apex) = (ring(1.0, -0.125f64.sqrt()), ring(0.0, 1.125f64.sqrt()));
                vec![base.at(0), base.at(120), base.at(240), apex.at(0)]
            }
            Self::Octahedron => {
                let size = 1.5f64.sqrt();
                let (base, waist, top) = (ring(0.0, -size), ring(size, 0.0), ring(0.0, size));
                vec![waist.at(135), base.at(0), waist.at(225), waist.at(315), waist.at(45), top.at(0)]
            }
            Self::Dodecahedron => vec![
                base.at(0), base.at(72), base.at(144), base.at(216), base.at(288),
                high.at(36), low.at(72), low.at(0), low.at(288), high.at(324),
                low.at(216), high.at(252), low.at(144), high.at(180), high.at(108),
                top.at(180), top.at(108), top.at(36), top.at(324), top.at(252),
            ],
            Self::Icosahedron => vec![
                base.at(180), base.at(300), base.at(60), low.at(120), high.at(60), low.at(240),
                high.at(300), high.at(180), low.at(0), top.at(0), top.at(240), top.at(120),
            ],
            Self::TruncatedOctahedron => {
                let cell = Vec3::new(0.5, 6f64.sqrt() / 6.0, 3f64.sqrt() / 6.0);
                let lattice: [[i8; 3]; 24] = [
                    [-1, -3, 3], [-2, -3, 0], [-1, -3, -3], [1, -3, -3], [2, -3, 0], [1, -3, 3],
                    [1, -1, 5], [3, -1, -1], [3, 1, 1], [2, 1, 4], [-2, -1, -4], [-1, 1, -5],
                    [1, 1, -5], [2, -1, -4], [-2, 1, 4], [-3, 1, 1], [-3, -1, -1], [-1, -1, 5],
                    [-1, 3, -3], [-2, 3, 0], [-1, 3, 3], [1, 3, 3], [2, 3, 0], [1, 3, -3],
                ];
                lattice.map(|steps| Vec3::from(steps.map(f64::from)).component_mul(cell)).into()
            }
            Self::GreatRhombicosidodecahedron => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Polyhedron::*;

    #[test]
    fn faces_are_flat_edges_are_equal_and_corners_lie_on_a_sphere() {
        let (triangle, pentagon) = (3f64.sqrt(), 2.0 * 36f64.to_radians().sin());
        let cases = [
            (Tetrahedron, 4, triangle),
            (Octahedron, 8, triangle),
            (Dodecahedron, 12, pentagon),
            (Icosahedron, 20, triangle),
            (TruncatedOctahedron, 14, 1.0),
            (GreatRhombicosidodecahedron, 62, (5f64.sqrt() - 1.0) / 2.0),
        ];
        for (polyhedron, faces, edge) in cases {
            let solid = polyhedron.solid();
            let radius = solid.faces[0].path.points[0].length();
            assert_eq!(solid.faces.len(), faces);
            for face in &solid.faces {
                for (from, to) in face.path.edges() {
                    assert!(((to - from).length() - edge).abs() < 1e-10, "{polyhedron:?}");
                    assert!((from.length() - radius).abs() < 1e-10, "{polyhedron:?}");
                    assert!(face.plane().unwrap().height(from).abs() < 1e-10, "{polyhedron:?}");
                }
            }
        }
    }
}
