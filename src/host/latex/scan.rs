//! Finds the picture environments and the `\figinput` commands of a LaTeX document.
//!
//! A block may start and end in the middle of a line. Only the lines of one block are ever held.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use memchr::{memchr_iter, memrchr};

use super::code::blank_opening_comment;
use super::heading::{Opening, TexLengths};
use super::verbatim::{Cursor, Verbatim};
use crate::host::{Block, Reader};
use crate::lang::Language;

/// Options and file names longer than this have surely lost their closing bracket.
const MAX_ARGUMENT_LENGTH: usize = 16 << 10;

/// What the splicer must know of the block that was found last.
#[derive(Default)]
pub struct Found {
    /// Its text, as it was written.
    pub text: Vec<u8>,
    /// If not, `text` is only its opening, and has to stay.
    pub is_complete: bool,
    pub lengths: TexLengths,
    /// Whether `\protect` comes before it, as in a caption or a heading.
    pub is_protected: bool,
}

#[derive(Default)]
pub struct Scanner {
    pub(super) found: Found,
    /// Whole lines, of which all before `at` have been dealt with.
    text: Vec<u8>,
    at: usize,
    /// The number of the line that holds `at`.
    line: usize,
    /// How far each `\end` has been looked for in vain, so that no text is searched over and over.
    searched: HashMap<String, usize>,
    verbatim: Verbatim,
    /// Whether the document loads `eukleides.sty`, under which every string is TeX.
    loads_eukleides: bool,
    /// The environments of ours that the document uses for theorems instead, as it may `ideal`.
    theorems: Vec<&'static str>,
    /// TeX reads nothing after `\end{document}`.
    has_ended: bool,
}

