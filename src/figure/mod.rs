//! The one picture model between every language and every output.
//!
//! Page space is in PostScript points with y up, and items are painted in order. A language
//! builds a `Figure` on a `Canvas`, which refuses numbers that are not finite and counts what is
//! drawn against the limits. `Figure::adapt` then rewrites whatever an output cannot show.

mod adapt;
mod bounds;
mod canvas;
mod fit;
mod flatten;
mod hatch;
pub mod hidden;
mod index;
mod label;
mod lettering;
mod overlay;
mod path;
mod scale;
mod shape;
mod style;
#[cfg(test)]
mod tests;
pub mod vector;

pub use crate::text::{Anchor, Font, Markup};
pub use adapt::Capabilities;
pub use canvas::Canvas;
pub use flatten::Polyline;
pub use hatch::Hatch;
pub use index::EdgeIndex;
pub use label::Label;
pub use path::{PathBuilder, Segment};
pub use shape::{Arc, Ellipse, Shape};
pub use style::{Cap, Color, Dash, Fill, Join, MITER_LIMIT, Stroke, Style, StyleId};

pub type Point = lyon_geom::Point<f64>;
pub type Vector = lyon_geom::Vector<f64>;
pub type Rect = lyon_geom::Box2D<f64>;
pub type Transform = lyon_geom::Transform<f64>;

pub const POINTS_PER_INCH: f64 = 72.0;
pub const POINTS_PER_CM: f64 = POINTS_PER_INCH / 2.54;
pub const POINTS_PER_MM: f64 = POINTS_PER_CM / 10.0;
pub const POINTS_PER_PICA: f64 = 12.0;
/// CSS has 96 pixels to the inch.
pub const POINTS_PER_PIXEL: f64 = POINTS_PER_INCH / 96.0;

/// The thinnest line that presses reproduce. Shrinking a picture never takes a line below it.
pub const MIN_LINE_WIDTH: f64 = 0.25;

/// A finished picture.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    items: Vec<Item>,
    styles: Vec<Style>,
    /// Holds all the ink that the frame may cut; `None` if there is none.
    ink: Option<Rect>,
    /// Holds the labels of the points that are in view. The frame grows round these.
    label_ink: Option<Rect>,
    /// Those of its canvas, which also hold for whatever is made from it.
    limits: crate::source::Limits,
    pub frame: Frame,
    /// What the author calls it among the figures of one source.
    pub number: Option<usize>,
    /// Plain text for the properties of an image, if the author gave any.
    pub title: Option<String>,
    pub creator: Option<String>,
    pub date: Option<String>,
}

/// One step of painting.
#[derive(Clone, Debug)]
pub enum Item {
    Shape(Shape, StyleId),
    Label(Box<Label>),
    /// Until the matching `EndClip`, only what is inside this outline, by the non-zero rule, shows.
    BeginClip(Box<Shape>),
    EndClip,
    Raw(Box<Raw>),
}

/// Code that the author wrote for one output format. Every other output leaves it out.
#[derive(Clone, Debug)]
pub struct Raw {
    pub format: RawFormat,
    pub code: String,
    /// Points in one unit of the code's coordinates. Their origin is that of page space.
    pub unit: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawFormat {
    PostScript,
    Pstricks,
    MetaPost,
}

/// How much room a picture takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Frame {
    /// As much as its ink.
    #[default]
    Ink,
    /// Shapes are cut off outside this. The label of a point inside is not, and adds to the room.
    Cut(Rect),
    /// This, and more where ink falls outside. In a troff document it takes exactly this, centred
    /// in a `column` so many points wide if there is one, and ink may stick out.
    Reserved { area: Rect, column: Option<f64> },
}

impl Figure {
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.items.iter().filter_map(|item| match item {
            Item::Label(label) => Some(&**label),
            _ => None,
        })
    }

    pub fn shapes(&self) -> impl Iterator<Item = (&Shape, &Style)> {
        self.items.iter().filter_map(|item| match item {
            Item::Shape(shape, style) => Some((shape, self.style(*style))),
            _ => None,
        })
    }

    pub fn has_raw(&self) -> bool {
        self.items.iter().any(|item| matches!(item, Item::Raw(_)))
    }

    pub fn limits(&self) -> &crate::source::Limits {
        &self.limits
    }

    pub fn style(&self, id: StyleId) -> &Style {
        &self.styles[id.0 as usize]
    }

    /// Pictures switch among a few styles; looking further back costs more than storing one again.
    fn recent_style(&self, style: &Style) -> Option<StyleId> {
        let back = self.styles.iter().rev().take(16).position(|known| known == style)?;
        Some(StyleId((self.styles.len() - 1 - back) as u32))
    }

    fn add_style(&mut self, style: Style) -> StyleId {
        self.styles.push(style);
        StyleId(self.styles.len() as u32 - 1)
    }

    /// The rectangle that it takes up on a troff page.
    pub fn room(&self) -> Rect {
        match self.frame {
            Frame::Reserved { area, .. } => area,
            _ => self.bounds(),
        }
    }

    /// The same picture, with labels that stick out of its bounds instead of adding to them.
    pub fn without_room_for_labels(self) -> Self {
        Self { label_ink: None, ..self }
    }

    /// The rectangle that an image of the picture shows.
    pub fn bounds(&self) -> Rect {
        let parts = [self.bounds_without_labels(), self.label_ink];
        parts.into_iter().flatten().reduce(bounds::union).unwrap_or_default()
    }

    /// The same without the labels that the frame grows round, for a typesetter that measures
    /// those itself. `None` if the picture has nothing else.
    pub fn bounds_without_labels(&self) -> Option<Rect> {
        match (self.frame, self.ink) {
            (Frame::Ink, ink) => ink,
            (Frame::Cut(area), _) | (Frame::Reserved { area, .. }, None) => Some(area),
            (Frame::Reserved { area, .. }, Some(ink)) => Some(bounds::union(area, ink)),
        }
    }
}

impl Frame {
    /// Whether `point` is in view. One that is on the edge but for rounding is.
    fn shows(self, point: Point) -> bool {
        const EDGE_SLACK: f64 = 0.01;
        match self {
            Self::Cut(area) => area.inflate(EDGE_SLACK, EDGE_SLACK).contains_inclusive(point),
            Self::Ink | Self::Reserved { .. } => true,
        }
    }
}
