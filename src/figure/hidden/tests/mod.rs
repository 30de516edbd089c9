//! Compares seeded random scenes with a ray caster.

mod caster;

use std::f64::consts::TAU;

use lyon_geom::{Angle, LineSegment};

use self::caster::{Ray, Thing};
use super::*;
use crate::figure::{Point, Vector};

/// The page is this many centimetres each way from the origin, and this many pixels across.
const REACH: f64 = 4.0;
const PIXELS: usize = 48;
/// A pixel this near the border of a region is not inside it.
const BORDER: f64 = 0.005;
const SEEDS: u64 = 18;
const EYE_DISTANCE: f64 = 9.0;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64 * limit
    }

    fn vector(&mut self, reach: f64) -> Vec3 {
        Vec3::from([(); 3].map(|()| self.below(2.0 * reach) - reach))
    }

    fn placement(&mut self) -> Transform3 {
        let [x, y, z] = [(); 3].map(|()| 0.5 + self.below(1.2));
        let axis = self.vector(1.0).normalize();
        let turned = Transform3::scale(x, y, z);
        let turned = turned.then_rotate(axis.x, axis.y, axis.z, Angle::radians(self.below(TAU)));
        turned.then_translate(self.vector(1.5))
    }
}

/// A scene, as the module and as the ray caster know it.
struct Trial {
    perspective: bool,
    scene: Scene,
    /// With the number of its item.
    things: Vec<(usize, Thing)>,
    /// Points of each stroked item.
    lines: Vec<(usize, Vec<Vec3>)>,
}

fn place(placement: &Transform3, x: f64, y: f64, z: f64) -> Vec3 {
    placement.transform_point3d((x, y, z).into()).unwrap().to_vector()
}

impl Trial {
    fn new(seed: u64) -> Self {
        let perspective = seed.is_multiple_of(2);
        let scale = if perspective { EYE_DISTANCE } else { 1.0 };
        let camera = Transform3::translation(0.0, 0.0, EYE_DISTANCE).then_scale(scale, scale, 1.0);
        let view = View::new(&camera, perspective, [-3.0, 3.0].map(Vec3::splat).into_iter());
        let scene = Scene { view, items: Vec::new(), light: None, keeps_hidden_strokes: true };
        let mut trial = Self { perspective, scene, things: Vec::new(), lines: Vec::new() };
        let random = &mut Random(seed);
        // Some scenes are of triangles alone, some of flat shapes, and some of everything.
        let (kinds, count) = [(1.0, 30), (4.0, 14), (8.0, 10)][seed as usize % 3];
        let mut placement = random.placement();
        for _ in 0..count {
            let kind = random.below(kinds) as usize;
            // Flat shapes often share a plane.
            if kind > 3 || random.below(1.0) < 0.75 {
                placement = random.placement();
            }
            trial.add_thing(kind, &placement, random);
            placement = Transform3::translation(random.below(0.5), 0.0, 0.1).then(&placement);
        }
        for _ in 0..4 {
            let (from, to) = (random.vector(3.0), random.vector(3.0));
            let curve = Curve::straight([from, to].map(|end| view.project(end)), false);
            trial.add_line(curve, |time| from.lerp(to, time));
            trial.add_ellipse(&random.placement());
        }
        trial
    }

