//! Figures, and the commands that output pictures into them.

mod hiding;
mod project;
mod view;

use std::rc::Rc;

use self::project::{closed, page_path};
use self::view::View;
use crate::lang::ldf::drawing::{Drawing, MAX_COORDINATE, Statement};
use crate::lang::ldf::run::machine::{Machine, Output};
use crate::lang::ldf::syntax::{Kind, Symbol};
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::picture::Picture;
use crate::source::{Diagnostic, Result, Span};

impl Machine<'_, '_> {
    pub fn begin_figure(&mut self, start: usize) -> Result<()> {
        let number = self.number_from(Self::primary)?.abs().round();
        let span = self.span_from(start);
        if number > u32::MAX.into() {
            return Err(Diagnostic::error(span, "this number is too large for a figure"));
        }
        if let Some(unended) = self.output.open_figure.replace(span) {
            self.warn(unended, "this figure has no `endfig` before the next `beginfig`")?;
        }
        self.output.has_figures = true;
        self.emit(Statement::BeginFigure(number as u32), span)
    }

    pub fn end_figure(&mut self, start: usize) -> Result<()> {
        let view = self.view()?;
        self.close_figure(&view, self.code[start].span)
    }

    fn close_figure(&mut self, view: &View, span: Span) -> Result<()> {
        let picture = self.take_current_picture();
        self.project(&picture, view)?;
        if self.setup.keeps_picture {
            *self.variables.slot(&self.variables.name(Symbol::CURRENT_PICTURE)) =
                Value::Picture(picture);
        }
        // An implied figure ends with the program.
        match self.output.open_figure.take() {
            None if self.setup.implies_figure => Ok(()),
            _ => self.emit(Statement::EndFigure, span),
        }
    }

    fn take_current_picture(&mut self) -> Rc<Picture> {
        match self.variables.take(&self.variables.name(Symbol::CURRENT_PICTURE)) {
            Value::Picture(picture) => picture,
            _ => Rc::default(),
        }
    }

    pub fn output_picture(&mut self, start: usize) -> Result<()> {
        let name = self.variable_in_question()?;
        self.at = start + 1;
        let picture = self.expression_of(Kind::Picture)?;
        let view = self.view()?;
        if let Value::Picture(picture) = picture {
            self.project(&picture, &view)?;
        }
        if let Some(name) = name.filter(|_| view.clear) {
            self.variables.take(&name);
        }
        Ok(())
    }

    /// `clip_to`, which takes x and y without projecting them, and cuts only what has been output.
    pub fn clip(&mut self, start: usize) -> Result<()> {
        let outline = self.expression_of(Kind::Path)?;
        let span = self.span_from(start);
        let Some(path) = outline.as_path().filter(|path| !path.points.is_empty()) else {
            return Ok(());
        };
        if !path
            .points_and_controls()
            .all(|point| point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE)
        {
            return self.warn(span, "this is left out: it has an invalid point, or is too large");
        }
        self.emit(Statement::Clip(closed(page_path(path, |point| [point.x, point.y]))), span)
    }

    /// Ends the run, and deals with what the program left outside its figures.
    pub fn finish(mut self) -> Result<Drawing> {
        let view = self.default_view();
        let end = self.span_from(self.at.saturating_sub(1));
        if let Some(unended) = self.output.open_figure {
            self.warn(unended, "this figure has no `endfig`")?;
            self.close_figure(&view, end)?;
        }
        let waiting = self.take_current_picture();
        let Output { has_figures, first_outside_figure, .. } = self.output;
        let marks = waiting.marks.iter().map(|mark| mark.span);
        let first_waiting = marks.chain(waiting.labels.iter().map(|label| label.span)).next();
        if self.setup.implies_figure && !has_figures {
            if first_outside_figure.is_none() {
                self.project(&waiting, &view)?;
            }
            self.output.drawing.statements.insert(0, (Statement::BeginFigure(1), end));
            self.emit(Statement::EndFigure, end)?;
        } else if let Some(lost) = first_outside_figure.or(first_waiting.filter(|_| !has_figures)) {
            let message = "this is drawn outside every figure, and will not be seen";
            let hint = "put it between `beginfig(1);` and `endfig;`";
            self.context.report(Diagnostic::warning(lost, message).hint(hint));
        }
        Ok(self.output.drawing)
    }
}
