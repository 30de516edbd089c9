//! Decoded source text, and spans that point into it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use super::{Encoding, decode};

/// A file, or a block of a document.
#[derive(Debug)]
pub struct Source {
    id: u32,
    /// What messages call it.
    pub name: String,
    /// The file it came from, beside which its includes are sought.
    pub path: Option<PathBuf>,
    /// What goes before the name of a file that is not found as it stands, as by `\graphicspath`.
    pub folders: Vec<String>,
    /// Every line ends in `\n`.
    pub text: String,
    /// The number that its first line has in the named file.
    pub first_line: usize,
    /// Where the numbering jumps: after so many lines come this file name and line number.
    pub jumps: Vec<(usize, String, usize)>,
    /// The columns that were taken off the start of each line.
    pub indent: usize,
    pub encoding: Encoding,
    line_starts: OnceLock<Vec<u32>>,
}

/// A range of bytes in one source. The default span points nowhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    source: u32,
    pub start: u32,
    pub end: u32,
}

impl Source {
    /// Decodes `bytes` into a source that starts on line 1.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        static NEXT_ID: AtomicU32 = AtomicU32::new(1);
        let (text, encoding) = decode(bytes.into());
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            name: name.into(),
            path: None,
            folders: Vec::new(),
            text,
            first_line: 1,
            indent: 0,
            jumps: Vec::new(),
            encoding,
            line_starts: OnceLock::new(),
        }
    }

    /// The same, ready to hand to an interpreter.
    pub fn shared(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Arc<Self> {
        Arc::new(Self::new(name, bytes))
    }

    pub fn span(&self, bytes: Range<usize>) -> Span {
        Span { source: self.id, start: bytes.start as u32, end: bytes.end as u32 }
    }

    pub fn holds(&self, span: Span) -> bool {
        span.source == self.id
    }

    /// The file beside which a statement at byte `offset` seeks the files that it names.
    pub fn path_at(&self, offset: usize) -> Option<PathBuf> {
        let other = (!self.jumps.is_empty()).then(|| self.file_and_line(offset).0);
        other.filter(|&name| name != self.name).map(PathBuf::from).or_else(|| self.path.clone())
    }

    /// The author's file and line for byte `offset`.
    pub fn file_and_line(&self, offset: usize) -> (&str, usize) {
        let starts = self.line_starts.get_or_init(|| {
            let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
            ends.map(|end| end as u32 + 1).collect()
        });
        let index = starts.partition_point(|&start| start as usize <= offset);
        match self.jumps[..self.jumps.partition_point(|jump| jump.0 <= index)].last() {
            Some((from, name, number)) => (name, number + index - from),
            None => (&self.name, self.first_line + index),
        }
    }
}

impl Span {
    /// Marks a message that is not about the source at all.
    pub(super) const NOT_IN_SOURCE: Self = Self { source: 0, start: u32::MAX, end: u32::MAX };

    /// From the start of this span to the end of `later`, if they are in the same source.
    pub fn to(self, later: Self) -> Self {
        if self.source == later.source {
            Self { end: later.end.max(self.end), ..self }
        } else {
            self
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
