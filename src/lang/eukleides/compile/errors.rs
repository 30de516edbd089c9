//! The messages for names and types that do not fit.

use super::super::builtins::{self, Builtin};
use super::super::memory::Type;
use super::super::syntax::{Node, Rule, keywords};
use super::Compiler;
use super::emit::Operand;
use super::names::Meaning;
use crate::lang::messages::listed;
use crate::source::{Diagnostic, Result, Span, closest};

/// Functions and commands that only Eukleides 1.0 had.
const OLD_WORDS: &[&str] = &[
    "segment",
    "mark",
    "color",
    "style",
    "thickness",
    "trace",
    "interactive",
    "strokes",
    "tricks",
    "export",
];

/// Words of geometry that Eukleides lacks, and what to write instead. The builtin with the most
/// similar spelling, such as `incircle` for `circumcircle`, would often draw the wrong thing.
const PARAPHRASES: &[(&[&str], &str)] = &[
    (&["circumcircle"], "circle(A, B, C)"),
    (&["circumcenter", "circumcentre"], "center(circle(A, B, C))"),
    (&["incenter", "incentre"], "center(incircle(A, B, C))"),
    (&["foot"], "projection(C, line(A, B))"),
    (&["middle"], "midpoint(A.B)"),
    (&["tangent"], "line(c, 30 deg)"),
    (&["ray"], "draw line(A, B) half"),
    (&["arc"], "draw circle(O, 2) 0 deg 90 deg"),
    (&["fill"], "draw [A.B.C] gray"),
    (&["text"], "draw \"text\" A 90 deg"),
    (&["log"], "ln(x)"),
];

pub fn expect(kind: Type, operand: Operand) -> Result<Operand> {
    if operand.kind() == kind {
        return Ok(operand);
    }
    let message =
        format!("expected {}, found {}", kind.with_article(), operand.kind().with_article());
    Err(Diagnostic::error(operand.span, message))
}

pub fn old_syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    let message = format!(
        "{}; this looks like Eukleides 1.0 syntax, which version 1.5 replaced",
        message.into()
    );
    Diagnostic::error(span, message)
}

/// Such as "a point, a line and a number".
pub fn in_words(operands: &[Operand]) -> String {
    if operands.is_empty() {
        return "nothing".into();
    }
    listed(operands.iter().map(|operand| operand.kind().with_article()), "and")
}

/// Lists the `forms` that exist.
pub fn with_forms(error: Diagnostic, forms: impl IntoIterator<Item = String>) -> Diagnostic {
    let forms: Vec<String> = forms.into_iter().map(|form| format!("`{form}`")).collect();
    match &forms[..] {
        [only] => error.hint(format!("its form is {only}")),
        _ => error.hint(format!("its forms are:\n{}", forms.join("\n"))),
    }
}

/// No builtin called `name` takes `operands`, nor does the script's `own` function.
pub fn no_overload(name: &str, operands: &[Operand], own: Option<&str>, span: Span) -> Diagnostic {
    let message = match operands {
        [] => format!("`{name}` needs arguments"),
        _ => format!("`{name}` cannot take {}", in_words(operands)),
    };
    let forms =
        own.map(String::from).into_iter().chain(builtins::named(name).map(Builtin::signature));
    let error = with_forms(Diagnostic::error(span, message), forms);
    let fits_as = |changed: usize, kind: Type| {
        let kinds = || {
            operands
                .iter()
                .enumerate()
                .map(|(index, operand)| if index == changed { kind } else { operand.kind() })
        };
        builtins::named(name).any(|builtin| builtin.accepts(kinds()))
    };
    const MAX_ATTEMPTS: usize = 4;
    for (index, operand) in operands.iter().enumerate().take(MAX_ATTEMPTS) {
        match operand.kind() {
            Type::Number if fits_as(index, Type::Angle) => {
                return error.label(operand.span, "to be an angle, this needs `deg` or `rad`");
            }
            Type::Angle if fits_as(index, Type::Number) => {
                return error.label(operand.span, "this must be a number, with no unit");
            }
            _ => {}
        }
    }
    error
}

