//! Lays a figure's labels out in real fonts, for an image.

use super::bounds::include;
use super::{Figure, Item, Label, Rect};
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
        // Drawing it all again would hold a second copy of every label.
        match self.ink_of_free_labels() {
            Some(ink) => Ok(Self { label_ink: Some(ink), ..self }),
            None => self.scaled(1.0, Span::default()),
        }
    }

    /// The bounds of the labels, unless a clip or the frame may cut one.
    fn ink_of_free_labels(&self) -> Option<Rect> {
        let mut ink = None;
        for item in &self.items {
            match item {
                Item::Label(label) if self.frame.shows(label.at) => {
                    include(&mut ink, label.bounds())
                }
                Item::Label(_) | Item::BeginClip(_) => return None,
                _ => {}
            }
        }
        ink
    }
}
