//! Phrases, which are cached sequences of steps, and the trait of whatever is given steps.
//!
//! If no string sets a variable, a string gives the same steps whenever it has the same number of
//! levels below it, so they are worked out once, and its lines are placed as a whole. Without this
//! the benchmark of a million segments takes twice as long.

use super::step::{Step, StepValidator};
use super::turtle::Walk;
use crate::source::{Result, Span};

/// The steps of one string, kept to be drawn many times.
pub struct Phrase {
    /// Phrases are counted from 1, in the order of their first use.
    pub number: usize,
    pub steps: Vec<(Step, Span)>,
    /// The whole of it as one stroke, if it only draws lines and turns.
    pub walk: Option<Walk>,
}

impl Phrase {
    pub fn new(number: usize, steps: Vec<(Step, Span)>) -> Self {
        Self { number, walk: Walk::of(steps.iter().map(|(step, _)| step)), steps }
    }

    pub fn send_steps(&self, sink: &mut impl StepSink) -> Result<()> {
        self.steps.iter().try_for_each(|(step, span)| sink.push_step(step, *span))
    }
}

/// What the steps of a drawing are given to.
pub trait StepSink: Sized {
    fn push_step(&mut self, step: &Step, span: Span) -> Result<()>;

    /// Has the effect of pushing each step. `span` is where the phrase was asked for.
    fn push_phrase(&mut self, phrase: &Phrase, _span: Span) -> Result<()> {
        phrase.send_steps(self)
    }
}

impl StepSink for Vec<(Step, Span)> {
    fn push_step(&mut self, step: &Step, span: Span) -> Result<()> {
        self.push((*step, span));
        Ok(())
    }
}

impl StepSink for StepValidator {
    #[inline]
    fn push_step(&mut self, step: &Step, span: Span) -> Result<()> {
        self.check(step.verb, span)
    }

    fn push_phrase(&mut self, phrase: &Phrase, span: Span) -> Result<()> {
        match &phrase.walk {
            Some(walk) => self.count(walk.lines(), span),
            None => phrase.send_steps(self),
        }
    }
}
