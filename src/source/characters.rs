//! The message for a character that no language has a use for, most often one pasted from a PDF.

use super::{Diagnostic, Span};

/// A character, its name, and what the author most likely meant.
const LOOKALIKES: &[(char, &str, &str)] = &[
    ('“', "left curly double quote", "\""),
    ('”', "right curly double quote", "\""),
    ('„', "low curly double quote", "\""),
    ('″', "double prime", "\""),
    ('‘', "left curly quote", "'"),
    ('’', "right curly quote", "'"),
    ('′', "prime", "'"),
    ('´', "acute accent", "'"),
    ('−', "minus sign", "-"),
    ('–', "en dash", "-"),
    ('—', "em dash", "--"),
    ('‐', "hyphen", "-"),
    ('‑', "non-breaking hyphen", "-"),
    ('×', "multiplication sign", "*"),
    ('∗', "asterisk operator", "*"),
    ('÷', "division sign", "/"),
    ('∼', "tilde operator", "~"),
    ('˜', "small tilde", "~"),
    ('ˆ', "modifier circumflex", "^"),
    ('…', "ellipsis", "..."),
    ('≤', "less-than or equal to", "<="),
    ('≥', "greater-than or equal to", ">="),
    ('ﬁ', "ligature fi", "fi"),
    ('ﬂ', "ligature fl", "fl"),
    ('\u{2009}', "thin space", " "),
    ('\u{200b}', "zero-width space", " "),
];

/// An error that names `character` and, for a look-alike, says what to type instead.
pub fn unexpected_character(span: Span, character: char) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    let error = |what: String| Diagnostic::error(span, format!("unexpected character {what}"));
    match LOOKALIKES.iter().find(|(known, ..)| *known == character) {
        Some((_, name, meant)) => {
            error(format!("`{character}` ({code}, {name})")).hint(format!("type `{meant}` instead"))
        }
        None if character.is_ascii_graphic() => error(format!("`{character}`")),
        None if character.is_control() || character.is_whitespace() => error(code),
        None => error(format!("`{character}` ({code})")),
    }
}
