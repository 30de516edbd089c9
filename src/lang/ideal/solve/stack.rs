//! The stack on which expressions are evaluated.
//!
//! A value is a complex constant plus complex multiples of real unknowns. The terms of all values
//! lie end to end in one list, so a sum moves nothing and no value allocates.

use super::system::{Formula, ROUNDING, Unknown, has_cancelled};
use crate::lang::ideal::arithmetic::{Complex, ONE, ZERO, add, between, multiply};

#[derive(Clone, Copy)]
struct Value {
    constant: Complex,
    /// Where its terms start. They end where those of the next value start.
    first_term: usize,
}

#[derive(Default)]
pub struct Stack {
    values: Vec<Value>,
    terms: Vec<(Unknown, Complex)>,
    /// How many terms have been handled since this was last taken.
    pub work: usize,
}

impl Stack {
    pub fn clear(&mut self) {
        self.values.clear();
        self.terms.clear();
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    #[inline]
    pub fn push(&mut self, constant: Complex) {
        self.values.push(Value { constant, first_term: self.terms.len() });
    }

    /// Adds `direction` times a real unknown, or times its `formula` if it has one,
    /// to the top value.
    #[inline]
    pub fn add_unknown(&mut self, unknown: Unknown, formula: Option<&Formula>, direction: Complex) {
        let Some(formula) = formula else {
            return self.terms.push((unknown, direction));
        };
        self.top().constant += direction * formula.constant;
        for &(other, factor) in &formula.terms {
            self.terms.push((other, direction * factor));
        }
        self.work += formula.terms.len();
    }

    /// Replaces the top `count` values.
    #[inline]
    pub fn replace(&mut self, count: usize, constant: Complex) {
        let first = self.values.len() - count;
        self.terms.truncate(self.values[first].first_term);
        self.values.truncate(first);
        self.push(constant);
    }

    /// The value `depth` below the top, if it has no unknown in it.
    #[inline]
    pub fn known(&mut self, depth: usize) -> Option<Complex> {
        let place = self.values.len() - 1 - depth;
        if !self.range(place).is_empty() {
            self.collect_terms(place);
        }
        self.range(place).is_empty().then_some(self.values[place].constant)
    }

    /// The unknowns in the top `count` values.
    pub fn unknowns(&self, count: usize) -> impl Iterator<Item = Unknown> {
        let first = self.values[self.values.len() - count].first_term;
        self.terms[first..].iter().map(|term| term.0)
    }

    /// Applies a `linear` function to the value `depth` below the top.
    #[inline]
    pub fn map(&mut self, depth: usize, linear: impl Fn(Complex) -> Complex) {
        let place = self.values.len() - 1 - depth;
        let range = self.range(place);
        self.work += range.len();
        self.values[place].constant = linear(self.values[place].constant);
        self.terms[range].iter_mut().for_each(|term| term.1 = linear(term.1));
    }

    /// Replaces the top two values by their sum.
    #[inline]
    pub fn add(&mut self) {
        let addend = self.pop().constant;
        let top = self.top();
        top.constant = add(top.constant, addend);
    }

    /// Replaces the top two values by their `product`, unless neither is known.
    #[inline]
    pub fn multiply(&mut self, product: impl Fn(Complex, Complex) -> Complex) -> bool {
        if let Some(factor) = self.known(0) {
            self.pop();
            self.map(0, |value| product(value, factor));
        } else if let Some(factor) = self.known(1) {
            self.map(0, |value| product(factor, value));
            self.drop_second();
        } else {
            return false;
        }
        true
    }

    /// Replaces the top three values by `t[a,b]`, unless neither t nor b - a is known.
    pub fn between(&mut self) -> bool {
        let [_, from, to] = self.values[self.values.len() - 3..] else { unreachable!() };
        if let Some(fraction) = self.known(2) {
            self.map(1, |value| multiply(value, add(ONE, -fraction)));
            self.map(0, |value| multiply(value, fraction));
            self.values.truncate(self.values.len() - 2);
            self.top().constant = between(fraction, from.constant, to.constant);
            return true;
        }
        self.push(from.constant);
        self.terms.extend_from_within(self.range(self.values.len() - 3));
        self.map(0, |value| -value);
        self.add();
        let Some(difference) = self.known(0) else {
            return false;
        };
        self.pop();
        self.map(1, |value| multiply(value, difference));
        self.add();
        true
    }

    /// Writes one `part` of the difference of the only two values into `formula`.
    #[inline]
    pub fn difference(&self, part: impl Fn(Complex) -> f64, formula: &mut Formula) {
        let [left, right] = self.values[..] else { unreachable!() };
        formula.constant = part(add(left.constant, -right.constant));
        formula.terms.clear();
        for (place, &(unknown, factor)) in self.terms.iter().enumerate() {
            let sign = if place < right.first_term { 1.0 } else { -1.0 };
            if part(factor) != 0.0 {
                formula.terms.push((unknown, sign * part(factor)));
            }
        }
    }

    /// Drops the value below the top.
    pub fn drop_second(&mut self) {
        let top = self.pop();
        let below = self.top();
        below.constant = top.constant;
        let dropped = below.first_term..top.first_term;
        self.terms.drain(dropped);
    }

    #[inline]
    fn pop(&mut self) -> Value {
        self.values.pop().expect("postfix code is balanced")
    }

    #[inline]
    fn top(&mut self) -> &mut Value {
        self.values.last_mut().expect("postfix code is balanced")
    }

    #[inline]
    fn range(&self, place: usize) -> std::ops::Range<usize> {
        let end = self.values.get(place + 1).map_or(self.terms.len(), |next| next.first_term);
        self.values[place].first_term..end
    }

    /// Sums the like terms of one value, and drops those that cancel.
    fn collect_terms(&mut self, place: usize) {
        let range = self.range(place);
        self.work += 2 * (self.terms.len() - range.start);
        self.terms[range.clone()].sort_by_key(|term| term.0);
        let (mut next, mut end) = (range.start, range.start);
        while next < range.end {
            let unknown = self.terms[next].0;
            let like = self.terms[next..range.end].iter().take_while(|term| term.0 == unknown);
            let (mut sum, mut sizes) = (ZERO, ZERO);
            for &(_, factor) in like {
                sum += factor;
                sizes += Complex::new(factor.re.abs(), factor.im.abs());
                next += 1;
            }
            let clean = |part: f64, size: f64| {
                let is_zero = part.abs() < ROUNDING * sizes.l1_norm() || has_cancelled(part, size);
                if is_zero { 0.0 } else { part }
            };
            let factor = Complex::new(clean(sum.re, sizes.re), clean(sum.im, sizes.im));
            if factor != ZERO {
                self.terms[end] = (unknown, factor);
                end += 1;
            }
        }
        if end < range.end {
            self.terms.drain(end..range.end);
            self.values[place + 1..]
                .iter_mut()
                .for_each(|value| value.first_term -= range.end - end);
        }
    }
}
