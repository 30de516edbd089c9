//! Reads a script one clause at a time.
//!
//! A clause comes out as a small tree of `Node`s without punctuation, whose depth is within the
//! nesting limit and whose spans point at the author's text, whatever its locale.

mod errors;
pub mod keywords;
mod locale;
pub mod string;

use std::sync::Arc;

use pest::Parser;
use pest::iterators::Pair;

pub use grammar::Rule;
pub use locale::Locale;
use locale::Translation;

use crate::source::{Limit, Limits, Result, Source, Span, with_stack};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "lang/eukleides/syntax/grammar.pest"]
    pub struct Grammar;
}

/// Parsing a clause takes up to some 130 bytes of memory for each of its own. Counting each as this
/// many points allows 4 MB by default, which is enough to list 100,000 points.
const POINTS_PER_BYTE: u64 = 5;

#[derive(Debug)]
pub struct Node<'a> {
    pub rule: Rule,
    /// With keywords in English.
    pub text: &'a str,
    pub span: Span,
    pub children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// The name as the author wrote it.
    pub fn spelling(&self) -> &'a str {
        self.text.trim_start_matches(locale::NOT_A_KEYWORD)
    }

    /// The last node in the text, this or one below it, for which `wanted` holds.
    pub fn rfind(&self, wanted: &impl Fn(&Self) -> bool) -> Option<&Self> {
        let below = with_stack(|| self.children.iter().rev().find_map(|child| child.rfind(wanted)));
        below.or_else(|| wanted(self).then_some(self))
    }
}

/// One source file, ready to be read.
pub struct Script {
    source: Arc<Source>,
    translation: Option<Translation>,
    limits: Limits,
}

impl Script {
    pub fn new(source: Arc<Source>, locale: Locale, limits: Limits) -> Self {
        Self { translation: locale.translate(&source.text), source, limits }
    }

    fn text(&self) -> &str {
        self.translation.as_ref().map_or(&self.source.text, |translation| &translation.text)
    }

    fn span(&self, start: usize, end: usize) -> Span {
        let original = |offset| {
            self.translation.as_ref().map_or(offset, |translation| translation.original(offset))
        };
        self.source.span(original(start)..original(end))
    }

    /// Reads the clause at `position` by `rule`, and moves past it.
    /// `None` at the end of the script.
    pub fn clause(&self, rule: Rule, position: &mut usize) -> Result<Option<Node<'_>>> {
        let start = *position;
        let rest = &self.text()[start..];
        let mut longest =
            rest.len().min((self.limits.get(Limit::Points) / POINTS_PER_BYTE).max(4096) as usize);
        while !rest.is_char_boundary(longest) {
            longest -= 1;
        }
        let window = &rest[..longest];
        let check_fits = |reached: usize| {
            let cut_short = longest < rest.len() && !window[reached..].contains(['\n', ';']);
            let span = self.span(start + reached, start + reached);
            if cut_short { Err(self.limits.exceeded(Limit::Points, span)) } else { Ok(()) }
        };
        let pair = match with_stack(|| grammar::Grammar::parse(rule, window)) {
            Ok(mut pairs) => pairs.find(|pair| pair.as_rule() != Rule::comment),
            Err(error) => {
                let (pest::error::InputLocation::Pos(reached)
                | pest::error::InputLocation::Span((reached, _))) = error.location;
                check_fits(reached)?;
                return Err(errors::explain(self, start, start + reached, &error.variant));
            }
        };
        let Some(pair) = pair else { return Ok(None) };
        check_fits(pair.as_span().end())?;
        *position += pair.as_span().end();
        (pair.as_rule() != Rule::EOI).then(|| self.node(pair, start, 0)).transpose()
    }

    /// Moves past the rest of the next line that is neither blank nor a comment, and past the
    /// lines that continue it, and gives that.
    pub fn skip_line(&self, position: &mut usize) -> &str {
        let mut start = *position;
        for line in self.text()[start..].split_inclusive('\n') {
            *position += line.len();
            let code = line.trim_start_matches([' ', '\t', ';']).trim_end();
            let next = self.text()[*position..].trim_start_matches([' ', '\t']);
            let has_long_string =
                ['"', '$'].iter().any(|&quote| code.ends_with(quote) && next.starts_with(quote));
            if code.is_empty() || code.starts_with('%') {
                start = *position;
            } else if !code.ends_with('\\') && !has_long_string {
                break;
            }
        }
        self.text()[start..*position].trim_start_matches([' ', '\t', ';']).trim_end()
    }

    fn node<'a>(&self, pair: Pair<'a, Rule>, offset: usize, depth: usize) -> Result<Node<'a>> {
        let (rule, text, start) = (pair.as_rule(), pair.as_str(), offset + pair.as_span().start());
        let mut span = self.span(start, start + text.len());
        let is_bracket = matches!(rule, Rule::group | Rule::index | Rule::region);
        let depth = depth + usize::from(is_bracket);
        self.limits.check(Limit::Nesting, depth, self.span(start, start + 1))?;
        let mut children = Vec::new();
        for inner in pair.into_inner() {
            // A rule's own span runs on over the blanks that follow it.
            span.end = self.span(start, offset + inner.as_span().end()).end;
            if !is_punctuation(inner.as_rule()) {
                let child = with_stack(|| self.node(inner, offset, depth))?;
                span.end = child.span.end;
                children.push(child);
            }
        }
        Ok(Node { rule, text, span, children })
    }
}

fn is_punctuation(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        IF | ELSEIF
            | WHILE
            | FOR
            | LOCUS
            | IN
            | TO
            | STEP
            | EQUALS
            | COMMA
            | OPEN
            | CLOSE
            | CLOSE_SQUARE
    )
}
