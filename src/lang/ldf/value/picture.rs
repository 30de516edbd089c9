//! Pictures: shapes and labels in space, waiting to be output.

use std::rc::Rc;

use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::apply;
use crate::lang::ldf::space::{Transform, Vec3};
use crate::lang::ldf::style::{Lettering, Paint};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Mark {
    pub path: Rc<Path>,
    pub paint: Paint,
    /// The solid that it is a part of. The marks of one solid are neighbours, and share it.
    pub solid: Option<Rc<Solid>>,
    pub span: Span,
}

impl Mark {
    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        4 + self.path.weight()
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    pub at: Vec3,
    pub lettering: Rc<Lettering>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub marks: Vec<Mark>,
    pub labels: Vec<Label>,
    /// Applied at output, so it also moves whatever is added later.
    pub pending: Transform,
    pub suppresses_labels: bool,
    weight_of_marks: usize,
    weight_of_labels: usize,
}

impl Picture {
    pub fn add_mark(&mut self, mark: Mark) {
        self.weight_of_marks += mark.weight();
        self.marks.push(mark);
    }

    pub fn add_label(&mut self, label: Label) {
        self.weight_of_labels += label.lettering.weight();
        self.labels.push(label);
    }

    /// Adds what `other` shows, where its pending transform puts it.
    pub fn append(&mut self, other: &Self) {
        let by = &other.pending;
        let solid_of = |mark: &Mark| mark.solid.as_ref().map(Rc::as_ptr);
        for marks in other.marks.chunk_by(|one, next| solid_of(one) == solid_of(next)) {
            if *by == Transform::identity() {
                marks.iter().for_each(|mark| self.add_mark(mark.clone()));
                continue;
            }
            let solid = marks[0].solid.as_ref().map(|solid| Rc::new(solid.transformed(by)));
            for mark in marks {
                let path = Rc::new(mark.path.transformed(by));
                self.add_mark(Mark { path, solid: solid.clone(), ..mark.clone() });
            }
        }
        for label in other.shown_labels() {
            self.add_label(Label { at: apply(by, label.at), ..label.clone() });
        }
    }

    pub fn with_labels_suppressed(&self, suppresses_labels: bool) -> Self {
        Self { suppresses_labels, ..self.clone() }
    }

    pub fn shown_labels(&self) -> &[Label] {
        if self.suppresses_labels { &[] } else { &self.labels }
    }

    pub fn kill_labels(&mut self) {
        self.labels = Vec::new();
        self.weight_of_labels = 0;
    }

    pub fn transform(&mut self, by: &Transform) {
        self.pending = self.pending.then(by);
    }

    pub fn transformed(&self, by: &Transform) -> Self {
        Self { pending: self.pending.then(by), ..self.clone() }
    }

    pub fn count(&self) -> usize {
        self.marks.len() + self.labels.len()
    }

    /// Its memory, counted in points.
    pub fn weight(&self) -> usize {
        9 + self.weight_of_marks + self.weight_of_labels
    }
}
