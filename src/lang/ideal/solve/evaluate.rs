//! Runs the code of an expression within an instance.

use super::system::Unknown;
use super::{InstanceId, Solver};
use crate::lang::ideal::arithmetic::{
    Complex, Domain, FUNCTIONS, Function, ONE, TOLERANCE, ZERO, divide, multiply,
};
use crate::lang::ideal::syntax::{Expression, Operation, Path};
use crate::source::{Diagnostic, Limit, Result, Span};

/// No point is farther out, so that erasing can multiply coordinates without overflow.
const MAX_MAGNITUDE: f64 = 1e60;

/// What becomes of a part that is not linear in what is still unknown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nonlinear {
    /// Evaluation stops.
    Waits,
    IsOne,
}

impl Solver<'_, '_> {
    /// The value of something that is to be drawn. If it is unknown, warns that `what` is left out.
    pub fn point(
        &mut self,
        id: InstanceId,
        expression: &Expression,
        what: &str,
    ) -> Result<Option<Complex>> {
        self.stack.clear();
        let is_linear = self.evaluate(id, expression, Nonlinear::Waits)?;
        match self.stack.known(0).filter(|_| is_linear) {
            Some(value) => drawable(value, expression.span).map(Some),
            None => self.warn_of_unknown_point(id, expression, what).map(|()| None),
        }
    }

    /// The value of the variable whose real part is `unknown`, if both parts are known.
    pub fn value(&mut self, unknown: Unknown, span: Span) -> Result<Option<Complex>> {
        self.stack.clear();
        self.push_variable(unknown, span)?;
        Ok(self.stack.known(0))
    }

    /// Pushes the value of `expression`. If it has to wait, notes in `blockers` what for.
    pub(super) fn evaluate(
        &mut self,
        id: InstanceId,
        expression: &Expression,
        nonlinear: Nonlinear,
    ) -> Result<bool> {
        let span = expression.span;
        for operation in &expression.code {
            if let Some(operands) = self.operate(id, operation, span)? {
                if nonlinear == Nonlinear::Waits {
                    self.blockers.clear();
                    self.blockers.extend(self.stack.unknowns(operands));
                    return self.pay(span).map(|()| false);
                }
                self.stack.replace(operands, ONE);
            }
            self.pay(span)?;
        }
        Ok(true)
    }

    #[inline]
    pub(super) fn pay(&mut self, span: Span) -> Result<()> {
        let work = std::mem::take(&mut self.stack.work) + std::mem::take(&mut self.scope.work);
        self.context.spend(1 + work as u64, span)
    }

    /// Does one operation. If it is not linear, gives the number of its operands instead.
    #[inline]
    fn operate(
        &mut self,
        id: InstanceId,
        operation: &Operation,
        span: Span,
    ) -> Result<Option<usize>> {
        let stack = &mut self.stack;
        match operation {
            Operation::Number(value) => stack.push(value.into()),
            Operation::Variable(path) => self.push_path(id, path)?,
            Operation::Negate => stack.map(0, |value| -value),
            Operation::Add => stack.add(),
            Operation::Subtract => {
                stack.map(0, |value| -value);
                stack.add();
            }
            Operation::Pair => {
                stack.map(1, |value| value.re.into());
                stack.map(0, |value| Complex::new(0.0, value.re));
                stack.add();
            }
            Operation::Multiply => return Ok((!stack.multiply(multiply)).then_some(2)),
            Operation::MultiplyParts => {
                let by_parts = |a: Complex, b: Complex| Complex::new(a.re * b.re, a.im * b.im);
                return Ok((!stack.multiply(by_parts)).then_some(2));
            }
            Operation::Between => return Ok((!stack.between()).then_some(3)),
            Operation::Divide => return Ok((!self.divide(id, span)).then_some(2)),
            Operation::Call(function) => return Ok((!self.call(id, function, span)).then_some(1)),
            Operation::UnknownFunction { name, arguments, span } => {
                stack.replace(*arguments, ONE);
                self.warn(id, *span, |_| {
                    let known = FUNCTIONS.iter().map(|function| function.name);
                    let message = format!("there is no function `{name}`; it is taken as 1");
                    Diagnostic::warning(*span, message).suggest(name.as_str(), known)
                });
            }
        }
        Ok(None)
    }

    #[inline]
    fn push_path(&mut self, id: InstanceId, path: &Path) -> Result<()> {
        match self.scope.resolve(id, path) {
            Ok(unknown) => self.push_variable(unknown, path.span),
            Err(_) if self.push_undeclared_preset(path)? => Ok(()),
            Err(missing) => {
                self.stack.push(ZERO);
                self.warn(id, path.span, |solver| solver.missing_name(id, path, missing));
                Ok(())
            }
        }
    }

    #[inline]
    fn push_variable(&mut self, real: Unknown, span: Span) -> Result<()> {
        if let (Some(re), Some(im)) = (self.system.value(real), self.system.value(real + 1)) {
            self.stack.push(Complex::new(re, im));
            return Ok(());
        }
        self.push_formulas(real, span)
    }

    fn push_formulas(&mut self, real: Unknown, span: Span) -> Result<()> {
        self.stack.push(ZERO);
        for (unknown, direction) in [(real, ONE), (real + 1, Complex::I)] {
            let formula = self.system.formula(unknown, self.context, span)?;
            self.stack.add_unknown(unknown, formula, direction);
        }
        self.context.limits.check(Limit::Points, 2 * self.stack.term_count(), span)
    }

    fn divide(&mut self, id: InstanceId, span: Span) -> bool {
        match self.stack.known(0) {
            None => return false,
            Some(ZERO) => {
                self.stack.replace(2, ONE);
                self.warn(id, span, |solver| {
                    let message = format!(
                        "division by zero in {}; the quotient is taken as 1",
                        solver.describe(id)
                    );
                    Diagnostic::warning(span, message)
                });
            }
            Some(_) => return self.stack.multiply(divide),
        }
        true
    }

    fn call(&mut self, id: InstanceId, function: &Function, span: Span) -> bool {
        let unit = self.angle_unit;
        if function.domain != Domain::Unknowns {
            let Some(argument) = self.stack.known(0) else {
                return false;
            };
            if function.domain == Domain::Real && argument.im.abs() > TOLERANCE {
                self.warn(id, span, |_| {
                    let message =
                        format!("`{}` ignores the imaginary part of its argument", function.name);
                    Diagnostic::warning(span, message)
                });
            }
            // The slowest function takes as long as several steps.
            self.stack.work += 3;
        }
        self.stack.map(0, |value| (function.apply)(value, unit));
        true
    }
}

/// Fails unless `value` is a finite point.
#[inline]
pub fn drawable(value: Complex, span: Span) -> Result<Complex> {
    if value.l1_norm() < MAX_MAGNITUDE {
        Ok(value)
    } else {
        Err(Diagnostic::error(span, "this value is infinite or far too large to be drawn"))
    }
}
