//! One open font: the outlines of its glyphs, and text shaped in it.

use std::sync::Arc;

use harfrust::{
    Buffer, BufferFlags, Direction, Language, Script, ShapeOptions, ShapePlan, ShaperFont,
};
use read_fonts::model::Font;
use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathElement};
use read_fonts::types::GlyphId;
use rustc_hash::FxHashMap;
use tiny_skia::{Path, PathBuilder};
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::fit::{Fit, Stretch};
use crate::text::glyphs::symbolic_glyph_name;
use crate::text::lettering::{Glyph, ink_of};
use crate::text::{Face, Family, Point, Vector};

/// Longest first. The bundled fonts have some of these glyphs, but no rules that use them.
const LIGATURES: [(&str, char); 5] =
    [("ffi", 'ﬃ'), ("ffl", 'ﬄ'), ("ff", 'ﬀ'), ("fi", 'ﬁ'), ("fl", 'ﬂ')];

/// What is known of a font beyond what its file says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// One from the machine, which may do anything to any text.
    Installed,
    /// A bundled font, which does nothing to simple characters but kern them in pairs.
    Bundled { has_ligatures: bool },
    /// A twin of Symbol or ZapfDingbats, whose glyphs are found by name.
    Symbolic(Family),
}

/// Text of one script and direction.
pub(super) struct Item<'a> {
    pub text: &'a str,
    pub script: Script,
    pub is_right_to_left: bool,
    pub language: Option<&'a Language>,
}

/// A glyph of shaped text. Lengths are in ems.
pub(super) struct Shaped {
    pub glyph: Arc<Glyph>,
    pub offset: Vector,
    pub advance: f64,
}

pub(super) struct Typeface {
    name: Arc<str>,
    file: Font,
    kind: Kind,
    fit: Option<Fit>,
    glyphs: FxHashMap<(GlyphId, String), Arc<Glyph>>,
    /// By character, for the simple ones.
    simple: Vec<Option<Arc<Glyph>>>,
    kerning: FxHashMap<[char; 2], f64>,
    plans: Vec<ShapePlan>,
}

const LAST_SIMPLE: char = 'џ';

/// Whether `character` is ASCII, or an everyday Latin, Greek or Cyrillic letter.
pub(super) fn is_simple(character: char) -> bool {
    matches!(character, ' '..='~' | 'À'..='ž' | 'Ά' | 'Έ'..='ώ' | 'Ѐ'..=LAST_SIMPLE)
}

/// Whether `character` only steers the text round it, and has no glyph of its own.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
        | '\u{e0000}'..='\u{e0fff}')
}

/// Whether `file` can show `cluster`, a character and its marks. The shaper makes spaces of any
/// width, and builds an accented letter from its parts.
pub(super) fn covers(file: &Font, cluster: &str) -> bool {
    let charmap = file.charmap();
    let has =
        |character: char| charmap.map_unicode(character).is_some_and(|id| id != GlyphId::NOTDEF);
    let has_parts = |character| {
        let mut has_all = true;
        decompose_canonical(character, |part| has_all &= has(part));
        has_all
    };
    let is_space = |character| {
        matches!(
            character,
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
        )
    };
    cluster.chars().all(|part| {
        has(part) || is_invisible(part) || (is_space(part) && has(' ')) || has_parts(part)
    })
}

impl Typeface {
    /// If it stands in for a standard font, its glyphs take the widths of that one's.
    pub fn new(name: &str, file: Font, kind: Kind, stands_for: Option<Face>) -> Self {
        Self {
            name: name.into(),
            fit: stands_for.map(|face| Fit::new(&file, face)),
            file,
            kind,
            glyphs: FxHashMap::default(),
            simple: vec![None; LAST_SIMPLE as usize + 1],
            kerning: FxHashMap::default(),
            plans: Vec::new(),
        }
    }

    pub fn covers(&mut self, cluster: &str) -> bool {
        match self.kind {
            Kind::Symbolic(_) => {
                cluster.chars().all(|part| self.glyph_id(part).is_some() || is_invisible(part))
            }
            _ => covers(&self.file, cluster) && !cluster.starts_with(|first| self.is_blank(first)),
        }
    }

    /// Whether the font has an empty glyph for a character that should show, as some do by mistake.
    fn is_blank(&mut self, character: char) -> bool {
        let should_show =
            !character.is_whitespace() && !is_invisible(character) && character != '\u{2800}';
        should_show && self.glyph_for(character).is_some_and(|glyph| glyph.outline.is_none())
    }

