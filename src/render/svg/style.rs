//! SVG's attributes for fills and strokes.
//!
//! One outer group has the first stroke and the first font of the figure. An element says only how
//! it differs from that.

use super::{attribute, text};
use crate::figure::{Cap, Color, Dash, Figure, Font, Item, Join, MITER_LIMIT, Stroke, Style};
use crate::render::Out;

/// SVG draws nothing for a width of zero.
const MIN_LINE_WIDTH: f64 = 0.2;

/// What the outer group hands down.
pub(super) struct Inherited<'f> {
    stroke: Stroke,
    pub font: Option<&'f Font>,
}

impl<'f> Inherited<'f> {
    /// Opens the outer group.
    pub fn open(figure: &'f Figure, out: &mut Out) -> Self {
        let stroke = figure.items().iter().find_map(|item| match item {
            Item::Shape(_, style) => figure.style(*style).stroke.as_ref(),
            _ => None,
        });
        let font = figure.items().iter().find_map(|item| match item {
            Item::Label(label) if label.lettering.is_none() => Some(&label.font),
            _ => None,
        });
        let stroke = Stroke { dash: None, ..stroke.cloned().unwrap_or_default() };
        out.text("<g fill=\"none\"");
        color("stroke", stroke.color, out);
        attribute("stroke-miterlimit", MITER_LIMIT, out);
        let initial = Stroke { color: stroke.color, width: Some(1.0), ..Stroke::default() };
        write_differences(&stroke, &initial, out);
        if let Some(font) = font {
            text::write_shared(font, out);
        }
        out.line(">");
        Self { stroke, font }
    }

    /// Whether a shape of this style needs no attributes.
    pub fn covers(&self, style: &Style) -> bool {
        style.fill.is_none() && style.stroke.as_ref() == Some(&self.stroke)
    }

    pub fn write_style(&self, style: &Style, out: &mut Out) {
        if let Some(fill) = style.fill {
            color("fill", fill.color, out);
        }
        match &style.stroke {
            Some(stroke) => write_differences(stroke, &self.stroke, out),
            None => {
                out.text(" stroke=\"none\"");
            }
        }
    }
}

fn write_differences(stroke: &Stroke, from: &Stroke, out: &mut Out) {
    if stroke.color != from.color {
        color("stroke", stroke.color, out);
    }
    let width = stroke.points_wide();
    if width != from.points_wide() {
        attribute("stroke-width", if width < 0.0005 { MIN_LINE_WIDTH } else { width }, out);
    }
    if stroke.cap != from.cap {
        out.text(match stroke.cap {
            Cap::Butt => " stroke-linecap=\"butt\"",
            Cap::Round => " stroke-linecap=\"round\"",
            Cap::Square => " stroke-linecap=\"square\"",
        });
    }
    if stroke.join != from.join {
        out.text(match stroke.join {
            Join::Miter => " stroke-linejoin=\"miter\"",
            Join::Round => " stroke-linejoin=\"round\"",
            Join::Bevel => " stroke-linejoin=\"bevel\"",
        });
    }
    if let Some(dash) = &stroke.dash {
        write_dash(dash, out);
    }
}

fn write_dash(dash: &Dash, out: &mut Out) {
    out.text(" stroke-dasharray=\"");
    for (index, &length) in dash.pattern.iter().enumerate() {
        out.text(if index == 0 { "" } else { " " }).rounded::<4>(length);
    }
    out.text("\"");
    if dash.offset != 0.0 {
        attribute("stroke-dashoffset", dash.offset, out);
    }
}

/// Writes ` name="#rrggbb"`, or the short form. No colour is that of the text round an inline SVG.
pub(super) fn color(name: &str, color: Option<Color>, out: &mut Out) {
    let Some(color) = color else {
        out.text(" ").text(name).text("=\"currentColor\"");
        return;
    };
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let bytes = color.to_rgb().map(|part| (part * 255.0 + 0.5) as u8);
    let digits = if bytes.iter().all(|byte| byte % 0x11 == 0) { 1 } else { 2 };
    out.text(" ").text(name).text("=\"#");
    for byte in bytes {
        out.bytes(&[DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)]][..digits]);
    }
    out.text("\"");
}
