//! Errors and warnings as data. They point at source text by span; a `Report` makes them readable.

use super::{Limit, Span};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// Whether a message fails the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The picture is not drawn.
    Error,
    /// The picture is drawn, perhaps not as meant.
    Warning,
}

/// Boxed, so that a `Result` costs the interpreters one word.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub labels: Vec<(Span, String)>,
    pub hints: Vec<String>,
    /// The limit that was exceeded, if that is the error.
    pub limit: Option<Limit>,
}

impl Diagnostic {
    #[cold]
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message.into())
    }

    #[cold]
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message.into())
    }

    /// An error that is no fault of the source, such as an output that cannot be written.
    pub fn placeless(message: impl Into<String>) -> Self {
        Self::error(Span::NOT_IN_SOURCE, message)
    }

    fn new(severity: Severity, span: Span, message: String) -> Self {
        Self(Box::new(Details {
            severity,
            span,
            message,
            labels: Vec::new(),
            hints: Vec::new(),
            limit: None,
        }))
    }

    /// Points at a second place, such as a call or a definition.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.labels.push((span, text.into()));
        self
    }

    /// Offers a way out.
    pub fn hint(mut self, text: impl Into<String>) -> Self {
        self.0.hints.push(text.into());
        self
    }

    pub(super) fn over(mut self, limit: Limit) -> Self {
        self.0.limit = Some(limit);
        self
    }

    /// Adds "did you mean" if one of `known` is close to `word`.
    pub fn suggest<'a>(self, word: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(word, known) {
            Some(likely) => self.hint(format!("did you mean `{likely}`?")),
            None => self,
        }
    }

    /// Gives it a place if it was made without one.
    pub fn or_at(mut self, span: Span) -> Self {
        if self.span == Span::default() {
            self.0.span = span;
        }
        self
    }
}

impl std::ops::Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

/// The one of `known` that `word` most likely is a misspelling of.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_WORD_LENGTH: usize = 64;
    const MIN_SIMILARITY: f32 = 0.65;
    /// Comparing more names than this would make a message slow.
    const MAX_CANDIDATES: usize = 2000;
    if word.len() > MAX_WORD_LENGTH {
        return None;
    }
    let mut known: Vec<&str> =
        known.into_iter().filter(|&name| name != word).take(MAX_CANDIDATES).collect();
    // Callers pass the keys of hash maps, and the answer must not depend on their order.
    known.sort_unstable();
    let other_case = known.iter().copied().find(|name| name.eq_ignore_ascii_case(word));
    let swapped = || known.iter().copied().find(|name| has_two_letters_swapped(word, name));
    let most_similar = || {
        let short = known.iter().rev().filter(|name| name.len() <= 3 * MAX_WORD_LENGTH);
        let scored = short.map(|&name| (similarity(word, name), name));
        let best = scored.max_by(|first, second| first.0.total_cmp(&second.0));
        best.filter(|&(score, _)| score >= MIN_SIMILARITY).map(|(_, name)| name)
    };
    other_case.or_else(swapped).or_else(most_similar)
}

/// The share of their characters that two words have in common, in order.
pub fn similarity(first: &str, second: &str) -> f32 {
    let [first, second] = [first, second].map(|word| Vec::from_iter(word.chars()));
    let mut changes = similar::algorithms::Capture::new();
    // The crate's general entry would link all its algorithms, a megabyte, into every command.
    let Ok(()) = similar::algorithms::lcs::diff_deadline_raw(
        &mut changes,
        &first,
        0..first.len(),
        &second,
        0..second.len(),
        None,
    );
    similar::diff_ratio(changes.ops(), first.len(), second.len())
}

fn has_two_letters_swapped(word: &str, name: &str) -> bool {
    let same = word.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count();
    match (&word.as_bytes()[same..], &name.as_bytes()[same..]) {
        ([a, b, rest @ ..], [c, d, other @ ..]) => (a, b, rest) == (d, c, other),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_only_what_is_close() {
        let known = ["circle", "center", "A"];
        assert_eq!(closest("cirle", known), Some("circle"));
        assert_eq!(closest("a", known), Some("A"));
        assert_eq!(closest("polygon", known), None);
        assert_eq!(closest("rde", ["deg", "red"]), Some("red"));
    }
}
