//! Interns words and strings, and decides once what each word is.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::keywords::{KEYWORDS, UNSUPPORTED_TYPES, UNSUPPORTED_WORDS, YIELDING};
use super::{Kind, Tok, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    pub const CURRENT_PICTURE: Self = Self(0);
    pub const DEFAULT_COLOR: Self = Self(1);
    pub const BACKGROUND_COLOR: Self = Self(2);
    pub const DEFAULT_FOCUS: Self = Self(3);
}

/// The variables that commands read, in the order of their symbols.
const SETTINGS: [&str; 4] =
    ["current_picture", "default_color", "background_color", "default_focus"];

struct Entry {
    name: Rc<str>,
    keyword: Option<Tok>,
    /// Whether it stops being a keyword if the program uses it as a name.
    yields: bool,
    unsupported: bool,
}

pub struct Symbols {
    entries: Vec<Entry>,
    by_name: FxHashMap<Rc<str>, Symbol>,
    pub strings: Vec<Rc<str>>,
}

impl Symbols {
    pub fn new() -> Self {
        let mut symbols =
            Self { entries: Vec::new(), by_name: FxHashMap::default(), strings: Vec::new() };
        for name in SETTINGS {
            let symbol = symbols.intern(name);
            symbols.by_name.insert(name.replace('_', "").into(), symbol);
        }
        symbols
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn intern(&mut self, word: &str) -> Symbol {
        if let Some(&symbol) = self.by_name.get(word) {
            return symbol;
        }
        let (symbol, name) = (Symbol(self.entries.len() as u32), Rc::<str>::from(word));
        let exact = keyword(word);
        // `dot_label` is `dotlabel`, but `angle_`, as in `angle_1`, is not `angle`.
        let fallback =
            || keyword(&word.replace('_', "")).filter(|_| word.trim_matches('_') == word);
        self.entries.push(Entry {
            name: name.clone(),
            keyword: exact.or_else(|| word.contains('_').then(fallback)?),
            yields: exact.is_none() || is_listed(word, YIELDING),
            unsupported: exact.is_none() && is_unsupported(word),
        });
        self.by_name.insert(name, symbol);
        symbol
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.0 as usize].name
    }

    pub fn keyword(&self, symbol: Symbol) -> Option<Tok> {
        self.entries[symbol.0 as usize].keyword
    }

    pub fn is_unsupported(&self, symbol: Symbol) -> bool {
        self.entries[symbol.0 as usize].unsupported
    }

    /// Notes that the program declares or assigns to `symbol`.
    pub fn claim(&mut self, symbol: Symbol) {
        let entry = &mut self.entries[symbol.0 as usize];
        entry.keyword = entry.keyword.filter(|_| !entry.yields);
    }
}

/// Whether `word` is `spelling`, perhaps with underscores left out.
pub fn spells(word: &str, spelling: &str) -> bool {
    let mut letters = word.bytes().peekable();
    spelling.bytes().all(|wanted| letters.next_if_eq(&wanted).is_some() || wanted == b'_')
        && letters.next().is_none()
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|spelling| spells(word, spelling))
}

fn keyword(word: &str) -> Option<Tok> {
    let listed = KEYWORDS.iter().find(|(spelling, _)| spells(word, spelling));
    listed
        .map(|row| row.1)
        .or_else(|| type_named(word).map(Tok::Type))
        .or_else(|| type_named(without_prefix(word, "is")?).map(Tok::Is))
}

fn type_named(word: &str) -> Option<Type> {
    let element = without_vector(word);
    let row = Kind::NAMES.iter().find(|(name, _)| spells(element.unwrap_or(word), name));
    row.map(|&(_, kind)| Type { kind, vector: element.is_some() })
}

fn is_unsupported(word: &str) -> bool {
    let stem = without_prefix(word, "unit").or(without_prefix(word, "is")).unwrap_or(word);
    // Most names are a letter or two, and need not be looked for.
    word.len() > 2
        && (is_listed(word, UNSUPPORTED_WORDS)
            || is_listed(without_vector(stem).unwrap_or(stem), UNSUPPORTED_TYPES))
}

fn without_prefix<'a>(word: &'a str, prefix: &str) -> Option<&'a str> {
    word.strip_prefix(prefix).map(|rest| rest.strip_prefix('_').unwrap_or(rest))
}

fn without_vector(word: &str) -> Option<&str> {
    word.strip_suffix("vector").map(|rest| rest.strip_suffix('_').unwrap_or(rest))
}
