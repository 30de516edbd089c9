//! The public interface of the library.

use std::fmt;
use std::io::{self, Read, Write};

use crate::host::{Block, Host, Reader, Studio};
use crate::lang::{BlockOutput, Language, Options};
use crate::render::Format;
use crate::source::{Disk, Limit, Limits, Printer, Report, Source};

/// Draws pictures within a set of limits.
#[derive(Clone, Debug, Default)]
pub struct Splice {
    limits: Limits,
}

/// What a picture source gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// One image for each figure that it draws: usually one.
    pub images: Vec<Vec<u8>>,
    /// What it printed for people.
    pub printed: String,
    /// What may not have been drawn as meant.
    pub warnings: Vec<Message>,
}

/// An error or warning. It displays with its source line and a caret.
#[derive(Clone, Debug)]
pub struct Message(Report);

/// Why there is no result.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// There is no language, format, host or limit of this name.
    UnknownName(String),
    /// The input is at fault. At least one of the messages is an error.
    Input(Vec<Message>),
    /// The output could not be written.
    Output(io::Error),
}

impl Splice {
    /// With the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes a limit, such as `max-steps`.
    pub fn with_limit(mut self, name: &str, value: u64) -> Result<Self, Error> {
        let row = known(name, |name| Limit::ALL.into_iter().find(|row| row.flag == name))?;
        self.limits.set(row.limit, value);
        Ok(self)
    }

    /// Draws a picture in `language` as `format`, with the `options` that a block takes.
    pub fn render(
        &self,
        source: impl AsRef<[u8]>,
        language: &str,
        format: &str,
        options: &[(&str, &str)],
    ) -> Result<Rendered, Error> {
        let (language, format) = (known(language, Language::named)?, known(format, Format::named)?);
        let mut settings = Options::default();
        options.iter().for_each(|(key, value)| settings.set(key, *value));
        let source = Source::shared("<input>", source.as_ref());
        let heading = self.limits.check(Limit::SourceSize, source.text.len(), source.span(0..0));
        let block = Block {
            opening: source.clone(),
            body: source,
            heading: heading.map(|()| (language, settings)),
        };
        let ((images, printed), messages) = self.in_studio(format, |studio| {
            let images = studio.draw(&block, |pieces, drawing| {
                drawing.settings.block = None;
                Ok(pieces
                    .into_iter()
                    .filter_map(BlockOutput::into_figure)
                    .map(|figure| drawing.render(figure))
                    .collect())
            });
            (images, studio.disk.take_printed())
        });
        match images {
            Ok(images) => Ok(Rendered { images, printed, warnings: messages }),
            Err(_) => Err(Error::Input(messages)),
        }
    }

    /// Copies a `document` to `out` with its pictures drawn: as troff, PGF or inline SVG.
    ///
    /// A picture that fails leaves a placeholder and an error among the messages;
    /// the rest are drawn.
    pub fn filter(
        &self,
        document: impl Read,
        host: &str,
        mut out: impl Write,
    ) -> Result<Vec<Message>, Error> {
        let host = known(host, Host::named)?;
        let unreadable = |report| Error::Input(vec![Message(report)]);
        let mut reader = Reader::new(document, None, self.limits);
        reader.name = "<input>".into();
        reader.check_encoding().map_err(unreadable)?;
        let (written, messages) = self.in_studio(host.formats[0], |studio| {
            (studio.markup, studio.inline) = (host.markup, true);
            (host.start)().filter(&mut reader, studio, &mut out)
        });
        written.map_err(Error::Output)?;
        reader.finish().map_err(unreadable)?;
        Ok(messages)
    }

    fn in_studio<T>(
        &self,
        format: &'static Format,
        work: impl FnOnce(&mut Studio) -> T,
    ) -> (T, Vec<Message>) {
        let mut messages = Vec::new();
        let mut report = |report: &Report| messages.push(Message(report.clone()));
        let mut studio =
            Studio::new(format, Disk::new(None, Printer::Kept(String::new())), &mut report);
        (studio.limits, studio.images.dry_run) = (self.limits, true);
        (work(&mut studio), messages)
    }
}

fn known<T>(name: &str, find: impl FnOnce(&str) -> Option<T>) -> Result<T, Error> {
    find(name).ok_or_else(|| Error::UnknownName(name.into()))
}

impl Message {
    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error()
    }

    /// What is wrong, in one line.
    pub fn text(&self) -> &str {
        &self.0.message
    }

    /// The line and the column, each counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(formatter, "unknown name `{name}`"),
            Self::Input(messages) => {
                messages.iter().try_for_each(|message| writeln!(formatter, "{message}"))
            }
            Self::Output(error) => write!(formatter, "cannot write the result: {error}"),
        }
    }
}

impl std::error::Error for Error {}
