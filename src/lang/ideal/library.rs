//! The library files, which are built into the program.

use std::sync::Arc;

use crate::source::{Diagnostic, Severity, Source, Span};

macro_rules! text {
    ($name:literal) => {
        include_str!(concat!("../../../troff/ideal/", $name, ".ideal"))
    };
}

/// By the name that `...libfile` takes. No two file names differ only in case, as some of these do.
const FILES: &[(&str, &str)] = &[
    ("a", text!("arc")),
    ("arc", text!("arc")),
    ("Arc", text!("arc")),
    ("ARC", text!("arc-equations")),
    ("arrow", text!("arrow")),
    ("bar", text!("bar")),
    ("c", text!("circle")),
    ("circle", text!("circle")),
    ("CIRCLE", text!("circle-equations")),
    ("dash", text!("dash")),
    ("dashed", text!("dashed")),
    ("hole", text!("hole")),
    ("rect", text!("rect")),
    ("sector", text!("sector")),
    ("segment", text!("segment")),
    ("SWEEP", text!("sweep")),
    ("wavy", text!("wavy")),
];

pub fn file_names<'a>() -> impl Iterator<Item = &'a str> {
    FILES.iter().map(|&(name, _)| name)
}

pub fn source(name: &str) -> Option<Arc<Source>> {
    let (_, text) = FILES.iter().find(|(known, _)| *known == name)?;
    Some(Source::shared(format!("library {name}"), *text))
}

/// Moves a message about the library's text, which the author never sees, to the author's `span`.
pub fn blame(message: &Diagnostic, span: Span) -> Diagnostic {
    let moved = match message.severity {
        Severity::Error => Diagnostic::error(span, &message.message),
        Severity::Warning => Diagnostic::warning(span, &message.message),
    };
    message.hints.iter().fold(moved, Diagnostic::hint)
}
