//! Words, numbers, strings and punctuation, read from the input as a command asks for them.

use super::{CommandError, CommandResult, Input};
use crate::figure::Vector;
use crate::source::{Diagnostic, Span, unexpected_character};

/// In thousandths. Smaller numbers are held exactly.
const TOO_LARGE: u64 = 1_000_000_000_000_000;

/// A number as it was written.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub thousandths: f64,
    pub has_point: bool,
    pub span: Span,
}

#[inline]
fn count_while(text: &str, wanted: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !wanted(byte)).unwrap_or(text.len())
}

#[inline]
pub(super) fn word_length(text: &str) -> usize {
    count_while(text, |byte| byte.is_ascii_alphanumeric())
}

/// How far `text` runs before white space or a semicolon.
pub(super) fn bare_length(text: &str) -> usize {
    count_while(text, |byte| byte != b';' && !byte.is_ascii_whitespace())
}

/// The length, quotes included, of what the quote at the start of `text` encloses on its line.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let (&quote, inside) = text.as_bytes().split_first()?;
    let end = inside.iter().position(|&byte| byte == quote || byte == b'\n')?;
    (inside[end] == quote).then_some(end + 2)
}

/// How far `text` runs before an unquoted `stop`, if it has one.
pub(super) fn length_before(text: &str, stop: u8) -> Option<usize> {
    let mut is_quoted = false;
    text.bytes().position(|byte| {
        is_quoted = if byte == b'"' { !is_quoted } else { is_quoted && byte != b'\n' };
        byte == stop && !is_quoted
    })
}

impl Input<'_, '_> {
    /// Takes `byte` if it comes next.
    #[inline]
    pub fn take(&mut self, byte: u8) -> bool {
        self.peek();
        self.take_touching(byte)
    }

    /// Takes `byte` if it comes next with no space before it.
    #[inline]
    pub fn take_touching(&mut self, byte: u8) -> bool {
        let is_there = self.touching() == Some(byte);
        self.frame.at += usize::from(is_there);
        is_there
    }

    /// Takes a run of letters and digits, if one that starts with a letter comes next.
    #[inline]
    pub fn word(&mut self) -> Option<(&str, Span)> {
        self.peek().filter(u8::is_ascii_alphabetic)?;
        Some(self.token(word_length(self.rest())))
    }

    /// Shows the letters and digits that come next, if any do.
    pub fn next_word(&mut self) -> &str {
        self.peek();
        &self.rest()[..word_length(self.rest())]
    }

    /// Takes `word` if it comes next.
    pub fn take_word(&mut self, word: &str) -> bool {
        let is_there = self.next_word() == word;
        if is_there {
            self.frame.at += word.len();
        }
        is_there
    }

