//! Which of two facets is in front, and where.

use super::contour::Field;
use super::convex::{self, Edge};
use super::facet::{Facet, Support};
use super::region::{self, Region};
use super::view::{Plane, View};
use super::{Body, Spend};
use crate::figure::{Point, Vector};
use crate::source::Result;

/// What it costs to trace the section of a body, for each corner of its silhouette.
const SECTION_STEPS: usize = 30;
const MAX_UNTRIMMED_CORNERS: usize = 12;

/// How two facets lie on the page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contact {
    Apart,
    /// They meet at their borders.
    Abutting,
    /// They may overlap.
    Unknown,
}

/// Where one facet is in front of another.
pub enum Lead {
    Everywhere,
    Inside(Edge),
    /// Within this convex polygon.
    Within(Vec<Point>),
    /// Over this part of a body.
    Over(Region),
}

impl Lead {
    /// Adds the part of the page where `front` hides `back` to `cutters`. It is a little too
    /// large, so that no sliver is left between it and its neighbours.
    pub fn add_cutter(
        &self,
        front: &Facet,
        back: &Facet,
        is_whole_face: bool,
        cutters: &mut Region,
    ) {
        let margin = front.margin.max(back.margin);
        let polygon = match self {
            Self::Everywhere => front.grown(margin),
            Self::Inside(edge) => convex::clipped(front.grown(margin), [edge.moved_out(margin)]),
            Self::Within(polygon) => convex::grown(polygon, margin),
            Self::Over(region) => return cutters.extend_from_slice(region),
        };
        // Cutters that are trimmed have sides along one line, which are slow to overlay.
        if is_whole_face && polygon.len() <= MAX_UNTRIMMED_CORNERS {
            return cutters.push(polygon);
        }
        // The other facets of its face may be on the other side of `front`.
        let around = back.grown(2.0 * margin);
        let sides = super::cyclic_pairs(&around).map(|(from, to)| Edge::through(from, to));
        cutters.push(convex::clipped(polygon, sides));
    }
}

/// Looks for an edge of `facet` that separates the two. They overlap if neither has such an edge.
///
/// A sliver that lies along an edge counts as inside it.
#[inline]
pub fn contact(facet: &Facet, other: &Facet, tolerance: f64) -> Contact {
    let margin = facet.margin.max(other.margin);
    let mut ranges = facet.edges.iter().map(|edge| edge.range(other.outline()));
    match ranges.find(|&[least, most]| (least >= -margin) & (most > margin)) {
        Some([least, _]) if least > margin.max(tolerance) => Contact::Apart,
        Some(_) => Contact::Abutting,
        None => Contact::Unknown,
    }
}

/// Of two facets that overlap: where the first is in front, and where the second.
pub fn leads(
    first: &Facet,
    second: &Facet,
    view: &View,
    spend: Spend,
) -> Result<[Option<Lead>; 2]> {
    let leads = match (first.support, second.support) {
        _ if first.far > second.near + view.tolerance => wholly(true),
        _ if second.far > first.near + view.tolerance => wholly(false),
        (Support::Plane(a), Support::Plane(b)) => flats((first, &a), (second, &b), view),
        (Support::Body(a), Support::Body(b)) => bodies((first, a), (second, b), view, spend)?,
        (Support::Body(a), Support::Plane(b)) => {
            body_and_flat((first, a), (second, &b), view, spend)?
        }
        (Support::Plane(a), Support::Body(b)) => {
            let [body, flat] = body_and_flat((second, b), (first, &a), view, spend)?;
            [flat, body]
        }
    };
    Ok(leads)
}

fn wholly(first_is_in_front: bool) -> [Option<Lead>; 2] {
    [first_is_in_front, !first_is_in_front]
        .map(|is_in_front| is_in_front.then_some(Lead::Everywhere))
}

fn shared_area(first: &Facet, second: &Facet) -> Vec<Point> {
    convex::clipped(first.outline().collect(), second.edges.iter().copied())
}

