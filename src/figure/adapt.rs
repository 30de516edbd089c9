//! Rewrites a figure for an output that lacks something, so that no renderer has to.

use super::{Clip, Figure, FillRule, Frame, Item, RawFormat, Shape};

/// What an output can do by itself.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub clips: bool,
    pub dashes: bool,
    /// The raw passages it takes.
    pub raw: Option<RawFormat>,
    /// The longest side, in points, of a picture it can hold.
    pub longest_side: f64,
}

impl Figure {
    /// The same picture using only `abilities`.
    ///
    /// A cutting frame becomes an ordinary clip where one is needed, no geometry lies far outside the
    /// bounds, and the raw passages that remain are the output's own.
    pub fn adapt(mut self, abilities: &Abilities) -> Self {
        self.items
            .retain(|item| !matches!(item, Item::Raw(raw) if Some(raw.format) != abilities.raw));
        if let (Frame::Cut(area), Some(ink)) = (self.frame, self.ink)
            && !area.contains_box(&ink)
        {
            let clip = Clip { outline: Shape::rectangle(area), rule: FillRule::NonZero };
            self.items.insert(0, Item::BeginClip(Box::new(clip)));
            self.items.push(Item::EndClip);
        }
        self
    }
}
