//! Errors and warnings, as an embedder gets them.

use std::ops::Range;
use std::{fmt, io};

use crate::host::Host;
use crate::render::Format;
use crate::source::Report;

/// An error or warning. It displays with its source line, a caret and its hints.
#[derive(Clone, Debug)]
pub struct Message(pub(super) Report);

impl Message {
    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error()
    }

    /// What is wrong, in one line.
    pub fn text(&self) -> &str {
        &self.0.message
    }

    /// What the author can do about it.
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    /// The document, picture or included file that it is about.
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|place| &*place.file)
    }

    /// The line and the column, each counted from 1. Columns count characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.range().map(|range| range.start)
    }

    /// From `position` to the position just after the text at fault.
    pub fn range(&self) -> Option<Range<(usize, usize)>> {
        self.0.place.as_ref().map(|place| (place.line, place.column)..place.end)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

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
    /// This kind of document cannot take pictures in this format.
    UnsupportedFormat(Host, Format),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(formatter, "unknown name `{name}`"),
            Self::Input(messages) => {
                messages.iter().try_for_each(|message| writeln!(formatter, "{message}"))
            }
            Self::Output(error) => write!(formatter, "cannot write the result: {error}"),
            Self::UnsupportedFormat(host, format) => {
                write!(formatter, "a {host} document cannot take {format} pictures")
            }
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Output(error) => Some(error),
            _ => None,
        }
    }
}