    fn glyph_id(&self, character: char) -> Option<GlyphId> {
        match self.kind {
            Kind::Symbolic(family) => {
                self.file.glyph_by_name(symbolic_glyph_name(character, family)?)
            }
            _ => self.file.charmap().map_unicode(character).filter(|&id| id != GlyphId::NOTDEF),
        }
    }

    /// The glyph that shows `character` when it stands alone.
    #[inline]
    pub fn glyph_for(&mut self, character: char) -> Option<Arc<Glyph>> {
        if let Some(Some(known)) = self.simple.get(character as usize) {
            return Some(known.clone());
        }
        let glyph = self.glyph_as(character, character.encode_utf8(&mut [0; 4]))?;
        if let Some(slot) = self.simple.get_mut(character as usize) {
            *slot = Some(glyph.clone());
        }
        Some(glyph)
    }

    /// The glyph for `character`, standing for `text`.
    pub fn glyph_as(&mut self, character: char, text: &str) -> Option<Arc<Glyph>> {
        Some(self.glyph(self.glyph_id(character)?, text))
    }

    fn glyph(&mut self, id: GlyphId, text: &str) -> Arc<Glyph> {
        let key = (id, text.to_owned());
        if let Some(known) = self.glyphs.get(&key) {
            return known.clone();
        }
        let ligature =
            LIGATURES.iter().find(|ligature| ligature.0 == text).map(|ligature| ligature.1);
        let character =
            ligature.or(text.chars().next()).filter(|&first| self.glyph_id(first) == Some(id));
        let width = self.ems(self.file.glyph_metrics().h_advance(id).into());
        let stretch = self.fit.map_or(Stretch::none(width), |fit| fit.stretch(character, width));
        let outline = self.outline(id, stretch);
        let glyph = Arc::new(Glyph {
            font: self.name.clone(),
            text: text.into(),
            width: (stretch.width * Glyph::UNITS).round(),
            ink: outline.as_ref().and_then(ink_of).map(|ink| ink / Glyph::UNITS),
            outline,
        });
        self.glyphs.insert(key, glyph.clone());
        glyph
    }

    fn ems(&self, units: f64) -> f64 {
        units / f64::from(self.file.units_per_em().max(1))
    }

