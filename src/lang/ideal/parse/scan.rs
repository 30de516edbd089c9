//! The pass before the grammar: it takes out comments, dot lines and stray characters.
//!
//! What is taken out becomes blanks, so every offset in the result is an offset in the source.

use std::ops::Range;

use crate::source::{Context, Diagnostic, Limit, Result, Source, Span, unexpected_character};

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const PUNCTUATION: &str = "+-*/=~,.:<>^ \t\n";

pub struct Scanned {
    /// Nothing but tokens and blanks.
    pub text: String,
    /// Without their line ends.
    pub dot_lines: Vec<Span>,
}

struct Scanner<'a> {
    source: &'a Source,
    range: Range<usize>,
    scanned: Scanned,
    open_braces: usize,
    open_brackets: usize,
    /// The opening quote of the first string that ran past the end of its line.
    long_string: Option<Span>,
}

pub fn scan(source: &Source, range: Range<usize>, context: &mut Context) -> Result<Scanned> {
    let scanned = Scanned { text: String::with_capacity(range.len()), dot_lines: Vec::new() };
    let mut scanner =
        Scanner { source, range, scanned, open_braces: 0, open_brackets: 0, long_string: None };
    scanner.dot_line(context);
    while let Some(character) = scanner.rest().chars().next() {
        scanner.token(character, context)?;
    }
    Ok(scanner.scanned)
}

impl<'a> Scanner<'a> {
    fn offset(&self) -> usize {
        self.range.start + self.scanned.text.len()
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.offset()..self.range.end]
    }

    fn span(&self, length: usize) -> Span {
        self.source.span(self.offset()..self.offset() + length)
    }

    fn rest_of_line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    fn blank(&mut self, length: usize) {
        self.scanned.text.extend(std::iter::repeat_n(' ', length));
    }

    fn token(&mut self, character: char, context: &mut Context) -> Result<()> {
        match character {
            '#' => self.blank(self.rest_of_line().len()),
            '/' if self.rest().starts_with("/*") => self.blank(self.comment_length()?),
            '\n' => {
                self.scanned.text.push('\n');
                self.dot_line(context);
            }
            '{' | '}' | '(' | ')' | '[' | ']' | ';' => self.bracket(character, context)?,
            _ if character.is_ascii_alphanumeric() || PUNCTUATION.contains(character) => {
                self.scanned.text.push(character);
            }
            '−' | '–' | '—' | '‐' | '‑' | '‒' => {
                self.scanned.text.push('-');
                self.blank(character.len_utf8() - 1);
            }
            _ => match QUOTES.iter().find(|(opening, _)| *opening == character) {
                Some(&(opening, closing)) => self.string(opening, closing, context)?,
                None => self.stray(character, context),
            },
        }
        Ok(())
    }

    /// Takes the line that starts here, if it is a dot line. Directives may be indented.
    fn dot_line(&mut self, context: &mut Context) {
        let line = self.rest_of_line();
        let text = line.trim_start();
        if !line.starts_with('.') && !text.starts_with("...") {
            return;
        }
        self.blank(line.len() - text.len());
        let span = self.span(text.len());
        if text[1..].starts_with(|next: char| next.is_ascii_digit()) {
            let warning = Diagnostic::warning(span, "a line that starts with `.` goes to troff");
            context.report(warning.hint("if this is a number, write a `0` before the point"));
        }
        self.scanned.dot_lines.push(span);
        self.blank(text.len());
    }

    fn comment_length(&self) -> Result<usize> {
        let (bytes, mut length, mut depth) = (self.rest().as_bytes(), 2, 1);
        while depth > 0 {
            let change = match bytes[length..] {
                [b'/', b'*', ..] => 1,
                [b'*', b'/', ..] => -1,
                [_, ..] => 0,
                [] => {
                    return Err(Diagnostic::error(self.span(2), "this comment is never closed")
                        .hint("comments nest, so each `/*` needs its own `*/`"));
                }
            };
            depth += change;
            length += if change == 0 { 1 } else { 2 };
        }
        Ok(length)
    }

    fn string(&mut self, opening: char, closing: char, context: &Context) -> Result<()> {
        let (rest, quote) = (self.rest(), opening.len_utf8());
        let is_escaped = |at: usize| closing.is_ascii() && rest[..at].ends_with('\\');
        let mut ends = rest[quote..].match_indices(closing).map(|(at, _)| quote + at);
        let Some(end) = ends.find(|&at| !is_escaped(at)) else {
            // A string that lacks its closing quote takes the opening one of the next.
            let error = match self.long_string {
                Some(earlier) => {
                    Diagnostic::error(earlier, "this string is not closed on its line")
                        .label(self.span(quote), "so this quote is left over")
                }
                None => Diagnostic::error(self.span(quote), "this string is never closed"),
            };
            return Err(error.hint(format!("end it with `{closing}`")));
        };
        if rest[..end].contains('\n') {
            self.long_string = self.long_string.or(Some(self.span(quote)));
        }
        context.limits.check(Limit::StringSize, end - quote, self.span(quote))?;
        self.scanned.text.push_str(&rest[..end + closing.len_utf8()]);
        Ok(())
    }

    /// Counts the nesting here, so that the parser never goes too deep.
    fn bracket(&mut self, character: char, context: &Context) -> Result<()> {
        match character {
            '{' => self.open_braces += 1,
            '}' => self.open_braces = self.open_braces.saturating_sub(1),
            '(' | '[' => self.open_brackets += 1,
            ')' | ']' => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => self.open_brackets = 0,
        }
        let depth = self.open_braces + self.open_brackets;
        context.limits.check(Limit::Nesting, depth, self.span(1))?;
        self.scanned.text.push(character);
        Ok(())
    }

    fn stray(&mut self, character: char, context: &mut Context) {
        if !character.is_whitespace() && !context.is_flooded() {
            let error = unexpected_character(self.span(character.len_utf8()), character);
            let warning = Diagnostic::warning(error.span, format!("{} is skipped", error.message));
            let underscore = (character == '_').then_some("a name has only letters and digits");
            let hints = error.hints.iter().map(String::as_str).chain(underscore);
            context.report(hints.fold(warning, Diagnostic::hint));
        }
        self.blank(character.len_utf8());
    }
}
