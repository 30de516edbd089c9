//! Theorems that must hold for shapes of any size and in any position.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::intersect::{flats, solids};
use crate::lang::ldf::space::lattice::Lattice;
use crate::lang::ldf::space::net::Net;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::quadric;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::{apply, rotation, scaling};
use crate::lang::ldf::space::{Transform, Vec3, X, Y, Z, is_valid, sin_cos, tabs, unit};

fn point(reach: f64) -> impl Strategy<Value = Vec3> {
    [-reach..reach, -reach..reach, -reach..reach].prop_map(Vec3::from)
}

fn rigid_motion() -> impl Strategy<Value = Transform> {
    (point(180.0), point(5.0))
        .prop_map(|(turn, shift)| rotation(turn.x, turn.y, turn.z).then_translate(shift))
}

/// Stretches each axis, and then moves.
fn frame() -> impl Strategy<Value = Transform> {
    (point(1.0), rigid_motion())
        .prop_map(|(size, motion)| scaling(size.map(f64::exp)).then(&motion))
}

fn local(frame: &Transform, point: Vec3) -> Vec3 {
    apply(&frame.inverse().unwrap(), point)
}

fn is_on_unit_circle(point: Vec3) -> bool {
    point.y.abs() < 1e-6 && (point.length() - 1.0).abs() < 1e-6
}

fn on_unit_circle(degrees: f64) -> Vec3 {
    let (sin, cos) = sin_cos(degrees);
    Vec3::new(cos, 0.0, sin)
}

type Distance = fn(Vec3) -> f64;

/// Each solid at unit size, and the distance of a point from its curved surface.
fn quadrics() -> [(Solid, Distance); 6] {
    let base = Flat::round(Form::Circle, 8);
    [
        (quadric::sphere(4, 4, true, 8), |p| p.length() - 1.0),
        (quadric::ellipsoid([4; 3], 8), |p| p.length() - 1.0),
        (quadric::cone(&base, true, 2), |p| p.x.hypot(p.z) - (p.y - 1.0).abs()),
        (quadric::cylinder(&base, 2), |p| p.x.hypot(p.z) - 1.0),
        (quadric::paraboloid(3, 8), |p| p.x * p.x + p.z * p.z - p.y),
        (quadric::saddle(3), |p| p.x * p.x - p.z * p.z - p.y),
    ]
}

/// The angle between two faces of so many sides.
type Dihedral = fn(usize, usize) -> f64;

/// Folds `faces` along each edge that two of them share.
fn folded(faces: &[Flat], dihedral: Dihedral) -> Vec<Vec<Vec3>> {
    let up = faces[0].plane().unwrap().normal;
    let mut folds: Vec<Option<Transform>> = vec![None; faces.len()];
    folds[0] = Some(Transform::identity());
    let mut waiting = vec![0];
    while let Some(parent) = waiting.pop() {
        for (from, to) in faces[parent].path.edges() {
            let has = |face: &Flat, corner: Vec3| {
                face.path.points.iter().any(|&own| (own - corner).length() < 1e-6)
            };
            let is_next = |&index: &usize| {
                folds[index].is_none() && has(&faces[index], from) && has(&faces[index], to)
            };
            let Some(child) = (0..faces.len()).find(is_next) else { continue };
            let bend =
                180.0 - dihedral(faces[parent].path.points.len(), faces[child].path.points.len());
            let axis = unit(to - from);
            let lifts = axis.cross(faces[child].center() - from).dot(up).signum();
            let turn = Transform::rotation(
                axis.x,
                axis.y,
                axis.z,
                lyon_geom::Angle::degrees(bend * lifts),
            );
            folds[child] =
                Some(turn.pre_translate(-from).then_translate(from).then(&folds[parent].unwrap()));
            waiting.push(child);
        }
    }
    faces
        .iter()
        .zip(folds)
        .map(|(face, fold)| face.path.transformed(&fold.unwrap()).points.to_vec())
        .collect()
}

