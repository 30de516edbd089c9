//! Streams a document in constant memory, copying in bulk up to the lines that a host cares about.
//!
//! Text is never decoded, so the lines and the copied text join up to the input byte for byte,
//! however the input arrives in pieces.

use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::PathBuf;

use memchr::memmem::Finder;
use memchr::{memchr, memchr_iter, memrchr};

use crate::source::{Diagnostic, Encoding, Limit, Limits, Report, Source};

pub const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Small enough to stay in the processor's cache between reading, searching and writing.
const BUFFER_SIZE: usize = 128 << 10;

/// Warnings wait for the next picture, and must not fill the memory meanwhile.
const MAX_WARNINGS: usize = 100;

/// A line with its line end. One longer than the buffer comes in several parts.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub bytes: &'a [u8],
    pub number: usize,
    /// False for the later parts of a very long line.
    pub is_start: bool,
}

impl Line<'_> {
    /// Moves a byte order mark from the first line to `out`, so that a block can open after it.
    pub fn pass_on_byte_order_mark(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if let (1, Some(rest)) = (self.number, self.bytes.strip_prefix(BYTE_ORDER_MARK)) {
            out.write_all(BYTE_ORDER_MARK)?;
            self.bytes = rest;
        }
        Ok(())
    }
}

/// The words that make a line worth a closer look.
pub struct Needles {
    /// Each word, with the offset in the document before which it is known not to occur again.
    words: Vec<(Finder<'static>, u64)>,
}

impl Needles {
    /// Make new ones for each document, since they remember how far they have searched.
    pub fn new(words: &[&'static str]) -> Self {
        Self { words: words.iter().map(|&word| (Finder::new(word), 0)).collect() }
    }

    /// The first place where any occurs in `text`, which is whole lines and starts at `offset`.
    fn find(&mut self, text: &[u8], offset: u64) -> Option<usize> {
        let found = self.words.iter_mut().map(|(finder, searched)| {
            let from = (searched.saturating_sub(offset) as usize).min(text.len());
            let at = finder.find(&text[from..]).map_or(text.len(), |at| from + at);
            *searched = offset + at as u64;
            at
        });
        found.min().filter(|&at| at < text.len())
    }
}

pub struct Reader<'a> {
    input: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The part of the buffer that has been read but not yet taken.
    pending: Range<usize>,
    /// The offset in the document of the start of the buffer.
    offset: u64,
    ended: bool,
    failure: Option<io::Error>,
    at_line_start: bool,
    limits: Limits,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// The name and the number that messages give the next line.
    pub name: String,
    pub line_number: usize,
    /// What a host has to say of the text between blocks. The engine passes it on.
    pub warnings: Vec<Report>,
}

impl<'a> Reader<'a> {
    pub fn new(input: impl Read + 'a, path: Option<PathBuf>, limits: Limits) -> Self {
        Self {
            input: Box::new(input),
            buffer: vec![0; BUFFER_SIZE],
            pending: 0..0,
            offset: 0,
            ended: false,
            failure: None,
            at_line_start: true,
            limits,
            name: path.as_ref().map_or("<stdin>".into(), |path| path.to_string_lossy().into()),
            path,
            line_number: 1,
            warnings: Vec::new(),
        }
    }

    /// As much of what comes next as the buffer holds, without taking it.
    pub fn peek(&mut self) -> &[u8] {
        while self.read_more() {}
        &self.buffer[self.pending.clone()]
    }

    /// Whether nothing has been taken yet.
    pub fn is_at_start(&self) -> bool {
        self.offset == 0 && self.pending.start == 0
    }

    /// Whether what has been taken so far ends in a line end.
    pub fn is_at_line_start(&self) -> bool {
        self.at_line_start
    }

    /// The next line, without taking it.
    pub fn peek_line(&mut self) -> Option<Line<'_>> {
        let length = self.next_line_length()?;
        let bytes = &self.buffer[self.pending.start..][..length];
        Some(Line { bytes, number: self.line_number, is_start: self.at_line_start })
    }

