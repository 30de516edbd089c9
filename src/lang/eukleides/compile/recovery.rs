//! Reads on after an error, so that one run reports every error that does not follow from another.
//!
//! The rest of the line is skipped, but the blocks that it seems to open and close are followed.
//! The names that it may have assigned are then in doubt, and an error of meaning on a line that
//! uses one of them is not reported.

use rustc_hash::FxHashSet;

use super::super::memory::Type;
use super::super::paint::DrawOptions;
use super::super::syntax::keywords::is_keyword;
use super::Compiler;
use super::blocks::Kind;
use super::drawing::Verb;
use super::names::Meaning;
use crate::source::{Diagnostic, Result, Span, closest};

#[rustfmt::skip]
const STATEMENT_WORDS: [&str; 28] = [
    "if", "elseif", "else", "while", "for", "locus", "end", "draw", "label", "print", "error",
    "output", "read", "close", "write", "append", "release", "box", "frame", "scale", "return",
    "put", "stop", "local", "clear", "mobile", "horizontal", "vertical",
];
const MAX_ERRORS: usize = 20;

/// The errors that reading has gone on after, and what they have left in doubt.
#[derive(Default)]
pub struct Recovery {
    pub errors: Vec<Diagnostic>,
    doubtful_names: FxHashSet<String>,
    /// Whether a skipped line seemed to open or close a block. The count of `end`s may be out.
    pub has_guessed_blocks: bool,
}

/// A line with an error, from the clause that has it.
pub struct SkippedLine<'a> {
    pub text: &'a str,
    pub next: &'a str,
    pub has_syntax_error: bool,
    /// How many blocks were open before it.
    pub open_blocks: usize,
}

impl Compiler<'_, '_> {
    /// Notes the `error` of a skipped `line`. Fails if reading cannot go on.
    pub(super) fn recover(&mut self, mut error: Diagnostic, line: &SkippedLine) -> Result<()> {
        let code = without_strings(line.text);
        let is_statement = self.is_statement(&code);
        let objects = self.blocks.last().filter(|_| self.object_block().is_some());
        if let Some(block) = objects.filter(|_| is_statement) {
            error = error.label(block.span, "only objects may come between this and its `end`");
        }
        if line.has_syntax_error || !self.follows_from_earlier_error(&error, &code) {
            self.recovery.errors.push(error.clone());
        }
        // A statement among objects means a missing `end`. What is neither may not be Eukleides.
        let is_in_place = is_statement != objects.is_some();
        if !(is_in_place || self.first_word(&code) == "end")
            || code.ends_with(',')
            || error.limit.is_some()
            || self.recovery.errors.len() == MAX_ERRORS
        {
            return Err(self.recovery.errors.pop().unwrap_or(error));
        }
        self.depth = 0;
        self.blocks.truncate(line.open_blocks);
        self.code.live.truncate(self.blocks.last().map_or(0, |block| block.live));
        if self.blocks.len() < line.open_blocks {
            self.open_block(Kind::Skipped, error.span)?;
        }
        let next_line = without_strings(line.next);
        let statements: Vec<&str> = code.split(';').map(str::trim).collect();
        for (index, statement) in statements.iter().enumerate() {
            let next = statements[index + 1..].iter().copied().find(|next| !next.is_empty());
            self.skip_statement(statement, next.unwrap_or(&next_line), error.span)?;
        }
        Ok(())
    }

    fn follows_from_earlier_error(&self, error: &Diagnostic, code: &str) -> bool {
        let is_doubtful = |word: &str| self.recovery.doubtful_names.contains(word);
        let blamed = self.written(error.span);
        let is_unknown_word = words(blamed).next() == Some(blamed)
            && !(is_keyword(blamed) || self.names.has_been_seen(blamed) || is_doubtful(blamed));
        let is_in_skipped_block = self.blocks.iter().any(|block| block.is_skipped());
        let lacks_its_block = match self.first_word(code) {
            "put" | "return" | "local" => is_in_skipped_block,
            "end" | "else" => self.recovery.has_guessed_blocks,
            _ => false,
        };
        lacks_its_block || (words(code).any(is_doubtful) && !is_unknown_word)
    }

