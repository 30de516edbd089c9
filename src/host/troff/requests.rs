//! Takes troff's comments and requests out of a `.FIGURE` block, as pic does with its own.

use crate::source::{Source, Span};

/// The author's requests, each with its line end and its place.
#[derive(Default)]
pub struct Requests {
    /// Those before the first line of the picture, among its lines, and after its last.
    pub leading: Vec<(String, Span)>,
    pub among: Vec<(String, Span)>,
    pub trailing: Vec<(String, Span)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Picture,
    Comment,
    Request,
}

/// Gives the body with an empty line for each comment and request, so that its lines keep their
/// numbers, and the requests.
pub fn extract(body: Source) -> (Source, Requests) {
    let mut classifier = Classifier::default();
    let mut picture = String::with_capacity(body.text.len());
    let mut found: Vec<(String, usize)> = Vec::new();
    for line in body.text.split_inclusive('\n') {
        let is_continuation = classifier.continued.or(classifier.enclosed).is_some();
        let kind = classifier.read(line.trim_end_matches('\n'));
        match found.last_mut() {
            _ if kind != Kind::Request => {}
            Some((request, _)) if is_continuation => request.push_str(line),
            _ => found.push((line.to_owned(), picture.len())),
        }
        picture.push_str(if kind == Kind::Picture { line } else { "\n" });
    }
    if picture == body.text {
        return (body, Requests::default());
    }
    let start = picture.len() - picture.trim_start().len();
    let end = picture.trim_end().len();
    let mut stripped = Source::new(body.name, picture);
    stripped.path = body.path;
    stripped.first_line = body.first_line;
    stripped.jumps = body.jumps;
    stripped.encoding = body.encoding;

    let mut requests = Requests::default();
    for (line, offset) in found {
        let group = if offset < start {
            &mut requests.leading
        } else if offset < end {
            &mut requests.among
        } else {
            &mut requests.trailing
        };
        group.push((line, stripped.span(offset..offset)));
    }
    // A brace that opens or closes outside the picture would pair with one of ours.
    let count =
        |brace| requests.among.iter().map(|(line, _)| line.matches(brace).count()).sum::<usize>();
    if count(r"\{") != count(r"\}") {
        requests.among.append(&mut requests.trailing);
        requests.trailing = std::mem::take(&mut requests.among);
    }
    (stripped, requests)
}

#[derive(Default)]
struct Classifier {
    /// The kind of the line before, if it ends in a backslash.
    continued: Option<Kind>,
    /// The kind of all lines up to `..`, after `.ig` or `.de`.
    enclosed: Option<Kind>,
}

impl Classifier {
    fn read(&mut self, line: &str) -> Kind {
        let kind = self.enclosed.or(self.continued).unwrap_or_else(|| kind_of(line));
        let name = line.strip_prefix('.').and_then(|call| call.split_whitespace().next());
        match name {
            Some(".") => self.enclosed = None,
            _ if kind != Kind::Request || self.enclosed.is_some() => {}
            Some("de" | "de1" | "am" | "am1") => self.enclosed = Some(Kind::Request),
            Some("ig") => {
                self.enclosed = Some(Kind::Comment);
                return Kind::Comment;
            }
            _ => {}
        }
        self.continued = (kind != Kind::Comment && line.ends_with('\\')).then_some(kind);
        kind
    }
}

/// A line of a picture may start with a dot too, as in `.5` or `.. cycle`.
fn kind_of(line: &str) -> Kind {
    let call = line.strip_prefix(['.', '\'']).map(str::trim_start);
    let is_comment = |text: &str| text.starts_with("\\\"") || text.starts_with("\\#");
    match call {
        _ if is_comment(call.unwrap_or(line)) => Kind::Comment,
        _ if !line.starts_with('.') => Kind::Picture,
        Some("") => Kind::Comment,
        Some(call)
            if call.starts_with(|first: char| first.is_ascii_alphabetic() || first == '\\') =>
        {
            Kind::Request
        }
        _ => Kind::Picture,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn requests_are_told_from_lines_that_continue_a_picture() {
        let text =
            ".ps 8\n.\\\" note\na\n.. b\n.5\nA.B\\\n.C\n.ds x \\\ny\n.ig\nz\n..\nd\n.\n.ps\n";
        let (body, requests) = extract(Source::new("", text));
        assert_eq!(body.text, "\n\na\n.. b\n.5\nA.B\\\n.C\n\n\n\n\n\nd\n\n\n");
        let lines = [requests.leading, requests.among, requests.trailing]
            .map(|group| group.into_iter().map(|(line, _)| line).collect::<String>());
        assert_eq!(lines, [".ps 8\n", ".ds x \\\ny\n", ".ps\n"]);
    }
}
