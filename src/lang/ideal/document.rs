//! Finds the pictures in a picture file or an included file.
//!
//! Such a file is a bare program, or a small document whose pictures lie between `.IS` and `.IE`.

use std::ops::Range;

#[derive(Debug, PartialEq)]
pub enum Part {
    /// One line outside any picture, without its line end.
    Text(Range<usize>),
    /// The program of one picture, without its delimiters.
    Picture(Range<usize>),
}

pub fn parts(text: &str) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut picture_start = None;
    let mut is_document = false;
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        let start = end;
        end += line.len();
        match picture_start {
            None if is_request(line, ".IS") => picture_start = Some(end),
            None => parts.push(Part::Text(start..start + line.trim_end_matches('\n').len())),
            Some(first) if is_request(line, ".IE") || is_request(line, ".IF") => {
                parts.push(Part::Picture(first..start));
                picture_start = None;
                is_document = true;
            }
            Some(_) => {}
        }
    }
    // With no closing line this may be the body of a block,
    // where `.IS` is a dot line like any other.
    if !is_document {
        return vec![Part::Picture(0..text.len())];
    }
    parts.extend(picture_start.map(|first| Part::Picture(first..text.len())));
    parts
}

fn is_request(line: &str, name: &str) -> bool {
    line.strip_prefix(name)
        .is_some_and(|rest| !rest.starts_with(|next: char| next.is_alphanumeric()))
}

#[cfg(test)]
mod tests {
    use super::Part::{Picture, Text};
    use super::parts;

    #[test]
    fn a_file_is_bare_or_a_document() {
        assert_eq!(parts("main {}\n.IS\n"), [Picture(0..12)]);
        assert_eq!(
            parts(".ISO\n.IS x\na\n.IEEE\n.IF\n.IS\nb\n"),
            [Text(0..4), Picture(11..19), Picture(27..29)]
        );
    }
}