    fn add_thing(&mut self, kind: usize, placement: &Transform3, random: &mut Random) {
        let view = self.scene.view;
        let mut polygon = |corners: usize, turns: f64, notch: f64| {
            let corner = |index: usize| {
                let angle = TAU * turns * (index as f64 + random.below(0.4)) / corners as f64;
                let radius = if index.is_multiple_of(2) { 1.6 } else { 1.6 * notch };
                place(placement, radius * angle.cos(), 0.0, radius * angle.sin())
            };
            let corners: Vec<Vec3> = (0..corners).map(corner).collect();
            let curve = Curve::straight(corners.iter().map(|&corner| view.project(corner)), true);
            (Shape::Curve(curve), Thing::Polygon(corners))
        };
        let (shape, thing) = match kind {
            0 => polygon(3, 1.0, 1.0),
            1 => polygon(10, 1.0, 0.4),
            2 => polygon(5, 2.0, 1.0),
            3 => {
                let (center, axes) = ellipse(placement);
                (
                    Shape::Curve(Curve::ellipse(&view.to_screen, center, axes)),
                    Thing::Disc(center, axes),
                )
            }
            _ => {
                use Profile::*;
                let profile = [Sphere, Sphere, Cylinder, Cone][kind - 4];
                // A ring on its surface.
                let y = random.below(0.9);
                let radius = [(1.0 - y * y).sqrt(), 1.0, 1.0 - y][profile as usize];
                let ring =
                    Transform3::scale(radius, 1.0, radius).then_translate((0.0, y, 0.0).into());
                self.add_ellipse(&ring.then(placement));
                let body = Body::new(profile, placement, &view).unwrap();
                (Shape::Body(Box::new(body)), Thing::Solid(profile, *placement))
            }
        };
        let is_blank = kind > 3 && random.below(1.0) < 0.3;
        self.things.push((self.scene.items.len(), thing));
        let surface = if is_blank { Surface::Blank } else { Surface::Painted };
        self.scene.items.push(Item::new(shape, surface, false));
    }

    fn add_ellipse(&mut self, placement: &Transform3) {
        let (center, [u, v]) = ellipse(placement);
        // Of one that is seen edge-on, the hidden half is rightly left out.
        let sight = if self.perspective {
            center + Vec3::new(0.0, 0.0, EYE_DISTANCE)
        } else {
            Vec3::new(0.0, 0.0, 1.0)
        };
        if u.cross(v).normalize().dot(sight.normalize()).abs() < 0.05 {
            return;
        }
        let point = |time: f64| center + u * (TAU * time).cos() + v * (TAU * time).sin();
        let points: Vec<Vec3> = (0..32).map(|index| point(f64::from(index) / 32.0)).collect();
        self.add_line(Curve::conic_through(&points, true, &self.scene.view).unwrap(), point);
    }

    fn add_line(&mut self, curve: Curve, point: impl Fn(f64) -> Vec3) {
        let points = (0..60).map(|index| point((f64::from(index) + 0.5) / 60.0)).collect();
        self.lines.push((self.scene.items.len(), points));
        self.scene.items.push(Item::new(Shape::Curve(curve), Surface::None, true));
    }

    /// Its time is the depth from the eye.
    fn ray(&self, at: Point) -> Ray {
        match self.perspective {
            true => Ray {
                from: Vec3::new(0.0, 0.0, -EYE_DISTANCE),
                direction: Vec3::new(at.x / EYE_DISTANCE, at.y / EYE_DISTANCE, 1.0),
            },
            false => Ray {
                from: Vec3::new(at.x, at.y, -EYE_DISTANCE),
                direction: Vec3::new(0.0, 0.0, 1.0),
            },
        }
    }

    /// The first item on the ray and its depth. Of two at one depth it is the later.
    fn cast(&self, at: Point) -> Option<(usize, f64)> {
        let ray = self.ray(at);
        let hits = self.things.iter().filter_map(|(item, thing)| Some((*item, thing.hit(&ray)?)));
        hits.reduce(|best, next| if next.1 < best.1 + 1e-9 { next } else { best })
    }

    fn chords(&self, item: usize, part: Option<&Curve>) -> Vec<LineSegment<f64>> {
        let curve = match (part, &self.scene.items[item].shape) {
            (Some(curve), _) | (None, Shape::Curve(curve)) => curve,
            (None, Shape::Body(_)) => panic!("a body has no curve of its own"),
        };
        let points = curve.flattened(1e-3);
        points
            .windows(2)
            .map(|pair| LineSegment { from: on_page(pair[0]), to: on_page(pair[1]) })
            .collect()
    }

