//! The buffer that every output writes to, with its messages.

use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

use crate::figure::Point;
use crate::source::{Context, Diagnostic, number};

/// How much is gathered before it is sent on.
const CHUNK: usize = 64 << 10;
/// Work for another core comes in parts of this size, and a few cores keep up with any disk.
const ITEMS_IN_A_PART: usize = 4096;
const MOST_CORES: usize = 4;
/// A picture with a million bad labels need not keep a warning for each.
const MOST_WARNINGS: usize = 200;

/// Bytes on their way to memory or a stream. A failed write is kept for `finish` to tell.
#[derive(Default)]
pub struct Out<'a> {
    buffer: Vec<u8>,
    stream: Option<&'a mut dyn Write>,
    failure: Option<io::Error>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Out<'a> {
    /// Sends its bytes to `stream` as they come, so that a large picture is never held as text.
    pub fn streaming(stream: &'a mut dyn Write) -> Self {
        Self { stream: Some(stream), ..Self::default() }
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

    /// Ends a line. Only here are bytes sent on.
    #[inline]
    pub fn newline(&mut self) -> &mut Self {
        self.buffer.push(b'\n');
        if self.buffer.len() >= CHUNK {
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

    /// Writes `items` by the part, on all cores if there are many. `write` must end each part's last line.
    ///
    /// The parts are the same however many cores there are, so the bytes are too.
    pub fn in_parts<T: Sync>(&mut self, items: &[T], write: impl Fn(&[T], &mut Out) + Sync) {
        let parts = items.chunks(ITEMS_IN_A_PART);
        let cores = if parts.len() > 8 {
            thread::available_parallelism().map_or(1, usize::from)
        } else {
            1
        };
        let share = |core| parts.clone().skip(core).step_by(cores.min(MOST_CORES));
        thread::scope(|scope| {
            let start = |core| {
                let (sender, receiver) = mpsc::sync_channel(2);
                let (mut parts, write) = (share(core), &write);
                let work = move || {
                    parts.try_for_each(|part| {
                        let mut out =
                            Out { buffer: Vec::with_capacity(2 * CHUNK), ..Out::default() };
                        write(part, &mut out);
                        sender.send(out.buffer)
                    })
                };
                // If no thread can be had, the channel closes and its parts are written here.
                let _ = thread::Builder::new().spawn_scoped(scope, work);
                Some(receiver)
            };
            let helpers: Vec<_> = (0..cores.min(MOST_CORES))
                .map(|core| if cores > 1 { start(core) } else { None })
                .collect();
            for (part, helper) in parts.clone().zip(helpers.iter().cycle()) {
                match helper.as_ref().and_then(|helper| helper.recv().ok()) {
                    Some(bytes) => self.bytes(&bytes).send(),
                    None => write(part, self),
                }
            }
        });
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if self.diagnostics.len() < MOST_WARNINGS {
            self.diagnostics.push(warning);
        }
    }

    /// Notes an error, which is kept however many warnings came before it.
    pub fn fail(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }

    /// The warnings and errors so far.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.diagnostics)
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
        std::mem::take(&mut self.buffer)
    }

    fn send(&mut self) {
        let Some(stream) = &mut self.stream else {
            return;
        };
        if self.failure.is_none() {
            self.failure = stream.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }
}
