//! Where on the page a picture goes, as troff arithmetic, since only troff knows the line length.

use crate::figure::{Figure, Frame, POINTS_PER_INCH};
use crate::host::Align;
use crate::render::troff::{Placement, points};

/// The column that IDEAL centres a picture in, unless the author names another.
const DEFAULT_COLUMN: f64 = 6.0 * POINTS_PER_INCH;

/// The kinds of block, which differ in spacing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Figure,
    /// `.IS` to `.IE`.
    Ideal,
    /// `.IS` to `.IF`, which leaves the page position at the top of the picture.
    Flyback,
}

/// Places something `width` points wide on the line, clear of the text above and below.
pub fn place_image(width: f64, align: Option<Align>) -> Placement {
    let centered = Placement::centered(width);
    match align {
        Some(Align::Left) => Placement { indent: "0".into(), ..centered },
        Some(Align::Right) => {
            Placement { indent: format!("{}-{}", Placement::LINE, points(width)), ..centered }
        }
        _ => centered,
    }
}

pub fn place(figure: &Figure, kind: Kind, align: Option<Align>) -> Placement {
    let width = figure.room().width();
    let centered_in = |column: f64| points((column - width).max(0.0) / 2.0);
    let chosen_column = match figure.frame {
        Frame::Reserved { column, .. } => column,
        _ => None,
    };
    match (kind, chosen_column) {
        (Kind::Figure, Some(column)) if align.is_none() => {
            Placement { indent: centered_in(column), ..Placement::centered(width) }
        }
        (Kind::Figure, _) => place_image(width, align),
        (Kind::Ideal | Kind::Flyback, _) => {
            let column = chosen_column.unwrap_or(DEFAULT_COLUMN);
            Placement {
                indent: centered_in(column),
                guesses_column: chosen_column.is_none(),
                // IDEAL lets a picture that is wider than its column stick out on both sides.
                left: (column - width).min(0.0) / 2.0,
                top: 0.0,
                lines_after: (kind == Kind::Ideal).then_some(2.0),
            }
        }
    }
}
