//! What each name means at the place that is being read,
//! and which variables surely have a value there.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::super::memory::{Slot, Type};
use super::super::program::Op;
use super::super::syntax::{Node, keywords};
use super::Compiler;
use super::emit::{Operand, Origin};
use crate::source::{Diagnostic, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    #[default]
    Nothing,
    Variable(Slot),
    /// An index of `Routines`.
    Routine(usize),
}

#[derive(Default)]
pub struct Name {
    pub meaning: Meaning,
    /// One for each type that it has had.
    pub slots: SmallVec<[Slot; 2]>,
}

pub type NameId = usize;

#[derive(Default)]
pub struct Names {
    ids: FxHashMap<Box<str>, NameId>,
    pub all: Vec<Name>,
    pub assigned: Assigned,
}

impl Names {
    pub fn id(&mut self, word: &str) -> NameId {
        if let Some(&id) = self.ids.get(word) {
            return id;
        }
        self.ids.insert(word.into(), self.all.len());
        self.all.push(Name::default());
        self.all.len() - 1
    }

    pub fn meaning(&self, word: &str) -> Meaning {
        self.ids.get(word).map_or(Meaning::Nothing, |&id| self.all[id].meaning)
    }

    pub fn holds(&self, word: &str, kind: Type) -> bool {
        matches!(self.meaning(word), Meaning::Variable(slot) if slot.kind == kind)
    }

    pub fn has_been_seen(&self, word: &str) -> bool {
        self.ids.contains_key(word)
    }

    pub fn in_use(&self) -> impl Iterator<Item = &str> {
        self.ids
            .iter()
            .filter(|&(_, &id)| self.all[id].meaning != Meaning::Nothing)
            .map(|(word, _)| &**word)
    }
}

/// The slots that are assigned on every path through the script to this place.
/// Reading any other is checked as the script runs.
#[derive(Default)]
pub struct Assigned {
    slots: FxHashSet<Slot>,
    in_order: Vec<Slot>,
}

impl Assigned {
    /// Says whether `slot` was not there yet.
    pub fn insert(&mut self, slot: Slot) -> bool {
        let is_new = self.slots.insert(slot);
        if is_new {
            self.in_order.push(slot);
        }
        is_new
    }

    pub fn remove(&mut self, slot: Slot) {
        self.slots.remove(&slot);
    }

    pub fn mark(&self) -> usize {
        self.in_order.len()
    }

    /// Forgets what has been assigned since `mark`, in a block that may not run.
    pub fn rewind(&mut self, mark: usize) {
        for slot in self.in_order.drain(mark..) {
            self.slots.remove(&slot);
        }
    }
}

impl Compiler<'_, '_> {
    /// Fails unless `name` may be a variable.
    pub(super) fn variable_id(&mut self, name: &Node) -> Result<NameId> {
        let what = match self.names.meaning(name.text) {
            Meaning::Routine(_) => "a function or command",
            Meaning::Nothing if keywords::is_keyword(name.text) => "a keyword",
            _ => return Ok(self.names.id(name.text)),
        };
        let written = self.written(name.span);
        let message = format!("`{written}` is {what}, so it cannot name a variable");
        Err(Diagnostic::error(name.span, message))
    }

    /// Makes `name` a variable of this type, to which the caller gives a value.
    pub(super) fn declare(&mut self, name: &Node, kind: Type) -> Result<Slot> {
        let id = self.variable_id(name)?;
        if !self.routines.is_in_definition() {
            self.presets.note_overwritten(name.spelling());
        }
        Ok(self.declare_id(id, kind))
    }

    pub(super) fn declare_id(&mut self, id: NameId, kind: Type) -> Slot {
        let name = &mut self.names.all[id];
        let known = name.slots.iter().copied().find(|slot| slot.kind == kind);
        let slot = known.unwrap_or_else(|| {
            let slot = self.code.program.memory.allocate(kind);
            name.slots.push(slot);
            slot
        });
        name.meaning = Meaning::Variable(slot);
        self.names.assigned.insert(slot);
        slot
    }

    /// The variable `name` itself, which has a value from here on.
    pub(super) fn variable(&mut self, name: &Node) -> Result<Operand> {
        let Meaning::Variable(slot) = self.names.meaning(name.text) else {
            return Err(self.not_a_value(name));
        };
        self.note_preset_read(name);
        if self.names.assigned.insert(slot) {
            self.code.emit(Op::Check(slot), name.span);
        }
        Ok(Operand { slot, origin: Origin::Variable, span: name.span })
    }

    /// The value that `name` has now, even if a call later in the clause assigns to it.
    pub(super) fn value_of(&mut self, name: &Node) -> Result<Operand> {
        let variable = self.variable(name)?;
        Ok(if name.span.start < self.last_call { self.code.pin(variable) } else { variable })
    }
}
