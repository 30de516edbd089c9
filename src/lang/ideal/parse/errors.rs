//! Says what is wrong with text that the grammar skipped.

use pest::Parser as _;
use pest::error::{ErrorVariant, InputLocation};

use super::{Grammar, Pair, Parser, Rule};
use crate::lang::messages::{first_token, listed};
use crate::source::Diagnostic;

const STATEMENT_WORDS: [&str; 12] = [
    "conn",
    "put",
    "construct",
    "var",
    "spline",
    "draw",
    "opaque",
    "boundary",
    "bdlist",
    "left",
    "right",
    "text",
];

/// What may be expected, in the order in which a message lists it.
const EXPECTATIONS: &[(&[Rule], &str)] = &[
    (&[Rule::expression, Rule::number], "a value"),
    (&[Rule::string], "a string"),
    (&[Rule::name], "a name"),
    (&[Rule::put], "`put`"),
    (&[Rule::construct], "`construct`"),
    (&[Rule::interior], "`interior`"),
    (&[Rule::exterior], "`exterior`"),
    (&[Rule::to], "`to`"),
    (&[Rule::at], "`at`"),
    (&[Rule::equals], "`=`"),
    (&[Rule::comma], "`,`"),
    (&[Rule::close_paren], "`)`"),
    (&[Rule::close_bracket], "`]`"),
    (&[Rule::open_angle], "`<`"),
    (&[Rule::close_angle], "`>`"),
    (&[Rule::open_brace], "`{`"),
    (&[Rule::semicolon], "`;`"),
];

impl Parser<'_, '_> {
    /// Reports why the `skipped` text is not a `wanted` statement or definition.
    pub(super) fn explain(&mut self, skipped: &Pair, wanted: Rule) {
        if self.context.is_flooded() && self.context.has_errors() {
            return;
        }
        let (start, end) = (skipped.as_span().start(), skipped.as_span().end());
        let (length, expected) = failure(wanted, &self.text[start..end]);
        let (before, found) =
            (self.text[start..start + length].trim_end(), token(&self.text[start + length..]));
        let expected = match wanted {
            _ if !before.is_empty() => describe(&expected),
            Rule::lone_statement => "a statement".into(),
            _ => "the definition of a box".into(),
        };
        let shown = match found.chars().next() {
            None => "the end of the picture".into(),
            Some('"' | '\'' | '“' | '‘') => "a string".into(),
            Some(_) => format!("`{found}`"),
        };
        // What is missing at the end of a line is shown there, not on the next line.
        let at = self.start + start;
        // As bytes, since a Unicode minus in the source is one byte and two blanks here.
        let gap = &self.source.text.as_bytes()[at + before.len()..at + length];
        let place = if gap.contains(&b'\n') || found.is_empty() {
            at + before.len()..at + before.len()
        } else {
            at + length..at + length + found.len()
        };
        let message = format!("syntax error: expected {expected}, found {shown}");
        let error = Diagnostic::error(self.source.span(place), message);
        self.context.report(advise(error, wanted, before, found, &expected));
    }
}

/// How far into `text` a `rule` gets, and what could have come next.
fn failure(rule: Rule, text: &str) -> (usize, Vec<Rule>) {
    match Grammar::parse(rule, text).map_err(|error| (error.location, error.variant)) {
        Err((InputLocation::Pos(at), ErrorVariant::ParsingError { positives, .. })) => {
            (at, positives)
        }
        _ => (0, Vec::new()),
    }
}

/// The word, number or character that `text` starts with.
fn token(text: &str) -> &str {
    first_token(text, |next| next.is_ascii_alphanumeric())
}

fn describe(expected: &[Rule]) -> String {
    let is_expected = |rules: &[Rule]| rules.iter().any(|rule| expected.contains(rule));
    let words: Vec<_> =
        EXPECTATIONS.iter().filter(|row| is_expected(row.0)).map(|row| row.1).collect();
    match words[..] {
        ["a value", ..] => "a value".into(),
        [] => "a name".into(),
        _ => listed(words, "or"),
    }
}

fn advise(
    error: Diagnostic,
    wanted: Rule,
    before: &str,
    found: &str,
    expected: &str,
) -> Diagnostic {
    let is_one_word = !before.is_empty() && token(before) == before;
    let is_word = found.starts_with(|first: char| first.is_ascii_alphabetic());
    let is_reserved = is_word && Grammar::parse(Rule::name, found).is_err();
    if wanted == Rule::lone_definition && found == "}" {
        error.hint("no block is open here")
    } else if wanted == Rule::lone_definition {
        error.hint("statements belong inside a box, such as `main { ... }`")
    } else if found == "box" || (found == "{" && is_one_word && !STATEMENT_WORDS.contains(&before))
    {
        error.hint("a box is placed with `put`; if this defines one, a `}` is missing before it")
    } else if is_reserved && ["a name", "a value"].contains(&expected) {
        error.hint(format!("`{found}` is a reserved word"))
    } else if is_one_word {
        error.suggest(before, STATEMENT_WORDS)
    } else {
        error
    }
}
