//! Sources without line ends: those on one line, and those that TeX read as part of an argument.
//!
//! There `;` does the work of a line end, even where the language itself needs a real one.

use crate::lang::Language;
use crate::source::{Diagnostic, Result, Source};

/// The source that `make` builds from `bytes`, with the line ends that `language` needs put back.
/// The lines keep the numbers that they had. `is_joined` says that line ends have been lost.
pub fn source(
    language: Option<Language>,
    bytes: &[u8],
    make: impl FnOnce(Vec<u8>) -> Source,
    is_joined: bool,
) -> Source {
    let is_one_line = is_joined || !bytes.iter().any(|byte| b"\r\n".contains(byte));
    let restored = match language {
        Some(Language::Nell) if is_one_line => {
            bytes.split_inclusive(|&byte| byte == b';').collect::<Vec<_>>().join(&b'\n')
        }
        Some(Language::Ideal) => end_directives(bytes, is_one_line),
        _ => bytes.to_vec(),
    };
    let mut source = make(restored);
    if is_one_line {
        let lines = 1..source.text.lines().count();
        source.jumps = lines.map(|line| (line, source.name.clone(), source.first_line)).collect();
    }
    source
}

/// Lets a `;` end each of IDEAL's `...` directives, which take a whole line.
fn end_directives(bytes: &[u8], is_one_line: bool) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len());
    let mut in_directive = false;
    let mut quotes = Quotes::default();
    for (at, &byte) in bytes.iter().enumerate() {
        let is_code = quotes.is_outside(byte);
        if is_code && !in_directive && bytes[at..].starts_with(b"...") {
            let before = text.iter().rfind(|byte| !b" \t".contains(byte));
            in_directive = is_one_line || before.is_none_or(|byte| b"\r\n".contains(byte));
            if is_one_line {
                text.push(b'\n');
            }
        }
        match byte {
            b';' if in_directive && is_code => text.push(if is_one_line { b'\n' } else { b' ' }),
            _ => text.push(byte),
        }
        in_directive &= !b"\r\n".contains(&text[text.len() - 1]);
    }
    text
}

/// Follows the strings of a line of IDEAL or Aspic.
#[derive(Default)]
struct Quotes {
    open: Option<u8>,
    is_escaped: bool,
}

impl Quotes {
    /// Takes the next byte, and tells whether it is outside any string.
    fn is_outside(&mut self, byte: u8) -> bool {
        let was_outside = self.open.is_none();
        self.open = match (self.open, byte) {
            (_, b'\r' | b'\n') => None,
            (None, b'"' | b'\'') => Some(byte),
            (Some(quote), _) if quote == byte && !self.is_escaped => None,
            (open, _) => open,
        };
        self.is_escaped = byte == b'\\';
        was_outside
    }
}

/// A `#` comment would silently take the rest of a source whose line ends are lost.
pub fn refuse_comment(language: Language, source: &Source) -> Result<()> {
    if !matches!(language, Language::Ideal | Language::Aspic) {
        return Ok(());
    }
    let mut quotes = Quotes::default();
    match source.text.bytes().position(|byte| quotes.is_outside(byte) && byte == b'#') {
        None => Ok(()),
        Some(at) => {
            let message = "this comment would run to the end of the figure";
            Err(Diagnostic::error(source.span(at..at + 1), message).hint("start it with `%`"))
        }
    }
}

/// What the author must do differently in `language` when its line ends are lost.
pub fn remedy(language: Language) -> Option<&'static str> {
    match language {
        Language::Eukleides => Some("end each statement with `;`"),
        Language::Ideal => Some("end each `...` directive with `;`"),
        Language::Nell => Some("start each comment with `%`"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn restored(language: Language, text: &str) -> String {
        source(Some(language), text.as_bytes(), |bytes| Source::new("", bytes), false).text
    }

    #[test]
    fn a_semicolon_ends_a_directive_but_not_in_a_string() {
        let text = restored(Language::Ideal, r#"...width 2; main { "a\"...;" at 0; }"#);
        assert_eq!(text, "\n...width 2\n main { \"a\\\"...;\" at 0; }\n");
        assert_eq!(restored(Language::Ideal, "...width 2;\nb { }\n"), "...width 2 \nb { }\n");
    }

    #[test]
    fn only_a_nell_source_of_one_line_loses_its_comments() {
        assert_eq!(restored(Language::Nell, "a=1; b=2;"), "a=1;\n b=2;\n");
        assert_eq!(restored(Language::Nell, "a=1; b=2;\n"), "a=1; b=2;\n");
    }
}
