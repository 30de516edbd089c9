//! Words the errors of syntax and naming, and looks for their likely cause.

use super::Machine;
use super::frames::Frame;
use crate::lang::ldf::builtins::{self, Syntax, predefined};
use crate::lang::ldf::syntax::{
    KEYWORDS, Kind, OPTIONS, Operator, Symbol, Tok, Token, spelling_of,
};
use crate::lang::ldf::value::Value;
use crate::source::{Diagnostic, Result, Span, closest, unexpected_character};

/// What a warning and a search for a similar word cost, in steps.
const WARNING_STEPS: usize = 200;
const SPELLING_STEPS: usize = 100_000;
const CALLS_SHOWN: usize = 3;

/// What to write for the words of MetaPost that authors try.
const COUNTERPARTS: &[(&str, &str)] = &[
    ("abs", "magnitude"),
    ("sin", "sind"),
    ("cos", "cosd"),
    ("tan", "tand"),
    ("pair", "point"),
    ("vardef", "def"),
    ("fullcircle", "unit_circle"),
    ("dotprod", "dot_product"),
    ("center", "get_center"),
];

impl Machine<'_, '_> {
    pub fn warn(&mut self, span: Span, message: impl Into<String>) -> Result<()> {
        self.context.report(Diagnostic::warning(span, message));
        self.spend(WARNING_STEPS)
    }

