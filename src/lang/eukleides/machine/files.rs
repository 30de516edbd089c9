//! Where `number` and `string` read from, and where `print` writes to.

use std::sync::Arc;

use super::super::Settings;
use super::Machine;
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span, unexpected_character};

pub struct Input {
    /// The file that `read` has opened.
    opened: Option<DataFile>,
    /// The file that was named with the script.
    given: Option<DataFile>,
    /// Whether there is nobody to ask.
    batch: bool,
}

impl Input {
    pub fn new(settings: &Settings, context: &mut Context) -> Result<Self> {
        let given =
            settings.data.as_ref().map(|data| DataFile::open(&data.value, data.span, context));
        Ok(Self { opened: None, given: given.transpose()?, batch: settings.batch })
    }

    /// Ends a run. The next one reads on in the file that was named with the script.
    pub fn close_opened(&mut self) {
        self.opened = None;
    }

    fn file(&mut self) -> Option<&mut DataFile> {
        self.opened.as_mut().or(self.given.as_mut())
    }
}

struct DataFile {
    source: Arc<Source>,
    position: usize,
}

impl DataFile {
    fn open(name: &str, span: Span, context: &mut Context) -> Result<Self> {
        Ok(Self { source: context.read(name, span)?, position: 0 })
    }

    fn number(&mut self, span: Span, context: &mut Context) -> Result<f64> {
        let rest = self.source.text[self.position..].trim_start();
        let start = self.source.text.len() - rest.len();
        let Some((number, length)) = leading_number(rest) else {
            let item = rest.split_whitespace().next().ok_or_else(|| self.exhausted(span))?;
            let place = self.source.span(start..start + item.len());
            let error = match item.chars().next() {
                Some(first) if !first.is_ascii() && !first.is_alphanumeric() => {
                    unexpected_character(place, first)
                }
                _ => Diagnostic::error(place, format!("`{item:.40}` is not a number")),
            };
            return Err(error.label(span, "it is read here"));
        };
        self.position = start + length;
        if let Some((offset, mark)) = mark_within_number(&rest[length..]) {
            let at = self.position + offset;
            let place = self.source.span(at..at + mark.len_utf8());
            context.report(cut_short(place, mark, &rest[..length]).label(span, "it is read here"));
        }
        Ok(number)
    }

    fn rest_of_line(&mut self, span: Span) -> Result<String> {
        let (line, _) = self.source.text[self.position..]
            .split_once('\n')
            .ok_or_else(|| self.exhausted(span))?;
        self.position += line.len() + 1;
        Ok(line.into())
    }

    fn exhausted(&self, span: Span) -> Diagnostic {
        Diagnostic::error(span, format!("nothing is left to read in `{}`", self.source.name))
    }
}

/// The longest number that `text` starts with, and its length.
fn leading_number(text: &str) -> Option<(f64, usize)> {
    const MAX_LENGTH: usize = 400;
    let candidate =
        text.bytes().take(MAX_LENGTH).take_while(|byte| b"0123456789+-.eE".contains(byte)).count();
    (1..=candidate).rev().find_map(|length| Some((text[..length].parse().ok()?, length)))
}

/// The character that cuts a number short, if `rest`, which follows it, looks like more of the same
/// number: as in `1,5`, `1'000`, `1/2`, `1½` or `1e–3`. Gives its offset too.
fn mark_within_number(rest: &str) -> Option<(usize, char)> {
    const GROUPING_SPACES: &str = "\u{a0}\u{2007}\u{2009}\u{202f}";
    let start = usize::from(rest.starts_with(['e', 'E']));
    let mut characters = rest[start..].chars();
    let mark = characters.next()?;
    // A sign starts the next number, and a blank ends this one.
    let is_separator = matches!(mark, '+' | '-') || mark.is_whitespace();
    let is_mark = !is_separator || GROUPING_SPACES.contains(mark);
    let goes_on = mark.is_numeric() || characters.next().is_some_and(|next| next.is_ascii_digit());
    (is_mark && goes_on).then_some((start, mark))
}

