//! Guesses what the author meant: misspelt names, and habits from other languages.

use super::Machine;
use super::errors::is_blamed;
use crate::lang::ldf::builtins::{self, predefined};
use crate::lang::ldf::syntax::{
    Command, KEYWORDS, Kind, OPTIONS, Operator, Symbol, Tok, Token, With, spelling_of,
};
use crate::lang::ldf::value::Value;
use crate::source::{Diagnostic, Result, closest};

/// What a search for a similar word costs, in steps.
const SPELLING_STEPS: usize = 100_000;

const COMMENTS: &str = "a comment starts with `%`";
const FACES: &str =
    "there is no such solid: make each face, as in `unfilldraw a -- b -- c -- cycle;`";
const QUOTES: &str = "text goes in double quotes, as in `label(\"$x$\", origin)`";

/// What to write for the words that authors try from MetaPost and elsewhere.
const COUNTERPARTS: &[(&str, &str)] = &[
    ("abs", "magnitude"),
    ("sin", "sind"),
    ("cos", "cosd"),
    ("tan", "tand"),
    ("pair", "point"),
    ("vardef", "def"),
    ("fullcircle", "unit_circle"),
    ("unit_cube", "unit_cuboid"),
    ("dotprod", "dot_product"),
    ("center", "get_center"),
    ("radius", "with_radius"),
    ("diameter", "with_diameter"),
    ("to", "upto"),
    ("endif", "fi"),
    ("print", "show"),
];

/// Keywords that are often left without what they need, and how they are used.
const EXAMPLES: &[(Tok, &str)] = &[
    (Tok::Command(Command::BeginFigure), "beginfig(1)"),
    (Tok::Command(Command::Output), "output current_picture"),
    (Tok::With(With::Dashed), "dashed evenly"),
    (Tok::With(With::Pen), "with_pen pencircle scaled 1pt"),
    (Tok::With(With::Color), "with_color red"),
];

/// What kind of word would fit where a misspelt one stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Value,
    Any,
}

impl Machine<'_, '_> {
    /// Adds a hint to the `error` for the next token, where `wanted` should be.
    pub fn with_advice(&self, error: Diagnostic, wanted: &str) -> Diagnostic {
        match (self.advice(wanted), self.peek()) {
            (Some(advice), _) => error.hint(advice),
            (None, Tok::Word(word)) => self.with_suggestion(error, word, Wanted::Any),
            (None, _) => error,
        }
    }

    fn advice(&self, wanted: &str) -> Option<String> {
        let word = self.spelling(self.token());
        let previous = self.at.checked_sub(1).map_or(Tok::Semicolon, |at| self.code[at].tok);
        let is_color = |word| matches!(self.variables.plain(word), Some(Value::Color(_)));
        let number_follows = |next: &Token| matches!(next.tok, Tok::Number(_)) && !next.spaced;
        let advice = match (wanted, self.peek()) {
            ("a name", _) => return None,
            (_, Tok::Equals) => "`:=` assigns and `==` compares",
            (_, Tok::Stray('^')) => "there are no powers: write `a * a`, or use `sqrt`",
            (_, Tok::Stray('°')) => "leave it out: angles are in degrees",
            ("a statement", Tok::Operator(Operator::Over)) => COMMENTS,
            ("a statement", Tok::Transformer(_)) => {
                &format!("`{word}` follows a value, as in `draw s {word} ...`")
            }
            (_, Tok::Transformer(_)) => {
                "a numeric cannot be transformed, and a name that is not declared is one"
            }
            ("`;`", Tok::Mover(motion)) if !self.starts_line() => {
                &format!("after a value, write `{}`", spelling_of(Tok::Transformer(motion)))
            }
            ("`;`", Tok::Comma) if number_follows(&self.code[self.at + 1]) => {
                "a fraction has a point, as in `1.5`"
            }
            ("`;`", Tok::With(_)) => {
                "an option belongs to a command; a shape gets its own from `set`, as in `circle c; set c with_radius 2;`"
            }
            ("`;`", Tok::CloseParen) => "this closes no `(`",
            ("`;`", Tok::Word(word)) if is_color(word) => "a colour needs `with_color` before it",
            ("`;`", Tok::Type(declared)) if declared.kind == Kind::Color && !self.starts_line() => {
                "did you mean `with_color`?"
            }
            ("`;`", Tok::Word(word))
                if !self.starts_line() || self.likely_meant(word, Wanted::Any).is_some() =>
            {
                return None;
            }
            ("`;`", _) => "end the statement before this with `;`",
            ("`:`", _) => {
                "a condition or the head of a loop ends with `:`, as in `if a > 0: ... fi`"
            }
            ("`)`" | "`]`" | "`}`", Tok::Semicolon | Tok::EndOfText) => {
                "close the bracket before the statement ends; items are separated by commas"
            }
            ("a value", Tok::OpenBracket) => "a point goes in round brackets, as in `(1, 2)`",
            ("a value", Tok::Operator(Operator::Greater))
                if previous == Tok::Operator(Operator::Minus) =>
            {
                "an arrow is `drawarrow p -- q`"
            }
            ("a value", Tok::Type(_)) => &format!(
                "`{word}` is a type: declare a variable, as in `{word} v;`, and then `set` it or assign to it"
            ),
            ("a value", _) => {
                &format!("write, say, `{}`", EXAMPLES.iter().find(|row| row.0 == previous)?.1)
            }
            _ => return None,
        };
        Some(advice.into())
    }

