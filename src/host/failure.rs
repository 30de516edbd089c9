//! What the reader of a document sees where a picture failed.

use super::Block;
use crate::figure::{Anchor, Canvas, Figure, Label, Markup, Point, Shape, Stroke, Style};
use crate::source::{Limits, Span};

impl Block {
    /// The words that stand in place of its picture.
    pub fn failure_notice(&self) -> String {
        format!(
            "figsplice: error in the picture at {}:{}",
            self.opening.name, self.opening.first_line
        )
    }

    /// The same, in a frame.
    pub fn placeholder(&self) -> Figure {
        let mut label =
            Label::new(self.failure_notice(), Markup::Plain, Point::zero(), Span::default());
        label.anchor = Anchor::Baseline(0.5);
        // Wide enough for a document font that is larger than the one we measure with.
        let frame = Shape::rectangle(label.bounds().scale(1.25, 1.0).inflate(6.0, 10.0));
        let mut canvas = Canvas::new(Limits::default());
        // These fail only for a file name longer than any limit, and then the frame alone will do.
        let _ = canvas.paint(frame, &Style::stroked(Stroke::default()), Span::default());
        let _ = canvas.label(label);
        canvas.finish()
    }
}
