//! The one way from an interpreter to the outside: files, prompts and printed text.

use std::io;
use std::path::{Path, PathBuf};

/// Everything outside the interpreter. An implementation enforces its own file policy.
pub trait World {
    /// Finds and reads the file that a source at `from` calls `name`,
    /// stopping just after `most` bytes.
    fn read(&mut self, name: &str, from: Option<&Path>, most: u64)
    -> Result<LoadedFile, FileError>;

    /// Replaces, or adds to, a file that a script names.
    fn write(&mut self, name: &str, bytes: &[u8], append: bool) -> Result<(), FileError>;

    /// Shows text that a script prints for people.
    fn print(&mut self, text: &str);

    /// Shows text that a script addresses to standard error.
    fn print_error(&mut self, text: &str) {
        self.print(text);
    }

    /// Asks the user for a line. `None` if there is nobody to ask, or the input has ended.
    fn prompt(&mut self, question: &str) -> Option<String>;
}

pub struct LoadedFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

#[derive(Debug)]
pub enum FileError {
    /// The policy for untrusted documents does not allow it.
    Forbidden,
    Io(io::Error),
}

impl FileError {
    pub fn is_not_found(&self) -> bool {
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

/// The message for a file that could not be written.
pub fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write `{}`: {}", path.display(), describe_io_error(error))
}

/// A world with no files and no user, which keeps what is printed.
#[derive(Default)]
pub struct NoFiles {
    pub printed: String,
}

impl World for NoFiles {
    fn read(&mut self, _: &str, _: Option<&Path>, _: u64) -> Result<LoadedFile, FileError> {
        Err(io::Error::new(io::ErrorKind::NotFound, "no files are available here").into())
    }

    fn write(&mut self, _: &str, _: &[u8], _: bool) -> Result<(), FileError> {
        Err(FileError::Forbidden)
    }

    fn print(&mut self, text: &str) {
        self.printed.push_str(text);
    }

    fn prompt(&mut self, _: &str) -> Option<String> {
        None
    }
}
