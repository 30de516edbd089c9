//! The facets that may hide something, in a spatial index.
//!
//! Surfaces come in from near to far, and one that those before it cover is left out: whatever
//! it would hide, they hide. So the index holds little more than what is seen, however deep the
//! scene is.

use std::ops::Range;

use super::convex::{self, Edge};
use super::facet::{self, Facet, Support};
use super::grid::Grid;
use super::mask::Mask;
use super::overlap::{Contact, are_coplanar, contact, crossing};
use super::{Item, Scene, Shape, Spend, Surface, Vec3, on_page};
use crate::figure::{Point, Rect};
use crate::source::Result;

const ITEM_STEPS: usize = 10;
const PAIR_STEPS: usize = 5;

pub struct Occluders<'a> {
    /// Those of one item are together.
    pub facets: Vec<Facet<'a>>,
    pub grid: Grid,
    /// The facets of different items that may overlap, the later first. One at least is painted.
    pub pairs: Vec<[u32; 2]>,
    /// For each item, whether a painted facet of it meets the border of another.
    pub abuts: Vec<bool>,
    /// For each item, what its surface has shown about its outline.
    pub outlines: Vec<Outline>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outline {
    Unknown,
    Hidden,
    Visible,
}

/// How well a surface is hidden.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coverage {
    Partial,
    /// Wholly, but by something that it may touch.
    Covered,
    Buried,
}

impl<'a> Occluders<'a> {
    pub fn new(scene: &'a Scene, spend: Spend) -> Result<Self> {
        let (items, view) = (&scene.items, &scene.view);
        // A key is the nearest z, as bits that sort as it does, and then the item's number.
        // Single precision makes ties of faces in one plane, and then the one on top goes first.
        let key = |(index, item): (usize, &Item)| {
            let bits = (extent(item).1 as f32).to_bits();
            let rising = if bits >> 31 == 0 { bits | 1 << 31 } else { !bits };
            (item.surface != Surface::None).then_some(u64::from(rising) << 32 | index as u64)
        };
        let mut order: Vec<u64> = items.iter().enumerate().filter_map(key).collect();
        let grid = Grid::new(order.len(), |place| extent(&items[order[place] as u32 as usize]).0);
        order.sort_unstable();

        let mut mask = Mask::new(&grid, view);
        let mut occluders = Self {
            facets: Vec::with_capacity(order.len()),
            grid,
            pairs: Vec::new(),
            abuts: vec![false; items.len()],
            outlines: vec![Outline::Unknown; items.len()],
        };
        let mut tester = CoverTester::new(view.tolerance);
        for index in order.into_iter().rev().map(|key| key as u32 as usize) {
            let (bounds, near) = extent(&items[index]);
            let block = occluders.grid.block(bounds);
            spend(ITEM_STEPS + block.len() / 4)?;
            if mask.hides(&block, near + view.tolerance) {
                occluders.outlines[index] = Outline::Hidden;
                continue;
            }
            let first = occluders.facets.len();
            facet::split(index, &items[index], view, &mut occluders.facets, spend)?;
            match tester.coverage(first..occluders.facets.len(), &occluders, spend)? {
                Coverage::Partial => occluders.admit(first, &tester, &mut mask, spend)?,
                coverage => {
                    if coverage == Coverage::Buried && occluders.facets.len() > first {
                        occluders.outlines[index] = Outline::Hidden;
                    }
                    occluders.facets.truncate(first);
                }
            }
        }
        Ok(occluders)
    }

    /// Puts the facets from `first` on in the index, with what `tester` has found near them.
    fn admit(
        &mut self,
        first: usize,
        tester: &CoverTester,
        mask: &mut Mask,
        spend: Spend,
    ) -> Result<()> {
        for &([own, other], contact) in &tester.neighbors {
            let (own_facet, other_facet) = (&self.facets[own], &self.facets[other]);
            match (contact, own_facet.is_painted(), other_facet.is_painted()) {
                (Contact::Abutting, true, true) => {
                    self.abuts[own_facet.item] = true;
                    self.abuts[other_facet.item] = true;
                }
                (Contact::Unknown, true, _) | (Contact::Unknown, _, true) => {
                    spend(PAIR_STEPS)?;
                    self.pairs.push([own as u32, other as u32]);
                }
                _ => {}
            }
        }
        for (id, facet) in (first..).zip(&self.facets[first..]) {
            let block = self.grid.block(facet.bounds);
            spend(self.grid.insert(id, &block))?;
            mask.add(facet, &self.grid, &block, spend)?;
        }
        Ok(())
    }
}

/// A rectangle that holds the item, and a z that it does not exceed.
#[inline]
fn extent(item: &Item) -> (Rect, f64) {
    match &item.shape {
        Shape::Curve(curve) => {
            let (mut min, mut max) = (curve.points[0], curve.points[0]);
            let mut include = |&point: &Vec3| (min, max) = (min.min(point), max.max(point));
            curve.points.iter().for_each(&mut include);
            curve.controls.iter().flatten().flatten().for_each(include);
            (Rect::new(on_page(min), on_page(max)), max.z)
        }
        Shape::Body(body) => (Rect::from_points(body.silhouette()), body.depths()[1]),
    }
}

/// A facet that is in front of the one being tested.
struct Cover {
    facet: usize,
    /// If it is in front only inside this edge.
    crossing: Option<Edge>,
    is_clear_of_it: bool,
}

