//! The interactive side of a Eukleides figure: its variables, and what keys and drags do to them.

use serde_json::{Value, json};

use crate::figure::{Figure, Point, Rect};
use crate::host::SpliceContext;
use crate::lang::eukleides::{self, Keys, Outcome, Variable};
use crate::source::Result;

/// What the user does to a figure.
#[derive(Clone, Copy)]
pub enum Gesture {
    Press {
        state: char,
        right: i32,
        up: i32,
    },
    /// To a place given as fractions of the picture, from its top left corner.
    Drag {
        variable: usize,
        to: Point,
    },
    /// Back to the position that the source has.
    Reset,
}

/// A run of a figure that has interactive variables.
pub struct Controls {
    outcome: Outcome,
    /// The figure's bounds, before any option of its block resized it.
    area: Rect,
}

impl Controls {
    /// The keys that override the source's own after `gesture`.
    pub fn keys_after(&self, gesture: Gesture) -> Option<Keys> {
        match gesture {
            Gesture::Press { state, right, up } => Some(self.outcome.press(state, right, up)),
            Gesture::Drag { variable, to } => {
                let area = self.area;
                let to = to.clamp(Point::zero(), Point::splat(1.0));
                let page =
                    Point::new(area.min.x + to.x * area.width(), area.max.y - to.y * area.height());
                Some(self.outcome.drag(variable, page))
            }
            Gesture::Reset => None,
        }
    }

    pub fn move_to(&mut self, keys: Keys) {
        self.outcome.keys = keys;
    }

    /// A `Controls` of page/page.js.
    pub fn describe(&self) -> Value {
        let variables =
            self.outcome.variables.iter().map(|variable| self.describe_variable(variable));
        json!({ "directive": self.outcome.keys.to_string(), "variables": Vec::from_iter(variables) })
    }

    fn describe_variable(&self, variable: &Variable) -> Value {
        let area = self.area;
        let place =
            |at: Point| [(at.x - area.min.x) / area.width(), (area.max.y - at.y) / area.height()];
        // JSON has no infinity, so a missing bound becomes null.
        let sliders = variable.sliders.iter().map(|slider| {
            json!({
                "axis": slider.axis as u8,
                "value": slider.value,
                "least": slider.min,
                "most": slider.max,
            })
        });
        json!({
            "name": variable.name,
            "state": variable.state,
            "sliders": Vec::from_iter(sliders),
            "place": variable.position().map(place),
        })
    }
}

/// Runs a Eukleides block as a screen does, with `display` true and with `keys` pressed.
/// Gives its figure, and its controls if it has interactive variables.
pub fn interact(
    keys: Option<&Keys>,
    context: &mut SpliceContext,
) -> Result<(Option<Figure>, Option<Controls>)> {
    if let Some(keys) = keys {
        context.request.options.set("keys", keys.to_string());
    }
    let mut outcome = eukleides::interact(&context.source, &context.request, context.run)?;
    let figure = outcome.figure.take();
    let area = figure.as_ref().map(Figure::bounds).unwrap_or_default();
    let figure = figure.map(|figure| context.resize(figure)).transpose()?;
    Ok((figure, (!outcome.variables.is_empty()).then_some(Controls { outcome, area })))
}
