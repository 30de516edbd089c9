//! Intersects and subtracts areas, with `i_overlay`.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::{Precision, Solver};
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions};

use super::Point;

/// Sides that lie along one line cross again, through rounding, each time that they are split.
/// Snapping must widen this fast to end that: by default a dozen polygons can take seconds.
const SNAP_PROGRESSION: usize = 10;

/// Combines two sets of polygons, each filled by the non-zero rule. Gives the connected parts,
/// each as its outline and then its holes. A larger `first_snap` joins corners further apart.
pub fn combine(
    subject: &[Vec<Point>],
    clip: &[Vec<Point>],
    rule: OverlayRule,
    first_snap: usize,
) -> Vec<Vec<Vec<Point>>> {
    let [subject, clip] = [subject, clip].map(|polygons| {
        let polygons = polygons.iter().filter(|polygon| polygon.len() > 2);
        let corners = |polygon: &Vec<Point>| polygon.iter().map(|at| at.to_array()).collect();
        polygons.map(corners).collect::<Vec<Vec<[f64; 2]>>>()
    });
    let solver =
        Solver::with_precision(Precision { start: first_snap, progression: SNAP_PROGRESSION });
    let parts =
        FloatOverlay::with_subj_and_clip_custom(&subject, &clip, OverlayOptions::default(), solver)
            .overlay(rule, FillRule::NonZero);
    let polygon = |corners: Vec<[f64; 2]>| corners.into_iter().map(Point::from).collect();
    parts.into_iter().map(|part| part.into_iter().map(polygon).collect()).collect()
}
