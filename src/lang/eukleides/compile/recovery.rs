//! Reads on after an error, so that one run reports every error that does not follow from another.
//!
//! The rest of the line is skipped. The names that it may have assigned are then in doubt, and an
//! error of meaning on a line that uses one of them is not reported.

use super::super::memory::Type;
use super::Compiler;
use super::names::Meaning;
use crate::source::{Diagnostic, Result};

/// A line with one of these may open or close a block, so what follows it cannot be judged.
const BLOCK_WORDS: [&str; 7] = ["if", "elseif", "else", "while", "for", "locus", "end"];
const SIMPLE_VERBS: [&str; 9] =
    ["print", "error", "box", "frame", "scale", "put", "return", "read", "write"];
const MAX_ERRORS: usize = 20;

fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |part: char| part.is_alphanumeric() || "_'\u{e000}".contains(part);
    line.split(move |part| !is_in_word(part)).filter(|word| !word.is_empty())
}

impl Compiler<'_, '_> {
    /// Notes the `error` of a `line` that has been skipped. Fails if reading cannot go on.
    pub(super) fn recover(&mut self, error: Diagnostic, line: &str, is_syntax: bool) -> Result<()> {
        if is_syntax || !words(line).any(|word| self.doubtful_names.contains(word)) {
            self.errors.push(error.clone());
        }
        if !self.is_simple_statement(line) || self.errors.len() == MAX_ERRORS {
            return Err(self.errors.pop().unwrap_or(error));
        }
        let targets = line.split(';').filter_map(|statement| statement.split_once('='));
        let assigned = targets.flat_map(|(names, _)| words(names));
        self.doubtful_names.extend(assigned.chain(vertices(line)).map(String::from));
        self.code.live.truncate(self.blocks.last().map_or(0, |block| block.live));
        self.depth = 0;
        Ok(())
    }

    /// Whether `line` surely neither opens nor closes a block, nor goes on in the next.
    fn is_simple_statement(&self, line: &str) -> bool {
        let first = words(line).next().unwrap_or_default();
        let Some(rest) = line.strip_prefix(first).map(str::trim_start) else { return false };
        let draws_later = words(rest).any(|word| matches!(word, "draw" | "label"));
        if self.object_block().is_some()
            || draws_later
            || line.ends_with(['\\', ','])
            || words(line).any(|word| BLOCK_WORDS.contains(&word))
        {
            return false;
        }
        if !matches!(first, "draw" | "label") {
            let assigns = rest.starts_with(['=', '.', '[']) || vertices(line).next().is_some();
            return assigns || SIMPLE_VERBS.contains(&first);
        }
        // With an object it is one statement, and with options alone it opens a block.
        let operand = words(rest).next().unwrap_or_default();
        let is_object = match self.names.meaning(operand) {
            Meaning::Variable(slot) => !matches!(slot.kind, Type::Number | Type::String),
            _ => matches!(operand, "point" | "line" | "circle"),
        };
        is_object || self.doubtful_names.contains(operand) || rest.starts_with(['[', '"', '$'])
    }
}

/// The leading names of a line such as `A B C triangle`, and nothing for any other line.
fn vertices(line: &str) -> impl Iterator<Item = &str> {
    let is_name = |word: &&str| words(word).next() == Some(word);
    let count = line.split_whitespace().take_while(is_name).count();
    let is_assignment = count >= 4 && !matches!(words(line).next(), Some("draw" | "label"));
    line.split_whitespace().take(if is_assignment { count.min(4) } else { 0 })
}
