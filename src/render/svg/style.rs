//! SVG's attributes for fills and strokes.
//!
//! One outer group has the first stroke and the first font of the figure. An element says only how
//! it differs from that.

use super::{attribute, text};
use crate::figure::{Color, Figure, Font, MITER_LIMIT, Stroke, Style};
use crate::render::{Out, visible_width};

/// What the outer group hands down.
pub(super) struct Inherited<'f> {
    stroke: Stroke,
    pub font: Option<&'f Font>,
}

impl<'f> Inherited<'f> {
    /// Opens the outer group.
    pub fn open(figure: &'f Figure, out: &mut Out) -> Self {
        let stroke = figure.shapes().find_map(|(_, style)| style.stroke.as_ref());
        let font = figure.labels().find(|label| label.lettering.is_none()).map(|label| &label.font);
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
    if stroke.points_wide() != from.points_wide() {
        attribute("stroke-width", visible_width(stroke), out);
    }
    if stroke.cap != from.cap {
        write!(out, " stroke-linecap=\"{}\"", ["butt", "round", "square"][stroke.cap as usize]);
    }
    if stroke.join != from.join {
        write!(out, " stroke-linejoin=\"{}\"", ["miter", "round", "bevel"][stroke.join as usize]);
    }
    if let Some(dash) = &stroke.dash {
        out.text(" stroke-dasharray=\"").list::<4>(&dash.pattern, " ").text("\"");
        if dash.offset != 0.0 {
            attribute("stroke-dashoffset", dash.offset, out);
        }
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
