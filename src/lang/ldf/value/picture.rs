//! Pictures: shapes and labels in space, waiting to be output.

use std::rc::Rc;

use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::transform::apply;
use crate::lang::ldf::space::{Transform, Vec3};
use crate::lang::ldf::style::{Lettering, Paint};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Mark {
    pub path: Rc<Path>,
    pub paint: Paint,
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

    /// Adds what `other` holds, where its pending transform puts it.
    pub fn append(&mut self, other: &Self) {
        let unmoved = other.pending == Transform::identity();
        for mark in &other.marks {
            let path = if unmoved {
                mark.path.clone()
            } else {
                mark.path.transformed(&other.pending).into()
            };
            self.add_mark(Mark { path, ..mark.clone() });
        }
        for label in &other.labels {
            self.add_label(Label { at: apply(&other.pending, label.at), ..label.clone() });
        }
    }

    pub fn kill_labels(&mut self) {
        (self.labels, self.weight_of_labels) = (Vec::new(), 0);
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
