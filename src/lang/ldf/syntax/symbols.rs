//! Interns words and strings, and decides once what each word is.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::keywords::{KEYWORDS, RESERVED, UNSUPPORTED, YIELDING};
use super::{Kind, OPTIONS, Tok, Type};
use crate::lang::text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    pub const CURRENT_PICTURE: Self = Self(0);
    pub const DEFAULT_COLOR: Self = Self(1);
    pub const BACKGROUND_COLOR: Self = Self(2);
    pub const DEFAULT_FOCUS: Self = Self(3);
    pub const HIDDEN_PEN: Self = Self(4);
    pub const HIDDEN_DASH_PATTERN: Self = Self(5);
    pub const HIDDEN_COLOR: Self = Self(6);

    pub fn is_setting(self) -> bool {
        (self.0 as usize) < SETTINGS.len()
    }
}

/// The variables that commands read, in the order of their symbols.
const SETTINGS: [&str; 7] = [
    "current_picture",
    "default_color",
    "background_color",
    "default_focus",
    "hidden_pen",
    "hidden_dash_pattern",
    "hidden_color",
];

struct Entry {
    name: Rc<str>,
    keyword: Option<Tok>,
    /// Whether it stops being a keyword if the program uses it as a name.
    yields: bool,
    /// Whether a token has already been made a keyword for being spelt so.
    was_keyword: bool,
    /// Whether the program declares it or assigns to it anywhere.
    is_claimed: bool,
    /// Looked up only when it is asked for.
    unsupported_area: OnceCell<Option<&'static str>>,
}

pub struct Symbols {
    entries: Vec<Entry>,
    by_name: FxHashMap<Rc<str>, Symbol>,
    pub strings: Vec<Rc<Text>>,
    /// The memory of the words and strings, counted in points.
    pub weight: usize,
    /// Keywords that have become names after some text was read, as when an included file
    /// declares one.
    pub reclaimed: Vec<(Tok, Symbol)>,
    builtin: fn(&str) -> Option<Tok>,
}

impl Symbols {
    /// `builtin` finds a word in the table of builtins.
    pub fn new(builtin: fn(&str) -> Option<Tok>) -> Self {
        let mut symbols = Self {
            entries: Vec::new(),
            by_name: FxHashMap::default(),
            strings: Vec::new(),
            weight: 0,
            reclaimed: Vec::new(),
            builtin,
        };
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
        let (keyword, yields) = match self.look_up(word) {
            Some(tok) => (Some(tok), yields(word, tok)),
            // `dot_label` is `dotlabel`, but `angle_`, as in `angle_1`, is not `angle`.
            None if word.contains('_') && word.trim_matches('_') == word => {
                (self.look_up(&word.replace('_', "")), true)
            }
            None => (None, true),
        };
        let symbol = Symbol(self.entries.len() as u32);
        let name = Rc::<str>::from(word);
        self.weight += 4 + word.len() / 16;
        self.entries.push(Entry {
            name: name.clone(),
            keyword,
            yields,
            was_keyword: false,
            is_claimed: false,
            unsupported_area: OnceCell::new(),
        });
        self.by_name.insert(name, symbol);
        symbol
    }

    /// Gives the index of the new string.
    pub fn add_string(&mut self, text: String) -> u32 {
        let text = Text::from(text);
        self.weight += text.weight();
        self.strings.push(text.into());
        self.strings.len() as u32 - 1
    }

    fn look_up(&self, word: &str) -> Option<Tok> {
        let is_word = |spelling: &&str| spells(word, spelling);
        let option = || OPTIONS.iter().find(|row| row.spellings.iter().any(is_word));
        (KEYWORDS.iter().find(|row| is_word(&row.0)).map(|row| row.1))
            .or_else(|| option().map(|row| Tok::With(row.option)))
            .or_else(|| (self.builtin)(word))
            .or_else(|| type_named(word).map(Tok::Type))
            .or_else(|| type_named(without_prefix(word, "is")?).map(Tok::Is))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.0 as usize].name
    }

    pub fn keyword(&self, symbol: Symbol) -> Option<Tok> {
        self.entries[symbol.0 as usize].keyword
    }

    pub fn is_claimed(&self, symbol: Symbol) -> bool {
        self.entries[symbol.0 as usize].is_claimed
    }

    pub fn yields(&self, symbol: Symbol) -> bool {
        self.entries[symbol.0 as usize].yields
    }

    /// The token that `symbol` stands for from now on.
    pub fn resolve(&mut self, symbol: Symbol) -> Tok {
        let entry = &mut self.entries[symbol.0 as usize];
        entry.was_keyword = entry.keyword.is_some();
        entry.keyword.unwrap_or(Tok::Word(symbol))
    }

    /// The part of the original that `symbol` belongs to, if figsplice lacks it.
    pub fn unsupported_area(&self, symbol: Symbol) -> Option<&'static str> {
        let entry = &self.entries[symbol.0 as usize];
        let area = entry.unsupported_area.get_or_init(|| unsupported_area(&entry.name));
        area.filter(|_| !entry.is_claimed)
    }

    /// Notes that the program declares or assigns to `symbol`.
    pub fn claim(&mut self, symbol: Symbol) {
        let entry = &mut self.entries[symbol.0 as usize];
        entry.is_claimed = true;
        let Some(tok) = entry.keyword.take_if(|_| entry.yields) else {
            return;
        };
        // An unusual spelling such as `x_scale` does not take `xscale` with it.
        if entry.was_keyword && self.look_up(self.name(symbol)).is_some() {
            self.reclaimed.push((tok, symbol));
        }
    }
}

/// Whether `word` is `spelling`, perhaps with underscores left out.
pub fn spells(word: &str, spelling: &str) -> bool {
    let mut letters = word.bytes().peekable();
    spelling.bytes().all(|wanted| letters.next_if_eq(&wanted).is_some() || wanted == b'_')
        && letters.next().is_none()
}

fn unsupported_area(word: &str) -> Option<&'static str> {
    let stem = without_prefix(word, "unit").or(without_prefix(word, "is")).unwrap_or(word);
    let stem = without_vector(stem).unwrap_or(stem);
    UNSUPPORTED.iter().find(|row| is_listed(word, row.1) || is_listed(stem, row.1)).map(|row| row.0)
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|spelling| spells(word, spelling))
}

fn yields(word: &str, keyword: Tok) -> bool {
    match keyword {
        Tok::Prefix(_) | Tok::Infix(..) | Tok::Edit(_) | Tok::With(_) => !is_listed(word, RESERVED),
        Tok::Type(named) | Tok::Is(named) => is_listed(named.kind.name(), YIELDING),
        _ => is_listed(word, YIELDING),
    }
}

fn type_named(word: &str) -> Option<Type> {
    let element = without_vector(word);
    let row = Kind::NAMES.iter().find(|(name, _)| spells(element.unwrap_or(word), name));
    row.map(|&(_, kind)| Type { kind, vector: element.is_some() })
}

fn without_prefix<'a>(word: &'a str, prefix: &str) -> Option<&'a str> {
    word.strip_prefix(prefix).map(|rest| rest.strip_prefix('_').unwrap_or(rest))
}

fn without_vector(word: &str) -> Option<&str> {
    word.strip_suffix("vector").map(|rest| rest.strip_suffix('_').unwrap_or(rest))
}
