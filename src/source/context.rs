//! What an interpreter has at hand while it runs one picture: limits, messages and the world.

use std::sync::Arc;

use super::{
    Diagnostic, FileError, Limit, Limits, Place, Report, Result, Severity, Source, Span, World,
    describe_io_error,
};

/// More messages than this would bury the first, which is the one that matters.
const MAX_MESSAGES: usize = 100;
/// What opening a file and printing a line cost, in steps.
const FILE_STEPS: u64 = 5_000;
const PRINT_STEPS: u64 = 100;

/// One run of one picture source.
pub struct Context<'w> {
    pub limits: Limits,
    world: &'w mut dyn World,
    /// The picture's own source first, then whatever else a span may point into.
    sources: Vec<Arc<Source>>,
    diagnostics: Vec<Diagnostic>,
    messages_left_out: usize,
    failed: bool,
    /// For a trial, which asks only whether there is any message.
    pub stops_at_first_message: bool,
    steps_left: u64,
}

impl<'w> Context<'w> {
    pub fn new(source: &Arc<Source>, limits: Limits, world: &'w mut dyn World) -> Self {
        Self {
            limits,
            world,
            sources: vec![source.clone()],
            diagnostics: Vec::new(),
            messages_left_out: 0,
            failed: false,
            stops_at_first_message: false,
            steps_left: limits.get(Limit::Steps),
        }
    }

    /// Pays for `steps` of work. Every loop that the input can prolong must call this.
    #[inline]
    pub fn spend(&mut self, steps: u64, span: Span) -> Result<()> {
        match self.steps_left.checked_sub(steps) {
            Some(left) => {
                self.steps_left = left;
                Ok(())
            }
            None => {
                self.steps_left = 0;
                Err(self.limits.exceeded(Limit::Steps, span))
            }
        }
    }

    pub fn steps_spent(&self) -> u64 {
        self.limits.get(Limit::Steps) - self.steps_left
    }

