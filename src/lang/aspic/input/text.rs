//! Text put together from pieces of source, which remembers where each piece was written.

use std::ops::Range;

use crate::source::Span;

/// A line with its variables replaced, a macro's body or argument, or a macro's expansion.
#[derive(Debug, Default)]
pub struct Text {
    string: String,
    fragments: Vec<Fragment>,
}

#[derive(Clone, Copy, Debug)]
struct Fragment {
    start: usize,
    origin: Span,
    /// Whether it is a copy of its origin byte for byte, rather than what that stands for.
    verbatim: bool,
}

impl Fragment {
    /// The origin of some of its bytes, counted from the start of the whole text.
    #[inline]
    fn origin_of(&self, bytes: Range<usize>) -> Span {
        let mut span = self.origin;
        if self.verbatim {
            span.start = self.origin.start + (bytes.start - self.start) as u32;
            span.end = span.start + bytes.len() as u32;
        }
        span
    }
}

impl Text {
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// A measure of the work and memory that it took, in bytes.
    pub fn weight(&self) -> usize {
        self.string.len() + 8 * self.fragments.len()
    }

    pub fn clear(&mut self) {
        self.string.clear();
        self.fragments.clear();
    }

    /// Adds the source text that lies at `origin`.
    pub fn push_source(&mut self, text: &str, origin: Span) {
        self.push(text, origin, true);
    }

    /// Adds what the source text at `origin` stands for.
    pub fn push_value(&mut self, text: &str, origin: Span) {
        self.push(text, origin, false);
    }

    pub fn push_part(&mut self, other: &Self, bytes: Range<usize>) {
        let mut start = bytes.start;
        for index in other.fragment_at(start)..other.fragments.len() {
            if start == bytes.end {
                break;
            }
            let fragment = other.fragments[index];
            let end = other.fragments.get(index + 1).map_or(bytes.end, |next| next.start);
            let part = start..end.min(bytes.end);
            start = part.end;
            self.push(&other.string[part.clone()], fragment.origin_of(part), fragment.verbatim);
        }
    }

    pub fn push_all(&mut self, other: &Self) {
        self.push_part(other, 0..other.string.len());
    }

    /// Where `bytes` were written; if they come from several places, the first of them.
    #[inline]
    pub fn span(&self, bytes: Range<usize>) -> Span {
        if let [only] = &self.fragments[..] {
            return only.origin_of(bytes);
        }
        let index = self.fragment_at(bytes.start);
        let end = self.fragments.get(index + 1).map_or(bytes.end, |next| next.start.min(bytes.end));
        self.fragments
            .get(index)
            .map_or(Span::default(), |fragment| fragment.origin_of(bytes.start..end))
    }

    fn push(&mut self, text: &str, origin: Span, verbatim: bool) {
        if !text.is_empty() {
            self.fragments.push(Fragment { start: self.string.len(), origin, verbatim });
            self.string.push_str(text);
        }
    }

    #[inline]
    fn fragment_at(&self, offset: usize) -> usize {
        self.fragments.partition_point(|fragment| fragment.start <= offset).saturating_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;

    #[test]
    fn a_copy_of_a_copy_still_knows_its_origins() {
        let source = Source::new("", "box $w depth");
        let mut line = Text::default();
        line.push_source("box ", source.span(0..4));
        line.push_value("width 100", source.span(4..6));
        line.push_source(" depth", source.span(6..12));
        let mut copy = Text::default();
        copy.push_part(&line, 2..17);

        assert_eq!(copy.as_str(), "x width 100 dep");
        assert_eq!(copy.span(0..1), source.span(2..3));
        assert_eq!(copy.span(8..11), source.span(4..6));
        assert_eq!(copy.span(12..15), source.span(7..10));
    }
}
