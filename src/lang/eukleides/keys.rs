//! Key presses, and the variables that they move.

use std::fmt;

use super::Outcome;
use crate::figure::Point;

const STATES: usize = 26;

/// A pair of arrow keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// Left and right.
    Horizontal,
    /// Down and up.
    Vertical,
}

impl Axis {
    pub(super) const BOTH: [Self; 2] = [Self::Horizontal, Self::Vertical];
}

/// How often the arrows have been pressed in each state, A to Z; left and down count backwards.
///
/// It is displayed as the `#` directive that has the same effect.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keys([[i32; 2]; STATES]);

impl Keys {
    /// Reads pairs such as `a 5 B -2`, and passes over anything else.
    pub fn parse(text: &str) -> Self {
        let mut keys = Self::default();
        for (letter, presses) in pairs(text) {
            let (state, axis) = state_and_axis(letter);
            keys.0[index_of(state)][axis as usize] = presses;
        }
        keys
    }

    /// The same, with `presses` more of the arrow that `letter` stands for in a directive.
    pub fn and(&self, letter: char, presses: i32) -> Self {
        let (state, axis) = state_and_axis(letter);
        let mut keys = self.clone();
        keys.set(state, axis, self.presses(state, axis).saturating_add(presses));
        keys
    }

    pub(super) fn presses(&self, state: char, axis: Axis) -> i32 {
        self.0[index_of(state)][axis as usize]
    }

    fn set(&mut self, state: char, axis: Axis, presses: i32) {
        self.0[index_of(state)][axis as usize] = presses;
    }
}

fn index_of(state: char) -> usize {
    (state as usize).wrapping_sub('A' as usize) % STATES
}

fn state_and_axis(letter: char) -> (char, Axis) {
    let axis = if letter.is_ascii_lowercase() { Axis::Horizontal } else { Axis::Vertical };
    (letter.to_ascii_uppercase(), axis)
}

/// Each letter that has a whole number after it, with that number.
fn pairs(text: &str) -> impl Iterator<Item = (char, i32)> {
    text.char_indices().filter(|(_, letter)| letter.is_ascii_alphabetic()).filter_map(
        |(at, letter)| {
            let rest = text[at + 1..].trim_start();
            let sign = usize::from(rest.starts_with(['+', '-']));
            let digits = rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
            let presses: f64 = rest[..sign + digits].parse().ok()?;
            Some((letter, presses as i32))
        },
    )
}

impl fmt::Display for Keys {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#")?;
        for (state, presses) in ('A'..='Z').zip(self.0) {
            for (letter, presses) in [state.to_ascii_lowercase(), state].into_iter().zip(presses) {
                if presses != 0 {
                    write!(out, " {letter} {presses}")?;
                }
            }
        }
        Ok(())
    }
}

/// A number, or one coordinate of a point, that a pair of arrows moves.
#[derive(Clone, Copy, Debug)]
pub struct Slider {
    /// The arrows that move it.
    pub axis: Axis,
    /// Its value before any key is pressed.
    pub start: f64,
    /// Its value now.
    pub value: f64,
    /// Its lower bound, which may be infinite.
    pub min: f64,
    /// Its upper bound, which may be infinite.
    pub max: f64,
}

impl Slider {
    pub(super) fn after(&self, presses: i32, step: f64) -> f64 {
        (self.start + f64::from(presses) * step).max(self.min).min(self.max)
    }

    /// The fewest and the most presses that still make a difference.
    fn reach(&self, step: f64) -> (i32, i32) {
        let [one, other] = [self.min, self.max].map(|bound| (bound - self.start) / step);
        // A bound that is a whole number of steps away must not round to one more.
        const EPSILON: f64 = 1e-9;
        ((one.min(other) + EPSILON).floor() as i32, (one.max(other) - EPSILON).ceil() as i32)
    }
}

/// A mobile point or an interactive number, as a run left it.
#[derive(Clone, Debug)]
pub struct Variable {
    /// As in the script.
    pub name: String,
    /// The capital letter that selects it.
    pub state: char,
    /// What one press adds.
    pub step: f64,
    /// One for a number; for a point, its abscissa and its ordinate.
    pub sliders: Vec<Slider>,
    /// Page points in one unit of the script.
    pub unit: f64,
}

impl Variable {
    /// Where a mobile point is in the figure's page space.
    pub fn position(&self) -> Option<Point> {
        match self.sliders[..] {
            [x, y] => Some(Point::new(x.value, y.value) * self.unit),
            _ => None,
        }
    }
}

impl Outcome {
    /// The keys after more presses to the `right` and `up` in `state`. Those that would move
    /// nothing, because of bounds, are dropped, so that the way back starts at once.
    pub fn press(&self, state: char, right: i32, up: i32) -> Keys {
        let state = state.to_ascii_uppercase();
        let more =
            |axis: Axis| self.keys.presses(state, axis).saturating_add([right, up][axis as usize]);
        self.with_presses(state, Axis::BOTH.map(more))
    }

    /// The keys that bring the mobile point `variables[index]` as near as they can to `page`.
    pub fn drag(&self, index: usize, page: Point) -> Keys {
        let Some(variable) =
            self.variables.get(index).filter(|variable| variable.position().is_some())
        else {
            return self.keys.clone();
        };
        let wanted = (page / variable.unit).to_array();
        let presses = [0, 1].map(|axis| {
            ((wanted[axis] - variable.sliders[axis].start) / variable.step).round() as i32
        });
        self.with_presses(variable.state, presses)
    }

    fn with_presses(&self, state: char, presses: [i32; 2]) -> Keys {
        let mut keys = self.keys.clone();
        for (axis, presses) in Axis::BOTH.into_iter().zip(presses) {
            let selected = self.variables.iter().filter(|variable| variable.state == state);
            let reaches = selected.filter_map(|variable| {
                let slider = variable.sliders.iter().find(|slider| slider.axis == axis)?;
                Some(slider.reach(variable.step))
            });
            if let Some((fewest, max)) = reaches.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) {
                keys.set(state, axis, presses.max(fewest).min(max));
            }
        }
        keys
    }
}