    /// Whether the next token is the first of its line.
    fn starts_line(&self) -> bool {
        let span = self.token().span;
        let before =
            self.context.source_of(span).map_or("", |source| &source.text[..span.range().start]);
        before.trim_end_matches([' ', '\t']).ends_with('\n')
    }

    pub fn with_suggestion(&self, error: Diagnostic, word: Symbol, wanted: Wanted) -> Diagnostic {
        match self.symbols.name(word) {
            "#" => return error.hint(COMMENTS),
            "unit_prism" | "unit_pyramid" | "prism" | "pyramid" => return error.hint(FACES),
            _ => {}
        }
        match self.likely_meant(word, wanted) {
            Some(likely) => error.hint(format!("did you mean `{likely}`?")),
            None => error,
        }
    }

    /// Whether one slip of the fingers would make `word` out of a keyword or a name.
    pub fn is_misspelt(&self, word: Symbol) -> bool {
        let likely = self.likely_meant(word, Wanted::Any);
        likely.is_some_and(|likely| is_slip(self.symbols.name(word), likely))
    }

    fn likely_meant(&self, word: Symbol, wanted: Wanted) -> Option<&str> {
        if self.variables.is_used(word) {
            return None;
        }
        let name = self.symbols.name(word);
        let counterpart = COUNTERPARTS.iter().find(|row| row.0 == name).map(|row| row.1);
        let value = || self.similar_value(name).filter(|_| wanted == Wanted::Value);
        let any = || {
            let keywords = (KEYWORDS.iter().map(|row| row.0))
                .chain(Kind::NAMES.map(|row| row.0))
                .chain(OPTIONS.iter().flat_map(|row| row.spellings).copied())
                .chain(builtins::all().map(|row| row.name));
            // Any short word is like some other.
            closest(name, keywords.map(|word| -> &str { word }).chain(self.value_names()))
                .filter(|_| name.len() > 2)
        };
        counterpart.or_else(value).or_else(any)
    }

    fn similar_value(&self, name: &str) -> Option<&str> {
        closest(name, self.value_names()).filter(|_| name.len() > 2)
    }

    /// The predefined variables, and those that the program has made so far.
    fn value_names(&self) -> impl Iterator<Item = &str> {
        let words = (0..self.symbols.count()).map(|index| Symbol(index as u32));
        let own =
            words.filter(|&word| self.variables.is_used(word)).map(|word| self.symbols.name(word));
        predefined::names().map(|name| -> &str { name }).chain(own)
    }

