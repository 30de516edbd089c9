//! What the commands leave behind, and how it becomes a figure.
//!
//! Nothing can be painted until the input has ended: a later item may lie on a lower level, a font
//! may be bound again, and the frame goes under everything.

mod captions;
mod extent;
mod outline;
mod painter;

use std::ops::Range;

pub use painter::paint;

use super::geometry::Form;
use crate::figure::{Color, Font, Vector};
use crate::source::Span;

/// Pictures switch among a few styles; searching further back costs more than storing one again.
const RECENT_STYLES: usize = 12;

/// A whole picture, in thousandths of a point.
#[derive(Default)]
pub struct Scene {
    /// In the order of the input.
    pub items: Vec<Item>,
    pub styles: Vec<ItemStyle>,
    pub captions: Vec<Caption>,
    /// The text of all the captions.
    pub characters: String,
    /// Their sizes are in points.
    pub fonts: Vec<Font>,
    pub border: Option<Border>,
    /// The step of the grid to which output is rounded.
    pub resolution: Option<f64>,
    pub title: Option<String>,
    pub creator: Option<String>,
    pub date: Option<String>,
}

/// What one drawing command made.
pub struct Item {
    pub form: Form,
    pub style: u32,
    pub level: i64,
    pub captions: Range<u32>,
    pub span: Span,
}

/// How an item is painted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ItemStyle {
    pub line: LineStyle,
    /// Whether its outline shows.
    pub is_visible: bool,
    pub fill: Option<Color>,
    /// Whether it has an arrowhead at its start, and at its end.
    pub has_head: [bool; 2],
    pub head: Head,
}

/// How an outline is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LineStyle {
    pub thickness: f64,
    /// The lengths of dash and gap.
    pub dashes: Option<[f64; 2]>,
    /// `None` until the author chooses one, so that a document's own colour can show.
    pub color: Option<Color>,
}

/// The size and fill of an arrowhead.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Head {
    pub length: f64,
    pub width: f64,
    pub fill: Option<Color>,
}

/// One string of an item.
pub struct Caption {
    pub characters: Range<usize>,
    pub font: usize,
    pub color: Option<Color>,
    pub offset: Vector,
    /// The share of its width that lies left of its place, if the author chose.
    pub justification: Option<f64>,
    pub degrees: f64,
    /// The least distance between baselines, and the least height of a letter.
    pub min_depths: [f64; 2],
    pub span: Span,
}

/// The frame that `boundingbox` asks for.
pub struct Border {
    pub gap: f64,
    pub style: ItemStyle,
    pub span: Span,
}

impl Scene {
    /// The number by which items refer to `style`, and whether it had to be stored.
    pub fn intern_style(&mut self, style: &ItemStyle) -> (u32, bool) {
        let back = self.styles.iter().rev().take(RECENT_STYLES).position(|known| known == style);
        if back.is_none() {
            self.styles.push(*style);
        }
        ((self.styles.len() - 1 - back.unwrap_or(0)) as u32, back.is_none())
    }

    fn style_of_item(&self, item: &Item) -> &ItemStyle {
        &self.styles[item.style as usize]
    }
}

impl ItemStyle {
    /// The heads that are painted. Part of a filled outline has none.
    fn shown_heads(&self) -> [bool; 2] {
        if self.fill.is_some() { [false; 2] } else { self.has_head }
    }
}
