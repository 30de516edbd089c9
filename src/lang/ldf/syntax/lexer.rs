//! Turns text into tokens. Only a limit makes it fail: bad text becomes a token too.

use std::ops::Range;

use super::keywords::SIGNS;
use super::names::find_keywords;
use super::{Code, Symbols, Tok, Token, link};
use crate::source::{Context, Limit, Result, Span};

/// What it costs, in steps, to find out whether a new word is a keyword.
const NEW_WORD_STEPS: u64 = 400;

/// A run of the characters of one of these is a word.
const SYMBOL_CLASSES: [&[u8]; 4] = [b"#@$", b"?", b"'", b"~"];

/// `span_of` says where messages about a range of `text` should point.
pub fn tokenize(
    text: &str,
    span_of: impl Fn(Range<usize>) -> Span,
    symbols: &mut Symbols,
    context: &mut Context,
) -> Result<Code> {
    let mut tokens = Vec::new();
    let mut position = 0;
    loop {
        let (start, spaced) = skip_gap(text, position);
        let known_words = symbols.count();
        let (tok, length) = next_token(&text[start..], symbols);
        // An error at the end of the text points just after the last token.
        let span = span_of(if length == 0 { position..position } else { start..start + length });
        position = start + length;
        tokens.push(Token { tok, span, spaced, partner: None });
        context.limits.check(Limit::Points, tokens.len() * Token::WEIGHT, span)?;
        context.spend(if symbols.count() > known_words { NEW_WORD_STEPS } else { 4 }, span)?;
        match tok {
            Tok::Text(_) => context.limits.check(Limit::StringSize, length - 2, span)?,
            Tok::EndOfText => break,
            _ => {}
        }
    }
    find_keywords(&mut tokens, symbols);
    link(&mut tokens);
    Ok(tokens.into())
}

/// Passes white space, comments and the dots that only separate. Tells whether it was just space.
fn skip_gap(text: &str, from: usize) -> (usize, bool) {
    let mut rest = &text[from..];
    let mut dotted = false;
    loop {
        rest = rest.trim_start();
        rest = match rest.as_bytes() {
            [b'%', ..] => rest.split_once('\n').map_or("", |(_, rest)| rest),
            [b'.', next, ..] if *next != b'.' && !next.is_ascii_digit() => {
                dotted = true;
                &rest[1..]
            }
            _ => return (text.len() - rest.len(), !dotted && rest.len() < text.len() - from),
        };
    }
}

fn next_token(text: &str, symbols: &mut Symbols) -> (Tok, usize) {
    let run = |from: usize, fits: fn(&u8) -> bool| {
        from + text.bytes().skip(from).take_while(fits).count()
    };
    let is_first = |class: &&&[u8]| text.bytes().next().is_some_and(|first| class.contains(&first));
    if let Some(class) = SYMBOL_CLASSES.iter().find(is_first) {
        let length = text.bytes().take_while(|byte| class.contains(byte)).count();
        return (Tok::Word(symbols.intern(&text[..length])), length);
    }
    match text.as_bytes() {
        [] => (Tok::EndOfText, 0),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let length = run(0, |byte| byte.is_ascii_alphabetic() || *byte == b'_');
            (Tok::Word(symbols.intern(&text[..length])), length)
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let whole = run(0, u8::is_ascii_digit);
            let has_fraction = matches!(text.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]);
            let length = if has_fraction { run(whole + 1, u8::is_ascii_digit) } else { whole };
            (Tok::Number(text[..length].parse().unwrap_or(f64::INFINITY)), length)
        }
        [b'"', ..] => string(text, symbols),
        _ => match SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
            Some(&(sign, tok)) => (tok, sign.len()),
            None => {
                let stray = text.chars().next().unwrap_or_default();
                (Tok::Stray(stray), stray.len_utf8())
            }
        },
    }
}

fn string(text: &str, symbols: &mut Symbols) -> (Tok, usize) {
    let bytes = text.as_bytes();
    let mut length = 1;
    loop {
        match bytes[length..] {
            [] | [b'\n', ..] => return (Tok::UnclosedText, length),
            [b'"', ..] => break,
            [b'\\', b'"' | b'\\', ..] => length += 2,
            _ => length += 1,
        }
    }
    (Tok::Text(symbols.add_string(unescape(&text[1..length]))), length + 1)
}

/// Any backslash but those of `\"`, `\\` and `\n` is kept, for TeX.
fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (meant, length) = match escaped.as_bytes() {
            [b'"', ..] => ('"', 1),
            [b'\\', ..] => ('\\', 1),
            [b'n', ..] => ('\n', 1),
            _ => ('\\', 0),
        };
        text.push_str(plain);
        text.push(meant);
        rest = &escaped[length..];
    }
    text + rest
}
