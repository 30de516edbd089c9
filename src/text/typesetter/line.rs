//! Lays the pieces of a label out along its baseline: order of reading, fonts and shaping.

use harfrust::{Language, Script};
use unicode_bidi::{BidiClass, ParagraphBidiInfo, bidi_class};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::fonts::{FontId, Fonts, Named};
use super::installed::Wish;
use super::typeface::{Item, is_invisible};
use crate::text::lettering::{Glyph, Lettering, PlacedGlyph};
use crate::text::setting::{MAX_MISSING_GLYPHS, PLACEHOLDER};
use crate::text::{Face, Family, Piece, Run, Vector};

/// The character that stands for a label's first formula.
const FIRST_FORMULA: u32 = 0x10_0000;
/// Stands for a formula while the order is worked out. It has no direction, and as many bytes.
const NEUTRAL: char = '\u{1f4a0}';
/// A gap of this many ems reads as a space.
const WORD_GAP: f64 = 0.2;

/// To place a glyph. This and `COPY_STEPS` also stand for the glyph's memory.
const GLYPH_STEPS: u64 = 22;
/// To copy one glyph of a formula.
const COPY_STEPS: u64 = 50;
const SHAPER_STEPS: u64 = 200;
const SHAPED_BYTE_STEPS: u64 = 40;
/// To seek another font for a character, and to find that there is none.
const FALLBACK_STEPS: u64 = 100;
const MISSING_STEPS: u64 = 10_000;

/// The work on one label.
pub(super) struct Job<'t> {
    pub fonts: &'t mut Fonts,
    /// The label's own font, and the standard one most like it.
    pub named: Named,
    pub face: Face,
    /// What the author says the labels are written in.
    pub language: Option<&'t Language>,
    /// The label as it was written.
    pub source: &'t str,
    pub formulas: Vec<Lettering>,
    /// The characters that no font has.
    pub missing: Vec<char>,
    pub steps: u64,
    pub max_steps: u64,
}

/// Part of a run: what is shaped in one go, or one formula.
enum Part {
    Text { font: FontId, script: Script, text: String },
    Formula(usize),
}

/// How part of a run is set.
#[derive(Clone, Copy)]
struct Style {
    face: Face,
    scale: f64,
    rise: f64,
    is_right_to_left: bool,
}

impl Style {
    fn of(run: &Run, is_right_to_left: bool) -> Self {
        Self { face: run.face, scale: run.scale, rise: run.rise, is_right_to_left }
    }
}

fn has_right_to_left(piece: &Piece) -> bool {
    use BidiClass::{AL, AN, R, RLE, RLI, RLO};
    let is_right_to_left =
        |character| matches!(bidi_class(character), R | AL | AN | RLE | RLO | RLI);
    matches!(piece, Piece::Text(run) if !run.text.is_ascii() && run.text.chars().any(is_right_to_left))
}

/// The script of the first character of `cluster`, unless many scripts share it.
fn script_of(cluster: &str) -> Option<Script> {
    let script = harfrust::unicode::script(cluster.chars().next()?.into());
    (!matches!(script, Script::COMMON | Script::INHERITED | Script::UNKNOWN)).then_some(script)
}

/// Each character with the marks that follow it.
fn clusters(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let starts_cluster =
            |&(_, next): &(usize, char)| !is_combining_mark(next) && !is_invisible(next);
        let end = text.char_indices().skip(1).find(starts_cluster).map_or(text.len(), |(at, _)| at);
        let (cluster, rest) = text.split_at(end);
        text = rest;
        Some(cluster).filter(|cluster| !cluster.is_empty())
    })
}

