//! The value of a string literal.

use crate::source::{Diagnostic, Result, Span, decode};

/// Stands in a value for a `$` that opens or closes mathematics, so that it still differs from an
/// ordinary dollar sign after `cat` or `sub`.
pub const MATH_SHIFT: char = '\u{e024}';

/// `literal` with its escapes replaced and its lines joined. If it is written between dollar
/// signs, `math_shift` is put at both ends.
pub fn value(literal: &str, math_shift: Option<char>, span: Span) -> Result<String> {
    let mut characters = literal.chars().peekable();
    let delimiter = characters.next();
    let kept = math_shift.filter(|_| delimiter == Some('$'));
    let mut value = String::from_iter(kept);
    while let Some(character) = characters.next() {
        if Some(character) == delimiter {
            characters.find(|&next| Some(next) == delimiter);
        } else if character == '%' {
            value.push(escape(&mut characters, span)?);
        } else if character != MATH_SHIFT {
            value.push(character);
        }
    }
    value.extend(kept);
    Ok(value)
}

fn escape(characters: &mut std::iter::Peekable<std::str::Chars>, span: Span) -> Result<char> {
    let digits: String =
        std::iter::from_fn(|| characters.next_if(char::is_ascii_digit)).take(3).collect();
    if !digits.is_empty() {
        let character = digits.parse::<u8>().ok().and_then(|code| match code {
            0x80..0xa0 => decode(vec![code]).0.chars().next(),
            _ => Some(char::from(code)),
        });
        return character.ok_or_else(|| {
            Diagnostic::error(span, format!("`%{digits}` is no character: codes end at 255"))
        });
    }
    match characters.next().unwrap_or('%') {
        'n' => Ok('\n'),
        'r' => Ok('\r'),
        't' => Ok('\t'),
        itself @ ('%' | '"' | '$') => Ok(itself),
        other => Err(Diagnostic::error(span, format!("`%{other}` is not an escape in a string"))
            .hint("a percent sign is written `%%`")),
    }
}
