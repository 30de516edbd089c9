//! Keeps a run within the limits on time, depth and memory.
//!
//! Memory is counted in points. What is made is added to a running sum. Only when that passes the
//! limit is everything that is still in use counted afresh.

use super::Machine;
use crate::lang::ldf::builtins::Caller;
use crate::lang::ldf::syntax::Token;
use crate::source::{Limit, Result, Span, with_stack};

const STEPS_PER_TOKEN: usize = 3;

#[derive(Default)]
pub struct Budget {
    /// Not yet paid for.
    pub tokens_read: usize,
    nesting: usize,
    /// No less than what was in use when the statement began.
    held: usize,
    /// What this statement has made.
    fresh: usize,
}

impl Machine<'_, '_> {
    /// Pays for the statement before.
    #[inline]
    pub fn begin_statement(&mut self) -> Result<()> {
        self.budget.held += std::mem::take(&mut self.budget.fresh);
        let growth = std::mem::take(&mut self.variables.growth);
        self.budget.tokens_read += self.variables.skipped_bindings.take();
        self.hold(growth)
    }

    /// Pays for `steps` of work, and for the tokens read so far.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let steps =
            steps.saturating_add(STEPS_PER_TOKEN * std::mem::take(&mut self.budget.tokens_read));
        self.context.spend(steps as u64, self.code[self.at.saturating_sub(1)].span)
    }

    /// Pays for making something of this `weight`.
    #[inline]
    pub fn hold(&mut self, weight: usize) -> Result<()> {
        self.budget.fresh = self.budget.fresh.saturating_add(weight);
        if self.budget.fresh.saturating_add(self.budget.held) as u64
            > self.context.limits.get(Limit::Points)
        {
            self.recount_memory()?;
        }
        self.spend(weight)
    }

    #[cold]
    fn recount_memory(&mut self) -> Result<()> {
        let span = self.code[self.at.saturating_sub(1)].span;
        self.context.limits.check(Limit::Points, self.budget.fresh, span)?;
        let frames = self.frames.iter().map(|frame| frame.weight());
        let mut held = self.output.weight
            + self.symbols.weight
            + self.aliases.weight()
            + self.code.len() * Token::WEIGHT;
        for weight in self.variables.weights().chain(frames) {
            held += weight;
            self.context.limits.check(Limit::Points, held + self.budget.fresh, span)?;
        }
        self.budget.held = held;
        self.spend(held / 4)
    }

    /// Runs `work` one level of brackets or prefixes deeper.
    #[inline]
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        /// Checking the room on the stack is slow, so it is done once in so many levels.
        const STRIDE: usize = 4;
        self.budget.nesting += 1;
        self.context.limits.check(Limit::Nesting, self.budget.nesting, self.token().span)?;
        let result = if self.budget.nesting.is_multiple_of(STRIDE) {
            with_stack(|| work(self))
        } else {
            work(self)
        };
        self.budget.nesting -= 1;
        result
    }
}

impl Caller for Machine<'_, '_> {
    fn pay_steps(&mut self, steps: usize) -> Result<()> {
        self.spend(steps)
    }

    fn pay_memory(&mut self, weight: usize) -> Result<()> {
        self.hold(weight)
    }

    fn warning(&mut self, span: Span, message: String) -> Result<()> {
        self.warn(span, message)
    }
}