impl Scanner {
    /// Copies text to `out` up to the next block, and takes that block from `reader`.
    pub fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        // Blocks that follow each other with no line end between them must not pile up.
        if self.at > MAX_ARGUMENT_LENGTH {
            let done = std::mem::take(&mut self.at);
            self.text.drain(..done);
            self.searched.values_mut().for_each(|reached| *reached = reached.saturating_sub(done));
        }
        let mut from = self.at;
        loop {
            let mut cursor = Cursor { text: &self.text, at: from };
            let Some((start, command)) = self.verbatim.next_command(&mut cursor) else {
                out.write_all(&self.text[self.at..])?;
                self.text.clear();
                self.searched.clear();
                (self.at, from, self.line) = (0, 0, reader.line_number);
                if self.read_line(reader) {
                    continue;
                }
                *self = Self::default();
                return Ok(None);
            };
            let (command, after) = (command.to_vec(), cursor.at);
            from = after;
            if let Some(opening) = self.opening(&command, start, after, reader) {
                out.write_all(&self.text[self.at..start])?;
                self.advance(start);
                return Ok(Some(self.take_block(opening, reader)));
            }
        }
    }

    /// Adds a line to the text. False at the end of the document, or if the text is too long.
    fn read_line(&mut self, reader: &mut Reader) -> bool {
        let (before, most) = (self.text.len(), reader.largest_block());
        while self.text.len() - self.at <= most
            && let Some(line) = reader.next_line()
        {
            self.text.extend_from_slice(line.bytes);
            if line.bytes.ends_with(b"\n") {
                break;
            }
        }
        self.text.len() > before
    }

    fn advance(&mut self, to: usize) {
        self.line += memchr_iter(b'\n', &self.text[self.at..to]).count();
        self.at = to;
    }

    fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor { text: &self.text, at }
    }

    /// Reads the opening of a block, if the command that lies from `start` to `after` begins one.
    fn opening(
        &mut self,
        command: &[u8],
        start: usize,
        after: usize,
        reader: &mut Reader,
    ) -> Option<Opening> {
        let mut cursor = self.cursor(after);
        match command {
            _ if self.has_ended => {}
            b"begin" => {
                let language = language_of(cursor.name()?)
                    .filter(|language| !self.theorems.contains(&language.spec().environment))?;
                return Some(self.with_options(Some(language), cursor.at, reader));
            }
            b"figinput" => return self.figinput(after, reader),
            b"newtheorem" | b"declaretheorem" | b"spnewtheorem" => {
                cursor.at += usize::from(cursor.peek() == Some(b'*'));
                cursor.options();
                let name = language_of(cursor.name()?)?.spec().environment;
                if !self.theorems.contains(&name) {
                    self.theorems.push(name);
                }
            }
            b"usepackage" | b"RequirePackage" => {
                cursor.options();
                let mut packages = cursor.name()?.split(|&byte| byte == b',');
                self.loads_eukleides |= packages.any(|name| name.trim_ascii() == b"eukleides");
            }
            b"end" if start == 0 => {
                self.has_ended = self.text.trim_ascii_end() == br"\end{document}"
            }
            _ => {}
        }
        None
    }

    /// An opening that ends at `at`, or after the options that follow on the same line.
    fn with_options(
        &mut self,
        environment: Option<Language>,
        at: usize,
        reader: &mut Reader,
    ) -> Opening {
        let bare = Opening { environment, options: at..at, file: None, end: at, is_complete: true };
        let mut cursor = self.cursor(at);
        cursor.skip_blanks();
        if cursor.peek() != Some(b'[') {
            return bare;
        }
        let inside = cursor.at + 1;
        match self.find_closing(b']', inside, reader) {
            Some(close) => Opening { options: inside..close, end: close + 1, ..bare },
            None => Opening { end: inside, is_complete: false, ..bare },
        }
    }

    /// `None` where the command is only mentioned, or is part of the definition of a macro.
    fn figinput(&mut self, after: usize, reader: &mut Reader) -> Option<Opening> {
        let opening = self.with_options(None, after, reader);
        if !opening.is_complete {
            return Some(opening);
        }
        let mut brace = opening.end;
        loop {
            let mut cursor = self.cursor(brace);
            cursor.skip_blanks();
            brace = cursor.at;
            match cursor.peek() {
                Some(b'{') => break,
                Some(b'\r' | b'\n') if brace - opening.end < MAX_ARGUMENT_LENGTH => brace += 1,
                None if self.read_line(reader) => {}
                _ => return None,
            }
        }
        let Some(close) = self.find_closing(b'}', brace + 1, reader) else {
            return Some(Opening { end: brace + 1, is_complete: false, ..opening });
        };
        let is_parameter = |pair: &[u8]| pair[0] == b'#' && pair[1].is_ascii_digit();
        let is_in_definition = self.text[after..close].windows(2).any(is_parameter);
        (!is_in_definition).then_some(Opening {
            file: Some(brace + 1..close),
            end: close + 1,
            ..opening
        })
    }

    /// The next `closer` outside braces and comments, reading more lines as needed.
    fn find_closing(&mut self, closer: u8, from: usize, reader: &mut Reader) -> Option<usize> {
        let (mut depth, mut is_escaped, mut is_comment) = (0_usize, false, false);
        for at in from..from + MAX_ARGUMENT_LENGTH {
            if at == self.text.len() && !self.read_line(reader) {
                break;
            }
            match self.text[at] {
                byte if is_comment => is_comment = !b"\r\n".contains(&byte),
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'%' => is_comment = true,
                byte if byte == closer && depth == 0 => return Some(at),
                b'{' => depth += 1,
                b'}' => depth = depth.checked_sub(1)?,
                _ => {}
            }
        }
        None
    }

    /// Where `closer` starts; or, if another picture or the end comes first,
    /// how far the search went.
    fn find_end(
        &mut self,
        closer: &[u8],
        mut from: usize,
        reader: &mut Reader,
    ) -> Result<usize, usize> {
        loop {
            for at in memchr_iter(b'\\', &self.text[from..]).map(|at| from + at) {
                if self.text[at..].starts_with(closer) {
                    return Ok(at);
                }
                if self.starts_another(at) {
                    return Err(at);
                }
            }
            from = self.text.len();
            if !self.read_line(reader) {
                return Err(from);
            }
        }
    }

    /// Whether a picture environment begins at `at`, first on its line.
    fn starts_another(&self, at: usize) -> bool {
        if !self.text[at..].starts_with(br"\begin") {
            return false;
        }
        let name = self.cursor(at + r"\begin".len()).name();
        let before = self.text[..at].iter().rfind(|byte| !b" \t".contains(byte));
        before.is_some_and(|byte| b"\r\n".contains(byte)) && name.and_then(language_of).is_some()
    }

    /// Takes the block that starts at `self.at`.
    fn take_block(&mut self, opening: Opening, reader: &mut Reader) -> Block {
        let (start, first_line) = (self.at, self.line);
        let (source, mut heading) =
            opening.read(&self.text, line_start(&self.text, start), first_line, reader);
        if let Ok((language, options)) = &mut heading
            && self.loads_eukleides
            && opening.environment.is_some()
            && *language == Language::Eukleides
            && options.get("strings").is_none()
        {
            options.set("strings", "tex");
        }
        self.advance(opening.end);
        let (body_line, mut body, mut is_complete) = (self.line, Vec::new(), opening.is_complete);
        if let Some(language) = opening.environment.filter(|_| is_complete) {
            let closer = format!(r"\end{{{}}}", language.spec().environment);
            let from = self.searched.get(&closer).map_or(opening.end, |&at| at.max(opening.end));
            match self.find_end(closer.as_bytes(), from, reader) {
                Ok(end) => {
                    body = self.body(opening.end..end);
                    self.advance(end + closer.len());
                }
                Err(reached) => {
                    heading = Err(reader.never_closed(&source, reached - opening.end, &closer));
                    is_complete = false;
                    self.searched.insert(closer, reached);
                }
            }
        }
        let lengths =
            heading.as_mut().map(|(_, options)| TexLengths::take(options)).unwrap_or_default();
        let is_protected = self.text[..start].trim_ascii_end().ends_with(br"\protect");
        let text = self.text[start..self.at].to_vec();
        self.found = Found { text, is_complete, lengths, is_protected };
        Block { opening: Arc::new(source), body: Arc::new(reader.source(body, body_line)), heading }
    }

    /// The source in `range`, with blanks for the opening if it starts on the same line.
    fn body(&self, range: Range<usize>) -> Vec<u8> {
        let body = &self.text[range.clone()];
        let starts_at_once = body
            .iter()
            .find(|byte| !b" \t".contains(byte))
            .is_some_and(|byte| !b"\r\n".contains(byte));
        let indent =
            if starts_at_once { range.start - line_start(&self.text, range.start) } else { 0 };
        let mut body = [&b" ".repeat(indent), body].concat();
        blank_opening_comment(&mut body);
        body
    }
}

