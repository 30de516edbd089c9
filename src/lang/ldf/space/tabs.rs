//! The tabs that hold a paper model together, and the lines along which they are stitched.

use super::flat::Flat;
use super::net::Net;
use super::path::Path;
use super::plane::Line;
use super::transform::rotation;
use super::{Vec3, sin_cos, unit};

/// A face of the net, the corners from and to which the tab runs, and which side it lies on.
type Place = (usize, usize, usize, f64);

const IN: f64 = -1.0;
const OUT: f64 = 1.0;

/// How far from each corner a tab starts. Like its other lengths, this is a share of the edge.
const INSET: f64 = 0.125;

/// The closed outlines of the tabs, and then, if `stitches` is given, a line of so many pieces
/// on each.
///
/// They fit the dodecahedron's net once that is turned over, so that x changes its sign.
pub fn of_dodecahedron(stitches: Option<usize>) -> Vec<Path> {
    let turn = rotation(180.0, 180.0, 0.0);
    let faces: Vec<Flat> =
        Net::Dodecahedron.faces().iter().map(|face| face.transformed(&turn)).collect();
    let mut places = DODECAHEDRON.to_vec();
    if stitches.is_none() {
        places.insert(2, (0, 1, 0, IN));
        places.insert(places.len() - 1, (6, 2, 1, OUT));
    }
    let outline = |&place: &Place| {
        let [start, top_start, top_end, end] = trapezium(&faces, place, 0.208, 60.0);
        let corners = Path::straight(vec![start, end, top_end, top_start]).closed();
        corners.edges().flat_map(|(from, to)| [from, from.lerp(to, 0.5)]).collect()
    };
    let stitch_line = |tab: &[Vec3]| Line { from: tab[3], to: tab[7] };
    with_stitch_lines(places.iter().map(outline).collect(), stitches, stitch_line)
}

/// The same for the rhombic triacontahedron, whose tabs fit its net as it lies.
pub fn of_rhombic_triacontahedron(stitches: Option<usize>) -> Vec<Path> {
    let faces = Net::RhombicTriacontahedron.faces();
    let outline = |&place: &Place| trapezium(&faces, place, 0.125, 70.0).into();
    let stitch_line =
        |tab: &[Vec3]| Line { from: tab[0].lerp(tab[1], 0.5), to: tab[2].lerp(tab[3], 0.5) };
    with_stitch_lines(RHOMBIC_TRIACONTAHEDRON.iter().map(outline).collect(), stitches, stitch_line)
}

/// Up from the edge by a slanting side of this `length` and angle, along, and down again.
fn trapezium(faces: &[Flat], place: Place, length: f64, degrees: f64) -> [Vec3; 4] {
    let (face, from, to, side) = place;
    let face = &faces[face];
    let edge = Line { from: face.path.points[from], to: face.path.points[to] };
    let outwards = unit(edge.foot(face.center()) - face.center());
    let (sin, cos) = sin_cos(degrees);
    let rise = outwards * (side * length * sin * edge.direction().length());
    let top_inset = INSET + length * cos;
    [
        edge.at(INSET),
        edge.at(top_inset) + rise,
        edge.at(1.0 - top_inset) + rise,
        edge.at(1.0 - INSET),
    ]
}

fn with_stitch_lines(
    tabs: Vec<Vec<Vec3>>,
    stitches: Option<usize>,
    line_of: impl Fn(&[Vec3]) -> Line,
) -> Vec<Path> {
    let mut paths: Vec<Path> =
        tabs.iter().map(|tab| Path::straight(tab.clone()).closed()).collect();
    if let Some(stitches) = stitches {
        for line in tabs.iter().map(|tab| line_of(tab)) {
            let points = (0..=stitches).map(|index| line.at(index as f64 / stitches as f64));
            paths.push(Path::straight(points.collect()));
        }
    }
    paths
}

#[rustfmt::skip]
const DODECAHEDRON: &[Place] = &[
    (1, 0, 1, OUT), (1, 1, 2, OUT), (1, 3, 4, OUT), (1, 4, 0, OUT), (2, 0, 1, IN),
    (2, 2, 3, OUT), (2, 3, 4, OUT), (2, 4, 0, OUT), (3, 1, 2, OUT), (3, 2, 3, OUT),
    (3, 3, 4, OUT), (3, 4, 0, IN), (4, 0, 1, OUT), (4, 1, 2, OUT), (4, 2, 3, OUT),
    (4, 3, 4, IN), (5, 1, 2, OUT), (5, 2, 3, IN), (5, 4, 0, IN), (7, 0, 1, IN),
    (7, 1, 2, OUT), (7, 3, 4, OUT), (7, 4, 0, IN), (8, 0, 1, IN), (8, 2, 3, OUT),
    (8, 3, 4, IN), (8, 4, 0, IN), (9, 1, 2, OUT), (9, 2, 3, IN), (9, 3, 4, IN),
    (9, 4, 0, IN), (10, 0, 1, OUT), (10, 1, 2, IN), (10, 2, 3, IN), (10, 3, 4, IN),
    (11, 1, 2, IN), (11, 2, 3, IN), (11, 4, 0, IN),
];

#[rustfmt::skip]
const RHOMBIC_TRIACONTAHEDRON: &[Place] = &[
    (0, 1, 2, OUT), (1, 1, 2, OUT), (1, 3, 2, OUT), (1, 3, 0, OUT), (2, 1, 0, OUT),
    (2, 1, 2, OUT), (2, 3, 2, OUT), (3, 1, 2, OUT), (3, 3, 0, IN), (4, 3, 2, OUT),
    (5, 1, 0, OUT), (5, 1, 2, OUT), (5, 3, 2, OUT), (6, 1, 2, OUT), (7, 1, 2, OUT),
    (7, 3, 2, OUT), (7, 3, 0, IN), (8, 1, 0, IN), (8, 3, 2, OUT), (9, 1, 2, OUT),
    (9, 3, 0, IN), (10, 3, 2, OUT), (11, 1, 0, IN), (11, 1, 2, IN), (11, 3, 2, OUT),
    (12, 1, 2, OUT), (13, 1, 2, OUT), (13, 3, 2, OUT), (13, 3, 0, IN), (14, 1, 0, IN),
    (14, 3, 2, OUT), (15, 1, 2, OUT), (15, 3, 0, IN), (16, 3, 2, OUT), (17, 1, 0, IN),
    (17, 1, 2, IN), (17, 3, 2, OUT), (18, 1, 2, OUT), (19, 1, 2, OUT), (19, 3, 2, OUT),
    (19, 3, 0, IN), (20, 1, 0, IN), (20, 3, 2, OUT), (21, 1, 2, OUT), (21, 3, 0, IN),
    (22, 3, 2, OUT), (23, 1, 0, IN), (23, 1, 2, IN), (23, 3, 2, OUT), (24, 1, 2, IN),
    (25, 1, 2, IN), (25, 3, 2, OUT), (25, 3, 0, IN), (26, 1, 0, IN), (26, 3, 2, OUT),
    (27, 1, 2, IN), (27, 3, 0, IN), (28, 3, 2, IN), (28, 1, 2, IN), (29, 1, 0, IN),
    (29, 1, 2, IN), (29, 3, 2, IN),
];
