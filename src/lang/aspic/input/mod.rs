//! The stream of characters that commands are read from.
//!
//! Files are taken a line at a time, because a line's variables are replaced when it is reached.
//! An included file or a macro's expansion is read first, and then the rest of the line that asked
//! for it, so a command may start in one and end in the other. No token does.

mod characters;
mod date;
mod macros;
mod text;
mod tokens;
mod variables;

use std::rc::Rc;
use std::sync::Arc;

pub use characters::decode_string;
pub use macros::Macros;
pub use tokens::Number;
pub use variables::Variables;

use crate::source::{Context, Diagnostic, Limit, Result, Source, Span};
use macros::Macro;
use text::Text;

/// What executing one byte of input costs.
const BYTE_STEPS: u64 = 2;

/// Why a command failed.
#[derive(Debug)]
pub enum CommandError {
    New(Diagnostic),
    /// It follows from an error that the author has been told of.
    Reported,
}

impl From<Diagnostic> for CommandError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::New(diagnostic)
    }
}

/// The result of reading or executing part of a command.
pub type CommandResult<T> = std::result::Result<T, CommandError>;

/// How the text being read was reached.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    includes: usize,
    calls: usize,
    /// The call in a file that led here, if this is a macro's expansion.
    pub outermost_call: Option<Span>,
}

/// A file or an expansion, part read.
struct InputFrame {
    text: Text,
    at: usize,
    kind: FrameKind,
    nesting: Nesting,
}

enum FrameKind {
    File { source: Arc<Source>, next_line: usize },
    Macro(Rc<Macro>),
}

impl InputFrame {
    fn file(source: Arc<Source>, nesting: Nesting) -> Self {
        Self {
            text: Text::default(),
            at: 0,
            kind: FrameKind::File { source, next_line: 0 },
            nesting,
        }
    }
}

/// A picture's source, with all that it includes and expands.
pub struct Input<'c, 'w> {
    pub context: &'c mut Context<'w>,
    pub variables: Variables,
    frame: InputFrame,
    outer_frames: Vec<InputFrame>,
    /// Whether the current line names an unknown variable. Its other errors may follow from that.
    line_has_bad_variable: bool,
    is_abandoned: bool,
    values_held: usize,
}

impl<'c, 'w> Input<'c, 'w> {
    pub fn new(source: &Arc<Source>, variables: Variables, context: &'c mut Context<'w>) -> Self {
        Self {
            context,
            variables,
            frame: InputFrame::file(source.clone(), Nesting::default()),
            outer_frames: Vec::new(),
            line_has_bad_variable: false,
            is_abandoned: false,
            values_held: 0,
        }
    }

    /// Skips white space and shows the byte that follows. `None` at the end of the picture.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.touching() {
                Some(byte) if byte.is_ascii_whitespace() => self.frame.at += 1,
                Some(byte) => return Some(byte),
                None if self.refill() => {}
                None => return None,
            }
        }
    }

    /// The very next byte, white space included.
    #[inline]
    pub fn touching(&self) -> Option<u8> {
        self.frame.text.as_str().as_bytes().get(self.frame.at).copied()
    }

    pub fn nesting(&self) -> Nesting {
        self.frame.nesting
    }

    /// Takes the semicolon that comes next, and puts the file `name` in its place.
    pub fn include(&mut self, name: &str, mut nesting: Nesting, span: Span) -> CommandResult<()> {
        nesting.includes += 1;
        self.fatal(self.context.limits.check(Limit::IncludeDepth, nesting.includes, span))?;
        let source = self.context.read(name, span)?;
        self.take_touching(b';');
        self.enter(InputFrame::file(source, nesting));
        Ok(())
    }

    /// Reports an error, unless it may only be the result of an earlier one.
    pub fn report(&mut self, error: Diagnostic) {
        if !self.line_has_bad_variable && !self.is_abandoned {
            self.context.report(error);
        }
    }

    pub fn warn(&mut self, span: Span, message: impl Into<String>, hint: &str) {
        self.report(Diagnostic::warning(span, message).hint(hint));
    }

    /// Ends the input if `result` is an error, after which there is no sense in going on.
    #[inline]
    pub fn fatal<T>(&mut self, result: Result<T>) -> CommandResult<T> {
        result.map_err(|error| {
            self.context.report(error);
            self.is_abandoned = true;
            self.frame.at = self.frame.text.as_str().len();
            CommandError::Reported
        })
    }

    /// Counts memory that the picture keeps, in units of 16 bytes.
    #[inline]
    pub fn hold(&mut self, values: usize, span: Span) -> CommandResult<()> {
        self.values_held += values;
        self.fatal(self.context.limits.check(Limit::Points, self.values_held, span))
    }

    fn pay_for_bytes(&mut self, bytes: usize, span: Span) -> CommandResult<()> {
        let paid = self.context.spend(BYTE_STEPS * bytes as u64, span);
        self.fatal(paid)
    }

    fn enter(&mut self, frame: InputFrame) {
        self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
    }

    /// Moves on from a line or an expansion that is used up. Says whether there is more.
    #[inline(never)]
    fn refill(&mut self) -> bool {
        if self.is_abandoned {
            return false;
        }
        if self.read_line() {
            return true;
        }
        let Some(outer) = self.outer_frames.pop() else {
            return false;
        };
        if let FrameKind::Macro(finished) = std::mem::replace(&mut self.frame, outer).kind {
            finished.is_running.set(false);
        }
        true
    }

    /// Takes the current file's next line that is neither blank nor a comment, if it has one.
    fn read_line(&mut self) -> bool {
        let InputFrame { text, at, kind: FrameKind::File { source, next_line }, .. } =
            &mut self.frame
        else {
            return false;
        };
        let line = loop {
            let rest = &source.text[*next_line..];
            let Some(end) = memchr::memchr(b'\n', rest.as_bytes()) else {
                return false;
            };
            let line = *next_line..*next_line + end + 1;
            *next_line = line.end;
            if !rest.starts_with('#') && !rest[..end].trim_ascii_start().is_empty() {
                break line;
            }
        };
        let span = source.span(line.clone());
        *at = 0;
        let replaced = self.variables.replace(source, line, text, self.context);
        if let Ok(is_whole) = self.fatal(replaced) {
            self.line_has_bad_variable = !is_whole;
        }
        self.pay_for_bytes(self.frame.text.weight(), span).is_ok()
    }

    /// What is left of the current line or expansion.
    #[inline]
    fn rest(&self) -> &str {
        &self.frame.text.as_str()[self.frame.at..]
    }

    /// Steps over `length` bytes and says where they were written.
    #[inline]
    fn advance(&mut self, length: usize) -> Span {
        self.frame.at += length;
        self.frame.text.span(self.frame.at - length..self.frame.at)
    }
}
