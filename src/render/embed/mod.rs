//! Labels in embedded fonts, for EPS and PDF.
//!
//! The glyphs of a figure are gathered into subsets, each a Type 1 font, and shown with the text
//! operators of a PDF page. EPS defines those in its prolog.

mod type1;

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::lettering::{color_of, glyphs_of, shape_of};
use super::{Out, paint};
use crate::figure::{Color, Figure, Label, Point, Rect, Transform};
use crate::text::{Glyph, Lettering, PlacedGlyph};
pub use type1::Program;

/// With every code escaped and kerned, so many glyphs still fit on a line of PostScript.
const GLYPHS_A_LINE: usize = 14;
const MAX_NAME_LENGTH: usize = 60;

/// The fonts of a figure. Each is named `F` and its place here.
#[derive(Default)]
pub struct Subsets<'f> {
    pub fonts: Vec<Subset<'f>>,
    /// The font and the code of each glyph.
    places: FxHashMap<*const Glyph, (usize, u8)>,
}

/// Up to 256 glyphs of one font.
pub struct Subset<'f> {
    source: &'f str,
    number: usize,
    glyphs: [Option<&'f Glyph>; 256],
}

impl<'f> Subsets<'f> {
    pub fn of(figures: &'f [Figure]) -> Self {
        let mut subsets = Self::default();
        for glyph in figures.iter().flat_map(glyphs_of) {
            if !subsets.places.contains_key(&std::ptr::from_ref(glyph)) {
                let place = subsets.add(glyph);
                subsets.places.insert(glyph, place);
            }
        }
        subsets
    }

    fn add(&mut self, glyph: &'f Glyph) -> (usize, u8) {
        let latest = self.fonts.iter_mut().rfind(|font| *font.source == *glyph.font);
        if let Some(place) = latest.and_then(|font| Some((font.number, font.add(glyph)?))) {
            return place;
        }
        self.fonts.push(Subset {
            source: &glyph.font,
            number: self.fonts.len(),
            glyphs: [None; 256],
        });
        self.add(glyph)
    }

    fn place(&self, placed: &PlacedGlyph) -> (usize, u8) {
        self.places[&std::ptr::from_ref(&*placed.glyph)]
    }

    /// Writes `label` with its anchor at `at`. Its colour is in force before and after.
    pub fn show(&self, label: &Label, lettering: &Lettering, at: Point, out: &mut Out) {
        let size = label.font.size;
        let origin = at + lettering.measure().origin(label.anchor) * size;
        let mut color = None;
        let mut change_color = |wanted, out: &mut Out| {
            if std::mem::replace(&mut color, wanted) != wanted {
                paint::write_fill_color(color_of(wanted, label).unwrap_or(Color::BLACK), out);
            }
        };
        let to_page = Transform::scale(size, size).then_translate(origin.to_vector());
        for fill in &lettering.fills {
            change_color(fill.color, out);
            paint::trace(&shape_of(&fill.outline, to_page), out);
            out.line("f");
        }
        let is_alike = |one: &PlacedGlyph, next: &PlacedGlyph| {
            (one.scale, one.at.y, one.color) == (next.scale, next.at.y, next.color)
                && self.place(one).0 == self.place(next).0
        };
        let mut show = |glyphs: &[PlacedGlyph], out: &mut Out| {
            for run in glyphs.chunk_by(is_alike) {
                change_color(run[0].color, out);
                self.show_run(run, origin, size, out);
            }
        };
        let has_clusters = lettering.glyphs.iter().any(|placed| placed.glyph.text.is_empty());
        for cluster in
            lettering.glyphs.chunk_by(|_, next| !has_clusters || next.glyph.text.is_empty())
        {
            // Where several glyphs stand for some text, no map from codes can tell a reader so.
            if has_clusters && cluster.len() > 1 {
                out.text("/Span<</ActualText<FEFF");
                for unit in cluster[0].glyph.text.encode_utf16().take(32) {
                    write!(out, "{unit:04X}");
                }
                show(cluster, out.line(">>>BDC"));
                out.line("EMC");
            } else {
                show(cluster, out);
            }
        }
        change_color(None, out);
    }

