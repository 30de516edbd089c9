//! The room that Aspic gives a picture, round which `boundingbox` draws its frame.
//!
//! It is not the extent of the ink. Invisible items count if they have strings, which authors use
//! as padding; strings are guessed at; arrowheads and the offsets of strings are left out.

use super::captions::Placed;
use super::{Item, Scene};
use crate::figure::vector::{turned, unit};
use crate::figure::{Markup, Point, Rect, Transform, Vector};
use crate::lang::aspic::geometry::{Form, ONE, cut};

/// The smallest rectangle round some points.
#[derive(Clone, Copy, Default)]
struct Extent(Option<Rect>);

impl Extent {
    fn with(self, points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(self, |Self(so_far), point| {
            let Rect { min, max } = so_far.unwrap_or(Rect::new(point, point));
            Self(Some(Rect::new(min.min(point), max.max(point))))
        })
    }

    fn with_rect(self, rect: Option<Rect>) -> Self {
        rect.map_or(self, |rect| self.with([rect.min, rect.max]))
    }
}

impl Scene {
    /// The room for the items, without the frame and its gap.
    pub(super) fn extent(&self, markup: Markup) -> Rect {
        let [mut upright, mut turned, mut turned_at_origin] = [Extent::default(); 3];
        for item in &self.items {
            upright = upright.with_rect(self.shape_extent(item));
            if item.captions.is_empty() {
                continue;
            }
            for placed in self.placed_captions(item) {
                let corners = self.corners(&placed, markup);
                if placed.caption.degrees == 0.0 {
                    upright = upright.with(corners.map(|corner| placed.at + corner));
                } else {
                    turned = turned.with(corners.map(|corner| placed.at + corner));
                    turned_at_origin = turned_at_origin.with(corners.map(Vector::to_point));
                }
            }
        }
        let traditional = self.traditional_extent(upright, turned, turned_at_origin);
        let nothing = Rect::new(Point::zero(), Point::new(1.0, 1.0));
        traditional.or(upright.with_rect(turned.0).0).unwrap_or(nothing)
    }

    /// The original measures turned strings as if they stood at the origin. Its frame is still a
    /// sound one if the origin is among the other items and the strings are inside, so then an old
    /// picture keeps the frame that it had.
    fn traditional_extent(
        &self,
        upright: Extent,
        turned: Extent,
        turned_at_origin: Extent,
    ) -> Option<Rect> {
        let gap = self.border.as_ref()?.gap;
        let extent = upright.with_rect(turned_at_origin.0).0?;
        let is_sound = upright.0?.contains_inclusive(Point::zero())
            && extent.inflate(gap, gap).contains_box(&turned.0?);
        is_sound.then_some(extent)
    }

    fn shape_extent(&self, item: &Item) -> Option<Rect> {
        let style = self.style_of_item(item);
        if !style.is_visible && style.fill.is_none() && item.captions.is_empty() {
            return None;
        }
        let (whole, half) = (style.line.thickness.abs(), cut(style.line.thickness.abs() / 2.0));
        match &item.form {
            Form::Closed(closed) => {
                let Rect { min, max } = closed.rectangle();
                Some(Rect::from_points([min, max]).inflate(half, half))
            }
            Form::Line(start, end) => {
                let margin = |is_flat| if is_flat { half } else { 0.0 };
                let (beside, above) = (margin(start.x == end.x), margin(start.y == end.y));
                Some(Rect::from_points([start, end]).inflate(beside, above))
            }
            Form::Arc(arc) => Some(arc.extent()),
            Form::Curve(curve) => {
                let samples = (0..=10).map(|tenths| curve.at(f64::from(tenths) / 10.0));
                Some(Rect::from_points(samples).inflate(whole, whole))
            }
            Form::Spot(_) => None,
        }
    }

    /// The corners of the box that a string is taken to fill, from its place.
    fn corners(&self, placed: &Placed, markup: Markup) -> [Vector; 4] {
        let width = if markup == Markup::Plain {
            placed.text.chars().count() as f64 * placed.font_size / 2.0
        } else {
            // Most characters of markup take no room, so counting them would be far out.
            let mut label = self.label(placed, Point::zero(), markup);
            label.transform = Transform::identity();
            label.bounds().width() * ONE
        };
        let (left, right) = (-placed.justification * width, (1.0 - placed.justification) * width);
        let (bottom, top) = (-0.5 * placed.letter_height, 1.5 * placed.letter_height);
        let along = unit(placed.caption.degrees);
        [(left, bottom), (right, bottom), (right, top), (left, top)]
            .map(|corner| turned(corner.into(), along))
    }
}
