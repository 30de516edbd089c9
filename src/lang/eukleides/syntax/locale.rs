//! Puts the French or German keywords of a script into English, which is all the grammar knows.

use pest::Parser;

use super::grammar::Grammar;
use super::{Rule, keywords};

/// Goes before an English keyword that is an ordinary name in the script's language.
pub const NOT_A_KEYWORD: char = '\u{e000}';

/// The language of the keywords, numbered as the columns of their table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locale {
    #[default]
    English,
    French,
    German,
}

/// A script in English.
pub struct Translation {
    pub text: String,
    /// Where each replaced word ends, here and in the original.
    word_ends: Vec<(u32, u32)>,
}

impl Locale {
    /// From a name such as `fr`, `de_AT` or `fr_FR.utf8`.
    pub fn named(name: &str) -> Option<Self> {
        let language = name.split(['_', '-', '.', '@']).next()?;
        match language.to_ascii_lowercase().as_str() {
            "en" | "c" | "posix" => Some(Self::English),
            "fr" => Some(Self::French),
            "de" => Some(Self::German),
            _ => None,
        }
    }

    pub(super) fn translate(self, original: &str) -> Option<Translation> {
        if self == Self::English {
            return None;
        }
        let mut translation = Translation { text: String::new(), word_ends: Vec::new() };
        let mut copied = 0;
        // The grammar knows a directive by the line end before it, which the first line lacks.
        let starts_with_directive =
            original.trim_start_matches([' ', '\t']).starts_with(['@', '#']);
        let mut position = if starts_with_directive { original.find('\n').unwrap_or(0) } else { 0 };
        while let Some(word) = next_word(original, &mut position) {
            let english = self.in_english(word, &original[position..]);
            if english.is_some() || keywords::is_keyword(word) {
                translation.text.push_str(&original[copied..position - word.len()]);
                if english.is_none() {
                    translation.text.push(NOT_A_KEYWORD);
                }
                translation.text.push_str(english.unwrap_or(word));
                translation.word_ends.push((translation.text.len() as u32, position as u32));
                copied = position;
            }
        }
        translation.text.push_str(&original[copied..]);
        Some(translation)
    }

    fn in_english(self, word: &str, rest: &str) -> Option<&'static str> {
        let english = keywords::TABLE.iter().find(|row| row[self as usize] == word)?[0];
        // German has one word for `dot` and `point`. Only a point has arguments or a name after it.
        let rest = rest.trim_start_matches([' ', '\t']);
        let is_point = || {
            let next = rest
                .split(|next: char| !next.is_alphanumeric() && next != '_')
                .next()
                .unwrap_or("");
            rest.starts_with('(') || !matches!(next, "" | "end" | "else" | "elseif")
        };
        Some(if self == Self::German && english == "dot" && is_point() { "point" } else { english })
    }
}

/// The next word outside strings, comments and directives.
fn next_word<'a>(text: &'a str, position: &mut usize) -> Option<&'a str> {
    let found = Grammar::parse(Rule::next_word, &text[*position..]).ok()?.next()?;
    let word = found.into_inner().find(|pair| pair.as_rule() == Rule::any_word)?;
    *position += word.as_span().end();
    Some(word.as_str())
}

impl Translation {
    /// The byte of the original that `offset`, which is not inside a keyword, stands for.
    pub fn original(&self, offset: usize) -> usize {
        let passed = self.word_ends.partition_point(|&(end, _)| end as usize <= offset);
        let (here, there) = self.word_ends[..passed].last().copied().unwrap_or_default();
        offset - here as usize + there as usize
    }
}
