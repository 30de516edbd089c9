//! Orders the painted surfaces from far to near, and cuts those for which no order serves.
//!
//! A surface stays whole if all that hides it is painted after it. Otherwise it is in a cycle,
//! pierces another, or is behind a blank surface, and it is cut.

use std::ops::Range;

use i_overlay::core::overlay_rule::OverlayRule;

use super::contour::Field;
use super::convex::{self, Edge};
use super::facet::{Facet, Support};
use super::occluders::{CoverTester, Coverage, Occluders, Outline};
use super::overlap::{self, Contact, Lead};
use super::region::{self, Region};
use super::{AMBIENT, Body, Curve, Fill, Scene, Shape, Spend, Vec3, cyclic_pairs, fit, on_page};
use crate::figure::{Point, Rect};
use crate::source::Result;

/// This pays for memory as well as for time.
const OVERLAP_STEPS: usize = 40;
const CROSSING_STEPS: usize = 100;
const FIT_STEPS_PER_CORNER: usize = 30;
/// Cutters are taken away some at a time, the nearest first. Most are then passed over,
/// because the first have left nothing for them to cut.
const MIN_BATCH_CORNERS: usize = 8;
/// Testing an outline against all its own edges is too slow beyond this many corners. A test
/// against a cutter nearly always ends within as many.
const MAX_TESTED_CORNERS: usize = 200;

/// An item whose surface is in the index.
struct Face {
    item: usize,
    facets: Range<usize>,
    bounds: Rect,
    /// It is not blank, and is not known to be hidden.
    is_shown: bool,
    is_blank: bool,
    has_seam: bool,
    /// What is in front of it.
    overlaps: Vec<Overlap>,
}

struct Overlap {
    face: usize,
    /// The facet of that face, and the one of this face that it hides.
    front: usize,
    back: usize,
    lead: Lead,
}

struct Painter<'a> {
    scene: &'a Scene,
    occluders: &'a Occluders<'a>,
    faces: Vec<Face>,
}

pub fn visible(scene: &Scene, occluders: &mut Occluders, spend: Spend) -> Result<Vec<Fill>> {
    let mut painter = Painter { scene, occluders, faces: faces(occluders) };
    painter.find_overlaps(spend)?;
    painter.drop_hidden(spend)?;
    let order = painter.order();

    let mut is_painted = vec![false; painter.faces.len()];
    let mut is_tangled = vec![false; painter.faces.len()];
    for &index in &order {
        let fronts = painter.faces[index].overlaps.iter().map(|overlap| overlap.face);
        if fronts.clone().any(|front| is_painted[front]) {
            is_tangled[index] = true;
            for face in fronts.chain([index]).collect::<Vec<_>>() {
                painter.faces[face].has_seam = true;
            }
        }
        is_painted[index] = true;
    }
    let mut fills = Vec::with_capacity(order.len());
    for index in order {
        painter.paint(&painter.faces[index], is_tangled[index], &mut fills, spend)?;
    }
    let clear = painter.faces.iter().filter(|face| painter.is_clear(face)).map(|face| face.item);
    for item in clear.collect::<Vec<_>>() {
        occluders.outlines[item] = Outline::Visible;
    }
    Ok(fills)
}

fn faces(occluders: &Occluders) -> Vec<Face> {
    let mut start = 0;
    let face = |facets: &[Facet]| {
        let is_blank = !facets[0].is_painted();
        start += facets.len();
        Face {
            item: facets[0].item,
            facets: start - facets.len()..start,
            bounds: facets.iter().fold(facets[0].bounds, |all, facet| all.union(&facet.bounds)),
            is_shown: !is_blank,
            is_blank,
            has_seam: occluders.abuts[facets[0].item],
            overlaps: Vec::new(),
        }
    };
    occluders.facets.chunk_by(|a, b| a.item == b.item).map(face).collect()
}

/// An overlay works on every crossing of two sides, and there may be far more of those than
/// corners. They are counted first, by a sweep from left to right.
fn pay_for_crossings<'a>(
    polygons: impl Iterator<Item = &'a Vec<Point>>,
    spend: Spend,
) -> Result<()> {
    let rightwards = |(a, b): (Point, Point)| if a.x <= b.x { [a, b] } else { [b, a] };
    let mut sides: Vec<_> = polygons.flat_map(|ring| cyclic_pairs(ring)).map(rightwards).collect();
    sides.sort_unstable_by(|a, b| a[0].x.total_cmp(&b[0].x));
    let separates = |[from, to]: [Point; 2], [a, b]: [Point; 2]| {
        (to - from).cross(a - from) * (to - from).cross(b - from) < 0.0
    };
    for (index, &side) in sides.iter().enumerate() {
        let later = &sides[index + 1..];
        let near = &later[..later.partition_point(|other| other[0].x < side[1].x)];
        let crossings =
            near.iter().filter(|&&other| separates(side, other) && separates(other, side));
        spend(near.len() / 2 + CROSSING_STEPS * crossings.count())?;
    }
    Ok(())
}

