//! The language and options of a LaTeX block, read alike for the filter and for the package.

use std::ops::Range;
use std::path::Path;

use super::code::blank_comments;
use crate::host::{Reader, Separator, parse_options};
use crate::lang::{Language, Options, Setting};
use crate::source::{Diagnostic, Result, Source, Span, decode};

pub type Heading = Result<(Language, Options)>;

/// How a block opens in a document. Offsets are in the scanner's text.
pub struct Opening {
    /// `None` for `\figinput`.
    pub environment: Option<Language>,
    pub options: Range<usize>,
    pub file: Option<Range<usize>>,
    pub end: usize,
    /// False if a bracket or brace is never closed.
    pub is_complete: bool,
}

impl Opening {
    /// Decodes `text` from `start`, which is on line `line`,
    /// to the end of the opening, and reads that.
    pub fn read(
        &self,
        text: &[u8],
        start: usize,
        line: usize,
        reader: &Reader,
    ) -> (Source, Heading) {
        let mut decoded = String::new();
        let mut append = |range: Range<usize>, has_comments: bool| {
            let from = decoded.len();
            decoded += &decode_part(&text[range], has_comments);
            from..decoded.len()
        };
        let file = self.file.clone().unwrap_or(self.end..self.end);
        append(start..self.options.start, false);
        let options = append(self.options.clone(), true);
        append(self.options.end..file.start, false);
        let name = append(file.clone(), true);
        let last = append(file.end..self.end, false).end;
        let source = reader.source(decoded, line);
        let heading = if self.is_complete {
            self.heading(&source, options, self.file.as_ref().map(|_| name))
        } else {
            Err(Diagnostic::error(source.span(last - 1..last), "this argument is never closed"))
        };
        (source, heading)
    }

    fn heading(
        &self,
        source: &Source,
        options: Range<usize>,
        file: Option<Range<usize>>,
    ) -> Heading {
        let file = file.map(|range| (source.text[range.clone()].trim(), source.span(range)));
        if let Some((_, span)) = file.filter(|(name, _)| name.contains('\\')) {
            return Err(Diagnostic::error(span, "the filter cannot expand a macro in a file name")
                .hint("write the name out, or leave this figure to `figsplice.sty`"));
        }
        complete(self.environment, parse_options(source, options, Separator::Comma)?, file)
    }
}

/// Text that stays as it is if it is decoded again.
fn decode_part(bytes: &[u8], has_comments: bool) -> String {
    // The brackets keep the decoder from treating either end as that of a file.
    let mut bytes = [b"[[", bytes, b"]"].concat();
    bytes.iter_mut().filter(|byte| **byte == 0).for_each(|byte| *byte = b' ');
    if has_comments {
        let inside = 2..bytes.len() - 1;
        blank_comments(&mut bytes[inside]);
    }
    let text = decode(bytes).0;
    text["[[".len()..text.len() - "]\n".len()].into()
}

/// A width or height that only TeX can work out, such as `0.5\linewidth` or `20em`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TexLengths {
    pub width: Option<String>,
    pub height: Option<String>,
}

impl TexLengths {
    /// Takes such lengths out of `options`.
    pub fn take(options: &mut Options) -> Self {
        let mut take = |key: &str| {
            let value = options.get(key).map(|setting| setting.value.clone());
            let value = value.filter(|value| is_for_tex(value))?;
            options.0.retain(|setting| setting.key != key);
            Some(value)
        };
        Self { width: take("width"), height: take("height") }
    }
}

fn is_for_tex(length: &str) -> bool {
    let unit = length.trim_start_matches(|part: char| part.is_ascii_digit() || part == '.');
    length.contains('\\')
        || unit != length && ["em", "ex", "dd", "cc", "sp"].contains(&unit.trim_start())
}

/// Completes the heading of an environment, or of a `\figinput` of `file`.
pub fn complete(
    environment: Option<Language>,
    mut options: Options,
    file: Option<(&str, Span)>,
) -> Heading {
    for setting in &mut options.0 {
        setting.value = as_latex_reads(&setting.value);
    }
    let Some((name, span)) = file else {
        let unknown = || {
            Diagnostic::error(Span::default(), "this release does not know the figure's language")
        };
        return Ok((environment.ok_or_else(unknown)?, options));
    };
    let language = language_of_file(name, span, options.get("lang"))?;
    options.0.retain(|setting| setting.key != "lang");
    options.0.push(Setting { key: "file".into(), value: name.into(), span });
    Ok((language, options))
}

fn language_of_file(name: &str, span: Span, chosen: Option<&Setting>) -> Result<Language> {
    let names = Language::ALL.iter().map(|language| language.name()).collect::<Vec<_>>().join(", ");
    match chosen {
        Some(setting) => Language::named(&setting.value)
            .ok_or_else(|| setting.invalid(&format!("one of {names}"))),
        None => Language::of_file(Path::new(name)).ok_or_else(|| {
            Diagnostic::error(
                span,
                format!("cannot tell the language of `{name}` from its extension"),
            )
            .hint(format!("give the option `lang`, as one of {names}"))
        }),
    }
}

/// Makes each run of blanks one space, and `\%` and its kin the characters that they stand for.
fn as_latex_reads(value: &str) -> String {
    let value = value.split_whitespace().collect::<Vec<_>>().join(" ");
    "#$%&_{}".chars().fold(value, |value, special| {
        value.replace(&format!("\\{special}"), &String::from(special))
    })
}
