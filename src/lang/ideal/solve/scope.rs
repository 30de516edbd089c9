//! The tree of instances, and how a name is found in it. Scope is dynamic: outward through parents.

use super::system::Unknown;
use crate::lang::ideal::names::Name;
use crate::lang::ideal::syntax::{Block, Path, Placement};

pub type InstanceId = usize;

/// One placing of a box.
#[derive(Clone, Copy)]
pub struct Instance<'d> {
    /// For `main`, its definition.
    pub parameters: &'d Block,
    pub definition: Option<&'d Block>,
    pub label: Option<&'d Name>,
    pub parent: Option<InstanceId>,
    pub depth: usize,
    /// Each variable is two unknowns. Those of the parameters come before those of the definition.
    pub first_unknown: Unknown,
    /// Its children are consecutive, in the order of `placements`.
    pub first_child: InstanceId,
}

impl<'d> Instance<'d> {
    pub fn blocks(&self) -> impl Iterator<Item = &'d Block> + use<'d> {
        std::iter::once(self.parameters).chain(self.definition)
    }

    pub fn placements(&self) -> impl Iterator<Item = &'d Placement> + use<'d> {
        self.blocks().flat_map(|block| &block.children)
    }

    pub fn children(&self) -> std::ops::Range<InstanceId> {
        let count: usize = self.blocks().map(|block| block.children.len()).sum();
        self.first_child..self.first_child + count
    }

    /// The real part of its own variable `name`; the imaginary part is the next unknown.
    #[inline]
    pub fn variable(&self, name: &Name) -> Option<Unknown> {
        let in_definition =
            || Some(self.parameters.variable_count + self.definition?.variables.find(name)?);
        let number = self.parameters.variables.find(name).or_else(in_definition)?;
        Some(self.first_unknown + 2 * number)
    }

    /// Its first child with this `label`.
    pub fn child(&self, label: &Name) -> Option<InstanceId> {
        let in_definition =
            || Some(self.parameters.children.len() as u32 + self.definition?.labels.find(label)?);
        let number = self.parameters.labels.find(label).or_else(in_definition)?;
        Some(self.first_child + number as usize)
    }

    /// The names of its own variables, once each.
    pub fn variable_names(&self) -> impl Iterator<Item = &'d Name> + use<'d> {
        let own = &self.parameters.variables;
        let inherited = self.definition.into_iter().flat_map(|block| block.variables.in_order());
        own.in_order().chain(inherited.filter(|name| own.find(name).is_none()))
    }
}

/// The part of a path that leads nowhere, and the instance from which it was sought.
pub enum Missing<'p> {
    Label(&'p Name, InstanceId),
    Variable(InstanceId),
}

#[derive(Default)]
pub struct Scope<'d> {
    pub instances: Vec<Instance<'d>>,
    /// How many instances have been searched since this was last taken.
    pub work: usize,
}

impl<'d> Scope<'d> {
    /// `id`, its parent, and so on up to `main`.
    pub fn outward(&self, id: InstanceId) -> impl Iterator<Item = &Instance<'d>> {
        let parent = |instance: &&Instance| instance.parent.map(|parent| &self.instances[parent]);
        std::iter::successors(Some(&self.instances[id]), parent)
    }

    #[inline]
    pub fn resolve<'p>(
        &mut self,
        mut id: InstanceId,
        path: &'p Path,
    ) -> Result<Unknown, Missing<'p>> {
        for label in &path.labels {
            id = self
                .search(id, |instance| instance.child(label))
                .ok_or(Missing::Label(label, id))?;
        }
        self.search(id, |instance| instance.variable(&path.name)).ok_or(Missing::Variable(id))
    }

    #[inline]
    pub fn search<T>(
        &mut self,
        mut id: InstanceId,
        find: impl Fn(&Instance<'d>) -> Option<T>,
    ) -> Option<T> {
        loop {
            self.work += 1;
            let instance = &self.instances[id];
            match find(instance) {
                None => id = instance.parent?,
                found => return found,
            }
        }
    }
}