/// Tells whether facets are hidden, by taking away the part under each cover in turn.
#[derive(Default)]
pub struct CoverTester {
    tolerance: f64,
    found: Vec<usize>,
    /// Each facet that was tested, with each that it touches or overlaps.
    neighbors: Vec<([usize; 2], Contact)>,
    covers: Vec<Cover>,
    /// The corners of the pieces that are left, end to end.
    corners: Vec<Point>,
    /// For each of those pieces: where its corners start, and the first cover still to try.
    pieces: Vec<(usize, usize)>,
    piece: Vec<Point>,
    inside: Vec<Point>,
}

impl CoverTester {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, ..Self::default() }
    }

    /// Where a body's depth overlaps that of another facet, it may miss that they are covered.
    pub fn coverage(
        &mut self,
        facets: Range<usize>,
        occluders: &Occluders,
        spend: Spend,
    ) -> Result<Coverage> {
        self.neighbors.clear();
        let mut coverage = Coverage::Buried;
        for id in facets {
            let first = self.neighbors.len();
            self.find_neighbors(id, occluders, spend)?;
            if coverage != Coverage::Partial {
                let facet = &occluders.facets[id];
                coverage = coverage.min(self.facet_coverage(facet, first, occluders, spend)?);
            }
        }
        Ok(coverage)
    }

    fn find_neighbors(&mut self, id: usize, occluders: &Occluders, spend: Spend) -> Result<()> {
        let own = &occluders.facets[id];
        let block = occluders.grid.block(own.bounds.inflate(self.tolerance, self.tolerance));
        spend(occluders.grid.search(&block, &mut self.found))?;
        for &other_id in &self.found {
            let other = &occluders.facets[other_id];
            if other.item != own.item {
                spend(PAIR_STEPS + own.corners.len() * other.corners.len() / 6)?;
                let contact = contact(other, own, self.tolerance);
                if contact != Contact::Apart {
                    self.neighbors.push(([id, other_id], contact));
                }
            }
        }
        Ok(())
    }

    /// The neighbours of `back` are in `self.neighbors` from `first` on.
    fn facet_coverage(
        &mut self,
        back: &Facet,
        first: usize,
        occluders: &Occluders,
        spend: Spend,
    ) -> Result<Coverage> {
        self.covers.clear();
        for &([_, id], contact) in &self.neighbors[first..] {
            let front = &occluders.facets[id];
            if contact != Contact::Unknown || front.near < back.far - self.tolerance {
                continue;
            }
            let mut cover = Cover { facet: id, crossing: None, is_clear_of_it: true };
            match (front.support, back.support) {
                _ if front.far > back.near + self.tolerance => {}
                (Support::Plane(plane), Support::Plane(own)) => {
                    let heights = back.corners.iter().map(|&corner| plane.height(corner));
                    let [lowest, highest] = convex::range(heights);
                    cover.is_clear_of_it = highest < -self.tolerance;
                    if are_coplanar((front, &plane), (back, &own), self.tolerance) {
                        cover.is_clear_of_it = false;
                        if front.rank < back.rank {
                            continue;
                        }
                    } else if lowest >= -self.tolerance {
                        continue;
                    } else if highest > self.tolerance {
                        cover.crossing = Some(crossing(&plane, &own));
                    }
                }
                // What a convex body hides is convex.
                (Support::Body(body), Support::Plane(_))
                    if back.corners.iter().all(|&corner| body.hides(corner, self.tolerance)) =>
                {
                    return Ok(Coverage::Covered);
                }
                _ => continue,
            }
            self.covers.push(cover);
        }
        if self.covers.is_empty() {
            Ok(Coverage::Partial)
        } else {
            self.subtract(back, occluders, spend)
        }
    }

    /// Stops at the first piece that no cover reaches.
    fn subtract(&mut self, back: &Facet, occluders: &Occluders, spend: Spend) -> Result<Coverage> {
        self.corners.clear();
        self.corners.extend(back.outline());
        self.pieces.clear();
        self.pieces.push((0, 0));
        let mut coverage = Coverage::Buried;
        while let Some((start, first_cover)) = self.pieces.pop() {
            self.piece.clear();
            self.piece.extend_from_slice(&self.corners[start..]);
            self.corners.truncate(start);
            let mut work = 0;
            let reaches = |cover: &Cover| {
                let front = &occluders.facets[cover.facet];
                let margin = front.margin.max(back.margin);
                !front.edges.iter().chain(&cover.crossing).any(|edge| {
                    work += self.piece.len();
                    let [least, most] = edge.range(self.piece.iter().copied());
                    least >= -margin && most > margin
                })
            };
            let next = self.covers[first_cover..].iter().position(reaches);
            spend(4 + work / 4)?;
            let Some(index) = next.map(|skipped| first_cover + skipped) else {
                return Ok(Coverage::Partial);
            };
            let cover = &self.covers[index];
            if !cover.is_clear_of_it {
                coverage = Coverage::Covered;
            }
            let front = &occluders.facets[cover.facet];
            let margin = front.margin.max(back.margin);
            for edge in front.edges.iter().chain(&cover.crossing) {
                if self.piece.iter().any(|&corner| edge.distance(corner) > margin) {
                    self.pieces.push((self.corners.len(), index + 1));
                    self.inside.clear();
                    edge.split(&self.piece, margin, &mut self.inside, &mut self.corners);
                    std::mem::swap(&mut self.piece, &mut self.inside);
                }
            }
        }
        Ok(coverage)
    }
}
