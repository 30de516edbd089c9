//! Opens and reads the inputs that a command line names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::is_stream;
use crate::source::{Limit, Limits, Report, Source};

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> String {
    if is_stream(path) { "<stdin>".into() } else { path.to_string_lossy().into() }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Report {
    Report::cannot(&format!("read `{}`", input_name(path)), error)
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Report> {
    if is_stream(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

/// Reads and decodes a picture file.
pub fn read_source(path: &Path, limits: &Limits) -> Result<Arc<Source>, Report> {
    let most = limits.get(Limit::SourceSize);
    let expected =
        if is_stream(path) { 0 } else { path.metadata().map_or(0, |metadata| metadata.len()) };
    let mut bytes = Vec::with_capacity(expected.min(most) as usize + 1);
    open(path)?.take(most + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    let size = bytes.len();
    let mut source = Source::new(input_name(path), bytes);
    source.path = (!is_stream(path)).then(|| path.into());
    limits
        .check(Limit::SourceSize, size, source.span(0..0))
        .map_err(|error| Report::within(&source, &error))?;
    Ok(Arc::new(source))
}
