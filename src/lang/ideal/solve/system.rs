//! A sparse system of real linear equations, solved as they arrive.
//!
//! Each equation eliminates one unknown, which from then on is a formula in the others. Older
//! formulas that mention it are brought up to date only when they are read, so an equation costs
//! what it touches and not the size of the system.

use smallvec::SmallVec;

use crate::lang::ideal::arithmetic::{TOLERANCE, add_real};
use crate::source::{Context, Limit, Result, Span};

/// A coefficient this much smaller than those it was summed from is rounding error.
pub const ROUNDING: f64 = 1e-8;
/// The memory of one unknown, counted in points.
const UNKNOWN_POINTS: usize = 3;

pub type Unknown = u32;

/// Whether a `coefficient` is zero, given the total `size` of those that it was summed from: by
/// rounding, or because a constant such as 0.866 was typed to a few places.
#[inline]
pub fn has_cancelled(coefficient: f64, size: f64) -> bool {
    coefficient.abs() <= (ROUNDING * size).max(TOLERANCE * size.min(1.0))
}

/// A constant plus multiples of unknowns.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    pub constant: f64,
    pub terms: SmallVec<[(Unknown, f64); 1]>,
}

#[derive(Default)]
pub struct System {
    /// `None` while the unknown is free.
    formulas: Vec<Option<Formula>>,
    stored_terms: usize,
    /// The unknowns that have been eliminated, in order, since their reader last cleared this.
    pub eliminated: Vec<Unknown>,
    /// The first of those eliminated since the latest open checkpoint.
    lowest_eliminated: Unknown,
    /// Scratch space of `rewrite` and `substitute`.
    stale: Vec<(Unknown, usize)>,
    sum: Vec<(Unknown, f64)>,
}

/// The size of the system at some moment.
pub struct Checkpoint {
    unknowns: Unknown,
    lowest_eliminated: Unknown,
}

impl System {
    /// Adds `count` free unknowns and gives the first.
    pub fn add_unknowns(
        &mut self,
        count: usize,
        context: &mut Context,
        span: Span,
    ) -> Result<Unknown> {
        let first = self.formulas.len();
        context.spend(count as u64, span)?;
        context.limits.check(Limit::Points, (first + count) * UNKNOWN_POINTS, span)?;
        if Unknown::try_from(first + count).is_err() {
            return Err(context.limits.exceeded(Limit::Points, span));
        }
        self.formulas.resize_with(first + count, || None);
        Ok(first as Unknown)
    }

    #[inline]
    pub fn value(&self, unknown: Unknown) -> Option<f64> {
        let formula = self.formulas[unknown as usize].as_ref()?;
        formula.terms.is_empty().then_some(formula.constant)
    }

    /// What `unknown` equals in terms of free unknowns; `None` if it is free itself.
    #[inline]
    pub fn formula(
        &mut self,
        unknown: Unknown,
        context: &mut Context,
        span: Span,
    ) -> Result<Option<&Formula>> {
        self.refresh(unknown, context, span)?;
        Ok(self.formulas[unknown as usize].as_ref())
    }

    /// Takes `formula` = 0 as true. If that contradicts what is known, gives by how much instead.
    pub fn constrain(
        &mut self,
        formula: &Formula,
        context: &mut Context,
        span: Span,
    ) -> Result<Option<f64>> {
        for &(unknown, _) in &formula.terms {
            self.refresh(unknown, context, span)?;
        }
        let Formula { constant, mut terms } = self.substitute(formula, context, span)?;
        // The largest coefficient keeps rounding small. Among equals the last is the newest
        // unknown, and so the one that the fewest formulas mention.
        let pivot = (0..terms.len()).max_by(|&a, &b| terms[a].1.abs().total_cmp(&terms[b].1.abs()));
        let Some(pivot) = pivot else {
            return Ok((constant.abs() > TOLERANCE).then_some(constant));
        };
        let (unknown, coefficient) = terms.remove(pivot);
        terms.iter_mut().for_each(|term| term.1 /= -coefficient);
        self.eliminated.push(unknown);
        self.lowest_eliminated = self.lowest_eliminated.min(unknown);
        self.store(unknown, Formula { constant: constant / -coefficient, terms }, context, span)?;
        Ok(None)
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        let lowest_eliminated = std::mem::replace(&mut self.lowest_eliminated, Unknown::MAX);
        Checkpoint { unknowns: self.formulas.len() as Unknown, lowest_eliminated }
    }

    /// Frees the unknowns added since `checkpoint`,
    /// unless older ones may have come to depend on them.
    pub fn release(&mut self, checkpoint: Checkpoint) {
        if self.lowest_eliminated >= checkpoint.unknowns {
            let freed = self.formulas.drain(checkpoint.unknowns as usize..);
            self.stored_terms -= freed.flatten().map(|formula| formula.terms.len()).sum::<usize>();
        }
        self.lowest_eliminated = self.lowest_eliminated.min(checkpoint.lowest_eliminated);
    }

    fn terms(&self, unknown: Unknown) -> &[(Unknown, f64)] {
        self.formulas[unknown as usize].as_ref().map_or(&[], |formula| &formula.terms)
    }

    #[inline]
    fn is_stale(&self, unknown: Unknown) -> bool {
        self.terms(unknown).iter().any(|&(other, _)| self.formulas[other as usize].is_some())
    }

