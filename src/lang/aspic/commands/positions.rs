//! Positions: `(x,y)`, or `[FRACTION] POINT [of LABEL] [plus (x,y)]`, or a bare label.

use super::names::look_up;
use super::{Reference, SceneBuilder};
use crate::figure::Point;
use crate::lang::aspic::geometry::{Compass, Form, Landmark, ONE, cut};
use crate::lang::aspic::input::{CommandError, CommandResult};
use crate::source::{Diagnostic, Span};

const LANDMARKS: [(&str, Landmark); 9] = [
    ("top", Landmark::Compass(Compass::TOP)),
    ("bottom", Landmark::Compass(Compass::BOTTOM)),
    ("left", Landmark::Compass(Compass::LEFT)),
    ("right", Landmark::Compass(Compass::RIGHT)),
    ("centre", Landmark::Compass(Compass::CENTER)),
    ("center", Landmark::Compass(Compass::CENTER)),
    ("start", Landmark::Start),
    ("middle", Landmark::Middle),
    ("end", Landmark::End),
];

impl SceneBuilder<'_, '_> {
    /// Reads a position into `point`. A bare label names no point: it makes its item the previous.
    pub(super) fn read_position(&mut self, point: &mut Option<Point>) -> CommandResult<()> {
        if self.input.peek() == Some(b'(') {
            *point = Some(self.environment.read_vector(&mut self.input)?.to_point());
            return Ok(());
        }
        let fraction = self.read_fraction()?;
        let Some((landmark, span)) = self.read_landmark() else {
            if fraction.is_some() || !self.input.peek().is_some_and(|it| it.is_ascii_alphabetic()) {
                return Err(self.input.expected("a position such as `(10,20)` or `top of A`"));
            }
            self.previous = Some(self.read_label()?);
            return Ok(());
        };
        let owner =
            if self.input.take_word("of") { Some(self.read_label()?) } else { self.previous };
        let form = self.form_of(owner)?.ok_or_else(|| no_previous_item(span))?;
        let whole = form.point(landmark).ok_or_else(|| no_such_point(form, span))?;
        let mut found = match fraction {
            // A fraction of 0 has always counted as none.
            None | Some(0.0) => whole,
            Some(fraction) => form.part_way(landmark, fraction).ok_or_else(|| no_fraction(span))?,
        };
        if self.input.take_word("plus") {
            found += self.environment.read_vector(&mut self.input)?;
        }
        *point = Some(found);
        Ok(())
    }

    /// Reads the point of a new shape by which it is joined.
    pub(super) fn read_joint(&mut self) -> CommandResult<Compass> {
        const WANTED: &str = "`top`, `bottom`, `left`, `right`, `centre` or a corner";
        match self.read_landmark() {
            Some((Landmark::Compass(compass), _)) => Ok(compass),
            Some((_, span)) => {
                Err(Diagnostic::error(span, format!("a shape is joined by its {WANTED}")).into())
            }
            None => Err(self.input.expected(WANTED)),
        }
    }

    pub(super) fn read_label(&mut self) -> CommandResult<Reference> {
        let Some((label, span)) = self.input.word() else {
            return Err(self.input.expected("a label"));
        };
        self.labels.get(label.as_bytes()).copied().ok_or_else(|| {
            let labels = self.labels.keys().flat_map(|label| str::from_utf8(label));
            let error = Diagnostic::error(span, format!("no earlier item has the label `{label}`"));
            error.suggest(label, LANDMARKS.map(|(name, _)| name).into_iter().chain(labels)).into()
        })
    }

    pub(super) fn form_of(&self, reference: Option<Reference>) -> CommandResult<Option<&Form>> {
        match reference {
            Some(Reference::Item(index)) => Ok(Some(&self.scene.items[index as usize].form)),
            Some(Reference::Failed) => Err(CommandError::Reported),
            None => Ok(None),
        }
    }

    /// Reads `0.25` or `1/4`, in thousandths, if a number comes next.
    fn read_fraction(&mut self) -> CommandResult<Option<f64>> {
        if !self.input.sees_unsigned() {
            return Ok(None);
        }
        let above = self.input.unsigned("a fraction")?;
        if !self.input.take(b'/') {
            return Ok(Some(above.thousandths));
        }
        let below = self.input.unsigned("a number")?;
        if below.thousandths == 0.0 {
            let span = above.span.to(below.span);
            return Err(Diagnostic::error(span, "this fraction divides by zero").into());
        }
        Ok(Some(cut(above.thousandths * ONE / below.thousandths)))
    }

    fn read_landmark(&mut self) -> Option<(Landmark, Span)> {
        let mut landmark = look_up(&LANDMARKS, self.input.next_word())?;
        let (_, span) = self.input.word()?;
        if let Landmark::Compass(compass @ (Compass::TOP | Compass::BOTTOM)) = &mut landmark {
            if self.input.take_word("left") {
                compass.x = -1;
            } else if self.input.take_word("right") {
                compass.x = 1;
            }
        }
        Some((landmark, span))
    }
}

pub fn no_previous_item(span: Span) -> Diagnostic {
    Diagnostic::error(span, "there is no previous item for this to refer to")
        .hint("draw one first, or give a place such as `(0,0)`")
}

fn no_such_point(form: &Form, span: Span) -> Diagnostic {
    let points = match form {
        Form::Closed(_) => "`top`, `bottom`, `left`, `right`, `centre` and corners like `top left`",
        Form::Arc(_) => "`start`, `middle`, `end` and `centre`",
        _ => "`start`, `middle` and `end`",
    };
    Diagnostic::error(span, format!("this refers to {}, which has no such point", form.noun()))
        .hint(format!("its points are {points}"))
}

fn no_fraction(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a fraction cannot be measured from this point")
        .hint("it goes with `top`, `bottom`, `left`, `right`, `start` or `end`")
}