    /// Takes the name of a new variable or macro.
    pub fn name(&mut self, wanted: &str) -> CommandResult<(String, Span)> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_alphanumeric()) {
            return Err(self.expected(wanted));
        }
        let (name, span) = self.token(word_length(self.rest()));
        Ok((name.to_owned(), span))
    }

    /// Takes a file name, which needs quotes only if it holds a space or a semicolon.
    pub fn file_name(&mut self) -> CommandResult<(String, Span)> {
        match self.peek() {
            None | Some(b';') => Err(self.expected("a file name")),
            Some(b'"') => self.plain_string("a file name"),
            Some(_) => {
                let (name, span) = self.token(bare_length(self.rest()));
                Ok((name.to_owned(), span))
            }
        }
    }

    /// Takes a string and gives what is between its quotes, with inner quotes still doubled.
    pub fn raw_string(&mut self, wanted: &str) -> CommandResult<(&str, Span)> {
        if self.peek() != Some(b'"') {
            return Err(self.expected(&format!("{wanted} in double quotes")));
        }
        let mut length = 0;
        while self.rest()[length..].starts_with('"') {
            match quoted_length(&self.rest()[length..]) {
                Some(more) => length += more,
                None => return Err(self.unclosed_quote()),
            }
        }
        let (quoted, span) = self.token(length);
        Ok((&quoted[1..length - 1], span))
    }

    /// Takes a string in which entities mean nothing.
    pub fn plain_string(&mut self, wanted: &str) -> CommandResult<(String, Span)> {
        self.raw_string(wanted).map(|(raw, span)| (raw.replace("\"\"", "\""), span))
    }

    pub fn sees_unsigned(&mut self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_digit() || byte == b'.')
    }

    pub fn sees_number(&mut self) -> bool {
        self.sees_unsigned() || matches!(self.touching(), Some(b'+' | b'-'))
    }

    /// Takes a number without a sign. Decimals after the third are dropped.
    pub fn unsigned(&mut self, wanted: &str) -> CommandResult<Number> {
        match self.peek() {
            Some(b'-') => Err(self.expected(&format!("{wanted} that is not negative"))),
            _ => self.number(wanted),
        }
    }

    /// Takes a number that may have a sign.
    pub fn number(&mut self, wanted: &str) -> CommandResult<Number> {
        let sign = self.peek().filter(|byte| matches!(byte, b'+' | b'-'));
        let signs = usize::from(sign.is_some());
        let (mut digits, mut decimals, mut size) = (0, None, 0u64);
        for &byte in &self.rest().as_bytes()[signs..] {
            match (byte, decimals) {
                (b'0'..=b'9', Some(3)) => digits += 1,
                (b'0'..=b'9', _) => {
                    size = (size * 10 + u64::from(byte - b'0')).min(TOO_LARGE);
                    digits += 1;
                    decimals = decimals.map(|count| count + 1);
                }
                (b'.', None) => decimals = Some(0),
                _ => break,
            }
        }
        if digits == 0 {
            return Err(self.expected(wanted));
        }
        let size = size * [1000, 100, 10, 1][decimals.unwrap_or(0)];
        let has_point = decimals.is_some();
        let span = self.advance(signs + digits + usize::from(has_point));
        if size >= TOO_LARGE {
            return Err(Diagnostic::error(span, "this number is too large").into());
        }
        let thousandths = if sign == Some(b'-') { 0.0 - size as f64 } else { size as f64 };
        Ok(Number { thousandths, has_point, span })
    }

    pub fn integer(&mut self, wanted: &str) -> CommandResult<(i64, Span)> {
        let Number { thousandths, has_point, span } = self.number(wanted)?;
        if has_point {
            return Err(Diagnostic::error(span, format!("{wanted} is a whole number")).into());
        }
        Ok((thousandths as i64 / 1000, span))
    }

    /// Takes `(x,y)`, in thousandths.
    pub fn vector(&mut self) -> CommandResult<Vector> {
        self.expect(b'(', "a pair such as `(10,20)`")?;
        let x = self.number("a number")?.thousandths;
        self.expect(b',', "`,`")?;
        let y = self.number("a number")?.thousandths;
        self.expect(b')', "`)`")?;
        Ok(Vector::new(x, y))
    }

    /// Checks that the command ends here. Its semicolon stays, for recovery to find.
    pub fn end_of_command(&mut self) -> CommandResult<()> {
        let hint = match self.peek() {
            Some(b';') => return Ok(()),
            Some(b'#') => "a comment starts in column 1, or after a command's `;`",
            Some(b'\'') => "a string stands between double quotes",
            _ => "every command ends with a semicolon",
        };
        Err(self.mismatch("`;`").hint(hint).into())
    }

    pub fn skip_comment(&mut self) {
        self.frame.at += count_while(self.rest(), |byte| byte != b'\n');
    }

    /// Skips what is left of a command that has an error.
    pub fn skip_command(&mut self) {
        while self.peek().is_some() {
            let end = length_before(self.rest(), b';');
            self.frame.at += end.unwrap_or(self.rest().len());
            if end.is_some() {
                return;
            }
        }
    }

    /// The error for finding something other than what is `wanted`.
    #[cold]
    pub fn expected(&mut self, wanted: &str) -> CommandError {
        self.mismatch(wanted).into()
    }

    #[cold]
    pub fn mismatch(&mut self, wanted: &str) -> Diagnostic {
        self.peek();
        let (text, at) = (&self.frame.text, self.frame.at);
        let Some(character) = self.rest().chars().next() else {
            let end = text.as_str().trim_end().len();
            let message = format!("expected {wanted}, but the picture ends here");
            return Diagnostic::error(text.span(end..end), message);
        };
        let length = word_length(self.rest()).clamp(character.len_utf8(), 40);
        let span = text.span(at..at + length);
        let found = match character {
            '"' => "a string".into(),
            _ if character.is_ascii_graphic() => format!("`{}`", &self.rest()[..length]),
            _ => return unexpected_character(span, character),
        };
        Diagnostic::error(span, format!("expected {wanted}, found {found}"))
    }

    /// The error for the quote that comes next, which takes the rest of its line with it.
    #[cold]
    pub(super) fn unclosed_quote(&mut self) -> CommandError {
        let line = self.rest().lines().next().unwrap_or("");
        let hint = match line.contains(['“', '”']) {
            true => "a curly double quote does not end a string: type `\"` instead",
            false => "a string ends on the line where it starts",
        };
        // The semicolon that it swallowed most likely was meant to end the command.
        let span = self.advance(line.trim_end().trim_end_matches(';').len());
        Diagnostic::error(span, "this string has no closing quote").hint(hint).into()
    }

    fn expect(&mut self, byte: u8, wanted: &str) -> CommandResult<()> {
        if self.take(byte) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    #[inline]
    fn token(&mut self, length: usize) -> (&str, Span) {
        let span = self.advance(length);
        (&self.frame.text.as_str()[self.frame.at - length..self.frame.at], span)
    }
}
