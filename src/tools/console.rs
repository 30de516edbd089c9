//! Shows messages on standard error, and remembers them for the exit status.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use super::{build, files};
use crate::engine::RunResult;
use crate::source::Report;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum MessageFormat {
    /// With the source line and a caret
    #[default]
    Full,
    /// One `file:line:column:` line each, for editors
    Short,
}

/// The messages and the status of one command.
pub struct Console {
    format: MessageFormat,
    status: u8,
    /// Standard output, if it is a file that the shell has just made for this command.
    redirection: Option<File>,
}

impl Console {
    pub fn new(format: MessageFormat) -> Self {
        let is_new =
            |file: &File| file.metadata().is_ok_and(|found| found.is_file() && found.len() == 0);
        Self { format, status: 0, redirection: files::stdout_file().filter(is_new) }
    }

    pub fn report(&mut self, report: &Report) {
        self.status = self.status.max(u8::from(report.is_error()));
        let text = match self.format {
            MessageFormat::Full => {
                // This is the rule that clap follows for its own messages.
                let choice = anstream::AutoStream::choice(&io::stderr());
                report.in_full(choice != anstream::ColorChoice::Never)
            }
            MessageFormat::Short => report.one_line(),
        };
        // With standard error gone there is nowhere left to complain.
        let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
    }

    /// Reports wrong usage that clap cannot see, which gives status 2.
    pub fn misuse(&mut self, report: &Report) {
        self.report(report);
        self.status = 2;
    }

    /// Reports the error of `result`, or gives its value.
    pub fn ok_or_report<T>(&mut self, result: Result<T, Report>) -> Option<T> {
        result.map_err(|report| self.report(&report)).ok()
    }

    /// Reports a failure to write to `path`, unless it is a pipe whose reader has had enough.
    pub fn check_write(&mut self, path: &Path, result: io::Result<()>) {
        if let Err(error) = result
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            self.report(&files::unwritable(path, &error));
        }
    }

    /// Writes `text` to standard output.
    pub fn print(&mut self, text: &str) {
        self.check_write(Path::new("-"), io::stdout().write_all(text.as_bytes()));
    }

    /// Shows the messages of a run, and gives its value if there was no error.
    pub fn show<T>(&mut self, result: RunResult<T>) -> Option<T> {
        result.reports.iter().for_each(|report| self.report(report));
        result.value
    }

    pub fn has_failed(&self) -> bool {
        self.status > 0
    }

    /// Ends the command. After a failure, make will not take a redirected output for finished.
    pub fn status(self) -> ExitCode {
        if let Some(file) = self.redirection.filter(|_| self.status > 0) {
            build::mark_out_of_date(&file);
        }
        self.status.into()
    }
}
