//! Cuts strokes where their centre lines pass out of sight.
//!
//! A stroke is followed along its chords, and what is hidden is noted as stretches of distance on
//! the page. Only at the end is the curve itself cut, so that it stays a curve.

use super::body::Contact;
use super::convex::{self, Edge};
use super::curve::Stop;
use super::facet::{self, Facet, Support};
use super::occluders::{Occluders, Outline};
use super::view::{Plane, View};
use super::{Body, Curve, Scene, Shape, Spend, Stroke, Vec3, duplicates, on_page};
use crate::figure::{Point, Rect, Vector};
use crate::source::Result;

/// This many chords share one search of the index.
const CHORDS_PER_SEARCH: usize = 8;
const STOP_STEPS: usize = 5;
const BODY_STEPS_PER_CHORD: usize = 30;
/// These two pay for memory as well as for time.
const PART_STEPS: usize = 80;
const STRETCH_STEPS: usize = 12;

/// Two distances along a stroke, the lesser first.
pub type Stretch = [f64; 2];

/// A stroke, and which stretches of it are wanted.
pub struct Track {
    pub item: usize,
    pub stretches: Vec<Stretch>,
}

/// The hidden strokes if they are wanted, then the visible ones.
pub fn visible(scene: &Scene, occluders: &Occluders, spend: Spend) -> Result<Vec<Stroke>> {
    let mut tracer = Tracer::new(&scene.view);
    let (mut strokes, mut seen, mut unseen) = (Vec::new(), Vec::new(), Vec::new());
    for (index, item) in scene.items.iter().enumerate().filter(|(_, item)| item.is_stroked) {
        let Shape::Curve(curve) = &item.shape else {
            continue;
        };
        match (occluders.outlines[index], scene.keeps_hidden_strokes) {
            (Outline::Hidden, false) => continue,
            (Outline::Visible, false) => {
                strokes.push(Stroke::whole(index, false));
                continue;
            }
            _ => tracer.follow(curve, spend)?,
        }
        match occluders.outlines[index] {
            Outline::Unknown => tracer.find_hidden(index, curve, occluders, spend)?,
            Outline::Hidden => tracer.hidden.push([0.0, tracer.length()]),
            Outline::Visible => {}
        }
        let mut shown = complement(&tracer.hidden, [0.0, tracer.length()]);
        if scene.keeps_hidden_strokes {
            seen.push(Track { item: index, stretches: shown.clone() });
            unseen.push(Track { item: index, stretches: tracer.hidden.clone() });
        }
        tracer.add_strokes(index, curve, &mut shown, false, &mut strokes, spend)?;
    }
    if unseen.iter().all(|track| track.stretches.is_empty()) {
        return Ok(strokes);
    }
    duplicates::remove(&mut unseen, &seen, scene, spend)?;
    let mut hidden = Vec::new();
    for Track { item, mut stretches } in unseen {
        if let Shape::Curve(curve) = &scene.items[item].shape
            && !stretches.is_empty()
        {
            tracer.follow(curve, spend)?;
            tracer.add_strokes(item, curve, &mut stretches, true, &mut hidden, spend)?;
        }
    }
    hidden.append(&mut strokes);
    Ok(hidden)
}

/// Sorts the stretches, and joins those that are no more than `gap` apart.
pub fn merge(stretches: &mut Vec<Stretch>, gap: f64) {
    stretches.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    stretches.dedup_by(|next, last| {
        let joins = next[0] <= last[1] + gap;
        if joins {
            last[1] = last[1].max(next[1]);
        }
        joins
    });
}

/// What merged `stretches` leave of `whole`.
pub fn complement(stretches: &[Stretch], whole: Stretch) -> Vec<Stretch> {
    let starts = [whole[0]].into_iter().chain(stretches.iter().map(|stretch| stretch[1]));
    let ends = stretches.iter().map(|stretch| stretch[0]).chain([whole[1]]);
    starts.zip(ends).filter(|(start, end)| start < end).map(Stretch::from).collect()
}

/// A stretch along which one side of the stroke is under a later face in the same plane.
struct Tie {
    item: usize,
    is_left: bool,
    stretch: Stretch,
}

/// Follows one stroke at a time.
struct Tracer {
    view: View,
    stops: Vec<Stop>,
    /// The stroke is a dot, or is seen end-on. It then has one chord, of the nominal length 1.
    is_dot: bool,
    hidden: Vec<Stretch>,
    ties: Vec<Tie>,
    found: Vec<usize>,
}

impl Tracer {
    fn new(view: &View) -> Self {
        Self {
            view: *view,
            stops: vec![],
            is_dot: false,
            hidden: vec![],
            ties: vec![],
            found: vec![],
        }
    }

    /// A stretch shorter than this is neither seen nor hidden.
    fn shortest(&self) -> f64 {
        4.0 * self.view.tolerance
    }

    fn length(&self) -> f64 {
        self.stops[self.stops.len() - 1].distance
    }

