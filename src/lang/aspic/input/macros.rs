//! Macros: their definitions are kept as text, and a call puts an expansion in front of the input.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::text::Text;
use super::tokens::{bare_length, length_before, quoted_length};
use super::{CommandResult, FrameKind, Input, InputFrame, Nesting};
use crate::source::{Diagnostic, Limit, Result, Span};

/// What a call, or a definition, costs beyond its text, counted as bytes of input.
const OVERHEAD_BYTES: usize = 16;

/// The macros defined so far.
#[derive(Default)]
pub struct Macros {
    by_name: FxHashMap<String, Rc<Macro>>,
    calls_made: u64,
}

pub(super) struct Macro {
    body: Text,
    slots: Vec<(Range<usize>, Slot)>,
    arguments: usize,
    pub is_running: Cell<bool>,
}

/// What an `&` in a body stands for.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    /// Counted from 0.
    Argument(usize),
    CallNumber,
    Ampersand,
    Nothing,
}

impl Macros {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// Reads the body of the macro whose `name` has just been read.
    pub fn define(&mut self, name: String, span: Span, input: &mut Input) -> CommandResult<()> {
        let body = input.macro_body(&name, span)?;
        input.pay_for_bytes(OVERHEAD_BYTES, span)?;
        let definition = Macro::new(body);
        input.hold(16 + definition.body.weight() / 4 + 2 * definition.slots.len(), span)?;
        if let Some(span) = definition.lost_ampersand() {
            input.warn(span, "a lone `&` in a macro disappears", "write `&&` to keep it");
        }
        self.by_name.insert(name, Rc::new(definition));
        input.end_of_command()
    }

    /// Reads the arguments of `name` and enters its expansion. Says whether there is such a macro.
    pub fn call(
        &mut self,
        name: &str,
        span: Span,
        mut nesting: Nesting,
        input: &mut Input,
    ) -> CommandResult<bool> {
        let Some(called) = self.by_name.get(name).cloned() else {
            return Ok(false);
        };
        let arguments = input.macro_arguments(called.arguments)?;
        if called.is_running.replace(true) {
            let error = Diagnostic::error(span, format!("the macro `{name}` calls itself"));
            input
                .fatal(Err(error.hint("macros cannot be recursive, even through other macros")))?;
        }
        nesting.calls += 1;
        nesting.outermost_call.get_or_insert(span);
        let limits = input.context.limits;
        input.fatal(limits.check(Limit::CallDepth, nesting.calls, span))?;
        let check_size = |size| limits.check(Limit::StringSize, size, span);
        let text = input.fatal(called.expand(&arguments, self.calls_made, check_size))?;
        self.calls_made += 1;
        input.pay_for_bytes(OVERHEAD_BYTES + called.slots.len() + text.weight(), span)?;
        input.enter(InputFrame { text, at: 0, kind: FrameKind::Macro(called), nesting });
        Ok(true)
    }
}

impl Macro {
    fn new(body: Text) -> Self {
        let (text, mut slots, mut arguments) = (body.as_str(), Vec::new(), 0);
        let mut end = 0;
        while let Some(start) = text[end..].find('&').map(|offset| end + offset) {
            let after = &text[start + 1..];
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            let (length, slot) = match after.bytes().next() {
                Some(b'&') => (1, Slot::Ampersand),
                Some(b'$') => (1, Slot::CallNumber),
                Some(b'0'..=b'9') => {
                    let number: usize = after[..digits].parse().unwrap_or(usize::MAX);
                    arguments = number.max(arguments);
                    (digits, Slot::Argument(number.saturating_sub(1)))
                }
                _ => (0, Slot::Nothing),
            };
            end = start + 1 + length;
            slots.push((start..end, slot));
        }
        Self { body, slots, arguments, is_running: Cell::new(false) }
    }

    /// The first lone `&` that looks like the start of an entity.
    fn lost_ampersand(&self) -> Option<Span> {
        let starts_entity = |next: char| next == '#' || next.is_ascii_alphabetic();
        let (bytes, _) = self.slots.iter().find(|(bytes, slot)| {
            *slot == Slot::Nothing && self.body.as_str()[bytes.end..].starts_with(starts_entity)
        })?;
        Some(self.body.span(bytes.clone()))
    }

    fn expand(
        &self,
        arguments: &[Text],
        call_number: u64,
        check_size: impl Fn(usize) -> Result<()>,
    ) -> Result<Text> {
        let (mut text, mut copied) = (Text::default(), 0);
        for (bytes, slot) in &self.slots {
            text.push_part(&self.body, copied..bytes.start);
            copied = bytes.end;
            let origin = self.body.span(bytes.clone());
            match *slot {
                Slot::Argument(index) if index < arguments.len() => {
                    text.push_all(&arguments[index])
                }
                Slot::CallNumber => {
                    text.push_value(itoa::Buffer::new().format(call_number), origin)
                }
                Slot::Ampersand => text.push_value("&", origin),
                Slot::Argument(_) | Slot::Nothing => {}
            }
            check_size(text.as_str().len())?;
        }
        text.push_part(&self.body, copied..self.body.as_str().len());
        Ok(text)
    }
}

impl Input<'_, '_> {
    /// Takes all up to the closing brace, or without braces, up to the semicolon.
    fn macro_body(&mut self, name: &str, span: Span) -> CommandResult<Text> {
        let stop = if self.take(b'{') { b'}' } else { b';' };
        let mut body = Text::default();
        loop {
            let end = length_before(self.rest(), stop);
            self.copy_to(&mut body, end.unwrap_or(self.rest().len()));
            if end.is_some() {
                self.take_touching(b'}');
                return Ok(body);
            }
            // The end of an expansion separates two words, as the end of a line does.
            body.push_value(" ", span);
            if !self.refill() {
                let hint = format!("its body ends with a `{}` outside quotes", char::from(stop));
                let error = Diagnostic::error(span, format!("the macro `{name}` has no end"));
                return Err(error.hint(hint).into());
            }
        }
    }

    /// Takes up to `max_count` arguments, and the bar that may mark their end.
    fn macro_arguments(&mut self, max_count: usize) -> CommandResult<Vec<Text>> {
        let mut arguments = Vec::new();
        while arguments.len() < max_count {
            let mut argument = Text::default();
            match self.peek() {
                None | Some(b';' | b'|') => break,
                Some(quote @ (b'"' | b'\'')) => {
                    let Some(length) = quoted_length(self.rest()) else {
                        return Err(self.unclosed_quote());
                    };
                    // Double quotes are part of the argument; single ones are not.
                    let dropped = usize::from(quote == b'\'');
                    self.frame.at += dropped;
                    self.copy_to(&mut argument, length - 2 * dropped);
                    self.frame.at += dropped;
                }
                Some(_) => self.copy_to(&mut argument, bare_length(self.rest())),
            }
            let span = argument.span(0..0);
            self.pay_for_bytes(OVERHEAD_BYTES, span)?;
            self.fatal(self.context.limits.check(Limit::StringSize, arguments.len(), span))?;
            arguments.push(argument);
        }
        self.take(b'|');
        Ok(arguments)
    }

    fn copy_to(&mut self, text: &mut Text, length: usize) {
        text.push_part(&self.frame.text, self.frame.at..self.frame.at + length);
        self.frame.at += length;
    }
}