/// It is no error, since a script may go on to read the rest of the line as a string.
fn cut_short(span: Span, mark: char, digits: &str) -> Diagnostic {
    let name = match mark {
        _ if mark.is_ascii() => format!("`{mark}`"),
        _ if mark.is_whitespace() => format!("space U+{:04X}", u32::from(mark)),
        _ => format!("`{mark}` (U+{:04X})", u32::from(mark)),
    };
    Diagnostic::warning(span, format!("the number ends at this {name}, and so is read as {digits}"))
        .hint("write numbers as `1234.5`, with blanks between them")
}

/// What has been printed since `write` or `append`. It reaches the disk whole, or not at all.
pub struct ResultFile {
    name: String,
    append: bool,
    span: Span,
    text: String,
}

impl Machine<'_, '_, '_> {
    pub(super) fn read(&mut self, name: &str, span: Span) -> Result<()> {
        self.input.opened = Some(DataFile::open(name, span, self.context)?);
        Ok(())
    }

    pub(super) fn close(&mut self, span: Span) -> Result<()> {
        match self.input.opened.take() {
            Some(_) => Ok(()),
            None => self.warn(Diagnostic::warning(span, "no file is open for reading")),
        }
    }

    pub(super) fn input_number(&mut self, prompt: &str, span: Span) -> Result<f64> {
        if let Some(file) = self.input.file() {
            return file.number(span, self.context);
        }
        let Some(answer) = self.ask(prompt, "0", span)? else { return Ok(0.0) };
        let answer = answer.trim_start();
        let Some((number, length)) = leading_number(answer) else {
            return Err(Diagnostic::error(span, format!("the answer `{answer}` is not a number")));
        };
        if let Some((_, mark)) = mark_within_number(&answer[length..]) {
            self.warn(cut_short(span, mark, &answer[..length]))?;
        }
        Ok(number)
    }

    pub(super) fn input_string(&mut self, prompt: &str, span: Span) -> Result<String> {
        match self.input.file() {
            Some(file) => file.rest_of_line(span),
            None => Ok(self.ask(prompt, "an empty string", span)?.unwrap_or_default()),
        }
    }

    /// The user's answer, or in batch mode `None` and a warning.
    fn ask(&mut self, prompt: &str, stand_in: &str, span: Span) -> Result<Option<String>> {
        if self.input.batch {
            let message = format!("there is no data to read, so this is {stand_in}");
            let hint = "name a data file with `-bFILE`, or in a document with `data=FILE`";
            self.warn(Diagnostic::warning(span, message).hint(hint))?;
            return Ok(None);
        }
        const PROMPT_STEPS: u64 = 500;
        self.context.spend(PROMPT_STEPS, span)?;
        let answer = self.context.prompt(prompt);
        answer.map(Some).ok_or_else(|| {
            Diagnostic::error(span, "the input ended before this question was answered")
        })
    }

    pub(super) fn print(&mut self, line: String, span: Span) -> Result<()> {
        let Some(file) = &mut self.results else { return self.context.print(&line, span) };
        file.text.push_str(&line);
        self.context.limits.check(Limit::SourceSize, file.text.len(), span)
    }

    pub(super) fn open_results(&mut self, name: String, append: bool, span: Span) -> Result<()> {
        self.release()?;
        self.results = Some(ResultFile { name, append, span, text: String::new() });
        Ok(())
    }

    pub(super) fn release_statement(&mut self, span: Span) -> Result<()> {
        match self.results {
            Some(_) => self.release(),
            None => self.warn(Diagnostic::warning(span, "no file is open for writing")),
        }
    }

    pub(super) fn release(&mut self) -> Result<()> {
        let Some(file) = self.results.take() else { return Ok(()) };
        self.context.write(&file.name, file.text.as_bytes(), file.append, file.span)
    }
}
