//! A diagnostic with its places looked up: it outlives the sources, and prints itself.

use std::ops::Range;
use std::{fmt, io};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Severity, Source, Span, describe_io_error};

/// Characters of a long line that are shown on each side of the mistake.
const SURROUNDING_CHARACTERS: usize = 200;

/// A message for the author.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub severity: Severity,
    pub message: String,
    pub place: Option<Box<Place>>,
    pub labels: Vec<(Place, String)>,
    pub hints: Vec<String>,
}

/// A position in the author's file. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// The line and column just after the text at fault.
    pub end: (usize, usize),
    /// The line, or the part of a long one that matters, and the bytes of that to underline.
    pub excerpt: String,
    pub marked: Range<usize>,
}

impl Place {
    pub(super) fn find(source: &Source, span: Span) -> Self {
        let text = &source.text;
        // The end of the text is shown as the end of its last line.
        let last = text.len().saturating_sub(1);
        let boundary = |offset: u32| text.floor_char_boundary(last.min(offset as usize));
        let start = boundary(span.start);
        let before = &text[text[..start].rfind('\n').map_or(0, |end| end + 1)..start];
        let after = text[start..].lines().next().unwrap_or("");
        let after = after
            .char_indices()
            .nth(SURROUNDING_CHARACTERS)
            .map_or(after, |(end, _)| &after[..end]);
        let shown = before
            .char_indices()
            .nth_back(SURROUNDING_CHARACTERS)
            .map_or(before, |(at, _)| &before[at..]);
        let length = boundary(span.end).saturating_sub(start).min(after.len());
        let (file, line) = source.file_and_line(start);
        let end = boundary(span.end).max(start);
        let column = |offset: usize| {
            let line = text[..offset].rsplit('\n').next().unwrap_or_default();
            source.indent + line.chars().count() + 1
        };
        Self {
            file: file.into(),
            line,
            column: column(start),
            end: (source.file_and_line(end).1, column(end)),
            excerpt: format!("{shown}{after}"),
            marked: shown.len()..shown.len() + length,
        }
    }

    fn snippet<'a>(
        &'a self,
        kind: AnnotationKind,
        label: Option<&'a str>,
    ) -> Snippet<'a, Annotation<'a>> {
        Snippet::source(&self.excerpt)
            .path(&self.file)
            .line_start(self.line)
            .annotation(kind.span(self.marked.clone()).label(label))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Report {
    /// An error that has no place in a source, such as a file that cannot be written.
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(&Diagnostic::error(Span::default(), message), |_| None)
    }

    /// The error for an `action`, such as "read `a.euk`", that the system refused.
    pub fn cannot(action: &str, cause: &io::Error) -> Self {
        Self::error(format!("cannot {action}: {}", describe_io_error(cause)))
    }

    /// A warning that has no place in a source, such as for a flag that is ignored.
    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(&Diagnostic::warning(Span::default(), message), |_| None)
    }

    /// Looks up the places of a diagnostic that points into `source` alone.
    pub fn within(source: &Source, diagnostic: &Diagnostic) -> Self {
        Self::new(diagnostic, |span| source.holds(span).then(|| Place::find(source, span)))
    }

    pub(super) fn new(diagnostic: &Diagnostic, find: impl Fn(Span) -> Option<Place>) -> Self {
        let labels = diagnostic.labels.iter();
        Self {
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            place: find(diagnostic.span).map(Box::new),
            labels: labels.filter_map(|(span, text)| Some((find(*span)?, text.clone()))).collect(),
            hints: diagnostic.hints.clone(),
        }
    }

    pub fn hint(mut self, text: impl Into<String>) -> Self {
        self.hints.push(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// `file:line:column: error: message`, as editors read it.
    pub fn one_line(&self) -> String {
        let place = self.place.as_deref().map_or("figsplice".into(), Place::to_string);
        let severity = if self.is_error() { "error" } else { "warning" };
        let hints: String = self.hints.iter().map(|hint| format!(" ({hint})")).collect();
        format!("{place}: {severity}: {}{hints}", self.message).replace(char::is_control, " ")
    }

    /// The message, the source line with a caret, and the hints.
    pub fn in_full(&self, colored: bool) -> String {
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(place) = &self.place {
            group = group.element(place.snippet(AnnotationKind::Primary, None));
        }
        for (place, text) in &self.labels {
            group = group.element(place.snippet(AnnotationKind::Context, Some(text)));
        }
        let hints =
            self.hints.iter().map(|hint| Level::HELP.message(hint.replace(char::is_control, " ")));
        let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
        let text = renderer.render(&[group.elements(hints)]);
        // The renderer counts columns in the excerpt, which is short of a very long line.
        let Some(place) = &self.place else { return text };
        let counted = place.excerpt[..place.marked.start].chars().count() + 1;
        text.replacen(&format!("{}:{}:{counted}", place.file, place.line), &place.to_string(), 1)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.in_full(false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(text: &str, bytes: Range<usize>) -> Report {
        let mut source = Source::new("paper.ms", text);
        source.first_line = 10;
        Report::within(&source, &Diagnostic::error(source.span(bytes), "bad").hint("mend it"))
    }

    #[test]
    fn shows_the_host_line_with_a_caret() {
        let report = report("one\né two\n", 7..10);
        assert_eq!(report.one_line(), "paper.ms:11:3: error: bad (mend it)");
        assert!(report.to_string().contains("11 | é two\n   |   ^^^\n"), "{report}");
    }

    #[test]
    fn a_long_line_is_cut_but_keeps_its_column() {
        let text = report(&"(".repeat(100_000), 50_000..50_001).to_string();
        assert!(text.contains("paper.ms:10:50001") && text.len() < 1000, "{text}");
    }

    #[test]
    fn any_span_can_be_shown() {
        for text in ["", "\n", "é", "a\n\n", "\t€\u{0}\n"] {
            for (start, end) in (0..8).flat_map(|start| (0..8).map(move |end| (start, end))) {
                assert!(report(text, start..end).to_string().contains("bad"));
            }
        }
    }
}
