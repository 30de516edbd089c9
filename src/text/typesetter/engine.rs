//! Sets a formula with RaTeX, and turns what that gives into glyphs and rules.

use std::collections::HashMap;
use std::sync::Arc;

use ratex_font::{FontId, Mode, get_symbol, katex_ttf_glyph_char};
use ratex_layout::{
    FallbackGlyphMetrics, LayoutOptions, layout_with_fallback_metrics, to_display_list,
    validate_layout,
};
use ratex_parser::Parser;
use ratex_types::color::Color;
use ratex_types::display_item::{DisplayItem, DisplayList};
use ratex_types::math_style::MathStyle;
use ratex_types::path_command::PathCommand;
use tiny_skia::{Path, PathBuilder, Stroke, Transform};

use super::line::{Job, copy_steps};
use super::{bundled, corrections, radicals};
use crate::text::formula::{Formula, box_character};
use crate::text::lettering::{Glyph, Lettering, PlacedGlyph, Rgb};
use crate::text::{Face, MAX_EMS, Piece, Point, Rect, Run, Vector};

/// In steps: for any formula, for each byte of it, and for each thing that it draws.
/// They are about half the true cost, so that 100,000 short formulas can be drawn by default.
const FORMULA_STEPS: u64 = 300;
const BYTE_STEPS: u64 = 20;
const ITEM_STEPS: u64 = 25;
/// Chemistry goes through a parser of its own, which is far slower.
const CHEMISTRY_BYTE_STEPS: u64 = 2000;

/// The thickness of TeX's rules, in ems.
const RULE: f32 = 0.04;
/// The slash of `\not`, which the fonts keep as a private character.
const NEGATION: char = '\u{e020}';

/// What is set by us and not by RaTeX, by the character that it has there.
type Inserts = HashMap<char, Lettering>;

/// Whether the command of this name may stand in a formula.
pub(super) fn knows(name: &str) -> bool {
    let command = format!("\\{name}");
    get_symbol(&command, Mode::Math).is_some()
        || (get_symbol(&command, Mode::Text).is_none()
            && Parser::new("").gullet.is_defined(&command))
}

impl Job<'_> {
    /// The error says what is wrong with `formula`.
    pub fn set_formula(&mut self, formula: &Formula) -> Result<Lettering, String> {
        let is_chemistry = formula.tex.contains("\\ce ") || formula.tex.contains("\\pu ");
        let byte_steps = if is_chemistry { CHEMISTRY_BYTE_STEPS } else { BYTE_STEPS };
        if !self.spend(FORMULA_STEPS + byte_steps * formula.tex.len() as u64) {
            return Ok(Lettering::default());
        }
        let mut nodes = ratex_parser::parse(&formula.tex).map_err(|error| error.message)?;
        corrections::apply(&mut nodes, formula.is_bold)?;
        let boxes = formula.boxes.iter().enumerate();
        let mut inserts: Inserts =
            boxes.map(|(number, row)| (box_character(number), self.lay_out(&row.pieces))).collect();
        let style = if formula.is_display { MathStyle::Display } else { MathStyle::Text };
        let lay_out = |inserts: &Inserts| {
            let metrics = inserts
                .iter()
                .map(|(&character, insert)| (character, metrics_of(insert)))
                .collect();
            let mut tree = layout_with_fallback_metrics(
                &nodes,
                &LayoutOptions { style, ..Default::default() },
                Arc::new(metrics),
            );
            if !(tree.width.abs() <= MAX_EMS && tree.height.abs() + tree.depth.abs() <= MAX_EMS) {
                return Err("it is too large".to_owned());
            }
            validate_layout(&tree)?;
            if formula.tex.contains("\\sqrt") {
                radicals::mend(&mut tree);
            }
            Ok(to_display_list(&tree))
        };
        let mut list = lay_out(&inserts)?;
        if self.insert_lacking(&list, &mut inserts) {
            list = lay_out(&inserts)?;
        }
        self.spend(ITEM_STEPS * list.items.len() as u64);
        Ok(self.draw(&list, &inserts))
    }

    /// The glyph for `code`, if the formula font of that name has it.
    fn formula_glyph(&mut self, font: &str, code: u32) -> Option<Arc<Glyph>> {
        let font = FontId::parse(font)?;
        let id = self.fonts.bundled(bundled::formula_font(font)?, None);
        match katex_ttf_glyph_char(font, code) {
            NEGATION => self.fonts.get(id).glyph_as(NEGATION, "\u{338}"),
            character => self.fonts.get(id).glyph_for(character),
        }
    }

    /// Sets as text each character that the formula fonts lack, and tells whether there was any.
    fn insert_lacking(&mut self, list: &DisplayList, inserts: &mut Inserts) -> bool {
        let before = inserts.len();
        for item in &list.items {
            if let DisplayItem::GlyphPath { font, char_code, .. } = item
                && let Some(character) = char::from_u32(*char_code)
                && !inserts.contains_key(&character)
                && self.formula_glyph(font, *char_code).is_none()
            {
                let face = Face { bold: false, italic: false, ..self.face };
                let run = Run { text: character.into(), face, scale: 1.0, rise: 0.0 };
                inserts.insert(character, self.lay_out(&[Piece::Text(run)]));
            }
        }
        inserts.len() > before
    }

    fn draw(&mut self, list: &DisplayList, inserts: &Inserts) -> Lettering {
        let mut line = Lettering::default();
        line.advance = list.width;
        // RaTeX measures down from the top.
        let place = |x: f64, y: f64| Vector::new(x, list.height - y);
        let area = |x: f64, y: f64, width: f64, height: f64| {
            Rect::new(place(x, y + height).to_point(), place(x + width, y).to_point())
        };
        for item in &list.items {
            match *item {
                DisplayItem::GlyphPath { x, y, scale, ref font, char_code, color } => {
                    let (at, color) = (place(x, y), own_color(color));
                    if let Some(glyph) = self.formula_glyph(font, char_code) {
                        line.text.push_str(&glyph.text);
                        line.add_glyph(PlacedGlyph { glyph, at, scale, color });
                    } else if let Some(insert) =
                        char::from_u32(char_code).and_then(|character| inserts.get(&character))
                        && self.spend(copy_steps(insert))
                    {
                        line.text.push_str(&insert.text);
                        line.add(insert, at, scale, color);
                    }
                }
                DisplayItem::Line { x, y, width, thickness, color, dashed } => {
                    let rule = area(x, y - thickness / 2.0, width, thickness);
                    dashes(rule, dashed).for_each(|dash| line.add_rule(dash, own_color(color)));
                }
                DisplayItem::Rect { x, y, width, height, color } => {
                    line.add_rule(area(x, y, width, height), own_color(color))
                }
                DisplayItem::Path { x, y, ref commands, fill, color } => {
                    line.add_fill(outline(commands, place(x, y), fill), own_color(color));
                }
            }
        }
        if line.text.contains('\u{338}') {
            line.text = line.text.replace("\u{338}=", "≠");
        }
        line
    }
}

