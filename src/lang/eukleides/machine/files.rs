//! Where `number` and `string` read from, and where `print` writes to.

use std::sync::Arc;

use super::super::Settings;
use super::Machine;
use crate::source::{Context, Diagnostic, Limit, Result, Source, Span};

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

    fn number(&mut self, span: Span) -> Result<f64> {
        let rest = self.source.text[self.position..].trim_start();
        let start = self.source.text.len() - rest.len();
        let Some((number, length)) = leading_number(rest) else {
            let word = rest.split_whitespace().next().ok_or_else(|| self.exhausted(span))?;
            let message = format!("the next item in `{}` is not a number", self.source.name);
            return Err(Diagnostic::error(span, message)
                .label(self.source.span(start..start + word.len()), "this item"));
        };
        self.position = start + length;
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
            return file.number(span);
        }
        let Some(answer) = self.ask(prompt, "0", span)? else { return Ok(0.0) };
        let number = leading_number(answer.trim_start()).map(|(number, _)| number);
        number.ok_or_else(|| {
            Diagnostic::error(span, format!("the answer `{answer}` is not a number"))
        })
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