    fn show_run(&self, run: &[PlacedGlyph], origin: Point, size: f64, out: &mut Out) {
        let first = &run[0];
        out.text("BT/F")
            .number(self.place(first).0 as f64)
            .text(" ")
            .number(paint::visible(size * first.scale));
        out.text(" Tf ").point(origin + first.at * size, " ").text(" Td[(");
        // How far the reader has got, in the units of the glyphs.
        let mut reached = 0.0;
        for (number, placed) in run.iter().enumerate() {
            let kerning =
                (reached - (placed.at.x - first.at.x) / first.scale * Glyph::UNITS).round();
            let starts_line = number > 0 && number % GLYPHS_A_LINE == 0;
            if kerning != 0.0 || starts_line {
                out.text(")").number(kerning).text(if starts_line { "\n(" } else { "(" });
            }
            paint::escape(self.place(placed).1, out);
            reached += placed.glyph.width - kerning;
        }
        out.line(")]TJ ET");
    }
}

impl<'f> Subset<'f> {
    /// Gives the glyph's code, unless the subset is full. ASCII keeps its own where it can.
    fn add(&mut self, glyph: &'f Glyph) -> Option<u8> {
        let own = match *glyph.text.as_bytes() {
            [code] => Some(code),
            _ => None,
        };
        let mut codes = own.into_iter().chain(128..=255).chain(33..127);
        let code = codes.find(|&code| self.glyphs[usize::from(code)].is_none())?;
        self.glyphs[usize::from(code)] = Some(glyph);
        Some(code)
    }

    /// The glyphs in the order of their codes.
    pub fn glyphs(&self) -> impl Iterator<Item = (u8, &'f Glyph)> {
        (0..=u8::MAX).zip(self.glyphs).filter_map(|(code, glyph)| Some((code, glyph?)))
    }

    /// Readers that have no other map find the text of a glyph from its name.
    pub fn glyph_name(&self, code: u8) -> String {
        let text = self.glyphs[usize::from(code)].map_or("", |glyph| &glyph.text);
        let part = |character: char| match u32::from(character) {
            _ if character.is_ascii_alphabetic() => character.into(),
            number @ ..=0xffff => format!("uni{number:04X}"),
            number => format!("u{number:X}"),
        };
        let name = text.chars().take(8).map(part).collect::<Vec<String>>().join("_");
        match self.glyphs().find(|(_, glyph)| *glyph.text == *text) {
            _ if text.is_empty() => format!("part{code}"),
            Some((first, _)) if first == code && text.chars().count() <= 8 => name,
            _ => format!("{name}.{code}"),
        }
    }

    /// Holds the ink of every glyph, in their units.
    pub fn bounds(&self) -> Rect {
        let inks = self.glyphs().filter_map(|(_, glyph)| glyph.ink);
        (inks.reduce(|all, ink| all.union(&ink)).unwrap_or_default() * Glyph::UNITS).round_out()
    }

    /// Its PostScript name: six letters that depend on its glyphs, and the name of its source.
    ///
    /// The number at the end keeps pdfTeX from putting an installed font of that name in its place.
    pub fn name(&self) -> String {
        let traits = |(code, glyph): (u8, &'f Glyph)| {
            let segments = glyph.outline.as_ref().map(|path| path.len() as u64);
            (code, &*glyph.text, glyph.width as i64, segments)
        };
        let hash = FxBuildHasher.hash_one((self.source, Vec::from_iter(self.glyphs().map(traits))));
        let tag = (0..6).map(|place| char::from(b'A' + (hash / 26_u64.pow(place) % 26) as u8));
        let is_plain =
            |character: &char| character.is_ascii_alphanumeric() || "-_".contains(*character);
        let source = self.source.chars().filter(is_plain).take(MAX_NAME_LENGTH);
        format!("{}+{}-{}", String::from_iter(tag), String::from_iter(source), self.number)
    }
}