    fn outline(&self, id: GlyphId, stretch: Stretch) -> Option<Path> {
        let mut elements = Vec::<PathElement>::new();
        self.file
            .outline_glyphs()
            .get(id)?
            .draw(&DrawOptions::new(), DrawMemory::Scratch, &mut elements)
            .ok()?;
        let point =
            |x: f32, y: f32| stretch.apply(Point::new(self.ems(x.into()), self.ems(y.into())));
        let units = |point: Point| (point * Glyph::UNITS).round().to_f32();
        let (mut path, mut position) = (PathBuilder::new(), Point::zero());
        for element in elements {
            let (controls, to) = match element {
                PathElement::MoveTo { x, y } | PathElement::LineTo { x, y } => (None, point(x, y)),
                PathElement::QuadTo { cx0, cy0, x, y } => {
                    let ends = [position, point(x, y)];
                    (Some(ends.map(|end| end.lerp(point(cx0, cy0), 2.0 / 3.0))), point(x, y))
                }
                PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                    (Some([point(cx0, cy0), point(cx1, cy1)]), point(x, y))
                }
                PathElement::Close => {
                    path.close();
                    continue;
                }
            };
            let end = units(to);
            match (element, controls.map(|controls| controls.map(units))) {
                (PathElement::MoveTo { .. }, _) => path.move_to(end.x, end.y),
                (_, None) => path.line_to(end.x, end.y),
                (_, Some([first, second])) => {
                    path.cubic_to(first.x, first.y, second.x, second.y, end.x, end.y)
                }
            }
            position = to;
        }
        path.finish()
    }

    /// Whether `text` can be set with `glyph_for` and `kerning` alone.
    /// That takes a tenth of the time of shaping, which counts in a picture with many labels.
    #[inline]
    pub fn needs_no_shaping(&self, text: &str) -> bool {
        let bytes = text.as_bytes();
        matches!(self.kind, Kind::Bundled { .. })
            && text.chars().all(is_simple)
            && !bytes.windows(2).any(|pair| matches!(pair, [b'f', b'f' | b'i' | b'l']))
    }

    /// What to add between two simple characters, in ems.
    #[inline]
    pub fn kerning(&mut self, pair: [char; 2]) -> f64 {
        if pair.iter().all(char::is_ascii_digit) {
            return 0.0;
        }
        if let Some(&known) = self.kerning.get(&pair) {
            return known;
        }
        let text = String::from_iter(pair);
        let letter = pair.into_iter().find(|part| part.is_alphabetic()).unwrap_or('a');
        let script = harfrust::unicode::script(letter.into());
        let item = Item { text: &text, script, is_right_to_left: false, language: None };
        let kerning = match &self.shape(&item)[..] {
            [first, second] => first.advance - first.glyph.width / Glyph::UNITS + second.offset.x,
            _ => 0.0,
        };
        self.kerning.insert(pair, kerning);
        kerning
    }

    /// The glyphs of `item`, from left to right.
    pub fn shape(&mut self, item: &Item) -> Vec<Shaped> {
        if let Kind::Symbolic(_) = self.kind {
            let unshaped = |glyph: Arc<Glyph>| Shaped {
                advance: glyph.width / Glyph::UNITS,
                offset: Vector::zero(),
                glyph,
            };
            let mut glyphs: Vec<Shaped> =
                item.text.chars().filter_map(|part| self.glyph_for(part)).map(unshaped).collect();
            if item.is_right_to_left {
                glyphs.reverse();
            }
            return glyphs;
        }
        let Some(buffer) = self.run_shaper(item) else { return Vec::new() };
        let mut starts: Vec<usize> =
            buffer.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        starts.sort_unstable();
        let spread = self.fit.map_or(1.0, |fit| fit.spread);
        let (mut glyphs, mut last_start) = (Vec::new(), None);
        for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let (id, start) = (GlyphId::new(info.glyph_id), info.cluster as usize);
            let end = starts
                .get(starts.partition_point(|&other| other <= start))
                .copied()
                .unwrap_or(item.text.len());
            let is_first = last_start.replace(start) != Some(start);
            let glyph = self.glyph(id, if is_first { &item.text[start..end] } else { "" });
            // As in TeX, the digits of a number are never kerned, so that columns line up.
            let is_in_number = item
                .text
                .as_bytes()
                .get(start..=end)
                .is_some_and(|pair| pair.iter().all(u8::is_ascii_digit));
            let own = self.file.glyph_metrics().h_advance(id).round();
            let change =
                if is_in_number { 0.0 } else { f64::from(place.x_advance) - f64::from(own) };
            glyphs.push(Shaped {
                advance: glyph.width / Glyph::UNITS + self.ems(change) * spread,
                offset: Vector::new(
                    self.ems(place.x_offset.into()) * spread,
                    self.ems(place.y_offset.into()),
                ),
                glyph,
            });
        }
        glyphs
    }

    fn run_shaper(&mut self, item: &Item) -> Option<Buffer> {
        let mut buffer = Buffer::new();
        let mut rest = item.text;
        while let Some(first) = rest.chars().next() {
            let (character, length) = self.ligature(rest).unwrap_or((first, first.len_utf8()));
            buffer.push(character.into(), (item.text.len() - rest.len()) as u32);
            rest = &rest[length..];
        }
        let direction =
            if item.is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
        let script = Some(item.script);
        buffer.set_direction(direction);
        buffer.set_script(script);
        buffer.set_language(item.language.cloned());
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        let fits = |plan: &ShapePlan| {
            (plan.direction(), plan.script(), plan.language()) == (direction, script, item.language)
        };
        if !self.plans.iter().any(fits) {
            self.plans.push(ShapePlan::new(&self.file, direction, script, item.language, &[]));
        }
        let options = ShapeOptions::new().plan(self.plans.iter().find(|plan| fits(plan)));
        harfrust::shape(&ShaperFont::new(&self.file), &mut buffer, options).ok()?;
        Some(buffer)
    }

    /// The ligature that `text` starts with, and its length in `text`.
    fn ligature(&self, text: &str) -> Option<(char, usize)> {
        let applies = |&(letters, ligature): &(&str, char)| {
            text.strip_prefix(letters).is_some_and(|after| !after.starts_with(is_combining_mark))
                && self.glyph_id(ligature).is_some()
        };
        let has_ligatures = self.kind == Kind::Bundled { has_ligatures: true };
        let (letters, ligature) = LIGATURES.into_iter().filter(|_| has_ligatures).find(applies)?;
        Some((ligature, letters.len()))
    }
}
