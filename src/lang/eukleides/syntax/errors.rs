//! Turns the place where the parser gave up into a message that says what is wrong.

use pest::Parser;
use pest::error::ErrorVariant;

use super::grammar::Grammar;
use super::{Rule, Script};
use crate::lang::messages;
use crate::source::{Diagnostic, Limit, closest, unexpected_character};

/// Every character that has a use outside strings and comments, besides letters and digits.
const PUNCTUATION: &str = "_'.,;:°+-*/^=!<>?|()[]#\n";

/// The clause that starts at byte `start` could not be read beyond byte `reached`.
pub fn explain(
    script: &Script,
    start: usize,
    reached: usize,
    error: &ErrorVariant<Rule>,
) -> Diagnostic {
    let ErrorVariant::ParsingError { positives: wanted, .. } = error else {
        // The parser ran out of stack, far beyond any sensible nesting.
        return script.limits.exceeded(Limit::Nesting, script.span(reached, reached));
    };
    let (before, rest) = (&script.text()[start..reached], &script.text()[reached..]);
    if let Some(error) = misspelt_shape(script, start, reached) {
        return error;
    }
    let found = if rest.starts_with('%') { "\n" } else { first_token(rest) };
    let span = script.span(reached, reached + found.trim_end().len());
    let written = &script.source.text[span.range()];
    match found.chars().next() {
        Some(delimiter @ ('"' | '$')) if Grammar::parse(Rule::string, rest).is_err() => {
            return Diagnostic::error(span, "this string is not closed on its line").hint(format!(
                "end it with `{delimiter}`; inside a string, a percent sign is written `%%`"
            ));
        }
        Some(odd)
            if !odd.is_alphanumeric()
                && !PUNCTUATION.contains(odd)
                && !matches!(odd, '"' | '$') =>
        {
            return unexpected_character(span, odd);
        }
        _ => {}
    }
    let what =
        if written.is_empty() { "the end of the line".into() } else { format!("`{written}`") };
    let error = Diagnostic::error(span, format!("expected {}, found {what}", expectation(wanted)));
    let lacks_comma = wanted.contains(&Rule::COMMA) && found.starts_with(char::is_alphanumeric);
    match advice(before, found).or(lacks_comma.then_some("a comma goes between two arguments")) {
        Some(advice) => error.hint(advice),
        None => error,
    }
}

/// For a statement such as `A B C triangel`, which the parser takes for a list of vertices.
fn misspelt_shape(script: &Script, start: usize, reached: usize) -> Option<Diagnostic> {
    const SHAPES: [&str; 7] =
        ["triangle", "right", "isosceles", "equilateral", "parallelogram", "rectangle", "square"];
    let text = script.text();
    let statement = text[start..reached].rsplit(['\n', ';']).next()?;
    let names = statement.split_whitespace().take_while(|word| first_token(word) == *word);
    let (word, shape) = names.skip(3).find_map(|word| Some((word, closest(word, SHAPES)?)))?;
    let at = word.as_ptr().addr() - text.as_ptr().addr();
    let error =
        Diagnostic::error(script.span(at, at + word.len()), format!("unknown shape `{word}`"));
    // In another locale the suggestion would be in the wrong language.
    Some(if script.translation.is_none() { error.suggest(word, [shape]) } else { error })
        .filter(|_| !SHAPES.contains(&word))
}

fn first_token(text: &str) -> &str {
    messages::first_token(text, |next| next.is_alphanumeric() || "_'\u{e000}".contains(next))
}

/// The most telling of the things that could have come next.
fn expectation(wanted: &[Rule]) -> &'static str {
    const BY_IMPORTANCE: &[(Rule, &str)] = &[
        (Rule::include, "a statement"),
        (Rule::TO, "`to`"),
        (Rule::IN, "`=` or `in`"),
        (Rule::CLOSE, "`)`"),
        (Rule::CLOSE_SQUARE, "`]`"),
        (Rule::ending, "the end of the statement"),
        (Rule::parameter, "a type and a name, such as `point P`"),
        (Rule::type_name, "a type and a name, such as `point P`"),
        (Rule::expression, "a value"),
        (Rule::number, "a value"),
        (Rule::EQUALS, "`=`"),
        (Rule::OPEN, "`(`"),
        (Rule::name, "a name"),
    ];
    let best = BY_IMPORTANCE.iter().find(|(rule, _)| wanted.contains(rule));
    best.map_or("a statement", |(_, words)| words)
}

fn advice(before: &str, found: &str) -> Option<&'static str> {
    let follows_digit = before.ends_with(|last: char| last.is_ascii_digit());
    let is_exponent = found
        .strip_prefix(['e', 'E'])
        .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
    let before_dot = before.trim_end().strip_suffix('.');
    Some(match found {
        _ if follows_digit && is_exponent => "a number has no exponent: write `2*10^3`",
        _ if before_dot.is_some_and(|head| head.ends_with(|last: char| last.is_ascii_digit())) => {
            "a decimal point needs a digit after it"
        }
        "=" => "`=` assigns to one name at the start of a statement; `==` compares",
        "+" => "a number takes no plus sign",
        _ if found.starts_with('\'') => "a string stands between double quotes or dollar signs",
        "\n" if before.trim_end().ends_with([',', '+', '-', '*', '/', '.', '(']) => {
            "to carry on in the next line, end this one with `\\`"
        }
        _ => return None,
    })
}
