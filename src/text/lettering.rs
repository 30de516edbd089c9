//! A label that has been laid out: the glyphs and rules that every image output draws.
//!
//! Lengths are in ems of the label's font, from the start of its baseline, with y up. It is plain
//! data, so drawing it needs no font.

use std::sync::Arc;

use tiny_skia::{Path, Transform};

use super::layout::{Measure, include};
use super::{Point, Rect, Vector};

/// Red, green and blue, from 0 to 1.
pub type Rgb = [f32; 3];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lettering {
    /// From left to right.
    pub glyphs: Vec<PlacedGlyph>,
    /// Painted before the glyphs.
    pub fills: Vec<Filled>,
    /// What it says, in reading order.
    pub text: String,
    pub(super) advance: f64,
    ink: Option<Rect>,
}

/// One shape of one font. Equal glyphs in a figure share one allocation.
#[derive(Debug, PartialEq)]
pub struct Glyph {
    /// The PostScript name of its font.
    pub font: Arc<str>,
    /// The characters that it stands for; none if an earlier glyph stands for them.
    pub text: Box<str>,
    /// In whole `UNITS`, as is the outline.
    pub width: f64,
    /// Has no quadratic curves. `None` for a space.
    pub outline: Option<Path>,
    /// In ems.
    pub ink: Option<Rect>,
}

impl Glyph {
    /// How many units make an em.
    pub const UNITS: f64 = 1000.0;
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedGlyph {
    pub glyph: Arc<Glyph>,
    pub at: Vector,
    /// Its size, where the label's is 1.
    pub scale: f64,
    /// `None` takes the label's.
    pub color: Option<Rgb>,
}

/// A rule, or a sign that is drawn to fit, such as a long arrow.
#[derive(Clone, Debug, PartialEq)]
pub struct Filled {
    pub outline: Path,
    /// `None` takes the label's.
    pub color: Option<Rgb>,
}

impl Lettering {
    pub fn measure(&self) -> Measure {
        Measure { advance: self.advance, ink: self.ink.unwrap_or_default() }
    }

    #[inline]
    pub(super) fn add_glyph(&mut self, placed: PlacedGlyph) {
        if let Some(ink) = placed.glyph.ink {
            include(&mut self.ink, (ink * placed.scale).translate(placed.at));
        }
        self.glyphs.push(placed);
    }

    pub(super) fn add_fill(&mut self, outline: Option<Path>, color: Option<Rgb>) {
        if let Some(outline) = outline
            && let Some(ink) = ink_of(&outline)
        {
            include(&mut self.ink, ink);
            self.fills.push(Filled { outline, color });
        }
    }

    pub(super) fn add_rule(&mut self, area: Rect, color: Option<Rgb>) {
        let lyon_geom::Box2D { min, max } = area.to_f32();
        let area = tiny_skia::Rect::from_ltrb(min.x, min.y, max.x, max.y);
        self.add_fill(area.map(tiny_skia::PathBuilder::from_rect), color);
    }

    /// Adds the glyphs and rules of `other`, with its origin at `at`.
    pub(super) fn add(&mut self, other: &Self, at: Vector, scale: f64, color: Option<Rgb>) {
        for placed in &other.glyphs {
            self.add_glyph(PlacedGlyph {
                glyph: placed.glyph.clone(),
                at: at + placed.at * scale,
                scale: placed.scale * scale,
                color: placed.color.or(color),
            });
        }
        let transform = Transform::from_scale(scale as f32, scale as f32)
            .post_translate(at.x as f32, at.y as f32);
        for fill in &other.fills {
            self.add_fill(fill.outline.clone().transform(transform), fill.color.or(color));
        }
    }
}

/// The bounds of `outline`, unless it covers no area.
pub(super) fn ink_of(outline: &Path) -> Option<Rect> {
    let bounds = outline.compute_tight_bounds()?;
    let corner = |x: f32, y: f32| Point::new(x.into(), y.into());
    let ink =
        Rect::new(corner(bounds.left(), bounds.top()), corner(bounds.right(), bounds.bottom()));
    (!ink.is_empty()).then_some(ink)
}