fn metrics_of(insert: &Lettering) -> FallbackGlyphMetrics {
    let size = insert.measure();
    FallbackGlyphMetrics {
        width: size.advance,
        height: size.ink.max.y.max(0.0),
        depth: (-size.ink.min.y).max(0.0),
    }
}

/// RaTeX paints in black what was given no colour.
fn own_color(color: Color) -> Option<Rgb> {
    (color != Color::BLACK).then_some([color.r, color.g, color.b].map(|part| part.clamp(0.0, 1.0)))
}

/// The pieces of a horizontal rule.
fn dashes(rule: Rect, is_dashed: bool) -> impl Iterator<Item = Rect> {
    let length = if is_dashed { 4.0 * f64::from(RULE) } else { rule.width() };
    let count = (rule.width().min(MAX_EMS) / (2.0 * length)).ceil() as u32;
    (0..count).map(move |number| {
        let left = rule.min.x + 2.0 * length * f64::from(number);
        Rect::new(
            Point::new(left, rule.min.y),
            Point::new((left + length).min(rule.max.x), rule.max.y),
        )
    })
}

/// What `commands` cover when they start at `at`.
fn outline(commands: &[PathCommand], at: Vector, is_filled: bool) -> Option<Path> {
    let mut path = PathBuilder::new();
    for command in commands {
        match *command {
            PathCommand::MoveTo { x, y } => path.move_to(x as f32, y as f32),
            PathCommand::LineTo { x, y } => path.line_to(x as f32, y as f32),
            PathCommand::QuadTo { x1, y1, x, y } => {
                path.quad_to(x1 as f32, y1 as f32, x as f32, y as f32)
            }
            PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
                path.cubic_to(x1 as f32, y1 as f32, x2 as f32, y2 as f32, x as f32, y as f32);
            }
            PathCommand::Close => path.close(),
        }
    }
    let flipped = Transform::from_scale(1.0, -1.0).post_translate(at.x as f32, at.y as f32);
    let path = path.finish()?.transform(flipped)?;
    if is_filled {
        Some(path)
    } else {
        path.stroke(&Stroke { width: RULE, ..Stroke::default() }, Glyph::UNITS as f32)
    }
}
