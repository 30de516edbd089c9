//! Chooses the font for a label's text, and another for each character that that one lacks.
//!
//! Bundled fonts come first, so that most pictures are the same on every machine. Then come the
//! fonts on the font path, and last the machine's.

use std::path::PathBuf;

use harfrust::Script;
use read_fonts::model::Font;
use rustc_hash::FxHashMap;

use super::bundled::{self, Bundled};
use super::installed::{FaceIndex, Shelf, Wish, simplified};
use super::typeface::{Kind, Typeface};
use crate::text::{COMPUTER_MODERN, Face, Family};

const FONT_PATH: usize = 0;
const MACHINE: usize = 1;
/// Other names for the families that are bundled.
const ALIASES: &str = "times timesnewroman helvetica arial courier couriernew \
    liberationserif liberationsans liberationmono";

/// The place of a typeface in `Fonts`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct FontId(usize);

/// What the name of a label's font turned out to mean.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Named {
    Standard,
    ComputerModern,
    /// A face on a shelf, and the standard face that its name suggests.
    Installed(usize, FaceIndex, Face),
}

#[derive(PartialEq, Eq, Hash)]
enum Source {
    Bundled(&'static str),
    /// Whether it is bold matters for a variable font.
    Installed {
        shelf: usize,
        index: FaceIndex,
        is_bold: bool,
    },
}

pub(super) struct Fonts {
    shelves: [Shelf; 2],
    typefaces: Vec<Typeface>,
    /// By source, and the standard font that each is fitted to.
    opened: FxHashMap<(Source, Option<Face>), FontId>,
    names: FxHashMap<String, Option<Named>>,
    text_fonts: FxHashMap<(Named, Face), FontId>,
    fallbacks: FxHashMap<(String, Wish), Option<FontId>>,
}

/// The families that have the design of a standard one, the usual free one first.
fn twins(family: Family) -> impl Iterator<Item = &'static str> {
    let tex_gyre = match family {
        Family::NewCentury => Some("TeX Gyre Schola"),
        Family::Palatino => Some("TeX Gyre Pagella"),
        Family::Bookman => Some("TeX Gyre Bonum"),
        Family::AvantGarde => Some("TeX Gyre Adventor"),
        Family::Chancery => Some("TeX Gyre Chorus"),
        _ => None,
    };
    tex_gyre.into_iter().flat_map(move |last| family.names().iter().rev().copied().chain([last]))
}

/// `name` without the words for a style at its end.
fn family_in(name: &str) -> String {
    let mut family = simplified(name.rsplit_once('-').map_or(name, |parts| parts.0));
    for word in ["mt", "ps", "italic", "oblique", "bold", "regular"] {
        family.truncate(family.trim_end_matches(word).len());
    }
    family
}

impl Fonts {
    pub fn new(font_path: Vec<PathBuf>) -> Self {
        Self {
            shelves: [Shelf::new(Some(font_path)), Shelf::new(None)],
            typefaces: Vec::new(),
            opened: FxHashMap::default(),
            names: FxHashMap::default(),
            text_fonts: FxHashMap::default(),
            fallbacks: FxHashMap::default(),
        }
    }

    #[inline]
    pub fn get(&mut self, id: FontId) -> &mut Typeface {
        &mut self.typefaces[id.0]
    }

    /// `None` if there is no such font.
    pub fn resolve(&mut self, name: &str) -> Option<Named> {
        if let Some(&known) = self.names.get(name) {
            return known;
        }
        let family = family_in(name);
        let is_alias = ALIASES.split(' ').any(|alias| alias == family);
        let named = match name {
            _ if Face::standard(name).is_some() || is_alias => Some(Named::Standard),
            _ if family == simplified(COMPUTER_MODERN) => Some(Named::ComputerModern),
            _ => [FONT_PATH, MACHINE].into_iter().find_map(|shelf| self.seek_named(shelf, name)),
        };
        self.names.insert(name.into(), named);
        named
    }

    fn seek_named(&mut self, shelf: usize, name: &str) -> Option<Named> {
        let (fonts, face) = (&mut self.shelves[shelf], Face::of(name));
        let index = (fonts.named(name))
            .or_else(|| fonts.in_family(name, face))
            .or_else(|| fonts.in_family(&family_in(name), face))?;
        fonts.open(index).map(|_| Named::Installed(shelf, index, face))
    }

    /// The font for text of `face`, in a label whose own font is `named`.
    #[inline]
    pub fn text_font(&mut self, named: Named, face: Face) -> FontId {
        if let Some(&known) = self.text_fonts.get(&(named, face)) {
            return known;
        }
        let special = match named {
            Named::ComputerModern => {
                bundled::computer_modern(face).map(|font| self.bundled(font, None))
            }
            Named::Installed(shelf, index, own) if face == own => {
                self.installed(shelf, index, face, None)
            }
            Named::Installed(shelf, index, own) if face.family == own.family => {
                let family = self.shelves[shelf].family_of(index);
                let relative = self.shelves[shelf].in_family(&family, face);
                relative.and_then(|index| self.installed(shelf, index, face, None))
            }
            _ => None,
        };
        let id = special.unwrap_or_else(|| self.standard(face));
        self.text_fonts.insert((named, face), id);
        id
    }

