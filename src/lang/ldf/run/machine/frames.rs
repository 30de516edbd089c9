//! The stack of open loops, groups, macro calls and included files.

use std::rc::Rc;

use super::Machine;
use super::variables::Name;
use crate::lang::ldf::syntax::{Code, Symbol, Token};
use crate::source::{Limit, Result, Span};

pub struct Frame {
    pub kind: FrameKind,
    /// Where the run goes on afterwards; a group goes on wherever it has got to.
    pub code: Code,
    pub at: usize,
    pub opened: Span,
    depths: Depths,
}

#[derive(Clone, Copy, Default)]
struct Depths {
    calls: usize,
    inputs: usize,
    /// Groups and loops since the last call or input.
    blocks: usize,
}

pub enum FrameKind {
    Input,
    /// The text of `scantokens`.
    Scan,
    Macro,
    Group,
    /// `body` is the index of its first token.
    Loop {
        body: usize,
        turns: Turns,
    },
}

impl FrameKind {
    fn has_scope(&self) -> bool {
        !matches!(self, Self::Input | Self::Scan)
    }
}

pub enum Turns {
    Forever,
    Counted {
        counter: Name,
        step: f64,
        limit: f64,
    },
    /// The items still to come, the next one last.
    Suffixes {
        parameter: Symbol,
        items: Vec<Vec<Token>>,
    },
}

impl Frame {
    /// The call or `input` that opened it.
    pub fn call(&self) -> Option<Span> {
        matches!(self.kind, FrameKind::Input | FrameKind::Macro).then_some(self.opened)
    }

    /// Its memory, counted in points. Code that several frames run counts once in all.
    pub fn weight(&self) -> usize {
        let items = match &self.kind {
            FrameKind::Loop { turns: Turns::Suffixes { items, .. }, .. } => {
                items.iter().map(Vec::len).sum()
            }
            _ => 0,
        };
        (2 + items + self.code.len() / Rc::strong_count(&self.code)) * Token::WEIGHT
    }
}

impl Machine<'_, '_> {
    /// Opens a frame for the statement at token `start`, after which the run goes on at token `at`.
    pub fn push_frame(&mut self, kind: FrameKind, at: usize, start: usize) -> Result<()> {
        let opened = self.code[start].span;
        let mut depths = self.frames.last().map_or(Depths::default(), |frame| frame.depths);
        let (limit, depth) = match kind {
            FrameKind::Macro | FrameKind::Scan => (Limit::CallDepth, &mut depths.calls),
            FrameKind::Input => (Limit::IncludeDepth, &mut depths.inputs),
            FrameKind::Group | FrameKind::Loop { .. } => (Limit::Nesting, &mut depths.blocks),
        };
        *depth += 1;
        self.context.limits.check(limit, *depth, opened)?;
        if limit != Limit::Nesting {
            depths.blocks = 0;
        }
        if kind.has_scope() {
            self.variables.open_scope();
        }
        self.frames.push(Frame { kind, code: self.code.clone(), at, opened, depths });
        Ok(())
    }

    pub fn pop_frame(&mut self) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        if frame.kind.has_scope() {
            self.aliases.close_scope(self.variables.depth());
            self.variables.close_scope();
        }
        if !matches!(frame.kind, FrameKind::Group) {
            self.jump(frame.code, frame.at);
        }
    }

    /// Closes frames up to the innermost one that is `wanted`, and tells whether there was one.
    pub fn leave(&mut self, wanted: impl Fn(&FrameKind) -> bool) -> bool {
        let position = self.frames.iter().rposition(|frame| wanted(&frame.kind));
        while position.is_some_and(|position| self.frames.len() > position) {
            self.pop_frame();
        }
        position.is_some()
    }
}
