//! Gives a block back the characters that preconv has turned into escapes.

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};

use crate::host::pattern;
use crate::source::Source;

/// Turns `\[u00E9]` into `é`. Escapes for ASCII, and escaped backslashes, stay as they are.
pub fn unescape(text: &[u8]) -> Vec<u8> {
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?-u)\\\\|\\\[u([0-9A-F]{4,6})\]"));
    if memchr::memmem::find(text, br"\[u").is_none() {
        return text.to_vec();
    }
    // The characters go in as UTF-8, so the rest must be in that too.
    let text = Source::new("", text).text;
    let unescaped = ESCAPE.replace_all(text.as_bytes(), |found: &Captures| {
        let code =
            found.get(1).and_then(|digits| u32::from_str_radix(&text[digits.range()], 16).ok());
        let character = code.and_then(char::from_u32).filter(|character| !character.is_ascii());
        character.map_or_else(|| found[0].to_vec(), |character| character.to_string().into_bytes())
    });
    unescaped.into_owned()
}