    fn standard(&mut self, face: Face) -> FontId {
        let shelves: &[usize] = match face.family {
            Family::Symbol | Family::Dingbats => {
                let font =
                    if face.family == Family::Symbol { bundled::SYMBOL } else { bundled::DINGBATS };
                return self.bundled(font, Some(Face::regular(face.family)));
            }
            // It is the default in Eukleides, whose pictures must not depend on the machine.
            Family::NewCentury => &[FONT_PATH],
            _ => &[FONT_PATH, MACHINE],
        };
        let twin = shelves.iter().find_map(|&shelf| {
            let index =
                twins(face.family).find_map(|twin| self.shelves[shelf].in_family(twin, face))?;
            self.installed(shelf, index, face, Some(face))
        });
        twin.unwrap_or_else(|| self.bundled(bundled::nearest(face), Some(face)))
    }

    /// A font for `cluster`, which the font for text of `wish.face` lacks.
    pub fn fallback(&mut self, cluster: &str, wish: &Wish) -> Option<FontId> {
        let key = (cluster.to_owned(), wish.clone());
        if let Some(&known) = self.fallbacks.get(&key) {
            return known;
        }
        let found = self.bundled_fallback(cluster, wish.face).or_else(|| {
            [FONT_PATH, MACHINE].into_iter().find_map(|shelf| {
                let index = self.shelves[shelf].covering(cluster, wish)?;
                self.installed(shelf, index, wish.face, None)
            })
        });
        self.fallbacks.insert(key, found);
        found
    }

    fn bundled_fallback(&mut self, cluster: &str, face: Face) -> Option<FontId> {
        let in_family = |family| Face { family, ..face };
        let text_face = if face.family.is_symbolic() { in_family(Family::Times) } else { face };
        let candidates = [
            (bundled::nearest(text_face), Some(text_face)),
            (bundled::SYMBOL, Some(Face::regular(Family::Symbol))),
            (bundled::DINGBATS, Some(Face::regular(Family::Dingbats))),
            (bundled::mathematical_signs(), None),
            (bundled::nearest(in_family(Family::Times)), None),
            (bundled::nearest(Face::regular(Family::Helvetica)), None),
        ];
        candidates.into_iter().find_map(|(font, stands_for)| {
            let id = self.bundled(font, stands_for);
            self.shows(id, cluster).then_some(id)
        })
    }

    /// Whether a font has `cluster`, and is fit to show it.
    pub fn shows(&mut self, id: FontId, cluster: &str) -> bool {
        self.is_fit_for(id, cluster) && self.get(id).covers(cluster)
    }

    pub fn is_fit_for(&self, id: FontId, text: &str) -> bool {
        // This one has a few letters of many scripts, and private signs of its own.
        let is_for_signs =
            self.opened.get(&(Source::Bundled(bundled::mathematical_signs().0), None)) == Some(&id);
        let is_sign = |character: char| {
            let script = harfrust::unicode::script(character.into());
            matches!(script, Script::COMMON | Script::INHERITED | Script::LATIN)
                && !matches!(character, '\u{900}'..'\u{1e00}' | '\u{3000}'..'\u{3100}')
        };
        !is_for_signs || text.chars().all(is_sign)
    }

    pub fn bundled(&mut self, (name, data): Bundled, stands_for: Option<Face>) -> FontId {
        let key = (Source::Bundled(name), stands_for);
        if let Some(&known) = self.opened.get(&key) {
            return known;
        }
        let kind = match stands_for.map(|face| face.family) {
            Some(family) if family.is_symbolic() => Kind::Symbolic(family),
            family => Kind::Bundled { has_ligatures: family != Some(Family::Courier) },
        };
        let file = Font::new(data, 0).expect("a bundled font is well formed");
        self.add(key, Typeface::new(name, file, kind, stands_for))
    }

    fn installed(
        &mut self,
        shelf: usize,
        index: FaceIndex,
        face: Face,
        stands_for: Option<Face>,
    ) -> Option<FontId> {
        let key = (Source::Installed { shelf, index, is_bold: face.bold }, stands_for);
        if let Some(&known) = self.opened.get(&key) {
            return Some(known);
        }
        let weight = if face.bold { 700.0 } else { 400.0 };
        let file = self.shelves[shelf]
            .open(index)?
            .instance_builder()
            .variations([("wght", weight)])
            .build();
        let typeface =
            Typeface::new(self.shelves[shelf].name(index), file, Kind::Installed, stands_for);
        Some(self.add(key, typeface))
    }

    fn add(&mut self, key: (Source, Option<Face>), typeface: Typeface) -> FontId {
        let id = FontId(self.typefaces.len());
        self.typefaces.push(typeface);
        self.opened.insert(key, id);
        id
    }
}
