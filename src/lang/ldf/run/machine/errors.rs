//! The wording of errors and warnings.

use super::Machine;
use super::advice::Wanted;
use super::frames::Frame;
use crate::lang::ldf::builtins::{self, Syntax};
use crate::lang::ldf::syntax::{Operator, Symbol, Tok, Token, spelling_of};
use crate::lang::ldf::value::Value;
use crate::source::{Diagnostic, Result, Span, unexpected_character};

/// What a warning costs, in steps.
const WARNING_STEPS: usize = 200;
const CALLS_SHOWN: usize = 3;

impl Machine<'_, '_> {
    pub fn warn(&mut self, span: Span, message: impl Into<String>) -> Result<()> {
        self.report(Diagnostic::warning(span, message))
    }

    /// After an error the values are no longer the program's own, so warnings about them are
    /// dropped.
    pub fn report(&mut self, warning: Diagnostic) -> Result<()> {
        if !self.has_failed {
            self.context.report(warning);
        }
        self.spend(WARNING_STEPS)
    }

    pub fn print(&mut self, text: &str, span: Span) -> Result<()> {
        if self.has_failed { Ok(()) } else { self.context.print(text, span) }
    }

    /// An error about what has been read from token `start` on.
    pub fn error_from(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span_from(start), message)
    }

    /// The error for a value, read from token `start` on, that is not the `wanted` kind.
    pub fn wrong_type(&self, start: usize, wanted: &str, found: &Value) -> Diagnostic {
        wrong_type(self.span_from(start), wanted, found)
    }

    /// The error for the next token, where `wanted` should be.
    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let tok = self.peek();
        let span = self.token().span;
        let found = match tok {
            Tok::Stray(character) => {
                return self.with_advice(unexpected_character(span, character), wanted);
            }
            Tok::UnclosedText => {
                return Diagnostic::error(span, "this string is not closed on its line");
            }
            Tok::EndOfText => "the end of the text".into(),
            Tok::Number(_) => "a number".into(),
            Tok::Text(_) => "a string".into(),
            _ => format!("`{}`", self.spelling(self.token())),
        };
        let error = Diagnostic::error(span, format!("expected {wanted}, found {found}"));
        self.with_advice(error, wanted)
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

    /// The error for the `word` at token `start`, with which a statement begins.
    pub fn unknown_command(&self, word: Symbol, start: usize) -> Diagnostic {
        let message = format!("`{}` is not a command or a macro", self.symbols.name(word));
        let error = Diagnostic::error(self.code[start].span, message);
        self.with_suggestion(error, word, Wanted::Any)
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

    pub fn first_unsupported(&self, tokens: &[Token]) -> Option<Diagnostic> {
        // The rhombic triacontahedron exists only as the word after `get_net` and `get_tabs`.
        let names_solid = |token: &Token| match token.tok {
            Tok::Prefix(id) => matches!(builtins::rows(id)[0].syntax, Syntax::Of(_)),
            _ => false,
        };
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
        let blamed = |token: &&Token| is_blamed(token.span, &error);
        let mut undefined = statement.iter().filter(blamed).filter_map(|token| match token.tok {
            Tok::Word(word) if !self.variables.is_used(word) => Some(word),
            _ => None,
        });
        if let (Some(word), []) = (undefined.next(), &error.hints[..]) {
            let is_operand = error.message.contains("a numeric");
            error = self.with_suggestion(
                error,
                word,
                if is_operand { Wanted::Value } else { Wanted::Any },
            );
            if error.hints.is_empty() && is_operand {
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
        self.error_from(start, message)
    }

    /// The error for an option, just read, that `command` does not take.
    pub fn misplaced_option(&self, command: &str) -> Diagnostic {
        let message = format!("`{}` is not an option of {command}", self.word_at(self.at - 1));
        Diagnostic::error(self.code[self.at - 1].span, message)
    }
}

/// The same message and hints, for a mistake that does not stop the run.
pub fn as_warning(error: Diagnostic) -> Diagnostic {
    error.hints.iter().fold(Diagnostic::warning(error.span, &error.message), Diagnostic::hint)
}

/// Whether `span` lies within what `error` points at.
pub fn is_blamed(span: Span, error: &Diagnostic) -> bool {
    error.span.to(span) == error.span && span.start >= error.span.start
}

pub fn wrong_type(span: Span, wanted: &str, found: &Value) -> Diagnostic {
    let error = Diagnostic::error(span, format!("expected {wanted}, found {}", found.describe()));
    match (wanted, found) {
        ("a pen", Value::Number(_)) => {
            error.hint("give a pen its width, as in `pencircle scaled 2pt`")
        }
        ("a color", Value::Text(_)) => error.hint("the name of a colour takes no quotes"),
        _ => error,
    }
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
