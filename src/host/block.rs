//! A picture block as any host finds it, and the syntax of its options.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use regex::bytes::Regex;

use crate::lang::{Language, Options, Setting};
use crate::source::{Diagnostic, Result, Source, unexpected_character};

pub struct Block {
    /// The line that opens it, into which the spans of the options point.
    pub opening: Arc<Source>,
    pub body: Arc<Source>,
    /// Its language and options; or what is wrong with the block, such as that it is never closed.
    pub heading: Result<(Language, Options)>,
}

impl Block {
    /// A whole picture file, with options from elsewhere.
    pub fn of_file(source: Arc<Source>, language: Language, options: Options) -> Self {
        Self { opening: source.clone(), body: source, heading: Ok((language, options)) }
    }
}

/// What stands between options.
#[derive(Clone, Copy)]
pub enum Separator {
    /// A comma may follow a value too.
    Blank,
    Comma,
}

impl Separator {
    /// Matches one `key` or `key=value`. A value may be in quotes or braces.
    fn pattern(self) -> &'static Regex {
        static PATTERNS: [OnceLock<Regex>; 2] = [OnceLock::new(), OnceLock::new()];
        PATTERNS[self as usize].get_or_init(|| {
            let (bare, end) = match self {
                Self::Blank => (r#"[^\s"'{]\S*?"#, r"(?:,?\s+|,?$)"),
                Self::Comma => (r#"[^\s,"{][^,]*?"#, r"\s*(?:,[\s,]*|$)"),
            };
            let enclosed = r#""([^"]*)"|'([^']*)'|\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"#;
            super::pattern(&format!(
                r"(?-u)^([A-Za-z][\w-]*)(?:\s*=\s*(?:{enclosed}|({bare})|))?{end}"
            ))
        })
    }
}

/// Whether it may stand between two options.
pub fn is_filler(character: char) -> bool {
    character.is_whitespace() || character == ','
}

/// Reads the options in `range` of the opening line.
pub fn parse_options(
    opening: &Source,
    range: Range<usize>,
    separator: Separator,
) -> Result<Options> {
    let mut rest = opening.text[range.clone()].trim_start_matches(is_filler);
    let mut options = Options::default();
    while !rest.is_empty() {
        let start = range.end - rest.len();
        let span = |text: &str| opening.span(start..start + text.trim_end_matches(is_filler).len());
        let Some(found) = separator.pattern().captures(rest.as_bytes()) else {
            let mut characters = opening.text[range.clone()].char_indices();
            if let Some((at, quote)) = characters.find(|&(_, found)| "“”„‘’".contains(found))
            {
                let at = range.start + at;
                return Err(unexpected_character(opening.span(at..at + quote.len_utf8()), quote));
            }
            return Err(Diagnostic::error(span(rest), "cannot read these options").hint(
                "write each as `key=value`, with a value that holds blanks or commas in quotes",
            ));
        };
        let (whole, after) = rest.split_at(found[0].len());
        let mut parts = found.iter().skip(1).flatten().map(|part| rest[part.range()].to_owned());
        let (key, value) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        options.0.push(Setting { key, value, span: span(whole) });
        rest = after;
    }
    Ok(options)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str, separator: Separator) -> Result<Vec<String>> {
        let options = parse_options(&Source::new("", text), 0..text.len(), separator)?;
        Ok(options.0.iter().map(|setting| format!("{}:{}", setting.key, setting.value)).collect())
    }

    #[test]
    fn values_may_be_bare_quoted_or_absent() {
        let expected = ["width:2in", "alt:a, é", "tr:", "file:x.euk"];
        assert_eq!(
            parse(r#" width=2in alt="a, é" tr file=x.euk "#, Separator::Blank).unwrap(),
            expected
        );
        assert_eq!(
            parse("width=2in, alt='a, é', tr, file=x.euk", Separator::Blank).unwrap(),
            expected
        );
        assert_eq!(
            parse("width = 2in ,alt={a, é},tr,, file=x.euk,", Separator::Comma).unwrap(),
            expected
        );
        assert_eq!(parse("alt=two words", Separator::Comma).unwrap(), ["alt:two words"]);
    }

    #[test]
    fn an_open_quote_is_an_error() {
        assert!(parse(r#"alt="a b"#, Separator::Blank).is_err());
        assert!(parse("alt={a", Separator::Comma).is_err());
        let curly = parse("alt=“a b”", Separator::Blank).unwrap_err();
        assert!(curly.message.contains("left curly double quote"));
    }
}
