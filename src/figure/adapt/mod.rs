//! Rewrites a figure for an output that lacks something, so that no renderer has to.
//!
//! Most figures need nothing and pass untouched. The others go through `rewrite`.

mod dash;
mod outline;
mod region;
mod rewrite;

use super::bounds::encloses;
use super::{Cap, Figure, Frame, Item, Join, RawFormat, Rect, Shape, Stroke, Style};
use crate::source::Result;

/// The centre of a larger arc is too far away for TeX, though the arc itself is near.
const MAX_RADIUS: f64 = 3000.0;
/// On a thinner line, nobody sees that caps and corners are round.
const WIDE_LINE: f64 = 1.2;
/// A shape of fewer points can be flattened without counting the cost.
const LONG_SHAPE_POINTS: usize = 10_000;

/// What an output can do by itself.
#[derive(Clone, Copy, Debug)]
pub struct Capabilities {
    pub clips: bool,
    /// Whether it has curves, dashes, and caps and joins that are not round.
    pub styled_strokes: bool,
    /// The raw passages it takes.
    pub raw: Option<RawFormat>,
    /// The longest side, in points, of a picture it can hold.
    pub max_side: f64,
}

impl Figure {
    /// The same picture using only `capabilities`.
    ///
    /// A cutting frame becomes an ordinary clip where one is needed, no geometry lies far outside
    /// the bounds, and the raw passages that remain are the output's own.
    pub fn adapt(mut self, capabilities: &Capabilities) -> Result<Self> {
        let has_raw = self.has_raw();
        if has_raw {
            self.items.retain(
                |item| !matches!(item, Item::Raw(raw) if Some(raw.format) != capabilities.raw),
            );
        }
        if let Frame::Cut(area) = self.frame
            && (has_raw || self.ink.is_some_and(|ink| !encloses(area, ink)))
        {
            self.clip_to_frame(area);
        }
        let needs_plain_strokes =
            !capabilities.styled_strokes && self.styles.iter().any(|style| !is_plain(style));
        let needs_rewriting = |item: &Item| match item {
            Item::Shape(shape, _) => {
                is_vast_arc(shape) || is_long_and_flattened(shape, capabilities)
            }
            _ => matches!(item, Item::BeginClip(_)),
        };
        if needs_plain_strokes || self.items.iter().any(needs_rewriting) {
            rewrite::rewrite(&mut self, capabilities)?;
        }
        Ok(self)
    }

    /// Puts a clip round all but the labels of the points that are in view.
    fn clip_to_frame(&mut self, area: Rect) {
        // One raw passage may open what a later one closes, so no clip may end between them.
        // There the labels that would be cut are painted last instead.
        let keeps_one_clip = self.has_raw();
        let mut painted_last = Vec::new();
        let mut is_clipping = false;
        let mut inner_clips = 0;
        for item in std::mem::take(&mut self.items) {
            let mut needs_clip = true;
            match &item {
                Item::BeginClip(_) => inner_clips += 1,
                Item::EndClip => inner_clips -= 1,
                Item::Label(label) if inner_clips == 0 && self.frame.shows(label.at) => {
                    if keeps_one_clip && !encloses(area, label.bounds()) {
                        painted_last.push(item);
                        continue;
                    }
                    needs_clip = keeps_one_clip;
                }
                _ => {}
            }
            match (is_clipping, needs_clip) {
                (false, true) => self.items.push(Item::BeginClip(Box::new(Shape::rectangle(area)))),
                (true, false) => self.items.push(Item::EndClip),
                _ => {}
            }
            is_clipping = needs_clip;
            self.items.push(item);
        }
        if is_clipping {
            self.items.push(Item::EndClip);
        }
        self.items.append(&mut painted_last);
    }
}

fn is_vast_arc(shape: &Shape) -> bool {
    let Shape::Arc(arc) = shape else { return false };
    arc.ellipse.radii.x.abs().max(arc.ellipse.radii.y.abs()) > MAX_RADIUS
}

/// Whether the output makes one list of lines of `shape`, which may be too long for memory.
fn is_long_and_flattened(shape: &Shape, capabilities: &Capabilities) -> bool {
    !capabilities.styled_strokes && shape.point_count() > LONG_SHAPE_POINTS
}

/// Whether a round pen that never lifts can draw it.
fn is_plain(style: &Style) -> bool {
    style.stroke.as_ref().is_none_or(|stroke| stroke.dash.is_none() && !shows_corners(stroke))
}

fn shows_corners(stroke: &Stroke) -> bool {
    stroke.points_wide() >= WIDE_LINE && (stroke.cap != Cap::Round || stroke.join != Join::Round)
}