    /// Notes a warning, or an error after which the run goes on to look for more.
    /// Repeats are dropped.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let first_error = diagnostic.severity == Severity::Error && !self.failed;
        self.failed |= first_error;
        if self.stops_at_first_message {
            self.steps_left = 0;
        }
        if self.diagnostics.contains(&diagnostic) {
            return;
        }
        if self.is_flooded() && !first_error {
            self.messages_left_out += 1;
        } else {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Fails if an error has been reported. Returning that error does not show it twice.
    pub fn first_error(&self) -> Result<()> {
        let first = self.diagnostics.iter().find(|known| known.severity == Severity::Error);
        first.cloned().map_or(Ok(()), Err)
    }

    /// Adds a hint to the first error.
    pub fn hint(&mut self, hint: String) {
        if let Some(first) = self.diagnostics.iter_mut().find(|it| it.severity == Severity::Error) {
            *first = first.clone().hint(hint);
        }
    }

    /// Whether the run has failed only after using up much of what it may.
    pub fn has_run_away(&self) -> bool {
        let is_costly =
            |it: &Diagnostic| it.limit.is_some_and(|limit| Limit::COSTLY.contains(&limit));
        self.failed && self.steps_spent() > self.steps_left / 10
            || self.diagnostics.iter().any(is_costly)
    }

    pub fn has_errors(&self) -> bool {
        self.failed
    }

    /// Whether further messages would only be counted.
    pub fn is_flooded(&self) -> bool {
        self.diagnostics.len() >= if self.stops_at_first_message { 1 } else { MAX_MESSAGES }
    }

    /// Lets messages point into `source`: built-in text, or text kept from an earlier block.
    pub fn register(&mut self, source: &Arc<Source>) {
        self.sources.push(source.clone());
    }

    /// The source that `span` points into.
    pub fn source_of(&self, span: Span) -> Option<&Arc<Source>> {
        self.sources.iter().find(|source| source.holds(span))
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(|source| &**source)
    }

    /// The files that the run has read so far, its own source included.
    pub fn files(&self) -> impl Iterator<Item = &std::path::Path> {
        self.sources.iter().filter_map(|source| source.path.as_deref())
    }

    /// Reads the file that an include statement names; `depth` is 1 in the picture's own source.
    pub fn include(&mut self, name: &str, depth: usize, span: Span) -> Result<Arc<Source>> {
        self.limits.check(Limit::IncludeDepth, depth, span)?;
        self.read(name, span)
    }

    /// Reads and decodes the file that the statement at `span` names.
    pub fn read(&mut self, name: &str, span: Span) -> Result<Arc<Source>> {
        let folders = self.source_of(span).map(|source| source.folders.clone()).unwrap_or_default();
        for folder in [String::new()].iter().chain(&folders) {
            if let Some(source) = self.read_if_present(&format!("{folder}{name}"), span)? {
                return Ok(source);
            }
        }
        Err(Diagnostic::error(span, format!("cannot read `{name}`: no such file")))
    }

    /// The same, for a language in which a missing file is no error.
    pub fn read_if_present(&mut self, name: &str, span: Span) -> Result<Option<Arc<Source>>> {
        self.spend(FILE_STEPS + self.sources.len() as u64 * 10, span)?;
        let from = self.source_of(span).and_then(|source| source.path_at(span.range().start));
        let file = match self.world.read(name, from.as_deref(), self.limits.get(Limit::SourceSize))
        {
            Ok(file) => file,
            Err(error) if error.is_not_found() => return Ok(None),
            Err(error) => return Err(file_error(span, &format!("read `{name}`"), error)),
        };
        self.limits.check(Limit::SourceSize, file.bytes.len(), span)?;
        self.spend(file.bytes.len() as u64, span)?;
        let mut source = Source::new(file.path.to_string_lossy(), file.bytes);
        source.path = Some(file.path);
        // A file read over and over is kept once.
        let same = |known: &&Arc<Source>| known.path == source.path && known.text == source.text;
        if let Some(known) = self.sources.iter().find(same) {
            return Ok(Some(known.clone()));
        }
        let source = Arc::new(source);
        self.register(&source);
        Ok(Some(source))
    }

    /// Replaces, or adds to, the file that the statement at `span` names.
    pub fn write(&mut self, name: &str, bytes: &[u8], append: bool, span: Span) -> Result<()> {
        self.spend(FILE_STEPS * 4 + bytes.len() as u64, span)?;
        let written = self.world.write(name, bytes, append);
        written.map_err(|error| file_error(span, &format!("write `{name}`"), error))
    }

    /// Shows `text`, which brings its own line end, to the user.
    pub fn print(&mut self, text: &str, span: Span) -> Result<()> {
        self.spend(PRINT_STEPS + 4 * text.len() as u64, span)?;
        self.world.print(text);
        Ok(())
    }

    /// The same, on standard error.
    pub fn print_error(&mut self, text: &str, span: Span) -> Result<()> {
        self.spend(4 * (PRINT_STEPS + text.len() as u64), span)?;
        self.world.print_error(text);
        Ok(())
    }

    /// Asks the user for a line. `None` if there is nobody to ask, or the input has ended.
    pub fn prompt(&mut self, question: &str) -> Option<String> {
        self.world.prompt(question)
    }

    /// The time that a picture shows as its date, in seconds since 1970.
    pub fn now(&self) -> u64 {
        self.world.now().duration_since(std::time::UNIX_EPOCH).map_or(0, |time| time.as_secs())
    }

    /// Notes the error of `result`, and gives its value if the run has had no error at all.
    pub fn ok_or_report<T>(&mut self, result: Result<T>) -> Option<T> {
        let value = result.map_err(|error| self.report(error)).ok();
        value.filter(|_| !self.failed)
    }

    /// Ends the run. A message without a place is put at the start of the picture.
    pub fn into_reports(mut self) -> Vec<Report> {
        if self.messages_left_out > 0 {
            let message = format!("{} more messages are not shown", self.messages_left_out);
            self.diagnostics.push(Diagnostic::warning(Span::default(), message));
        }
        let find = |span| self.source_of(span).map(|source| Place::find(source, span));
        let report = |diagnostic: &Diagnostic| {
            let mut report = Report::new(diagnostic, find);
            if report.place.is_none() && diagnostic.span != Span::NOT_IN_SOURCE {
                report.place = find(self.sources[0].span(0..0)).map(Box::new);
            }
            report
        };
        self.diagnostics.iter().map(report).collect()
    }
}

fn file_error(span: Span, action: &str, error: FileError) -> Diagnostic {
    let (reason, hint) = match error {
        FileError::Forbidden { reason, hint } => (reason, hint),
        FileError::Io(error) => (describe_io_error(&error), None),
    };
    let error = Diagnostic::error(span, format!("cannot {action}: {reason}"));
    hint.into_iter().fold(error, Diagnostic::hint)
}
