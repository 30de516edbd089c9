//! Follows the delimiters that a document gives eqn, since labels are read with them.

use std::sync::LazyLock;

use regex::bytes::Regex;

use crate::figure::{Label, Markup};
use crate::host::pattern;
use crate::render::troff::EqnDelimiters;

#[derive(Default)]
pub struct EqnState {
    pub delimiters: EqnDelimiters,
    /// Those that `delim on` brings back.
    latest: EqnDelimiters,
}

impl EqnState {
    /// Reads a line that stands between `.EQ` and `.EN`.
    pub fn read(&mut self, line: &[u8]) {
        static DELIM: LazyLock<Regex> =
            LazyLock::new(|| pattern(r#"(?-u)(?:^|\s)delim\s+"?(\S\S+)"#));
        if line.starts_with(b"#") || memchr::memmem::find(line, b"delim").is_none() {
            return;
        }
        for statement in DELIM.captures_iter(line) {
            match statement[1] {
                [b'o', b'f', b'f'] => self.delimiters = EqnDelimiters(None),
                [b'o', b'n'] => self.delimiters = self.latest,
                [left, right, ..] => {
                    self.latest = EqnDelimiters(Some([left.into(), right.into()]));
                    self.delimiters = self.latest;
                }
                _ => {}
            }
        }
    }
}

/// Rewrites a troff label for our own typesetter, which takes equations between dollars.
pub fn with_dollars(label: &Label, delimiters: EqnDelimiters) -> Label {
    let mut label = label.clone();
    if label.markup == Markup::Troff {
        label.text = between_dollars(&label.text, delimiters);
    }
    label
}

fn between_dollars(text: &str, EqnDelimiters(delimiters): EqnDelimiters) -> String {
    let mut rewritten = String::new();
    let mut is_in_equation = false;
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character == '\\' {
            // Like eqn, pass over the character that is escaped, or the name after `\(`.
            let length = if characters.as_str().starts_with('(') { 3 } else { 1 };
            rewritten.push(character);
            rewritten.extend(characters.by_ref().take(length));
        } else if delimiters.is_some_and(|pair| pair[usize::from(is_in_equation)] == character) {
            is_in_equation = !is_in_equation;
            rewritten.push('$');
        } else if character == '$' {
            rewritten.push_str(r"\(Do");
        } else {
            rewritten.push(character);
        }
    }
    rewritten
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(statements: &str, text: &str) -> String {
        let mut state = EqnState::default();
        statements.lines().for_each(|line| state.read(line.as_bytes()));
        between_dollars(text, state.delimiters)
    }

    #[test]
    fn the_latest_delimiters_count() {
        assert_eq!(rewritten("gsize 9 delim @@", r"@x@ $5 \@"), r"$x$ \(Do5 \@");
        assert_eq!(rewritten("delim <>\n# delim @@", "a > <x> @"), "a > $x$ @");
        assert_eq!(rewritten("delim ##\ndelim off", "#x# $"), r"#x# \(Do");
        assert_eq!(rewritten("delim ##\ndelim off\ndelim on", "#x#"), "$x$");
    }
}
