//! Turns a source into tokens. Only a limit makes it fail: bad text becomes a token too.

use super::keywords::SIGNS;
use super::{Code, Flow, Symbols, Tok, Token, link};
use crate::source::{Context, Limit, Result, Source};

/// What it costs, in steps, to find out whether a new word is a keyword.
const NEW_WORD_STEPS: u64 = 400;

pub fn tokenize(source: &Source, symbols: &mut Symbols, context: &mut Context) -> Result<Code> {
    let text = source.text.as_str();
    let mut tokens = Vec::new();
    let mut position = 0;
    loop {
        let (start, spaced) = skip_gap(text, position);
        let known_words = symbols.count();
        let (tok, length) = next_token(&text[start..], symbols);
        // An error at the end of the text points just after the last token.
        let span =
            source.span(if length == 0 { position..position } else { start..start + length });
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
    let (mut rest, mut dotted) = (&text[from..], false);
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
    symbols.strings.push(unescape(&text[1..length]).into());
    (Tok::Text(symbols.strings.len() as u32 - 1), length + 1)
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

/// Turns words into keywords,
/// except unusual spellings such as `x_scale` that the program has as names.
fn find_keywords(tokens: &mut [Token], symbols: &mut Symbols) {
    let (mut declaring, mut last_word) = (false, None);
    for token in tokens.iter() {
        match token.tok {
            Tok::Word(symbol) => {
                if declaring {
                    symbols.claim(symbol);
                }
                declaring |= matches!(
                    symbols.keyword(symbol),
                    Some(Tok::Type(_) | Tok::Flow(Flow::Def | Flow::For))
                );
                last_word = Some(symbol);
            }
            Tok::Number(_) => {}
            Tok::Assign(_) | Tok::Equals | Tok::Semicolon => {
                if let (Some(symbol), Tok::Assign(_)) = (last_word.take(), token.tok) {
                    symbols.claim(symbol);
                }
                declaring = false;
            }
            _ => last_word = None,
        }
    }
    for token in tokens {
        if let Tok::Word(symbol) = token.tok {
            token.tok = symbols.keyword(symbol).unwrap_or(token.tok);
        }
    }
}
