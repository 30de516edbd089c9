//! Shows messages on standard error, and remembers them for the exit status.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;

use crate::source::{self, Context, Disk, Limits, Report, Source, describe_io_error};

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
}

impl Console {
    pub fn new(format: MessageFormat) -> Self {
        Self { format, status: 0 }
    }

    pub fn report(&mut self, report: &Report) {
        self.status = self.status.max(u8::from(report.is_error()));
        let text = match self.format {
            MessageFormat::Full => {
                report.in_full(io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none())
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

    /// Reports a failure to write `what`, unless it is a pipe whose reader has had enough.
    pub fn check_write(&mut self, what: impl std::fmt::Display, result: io::Result<()>) {
        if let Err(error) = result
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            self.report(&Report::error(format!(
                "cannot write {what}: {}",
                describe_io_error(&error)
            )));
        }
    }

    /// Does `work` on one picture source and shows its messages.
    /// Gives the value if there was no error.
    pub fn run<T>(
        &mut self,
        source: &Arc<Source>,
        limits: Limits,
        disk: &mut Disk,
        work: impl FnOnce(&mut Context) -> source::Result<T>,
    ) -> Option<T> {
        let mut context = Context::new(source, limits, disk);
        let result = work(&mut context);
        let value = context.ok_or_report(result);
        let reports = context.into_reports();
        self.check_write("what the script printed", disk.flush());
        reports.iter().for_each(|report| self.report(report));
        value
    }

    pub fn status(&self) -> ExitCode {
        self.status.into()
    }
}
