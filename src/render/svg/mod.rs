//! SVG: one element for each shape, and labels as outlines or as text that can still be edited.
//!
//! The output is ASCII with no XML declaration and no blank line, so it can also stand inside HTML
//! or Markdown. One user unit is one point.

mod glyphs;
mod outline;
mod style;
mod text;

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{FormatSpec, Kind, Out, page_size};
use crate::figure::{Capabilities, Color, Figure, Frame, Item, Point, Shape, StyleId};
use glyphs::Glyphs;
use style::Inherited;

pub const FORMAT: FormatSpec = FormatSpec {
    name: "svg",
    extensions: &["svg"],
    kind: Kind::Image { media_type: "image/svg+xml" },
    capabilities: Capabilities { clips: true, styled_strokes: true, raw: None, max_side: 1e7 },
    write: |figure, settings, out| {
        write(figure, Unit { name: "pt", points: 1.0 }, settings.background.color(), out)
    },
};

/// The unit in which the width and the height of the canvas are given.
#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    /// As SVG spells it, such as `in` or `mm`.
    pub name: &'a str,
    /// How many points it is long.
    pub points: f64,
}

/// Turns page space, with y up, into the canvas, with y down from this point at its top left.
#[derive(Clone, Copy)]
struct Corner(Point);

impl Corner {
    #[inline]
    fn place(self, point: Point) -> Point {
        Point::new(point.x - self.0.x, self.0.y - point.y)
    }
}

/// Writes a figure that `FORMAT.prepare` has returned, on a canvas measured in `unit`.
pub fn write_on(figure: &Figure, unit: Unit, out: &mut Out) {
    write(figure, unit, None, out);
}

fn write(figure: &Figure, unit: Unit, background: Option<Color>, out: &mut Out) {
    let glyphs = Glyphs::of(figure);
    let bounds = figure.bounds();
    let size = page_size(bounds);
    out.text("<svg xmlns=\"http://www.w3.org/2000/svg\"");
    if !glyphs.is_empty() {
        out.text(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    }
    for (name, length) in [(" width=\"", size.x), (" height=\"", size.y)] {
        out.text(name).rounded::<4>(length / unit.points);
        text::escape(unit.name, out);
        out.text("\"");
    }
    let top_left = Point::new(bounds.min.x, bounds.min.y + size.y);
    // A shift by whole points keeps round numbers short. An author's own canvas starts at zero.
    let corner =
        Corner(if matches!(figure.frame, Frame::Cut(_)) { top_left } else { top_left.round() });
    out.text(" viewBox=\"")
        .point(corner.place(top_left), " ")
        .text(" ")
        .point(size, " ")
        .line("\">");
    describe(figure, out);
    glyphs.define(out);
    if background.is_some() {
        outline::open(&Shape::rectangle(bounds), corner, out);
        style::color("fill", background, out);
        out.line("/>");
    }
    let inherited = Inherited::open(figure, out);
    body(figure, &inherited, &glyphs, corner, out);
    out.line("</g>").line("</svg>");
}

fn describe(figure: &Figure, out: &mut Out) {
    let element = |name: &str, text: &Option<String>, out: &mut Out| {
        if let Some(text) = text {
            text::escape(text, out.text("<").text(name).text(">"));
            out.text("</").text(name).line(">");
        }
    };
    element("title", &figure.title, out);
    if figure.creator.is_some() || figure.date.is_some() {
        out.line("<metadata xmlns:dc=\"http://purl.org/dc/elements/1.1/\">");
        element("dc:creator", &figure.creator, out);
        element("dc:date", &figure.date, out);
        out.line("</metadata>");
    }
}

fn style_of(item: &Item) -> Option<StyleId> {
    if let Item::Shape(_, style) = item { Some(*style) } else { None }
}

fn body(figure: &Figure, inherited: &Inherited, glyphs: &Glyphs, corner: Corner, out: &mut Out) {
    let alike =
        |one: &Item, next: &Item| style_of(one).is_some() && style_of(one) == style_of(next);
    for (number, items) in figure.items().chunk_by(alike).enumerate() {
        if out.is_full() {
            break;
        }
        match &items[0] {
            Item::Shape(shape, style) if items.len() == 1 => {
                outline::open_painted(shape, figure.style(*style), corner, out);
                inherited.write_style(figure.style(*style), out);
                out.line("/>");
            }
            Item::Shape(_, style) => {
                let needs_group = !inherited.covers(figure.style(*style));
                if needs_group {
                    inherited.write_style(figure.style(*style), out.text("<g"));
                    out.line(">");
                }
                bare_shapes(items, figure, corner, out);
                if needs_group {
                    out.line("</g>");
                }
            }
            Item::Label(label) => match &label.lettering {
                Some(lettering) => glyphs.write(label, lettering, corner, out),
                None => text::write(label, inherited.font, corner, out),
            },
            Item::BeginClip(outline) => begin_clip(outline, number, corner, out),
            Item::EndClip => {
                out.line("</g>");
            }
            Item::Raw(_) => {}
        }
    }
}

fn bare_shapes(items: &[Item], figure: &Figure, corner: Corner, out: &mut Out) {
    for item in items {
        if out.is_full() {
            break;
        }
        if let Item::Shape(shape, style) = item {
            outline::open_painted(shape, figure.style(*style), corner, out);
            out.line("/>");
        }
    }
}

fn begin_clip(outline: &Shape, number: usize, corner: Corner, out: &mut Out) {
    let element = Out::string(|out| outline::open(outline, corner, out)) + "/>";
    // Pictures inside one HTML page share their names,
    // so different clips must be named differently.
    let name = format!("c{number}-{:x}", FxBuildHasher.hash_one(element.as_bytes()) as u32);
    write!(out, "<clipPath id=\"{name}\">{element}</clipPath>");
    out.newline();
    writeln!(out, "<g clip-path=\"url(#{name})\">");
}

/// Writes ` name="value"`.
#[inline]
fn attribute(name: &str, value: f64, out: &mut Out) {
    out.text(" ").text(name).text("=\"").number(value).text("\"");
}
