//! Lays a figure's labels out in real fonts, for an image.

use super::bounds::union;
use super::{Figure, Item, Label};
use crate::source::{Context, Result, Span};
use crate::text::Typesetter;

impl Figure {
    /// The same with the glyphs of each `wanted` label, and bounds that hold their real ink.
    /// The labels are in `language`, if that is known.
    pub fn lettered(
        mut self,
        typesetter: &mut Typesetter,
        language: Option<&str>,
        wanted: fn(&Label) -> bool,
        context: &mut Context,
    ) -> Result<Self> {
        let mut batch = typesetter.batch(language);
        let mut has_labels = false;
        for item in &mut self.items {
            if let Item::Label(label) = item
                && wanted(label)
            {
                label.lettering = Some(batch.set((&**label).into(), context)?);
                has_labels = true;
            }
        }
        if !has_labels {
            return Ok(self);
        }
        let has_clips = self.items.iter().any(|item| matches!(item, Item::BeginClip(_)));
        if has_clips || !self.labels().all(|label| self.frame.shows(label.at)) {
            // Only a canvas knows how much of a label's ink is cut off.
            return self.scaled(1.0, Span::default());
        }
        self.label_ink = self.labels().map(Label::bounds).reduce(union);
        Ok(self)
    }
}
