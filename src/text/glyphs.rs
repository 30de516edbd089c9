//! Which glyph of the standard fonts shows a character, and how large it is.
//! The build script makes the tables.

use super::face::{Face, Family};
use super::names::TEXT_FONTS;
use super::{Markup, Point, Rect};

include!(concat!(env!("OUT_DIR"), "/glyphs.rs"));

/// For each text font its `Standard` and `Extra` pages, then Symbol and ZapfDingbats. A page has
/// 256 entries of five 16-bit numbers.
static BOXES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/boxes.bin"));
const ENTRY: usize = 10;

/// An encoding: up to 256 glyphs that one PostScript or PDF font can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    /// A text font as it comes.
    Standard,
    /// A text font with the glyphs of `extra_glyphs`.
    Extra,
    Symbol,
    Dingbats,
}

/// Which glyphs an output may count on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// Those that every make of the fonts has, at the same width.
    Core,
    /// The text font's own mathematical signs as well, whose widths vary from make to make.
    Wide,
}

impl Coverage {
    /// The most that suits `markup`. Formulas are fitted together by the sizes of the core glyphs.
    pub fn widest(markup: Markup) -> Self {
        if matches!(markup, Markup::Plain | Markup::Name) { Self::Wide } else { Self::Core }
    }
}

/// A place in a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StandardGlyph {
    pub page: Page,
    pub code: u8,
}

/// The codes and names of the `Extra` page, in order and without gaps.
pub fn extra_glyphs() -> impl Iterator<Item = (u8, &'static str)> {
    (FIRST_EXTRA_CODE..=u8::MAX).zip(EXTRA_NAMES.split(' '))
}

fn characters_of(family: Family) -> Option<(Page, &'static [char; 256])> {
    match family {
        Family::Symbol => Some((Page::Symbol, &SYMBOL_CHARACTERS)),
        Family::Dingbats => Some((Page::Dingbats, &DINGBAT_CHARACTERS)),
        _ => None,
    }
}

/// What a font of `family` shows when it is given `code`: in Symbol, `a` is alpha.
pub(super) fn meaning(code: char, family: Family) -> char {
    let shown = characters_of(family).and_then(|(_, characters)| characters.get(code as usize));
    shown.copied().filter(|&shown| shown != '\0').unwrap_or(code)
}

/// The place of `character` in Zapf Dingbats, if no other font has it.
pub fn dingbat(character: char) -> Option<u8> {
    let glyph = StandardGlyph::find(character, Family::Times, Coverage::Wide)?;
    (glyph.page == Page::Dingbats).then_some(glyph.code)
}

/// The advance and the ink of `character` in the font `face` itself, in ems.
pub(super) fn standard_size(character: char, face: Face) -> Option<(f64, Rect)> {
    let glyph = StandardGlyph::find(character, face.family, Coverage::Core)?;
    (glyph.face(face) == face).then(|| glyph.size(face))
}

/// The name of the glyph for `character` in Symbol or in ZapfDingbats.
pub(super) fn symbolic_glyph_name(character: char, family: Family) -> Option<&'static str> {
    let code = characters_of(family)?.1.iter().position(|&known| known == character)?;
    (if family == Family::Symbol { SYMBOL_NAMES } else { DINGBAT_NAMES }).split(' ').nth(code)
}

impl StandardGlyph {
    /// Looks in a font of `family`, then in Symbol, then in ZapfDingbats.
    #[inline]
    pub(super) fn find(character: char, family: Family, coverage: Coverage) -> Option<Self> {
        let uneven = coverage == Coverage::Core
            && matches!(character, 'Δ' | '∂' | '∑' | '√' | '≠' | '≤' | '≥' | '◊');
        if let Some((page, characters)) =
            characters_of(if uneven { Family::Symbol } else { family })
            && let Some(code) = characters.iter().position(|&known| known == character)
        {
            return Some(Self { page, code: code as u8 });
        }
        // The table starts with all of printable ASCII.
        let at = match character {
            ' '..='~' => character as usize - ' ' as usize,
            _ => CHARACTERS.binary_search_by_key(&character, |row| row.0).ok()?,
        };
        let (_, page, code) = CHARACTERS[at];
        Some(Self { page, code })
    }

    /// The font that shows it in text of `face`.
    #[inline]
    pub fn face(self, face: Face) -> Face {
        match self.page {
            Page::Symbol => Face::regular(Family::Symbol),
            Page::Dingbats => Face::regular(Family::Dingbats),
            _ if face.family.is_symbolic() => Face { family: Family::Times, ..face },
            _ => face,
        }
    }

    /// How far it moves along, and its ink, in ems.
    #[inline]
    pub fn size(self, face: Face) -> (f64, Rect) {
        let text_pages = 2 * TEXT_FONTS.as_flattened().len();
        let page = match self.page {
            Page::Standard => 2 * self.face(face).index(),
            Page::Extra => 2 * self.face(face).index() + 1,
            Page::Symbol => text_pages,
            Page::Dingbats => text_pages + 1,
        };
        let entry = &BOXES[(page * 256 + usize::from(self.code)) * ENTRY..][..ENTRY];
        let em = |at: usize| f64::from(i16::from_le_bytes([entry[at], entry[at + 1]])) * 0.001;
        (em(0), Rect::new(Point::new(em(2), em(4)), Point::new(em(6), em(8))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(character: char) -> Option<(Page, u8)> {
        StandardGlyph::find(character, Family::Times, Coverage::Core)
            .map(|glyph| (glyph.page, glyph.code))
    }

    #[test]
    fn characters_are_where_adobe_encodes_them() {
        for letter in (' '..='~').filter(|letter| !"'`".contains(*letter)) {
            assert_eq!(find(letter), Some((Page::Standard, letter as u8)));
        }
        assert_eq!(find('\''), Some((Page::Standard, 0o251)));
        assert_eq!(find('α'), Some((Page::Symbol, b'a')));
        assert_eq!(find('φ'), Some((Page::Symbol, b'j')));
        assert_eq!(find('✓'), Some((Page::Dingbats, b'3')));
        assert_eq!(find('Ŋ'), None);
        let (_, code) = find('é').unwrap();
        assert!(extra_glyphs().any(|glyph| glyph == (code, "eacute")));
    }

    #[test]
    fn widths_are_adobes() {
        let width =
            |font| StandardGlyph { page: Page::Standard, code: b'a' }.size(Face::of(font)).0;
        let fonts = ["Times-Roman", "Helvetica-Bold", "Courier-Oblique", "Bookman-Light"];
        assert_eq!(fonts.map(|font| (width(font) * 1000.0).round()), [444.0, 556.0, 600.0, 580.0]);
    }
}