    fn skip_statement(&mut self, statement: &str, next: &str, span: Span) -> Result<()> {
        let first = self.first_word(statement);
        let assigned = match statement.rsplit_once('=') {
            _ if is_definition(statement) || matches!(first, "local" | "mobile") => statement,
            // The condition assigns nothing, but a statement may follow it on the line.
            Some((before, _)) if matches!(first, "if" | "elseif" | "while") => {
                let last = before.split_whitespace().next_back().unwrap_or_default();
                if last.ends_with([')', '=', '<', '>', '!']) { "" } else { last }
            }
            Some((targets, _)) => targets,
            None if first == "for" => statement.split(" in ").next().unwrap_or_default(),
            None => "",
        };
        let names = words(assigned).chain(vertices(statement)).filter(|word| !is_keyword(word));
        self.recovery.doubtful_names.extend(names.map(String::from));

        let open_blocks = self.blocks.len();
        if is_definition(statement) {
            self.open_block(Kind::Skipped, span)?;
        }
        for word in [first].into_iter().chain(words(statement).skip(1)) {
            match word {
                "if" | "while" | "for" | "locus" => self.open_block(Kind::Skipped, span)?,
                "draw" | "label" if !next.is_empty() && !self.is_statement(next) => {
                    let verb = if word == "draw" { Verb::Draw } else { Verb::Label };
                    self.open_block(Kind::Objects(verb, DrawOptions::default()), span)?;
                }
                "end" if !self.blocks.is_empty() => self.close_block(span)?,
                _ => {}
            }
        }
        self.recovery.has_guessed_blocks |= self.blocks.len() != open_blocks;
        Ok(())
    }

    /// Whether `code` looks like a statement, as opposed to an object in a `draw` or `label` block.
    fn is_statement(&self, code: &str) -> bool {
        let first = self.first_word(code);
        let is_command = match self.names.meaning(first) {
            Meaning::Routine(routine) => self.routines.get(routine).result.is_none(),
            _ => false,
        };
        let statement = code.split(';').next().unwrap_or_default();
        STATEMENT_WORDS.contains(&first)
            || is_command
            || is_definition(statement)
            || statement.contains('=')
            || vertices(statement).next().is_some()
    }

    /// The first word of `code`, or the keyword of which it is a misspelling.
    fn first_word<'a>(&self, code: &'a str) -> &'a str {
        let word = words(code).next().filter(|word| code.starts_with(word)).unwrap_or_default();
        let is_name = self.names.has_been_seen(word)
            || self.recovery.doubtful_names.contains(word)
            || code[word.len()..].trim_start().starts_with(['=', '.', '[']);
        if is_name || is_keyword(word) {
            return word;
        }
        closest(word, STATEMENT_WORDS).unwrap_or(word)
    }
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |part: char| part.is_alphanumeric() || "_'\u{e000}".contains(part);
    code.split(move |part| !is_in_word(part)).filter(|word| !word.is_empty())
}

/// `line` with its strings emptied and its comment removed.
fn without_strings(line: &str) -> String {
    let mut code = String::new();
    let mut characters = line.chars();
    while let Some(character) = characters.next().filter(|&next| next != '%') {
        code.push(character);
        if matches!(character, '"' | '$') {
            while let Some(inside) = characters.next().filter(|&next| next != character) {
                if inside == '%' {
                    characters.next();
                }
            }
        }
    }
    code.trim_end().into()
}

/// Whether `statement` starts as `number twice(` or `show(point P` does.
fn is_definition(statement: &str) -> bool {
    let Some((head, parameters)) = statement.split_once('(') else { return false };
    let is_typed_name = |text: &str| match text.split_whitespace().collect::<Vec<_>>()[..] {
        [kind, name, ..] => Type::named(kind).is_some() && name.starts_with(char::is_alphabetic),
        _ => false,
    };
    !head.contains('=') && (is_typed_name(head) || is_typed_name(parameters))
}

/// The vertices in a statement such as `A B C triangle`, and nothing for any other.
fn vertices(statement: &str) -> impl Iterator<Item = &str> {
    let is_name = |word: &&str| {
        words(word).next() == Some(word)
            && word.starts_with(char::is_alphabetic)
            && !is_keyword(word)
    };
    let count = statement.split_whitespace().take_while(is_name).count();
    statement.split_whitespace().take(if count >= 3 { count.min(4) } else { 0 })
}
