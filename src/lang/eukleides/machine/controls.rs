//! Moves mobile points and interactive numbers by the keys that have been pressed.

use super::super::geometry::domain_error;
use super::super::keys::{Axis, Slider, Variable};
use super::super::memory::Address;
use super::Machine;
use crate::source::Result;

const DEFAULT_STEP: f64 = 0.1;
const UNBOUNDED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The step of a variable, and the bounds of its first and second coordinate.
type Travel = (f64, [[f64; 2]; 2]);

impl Machine<'_, '_, '_> {
    /// `numbers` are those between the brackets of the declaration, and the variable is at `at`.
    pub(super) fn control(&mut self, index: usize, numbers: &[f64], at: Address) -> Result<()> {
        let control = &self.program.controls[index];
        let (step, bounds) = travel(numbers);
        if bounds.iter().any(|[min, max]| min > max) {
            return domain_error("a lower bound is above its upper bound");
        }
        let axes = control.axis.as_ref().map_or(&Axis::BOTH[..], std::slice::from_ref);
        let mut sliders = Vec::new();
        for ((&axis, [min, max]), cell) in
            axes.iter().zip(bounds).zip(&mut self.memory.cells[at as usize..])
        {
            let mut slider = Slider { axis, start: *cell, value: *cell, min, max };
            slider.value = slider.after(self.keys.presses(control.state, axis), step);
            *cell = slider.value;
            sliders.push(slider);
        }
        self.variables[index] = Some(Variable {
            name: control.name.clone(),
            state: control.state,
            step,
            sliders,
            unit: 0.0,
        });
        Ok(())
    }
}

fn travel(numbers: &[f64]) -> Travel {
    match *numbers {
        [step] => (step, [UNBOUNDED; 2]),
        [min, max] => (DEFAULT_STEP, [[min, max], UNBOUNDED]),
        [min, max, step] => (step, [[min, max], UNBOUNDED]),
        [left, bottom, right, top] => (DEFAULT_STEP, [[left, right], [bottom, top]]),
        // Eukleides 1.5 takes the step first, but its manual says last. The step comes first
        // if the four numbers after it then make a rectangle.
        [step, left, bottom, right, top] if left <= right && bottom <= top => {
            (step, [[left, right], [bottom, top]])
        }
        [left, bottom, right, top, step] => (step, [[left, right], [bottom, top]]),
        _ => (DEFAULT_STEP, [UNBOUNDED; 2]),
    }
}
