//! Finds the definitions in a source, parses each by `nell.pest`, and explains what does not parse.

use std::ops::Range;

use pest::Parser;
use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pair;

use super::step::Verb;
use crate::source::{
    Context, Diagnostic, Limit, Limits, Result, Source, Span, unexpected_character,
};

/// What parsing one byte costs.
const BYTE_STEPS: u64 = 60;

#[derive(pest_derive::Parser)]
#[grammar = "lang/nell/nell.pest"]
struct Grammar;

/// One line, up to its semicolon.
#[derive(Clone, Copy)]
pub struct Line<'s> {
    source: &'s Source,
    start: usize,
    text: &'s str,
    /// What follows the semicolon.
    comment: &'s str,
}

/// Gives `define` the tree of each definition. An error in one line does not stop the others.
pub fn for_each_definition<'s>(
    source: &'s Source,
    context: &mut Context,
    mut define: impl FnMut(Line<'s>, Pair<'s, Rule>, &mut Context) -> Result<()>,
) -> Result<()> {
    let mut start = 0;
    for whole in source.text.split_inclusive('\n') {
        let has_semicolon = whole.contains(';');
        let (text, comment) = whole.split_once(';').unwrap_or((whole, ""));
        let line = Line { source, start, text: text.trim_end(), comment };
        start += whole.len();
        if !has_semicolon && looks_like_a_definition(line.text) {
            let end = line.span(line.text.len()..line.text.len());
            let warning = Diagnostic::warning(end, "this line has no semicolon, so it is ignored");
            context.report(warning.hint("end it with `;` to make it a definition"));
        } else if has_semicolon && !line.text.is_empty() {
            line.check_size(&context.limits)?;
            context.spend(BYTE_STEPS * line.text.len() as u64, line.span(0..0))?;
            if let Err(error) = line.parse().and_then(|tree| define(line, tree, context)) {
                let hint = "commands come after a colon, as in `START : L(1);`";
                context.report(if line.assigns_commands() { error.hint(hint) } else { error });
            }
            if context.has_errors() && context.is_flooded() {
                break;
            }
        }
    }
    Ok(())
}

/// Prose such as "Note: mind the gap" does not count.
fn looks_like_a_definition(text: &str) -> bool {
    let name = text.trim_start();
    let after = name.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    let commands = after.trim_start().strip_prefix(':').map(str::trim_start);
    let starts_with_command = |text: &str| {
        let after_letter = text.strip_prefix(|it: char| it.is_ascii_alphabetic());
        text.starts_with(['<', '>', '[', ']'])
            || after_letter.is_some_and(|rest| rest.trim_start().starts_with('('))
    };
    after.len() < name.len()
        && (after.trim_start().starts_with('=') || commands.is_some_and(starts_with_command))
}

impl<'s> Line<'s> {
    pub fn span_of(&self, pair: &Pair<Rule>) -> Span {
        let start = pair.as_span().start();
        self.span(start..start + pair.as_str().trim_end().len())
    }

    /// The names that the comment would define if it were not one, with their places.
    pub fn commented_definitions(&self) -> impl Iterator<Item = (&'s str, Span)> {
        let definitions = self.comment.split(';').filter(|part| looks_like_a_definition(part));
        definitions.filter_map(|part| part.split(['=', ':']).next()).map(|name| {
            let name = name.trim();
            let start = name.as_ptr().addr() - self.source.text.as_ptr().addr();
            (name, self.source.span(start..start + name.len()))
        })
    }

    /// Whether it reads `NAME = L(...`, with a command where a formula belongs.
    fn assigns_commands(&self) -> bool {
        let formula = self.text.split_once('=').map_or("", |(_, formula)| formula.trim_start());
        let name = formula.split_once('(').map_or("", |(name, _)| name.trim_end());
        formula.starts_with(['<', '[']) || name == "S" || Verb::named(name).is_some()
    }

    fn span(&self, bytes: Range<usize>) -> Span {
        self.source.span(self.start + bytes.start..self.start + bytes.end)
    }

    fn check_size(&self, limits: &Limits) -> Result<()> {
        let mut depth = 0usize;
        for (at, byte) in self.text.bytes().enumerate() {
            depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
            limits.check(Limit::Nesting, depth, self.span(at..at + 1))?;
        }
        limits.check(Limit::StringSize, self.text.len(), self.span(0..0))
    }

    fn parse(&self) -> Result<Pair<'s, Rule>> {
        let mut pairs =
            Grammar::parse(Rule::line, self.text).map_err(|error| self.explain(&error))?;
        Ok(pairs.next().expect("a line starts with its definition"))
    }

    fn explain(&self, error: &Error<Rule>) -> Diagnostic {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let found = self.text[at..].chars().next();
        let span = self.span(at..at + found.map_or(0, char::len_utf8));
        let ErrorVariant::ParsingError { positives: expected, .. } = &error.variant else {
            return Diagnostic::error(span, "this formula is nested too deeply to be read");
        };
        let expects = |rule| expected.contains(&rule);
        let wanted = if expects(Rule::equals) {
            "`=` and a formula, or `:` and commands"
        } else if expects(Rule::variable) {
            "the name of a variable or a command string"
        } else if expects(Rule::mark) {
            "a command such as `L(1)`"
        } else if expects(Rule::formula) || expects(Rule::power) || expects(Rule::number) {
            "a number, a name or `(`"
        } else if expects(Rule::close) {
            "`)`"
        } else if expects(Rule::comma) {
            "`,`"
        } else if expects(Rule::end) {
            "an operator or `;`"
        } else if expects(Rule::open) {
            "`(`"
        } else {
            "a name"
        };
        match found.unwrap_or(';') {
            found if found.is_ascii_graphic() => {
                Diagnostic::error(span, format!("expected {wanted}, found `{found}`"))
            }
            found => unexpected_character(span, found),
        }
    }
}
