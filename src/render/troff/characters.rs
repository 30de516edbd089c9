//! Characters as troff spells them, and stand-ins for those that groff's fonts may lack.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::render::{Out, Settings};
use crate::source::number::trimmed;
use crate::text::{self, Side};

/// The special characters of every troff, besides its Greek letters.
const CLASSIC_NAMES: &str = "em hy bu sq 14 12 34 fi fl ff Fi Fl de dg dd fm ct rg co mi ** sc aa \
    ts sr rn >= <= == ~= ap != -> <- ua da mu di +- cu ca sb sp ib ip if pd gr no is pt es mo br \
    rh ci";
/// How much higher an accent goes on a capital, or on another accent, in ems.
const ACCENT_STEP: f64 = 0.22;

/// The characters that begin and end an equation within a line, if any do.
#[derive(Clone, Copy, PartialEq)]
pub struct EqnDelimiters(pub Option<[char; 2]>);

impl EqnDelimiters {
    fn index_of(self, character: char) -> Option<usize> {
        self.0?.iter().position(|&delimiter| delimiter == character)
    }
}

/// A document that names none may be given them by eqn's command line, and these are the usual.
impl Default for EqnDelimiters {
    fn default() -> Self {
        Self(Some(['$'; 2]))
    }
}

pub struct Speller {
    classic: bool,
    eqn_delimiters: EqnDelimiters,
    /// Those delimiters that classic text has needed, as the strings `01` and `02`.
    hidden_from_eqn: [Option<char>; 2],
    /// What to print for each escape so far, should the fonts lack it.
    stand_ins: BTreeMap<String, String>,
}

impl Speller {
    pub fn new(settings: &Settings) -> Self {
        Self {
            classic: settings.classic,
            eqn_delimiters: settings.eqn_delimiters,
            stand_ins: BTreeMap::new(),
            hidden_from_eqn: [None; 2],
        }
    }

    /// The author's own troff, with whatever is not ASCII as escapes that need no preconv.
    pub fn markup(&mut self, markup: &str) -> String {
        self.spell(markup, |_, character, spelt| spelt.push(character))
    }

    /// `text`, so that neither troff nor eqn takes it for markup.
    pub fn plain(&mut self, text: &str) -> String {
        self.spell(text, if self.classic { Self::push_classic } else { Self::push_plain })
    }