    pub fn next_line(&mut self) -> Option<Line<'_>> {
        let length = self.next_line_length()?;
        let (number, is_start) = (self.line_number, self.at_line_start);
        Some(Line { bytes: self.take(length), number, is_start })
    }

    /// Copies to `out` all the lines before the next one that holds a needle, and takes that line.
    pub fn next_candidate(
        &mut self,
        needles: &mut Needles,
        out: &mut dyn Write,
    ) -> io::Result<Option<Line<'_>>> {
        while let Some(first_length) = self.next_line_length() {
            let pending = &self.buffer[self.pending.clone()];
            let lines = &pending[..memrchr(b'\n', pending).map_or(first_length, |end| end + 1)];
            let found = needles.find(lines, self.offset + self.pending.start as u64);
            let plain = found
                .map_or(lines.len(), |at| memrchr(b'\n', &lines[..at]).map_or(0, |end| end + 1));
            out.write_all(self.take(plain))?;
            if found.is_some() {
                break;
            }
        }
        Ok(self.next_line())
    }

    /// A source made of `bytes`, which start on line `first_line` of this document.
    pub fn source(&self, bytes: impl Into<Vec<u8>>, first_line: usize) -> Source {
        let mut source = Source::new(self.name.clone(), bytes);
        source.path.clone_from(&self.path);
        source.first_line = first_line;
        source
    }

    /// Notes a `warning` that points into `source`.
    pub fn warn(&mut self, source: &Source, warning: Diagnostic) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Report::within(source, &warning));
        }
    }

    /// The size in bytes at which a host must stop gathering a block.
    pub fn largest_block(&self) -> usize {
        self.limits.get(Limit::SourceSize) as usize
    }

    /// The error for a block that `opening` starts and no `closer` has ended after `size` bytes.
    pub fn never_closed(&self, opening: &Source, size: usize, closer: &str) -> Diagnostic {
        let span = opening.span(0..opening.text.trim_end().len());
        self.limits.check(Limit::SourceSize, size, span).err().unwrap_or_else(|| {
            Diagnostic::error(span, "this picture is never closed")
                .hint(format!("end it with `{closer}`; its text has been copied unchanged"))
        })
    }

    /// Refuses a document whose blocks cannot be found in its bytes.
    pub fn check_encoding(&mut self) -> Result<(), Report> {
        while self.pending.len() < 4 && self.read_more() {}
        if !Encoding::is_utf16(&self.buffer[self.pending.clone()]) {
            return Ok(());
        }
        let message = format!("`{}` is in UTF-16, which typesetters do not read", self.name);
        Err(Report::error(message)
            .hint("save it as UTF-8, or convert it with `iconv -f UTF-16 -t UTF-8`"))
    }

    /// Warns of a document that seems to be one long line, since its lines end in CR alone.
    pub fn check_line_ends(&mut self) -> Result<(), Report> {
        let first_line = self.peek_line().map_or(&[][..], |line| line.bytes.trim_ascii_end());
        if memchr_iter(b'\r', first_line).nth(1).is_none() {
            return Ok(());
        }
        let message =
            format!("the lines of `{}` end in CR alone, so no picture in it is found", self.name);
        Err(Report::warning(message).hint(r"convert it with `tr '\r' '\n'`"))
    }

    /// Tells whether the document was read to its true end.
    pub fn finish(self) -> Result<(), Report> {
        self.failure
            .map_or(Ok(()), |error| Err(Report::cannot(&format!("read `{}`", self.name), &error)))
    }

    fn next_line_length(&mut self) -> Option<usize> {
        let mut searched = 0;
        loop {
            if let Some(end) = memchr(b'\n', &self.buffer[self.pending.clone()][searched..]) {
                return Some(searched + end + 1);
            }
            searched = self.pending.len();
            if !self.read_more() {
                return (searched > 0).then_some(searched);
            }
        }
    }

    fn take(&mut self, length: usize) -> &[u8] {
        let taken = &self.buffer[self.pending.start..][..length];
        self.pending.start += length;
        self.line_number += memchr_iter(b'\n', taken).count();
        self.at_line_start = taken.last().map_or(self.at_line_start, |&last| last == b'\n');
        taken
    }

    /// False once the input has ended or the buffer is full.
    fn read_more(&mut self) -> bool {
        if self.ended || self.pending.len() == BUFFER_SIZE {
            return false;
        }
        self.buffer.copy_within(self.pending.clone(), 0);
        self.offset += self.pending.start as u64;
        self.pending = 0..self.pending.len();
        match self.input.read(&mut self.buffer[self.pending.end..]) {
            Ok(0) => self.ended = true,
            Ok(length) => self.pending.end += length,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                self.ended = true;
                self.failure = Some(error);
            }
        }
        !self.ended
    }
}
