//! What the outputs that TeX reads share.
//!
//! Their code works in plain TeX and in LaTeX. It holds no `#` of its own, so it can stand in
//! the argument of a command, and every line ends in `%`. It avoids the characters that babel
//! makes active, or puts `\string` before them. Only `overlay` needs `figsplice.sty`.

mod escape;
mod extent;
mod geometry;
mod label;
pub mod overlay;
pub mod specials;

pub use escape::{Dialect, escape};
pub use extent::Extent;
pub use label::{Placement, write_anchored, write_box};

use super::Out;
use crate::figure::{Figure, Point, Vector};
use crate::source::{Diagnostic, Span};

/// The longest side of a picture, in points. It leaves room for geometry that lies round the frame.
pub(super) const MAX_SIDE: f64 = 4000.0;
/// TeX's largest dimension is 16322bp.
const MAX_LENGTH: f64 = 16_000.0;
/// The words of memory in TeX Live's TeX, less what LaTeX and a usual document take.
const FREE_MEMORY: usize = 2_500_000;

/// `points`, brought within what TeX can hold.
pub(super) fn length(points: f64) -> f64 {
    points.clamp(-MAX_LENGTH, MAX_LENGTH)
}

/// The point of page space that TeX takes for (0, 0).
#[derive(Clone, Copy)]
pub(super) struct Origin(pub Vector);

impl Origin {
    /// The figure's own, which raw passages rely on, unless that is too far away.
    pub fn of(figure: &Figure) -> Self {
        let bounds = figure.bounds();
        let reach = bounds.min.to_vector().abs().max(bounds.max.to_vector().abs());
        let is_near = reach.x.max(reach.y) + 3.0 * bounds.width().max(bounds.height()) < MAX_LENGTH;
        Self(if is_near { Vector::zero() } else { bounds.min.to_vector() })
    }

    pub fn place(self, point: Point) -> Point {
        let point = point - self.0;
        Point::new(length(point.x), length(point.y))
    }
}

/// Warns if TeX is likely to run out of memory, which it reports without naming the picture.
pub(super) fn check_capacity(
    figure: &Figure,
    words_per_item: usize,
    words_per_segment: usize,
    out: &mut Out,
) {
    let mut words = figure.items().len() * words_per_item;
    for (shape, _) in figure.shapes() {
        shape.for_each_segment(&mut |_| words += words_per_segment);
    }
    if words > FREE_MEMORY {
        let message = "this picture may be too detailed for TeX's memory";
        let hint = "leave it to figsplice.sty with `format=auto`, draw it with `format=pdf` or \
            `format=eps`, or typeset with LuaTeX";
        out.warn(Diagnostic::warning(Span::default(), message).hint(hint));
    }
}
