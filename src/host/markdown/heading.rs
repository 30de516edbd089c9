//! What a picture's fence says about it, in the spellings of CommonMark, pandoc, Quarto and MyST.

use std::ops::Range;

use crate::host::block::is_filler;
use crate::host::{Layout, Separator, parse_options};
use crate::lang::{Language, Options, Setting};
use crate::source::{Result, Source};

/// Other tools' names for our options.
const SYNONYMS: [(&str, &str); 9] = [
    ("fig-cap", "caption"),
    ("title", "caption"),
    ("label", "id"),
    ("name", "id"),
    ("fig-alt", "alt"),
    ("fig-align", "align"),
    ("fig-width", "width"),
    ("out-width", "width"),
    ("fig-height", "height"),
];

/// Which tools the author is writing for, to judge by the fence.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dialect {
    /// Any: the fence has no braces.
    #[default]
    Common,
    /// One that reads attributes in braces.
    Pandoc,
    Myst,
}

/// What is said of the picture's place in the document, rather than of the picture.
#[derive(Default)]
pub struct Attributes {
    pub dialect: Dialect,
    pub id: Option<String>,
    pub classes: Vec<String>,
    /// In Markdown.
    pub caption: Option<String>,
}

/// The info string of a fence, taken apart. Ranges are within the opening line.
#[derive(Default)]
pub struct Info {
    /// The words that may name a language: the first, and every class.
    pub names: Vec<Range<usize>>,
    id: Option<Range<usize>>,
    options: Vec<Range<usize>>,
    /// What follows the braces of a MyST directive.
    file: Option<Range<usize>>,
    has_braces: bool,
    /// Whether the first word is in braces, as in `{aspic}`.
    pub is_directive: bool,
}

impl Info {
    /// Reads `line` from `start`, where the marks of the fence end.
    pub fn read(line: &str, start: usize) -> Self {
        let mut info = Self::default();
        let mut at = start;
        while let Some(skipped) = line[at..].find(|next| !is_separator(next)) {
            let gap = &line[at..at + skipped];
            let is_first = at == start;
            let is_value = line[..at].ends_with('=');
            info.has_braces |= gap.contains('{') && !is_value;
            let word_start = at + if is_value { gap.find('{').unwrap_or(skipped) } else { skipped };
            if info.is_directive && gap.contains('}') && !line[word_start..].contains('=') {
                info.file = Some(word_start..line.len());
                break;
            }
            at = end_of_word(line, word_start);
            let name_end = line[word_start..at].find(',').map_or(at, |comma| word_start + comma);
            match line.as_bytes()[word_start] {
                b'#' if !is_value => info.id = Some(word_start + 1..at),
                b'.' if !is_value && info.has_braces => info.names.push(word_start + 1..at),
                _ if is_first && !line[word_start..name_end].contains('=') => {
                    info.is_directive = info.has_braces;
                    at = name_end;
                    info.names.push(word_start..at);
                }
                _ => match info.options.last_mut() {
                    Some(last) if line[last.end..word_start].chars().all(is_filler) => {
                        last.end = at
                    }
                    _ => info.options.push(word_start..at),
                },
            }
        }
        info
    }

    pub fn language(&self, line: &str) -> Option<Language> {
        self.names.iter().find_map(|name| Language::named(&line[name.clone()]))
    }

    /// Reads the options of `opening`: those of its first line, and one from each further line.
    pub fn settings(&self, opening: &Source, language: Language) -> Result<(Options, Attributes)> {
        let text = |range: &Range<usize>| opening.text[range.clone()].to_owned();
        let mut settings = Vec::new();
        for range in &self.options {
            settings.extend(parse_options(opening, range.clone(), Separator::Blank)?.0);
        }
        let mut dialect = if self.has_braces { Dialect::Pandoc } else { Dialect::Common };
        let mut lines = OptionLines::default();
        let mut start = 0;
        for line in opening.text.split_inclusive('\n') {
            let content = line.trim_start_matches(['>', ' ', '\t']);
            if start > 0
                && let OptionLine::Option(its_dialect, key, value) = lines.read(content)
            {
                let span = start + line.len() - content.len()..start + line.trim_end().len();
                settings.push(Setting { key: key.into(), value, span: opening.span(span) });
                dialect = its_dialect;
            }
            start += line.len();
        }
        let classes = self.names.iter().map(text).filter(|name| Language::named(name).is_none());
        let mut attributes =
            Attributes { dialect, id: None, classes: classes.collect(), caption: None };
        for (key, range) in [("id", &self.id), ("file", &self.file)] {
            settings.extend(range.iter().map(|range| Setting {
                key: key.into(),
                value: text(range),
                span: opening.span(range.clone()),
            }));
        }
        let mut options = Options::default();
        for setting in settings {
            options.0.extend(attributes.take(setting, language)?);
        }
        Ok((options, attributes))
    }
}

