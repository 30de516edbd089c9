//! Areas of the page of any shape, and the outlines that fill them.

use i_overlay::core::overlay_rule::OverlayRule;

use super::{Spend, View, convex, cyclic_pairs};
use crate::figure::Point;
use crate::figure::overlay::combine;
use crate::source::Result;

const OVERLAY_STEPS: usize = 300;
/// For each corner that goes into an overlay or comes out of it.
const CORNER_STEPS: usize = 80;
/// Cutters often have sides along one line, so corners are snapped coarsely from the start.
const FIRST_SNAP: usize = 10;

/// Polygons that are filled together by the non-zero rule.
pub type Region = Vec<Vec<Point>>;

pub fn subtract(region: Region, cutters: &Region, spend: Spend) -> Result<Region> {
    Ok(overlay(&region, cutters, OverlayRule::Difference, spend)?.into_iter().flatten().collect())
}

pub fn intersect(region: &Region, other: &Region, spend: Spend) -> Result<Region> {
    Ok(overlay(region, other, OverlayRule::Intersect, spend)?.into_iter().flatten().collect())
}

pub fn corner_count(region: &Region) -> usize {
    region.iter().map(Vec::len).sum()
}

/// The connected parts, each as its outline and then its holes.
pub fn overlay(
    subject: &Region,
    clip: &Region,
    rule: OverlayRule,
    spend: Spend,
) -> Result<Vec<Region>> {
    spend(OVERLAY_STEPS + CORNER_STEPS * (corner_count(subject) + corner_count(clip)))?;
    let parts = combine(subject, clip, rule, FIRST_SNAP);
    spend(CORNER_STEPS * parts.iter().map(corner_count).sum::<usize>())?;
    Ok(parts)
}

/// One polygon that fills the same as a connected `part`: a slit of no width leads to each hole.
/// Slivers are dropped, and `None` means that it is all one.
pub fn single_outline(
    part: Region,
    view: &View,
    is_curved: bool,
    spend: Spend,
) -> Result<Option<Vec<Point>>> {
    let margin = view.margin(is_curved);
    let is_wide = |polygon: &Vec<Point>| convex::width(polygon).abs() > margin;
    let mut polygons =
        part.into_iter().map(|polygon| tidied(polygon, margin, view.margin(false) / 50.0));
    let Some(mut outline) = polygons.next().filter(is_wide) else {
        return Ok(None);
    };
    let mut holes: Region = polygons.filter(is_wide).collect();
    for hole in &mut holes {
        let rightmost = (0..hole.len()).max_by(|&a, &b| hole[a].x.total_cmp(&hole[b].x));
        hole.rotate_left(rightmost.unwrap_or(0));
    }
    // From the right, so that a slit to the right meets no hole that is still apart.
    holes.sort_by(|a, b| b[0].x.total_cmp(&a[0].x));
    for hole in holes {
        spend(outline.len() / 2)?;
        let start = hole[0];
        let hit = |(side, (from, to)): (usize, (Point, Point))| {
            let x = from.x + (to.x - from.x) * (start.y - from.y) / (to.y - from.y);
            (from.y <= start.y && start.y < to.y && x >= start.x - 4.0 * margin)
                .then_some((side, x))
        };
        let hits = cyclic_pairs(&outline).enumerate().filter_map(hit);
        let (side, end) = match hits.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((side, x)) => (side, Point::new(x, start.y)),
            None => (0, outline[0]),
        };
        outline.splice(side + 1..side + 1, [end].into_iter().chain(hole).chain([start, end]));
    }
    Ok(Some(outline))
}

/// Without the corners that make no difference: those in a straight side, or too close to another.
fn tidied(mut polygon: Vec<Point>, margin: f64, rounding: f64) -> Vec<Point> {
    convex::drop_repeats(&mut polygon, 2.0 * margin);
    let is_idle = |a: Point, b: Point, c: Point| {
        let (before, after) = (b - a, c - b);
        // Only rounding is allowed for, since along a curve the errors of many corners add up.
        before.cross(after).abs() <= rounding * before.length().max(after.length())
    };
    let mut kept: Vec<Point> = Vec::with_capacity(polygon.len());
    for corner in polygon {
        while let [.., a, b] = kept[..]
            && is_idle(a, b, corner)
        {
            kept.pop();
        }
        kept.push(corner);
    }
    loop {
        match kept[..] {
            [first, .., a, b] if is_idle(a, b, first) => kept.truncate(kept.len() - 1),
            [first, second, .., last] if is_idle(last, first, second) => {
                kept.remove(0);
            }
            _ => return kept,
        }
    }
}
