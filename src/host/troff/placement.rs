//! Decides from a block's delimiters and options how troff is to size and place its picture.

use super::heading::TroffOptions;
use crate::figure::{Figure, Frame};
use crate::host::{Align, SpliceContext};
use crate::lang::Language;
use crate::render::troff::{Placement, Position, Sizing};

/// The kinds of block, which differ in spacing.
#[derive(Clone, Copy)]
pub struct Kind {
    /// Whether it opens with `.IS`.
    pub is_ideal: bool,
    /// Whether the page position stays at the top of the picture.
    pub flies_back: bool,
}

pub fn place(
    figure: &Figure,
    kind: Kind,
    options: &TroffOptions,
    context: &SpliceContext,
) -> Placement {
    let position = match (context.layout.align, figure.frame) {
        (Some(Align::Left), _) => Position::Left,
        (Some(Align::Center), _) => Position::Center,
        (Some(Align::Right), _) => Position::Right,
        (None, Frame::Reserved { column: Some(width), .. }) => Position::Column(width),
        (None, _) => Position::Default,
    };
    let sizing = if let Some(share) = context.layout.share() {
        let whole = options.width.as_deref().unwrap_or(Sizing::LINE);
        // Dividing first keeps the product within 32 bits.
        let expression = format!("({whole})/10*{}/100", (share * 1000.0).round());
        Sizing::Width { expression, max_height: context.layout.max_height() }
    } else if kind.is_ideal || context.layout.has_size() || sets_own_size(context) {
        Sizing::Fixed
    } else {
        Sizing::Fit
    };
    Placement { sizing, position, is_ideal: kind.is_ideal, flies_back: kind.flies_back }
}

fn sets_own_size(context: &SpliceContext) -> bool {
    let mut directives = context.source.text.lines().filter_map(|line| line.strip_prefix("..."));
    context.language == Language::Ideal
        && directives.any(|line| matches!(line.split_whitespace().next(), Some("width" | "height")))
}
