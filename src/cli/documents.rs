//! Opens the documents that a command line names, and streams them through a host.

use std::io::{self, Write};
use std::iter::Peekable;
use std::path::{Path, PathBuf};

use super::files;
use crate::host::{Host, Reader, Splicer, Studio};
use crate::source::{Limits, Report};

type Opened = Result<Reader<'static>, Report>;

/// Documents to be read in order. Each is opened only when its turn comes.
pub struct Documents {
    paths: Vec<PathBuf>,
    readers: Peekable<Box<dyn Iterator<Item = Opened>>>,
    /// Whether everything so far could be read to its end.
    pub are_complete: bool,
}

impl Documents {
    /// No path at all means standard input.
    pub fn new(paths: &[PathBuf], limits: Limits) -> Self {
        let paths = if paths.is_empty() { vec!["-".into()] } else { paths.to_vec() };
        let readers: Box<dyn Iterator<Item = Opened>> =
            Box::new(paths.clone().into_iter().map(move |path| open(path, limits)));
        Self { paths, readers: readers.peekable(), are_complete: true }
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.paths.iter().map(PathBuf::as_path)
    }

    /// The host of the first document.
    pub fn host(&mut self) -> &'static Host {
        match self.readers.peek_mut() {
            Some(Ok(reader)) => Host::of(reader),
            _ => &crate::host::troff::HOST,
        }
    }

    /// Filters them all to `out`. One that cannot be read is reported and passed over.
    pub fn stream(
        &mut self,
        splicer: &mut dyn Splicer,
        studio: &mut Studio,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for opened in &mut self.readers {
            let read = match opened {
                Ok(mut reader) => {
                    studio.disk.enter(reader.path.as_deref());
                    splicer.filter(&mut reader, studio, out)?;
                    reader.finish()
                }
                Err(report) => Err(report),
            };
            if let Err(report) = read {
                self.are_complete = false;
                studio.report(&report);
            }
        }
        out.flush()
    }
}

pub fn open(path: PathBuf, limits: Limits) -> Opened {
    let mut reader =
        Reader::new(files::open(&path)?, (!files::is_stream(&path)).then_some(path), limits);
    reader.check_encoding()?;
    Ok(reader)
}
