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

/// What obeying one byte of input costs.
const BYTE_STEPS: u64 = 2;

/// Why a command was given up.
#[derive(Debug)]
pub enum Fault {
    New(Diagnostic),
    /// It follows from a mistake that the author has been told of.
    Reported,
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::New(diagnostic)
    }
}

/// The result of reading or obeying part of a command.
pub type Outcome<T> = std::result::Result<T, Fault>;

/// How the text being read was reached.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trail {
    includes: usize,
    calls: usize,
    /// The call in a file that led here, if this is a macro's expansion.
    pub outermost_call: Option<Span>,
}

/// A file or an expansion, part read.
struct Layer {
    text: Text,
    at: usize,
    supply: Supply,
    trail: Trail,
}

enum Supply {
    File { source: Arc<Source>, next_line: usize },
    Macro(Rc<Macro>),
}

impl Layer {
    fn file(source: Arc<Source>, trail: Trail) -> Self {
        Self { text: Text::default(), at: 0, supply: Supply::File { source, next_line: 0 }, trail }
    }
}

/// A picture's source, with all that it includes and expands.
pub struct Input<'c, 'w> {
    pub context: &'c mut Context<'w>,
    pub variables: Variables,
    layer: Layer,
    outer_layers: Vec<Layer>,
    /// Whether the current line has lost a variable, which makes its other mistakes doubtful.
    line_is_spoilt: bool,
    is_abandoned: bool,
    values_held: usize,
}

impl<'c, 'w> Input<'c, 'w> {
    pub fn new(source: &Arc<Source>, variables: Variables, context: &'c mut Context<'w>) -> Self {
        Self {
            context,
            variables,
            layer: Layer::file(source.clone(), Trail::default()),
            outer_layers: Vec::new(),
            line_is_spoilt: false,
            is_abandoned: false,
            values_held: 0,
        }
    }

    /// Skips white space and shows the byte that follows. `None` at the end of the picture.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.touching() {
                Some(byte) if byte.is_ascii_whitespace() => self.layer.at += 1,
                Some(byte) => return Some(byte),
                None if self.refill() => {}
                None => return None,
            }
        }
    }

    /// The very next byte, white space included.
    #[inline]
    pub fn touching(&self) -> Option<u8> {
        self.layer.text.as_str().as_bytes().get(self.layer.at).copied()
    }

    pub fn trail(&self) -> Trail {
        self.layer.trail
    }

    /// Takes the semicolon that comes next, and puts the file `name` in its place.
    pub fn include(&mut self, name: &str, mut trail: Trail, span: Span) -> Outcome<()> {
        trail.includes += 1;
        self.fatal(self.context.limits.check(Limit::IncludeDepth, trail.includes, span))?;
        let source = self.context.read(name, span)?;
        self.take_touching(b';');
        self.enter(Layer::file(source, trail));
        Ok(())
    }

    /// Tells the author of a mistake, unless it may only be the echo of an earlier one.
    pub fn report(&mut self, mistake: Diagnostic) {
        if !self.line_is_spoilt && !self.is_abandoned {
            self.context.report(mistake);
        }
    }

    pub fn warn(&mut self, span: Span, message: impl Into<String>, hint: &str) {
        self.report(Diagnostic::warning(span, message).hint(hint));
    }

    /// Ends the input if `result` is an error, after which there is no sense in going on.
    #[inline]
    pub fn fatal<T>(&mut self, result: Result<T>) -> Outcome<T> {
        result.map_err(|error| {
            self.context.report(error);
            self.is_abandoned = true;
            self.layer.at = self.layer.text.as_str().len();
            Fault::Reported
        })
    }

    /// Counts memory that the picture keeps, in units of 16 bytes.
    #[inline]
    pub fn hold(&mut self, values: usize, span: Span) -> Outcome<()> {
        self.values_held += values;
        self.fatal(self.context.limits.check(Limit::Points, self.values_held, span))
    }

    fn pay_for_bytes(&mut self, bytes: usize, span: Span) -> Outcome<()> {
        let paid = self.context.spend(BYTE_STEPS * bytes as u64, span);
        self.fatal(paid)
    }

    fn enter(&mut self, layer: Layer) {
        self.outer_layers.push(std::mem::replace(&mut self.layer, layer));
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
        let Some(outer) = self.outer_layers.pop() else {
            return false;
        };
        if let Supply::Macro(finished) = std::mem::replace(&mut self.layer, outer).supply {
            finished.is_running.set(false);
        }
        true
    }

    /// Takes the current file's next line that is neither blank nor a comment, if it has one.
    fn read_line(&mut self) -> bool {
        let Layer { text, at, supply: Supply::File { source, next_line }, .. } = &mut self.layer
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
            self.line_is_spoilt = !is_whole;
        }
        self.pay_for_bytes(self.layer.text.weight(), span).is_ok()
    }

    /// What is left of the current line or expansion.
    #[inline]
    fn rest(&self) -> &str {
        &self.layer.text.as_str()[self.layer.at..]
    }

    /// Steps over `length` bytes and says where they were written.
    #[inline]
    fn advance(&mut self, length: usize) -> Span {
        self.layer.at += length;
        self.layer.text.span(self.layer.at - length..self.layer.at)
    }
}
