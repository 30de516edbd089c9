//! The lines of a LaTeX document that the scanner holds, and the arguments in them.

use std::ops::Range;

use memchr::{memchr_iter, memmem, memrchr};

use super::code::is_percentage;
use super::verbatim::Cursor;
use crate::host::Reader;

/// Options and file names longer than this have surely lost their closing bracket.
pub const MAX_ARGUMENT_LENGTH: usize = 16 << 10;

#[derive(Default)]
pub struct Buffer {
    /// Whole lines, of which all before `at` have been dealt with.
    pub text: Vec<u8>,
    pub at: usize,
    /// The number of the line that holds `at`.
    pub line: usize,
}

impl Buffer {
    /// Adds a line to the text. False at the end of the document, or if the text is too long.
    pub fn read_line(&mut self, reader: &mut Reader) -> bool {
        let before = self.text.len();
        let max_length = reader.largest_block();
        while self.text.len() - self.at <= max_length
            && let Some(line) = reader.next_line()
        {
            self.text.extend_from_slice(line.bytes);
            if line.bytes.ends_with(b"\n") {
                break;
            }
        }
        self.text.len() > before
    }

    /// The number of the line that holds `offset`, which is not before `at`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line + memchr_iter(b'\n', &self.text[self.at..offset]).count()
    }

    pub fn advance(&mut self, to: usize) {
        self.line = self.line_of(to);
        self.at = to;
    }

    pub fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor { text: &self.text, at }
    }

    /// The start of the line that holds `at`, or as much of a long line as a message would show.
    pub fn line_start(&self, at: usize) -> usize {
        let earliest = at.saturating_sub(1024);
        memrchr(b'\n', &self.text[earliest..at])
            .map_or(if earliest == 0 { 0 } else { at }, |end| earliest + end + 1)
    }

    /// The offset just after `opener`, if that is next but for blanks, comments and line ends.
    pub fn after(&mut self, opener: u8, from: usize, reader: &mut Reader) -> Option<usize> {
        let mut is_comment = false;
        for at in from..from + MAX_ARGUMENT_LENGTH {
            if at == self.text.len() && !self.read_line(reader) {
                break;
            }
            match self.text[at] {
                b'\r' | b'\n' => is_comment = false,
                b'%' => is_comment = true,
                byte if is_comment || b" \t".contains(&byte) => {}
                byte => return (byte == opener).then_some(at + 1),
            }
        }
        None
    }

    /// The inside of the argument in braces or brackets that comes next.
    pub fn argument(
        &mut self,
        [opener, closer]: &[u8; 2],
        from: usize,
        reader: &mut Reader,
    ) -> Option<Range<usize>> {
        let start = self.after(*opener, from, reader)?;
        Some(start..self.find_closing(*closer, start, reader)?)
    }

    /// The next `closer` outside braces and comments, reading more lines as needed.
    pub fn find_closing(&mut self, closer: u8, from: usize, reader: &mut Reader) -> Option<usize> {
        let mut depth = 0_usize;
        let mut is_escaped = false;
        let mut is_comment = false;
        for at in from..from + MAX_ARGUMENT_LENGTH {
            if at == self.text.len() && !self.read_line(reader) {
                break;
            }
            match self.text[at] {
                byte if is_comment => is_comment = !b"\r\n".contains(&byte),
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'%' => is_comment = !is_percentage(&self.text[from..at]),
                byte if byte == closer && depth == 0 => return Some(at),
                b'{' => depth += 1,
                b'}' => depth = depth.checked_sub(1)?,
                _ => {}
            }
        }
        None
    }

    /// Where `needle`, which holds no line end, next occurs.
    pub fn find(&mut self, needle: &[u8], mut from: usize, reader: &mut Reader) -> Option<usize> {
        loop {
            if let Some(at) = memmem::find(&self.text[from..], needle) {
                return Some(from + at);
            }
            from = self.text.len();
            self.read_line(reader).then_some(())?;
        }
    }
}