impl Compiler<'_, '_> {
    /// The author's own text, whose keywords may not be English.
    pub(super) fn written(&self, span: Span) -> &str {
        self.context.source_of(span).map_or("", |source| &source.text[span.range()])
    }

    pub(super) fn not_a_value(&self, name: &Node) -> Diagnostic {
        let written = self.written(name.span);
        let error = |problem: &str| Diagnostic::error(name.span, format!("`{written}` {problem}"));
        match self.names.meaning(name.text) {
            Meaning::Routine(routine) if self.routines.get(routine).result.is_none() => {
                error("is a command, so it has no value")
            }
            Meaning::Routine(_) => error("is a function, so it needs brackets"),
            _ if keywords::is_keyword(name.text) => match builtins::named(name.text).next() {
                Some(builtin) => error("is a function, so it needs its arguments in brackets")
                    .hint(format!("`{}`: {}", builtin.signature(), builtin.summary)),
                None => error("is a keyword that has no meaning here"),
            },
            _ if self.names.has_been_seen(name.text) => error("has no value here")
                .hint("it has been cleared, or is local and has not been assigned yet"),
            _ => self.unknown(name, "name"),
        }
    }

    pub(super) fn not_a_function(&self, name: &Node) -> Diagnostic {
        let written = self.written(name.span);
        match self.names.meaning(name.text) {
            Meaning::Variable(slot) => Diagnostic::error(
                name.span,
                format!("`{written}` is {}, not a function", slot.kind.with_article()),
            ),
            Meaning::Nothing if OLD_WORDS.contains(&name.text) => {
                old_syntax(name.span, format!("there is no function `{written}`"))
            }
            Meaning::Nothing if !keywords::is_keyword(name.text) => self.unknown(name, "function"),
            _ => Diagnostic::error(name.span, format!("`{written}` is not a function")),
        }
    }

    pub(super) fn not_a_command(&self, name: &Node, arguments: &[Node]) -> Diagnostic {
        let written = self.written(name.span);
        let first = arguments.first().and_then(|argument| argument.children.first());
        let has_brackets = first.is_some_and(|token| token.rule == Rule::group);
        let error = |problem: &str| Diagnostic::error(name.span, format!("`{written}` {problem}"));
        match self.names.meaning(name.text) {
            Meaning::Variable(_) => error("is a variable, not a command")
                .hint("to show it, put `draw` or `print` before it"),
            Meaning::Nothing
                if has_brackets && (OLD_WORDS.contains(&name.text) || name.text == "font") =>
            {
                old_syntax(name.span, format!("there is no command `{written}`"))
            }
            Meaning::Nothing if !keywords::is_keyword(name.text) => self.unknown(name, "command"),
            Meaning::Nothing if Type::named(name.text).is_some() && !has_brackets => {
                error("starts neither a statement nor a complete definition").hint(
                    "a variable needs no declaration, and a function's parameters need types, \
                     as in `number twice(number x)`",
                )
            }
            Meaning::Nothing if builtins::named(name.text).next().is_none() => {
                error("does not start a complete statement")
            }
            _ => error("is a function, so its value must be used"),
        }
    }

    fn unknown(&self, name: &Node, what: &str) -> Diagnostic {
        let word = name.spelling();
        let error = Diagnostic::error(name.span, format!("unknown {what} `{word}`"));
        let column = self.settings.locale as usize;
        if word != name.text {
            return error.hint("the keywords of the chosen locale replace the English ones");
        }
        if matches!(word, "then" | "do") {
            return error.hint("a block starts straight after its condition or range");
        }
        if let Some((language, locale)) = keywords::foreign(word) {
            return error.hint(format!("it is a {language} keyword: choose that with `--locale={locale}`, or in a document `locale={locale}`"));
        }
        let is_variable = what == "name" && closest(word, self.names.in_use()).is_some();
        let paraphrase = PARAPHRASES.iter().find(|(words, _)| words.contains(&word));
        if let Some((_, example)) = paraphrase.filter(|_| !is_variable) {
            return error.hint(format!("Eukleides writes this as in `{example}`"));
        }
        error
            .suggest(word, self.names.in_use().chain(keywords::TABLE.iter().map(|row| row[column])))
    }
}