    /// Without these requests troff would leave some characters out.
    pub fn write_stand_ins(&self, out: &mut Out) {
        for (escape, stand_in) in &self.stand_ins {
            // A `!` could be eqn's delimiter.
            writeln!(out, ".ie c{escape} .\n.el .schar {escape} {stand_in}");
        }
        // Plan 9's troff has no names for these characters, and neatroff drops a numbered one.
        for (index, character) in self.hidden_from_eqn.iter().enumerate() {
            if let Some(character) = *character {
                let numbered = format!(r"\N'{}'", u32::from(character));
                writeln!(out, ".ds 0{} {numbered}", index + 1);
                writeln!(out, r#".if \w"{numbered}"=0 .ds 0{} {}"#, index + 1, named(character));
            }
        }
    }

    /// Any usual delimiter of eqn is escaped, whether or not the document is known to use it.
    fn push_plain(&mut self, character: char, spelt: &mut String) {
        if r#"\'"`^~$#@|%&!?"#.contains(character)
            || self.eqn_delimiters.index_of(character).is_some()
        {
            spelt.push_str(&named(character));
        } else {
            spelt.push(character);
        }
    }

    /// No escape gives a character in every troff, so only the delimiters of eqn get one.
    fn push_classic(&mut self, character: char, spelt: &mut String) {
        if let Some(index) = self.eqn_delimiters.index_of(character) {
            self.hidden_from_eqn[index] = Some(character);
            spelt.push_str(&format!(r"\*(0{}", index + 1));
        } else if character == '\\' {
            spelt.push_str(r"\e");
        } else {
            spelt.push(character);
        }
    }

    fn spell(&mut self, text: &str, push_ascii: fn(&mut Self, char, &mut String)) -> String {
        let mut spelt = String::with_capacity(text.len());
        if text.is_ascii() {
            text.chars().for_each(|character| push_ascii(self, character, &mut spelt));
            return spelt;
        }
        let mut characters = text.nfc().peekable();
        while let Some(first) = characters.next() {
            let is_its_mark = |next: &char| first != '\\' && is_combining_mark(*next);
            let marks: String = std::iter::from_fn(|| characters.next_if(is_its_mark)).collect();
            match (self.classic, marks.is_empty()) {
                (_, true) if first.is_ascii() => push_ascii(self, first, &mut spelt),
                (true, _) => spelt.extend([classic_escape(first), marks]),
                (false, _) => spelt += &self.escape(first, &marks),
            }
        }
        spelt
    }

    /// groff's name for `first` with the combining `marks` on it.
    fn escape(&mut self, first: char, marks: &str) -> String {
        let parts: Vec<char> = std::iter::once(first).chain(marks.chars()).nfd().collect();
        let named = text::troff_symbol(first).filter(|_| marks.is_empty());
        let codes = if marks.is_empty() { &[first] } else { &parts[..] };
        let codes: Vec<_> = codes.iter().map(|&part| format!("{:04X}", u32::from(part))).collect();
        let name = named.map_or_else(|| format!("u{}", codes.join("_")), String::from);
        let escape = format!(r"\[{name}]");
        let stand_in = match text::look_alike(first) {
            Some(text) => Some(format!(r"\&{}", self.plain(&format!("{text}{marks}")))),
            // Every font has Latin-1.
            None if named.is_some() || first <= 'ÿ' && marks.is_empty() => None,
            None => self
                .accented(&parts)
                .or_else(|| text::dingbat(first).map(|place| format!(r"\f[ZD]\N'{place}'"))),
        };
        self.stand_ins.extend(stand_in.map(|stand_in| (escape.clone(), stand_in)));
        escape
    }

    /// Builds a letter from its `parts`, by going back over it for each accent.
    fn accented(&mut self, parts: &[char]) -> Option<String> {
        let (&letter, marks) = parts.split_first().filter(|(_, marks)| !marks.is_empty())?;
        let accents: Vec<_> =
            marks.iter().map(|&mark| text::spacing_accent(mark)).collect::<Option<_>>()?;
        let loses_dot = letter == 'i' && accents.iter().any(|row| matches!(row.1, Side::Above));
        let is_tall = letter.is_uppercase() || "bdfhijklt".contains(letter) && !loses_dot;
        let letter = self.plain(&String::from(if loses_dot { 'ı' } else { letter }));
        let (mut built, mut above) = (letter.clone(), u32::from(is_tall));
        for (accent, side) in accents {
            let drop = match side {
                Side::Above => -ACCENT_STEP * f64::from(above),
                // The bar is made to go over a letter.
                Side::Below if accent == '¯' => 0.7,
                Side::Below => ACCENT_STEP,
                Side::Touching => 0.0,
            };
            above += u32::from(matches!(side, Side::Above));
            let (accent, drop) = (self.plain(&String::from(accent)), trimmed(drop, 2));
            built += &format!(r"\Z'\h'-\w'{letter}{accent}'u/2u'\v'{drop}m'{accent}'");
        }
        Some(built)
    }
}

/// groff's escape for an ASCII character.
fn named(character: char) -> String {
    let name = match character {
        '\\' => "rs",
        '\'' => "aq",
        '"' => "dq",
        '`' => "ga",
        '^' => "ha",
        '~' => "ti",
        '$' => "Do",
        '#' => "sh",
        '@' => "at",
        '|' => "ba",
        _ => return format!(r"\[char{}]", u32::from(character)),
    };
    format!(r"\({name}")
}

/// A character that has no classic name is left as it is, for a troff that reads UTF-8.
fn classic_escape(character: char) -> String {
    let is_classic = |name: &str| CLASSIC_NAMES.split(' ').any(|known| known == name);
    match text::troff_symbol(character) {
        // There is only one form of each Greek letter.
        Some(name @ ("+e" | "+f" | "+h" | "+p")) => format!(r"\(*{}", &name[1..]),
        Some(name) if name.starts_with('*') || is_classic(name) => format!(r"\({name}"),
        _ => character.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_join_their_letters() {
        let spelt = Speller::new(&Settings::default()).markup("\\fIe\u{301} x\u{302}");
        assert_eq!(spelt, r"\fI\[u00E9] \[u0078_0302]");
    }

    #[test]
    fn classic_troff_gets_the_names_that_it_has() {
        let classic = Settings { classic: true, ..Settings::default() };
        assert_eq!(Speller::new(&classic).plain("αφ≤√é"), r"\(*a\(*f\(<=\(sré");
    }
}