    /// How many pixels are inside regions, and how many of them have the wrong paint.
    fn check_fills(&self, fills: &[Fill]) -> [usize; 2] {
        let outlines: Vec<_> = fills
            .iter()
            .map(|fill| (fill.item, self.chords(fill.item, fill.part.as_deref())))
            .collect();
        let expected = |at: Point| {
            let seen = self.cast(at).map(|(item, _)| item);
            seen.filter(|&item| self.scene.items[item].surface == Surface::Painted)
        };
        let (mut inside, mut wrong) = (0, 0);
        for pixel in 0..PIXELS * PIXELS {
            let [x, y] = [pixel % PIXELS, pixel / PIXELS]
                .map(|index| ((index as f64 + 0.5) / PIXELS as f64 * 2.0 - 1.0) * REACH);
            let at = Point::new(x, y);
            let painted =
                outlines.iter().rfind(|(_, chords)| winding(chords, at) != 0).map(|fill| fill.0);
            let wanted = expected(at);
            let is_at_border = || {
                let on_spiral = |index: u8| {
                    Vector::from_angle_and_length(
                        Angle::radians(2.4 * f64::from(index)),
                        f64::from(index) * BORDER / 200.0,
                    )
                };
                (1..=200).any(|index| expected(at + on_spiral(index)) != wanted)
            };
            inside += usize::from(wanted.is_some());
            wrong += usize::from(painted != wanted && !is_at_border());
        }
        [inside, wrong]
    }

    /// How many points of lines were tried, and how many are not on the right kind of stroke.
    fn check_strokes(&self, strokes: &[Stroke]) -> [usize; 2] {
        let (mut tried, mut wrong) = (0, 0);
        for (item, points) in &self.lines {
            let own = strokes.iter().filter(|stroke| stroke.item == *item);
            let own: Vec<_> = own
                .map(|stroke| (stroke.is_hidden, self.chords(*item, stroke.part.as_deref())))
                .collect();
            for &point in points {
                let depth = point.z + EYE_DISTANCE;
                let scale = if self.perspective { EYE_DISTANCE / depth } else { 1.0 };
                let at = Point::new(point.x, point.y) * scale;
                let is_hidden = self.cast(at).is_some_and(|(_, first)| first < depth - 1e-6);
                let reaches = |(kind, chords): &(bool, Vec<LineSegment<f64>>), distance: f64| {
                    chords
                        .iter()
                        .any(|chord| chord.distance_to_point(at) < distance)
                        .then_some(*kind)
                };
                tried += 1;
                wrong +=
                    usize::from(!own.iter().any(|stroke| reaches(stroke, 0.01) == Some(is_hidden)));
            }
        }
        [tried, wrong]
    }
}

fn ellipse(placement: &Transform3) -> (Vec3, [Vec3; 2]) {
    let center = place(placement, 0.0, 0.0, 0.0);
    (center, [place(placement, 1.0, 0.0, 0.0) - center, place(placement, 0.0, 0.0, 1.0) - center])
}

fn winding(chords: &[LineSegment<f64>], at: Point) -> i32 {
    let crossing = |chord: &LineSegment<f64>| match (chord.from.y <= at.y, chord.to.y <= at.y) {
        (true, false) if chord.solve_x_for_y(at.y) > at.x => 1,
        (false, true) if chord.solve_x_for_y(at.y) > at.x => -1,
        _ => 0,
    };
    chords.iter().map(crossing).sum()
}

#[test]
fn random_scenes_agree_with_a_ray_caster() {
    for seed in 0..SEEDS {
        let trial = Trial::new(seed);
        let visible = trial.scene.resolve(&mut |_| Ok(())).unwrap();
        let [inside, wrong] = trial.check_fills(&visible.fills);
        assert!(
            inside > 50 && wrong * 500 < inside,
            "seed {seed}: {wrong} of {inside} pixels are wrong"
        );
        let [tried, wrong] = trial.check_strokes(&visible.strokes);
        assert!(wrong * 500 < tried, "seed {seed}: {wrong} of {tried} points of lines are wrong");
    }
}
