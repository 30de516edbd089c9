//! Opens the documents that a command line names.

use std::iter::Peekable;
use std::path::{Path, PathBuf};

use super::files;
use crate::host::{Host, Reader};
use crate::source::{Limits, Report};

type Opened = Result<Reader<'static>, Report>;

/// Documents to be read in order. Each is opened only when its turn comes.
pub struct Documents {
    paths: Vec<PathBuf>,
    readers: Peekable<Box<dyn Iterator<Item = Opened>>>,
}

impl Documents {
    /// No path at all means standard input.
    pub fn new(paths: &[PathBuf], limits: Limits) -> Self {
        let paths = if paths.is_empty() { vec!["-".into()] } else { paths.to_vec() };
        let readers: Box<dyn Iterator<Item = Opened>> =
            Box::new(paths.clone().into_iter().map(move |path| open(path, limits)));
        Self { paths, readers: readers.peekable() }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// The host of the first document.
    pub fn host(&mut self) -> Host {
        match self.readers.peek_mut() {
            Some(Ok(reader)) => Host::of(reader),
            _ => Host::Troff,
        }
    }
}

impl Iterator for Documents {
    type Item = Opened;

    fn next(&mut self) -> Option<Opened> {
        self.readers.next()
    }
}

/// Whether `path` is a regular file that has a picture block of any host.
pub fn has_blocks(path: &Path, limits: Limits) -> bool {
    let has_one = |mut reader: Reader| !Host::of(&mut reader).blocks(&mut reader).is_empty();
    path.is_file() && open(path.into(), limits).is_ok_and(has_one)
}

pub fn open(path: PathBuf, limits: Limits) -> Opened {
    let mut reader =
        Reader::new(files::open(&path)?, (!files::is_stream(&path)).then_some(path), limits);
    reader.check_encoding()?;
    Ok(reader)
}
