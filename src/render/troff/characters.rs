//! Characters as troff spells them, and stand-ins for those that groff's fonts may lack.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::render::Out;
use crate::source::number::trimmed;
use crate::text::{self, Side};

/// The special characters of every troff, besides its Greek letters.
const CLASSIC_NAMES: &str = "em hy bu sq 14 12 34 fi fl ff Fi Fl de dg dd fm ct rg co mi ** sc aa \
    ts sr rn >= <= == ~= ap != -> <- ua da mu di +- cu ca sb sp ib ip if pd gr no is pt es mo br \
    rh ci";
/// How much higher an accent goes on a capital, or on another accent, in ems.
const ACCENT_STEP: f64 = 0.22;

pub struct Speller {
    classic: bool,
    /// What to print for each escape so far, should the fonts lack it.
    stand_ins: BTreeMap<String, String>,
}

impl Speller {
    pub fn new(classic: bool) -> Self {
        Self { classic, stand_ins: BTreeMap::new() }
    }

    /// The author's own troff, with whatever is not ASCII as escapes that need no preconv.
    pub fn markup(&mut self, markup: &str) -> String {
        self.spell(markup, |character, _, spelt| spelt.push(character))
    }

    /// `text`, so that neither troff, nor eqn with any usual delimiters, takes it for markup.
    pub fn plain(&mut self, text: &str) -> String {
        self.spell(text, push_plain)
    }

    /// Without these requests groff would leave such a character out.
    pub fn write_stand_ins(&self, out: &mut Out) {
        for (escape, stand_in) in &self.stand_ins {
            // A `!` could be eqn's delimiter.
            writeln!(out, ".ie c{escape} .\n.el .schar {escape} {stand_in}");
        }
    }

    fn spell(&mut self, text: &str, push_ascii: impl Fn(char, bool, &mut String)) -> String {
        let mut spelt = String::with_capacity(text.len());
        if text.is_ascii() {
            text.chars().for_each(|character| push_ascii(character, self.classic, &mut spelt));
            return spelt;
        }
        let mut characters = text.nfc().peekable();
        while let Some(first) = characters.next() {
            let is_its_mark = |next: &char| first != '\\' && is_combining_mark(*next);
            let marks: String = std::iter::from_fn(|| characters.next_if(is_its_mark)).collect();
            match (self.classic, marks.is_empty()) {
                (_, true) if first.is_ascii() => push_ascii(first, self.classic, &mut spelt),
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

fn push_plain(character: char, classic: bool, spelt: &mut String) {
    let number = u32::from(character);
    let name = match character {
        '\\' if classic => return spelt.push_str(r"\e"),
        '\'' | '"' | '`' | '^' | '~' | '$' | '#' | '@' | '|' | '%' | '&' | '!' | '?' if classic => {
            return spelt.push_str(&format!(r"\N'{number}'"));
        }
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
        '%' | '&' | '!' | '?' => return spelt.push_str(&format!(r"\[char{number}]")),
        _ => return spelt.push(character),
    };
    spelt.extend([r"\(", name]);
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
        let spelt = Speller::new(false).markup("\\fIe\u{301} x\u{302}");
        assert_eq!(spelt, r"\fI\[u00E9] \[u0078_0302]");
    }

    #[test]
    fn classic_troff_gets_the_names_that_it_has() {
        assert_eq!(Speller::new(true).plain("αφ≤√é"), r"\(*a\(*f\(<=\(sré");
    }
}
