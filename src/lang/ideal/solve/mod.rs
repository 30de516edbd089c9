//! Makes the instances of a box and solves their equations, in the order that the language defines.
//!
//! The first equation to fix something wins. Equations are taken depth first: an instance's
//! parameters, its definition, then its children. One that is not yet linear is postponed, and
//! the postponed are tried again in rounds.

mod evaluate;
mod presets;
mod scope;
mod stack;
mod system;
mod warnings;

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic::{AngleUnit, Complex};
use super::names::Name;
use super::syntax::{Block, Definition, Definitions, Expression, Pen};
use crate::lang::Presets;
use crate::source::{Context, Limit, Result, Source, Span, with_stack};
use evaluate::Nonlinear;
pub use evaluate::drawable;
use scope::Scope;
pub use scope::{Instance, InstanceId};
use stack::Stack;
use system::{Checkpoint, Formula, System, Unknown};

pub const MAIN: InstanceId = 0;

/// The cost of an instance and of a postponed equation: in steps, and in memory counted in points.
const RECORD_STEPS: u64 = 8;
const RECORD_POINTS: usize = 5;

pub struct Solver<'d, 'w> {
    pub context: &'d mut Context<'w>,
    pub angle_unit: AngleUnit,
    definitions: &'d Definitions,
    presets: &'d mut Presets,
    scope: Scope<'d>,
    system: System,
    stack: Stack,
    difference: Formula,
    postponed: Vec<Task<'d>>,
    /// The unknowns that the last expression which had to wait was waiting for.
    blockers: Vec<Unknown>,
    used_boxes: FxHashSet<&'d Name>,
    library: Vec<&'d Arc<Source>>,
    /// Each statement that has had a warning, with the placing of the box it was in.
    warned: FxHashSet<(Span, Span)>,
}

/// An equation of one instance.
#[derive(Clone, Copy)]
struct Task<'d> {
    instance: InstanceId,
    /// A point that a pen sets equal to the first side.
    given: Option<Complex>,
    sides: &'d [Expression],
    is_quiet: bool,
}

impl Task<'_> {
    fn span(&self) -> Span {
        self.sides[0].span.to(self.sides[self.sides.len() - 1].span)
    }
}

/// One copy of a pen, which lasts only until it has been drawn.
pub struct PenCopy {
    pub id: InstanceId,
    checkpoint: Checkpoint,
}

impl<'d, 'w> Solver<'d, 'w> {
    /// Solves `main`, which becomes instance `MAIN`.
    pub fn solve(
        main: &'d Definition,
        definitions: &'d Definitions,
        angle_unit: AngleUnit,
        presets: &'d mut Presets,
        context: &'d mut Context<'w>,
    ) -> Result<Self> {
        let mut solver = Self {
            context,
            angle_unit,
            definitions,
            presets,
            scope: Scope::default(),
            system: System::default(),
            stack: Stack::default(),
            difference: Formula::default(),
            postponed: Vec::new(),
            blockers: Vec::new(),
            used_boxes: FxHashSet::default(),
            library: Vec::new(),
            warned: FxHashSet::default(),
        };
        solver.add_instance(&main.block, None, None)?;
        solver.add_descendants(MAIN)?;
        solver.fix_presets()?;
        solver.first_pass(MAIN)?;
        solver.solve_postponed()?;
        Ok(solver)
    }