    /// The error for the next token, where `wanted` should be.
    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let tok = self.peek();
        let span = self.token().span;
        let found = match tok {
            Tok::Stray(character) => return unexpected_character(span, character),
            Tok::UnclosedText => {
                return Diagnostic::error(span, "this string is not closed on its line");
            }
            Tok::EndOfText => "the end of the text".into(),
            Tok::Number(_) => "a number".into(),
            Tok::Text(_) => "a string".into(),
            _ => format!("`{}`", self.spelling(self.token())),
        };
        let error = Diagnostic::error(span, format!("expected {wanted}, found {found}"));
        match tok {
            Tok::Word(word) => self.with_suggestion(error, word),
            Tok::Equals => error.hint("`:=` assigns and `==` compares"),
            Tok::Transformer(_) => error
                .hint("a numeric cannot be transformed, and a name that is not declared is one"),
            _ => error,
        }
    }

    #[cold]
    pub fn not_a_name(&self) -> Diagnostic {
        let error = self.unexpected("a name");
        match self.spelling(self.token()) {
            word if word.starts_with(char::is_alphabetic) => {
                error.hint(format!("`{word}` is a keyword"))
            }
            _ => error,
        }
    }

    /// A word or keyword as the author wrote it.
    pub fn spelling(&self, token: &Token) -> &str {
        let written =
            self.context.source_of(token.span).map(|source| &source.text[token.span.range()]);
        // The span of a token from `scantokens` is that whole statement.
        let written = written.filter(|text| !text.starts_with("scantokens"));
        match (token.tok, written) {
            (Tok::Word(word), _) => self.symbols.name(word),
            (_, Some(text)) => text,
            (Tok::Prefix(id) | Tok::Infix(id, _) | Tok::Edit(id), None) => {
                builtins::rows(id)[0].name
            }
            (Tok::Type(named) | Tok::Is(named), None) => named.kind.name(),
            (tok, None) => spelling_of(tok),
        }
    }

    pub fn with_suggestion(&self, error: Diagnostic, word: Symbol) -> Diagnostic {
        match self.likely_meant(word) {
            Some(likely) => error.hint(format!("did you mean `{likely}`?")),
            None => error,
        }
    }

    fn likely_meant(&self, word: Symbol) -> Option<&str> {
        let own = (0..self.symbols.count()).map(|index| Symbol(index as u32));
        let own = own
            .filter(|&other| self.variables.is_used(other))
            .map(|other| self.symbols.name(other));
        let keywords = KEYWORDS
            .iter()
            .map(|row| row.0)
            .chain(Kind::NAMES.map(|row| row.0))
            .chain(OPTIONS.iter().flat_map(|row| row.spellings).copied())
            .chain(builtins::all().map(|row| row.name));
        let known = keywords.chain(predefined::names()).map(|name| -> &str { name });
        let known = known.chain(own);
        let name = self.symbols.name(word);
        let counterpart = COUNTERPARTS.iter().find(|row| row.0 == name).map(|row| row.1);
        (name.len() > 2 && !self.variables.is_used(word))
            .then(|| counterpart.or_else(|| closest(name, known)))?
    }

    /// Looks at a name, from token `start`, that was read though it has never been declared or set.
    #[cold]
    pub fn check_undefined_name(&mut self, start: usize) -> Result<()> {
        if let Some(error) = self.first_unsupported(&self.code[start..self.at]) {
            return Err(error);
        }
        // Alone it is just a zero, but before an operand it is most likely a misspelt operator.
        let first = self.code[start];
        let next = self.code[start + 1];
        let has_operand = next.tok == Tok::OpenParen || (next.spaced && self.at > start + 1);
        if let Tok::Word(word) = first.tok
            && has_operand
            && !self.variables.is_used(word)
            && self.variables.should_warn_once(word)
        {
            self.spend(SPELLING_STEPS)?;
            let name = self.symbols.name(word);
            // The original has hundreds of operators with such names,
            // and 0 would draw a wrong picture.
            if name.starts_with("get_") || name.starts_with("is_") {
                let error = Diagnostic::error(first.span, format!("`{name}` is not supported"));
                return Err(self.with_suggestion(error, word));
            }
            let message = format!("`{name}` has no value, and counts as 0");
            self.context
                .report(self.with_suggestion(Diagnostic::warning(first.span, message), word));
        }
        Ok(())
    }

    fn first_unsupported(&self, tokens: &[Token]) -> Option<Diagnostic> {
        // The rhombic triacontahedron exists only as the word after `get_net` and `get_tabs`.
        let names_solid = |token: &Token| matches!(token.tok, Tok::Prefix(id) if matches!(builtins::rows(id)[0].syntax, Syntax::Of(_)));
        let mut before_solid = tokens.iter().take_while(|token| !names_solid(token));
        before_solid.find_map(|token| match token.tok {
            Tok::Word(word) if !self.variables.is_used(word) => {
                let area = self.symbols.unsupported_area(word)?;
                let message = format!("`{}` is not supported", self.symbols.name(word));
                let hint = format!("it is a part of GNU 3DLDF, but figsplice has no {area}");
                Some(Diagnostic::error(token.span, message).hint(hint))
            }
            _ => None,
        })
    }

    /// Improves the `error` of the statement that began at token `start`,
    /// and says how it was reached.
    #[cold]
    pub fn explain(&self, error: Diagnostic, start: usize) -> Diagnostic {
        let rest = self.code.get(start..).unwrap_or_default();
        let statement = rest.split(|token| matches!(token.tok, Tok::Semicolon | Tok::Colon)).next();
        let statement = statement.unwrap_or_default();
        let mut error = self.first_unsupported(statement).unwrap_or(error);
        let blamed = |token: &&Token| {
            error.span.to(token.span) == error.span && token.span.start >= error.span.start
        };
        let mut undefined = statement.iter().filter(blamed).filter_map(|token| match token.tok {
            Tok::Word(word) if !self.variables.is_used(word) => Some(word),
            _ => None,
        });
        if let (Some(word), []) = (undefined.next(), &error.hints[..]) {
            error = self.with_suggestion(error, word);
            if error.hints.is_empty() && error.message.contains("a numeric") {
                let name = self.symbols.name(word);
                error = error.hint(format!("`{name}` has not been declared, so it is a numeric"));
            }
        }
        let mut calls: Vec<Span> = self.frames.iter().rev().filter_map(Frame::call).collect();
        calls.retain(|&call| call != error.span);
        calls.dedup();
        calls
            .into_iter()
            .take(CALLS_SHOWN)
            .fold(error, |error, call| error.label(call, "reached from here"))
    }

    pub fn word_at(&self, index: usize) -> &str {
        self.spelling(&self.code[index])
    }

    /// The error for an operand that the keyword at token `start` cannot take.
    pub fn wrong_operand(&self, operand: &Value, start: usize) -> Diagnostic {
        let message = format!("`{}` does not work on {}", self.word_at(start), operand.describe());
        Diagnostic::error(self.span_from(start), message)
    }

    /// The error for an option, just read, that `command` does not take.
    pub fn misplaced_option(&self, command: &str) -> Diagnostic {
        let message = format!("`{}` is not an option of {command}", self.word_at(self.at - 1));
        Diagnostic::error(self.code[self.at - 1].span, message)
    }
}

pub fn wrong_type(span: Span, wanted: &str, found: &Value) -> Diagnostic {
    Diagnostic::error(span, format!("expected {wanted}, found {}", found.describe()))
}

pub fn wrong_operands(span: Span, operator: Operator, left: &Value, right: &Value) -> Diagnostic {
    let sign = spelling_of(Tok::Operator(operator));
    let [left, right] = [left, right].map(Value::describe);
    let error = Diagnostic::error(span, format!("`{sign}` does not work on {left} and {right}"));
    match operator {
        Operator::And | Operator::Or => {
            error.hint("put brackets round comparisons: `(a < b) and (c < d)`")
        }
        _ => error,
    }
}
