//! The values of the option `set`, which belong to `main`. They are its first equations, and so win
//! over its own.

use super::system::Formula;
use super::{MAIN, Solver};
use crate::lang::ideal::arithmetic::Complex;
use crate::lang::ideal::syntax::{Expression, Operation, Path};
use crate::lang::presets::{Preset, Value};
use crate::source::Result;

impl Solver<'_, '_> {
    /// Fixes those that `main` declares.
    pub(super) fn fix_presets(&mut self) -> Result<()> {
        if self.presets.iter().next().is_none() {
            return Ok(());
        }
        let main = self.instance(MAIN);
        for name in main.variable_names() {
            let (Some(preset), Some(real)) = (self.presets.get(name.as_str()), main.variable(name))
            else {
                continue;
            };
            let value = complex(preset)?;
            for (unknown, part) in [(real, value.re), (real + 1, value.im)] {
                let formula = Formula { constant: -part, terms: [(unknown, 1.0)].into() };
                self.system.constrain(&formula, self.context, preset.span)?;
            }
            self.presets.note_read(name.as_str());
        }
        Ok(())
    }

    /// Whether an equation of `main` has a preset alone on one side. It may then be inconsistent.
    pub(super) fn is_default(&self, sides: &[Expression]) -> bool {
        sides.iter().any(|side| match &side.code[..] {
            [Operation::Variable(path)] => self.preset_at(path).is_some(),
            _ => false,
        })
    }

    /// Pushes the value of a name that no box declares, if `set` gives one, and says if it does.
    pub(super) fn push_undeclared_preset(&mut self, path: &Path) -> Result<bool> {
        let Some(preset) = self.preset_at(path) else { return Ok(false) };
        self.stack.push(complex(preset)?);
        self.presets.note_read(path.name.as_str());
        Ok(true)
    }

    fn preset_at(&self, path: &Path) -> Option<&Preset> {
        self.presets.get(path.name.as_str()).filter(|_| path.labels.is_empty())
    }
}

fn complex(preset: &Preset) -> Result<Complex> {
    match &preset.value {
        Value::Number(number) => Ok(number.into()),
        Value::Point(parts) if parts.len() == 2 => Ok(Complex::new(parts[0], parts[1])),
        _ => Err(preset.mismatch("a number or a point such as `(1, 2)`")),
    }
}