    pub fn instance(&self, id: InstanceId) -> Instance<'d> {
        self.scope.instances[id]
    }

    /// The variable that `name` means within an instance.
    pub fn find_variable(&mut self, id: InstanceId, name: &Name) -> Option<Unknown> {
        self.scope.search(id, |instance| instance.variable(name))
    }

    /// Makes and solves the copy of `pen` that reaches between `ends`.
    pub fn add_pen_copy(
        &mut self,
        parent: InstanceId,
        pen: &'d Pen,
        ends: [Complex; 2],
    ) -> Result<PenCopy> {
        let copy = PenCopy { id: self.scope.instances.len(), checkpoint: self.system.checkpoint() };
        self.add_instance(&pen.block, None, Some(parent))?;
        self.add_descendants(copy.id)?;
        for (end, side) in ends.into_iter().zip(pen.ends.chunks(1)) {
            self.offer(Task { instance: copy.id, given: Some(end), sides: side, is_quiet: false })?;
        }
        self.first_pass(copy.id)?;
        self.solve_postponed()?;
        Ok(copy)
    }

    pub fn remove_pen_copy(&mut self, copy: PenCopy) {
        self.scope.instances.truncate(copy.id);
        self.system.release(copy.checkpoint);
    }

    fn add_instance(
        &mut self,
        parameters: &'d Block,
        label: Option<&'d Name>,
        parent: Option<InstanceId>,
    ) -> Result<()> {
        let (id, span) = (self.scope.instances.len(), parameters.span);
        let depth = parent.map_or(0, |parent| self.instance(parent).depth + 1);
        let limits = &self.context.limits;
        limits.check(Limit::CallDepth, depth, span).map_err(|error| {
            error.hint(format!(
                "box `{}` may be putting itself, directly or through other boxes",
                parameters.name
            ))
        })?;
        limits.check(Limit::Points, id * RECORD_POINTS, span)?;
        self.context.spend(RECORD_STEPS, span)?;

        let definition = parent.and_then(|_| self.definition(&parameters.name));
        let variables =
            parameters.variable_count + definition.map_or(0, |block| block.variable_count);
        let first_unknown = self.system.add_unknowns(2 * variables as usize, self.context, span)?;
        let instance = Instance {
            parameters,
            definition,
            label,
            parent,
            depth,
            first_unknown,
            first_child: 0,
        };
        self.scope.instances.push(instance);
        if let (Some(parent), None) = (parent, definition) {
            self.warn(parent, span, |solver| solver.undefined_box(parameters));
        }
        Ok(())
    }

    fn definition(&mut self, name: &'d Name) -> Option<&'d Block> {
        let definition = self.definitions.get(name)?;
        if self.used_boxes.insert(name) {
            self.context.register(&definition.source);
            if definition.is_built_in {
                self.library.push(&definition.source);
            }
        }
        Some(&definition.block)
    }

    /// The whole tree is made before any equation is taken,
    /// since a label may be used before its `put`.
    fn add_descendants(&mut self, id: InstanceId) -> Result<()> {
        self.scope.instances[id].first_child = self.scope.instances.len();
        let instance = self.instance(id);
        for placement in instance.placements() {
            self.add_instance(&placement.block, placement.label.as_ref(), Some(id))?;
        }
        instance.children().try_for_each(|child| with_stack(|| self.add_descendants(child)))
    }

    fn first_pass(&mut self, id: InstanceId) -> Result<()> {
        let instance = self.instance(id);
        for equation in instance.blocks().flat_map(|block| &block.equations) {
            let sides = &equation.sides;
            let is_quiet = equation.is_quiet || (id == MAIN && self.is_default(sides));
            self.offer(Task { instance: id, given: None, sides, is_quiet })?;
        }
        instance.children().try_for_each(|child| with_stack(|| self.first_pass(child)))
    }

    /// Applies an equation now if it can be, and otherwise postpones it.
    fn offer(&mut self, task: Task<'d>) -> Result<()> {
        if !self.apply(&task, Nonlinear::Waits)? {
            self.context.spend(RECORD_STEPS, task.span())?;
            let points = self.postponed.len() * 2 * RECORD_POINTS;
            self.context.limits.check(Limit::Points, points, task.span())?;
            self.postponed.push(task);
        }
        Ok(())
    }

    /// Applies the links of a chain from the left, and tells whether it got to the end.
    fn apply(&mut self, task: &Task, nonlinear: Nonlinear) -> Result<bool> {
        self.stack.clear();
        if let Some(point) = task.given {
            self.stack.push(point);
        }
        for (number, side) in task.sides.iter().enumerate() {
            if !self.evaluate(task.instance, side, nonlinear)? {
                return Ok(false);
            }
            // This sums its like terms, which clears them of rounding error.
            self.stack.known(0);
            if number > 0 || task.given.is_some() {
                self.equate(task, number)?;
                self.stack.drop_second();
            }
        }
        Ok(true)
    }

    /// Sets the two values on the stack equal.
    /// The real and the imaginary part are two equations, and either may be inconsistent alone.
    fn equate(&mut self, task: &Task, side: usize) -> Result<()> {
        let span = task.sides[side].span;
        self.stack.difference(|value| value.re, &mut self.difference);
        let real = self.system.constrain(&self.difference, self.context, span)?;
        self.stack.difference(|value| value.im, &mut self.difference);
        let imaginary = self.system.constrain(&self.difference, self.context, span)?;
        if !task.is_quiet && real.or(imaginary).is_some() {
            let link = &task.sides[side.saturating_sub(1)..=side];
            self.warn_of_inconsistency(task.instance, link, [real, imaginary]);
        }
        Ok(())
    }

    fn solve_postponed(&mut self) -> Result<()> {
        self.retry()?;
        // The library offers an equation for each way of giving a shape. If some are left, the
        // shape is underdetermined, which is reported when it is drawn; guessing would hide that.
        for task in std::mem::take(&mut self.postponed) {
            if self.is_built_in(task.span()) {
                self.offer(task)?;
            } else if !self.apply(&task, Nonlinear::Waits)? {
                self.warn_of_nonlinearity(&task)?;
                self.apply(&task, Nonlinear::IsOne)?;
            }
        }
        self.retry()?;
        self.postponed.clear();
        Ok(())
    }

    /// Tries the postponed equations in order, round after round,
    /// and keeps those that never become linear.
    ///
    /// A round passes over each equation none of whose blockers has been eliminated since its last
    /// try, so a chain written backward takes linear time.
    fn retry(&mut self) -> Result<()> {
        self.system.eliminated.clear();
        if self.postponed.is_empty() {
            return Ok(());
        }
        let mut tasks: Vec<Option<Task>> = self.postponed.drain(..).map(Some).collect();
        let mut ready: BTreeSet<usize> = (0..tasks.len()).collect();
        let mut waiting: FxHashMap<Unknown, Vec<usize>> = FxHashMap::default();
        let (mut next, mut waits) = (0, 0);
        while let Some(&number) = ready.range(next..).next().or(ready.first()) {
            ready.remove(&number);
            next = number + 1;
            let Some(task) = tasks[number] else { continue };
            self.context.spend(RECORD_STEPS, task.span())?;
            if self.apply(&task, Nonlinear::Waits)? {
                tasks[number] = None;
            } else {
                waits += self.blockers.len();
                self.context.limits.check(Limit::Points, waits, task.span())?;
                self.blockers
                    .iter()
                    .for_each(|&unknown| waiting.entry(unknown).or_default().push(number));
            }
            for woken in
                self.system.eliminated.drain(..).filter_map(|unknown| waiting.remove(&unknown))
            {
                waits -= woken.len();
                ready.extend(woken);
            }
        }
        self.postponed.extend(tasks.into_iter().flatten());
        Ok(())
    }
}