fn language_of(environment: &[u8]) -> Option<Language> {
    Language::ALL.iter().copied().find(|known| known.spec().environment.as_bytes() == environment)
}

/// The start of the line that holds `at`, or as much of a long line as a message would show.
fn line_start(text: &[u8], at: usize) -> usize {
    let earliest = at.saturating_sub(1024);
    memrchr(b'\n', &text[earliest..at])
        .map_or(if earliest == 0 { 0 } else { at }, |end| earliest + end + 1)
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::source::Limits;

    const FRAGMENTS: &[&[u8]] = &[
        br"\begin{nell}",
        br"\end{nell}",
        br"\begin{ideal}",
        br"\end{ideal}",
        br"\figinput",
        br"\begin{verbatim}",
        br"\end{verbatim}",
        br"\verb",
        br"\MakeShortVerb",
        br"\end{document}",
        b"\\",
        b"%",
        b"[",
        b"]",
        b"{",
        b"}",
        b"|",
        b"=",
        b" ",
        b"a.nll",
        b"\n",
        b"\r",
        b"\0",
        b"\xe9",
        b"\xc2\xa0",
        b"\xef\xbb\xbf",
    ];

    /// Gives its bytes a few at a time.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let length = buffer.len().min(self.1);
            self.0.read(&mut buffer[..length])
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn text_and_blocks_add_up_to_the_document(
            parts in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..40),
            chunk in 1..9_usize,
        ) {
            let document = parts.concat();
            let mut reader = Reader::new(Trickle(&document, chunk), None, Limits::default());
            let (mut scanner, mut out) = (Scanner::default(), Vec::new());
            while let Some(block) = scanner.scan(&mut reader, &mut out).unwrap() {
                prop_assert_eq!(block.opening.first_line, 1 + memchr_iter(b'\n', &out).count());
                out.extend(&scanner.found.text);
            }
            prop_assert_eq!(&out, &document);
        }
    }
}
