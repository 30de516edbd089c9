//! Where an item's strings go: one below the other, round a point that depends on the item.

use super::{Caption, Item, Scene};
use crate::figure::vector::{left_of, unit};
use crate::figure::{Anchor, Label, Markup, Point, Transform, Vector};
use crate::lang::aspic::geometry::{Form, ONE, cut, cut_vector};

const LEFT: f64 = 0.0;
const CENTERED: f64 = 0.5;

/// A string in its place.
pub struct Placed<'a> {
    pub caption: &'a Caption,
    pub text: &'a str,
    /// The point of the item that it belongs to.
    pub point: Point,
    /// On the baseline, before the string's own offset.
    pub at: Point,
    pub justification: f64,
    pub font_size: f64,
    pub letter_height: f64,
}

impl Scene {
    /// The strings of `item`, from the first to the last.
    #[inline]
    pub(super) fn placed_captions(&self, item: &Item) -> impl Iterator<Item = Placed<'_>> {
        let captions = &self.captions[item.captions.start as usize..item.captions.end as usize];
        let (mut at, default_justification) = self.first_place(&item.form, captions);
        let point = match &item.form {
            Form::Arc(arc) => arc.along_shaft(0.5),
            form => form.center(),
        };
        captions.iter().enumerate().map(move |(index, caption)| {
            let [line_depth, letter_height] = self.depths(caption);
            if index > 0 {
                at -= cut_vector(left_of(unit(caption.degrees)) * line_depth);
            }
            Placed {
                caption,
                text: &self.characters[caption.characters.clone()],
                point,
                at,
                justification: caption.justification.unwrap_or(default_justification),
                font_size: self.font_size(caption),
                letter_height,
            }
        })
    }

    /// The label for a string whose baseline passes through `at`.
    pub(super) fn label(&self, placed: &Placed, at: Point, markup: Markup) -> Label {
        let caption = placed.caption;
        let transform = match caption.degrees {
            0.0 => Transform::identity(),
            degrees => Transform::rotation(lyon_geom::Angle::degrees(degrees)),
        };
        let point = placed.point + caption.offset;
        Label {
            gap: (at - point) / ONE,
            anchor: Anchor::Baseline(placed.justification),
            transform,
            font: self.fonts[caption.font].clone(),
            color: caption.color,
            ..Label::new(placed.text, markup, point / ONE, caption.span)
        }
    }

    /// The place and justification of the first string, which follow from those of the middle one.
    #[inline]
    fn first_place(&self, form: &Form, captions: &[Caption]) -> (Point, f64) {
        let up_to_middle = &captions[..captions.len().div_ceil(2)];
        let Some(middle) = up_to_middle.last() else {
            return (Point::zero(), CENTERED);
        };
        let (place, justification) = middle_place(form, captions.len(), self.depths(middle));
        let rise = up_to_middle[1..].iter().map(|caption| self.depths(caption)[0]).sum();
        (place + Vector::new(0.0, rise), justification)
    }

    /// The distance from the baseline above, and the height of a letter.
    fn depths(&self, caption: &Caption) -> [f64; 2] {
        let (size, [line, letter]) = (self.font_size(caption), caption.min_depths);
        [line.max(size), letter.max(cut(size / 2.0))]
    }

    fn font_size(&self, caption: &Caption) -> f64 {
        self.fonts[caption.font].size * ONE
    }
}

/// The place and justification of the middle one of `count` strings, or the upper of the two.
fn middle_place(form: &Form, count: usize, depths: [f64; 2]) -> (Point, f64) {
    let [half_line, half_letter] = depths.map(|depth| cut(depth / 2.0));
    let is_even = count.is_multiple_of(2);
    let centered = if is_even { half_line - half_letter } else { -half_letter };
    let (point, right, up, justification) = match form {
        Form::Closed(_) | Form::Spot(_) => (form.center(), 0.0, centered, CENTERED),
        Form::Line(start, end) if start.y == end.y => {
            let up = if count == 1 { 2.0 * ONE } else { half_line - half_letter };
            (form.center(), 0.0, up, CENTERED)
        }
        Form::Line(..) => (form.center(), 3.0 * ONE, centered, LEFT),
        Form::Arc(arc) => {
            let lift = if arc.lifts_strings() { half_letter + 2.0 * ONE } else { 0.0 };
            let up = if is_even { lift } else { lift - half_letter };
            (arc.along_shaft(0.5), 6.0 * ONE, up, LEFT)
        }
        Form::Curve(_) => (form.center(), 0.0, 0.0, LEFT),
    };
    (point + Vector::new(right, up), justification)
}
