//! What the reader of a document sees where a picture failed.

use super::Block;
use crate::figure::{Anchor, Canvas, Figure, Label, Markup, Point, Shape, Stroke, Style};
use crate::source::{Limits, Span};

/// A block that could not be drawn. Its messages have been reported.
#[derive(Debug)]
pub struct Failure {
    /// `file:line` of the block.
    place: String,
}

impl Failure {
    pub fn of(block: &Block) -> Self {
        Self { place: format!("{}:{}", block.opening.name, block.opening.first_line) }
    }

    /// The words that stand in place of the picture.
    pub fn notice(&self) -> String {
        format!("figsplice: error in the picture at {}", self.place)
    }
}

/// A framed notice to stand where a picture failed.
pub fn placeholder(failure: &Failure) -> Figure {
    let mut label = Label::new(failure.notice(), Markup::Plain, Point::zero(), Span::default());
    label.anchor = Anchor::Baseline(0.5);
    // Wide enough for a document font that is larger than the one we measure with.
    let frame = Shape::rectangle(label.bounds().scale(1.25, 1.0).inflate(6.0, 10.0));
    let mut canvas = Canvas::new(Limits::default());
    // These fail only for a file name longer than any limit, and then the frame alone will do.
    let _ = canvas.paint(frame, &Style::stroked(Stroke::default()), Span::default());
    let _ = canvas.label(label);
    canvas.finish()
}
