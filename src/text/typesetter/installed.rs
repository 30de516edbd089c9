//! Fonts in files: those on the font path, or those of the machine.
//!
//! Nothing is read until a font is sought. Of a font that is passed over, only the character map is.

use std::path::PathBuf;
use std::sync::Arc;

use fontdb::{Database, FaceInfo, Stretch, Style};
use harfrust::Script;
use read_fonts::model::{Blob, Font, TableFunction};
use read_fonts::types::Tag;
use read_fonts::{FontRef, TableProvider};
use rustc_hash::FxHashMap;

use super::typeface::covers;
use crate::text::{Face, Family};

/// The words by which fonts for Han say whose forms they have, by language tag.
const HAN_REGIONS: [(&[&str], &[&str]); 5] = [
    (&["ja"], &["JP", "Japanese", "Hiragino", "Yu", "Meiryo", "IPAGothic", "IPAMincho"]),
    (&["ko"], &["KR", "Korean", "Malgun", "Nanum"]),
    (&["zh-hk", "zh-mo", "zh-hant-hk", "yue"], &["HK"]),
    (&["zh-tw", "zh-hant"], &["TC", "TW", "JhengHei"]),
    (&[""], &["SC", "CN", "YaHei", "SimSun"]),
];

/// What a font for characters that the label's own lacks should be like.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Wish {
    pub face: Face,
    pub script: Script,
    /// A language tag in lower case, or nothing.
    pub language: String,
}

/// The place of a face on its shelf.
pub(super) type FaceIndex = usize;

/// The fonts of one source: the font path, or the machine.
#[derive(Default)]
pub(super) struct Shelf {
    /// Files and folders; `None` for the machine's own.
    paths: Option<Vec<PathBuf>>,
    database: Option<Arc<Database>>,
    /// Sorted by name, so that the order of files in a folder never decides.
    faces: Vec<FaceInfo>,
    files: FxHashMap<FaceIndex, Option<Font>>,
    rankings: FxHashMap<Wish, Vec<FaceIndex>>,
}

