//! Keeps one of each hidden line. Two faces share an edge, and if both drew it, the dashes of one
//! would fill the gaps of the other.

use super::curve::Stop;
use super::grid::Grid;
use super::strokes::{Stretch, Track, complement, merge};
use super::{Scene, Shape, Spend, on_page};
use crate::figure::{Point, Rect};
use crate::source::Result;

const CHORD_STEPS: usize = 30;
const COMPARISON_STEPS: usize = 2;

/// The part of a chord that is in a stretch.
struct Chord {
    from: Point,
    to: Point,
    stretch: Stretch,
    is_curved: bool,
}

impl Chord {
    fn bounds(&self) -> Rect {
        Rect::from_points([self.from, self.to])
    }

    /// The stretch along which `other` runs within `tolerance` of it.
    fn shared_with(&self, other: &Self, tolerance: f64) -> Option<Stretch> {
        let along = (self.to - self.from).try_normalize()?;
        let place = |end: Point| (along.dot(end - self.from), along.cross(end - self.from));
        let ((x0, y0), (x1, y1)) = (place(other.from), place(other.to));
        let ends = [x0.min(x1).max(0.0), x0.max(x1).min(self.stretch[1] - self.stretch[0])];
        let is_near = |x: &f64| (y0 + (y1 - y0) * (x - x0) / (x1 - x0)).abs() <= tolerance;
        (ends[0] < ends[1] && ends.iter().all(is_near)).then(|| ends.map(|x| self.stretch[0] + x))
    }
}

/// Takes from the `hidden` tracks what runs along a `visible` one or a later hidden one.
pub fn remove(hidden: &mut [Track], visible: &[Track], scene: &Scene, spend: Spend) -> Result<()> {
    let view = &scene.view;
    let (mut chords, mut stops) = (Vec::new(), Vec::new());
    // Where the chords of each stretch end, in the order in which the stretches are met.
    let mut ends = Vec::new();
    let mut visible_count = 0;
    for (index, track) in visible.iter().chain(hidden.iter().rev()).enumerate() {
        if let Shape::Curve(curve) = &scene.items[track.item].shape
            && !track.stretches.is_empty()
        {
            curve.flatten(view.flatness(), &mut stops);
            spend((stops.len() + track.stretches.len()) * CHORD_STEPS)?;
            for &stretch in &track.stretches {
                chords
                    .extend(chords_in(&stops, stretch, |piece| curve.controls_of(piece).is_some()));
                ends.extend((index >= visible.len()).then_some(chords.len()));
            }
        }
        if index < visible.len() {
            visible_count = chords.len();
        }
    }
    let mut grid = Grid::new(chords.len(), |id| chords[id].bounds());
    for (id, chord) in chords[..visible_count].iter().enumerate() {
        spend(grid.insert(id, &grid.block(chord.bounds())))?;
    }

    let (loose, shortest) = (2.0 * view.flatness(), 4.0 * view.tolerance);
    let (mut ends, mut start, mut found) = (ends.into_iter(), visible_count, Vec::new());
    for track in hidden.iter_mut().rev() {
        for (whole, end) in std::mem::take(&mut track.stretches).into_iter().zip(&mut ends) {
            // What it shares with straight lines, if it is one itself, and what else it shares.
            let (mut shared, mut roughly_shared) = (Vec::new(), Vec::new());
            for (id, chord) in (start..).zip(&chords[start..end]) {
                let steps =
                    grid.search(&grid.block(chord.bounds().inflate(loose, loose)), &mut found);
                spend(steps + COMPARISON_STEPS * found.len())?;
                let mut is_copy = false;
                for other in found.iter().map(|&id| &chords[id]) {
                    let (stretches, tolerance) = if chord.is_curved || other.is_curved {
                        (&mut roughly_shared, loose)
                    } else {
                        (&mut shared, view.tolerance)
                    };
                    if let Some([from, to]) = chord.shared_with(other, tolerance) {
                        is_copy |= to - from >= (chord.stretch[1] - chord.stretch[0]) * 0.999;
                        stretches.push([from, to]);
                    }
                }
                if !is_copy {
                    spend(grid.insert(id, &grid.block(chord.bounds())))?;
                }
            }
            // Curves that only touch are also close for a while.
            let length = whole[1] - whole[0];
            let touching = (4.0 * (length * loose).sqrt()).min(length - 2.0 * loose);
            merge(&mut roughly_shared, loose);
            shared.extend(roughly_shared.into_iter().filter(|[from, to]| to - from >= touching));
            merge(&mut shared, shortest);
            shared.retain(|[from, to]| to - from > shortest);
            let left = complement(&shared, whole).into_iter();
            track
                .stretches
                .extend(left.filter(|&[from, to]| [from, to] == whole || to - from > 2.0 * loose));
            start = end;
        }
    }
    Ok(())
}

fn chords_in(
    stops: &[Stop],
    [start, end]: Stretch,
    is_curved: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Chord> {
    let first = stops.partition_point(|stop| stop.distance <= start).saturating_sub(1);
    let pairs = stops[first..].windows(2).take_while(move |pair| pair[0].distance < end);
    pairs.filter(|pair| pair[0].distance < pair[1].distance).map(move |pair| {
        let (from, to) = (pair[0], pair[1]);
        let stretch = [from.distance.max(start), to.distance.min(end)];
        let at = |distance: f64| {
            on_page(from.at.lerp(to.at, (distance - from.distance) / (to.distance - from.distance)))
        };
        Chord {
            from: at(stretch[0]),
            to: at(stretch[1]),
            stretch,
            is_curved: is_curved(from.time as usize),
        }
    })
}
