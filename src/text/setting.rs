//! Chooses and places the glyphs of a piece of text in the standard PostScript fonts.
//!
//! A character that the fonts lack is replaced by a look-alike, or built from a letter and its
//! accents. Failing that it is noted, and a currency sign holds its place.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

use super::face::Face;
use super::glyphs::{Coverage, StandardGlyph};
use super::{Rect, Vector};

/// What stands for a character that cannot be shown.
pub(super) const PLACEHOLDER: &str = "¤";
/// How far an italic letter leans to the right for each unit of its height.
pub(super) const SLANT: f64 = 0.25;
/// A longer list would tell the author no more.
pub(super) const MAX_MISSING_GLYPHS: usize = 8;

/// A glyph in its place. Lengths are in ems of the text, from the start of its baseline.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub glyph: StandardGlyph,
    pub at: Vector,
    pub advance: f64,
    pub ink: Rect,
}

pub(super) struct Setter<'a, Visit> {
    face: Face,
    coverage: Coverage,
    missing: &'a mut Vec<char>,
    visit: Visit,
    x: f64,
    /// The glyph that an accent would go on. Its ink includes the accents that it has.
    base: Option<Placed>,
}

impl<'a, Visit: FnMut(Placed)> Setter<'a, Visit> {
    pub fn new(face: Face, coverage: Coverage, missing: &'a mut Vec<char>, visit: Visit) -> Self {
        Self { face, coverage, missing, visit, x: 0.0, base: None }
    }

    /// Visits each glyph of `text`, and gives the width of it all.
    pub fn set(mut self, text: &str) -> f64 {
        if text.is_ascii() {
            text.chars().for_each(|character| self.character(character));
        } else {
            text.nfc().for_each(|character| self.character(character));
        }
        self.x
    }

    #[inline]
    fn find(&self, character: char) -> Option<StandardGlyph> {
        StandardGlyph::find(character, self.face.family, self.coverage)
    }

    #[inline]
    fn character(&mut self, character: char) {
        match self.find(character) {
            Some(glyph) => {
                let (advance, ink) = glyph.size(self.face);
                let at = Vector::new(self.x, 0.0);
                let placed = Placed { glyph, at, advance, ink: ink.translate(at) };
                (self.visit)(placed);
                self.base = Some(placed);
                self.x += advance;
            }
            None => self.substitute(character),
        }
    }

    #[cold]
    fn substitute(&mut self, character: char) {
        if let Some(text) = look_alike(character) {
            return text.chars().for_each(|character| self.character(character));
        }
        if let Some(accent) = spacing_accent(character) {
            return self.accent(accent);
        }
        let mut parts = Vec::new();
        decompose_canonical(character, |part| parts.push(part));
        if let [letter, ref marks @ ..] = parts[..]
            && self.find(letter).is_some()
            && marks.iter().all(|&mark| spacing_accent(mark).is_some())
        {
            let loses_dot = letter == 'i' && marks.iter().any(|mark| *mark <= '\u{30c}');
            self.character(if loses_dot { 'ı' } else { letter });
            return marks.iter().for_each(|&mark| self.character(mark));
        }
        if self.missing.len() < MAX_MISSING_GLYPHS && !self.missing.contains(&character) {
            self.missing.push(character);
        }
        PLACEHOLDER.chars().for_each(|character| self.character(character));
    }

    /// Prints `accent` over, under or through the last glyph.
    fn accent(&mut self, (accent, side): (char, Side)) {
        let (Some(mut base), Some(glyph)) = (self.base, self.find(accent)) else {
            return self.character(accent);
        };
        const GAP: f64 = 0.05;
        let (advance, ink) = glyph.size(self.face);
        let y = match side {
            Side::Above => (base.ink.max.y + GAP - ink.min.y).max(0.0),
            Side::Below => base.ink.min.y - GAP - ink.max.y,
            Side::Touching => 0.0,
        };
        let lean = if self.face.italic { SLANT * y } else { 0.0 };
        let at = Vector::new(base.at.x + (base.advance - advance) / 2.0 + lean, y);
        (self.visit)(Placed { glyph, at, advance, ink: ink.translate(at) });
        base.ink = base.ink.union(&ink.translate(at));
        self.base = Some(base);
    }
}

/// Where an accent goes on its letter.
#[derive(Clone, Copy)]
pub enum Side {
    Above,
    Below,
    Touching,
}

/// The glyph for a combining mark, and where it goes.
pub fn spacing_accent(mark: char) -> Option<(char, Side)> {
    Some(match mark {
        '\u{300}' => ('`', Side::Above),
        '\u{301}' => ('´', Side::Above),
        '\u{302}' => ('ˆ', Side::Above),
        '\u{303}' => ('˜', Side::Above),
        '\u{304}' | '\u{305}' => ('¯', Side::Above),
        '\u{306}' => ('˘', Side::Above),
        '\u{307}' => ('˙', Side::Above),
        '\u{308}' => ('¨', Side::Above),
        '\u{30a}' => ('˚', Side::Above),
        '\u{30b}' => ('˝', Side::Above),
        '\u{30c}' => ('ˇ', Side::Above),
        '\u{323}' => ('.', Side::Below),
        '\u{326}' => (',', Side::Below),
        '\u{331}' | '\u{332}' => ('¯', Side::Below),
        '\u{327}' => ('¸', Side::Touching),
        '\u{328}' => ('˛', Side::Touching),
        '\u{338}' => ('/', Side::Touching),
        _ => return None,
    })
}

/// Characters that the fonts have, and that a reader will take for `character`.
pub fn look_alike(character: char) -> Option<&'static str> {
    Some(match character {
        '\0'..='\u{1f}' | '\u{7f}'..='\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' => " ",
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}' => "",
        '\u{ad}' | '\u{2010}' | '\u{2011}' => "-",
        '‒' => "–",
        '―' => "—",
        'ʼ' => "’",
        'ʹ' => "′",
        '‴' => "′′′",
        'Ţ' => "Ț",
        'ţ' => "ț",
        'Đ' => "Ð",
        'Ĳ' => "IJ",
        'ĳ' => "ij",
        'Ŀ' => "L·",
        'ŀ' => "l·",
        'ŉ' => "’n",
        'ﬀ' => "ff",
        'ﬃ' => "fﬁ",
        'ﬄ' => "fﬂ",
        '∆' | '△' => "Δ",
        'ϵ' => "ε",
        'ϱ' => "ρ",
        'ℓ' => "l",
        'ℏ' => "h\u{338}",
        '∓' => "+\u{305}",
        '∕' => "⁄",
        '∖' => "\\",
        '│' => "∣",
        '∣' => "|",
        '∥' | '‖' => "∣∣",
        '∘' | '◦' | '○' => "ο",
        '∙' => "•",
        '⋯' => "⋅⋅⋅",
        '≪' => "<<",
        '≫' => ">>",
        '≃' => "≅",
        '⩽' => "≤",
        '⩾' => "≥",
        '∍' => "∋",
        '⋀' => "∧",
        '⋁' => "∨",
        '⋆' => "∗",
        '⋄' | '◇' => "◊",
        '□' => "❏",
        '⚫' => "●",
        '⟂' => "⊥",
        '∡' => "∠",
        '↦' | '⟶' => "→",
        '⟵' => "←",
        '⟹' => "⇒",
        '⟺' => "⇔",
        '\u{3008}' => "⟨",
        '\u{3009}' => "⟩",
        '℃' => "°C",
        '№' => "No",
        _ => return None,
    })
}
