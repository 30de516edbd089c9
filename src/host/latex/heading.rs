//! The language and options of a LaTeX block, read alike for the filter and for the package.

use std::ops::Range;
use std::path::Path;

use super::code::blank_comments;
use super::declarations::Environment;
use crate::host::{Reader, Separator, parse_options};
use crate::lang::{Language, Options, Setting};
use crate::source::{Diagnostic, Result, Source, Span, decode};

pub type Heading = Result<(Language, Options)>;

/// How a block opens in a document. Offsets are in the scanner's text.
pub struct Opening {
    /// `None` for `\figinput`.
    pub environment: Option<Environment>,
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
        let language = self.environment.as_ref().map(|environment| environment.language);
        complete(language, parse_options(source, options, Separator::Comma)?, file)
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

/// `options`, after those of `defaults` that are not some other language's own.
pub fn after_defaults(mut defaults: Options, options: Options, language: Language) -> Options {
    defaults.0.retain(|setting| {
        let has_it = |language: &Language| language.spec().options.contains(&&*setting.key);
        has_it(&language) || !Language::ALL.iter().any(has_it)
    });
    for setting in &mut defaults.0 {
        setting.value = as_latex_reads(&setting.value);
    }
    Options([defaults.0, options.0].concat())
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
            Diagnostic::error(Span::default(), "this figure's language is not known")
                .hint(format!("the languages are {}", Language::names().join(", ")))
        };
        return Ok((environment.ok_or_else(unknown)?, options));
    };
    let language = language_of_file(name, span, options.get("lang"))?;
    options.0.retain(|setting| setting.key != "lang");
    options.0.push(Setting { key: "file".into(), value: name.into(), span });
    Ok((language, options))
}

fn language_of_file(name: &str, span: Span, chosen: Option<&Setting>) -> Result<Language> {
    let names = Language::names().join(", ");
    match chosen {
        Some(setting) => Language::named(&setting.value)
            .ok_or_else(|| setting.invalid(&format!("one of {names}"))),
        None => Language::of_file(Path::new(name)).ok_or_else(|| {
            let message = format!("cannot tell the language of `{name}` from its extension");
            Diagnostic::error(span, message)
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
