//! The one way from an interpreter to the outside: files, prompts, printed text and the clock.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Everything outside the interpreters. An implementation enforces its own file policy.
///
/// Only `read` is required. By default a picture writes no file and asks no question, and what it
/// prints is dropped.
pub trait World {
    /// Finds and reads the file that a source at `from` calls `name`. A file longer than `max_size`
    /// bytes is refused by the caller, so reading may stop just after that.
    fn read(
        &mut self,
        name: &str,
        from: Option<&Path>,
        max_size: u64,
    ) -> Result<LoadedFile, FileError>;

    /// Replaces, or adds to, a file that a script names.
    fn write(&mut self, _name: &str, _bytes: &[u8], _append: bool) -> Result<(), FileError> {
        Err(FileError::forbidden("a picture may not write files here"))
    }

    /// Shows text that a script prints for people.
    fn print(&mut self, _text: &str) {}

    /// Shows text that a script addresses to standard error.
    fn print_error(&mut self, text: &str) {
        self.print(text);
    }

    /// Sends out what has been printed, and tells whether any was lost. Called after each picture.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Asks the user for a line. `None` if there is nobody to ask, or the input has ended.
    fn prompt(&mut self, _question: &str) -> Option<String> {
        None
    }

    /// The time that a picture shows as its date: `SOURCE_DATE_EPOCH`, or else the clock's.
    fn now(&self) -> SystemTime {
        let fixed = || {
            let seconds = std::env::var("SOURCE_DATE_EPOCH").ok()?.trim().parse().ok()?;
            SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(seconds))
        };
        fixed().unwrap_or_else(SystemTime::now)
    }
}

/// A file that a picture has asked for.
#[derive(Clone, Debug)]
pub struct LoadedFile {
    /// What messages call it, and the `from` of the files that it includes in turn.
    pub path: PathBuf,
    /// Its contents, in any encoding that a picture source may have.
    pub bytes: Vec<u8>,
}

/// Why a picture cannot have a file.
#[derive(Debug)]
#[non_exhaustive]
pub enum FileError {
    /// The file policy does not allow it.
    Forbidden {
        /// Follows "cannot read `NAME`: " in the message.
        reason: String,
        /// What the user can do about it.
        hint: Option<String>,
    },
    /// The system's error. `NotFound` lets a language go on to its built-in files.
    Io(io::Error),
}

impl FileError {
    /// A refusal without a hint.
    pub fn forbidden(reason: impl Into<String>) -> Self {
        Self::Forbidden { reason: reason.into(), hint: None }
    }

    pub(crate) fn is_not_found(&self) -> bool {
        matches!(self, Self::Io(error) if error.kind() == io::ErrorKind::NotFound)
    }
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The cause of a failure in the system's words, without its error number.
pub fn describe_io_error(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

/// A world with no files and no user.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NoFiles {
    /// All that pictures have printed.
    pub printed: String,
}

impl World for NoFiles {
    fn read(&mut self, _: &str, _: Option<&Path>, _: u64) -> Result<LoadedFile, FileError> {
        Err(io::Error::from(io::ErrorKind::NotFound).into())
    }

    fn print(&mut self, text: &str) {
        self.printed.push_str(text);
    }
}
