//! Splits the MetaPost that a program passes through into its statements.

use crate::figure::POINTS_PER_CM;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Passage<'a> {
    /// What stands between `verbatimtex` and `etex`.
    Tex(&'a str),
    /// A statement without its semicolon, and whether it had one.
    Code { text: &'a str, finished: bool },
}

impl Passage<'_> {
    pub fn ends_the_file(&self) -> bool {
        matches!(self, Self::Code { text, .. } if matches!(text.trim_end_matches('.'), "end" | "bye" | "endinput"))
    }

    pub fn is_unfinished(&self) -> bool {
        matches!(self, Self::Code { finished: false, .. })
    }
}

/// Comments between statements are dropped.
pub fn split(mut text: &str) -> Vec<Passage<'_>> {
    let mut passages = Vec::new();
    loop {
        text = text.trim();
        if text.is_empty() {
            return passages;
        } else if text.starts_with('%') {
            text = past(text, "\n");
        } else if let Some(rest) = text.strip_prefix("verbatimtex") {
            let (tex, rest) = rest.split_once("etex").unwrap_or((rest, ""));
            passages.push(Passage::Tex(tex));
            text = rest;
        } else {
            let (statement, rest) = text.split_at(statement_length(text));
            passages.push(Passage::Code {
                text: statement.trim_end(),
                finished: rest.starts_with(';'),
            });
            text = rest.strip_prefix(';').unwrap_or(rest);
        }
    }
}

/// A number with perhaps a unit, in points.
pub fn length(text: &str) -> Option<f64> {
    let text = text.trim_matches(['(', ')']);
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = match &text[number.len()..] {
        "" | "bp" => 1.0,
        "pt" => 72.0 / 72.27,
        "mm" => POINTS_PER_CM / 10.0,
        "cm" => POINTS_PER_CM,
        "in" => 72.0,
        _ => return None,
    };
    number
        .parse()
        .ok()
        .filter(|number| (0.0..4096.0).contains(number))
        .map(|number: f64| number * unit)
}

/// Up to the first semicolon outside strings, labels and comments, or up to a closing comment.
fn statement_length(text: &str) -> usize {
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        rest = match next {
            ';' => break,
            '%' if !rest.contains('\n') => break,
            '%' => past(rest, "\n"),
            '"' => past(&rest[1..], "\""),
            _ if rest.starts_with("btex") => past(rest, "etex"),
            _ => &rest[next.len_utf8()..],
        };
    }
    text.len() - rest.len()
}

fn past<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or("", |(_, rest)| rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn semicolons_in_strings_labels_and_comments_end_nothing() {
        let text = "% a; b\nverbatimtex \\font; etex label(btex ; etex, \";\"); end % so; long";
        let expected = [
            Passage::Tex(" \\font; "),
            Passage::Code { text: "label(btex ; etex, \";\")", finished: true },
            Passage::Code { text: "end", finished: false },
        ];
        assert_eq!(split(text), expected);
    }
}
