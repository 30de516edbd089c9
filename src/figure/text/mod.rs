//! Measures labels.

use super::{Anchor, Label, Point, Rect};

/// The room that a label takes, round its anchor and before its transform.
pub fn extent(label: &Label) -> Rect {
    let size = label.font.size;
    let (width, height, depth) =
        (0.5 * size * label.text.chars().count() as f64, 0.75 * size, 0.25 * size);
    let (x, y) = match label.anchor {
        Anchor::Baseline(across) => (across * width, 0.0),
        Anchor::Within(across, up) => (across * width, up * (height + depth) - depth),
        Anchor::InkCentre => (width / 2.0, height / 2.0),
    };
    Rect::new(Point::new(-x, -depth - y), Point::new(width - x, height - y))
}
