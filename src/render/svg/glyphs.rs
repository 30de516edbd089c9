//! Labels as outlines, which look the same in every viewer.
//!
//! Each glyph is defined once. Invisible text over the glyphs lets a label be found, selected and
//! read aloud.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Corner, attribute, outline, style, text};
use crate::figure::{Figure, Label, Point, Transform};
use crate::render::Out;
use crate::render::lettering::{color_of, glyphs_of, placement, shape_of};
use crate::text::{Glyph, Lettering, Rgb};

/// The glyphs of a figure.
pub(super) struct Glyphs {
    /// Pictures inside one HTML page share their names, so each has its own start for them.
    prefix: String,
    numbers: FxHashMap<*const Glyph, usize>,
    /// The element for each, as far as its name.
    elements: Vec<Vec<u8>>,
}

/// Inside a label, y is down from the start of the baseline.
const BASELINE: Corner = Corner(Point::new(0.0, 0.0));

impl Glyphs {
    pub fn of(figure: &Figure) -> Self {
        let (mut numbers, mut elements) = (FxHashMap::default(), Vec::new());
        for glyph in glyphs_of(figure) {
            if let Some(path) = &glyph.outline {
                numbers.entry(std::ptr::from_ref(glyph)).or_insert_with(|| {
                    let mut element = Out::default();
                    outline::open(&shape_of(path, Transform::identity()), BASELINE, &mut element);
                    elements.push(element.take_bytes());
                    elements.len() - 1
                });
            }
        }
        let size = figure.bounds().size().round();
        let traits = (&elements, figure.items().len(), size.width as u64, size.height as u64);
        let hash = FxBuildHasher.hash_one(traits);
        Self { prefix: format!("g{:x}-", hash as u32), numbers, elements }
    }

    pub fn is_empty(&self) -> bool {
        self.elements.is_empty()
    }

    pub fn define(&self, out: &mut Out) {
        if self.is_empty() {
            return;
        }
        out.line("<defs>");
        for (number, element) in self.elements.iter().enumerate() {
            writeln!(out.bytes(element), " id=\"{}{number}\"/>", self.prefix);
        }
        out.line("</defs>");
    }

    pub fn write(&self, label: &Label, lettering: &Lettering, corner: Corner, out: &mut Out) {
        let own_color = |own: Option<Rgb>, out: &mut Out| {
            if own.is_some() {
                style::color("fill", color_of(own, label), out);
            }
        };
        let Transform { m11, m12, m21, m22, m31, m32, .. } = placement(label, lettering);
        style::color("fill", label.color, out.text("<g"));
        out.text(" stroke=\"none\" transform=\"matrix(");
        out.list::<8>(&[m11, -m12, -m21, m22].map(|part| part / Glyph::UNITS), " ").text(" ");
        out.point(corner.place(Point::new(m31, m32)), " ").text(")\">");
        for fill in &lettering.fills {
            let shape = shape_of(&fill.outline, Transform::scale(Glyph::UNITS, Glyph::UNITS));
            outline::open(&shape, BASELINE, out);
            own_color(fill.color, out);
            out.text("/>");
        }
        for placed in &lettering.glyphs {
            let Some(&number) = self.numbers.get(&std::ptr::from_ref(&*placed.glyph)) else {
                continue;
            };
            let at = BASELINE.place((placed.at * Glyph::UNITS).round().to_point());
            out.text("<use xlink:href=\"#").text(&self.prefix).number(number as f64).text("\"");
            if placed.scale != 1.0 || at.y != 0.0 {
                out.text(" transform=\"translate(").point(at, " ");
                out.text(") scale(").rounded::<4>(placed.scale).text(")\"");
            } else if at.x != 0.0 {
                attribute("x", at.x, out);
            }
            own_color(placed.color, out);
            out.text("/>");
        }
        attribute("font-size", Glyph::UNITS, out.text("<text fill-opacity=\"0\""));
        attribute("textLength", (lettering.measure().advance * Glyph::UNITS).round().max(1.0), out);
        text::escape(&lettering.text, out.text(" lengthAdjust=\"spacingAndGlyphs\">"));
        out.line("</text></g>");
    }
}
