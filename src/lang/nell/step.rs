//! The turtle's commands with their formulas worked out, and the order in which they may come.

use crate::source::{Diagnostic, Limit, Limits, Result, Span};

/// The most values that a step has.
pub const MAX_VALUES: usize = 5;

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Line,
    Turn,
    Move,
    Quadratic,
    Cubic,
    Circle,
    Ellipse,
    Arc,
    Place,
    Direct,
    Close,
    BeginPath,
    EndPath,
    Save,
    Restore,
}

/// Each verb's name and the values that it takes, in the order of the enum.
const VERBS: [(Verb, &str, &[&str]); 15] = [
    (Verb::Line, "L", &["length"]),
    (Verb::Turn, "T", &["angle"]),
    (Verb::Move, "M", &["length"]),
    (Verb::Quadratic, "Q", &["length", "reach", "angle"]),
    (Verb::Cubic, "B", &["length", "reach1", "angle1", "reach2", "angle2"]),
    (Verb::Circle, "C", &["radius"]),
    (Verb::Ellipse, "E", &["rx", "ry"]),
    (Verb::Arc, "R", &["rx", "ry", "start", "sweep"]),
    (Verb::Place, "P", &["x", "y"]),
    (Verb::Direct, "D", &["angle"]),
    (Verb::Close, "Z", &[]),
    (Verb::BeginPath, "<", &[]),
    (Verb::EndPath, ">", &[]),
    (Verb::Save, "[", &[]),
    (Verb::Restore, "]", &[]),
];

impl Verb {
    pub fn named(name: &str) -> Option<Self> {
        VERBS.iter().find(|(_, known, _)| *known == name).map(|&(verb, ..)| verb)
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        VERBS.iter().map(|&(_, name, _)| name)
    }

    pub fn name(self) -> &'static str {
        VERBS[self as usize].1
    }

    #[inline]
    pub fn parameters(self) -> &'static [&'static str] {
        VERBS[self as usize].2
    }
}

/// One command, ready to be carried out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub verb: Verb,
    /// Finite. Those that the verb does not take are 0.
    pub values: [f64; MAX_VALUES],
}

/// Checks that paths and saved states begin and end properly, and that there is not too much.
pub struct StepValidator {
    limits: Limits,
    path_began: Option<Span>,
    states_saved: usize,
    points: usize,
}

impl StepValidator {
    pub fn new(limits: Limits) -> Self {
        Self { limits, path_began: None, states_saved: 0, points: 0 }
    }

    #[inline]
    pub fn check(&mut self, verb: Verb, span: Span) -> Result<()> {
        match verb {
            Verb::Turn | Verb::Move | Verb::Place | Verb::Direct => Ok(()),
            Verb::Line => self.count(1, span),
            Verb::Quadratic | Verb::Cubic => self.count(3, span),
            Verb::Arc => self.count(12, span),
            _ => self.check_structure(verb, span),
        }
    }

    fn check_structure(&mut self, verb: Verb, span: Span) -> Result<()> {
        match (verb, self.path_began) {
            (Verb::Circle | Verb::Ellipse | Verb::BeginPath, Some(began)) => {
                let error =
                    Diagnostic::error(span, format!("`{}` cannot be in a path", verb.name()));
                return Err(error.label(began, "the path begins here"));
            }
            (Verb::Close | Verb::EndPath, None) => {
                let message = format!("`{}` belongs to a path, and none is open", verb.name());
                return Err(Diagnostic::error(span, message).hint("a path begins with `<`"));
            }
            (Verb::BeginPath, None) => self.path_began = Some(span),
            (Verb::EndPath, Some(_)) => self.path_began = None,
            (Verb::Save, _) => {
                self.states_saved += 1;
                self.limits.check(Limit::Nesting, self.states_saved, span)?;
            }
            (Verb::Restore, _) => {
                let unmatched = || Diagnostic::error(span, "this `]` has no `[` to go back to");
                self.states_saved = self.states_saved.checked_sub(1).ok_or_else(unmatched)?;
            }
            _ => self.count(1, span)?,
        }
        Ok(())
    }

    /// Checks that the drawing may end here.
    pub fn finish(&self) -> Result<()> {
        self.path_began.map_or(Ok(()), |began| {
            Err(Diagnostic::error(began, "this path is never ended").hint("end it with `>`"))
        })
    }

    #[inline]
    pub fn count(&mut self, points: usize, span: Span) -> Result<()> {
        self.points += points;
        self.limits.check(Limit::Points, self.points, span)
    }
}

#[cfg(test)]
mod tests {
    use super::VERBS;

    #[test]
    fn rows_are_in_the_order_of_the_enum() {
        for (index, (verb, name, _)) in VERBS.into_iter().enumerate() {
            assert_eq!(verb as usize, index, "{name}");
        }
    }
}