impl Job<'_> {
    /// Counts work, and tells whether any more may be done.
    pub fn spend(&mut self, steps: u64) -> bool {
        self.steps = self.steps.saturating_add(steps);
        self.steps <= self.max_steps
    }

    /// Keeps `formula`, and gives the character that stands for it.
    pub fn add_formula(&mut self, formula: Lettering) -> Option<char> {
        let character = char::from_u32(FIRST_FORMULA + self.formulas.len() as u32)?;
        self.formulas.push(formula);
        Some(character)
    }

    fn formula_number(&self, character: char) -> Option<usize> {
        let number = u32::from(character).checked_sub(FIRST_FORMULA)? as usize;
        (number < self.formulas.len()).then_some(number)
    }

    pub fn lay_out(&mut self, pieces: &[Piece]) -> Lettering {
        let mut line = Lettering::default();
        // Where text is stacked, each move belongs to the stack, and the order must stay.
        let is_stacked =
            pieces.iter().any(|piece| matches!(piece, Piece::Rule(_) | Piece::Move(..0.0)));
        let flows = |piece: &Piece| !is_stacked || matches!(piece, Piece::Text(_));
        for pieces in pieces.chunk_by(|one, next| flows(one) && flows(next)) {
            if pieces.iter().any(has_right_to_left) {
                self.add_in_both_directions(pieces, &mut line);
            } else {
                pieces.iter().for_each(|piece| self.add_piece(piece, &mut line));
            }
        }
        if self.steps <= self.max_steps {
            line.text = self.wording(pieces);
        }
        line
    }

    /// Lays out `text` with no markup, in the label's own font.
    pub fn lay_out_plain(&mut self, text: &str) -> Lettering {
        let mut line = Lettering::default();
        let style = Style { face: self.face, scale: 1.0, rise: 0.0, is_right_to_left: false };
        self.add_text(text, style, &mut line);
        line.text = text.into();
        line
    }

    fn wording(&self, pieces: &[Piece]) -> String {
        let mut text = String::new();
        for piece in pieces {
            match piece {
                Piece::Text(run) => {
                    for character in run.text.chars() {
                        match self.formula_number(character) {
                            Some(number) => text.push_str(&self.formulas[number].text),
                            None => text.push(character),
                        }
                    }
                }
                // A short move back only leads to a script or an accent, and a long one to a new line.
                Piece::Move(distance)
                    if !(-2.0 * WORD_GAP..WORD_GAP).contains(distance) && !text.is_empty() =>
                {
                    text.push(' ')
                }
                _ => {}
            }
        }
        text.truncate(text.trim_end().len());
        text
    }

    fn add_piece(&mut self, piece: &Piece, line: &mut Lettering) {
        match piece {
            Piece::Text(run) => self.add_text(&run.text, Style::of(run, false), line),
            Piece::Move(distance) => line.advance += distance,
            Piece::Rule(rule) => line.add_rule(rule.area(line.advance, 1.0), None),
        }
    }

    /// Adds `pieces` in the order that Unicode's bidirectional algorithm gives.
    fn add_in_both_directions(&mut self, pieces: &[Piece], line: &mut Lettering) {
        let (mut paragraph, mut ranges) = (String::new(), Vec::new());
        for piece in pieces {
            let text = if let Piece::Text(run) = piece { &run.text } else { " " };
            ranges.push(paragraph.len()..paragraph.len() + text.len());
            paragraph
                .extend(text.chars().map(|character| {
                    self.formula_number(character).map_or(character, |_| NEUTRAL)
                }));
        }
        let (levels, stretches) =
            ParagraphBidiInfo::new(&paragraph, None).visual_runs(0..paragraph.len());
        for stretch in stretches {
            let is_right_to_left = levels[stretch.start].is_rtl();
            let first = ranges.partition_point(|range| range.end <= stretch.start);
            let mut numbers =
                Vec::from_iter(first..ranges.partition_point(|range| range.start < stretch.end));
            if is_right_to_left {
                numbers.reverse();
            }
            for number in numbers {
                let range = &ranges[number];
                let shared = stretch.start.max(range.start) - range.start
                    ..stretch.end.min(range.end) - range.start;
                match &pieces[number] {
                    Piece::Text(run) => {
                        self.add_text(&run.text[shared], Style::of(run, is_right_to_left), line)
                    }
                    other => self.add_piece(other, line),
                }
            }
        }
    }

    fn add_text(&mut self, text: &str, style: Style, line: &mut Lettering) {
        let font = self.fonts.text_font(self.named, style.face);
        if !self.spend(GLYPH_STEPS * text.chars().count() as u64)
            || (!style.is_right_to_left && self.add_unshaped(text, font, style, line))
        {
            return;
        }
        // Few fonts have the two hyphens of Unicode, and those look the same as this one.
        let text: String = text
            .nfc()
            .map(|part| if matches!(part, '\u{2010}' | '\u{2011}') { '-' } else { part })
            .collect();
        let mut parts = self.split(&text, font, style.face);
        if style.is_right_to_left {
            parts.reverse();
        }
        for part in parts {
            match part {
                Part::Text { font, script, text } => {
                    self.add_shaped(&text, font, script, style, line)
                }
                Part::Formula(number) => self.add_formula_copy(number, style, line),
            }
        }
    }

    /// Adds `text` if it needs neither shaping nor another font, and tells whether that was so.
    fn add_unshaped(
        &mut self,
        text: &str,
        font: FontId,
        style: Style,
        line: &mut Lettering,
    ) -> bool {
        // A language may have forms of its own for letters beyond ASCII.
        if !text.is_ascii() && (self.language.is_some() || !self.fonts.is_fit_for(font, text)) {
            return false;
        }
        let typeface = self.fonts.get(font);
        if !typeface.needs_no_shaping(text)
            || !text.chars().all(|character| typeface.glyph_for(character).is_some())
        {
            return false;
        }
        line.glyphs.reserve_exact(if line.glyphs.is_empty() { text.len() } else { 0 });
        let mut previous = None;
        for character in text.chars() {
            if let Some(previous) = previous.replace(character) {
                line.advance += typeface.kerning([previous, character]) * style.scale;
            }
            if let Some(glyph) = typeface.glyph_for(character) {
                let at = Vector::new(line.advance, style.rise);
                line.advance += glyph.width / Glyph::UNITS * style.scale;
                line.add_glyph(PlacedGlyph { glyph, at, scale: style.scale, color: None });
            }
        }
        true
    }

    fn add_shaped(
        &mut self,
        text: &str,
        font: FontId,
        script: Script,
        style: Style,
        line: &mut Lettering,
    ) {
        if !self.spend(SHAPER_STEPS + SHAPED_BYTE_STEPS * text.len() as u64) {
            return;
        }
        let item = Item {
            text,
            script,
            is_right_to_left: style.is_right_to_left,
            language: self.language,
        };
        for shaped in self.fonts.get(font).shape(&item) {
            let at = Vector::new(line.advance, style.rise) + shaped.offset * style.scale;
            line.advance += shaped.advance * style.scale;
            line.add_glyph(PlacedGlyph {
                glyph: shaped.glyph,
                at,
                scale: style.scale,
                color: None,
            });
        }
    }

    fn add_formula_copy(&mut self, number: usize, style: Style, line: &mut Lettering) {
        if self.spend(copy_steps(&self.formulas[number])) {
            let formula = &self.formulas[number];
            line.add(formula, Vector::new(line.advance, style.rise), style.scale, None);
            line.advance += formula.advance * style.scale;
        }
    }

    /// Splits `text` wherever its font or its script changes.
    fn split(&mut self, text: &str, own: FontId, face: Face) -> Vec<Part> {
        let mut parts = Vec::new();
        // What many scripts share belongs to the one before it, or at the start to the first.
        let mut script = clusters(text).find_map(script_of).unwrap_or(Script::LATIN);
        for cluster in clusters(text) {
            if let Some(number) =
                cluster.chars().next().and_then(|first| self.formula_number(first))
            {
                parts.push(Part::Formula(number));
                continue;
            }
            script = script_of(cluster).unwrap_or(script);
            let found = self.font_for(cluster, own, face, script);
            let (font, shown) =
                found.map_or_else(|| self.note_missing(cluster, face), |font| (font, cluster));
            match parts.last_mut() {
                Some(Part::Text { font: last_font, script: last_script, text })
                    if (*last_font, *last_script) == (font, script) =>
                {
                    text.push_str(shown);
                }
                _ => parts.push(Part::Text { font, script, text: shown.into() }),
            }
        }
        parts
    }

    fn font_for(
        &mut self,
        cluster: &str,
        own: FontId,
        face: Face,
        script: Script,
    ) -> Option<FontId> {
        if self.fonts.shows(own, cluster) {
            return Some(own);
        }
        if !self.spend(FALLBACK_STEPS) {
            return None;
        }
        let language = self.language_tag();
        self.fonts.fallback(cluster, &Wish { face, script, language })
    }

    /// The author's word for the language, or else what the label's other characters suggest.
    fn language_tag(&self) -> String {
        const MAX_CHARACTERS: usize = 200;
        let guess = |character: char| match harfrust::unicode::script(character.into()) {
            Script::HIRAGANA | Script::KATAKANA => Some("ja"),
            Script::HANGUL => Some("ko"),
            Script::BOPOMOFO => Some("zh-tw"),
            _ => None,
        };
        let guessed = || self.source.chars().take(MAX_CHARACTERS).find_map(guess);
        self.language.map(Language::as_str).or_else(guessed).unwrap_or_default().into()
    }

    /// Gives the font and the text of what stands for `cluster`.
    fn note_missing(&mut self, cluster: &str, face: Face) -> (FontId, &'static str) {
        self.spend(MISSING_STEPS);
        let font = self.fonts.text_font(Named::Standard, Face { family: Family::Times, ..face });
        for character in cluster.chars() {
            let is_to_blame = !self.fonts.shows(font, character.encode_utf8(&mut [0; 4]));
            if is_to_blame
                && self.missing.len() < MAX_MISSING_GLYPHS
                && !self.missing.contains(&character)
            {
                self.missing.push(character);
            }
        }
        (font, PLACEHOLDER)
    }
}

/// What it costs to add `lettering` to another.
pub(super) fn copy_steps(lettering: &Lettering) -> u64 {
    let segments: usize = lettering.fills.iter().map(|fill| fill.outline.len()).sum();
    COPY_STEPS * (1 + lettering.glyphs.len() + segments / 4) as u64
}