    /// Looks at a name, from token `start`, that was read though it has never been declared or set.
    /// It counts as 0, and real programs rely on that, so this speaks only if it has a reason.
    #[cold]
    pub fn check_undefined_name(&mut self, start: usize) -> Result<()> {
        if let Some(error) = self.first_unsupported(&self.code[start..self.at]) {
            return Err(error);
        }
        let Token { tok: Tok::Word(word), span, spaced, .. } = self.code[start] else {
            return Ok(());
        };
        if self.variables.is_used(word) {
            return self.check_suffix(word, start);
        }
        let name = self.symbols.name(word);
        if matches!(name, "btex" | "'") {
            return Err(Diagnostic::error(
                span,
                format!("3DLDF does not start text with `{name}`"),
            )
            .hint(QUOTES));
        }
        if !self.variables.should_warn_once(word) {
            return Ok(());
        }
        let next = self.code[start + 1];
        let previous = |back: usize| start.checked_sub(back).map(|at| self.code[at].tok);
        // Before an operand it is most likely a misspelt operator.
        let has_operand = next.tok == Tok::OpenParen || (next.spaced && self.at > start + 1);
        let is_exponent =
            matches!(name, "e" | "E") && !spaced && matches!(previous(1), Some(Tok::Number(_)));
        let is_label = previous(1) == Some(Tok::OpenParen)
            && (2..=3).any(|back| {
                matches!(previous(back), Some(Tok::Command(Command::Label | Command::DotLabel)))
            });
        let warning = Diagnostic::warning(span, format!("`{name}` has no value, and counts as 0"));
        let warning = if has_operand && (name.starts_with("get_") || name.starts_with("is_")) {
            // The original has hundreds of operators with such names, and 0 would draw a wrong
            // picture.
            let error = Diagnostic::error(span, format!("`{name}` is not supported"));
            return Err(self.with_suggestion(error, word, Wanted::Any));
        } else if has_operand {
            Some(self.with_suggestion(warning, word, Wanted::Any))
        } else if is_exponent {
            Some(warning.hint("a number has no exponent: write its digits out"))
        } else if self.symbols.is_claimed(word) {
            None
        } else if let Some(similar) =
            self.similar_value(name).filter(|similar| is_slip(name, similar))
        {
            Some(warning.hint(format!("did you mean `{similar}`?")))
        } else {
            is_label.then(|| warning.hint(QUOTES))
        };
        self.name_warnings.extend(warning.filter(|_| !self.has_failed));
        self.spend(if self.symbols.name(word).len() > 2 { SPELLING_STEPS } else { 0 })
    }

    /// Reports what `check_undefined_name` has held back, unless the statement's `error` is about
    /// the same name.
    #[inline]
    pub fn report_name_warnings(&mut self, error: Option<&Diagnostic>) {
        for warning in self.name_warnings.drain(..) {
            if !error.is_some_and(|error| is_blamed(warning.span, error)) {
                self.context.report(warning);
            }
        }
    }

    /// Warns of `p.x` for a point `p`, whose name is at token `start`.
    fn check_suffix(&mut self, word: Symbol, start: usize) -> Result<()> {
        let is_point = self.variables.plain(word).is_some_and(|value| value.as_point().is_some());
        let suffix = self.word_at(self.at - 1);
        if !(is_point && self.at == start + 2 && matches!(suffix, "x" | "y" | "z")) {
            return Ok(());
        }
        let point = self.symbols.name(word);
        let message = format!("`{point}.{suffix}` has no value, and counts as 0");
        let hint = format!("the coordinate is `{suffix}part {point}`");
        self.report(Diagnostic::warning(self.span_from(start), message).hint(hint))
    }
}

/// Whether one slip of the fingers turns `meant` into `typed`: a letter wrong, missing or extra,
/// two letters swapped, or the wrong case.
fn is_slip(typed: &str, meant: &str) -> bool {
    let [typed, meant] = [typed, meant].map(str::to_lowercase);
    let same_start =
        typed.bytes().zip(meant.bytes()).take_while(|(one, other)| one == other).count();
    let [typed, meant] = [&typed[same_start..], &meant[same_start..]];
    let same_end = typed
        .bytes()
        .rev()
        .zip(meant.bytes().rev())
        .take_while(|(one, other)| one == other)
        .count();
    let [typed, meant] = [typed, meant].map(|rest| &rest.as_bytes()[..rest.len() - same_end]);
    typed.len().max(meant.len()) <= 1 || (typed.len() == 2 && typed.iter().rev().eq(meant))
}
