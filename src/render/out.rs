//! The buffer that every output writes to, with its messages.

use std::io::{self, Write};

use crate::figure::{Color, Point};
use crate::source::{Context, Diagnostic, Limit, Limits, Result, Severity, Span, number};

/// How much is gathered before it is sent on.
const CHUNK: usize = 64 << 10;
/// Bytes that go straight to a file take no memory, so they cost less.
const FILE_BYTES_PER_STEP: usize = 4;
/// A picture with a million bad labels need not keep a warning for each.
const MAX_WARNINGS: usize = 200;

/// Bytes on their way to memory or a stream. A failed write is kept for `finish` to tell.
///
/// A small figure can ask for any amount of output, so its bytes count as steps. Past the limit
/// there is an error, the bytes are thrown away, and `is_full` tells the output to stop.
#[derive(Default)]
pub struct Out<'a> {
    buffer: Vec<u8>,
    stream: Option<&'a mut dyn Write>,
    failure: Option<io::Error>,
    diagnostics: Vec<Diagnostic>,
    limits: Option<Limits>,
    /// The bytes counted so far, and how many of them are still in the buffer.
    counted: usize,
    held: usize,
    is_to_file: bool,
    is_full: bool,
}

impl<'a> Out<'a> {
    /// Sends its bytes to `stream` as they come, so that a large picture is never held as text.
    pub fn streaming(stream: &'a mut dyn Write) -> Self {
        Self { stream: Some(stream), ..Self::default() }
    }

    /// The same, for a stream that is a file or a pipe.
    pub fn to_file(stream: &'a mut dyn Write) -> Self {
        Self { is_to_file: true, ..Self::streaming(stream) }
    }

    /// Holds it to `limits`. Without this, it takes any number of bytes.
    pub fn limit_to(&mut self, limits: &Limits) {
        self.limits = Some(*limits);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.buffer.extend_from_slice(bytes);
        self
    }

    pub fn character(&mut self, character: char) -> &mut Self {
        self.text(character.encode_utf8(&mut [0; 4]))
    }

    /// To a thousandth, which is fine enough for points.
    #[inline]
    pub fn number(&mut self, value: f64) -> &mut Self {
        number::push_trimmed(&mut self.buffer, value, 3);
        self
    }

    /// To so many `DECIMALS`, without trailing zeros.
    #[inline]
    pub fn rounded<const DECIMALS: usize>(&mut self, value: f64) -> &mut Self {
        number::push_trimmed(&mut self.buffer, value, DECIMALS);
        self
    }

    /// Both coordinates, with `between` between them.
    #[inline]
    pub fn point(&mut self, point: Point, between: &str) -> &mut Self {
        self.number(point.x).text(between).number(point.y)
    }

    /// With spaces between them.
    #[inline]
    pub fn numbers(&mut self, values: &[f64]) -> &mut Self {
        self.list::<3>(values, " ")
    }

    /// Each to so many `DECIMALS`, with `between` between them.
    #[inline]
    pub fn list<const DECIMALS: usize>(&mut self, values: &[f64], between: &str) -> &mut Self {
        for (index, &value) in values.iter().enumerate() {
            if index > 0 {
                self.text(between);
            }
            self.rounded::<DECIMALS>(value);
        }
        self
    }

    /// The parts of `color` in its own model.
    pub fn color(&mut self, color: Color, between: &str) -> &mut Self {
        self.list::<3>(color.parts(), between)
    }

    /// Ends a line. Only here are bytes counted and sent on.
    #[inline]
    pub fn newline(&mut self) -> &mut Self {
        self.buffer.push(b'\n');
        if self.buffer.len() >= self.held + CHUNK {
            self.count();
            self.send();
        }
        self
    }

    #[inline]
    pub fn line(&mut self, text: &str) -> &mut Self {
        self.text(text).newline()
    }

    /// Lets `write!` be used without a result to check.
    pub fn write_fmt(&mut self, arguments: std::fmt::Arguments) {
        // Writing to memory cannot fail.
        let _ = self.buffer.write_fmt(arguments);
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if self.diagnostics.len() < MAX_WARNINGS {
            self.diagnostics.push(warning);
        }
    }

    pub fn warn_of(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }

    /// Notes an error, which is kept however many warnings came before it.
    pub fn fail(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }

    /// The warnings and errors so far.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.diagnostics)
    }

    /// Fails with the first error so far.
    pub fn check(&self) -> Result<()> {
        let error = self.diagnostics.iter().find(|known| known.severity == Severity::Error);
        error.cloned().map_or(Ok(()), Err)
    }

    /// Passes the warnings and errors so far on to the run.
    pub fn report_to(&mut self, context: &mut Context) {
        self.diagnostics.drain(..).for_each(|diagnostic| context.report(diagnostic));
    }

    /// Sends what is left to the stream, and tells whether everything arrived.
    pub fn finish(&mut self) -> io::Result<()> {
        self.send();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// All that was written, if there is no stream.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        self.counted += self.buffer.len() - std::mem::take(&mut self.held);
        self.buffer.shrink_to_fit();
        std::mem::take(&mut self.buffer)
    }

    /// What `write` produces, as text.
    pub fn string(write: impl FnOnce(&mut Self)) -> String {
        let mut out = Self::default();
        write(&mut out);
        String::from_utf8_lossy(&out.buffer).into()
    }

    fn count(&mut self) {
        self.counted += self.buffer.len() - self.held;
        self.held = self.buffer.len();
        let steps = self.counted / if self.is_to_file { FILE_BYTES_PER_STEP } else { 1 };
        if !self.is_full
            && let Some(limits) = self.limits
            && let Err(error) = limits.check(Limit::Steps, steps, Span::default())
        {
            self.is_full = true;
            self.fail(error.hint("the bytes of the output count as steps"));
        }
    }

    fn send(&mut self) {
        if self.is_full {
            self.buffer = Vec::new();
            self.held = 0;
            return;
        }
        let Some(stream) = &mut self.stream else {
            return;
        };
        if self.failure.is_none() {
            self.failure = stream.write_all(&self.buffer).err();
        }
        self.buffer.clear();
        self.held = 0;
    }
}