/// How many different points there are.
fn count_distinct(points: impl Iterator<Item = Vec3>, tolerance: f64) -> usize {
    let mut distinct: Vec<Vec3> = Vec::new();
    for point in points {
        if distinct.iter().all(|&known| (known - point).length() > tolerance) {
            distinct.push(point);
        }
    }
    distinct.len()
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_net_folds_to_its_solid(motion in rigid_motion(), size in 0.5..5.0, which in 0..4usize) {
        // The angles between faces, and the numbers of corners, edges and faces.
        let (net, dihedral, counts): (Net, Dihedral, _) = match which {
            0 => (Net::Dodecahedron, |_, _| 116.565, [20, 30, 12]),
            1 => (Net::Icosahedron, |_, _| 138.190, [12, 30, 20]),
            2 => (Net::RhombicTriacontahedron, |_, _| 144.0, [32, 60, 30]),
            _ => (
                Net::GreatRhombicosidodecahedron,
                |one, other| match one + other { 10 => 159.095, 14 => 148.283, _ => 142.623 },
                [120, 180, 62],
            ),
        };
        let place = scaling(Vec3::splat(size)).then(&motion);
        let faces: Vec<Flat> = net.faces().iter().map(|face| face.transformed(&place)).collect();
        let solid: Vec<Flat> = folded(&faces, dihedral).into_iter().map(|face| Flat::polygon(Form::Polygon, face)).collect();
        let corners = solid.iter().flat_map(|face| face.path.points.to_vec());
        let edges = solid.iter().flat_map(|face| face.path.edges()).map(|(from, to)| from.lerp(to, 0.5));
        let tolerance = 0.02 * size;
        let found = [count_distinct(corners, tolerance), count_distinct(edges, tolerance), count_distinct(solid.iter().map(Flat::center), tolerance)];
        prop_assert_eq!(found, counts);
    }

    #[test]
    fn a_line_through_a_point_of_a_solid_meets_it_there(frame in frame(), pick in any::<prop::sample::Index>(), toward in point(3.0)) {
        for (solid, distance) in quadrics() {
            let drawn: Vec<Vec3> = solid.paths().flat_map(|path| path.points.to_vec()).collect();
            let on_surface = *pick.get(&drawn);
            prop_assert!(distance(on_surface).abs() < 1e-9);
            let through = apply(&frame, on_surface);
            let line = Line { from: through + toward, to: through + toward * 2.0 };
            let hits = solids::line_and_solid(line, &solid.transformed(&frame));
            prop_assert!(hits.iter().any(|hit| (hit.point - through).length() < 1e-4), "{:?}", solid.body);
            for hit in hits.iter().filter(|hit| is_valid(hit.point)) {
                let own = local(&frame, hit.point);
                let is_on_cap = solid.quadric().unwrap().has_caps() && (own.y - own.y.round()).abs() < 1e-6 && distance(own) < 0.0;
                prop_assert!(distance(own).abs() < 1e-6 || is_on_cap);
                prop_assert!((line.foot(hit.point) - hit.point).length() < 1e-6);
            }
        }
    }

    #[test]
    fn a_section_lies_on_both_the_solid_and_the_plane(frame in frame(), near in point(0.25), normal in point(1.0)) {
        let plane = Plane { point: apply(&frame, near + Y * 0.4), normal: unit(normal) };
        for (solid, distance) in quadrics() {
            let cut = solids::conic_section(&plane, solid.quadric().unwrap(), &solid.transformed(&frame)).unwrap();
            prop_assert!(!cut.path.points.is_empty());
            for &point in cut.path.points.iter() {
                let own = local(&frame, point);
                prop_assert!(plane.height(point).abs() < 1e-6);
                prop_assert!(distance(own).abs() < 1e-6 * (1.0 + own.square_length()), "{:?}", solid.body);
            }
        }
    }

    #[test]
    fn ellipses_in_one_plane_meet_at_points_of_both(frame in frame(), size in point(1.0), angles in point(180.0)) {
        // The second is put through a chosen point of the first, so they must meet there.
        let shape = scaling(size.map(f64::exp)).then(&rotation(0.0, angles.x, 0.0));
        let chosen = on_unit_circle(angles.y);
        let other = shape.then_translate(chosen - apply(&shape, on_unit_circle(angles.z))).then(&frame);
        let [first, second] = [frame, other].map(|frame| Flat::round(Form::Ellipse, 32).transformed(&frame));
        let hits: Vec<Vec3> = flats::curves(&first, &second).unwrap().iter().filter(|hit| hit.within).map(|hit| hit.point).collect();
        prop_assert!(hits.len() == 2 || hits.len() == 4);
        prop_assert!(hits.iter().any(|&hit| (local(&frame, hit) - chosen).length() < 1e-6));
        prop_assert!(hits.iter().all(|&hit| is_on_unit_circle(local(&frame, hit)) && is_on_unit_circle(local(&other, hit))));
    }

    #[test]
    fn ellipses_in_two_planes_each_meet_the_plane_of_the_other(first in frame(), second in frame()) {
        let second = second.then_translate(apply(&first, X / 2.0) - apply(&second, Z / 2.0));
        let [one, other] = [first, second].map(|frame| Flat::round(Form::Ellipse, 32).transformed(&frame));
        let hits = flats::curves(&one, &other).unwrap();
        prop_assert_eq!(hits.len(), 4);
        for (hit, (own, crossed)) in hits.iter().zip([(first, second), (first, second), (second, first), (second, first)]) {
            prop_assert!(hit.within && is_on_unit_circle(local(&own, hit.point)) && local(&crossed, hit.point).y.abs() < 1e-6);
        }
    }

    #[test]
    fn a_lattice_stays_on_its_conic(frame in frame(), jitter in prop::array::uniform6(0.0..50.0), time in 0.01..4.99f64) {
        let points = (0..6).map(|index| apply(&frame, on_unit_circle(60.0 * index as f64 + jitter[index])));
        let lattice = Lattice::through(points.collect()).unwrap();
        prop_assert!(is_on_unit_circle(local(&frame, lattice.point_at(time, true))));
        prop_assert!(lattice.conic().unwrap().path.points.iter().all(|&point| is_on_unit_circle(local(&frame, point))));
        let [x, y, z] = lattice.pascal(time.fract()).crossings;
        prop_assert!(unit(y - x).cross(unit(z - x)).length() < 1e-6);
    }
}

#[test]
fn every_tab_stands_on_an_edge_of_its_net_and_holds_its_stitch_line() {
    let cases = [
        (Net::Dodecahedron, scaling(Vec3::new(-1.0, 1.0, 1.0)), tabs::of_dodecahedron(Some(4)), 38),
        (
            Net::RhombicTriacontahedron,
            Transform::identity(),
            tabs::of_rhombic_triacontahedron(Some(4)),
            62,
        ),
    ];
    for (net, turn, paths, count) in cases {
        let faces: Vec<Flat> = net.faces().iter().map(|face| face.transformed(&turn)).collect();
        let (outlines, stitch_lines) = paths.split_at(count);
        assert_eq!(stitch_lines.len(), count);
        for (outline, stitches) in outlines.iter().zip(stitch_lines) {
            let is_on = |path: &Path, point: Vec3| {
                path.edges().any(|(from, to)| Line { from, to }.segment_holds(point))
            };
            assert!(faces.iter().any(|face| is_on(&face.path, outline.points[0])));
            assert!(
                stitches.points.len() == 5
                    && is_on(outline, stitches.points[0])
                    && is_on(outline, stitches.points[4])
            );
        }
    }
}