/// The plane of a small facet is uncertain far from it, so either may lie in that of the other.
#[inline]
pub fn are_coplanar(first: (&Facet, &Plane), second: (&Facet, &Plane), tolerance: f64) -> bool {
    // A sliver lies in every plane that passes through it.
    first.1.normal.dot(second.1.normal) > 0.99
        && (first.1.holds(&second.0.corners, tolerance)
            || second.1.holds(&first.0.corners, tolerance))
}

/// Its distance is how far `second` is in front of `first`, times the z of both normals.
fn depth_difference(first: &Plane, second: &Plane) -> Edge {
    let normal = first.normal * second.normal.z - second.normal * first.normal.z;
    let offset = first.offset * second.normal.z - second.offset * first.normal.z;
    Edge { normal: Vector::new(normal.x, normal.y), offset }
}

/// The line in which two planes are seen to meet. On its inside `front` is in front.
pub fn crossing(front: &Plane, back: &Plane) -> Edge {
    let Edge { normal, offset } = depth_difference(front, back);
    let length = normal.length().max(1e-30);
    Edge { normal: normal / length, offset: offset / length }
}

fn flats(first: (&Facet, &Plane), second: (&Facet, &Plane), view: &View) -> [Option<Lead>; 2] {
    let by_rank = || wholly(first.0.rank > second.0.rank);
    if are_coplanar(first, second, view.tolerance) {
        return by_rank();
    }
    let shared = shared_area(first.0, second.0);
    let [least, most] = depth_difference(first.1, second.1).range(shared.into_iter());
    let (first_lead, second_lead) = (-least, most);
    let [steeper, flatter] = convex::range([first.1.normal.z, second.1.normal.z].into_iter());
    if first_lead.min(second_lead) > view.tolerance * flatter {
        let edge = crossing(first.1, second.1);
        [Some(Lead::Inside(edge)), Some(Lead::Inside(edge.flipped()))]
    } else if first_lead.max(second_lead) > view.tolerance * steeper {
        wholly(first_lead > second_lead)
    } else {
        by_rank()
    }
}

fn body_and_flat(
    (round, body): (&Facet, &Body),
    (flat, plane): (&Facet, &Plane),
    view: &View,
    spend: Spend,
) -> Result<[Option<Lead>; 2]> {
    spend(SECTION_STEPS * round.corners.len())?;
    let Some(ahead) = body.part_in_front_of(plane, round.rank > flat.rank, view) else {
        return Ok(wholly(true));
    };
    let sunk = convex::clipped(ahead.clone(), flat.edges.iter().copied());
    if convex::width(&sunk) <= view.margin(false) {
        return Ok(wholly(false));
    }
    let margin = round.margin;
    let seen = region::subtract(vec![flat.grown(margin)], &vec![ahead.clone()], spend)?;
    let over_body = region::intersect(&seen, &vec![body.silhouette().to_vec()], spend)?;
    if over_body.iter().all(|outline| convex::width(outline) <= 2.0 * margin) {
        return Ok(wholly(true));
    }
    Ok([Some(Lead::Within(ahead)), Some(Lead::Over(seen))])
}

fn bodies(
    first: (&Facet, &Body),
    second: (&Facet, &Body),
    view: &View,
    spend: Spend,
) -> Result<[Option<Lead>; 2]> {
    let lead = |at: Point| Some(first.1.front_at(at)?.z - second.1.front_at(at)?.z);
    let Some(field) = Field::new(&shared_area(first.0, second.0), view, &lead, spend)? else {
        return Ok([None, None]);
    };
    // Only surfaces that are the same are ties. A wider band would show where they are tangent.
    let tie = view.tolerance * if first.0.rank > second.0.rank { -1e-3 } else { 1e-3 };
    let [least, most] = field.range();
    if least > tie || most <= tie {
        return Ok(wholly(least > tie));
    }
    let ahead = field.above(tie, spend)?;
    let [one, other] = [first.0, second.0].map(|facet| vec![facet.grown(facet.margin)]);
    let regions =
        [region::intersect(&one, &ahead, spend)?, region::subtract(other, &ahead, spend)?];
    Ok(regions.map(|region| Some(Lead::Over(region))))
}