    #[inline]
    fn refresh(&mut self, unknown: Unknown, context: &mut Context, span: Span) -> Result<()> {
        if self.is_stale(unknown) { self.rewrite(unknown, context, span) } else { Ok(()) }
    }

    /// Rewrites the formula of `unknown`, and those that it rests on,
    /// to mention only free unknowns.
    fn rewrite(&mut self, unknown: Unknown, context: &mut Context, span: Span) -> Result<()> {
        self.stale.push((unknown, 0));
        while let Some((unknown, next_term)) = self.stale.pop() {
            let mut terms = self.terms(unknown).iter().enumerate().skip(next_term);
            if let Some((place, &(other, _))) = terms.find(|(_, term)| self.is_stale(term.0)) {
                self.stale.extend([(unknown, place + 1), (other, 0)]);
            } else if let Some(old) = self.formulas[unknown as usize].take() {
                self.stored_terms -= old.terms.len();
                let new = self.substitute(&old, context, span)?;
                self.store(unknown, new, context, span)?;
            }
        }
        Ok(())
    }

    /// `formula` in terms of free unknowns, given that the formulas of its own are fresh.
    fn substitute(
        &mut self,
        formula: &Formula,
        context: &mut Context,
        span: Span,
    ) -> Result<Formula> {
        let mut result = Formula { constant: formula.constant, terms: SmallVec::new() };
        self.sum.clear();
        for &(unknown, factor) in &formula.terms {
            let Some(inner) = &self.formulas[unknown as usize] else {
                self.sum.push((unknown, factor));
                continue;
            };
            result.constant = add_real(result.constant, factor * inner.constant);
            self.sum.extend(
                inner.terms.iter().map(|&(other, coefficient)| (other, factor * coefficient)),
            );
            context.limits.check(Limit::Points, self.sum.len(), span)?;
        }
        context.spend(2 * (formula.terms.len() + self.sum.len()) as u64, span)?;
        self.sum.sort_by_key(|&(unknown, _)| unknown);
        for like in self.sum.chunk_by(|first, second| first.0 == second.0) {
            let coefficient = like.iter().map(|term| term.1).sum::<f64>();
            let size = like.iter().map(|term| term.1.abs()).sum::<f64>();
            if !has_cancelled(coefficient, size) {
                result.terms.push((like[0].0, coefficient));
            }
        }
        Ok(result)
    }

    fn store(
        &mut self,
        unknown: Unknown,
        formula: Formula,
        context: &Context,
        span: Span,
    ) -> Result<()> {
        self.stored_terms += formula.terms.len();
        self.formulas[unknown as usize] = Some(formula);
        context.limits.check(Limit::Points, self.stored_terms, span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Limits, NoFiles, Source};

    fn with_system(unknowns: usize, test: impl FnOnce(&mut System, &mut Context)) {
        let mut world = NoFiles::default();
        let mut context = Context::new(&Source::shared("", ""), Limits::default(), &mut world);
        let mut system = System::default();
        system.add_unknowns(unknowns, &mut context, Span::default()).unwrap();
        test(&mut system, &mut context);
    }

    fn equate(
        system: &mut System,
        context: &mut Context,
        terms: &[(Unknown, f64)],
        to: f64,
    ) -> Option<f64> {
        let formula = Formula { constant: -to, terms: terms.into() };
        system.constrain(&formula, context, Span::default()).unwrap()
    }

    fn read(system: &mut System, context: &mut Context, unknown: Unknown) -> Option<f64> {
        system.formula(unknown, context, Span::default()).unwrap();
        system.value(unknown)
    }

    #[test]
    fn the_first_equation_wins() {
        with_system(2, |system, context| {
            assert_eq!(equate(system, context, &[(0, 1.0), (1, 1.0)], 3.0), None);
            assert_eq!(equate(system, context, &[(0, 2.0), (1, 2.0)], 6.0), None);
            assert_eq!(equate(system, context, &[(0, 1.0), (1, 1.0)], 5.0), Some(-2.0));
            assert_eq!(read(system, context, 0), None);
            assert_eq!(equate(system, context, &[(0, 1.0), (1, -1.0)], 1.0), None);
            assert_eq!(
                [0, 1].map(|unknown| read(system, context, unknown)),
                [Some(2.0), Some(1.0)]
            );
        });
    }

    #[test]
    fn a_long_chain_of_stale_formulas_needs_no_stack() {
        const LAST: Unknown = 100_000;
        with_system(LAST as usize + 1, |system, context| {
            for unknown in (0..LAST).rev() {
                equate(system, context, &[(unknown + 1, 1.0), (unknown, -1.0)], 1.0);
            }
            equate(system, context, &[(0, 1.0)], 0.0);
            assert_eq!(read(system, context, LAST), Some(f64::from(LAST)));
        });
    }

    #[test]
    fn unknowns_that_older_ones_rest_on_are_not_released() {
        with_system(1, |system, context| {
            for (terms, left) in [([(1, 1.0), (0, 1.0)], 1), ([(1, 1.0), (0, 2.0)], 2)] {
                let checkpoint = system.checkpoint();
                system.add_unknowns(1, context, Span::default()).unwrap();
                equate(system, context, &terms, 1.0);
                system.release(checkpoint);
                assert_eq!(system.formulas.len(), left);
            }
        });
    }
}