    fn follow(&mut self, curve: &Curve, spend: Spend) -> Result<()> {
        self.hidden.clear();
        curve.flatten(self.view.flatness(), &mut self.stops);
        self.is_dot = self.length() <= 2.0 * self.shortest();
        if self.is_dot {
            let nearer = |a: Vec3, b: Vec3| if b.z > a.z { b } else { a };
            let at = curve.points.iter().copied().fold(curve.points[0], nearer);
            self.stops = [0.0, 1.0].map(|distance| Stop { at, time: 0.0, distance }).into();
        }
        spend(self.stops.len() * STOP_STEPS)
    }

    fn find_hidden(
        &mut self,
        item: usize,
        curve: &Curve,
        occluders: &Occluders,
        spend: Spend,
    ) -> Result<()> {
        let stops = std::mem::take(&mut self.stops);
        let mut found = std::mem::take(&mut self.found);
        let is_curved = curve.is_curved();
        let reach = self.view.margin(true);
        for start in (0..stops.len() - 1).step_by(CHORDS_PER_SEARCH) {
            let stops = &stops[start..stops.len().min(start + CHORDS_PER_SEARCH + 1)];
            let bounds = Rect::from_points(stops.iter().map(|stop| on_page(stop.at)));
            let [far, _] = convex::range(stops.iter().map(|stop| stop.at.z));
            let mut steps = occluders
                .grid
                .search(&occluders.grid.block(bounds.inflate(reach, reach)), &mut found);
            let noted = self.hidden.len() + self.ties.len();
            for facet in found.iter().map(|&id| &occluders.facets[id]) {
                if facet.item == item || facet.near < far - self.view.tolerance {
                    continue;
                }
                match facet.support {
                    Support::Plane(plane) => {
                        steps += stops.len() * facet.edges.len().div_ceil(4);
                        let wins_ties = facet.rank > facet::rank(item);
                        self.pass_flat(stops, (facet, &plane), wins_ties, is_curved);
                    }
                    Support::Body(body) => {
                        steps += stops.len() * BODY_STEPS_PER_CHORD;
                        self.pass_body(stops, curve, body);
                    }
                }
            }
            spend(steps + STRETCH_STEPS * (self.hidden.len() + self.ties.len() - noted))?;
        }
        self.stops = stops;
        self.found = found;
        self.settle_ties();
        self.drop_specks();
        Ok(())
    }

    fn pass_flat(
        &mut self,
        stops: &[Stop],
        (facet, plane): (&Facet, &Plane),
        wins_ties: bool,
        is_curved: bool,
    ) {
        let height =
            |stop: &Stop| snapped(plane.height(stop.at), self.view.tolerance + facet.thickness);
        let mut after = height(&stops[0]);
        for chord in stops.windows(2) {
            let before = std::mem::replace(&mut after, height(&chord[1]));
            let (from, to) = (on_page(chord[0].at), on_page(chord[1].at));
            if before < 0.0 || after < 0.0 {
                let behind = below_zero([0.0, 1.0], before, after);
                let inside =
                    behind.and_then(|times| inside(times, [from, to], &facet.edges, facet.margin));
                self.hidden.extend(inside.map(|times| stretch(chord, times)));
            } else if wins_ties && before == 0.0 && after == 0.0 {
                // A face does not hide a line along its border, so both sides must be under it.
                let along = (to - from).try_normalize().unwrap_or(Vector::new(0.54, 0.84));
                let aside =
                    2.0 * self.view.margin(is_curved).max(facet.margin).max(self.view.tolerance);
                for is_left in [true, false] {
                    let shift =
                        Vector::new(-along.y, along.x) * if is_left { aside } else { -aside };
                    let ends = [from + shift, to + shift];
                    if let Some(times) =
                        inside([0.0, 1.0], ends, &facet.edges, self.view.margin(false))
                    {
                        self.ties.push(Tie {
                            item: facet.item,
                            is_left,
                            stretch: stretch(chord, times),
                        });
                    }
                }
            }
        }
    }

    fn pass_body(&mut self, stops: &[Stop], curve: &Curve, body: &Body) {
        let horizon = body.horizon();
        for chord in stops.windows(2) {
            let (from, to) = (chord[0].at, chord[1].at);
            let piece = chord[0].time as usize;
            let is_curved = !self.is_dot && curve.controls_of(piece).is_some();
            let sample = |time: f64| if self.is_dot { from } else { curve.sample(piece, time) };
            match (body.contact([0.0, 0.5, 1.0].map(sample), is_curved), horizon) {
                (Contact::OnVisibleCap, _) | (Contact::OnSide, None) => {}
                (Contact::OnSide, Some(horizon)) => {
                    let [before, after] =
                        [from, to].map(|end| snapped(horizon.height(end), self.view.tolerance));
                    if before < 0.0 || after < 0.0 {
                        let times = below_zero([0.0, 1.0], before, after);
                        self.hidden.extend(times.map(|times| stretch(chord, times)));
                    }
                }
                (Contact::Free, _) => {
                    let depth =
                        self.view.tolerance + if is_curved { self.view.flatness() } else { 0.0 };
                    for times in body.crossings(from, to).windows(2) {
                        if body.hides(from.lerp(to, (times[0] + times[1]) / 2.0), depth) {
                            self.hidden.push(stretch(chord, [times[0], times[1]]));
                        }
                    }
                }
            }
        }
    }