impl Attributes {
    /// Keeps `setting` if it is an attribute, and otherwise gives it back in our own words.
    fn take(&mut self, mut setting: Setting, language: Language) -> Result<Option<Setting>> {
        if language.spec().options.contains(&&*setting.key) {
            return Ok(Some(setting));
        }
        let synonym = SYNONYMS.iter().find(|(theirs, _)| *theirs == setting.key);
        let key = synonym.map_or(&*setting.key, |(_, ours)| ours).to_owned();
        match key.as_str() {
            "caption" => self.caption = Some(setting.value).filter(|text| !text.is_empty()),
            "class" => self.classes.extend(setting.value.split_whitespace().map(String::from)),
            // Quarto asks with these whether to show the source, and whether to run it.
            "echo" | "eval" => {}
            "id" if is_identifier(&setting.value) => self.id = Some(setting.value),
            "id" => return Err(setting.invalid("letters, digits, `-`, `_`, `:` and `.`")),
            _ => {
                // To pandoc and MyST a bare number is pixels. We keep small ones for inches.
                let is_pixels =
                    setting.value.parse().is_ok_and(|size: f64| size > Layout::MAX_BARE_INCHES);
                if is_pixels
                    && self.dialect != Dialect::Common
                    && ["width", "height"].contains(&&*key)
                {
                    setting.value += "px";
                }
                setting.key = key;
                return Ok(Some(setting));
            }
        }
        Ok(None)
    }
}

/// Reads the lines that may follow `{aspic}`. MyST writes `:key: value`, or `key: value` between two
/// rules. Quarto writes `#| key: value`, where the mark is the comment of some language and a bar.
#[derive(Default)]
pub struct OptionLines {
    has_begun: bool,
    is_between_rules: bool,
}

pub enum OptionLine<'a> {
    Option(Dialect, &'a str, String),
    Rule,
    /// The options have ended.
    Picture,
}

impl OptionLines {
    pub fn read<'a>(&mut self, line: &'a str) -> OptionLine<'a> {
        let line = line.trim();
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        if line == "---" && (is_first || self.is_between_rules) {
            self.is_between_rules = is_first;
            return OptionLine::Rule;
        }
        let quarto = ["#|", "%|", "%%|", "//|"].iter().find_map(|mark| line.strip_prefix(mark));
        let myst = if self.is_between_rules { Some(line) } else { line.strip_prefix(':') };
        let dialect = if quarto.is_some() { Dialect::Pandoc } else { Dialect::Myst };
        match quarto.or(myst).and_then(|option| option.trim_start().split_once(':')) {
            Some((key, value)) if is_identifier(key) => {
                OptionLine::Option(dialect, key, unquoted(value.trim()).into())
            }
            _ => OptionLine::Picture,
        }
    }
}

fn unquoted(value: &str) -> &str {
    let inside = |mark: char| value.strip_prefix(mark)?.strip_suffix(mark);
    inside('"').or_else(|| inside('\'')).unwrap_or(value)
}

fn is_identifier(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|part| part.is_alphanumeric() || "-_:.".contains(part))
}

fn is_separator(character: char) -> bool {
    is_filler(character) || character == '{' || character == '}'
}

/// A word ends at a blank or a brace, but a value in quotes or braces may hold either.
fn end_of_word(line: &str, start: usize) -> usize {
    let mut quote = None;
    let mut depth = 0;
    for (offset, character) in line[start..].char_indices() {
        let begins_value = || line[..start + offset].trim_end().ends_with('=');
        match character {
            _ if quote.is_some() => quote = quote.filter(|&mark| mark != character),
            '{' if depth > 0 || begins_value() => depth += 1,
            '}' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            '"' | '\'' if begins_value() => quote = Some(character),
            ',' => {}
            _ if is_separator(character) => return start + offset,
            _ => {}
        }
    }
    line.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The options, then the identifier and the classes.
    fn read(info: &str) -> String {
        let opening = Source::new("", info);
        let info = Info::read(opening.text.trim_end(), 0);
        let language = info.language(&opening.text).unwrap();
        let (options, attributes) = info.settings(&opening, language).unwrap();
        let options = options.0.iter().map(|setting| format!("{}:{}", setting.key, setting.value));
        options.chain(attributes.id).chain(attributes.classes).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn attributes_come_in_any_order() {
        for info in [
            "{.aspic #fig:a .wide width=50%}",
            "{ #fig:a width=50% .wide .aspic }",
            "aspic{#fig:a width=50% .wide}",
            "aspic width=50% {#fig:a .wide}",
            "{aspic, out-width=\"50%\", label=fig:a, class=wide}",
        ] {
            assert_eq!(read(info), "width:50%|fig:a|wide", "{info}");
        }
    }

    #[test]
    fn a_value_may_look_like_an_attribute() {
        assert_eq!(read(r##"{.aspic alt="#1 } .b" scale = .5}"##), "alt:#1 } .b|scale:.5");
        assert_eq!(read("aspic {alt={a {b} #c} file = {.d}}"), "alt:a {b} #c|file:.d");
        assert_eq!(read("aspic,alt=it's tr"), "alt:it's|tr:");
    }
}