/// A name without case, spaces and hyphens.
pub(super) fn simplified(name: &str) -> String {
    name.chars().filter(|part| part.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Shelf {
    pub fn new(paths: Option<Vec<PathBuf>>) -> Self {
        Self { paths, ..Self::default() }
    }

    fn scan(&mut self) {
        if self.database.is_some() {
            return;
        }
        let mut database = Database::new();
        if self.paths.is_none() {
            database.load_system_fonts();
        }
        for path in self.paths.iter().flatten() {
            if path.is_dir() || database.load_font_file(path).is_err() {
                database.load_fonts_dir(path);
            }
        }
        self.faces = database.faces().cloned().collect();
        self.faces.sort_by(|one, other| one.post_script_name.cmp(&other.post_script_name));
        self.database = Some(Arc::new(database));
    }

    pub fn name(&self, index: FaceIndex) -> &str {
        &self.faces[index].post_script_name
    }

    /// `None` if it has no plain outlines, or its maker forbids embedding it.
    pub fn open(&mut self, index: FaceIndex) -> Option<Font> {
        const EMBEDDING_BITS: u16 = 0xe;
        const RESTRICTED: u16 = 0x2;
        let (database, id) = (self.database.clone()?, self.faces[index].id);
        let open = move || {
            let is_usable = |data: &[u8], index| {
                let font = FontRef::from_index(data, index).ok()?;
                let has = |tag| font.table_data(Tag::new(tag)).is_some();
                let is_restricted =
                    font.os2().is_ok_and(|os2| os2.fs_type() & EMBEDDING_BITS == RESTRICTED);
                let is_colored = [b"COLR", b"CBDT", b"sbix"].into_iter().any(has);
                ([b"glyf", b"CFF ", b"CFF2"].into_iter().any(has) && !is_colored && !is_restricted)
                    .then_some(())
            };
            database.with_face_data(id, is_usable)??;
            let read_table = move |tag| {
                let copy = |data: &[u8], index| {
                    Some(
                        FontRef::from_index(data, index).ok()?.table_data(tag)?.as_bytes().to_vec(),
                    )
                };
                database.with_face_data(id, copy)?.map(Blob::from)
            };
            Font::new(TableFunction::new(Arc::new(read_table)), 0)
        };
        self.files.entry(index).or_insert_with(open).clone()
    }

    /// The font of this PostScript name.
    pub fn named(&mut self, name: &str) -> Option<FaceIndex> {
        self.scan();
        let name = simplified(name);
        self.faces.iter().position(|info| simplified(&info.post_script_name) == name)
    }

    pub fn family_of(&self, index: FaceIndex) -> String {
        family_name(&self.faces[index]).into()
    }

    /// The font of `family` that is nearest to the style of `face`.
    pub fn in_family(&mut self, family: &str, face: Face) -> Option<FaceIndex> {
        self.scan();
        let family = simplified(family);
        let is_member = |&index: &FaceIndex| {
            self.faces[index].families.iter().any(|name| simplified(&name.0) == family)
        };
        (0..self.faces.len())
            .filter(is_member)
            .min_by_key(|&index| style_distance(&self.faces[index], face))
    }

    /// The best font that can show `cluster`.
    pub fn covering(&mut self, cluster: &str, wish: &Wish) -> Option<FaceIndex> {
        self.scan();
        let rank = || {
            let mut ranking = Vec::from_iter(0..self.faces.len());
            ranking.sort_by_cached_key(|&index| distance(&self.faces[index], wish));
            ranking
        };
        let ranking = self.rankings.entry(wish.clone()).or_insert_with(rank).clone();
        ranking
            .into_iter()
            .find(|&index| self.open(index).is_some_and(|file| covers(&file, cluster)))
    }
}

fn family_name(info: &FaceInfo) -> &str {
    info.families.first().map_or("", |name| &name.0)
}

fn style_distance(info: &FaceInfo, face: Face) -> (bool, bool, u16) {
    let weight = if face.bold { 700 } else { 400 };
    (
        (info.style != Style::Normal) != face.italic,
        info.stretch != Stretch::Normal,
        info.weight.0.abs_diff(weight),
    )
}

/// How far a font is from `wish`, with what matters most first.
fn distance(info: &FaceInfo, wish: &Wish) -> impl Ord + use<> {
    let family = family_name(info);
    let has_word = |words: &[&str]| family.split(' ').any(|word| words.contains(&word));
    let is_for_script = match wish.script {
        Script::HAN | Script::HIRAGANA | Script::KATAKANA | Script::HANGUL | Script::BOPOMOFO => {
            let is_spoken = |tags: &[&str]| tags.iter().any(|tag| wish.language.starts_with(tag));
            HAN_REGIONS
                .iter()
                .find(|region| is_spoken(region.0))
                .is_some_and(|region| has_word(region.1))
        }
        script => family.split(' ').any(|word| names_script(word, script)),
    };
    let is_in_style = match wish.face.family {
        Family::Courier if has_word(&["Mono"]) => true,
        family if family == Family::Courier || family.is_sans_serif() => {
            has_word(&["Sans"]) && !has_word(&["Mono"])
        }
        _ => has_word(&["Serif", "Naskh", "Mincho"]),
    };
    // A family with a shorter name is the one for general use.
    (
        !is_for_script,
        !is_in_style,
        style_distance(info, wish.face),
        !has_word(&["Noto"]),
        family.len(),
    )
}

/// Whether `word` is the name of `script`, which its tag abbreviates: `Taml` is Tamil.
fn names_script(word: &str, script: Script) -> bool {
    let tag = script.tag().to_be_bytes();
    let mut letters = word.bytes();
    word.as_bytes().first() == Some(&tag[0])
        && tag.iter().all(|&wanted| letters.any(|letter| letter == wanted))
}
