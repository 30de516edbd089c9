//! The interactive side of a Eukleides figure: its variables, and what keys and drags do to them.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::figure::{Figure, Point, Rect};
use crate::lang::eukleides::{self, Keys, Outcome, Variable};
use crate::lang::{BlockOutput, Interpreter, Request};
use crate::source::{Context, Result, Source};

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
                let (area, to) = (self.area, to.clamp(Point::zero(), Point::splat(1.0)));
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
                "least": slider.least,
                "most": slider.most,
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

/// Runs Eukleides as a screen does, with `display` true, and leaves its controls in `result`.
pub struct Interactive {
    pub keys: Option<Keys>,
    pub result: Rc<RefCell<Option<Controls>>>,
}

impl Interpreter for Interactive {
    fn run(
        &mut self,
        source: &Arc<Source>,
        request: &Request,
        context: &mut Context,
    ) -> Result<Vec<BlockOutput>> {
        let mut request = request.clone();
        if let Some(keys) = &self.keys {
            request.options.set("keys", keys.to_string());
        }
        let mut outcome = eukleides::interact(source, &request, context)?;
        let figure = outcome.figure.take();
        if !outcome.variables.is_empty() {
            let area = figure.as_ref().map(Figure::bounds).unwrap_or_default();
            self.result.replace(Some(Controls { outcome, area }));
        }
        Ok(figure.into_iter().map(BlockOutput::Figure).collect())
    }
}
