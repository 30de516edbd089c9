//! Erasing, against a plain test of each point. Corners lie on a small grid, so that touching,
//! shared edges and crossings at corners are the rule and not the exception.

use std::f64::consts::TAU;

use num_complex::Complex64 as Point;
use proptest::prelude::*;

use super::{assert_draws, raw};
use crate::support::seeded;

#[derive(Clone, Debug)]
enum Outline {
    Polygon(Vec<Point>),
    Circle(Point, f64),
}

fn grid_point() -> impl Strategy<Value = Point> {
    (-3..=3i8, -3..=3i8).prop_map(|(x, y)| Point::new(x.into(), y.into()))
}

fn outline() -> impl Strategy<Value = Outline> {
    prop_oneof![
        prop::collection::vec(grid_point(), 3..6).prop_map(Outline::Polygon),
        (grid_point(), 1..=3u8).prop_map(|(center, radius)| Outline::Circle(center, radius.into())),
    ]
}

fn edges(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners
        .iter()
        .copied()
        .zip(corners.iter().copied().cycle().skip(1))
        .filter(|(from, to)| from != to)
}

fn is_on_line(point: Point, from: Point, to: Point) -> bool {
    let along = ((point - from) / (to - from)).re.clamp(0.0, 1.0);
    (point - from - (to - from) * along).norm() < 5e-5
}

impl Outline {
    fn statement(&self, opaque: Option<&str>) -> String {
        let text = |point: &Point| format!("({},{})", point.re, point.im);
        match (self, opaque) {
            (Self::Polygon(corners), None) => edges(corners)
                .map(|(from, to)| format!("conn {} to {};", text(&from), text(&to)))
                .collect(),
            (Self::Polygon(corners), Some(side)) => {
                let corners: Vec<_> = corners.iter().map(text).collect();
                format!("put mask {{ boundary = {}; opaque {side}; }}", corners.join(","))
            }
            (Self::Circle(center, radius), _) => {
                let (name, rest) = opaque
                    .map_or(("circle", String::new()), |side| ("hole", format!("opaque {side};")));
                format!("put {name} {{ center = {}; radius = {radius}; {rest} }}", text(center))
            }
        }
    }

    /// Points along it, at places where nothing on the grid crosses.
    fn samples(&self) -> Vec<Point> {
        let steps = (0..7).map(|step| (f64::from(step) + 0.3819) / 7.0);
        match self {
            Self::Polygon(corners) => steps
                .flat_map(|step| edges(corners).map(move |(from, to)| from + (to - from) * step))
                .collect(),
            Self::Circle(center, radius) => {
                steps.map(|step| center + Point::from_polar(*radius, step * TAU)).collect()
            }
        }
    }

    fn erases(&self, point: Point, is_exterior: bool) -> bool {
        let (is_on, is_inside) = match self {
            Self::Polygon(corners) => {
                let turns: f64 = edges(corners)
                    .map(|(from, to)| ((to - point) / (from - point)).arg() / TAU)
                    .sum();
                (
                    edges(corners).any(|(from, to)| is_on_line(point, from, to)),
                    turns.round() % 2.0 != 0.0,
                )
            }
            Self::Circle(center, radius) => {
                let beyond = (point - center).norm() - radius;
                (beyond.abs() < 1e-9, beyond < 0.0)
            }
        };
        is_on || is_inside != is_exterior
    }
}

fn is_inked(point: Point, records: &str) -> bool {
    records.lines().any(|line| {
        let numbers: Vec<f64> = line.split(' ').skip(1).map(|word| word.parse().unwrap()).collect();
        match numbers[..] {
            [x, y, to_x, to_y] => is_on_line(point, Point::new(x, y), Point::new(to_x, to_y)),
            [x, y, _, _, _, _, start, end, radius] => {
                let (distance, angle) = (point - Point::new(x, y)).to_polar();
                (distance - radius).abs() < 5e-5 && (angle - start).rem_euclid(TAU) <= end - start
            }
            _ => false,
        }
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_point_stays_unless_some_mask_covers_it(
        drawn in prop::collection::vec(outline(), 1..4),
        masks in prop::collection::vec((outline(), prop::bool::weighted(0.3)), 1..4),
    ) {
        let side = |is_exterior| Some(if is_exterior { "exterior" } else { "interior" });
        let drawing = drawn.iter().map(|outline| outline.statement(None));
        let statements: String = drawing.chain(masks.iter().map(|(mask, outside)| mask.statement(side(*outside)))).collect();
        let records = raw(&format!("...libfile circle hole\nmask {{}} main {{ {statements} }}")).succeeds_quietly().text();
        for point in drawn.iter().flat_map(Outline::samples) {
            let stays = !masks.iter().any(|(mask, is_exterior)| mask.erases(point, *is_exterior));
            prop_assert_eq!(is_inked(point, &records), stays, "at {} in {}\n{}", point, statements, records);
        }
    }
}

#[test]
fn near_misses_count_as_hits() {
    let mask = "put mask { boundary = 0, 1, cis(60); opaque; }";
    assert_draws(
        &format!("mask {{}} main {{ conn 1 to (0.5,0.8661); conn 5 to 5.00005; {mask} }}"),
        &[],
    );
}