impl Painter<'_> {
    /// Whether it is plain that nothing hides any of its outline. A sliver or a spike could be
    /// behind the border of another face without being said to overlap it.
    fn is_clear(&self, face: &Face) -> bool {
        let ([facet], Shape::Curve(curve)) =
            (&self.occluders.facets[face.facets.clone()], &self.scene.items[face.item].shape)
        else {
            return false;
        };
        let is_wide =
            |edge: &Edge| edge.range(facet.outline())[0] < -2.0 * self.scene.view.margin(true);
        face.is_shown
            && face.overlaps.is_empty()
            && facet.corners.len() == curve.points.len()
            && facet.corners.len() <= MAX_TESTED_CORNERS
            && facet.edges.iter().all(is_wide)
    }

    fn find_overlaps(&mut self, spend: Spend) -> Result<()> {
        let (facets, view) = (&self.occluders.facets, &self.scene.view);
        let owners = self.faces.iter().enumerate();
        let owners: Vec<usize> =
            owners.flat_map(|(index, face)| face.facets.clone().map(move |_| index)).collect();
        for pair in &self.occluders.pairs {
            let [id, other_id] = pair.map(|id| id as usize);
            let (facet, other) = (&facets[id], &facets[other_id]);
            match overlap::contact(facet, other, view.tolerance) {
                Contact::Abutting if facet.is_painted() && other.is_painted() => {
                    self.faces[owners[id]].has_seam = true;
                    self.faces[owners[other_id]].has_seam = true;
                }
                Contact::Apart | Contact::Abutting => {}
                Contact::Unknown => {
                    spend(OVERLAP_STEPS + facet.corners.len() * other.corners.len() / 4)?;
                    let leads = overlap::leads(facet, other, view, spend)?;
                    for (lead, [front, back]) in
                        leads.into_iter().zip([[id, other_id], [other_id, id]])
                    {
                        let overlap =
                            lead.map(|lead| Overlap { face: owners[front], front, back, lead });
                        self.faces[owners[back]].overlaps.extend(overlap);
                    }
                }
            }
        }
        for face in &mut self.faces {
            face.overlaps.sort_by_key(|overlap| overlap.front);
        }
        Ok(())
    }

    /// Looks again at the faces that came into the index before something that hides them, and
    /// at those that meet a body.
    fn drop_hidden(&mut self, spend: Spend) -> Result<()> {
        let facets = &self.occluders.facets;
        let is_body = |id: usize| matches!(facets[id].support, Support::Body(_));
        let mut tester = CoverTester::new(self.scene.view.tolerance);
        for index in 0..self.faces.len() {
            let face = &self.faces[index];
            let mut overlaps = face.overlaps.iter();
            let is_hidden = if face.is_blank {
                false
            } else if overlaps
                .clone()
                .any(|overlap| is_body(overlap.front) || is_body(overlap.back))
            {
                let parts = self.cut(face, &mut face.overlaps.iter(), spend)?;
                self.outlines(face, parts, spend)?.is_empty()
            } else {
                overlaps.any(|overlap| overlap.face > index)
                    && tester.coverage(face.facets.clone(), self.occluders, spend)?
                        != Coverage::Partial
            };
            self.faces[index].is_shown &= !is_hidden;
        }
        Ok(())
    }

    /// The faces that are shown, each before those in front of it as far as cycles allow.
    /// Of two that pierce each other the larger goes first, and so stays whole.
    fn order(&self) -> Vec<usize> {
        let faces = &self.faces;
        let size = |index: usize| (faces[index].bounds.area(), index);
        let mut roots: Vec<usize> = (0..faces.len()).collect();
        roots.sort_unstable_by_key(|&index| std::cmp::Reverse(faces[index].item));
        let mut is_met: Vec<bool> = faces.iter().map(|face| !face.is_shown).collect();
        let (mut order, mut stack) = (Vec::new(), Vec::new());
        for root in roots {
            if !std::mem::replace(&mut is_met[root], true) {
                stack.push((root, faces[root].overlaps.iter()));
            }
            while let Some((back, overlaps)) = stack.last_mut() {
                let comes_later = |overlap: &&Overlap| {
                    !is_met[overlap.face]
                        && (matches!(overlap.lead, Lead::Everywhere)
                            || size(overlap.face) < size(*back))
                };
                if let Some(&Overlap { face, .. }) = overlaps.find(comes_later) {
                    is_met[face] = true;
                    stack.push((face, faces[face].overlaps.iter()));
                } else {
                    order.push(*back);
                    stack.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// A face that `is_tangled` comes after something that hides it. It is then cut by all that
    /// hides it, or its colour would fringe edges that it shares with other pieces.
    fn paint(
        &self,
        face: &Face,
        is_tangled: bool,
        fills: &mut Vec<Fill>,
        spend: Spend,
    ) -> Result<()> {
        let fill = |part: Option<Curve>, brightness| Fill {
            item: face.item,
            part: part.map(Box::new),
            has_seam: face.has_seam,
            brightness,
        };
        let is_cutter = |overlap: &&Overlap| is_tangled || self.faces[overlap.face].is_blank;
        let mut cutters = face.overlaps.iter().filter(is_cutter).peekable();
        let shape = &self.scene.items[face.item].shape;
        if cutters.peek().is_none() && matches!(shape, Shape::Curve(_)) {
            fills.push(fill(None, None));
            return Ok(());
        }
        let parts = self.cut(face, &mut cutters, spend)?;
        let bands = match (shape, self.scene.light) {
            (Shape::Body(body), Some(light)) => self.bands(body, light, parts, spend)?,
            _ => vec![(parts, None)],
        };
        for (parts, brightness) in bands {
            let outlines = self.outlines(face, parts, spend)?;
            fills.extend(outlines.into_iter().map(|outline| fill(Some(outline), brightness)));
        }
        Ok(())
    }

    /// The connected parts that are left of a face.
    fn cut(
        &self,
        face: &Face,
        overlaps: &mut dyn Iterator<Item = &Overlap>,
        spend: Spend,
    ) -> Result<Vec<Region>> {
        let mut left: Region = vec![match &self.scene.items[face.item].shape {
            Shape::Curve(curve) => {
                curve.flattened(self.scene.view.flatness()).into_iter().map(on_page).collect()
            }
            Shape::Body(body) => body.silhouette().to_vec(),
        }];
        let facets = &self.occluders.facets;
        let mut overlaps = overlaps.peekable();
        loop {
            let bounds = Rect::from_points(left.iter().flatten());
            let wanted = MIN_BATCH_CORNERS.max(region::corner_count(&left));
            let (mut cutters, mut corners) = (Vec::new(), 0);
            while corners < wanted
                && let Some(Overlap { front, back, lead, .. }) = overlaps.next()
            {
                let (front, back, known) = (&facets[*front], &facets[*back], cutters.len());
                if front.bounds.intersects(&bounds) {
                    spend(
                        OVERLAP_STEPS + front.corners.len() * wanted.min(MAX_TESTED_CORNERS) / 4,
                    )?;
                    lead.add_cutter(front, back, face.facets.len() == 1, &mut cutters);
                    let margin = front.margin.max(back.margin);
                    if !matches!(lead, Lead::Over(_))
                        && left.iter().all(|part| convex::misses(&cutters[known], part, margin))
                    {
                        cutters.truncate(known);
                    }
                    corners += cutters[known..].iter().map(Vec::len).sum::<usize>();
                }
            }
            pay_for_crossings(left.iter().chain(&cutters), spend)?;
            let parts = region::overlay(&left, &cutters, OverlayRule::Difference, spend)?;
            if parts.is_empty() || overlaps.peek().is_none() {
                return Ok(parts);
            }
            left = parts.into_iter().flatten().collect();
        }
    }

    /// The curves that fill the `parts` of a face, slivers aside.
    fn outlines(&self, face: &Face, parts: Vec<Region>, spend: Spend) -> Result<Vec<Curve>> {
        let (facets, view) = (&self.occluders.facets, &self.scene.view);
        let involved = face.overlaps.iter().map(|overlap| overlap.front).chain([face.facets.start]);
        let is_curved = involved.into_iter().any(|id| facets[id].margin > view.margin(false));
        let mut curves = Vec::new();
        for part in parts {
            let Some(outline) = region::single_outline(part, view, is_curved, spend)? else {
                continue;
            };
            let corners = outline.iter().map(|corner| corner.to_vector().extend(0.0));
            curves.push(if is_curved {
                spend(outline.len() * FIT_STEPS_PER_CORNER)?;
                fit::smoothed(&corners.collect::<Vec<_>>(), true, 2.0 * view.flatness())
            } else {
                Curve::straight(corners, true)
            });
        }
        Ok(curves)
    }

    /// The `parts` of a body at their darkest, then the areas that are ever brighter.
    /// Each lies on the one before, so there is no crack between them.
    fn bands(
        &self,
        body: &Body,
        light: Vec3,
        parts: Vec<Region>,
        spend: Spend,
    ) -> Result<Vec<(Vec<Region>, Option<f64>)>> {
        let brightness = |at: Point| Some(super::brightness(body.normal_at(at)?, light));
        let Some(field) = Field::new(body.silhouette(), &self.scene.view, &brightness, spend)?
        else {
            return Ok(vec![(parts, None)]);
        };
        let [darkest, brightest] = field.range();
        let step = (1.0 - AMBIENT) / field.resolution() as f64;
        let whole: Region = parts.iter().flatten().cloned().collect();
        let mut bands = vec![(parts, Some(darkest.min(1.0)))];
        for index in 1..=((brightest - darkest) / step).round() as usize {
            let level = darkest + step * index as f64;
            let brighter = field.above(level - step / 2.0, spend)?;
            let parts = region::overlay(&whole, &brighter, OverlayRule::Intersect, spend)?;
            if parts.is_empty() {
                break;
            }
            // What the next band covers altogether need not be painted.
            let area = |parts: &[Region]| {
                parts.iter().flatten().map(|outline| convex::area(outline)).sum::<f64>()
            };
            bands.pop_if(|(below, _)| {
                area(below) - area(&parts) < self.scene.view.tolerance.powi(2) * 1e3
            });
            bands.push((parts, Some(level.min(1.0))));
        }
        Ok(bands)
    }
}