    /// Hides the stretches that have one face on both sides.
    fn settle_ties(&mut self) {
        self.ties.sort_unstable_by_key(|tie| (tie.item, tie.is_left));
        for ties in self.ties.chunk_by(|a, b| a.item == b.item) {
            if ties[0].is_left == ties[ties.len() - 1].is_left {
                continue;
            }
            let whole = [0.0, self.length()];
            let mut bare: Vec<Stretch> = Vec::new();
            for side in ties.chunk_by(|a, b| a.is_left == b.is_left) {
                let mut covered = side.iter().map(|tie| tie.stretch).collect();
                // Chords that are moved aside part a little at each bend.
                merge(&mut covered, self.shortest());
                bare.extend(complement(&covered, whole));
            }
            merge(&mut bare, 0.0);
            self.hidden.extend(complement(&bare, whole));
        }
        self.ties.clear();
    }

    /// Leaves no stretch, hidden or not, that is too short to be meant.
    fn drop_specks(&mut self) {
        let (shortest, length) = (self.shortest(), self.length());
        merge(&mut self.hidden, shortest);
        self.hidden.retain(|[start, end]| end - start > shortest);
        for [start, end] in &mut self.hidden {
            *start = snapped(*start, shortest);
            *end = length - snapped(length - *end, shortest);
        }
    }

    fn add_strokes(
        &self,
        item: usize,
        curve: &Curve,
        stretches: &mut Vec<Stretch>,
        is_hidden: bool,
        strokes: &mut Vec<Stroke>,
        spend: Spend,
    ) -> Result<()> {
        let length = self.length();
        if stretches[..] == [[0.0, length]] {
            strokes.push(Stroke::whole(item, is_hidden));
            return Ok(());
        }
        // A closed curve has no break where it starts.
        let mut wrapped = None;
        if let [[start, end], .., [_, last_end]] = stretches[..]
            && curve.closed
            && start == 0.0
            && last_end == length
        {
            wrapped = Some(curve.piece_count() as f64 + self.time_at(end, true));
            stretches.remove(0);
        }
        for &[start, end] in &*stretches {
            let last = wrapped.filter(|_| end == length).unwrap_or_else(|| self.time_at(end, true));
            let part = curve.part(self.time_at(start, false), last);
            spend(PART_STEPS + part.points.len())?;
            let has_ends = [start == 0.0, end == length && wrapped.is_none()];
            strokes.push(Stroke { item, part: Some(Box::new(part)), is_hidden, has_ends });
        }
        Ok(())
    }

    /// The time on the curve at the start or the end of a stretch. Chords that are seen end-on
    /// are left out of the stretch.
    fn time_at(&self, distance: f64, is_end: bool) -> f64 {
        let slack = self.view.margin(false).copysign(if is_end { -1.0 } else { 1.0 });
        let next = self.stops.partition_point(|stop| stop.distance < distance + slack);
        let next = next.clamp(1, self.stops.len() - 1);
        let (from, to) = (self.stops[next - 1], self.stops[next]);
        let share =
            (distance - from.distance) / (to.distance - from.distance).max(f64::MIN_POSITIVE);
        from.time + (to.time - from.time) * share.clamp(0.0, 1.0)
    }
}

#[inline]
fn snapped(value: f64, margin: f64) -> f64 {
    if value.abs() <= margin { 0.0 } else { value }
}

/// The stretch between two times from 0 to 1 on a chord.
pub fn stretch(chord: &[Stop], times: [f64; 2]) -> Stretch {
    times.map(|time| chord[0].distance * (1.0 - time) + chord[1].distance * time)
}

/// The part of `times` when a value that goes from `before` to `after` is not positive.
#[inline]
fn below_zero([start, end]: [f64; 2], before: f64, after: f64) -> Option<[f64; 2]> {
    let times = match (before > 0.0, after > 0.0) {
        (false, false) => [start, end],
        (true, true) => return None,
        (true, false) => [start.max(before / (before - after)), end],
        (false, true) => [start, end.min(before / (before - after))],
    };
    (times[0] < times[1]).then_some(times)
}

/// The part of `times` when a line is inside all the edges, or within `margin` of being so.
#[inline]
fn inside(times: [f64; 2], ends: [Point; 2], edges: &[Edge], margin: f64) -> Option<[f64; 2]> {
    edges.iter().try_fold(times, |times, edge| {
        let [before, after] = ends.map(|end| snapped(edge.distance(end), margin));
        below_zero(times, before, after)
    })
}
