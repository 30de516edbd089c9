//! Finds the picture environments and the `\figinput` commands of a LaTeX document.
//!
//! A block may start and end in the middle of a line. Only the lines of one block are ever held.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use memchr::memchr_iter;

use super::buffer::{Buffer, MAX_ARGUMENT_LENGTH};
use super::code::blank_opening_comment;
use super::declarations::{Declarations, Environment};
use super::heading::{self, Heading, Opening};
use super::one_line;
use super::placing::Placing;
use super::verbatim::Verbatim;
use crate::host::{Block, BlockScanner, Reader};
use crate::lang::{Options, eukleides};
use crate::source::{Diagnostic, Source};

/// What the splicer must know of the block that was found last.
#[derive(Default)]
pub struct Found {
    /// Its text, as it was written.
    pub text: Vec<u8>,
    /// If not, `text` is only its opening, and has to stay.
    pub is_complete: bool,
    /// `None` for `\figinput`.
    pub environment: Option<Environment>,
    pub placing: Placing,
    /// Whether `\protect` comes before it, as in a caption or a heading.
    pub is_protected: bool,
}

#[derive(Default)]
pub struct Scanner {
    pub(super) found: Found,
    pub(super) declared: Declarations,
    buffer: Buffer,
    /// How far each `\end` has been looked for in vain, so that no text is searched over and over.
    searched: HashMap<String, usize>,
    verbatim: Verbatim,
    /// TeX reads nothing after `\end{document}`.
    has_ended: bool,
}

impl BlockScanner for Scanner {
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        // Blocks that follow each other with no line end between them must not pile up.
        if self.buffer.at > MAX_ARGUMENT_LENGTH {
            let done = std::mem::take(&mut self.buffer.at);
            self.buffer.text.drain(..done);
            self.searched.values_mut().for_each(|reached| *reached = reached.saturating_sub(done));
        }
        let mut from = self.buffer.at;
        loop {
            let mut cursor = self.buffer.cursor(from);
            let Some((start, command)) = self.verbatim.next_command(&mut cursor) else {
                out.write_all(&self.buffer.text[self.buffer.at..])?;
                self.buffer.text.clear();
                self.buffer.at = 0;
                self.buffer.line = reader.line_number;
                self.searched.clear();
                from = 0;
                if self.buffer.read_line(reader) {
                    continue;
                }
                *self = Self::default();
                return Ok(None);
            };
            let command = command.to_vec();
            from = cursor.at;
            self.declared.leave_groups(self.verbatim.groups.take_lowest());
            let Some(opening) = self.opening(&command, start..from, reader) else { continue };
            out.write_all(&self.buffer.text[self.buffer.at..start])?;
            self.buffer.advance(start);
            let block = self.take_block(opening, reader);
            if !self.is_for_the_package(&block, reader) {
                return Ok(Some(block));
            }
            out.write_all(&self.found.text)?;
            from = self.buffer.at;
        }
    }

    fn reads_bare_returns(&self) -> bool {
        true
    }
}

impl Scanner {
    /// Reads the opening of a block, if the `command` that lies in `place` begins one.
    fn opening(
        &mut self,
        command: &[u8],
        place: Range<usize>,
        reader: &mut Reader,
    ) -> Option<Opening> {
        match command {
            _ if self.has_ended => {}
            b"begin" => return self.environment(place, reader),
            b"figinput" => return self.figinput(place.end, reader),
            b"begingroup" | b"bgroup" => self.verbatim.groups.enter(),
            b"end" | b"endgroup" | b"egroup" => {
                self.verbatim.groups.leave();
                self.has_ended = self.buffer.text.trim_ascii_end() == br"\end{document}";
            }
            _ => {
                let depth = self.verbatim.groups.depth();
                self.declared.note(command, place.end, depth, &mut self.buffer, reader);
            }
        }
        None
    }

    fn environment(&mut self, begin: Range<usize>, reader: &mut Reader) -> Option<Opening> {
        let mut cursor = self.buffer.cursor(begin.end);
        let name = cursor.name()?.to_vec();
        let after = cursor.at;
        if let Some(environment) = self.declared.environment(&name) {
            let opening = self.with_options(Some(environment), after, reader);
            // `\newenvironment{NAME}{\begin{eukleides}}` only mentions it.
            if opening.is_complete && self.buffer.after(b'}', opening.end, reader).is_some() {
                let message = "the filter leaves this environment's figures to figsplice.sty";
                let hint = r"define it with `\newfigureenv`, which the filter follows";
                self.warn(begin.start..after, message, hint, reader);
            } else {
                return Some(opening);
            }
        } else if name.starts_with(b"filecontents") {
            self.declared.note_file(&name, after, &mut self.buffer, reader);
            return None;
        } else if name == b"3dldf" {
            let message = "`3dldf` is not a figure environment, so this is left as it stands";
            self.warn(begin.start..after, message, "the environment for 3DLDF is `ldf`", reader);
        }
        self.verbatim.groups.enter();
        None
    }

    fn warn(&self, place: Range<usize>, message: &str, hint: &str, reader: &mut Reader) {
        let start = self.buffer.line_start(place.start);
        let line = self.buffer.line_of(place.start);
        let source = reader.source(&self.buffer.text[start..place.end], line);
        let end = source.text.trim_end().len();
        let span = source.span(end.saturating_sub(place.len())..end);
        reader.warn(&source, Diagnostic::warning(span, message).hint(hint));
    }

    /// An opening that ends at `at`, or after the options that follow on the same line.
    fn with_options(
        &mut self,
        environment: Option<Environment>,
        at: usize,
        reader: &mut Reader,
    ) -> Opening {
        let bare = Opening { environment, options: at..at, file: None, end: at, is_complete: true };
        let mut cursor = self.buffer.cursor(at);
        cursor.skip_blanks();
        if cursor.peek() != Some(b'[') {
            return bare;
        }
        let inside = cursor.at + 1;
        match self.buffer.find_closing(b']', inside, reader) {
            Some(close) => Opening { options: inside..close, end: close + 1, ..bare },
            None => Opening { end: inside, is_complete: false, ..bare },
        }
    }

    /// `None` where the command is only mentioned.
    fn figinput(&mut self, after: usize, reader: &mut Reader) -> Option<Opening> {
        let opening = self.with_options(None, after, reader);
        if !opening.is_complete {
            return Some(opening);
        }
        let name = self.buffer.after(b'{', opening.end, reader)?;
        Some(match self.buffer.find_closing(b'}', name, reader) {
            Some(close) => Opening { file: Some(name..close), end: close + 1, ..opening },
            None => Opening { end: name, is_complete: false, ..opening },
        })
    }

    /// Whether only TeX can say what the block is: it has the parameters of a macro, or takes
    /// values from macros.
    fn is_for_the_package(&self, block: &Block, reader: &mut Reader) -> bool {
        let is_parameter =
            |text: &[u8]| text[0] != b'&' && text[1] == b'#' && text[2].is_ascii_digit();
        if self.verbatim.groups.is_in_braces() && self.found.text.windows(3).any(is_parameter) {
            return true;
        }
        let Ok((_, options)) = &block.heading else { return false };
        let has_macro = |value: &str| value.split('"').step_by(2).any(|part| part.contains('\\'));
        let mut values = options.0.iter().filter(|setting| setting.key == "set");
        let Some(setting) = values.find(|setting| has_macro(&setting.value)) else { return false };
        let message = "the filter cannot expand a macro, so it leaves this figure to figsplice.sty";
        let warning = Diagnostic::warning(setting.span, message)
            .hint("write the value out, or typeset with `-shell-escape` or latexmk");
        reader.warn(&block.opening, warning);
        true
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
            for at in memchr_iter(b'\\', &self.buffer.text[from..]).map(|at| from + at) {
                if self.buffer.text[at..].starts_with(closer) {
                    return Ok(at);
                }
                if self.starts_another(at) {
                    return Err(at);
                }
            }
            from = self.buffer.text.len();
            if !self.buffer.read_line(reader) {
                return Err(from);
            }
        }
    }

    /// Whether a picture environment begins at `at`, first on its line.
    fn starts_another(&self, at: usize) -> bool {
        if !self.buffer.text[at..].starts_with(br"\begin") {
            return false;
        }
        let name = self.buffer.cursor(at + r"\begin".len()).name();
        let before = self.buffer.text[..at].iter().rfind(|byte| !b" \t".contains(byte));
        before.is_some_and(|byte| b"\r\n".contains(byte))
            && name.is_some_and(|name| self.declared.environment(name).is_some())
    }

    /// Takes the block that starts where the buffer stands.
    fn take_block(&mut self, opening: Opening, reader: &mut Reader) -> Block {
        let start = self.buffer.at;
        let line_start = self.buffer.line_start(start);
        let (mut source, heading) =
            opening.read(&self.buffer.text, line_start, self.buffer.line, reader);
        source.folders = self.declared.graphics_path();
        let mut heading = heading.map(|(language, options)| {
            let inherited = self.inherited(opening.environment.as_ref(), &source);
            (language, heading::after_defaults(inherited, options, language))
        });
        self.buffer.advance(opening.end);
        let body_line = self.buffer.line;
        let mut is_complete = opening.is_complete;
        let mut body = reader.source("", body_line);
        if let Some(environment) = opening.environment.as_ref().filter(|_| is_complete) {
            let closer = format!(r"\end{{{}}}", environment.name);
            let from = self.searched.get(&closer).map_or(opening.end, |&at| at.max(opening.end));
            match self.find_end(closer.as_bytes(), from, reader) {
                Ok(end) => {
                    let make = |bytes| reader.source(bytes, body_line);
                    let text = self.body(opening.end..end);
                    body = one_line::source(Some(environment.language), &text, make, false);
                    self.buffer.advance(end + closer.len());
                }
                Err(reached) => {
                    heading = Err(reader.never_closed(&source, reached - opening.end, &closer));
                    is_complete = false;
                    self.searched.insert(closer, reached);
                }
            }
        }
        let body = self.written_source(&mut heading).unwrap_or(Arc::new(body));
        let placing =
            heading.as_mut().map_or(Ok(Placing::default()), |(_, all)| Placing::take(all));
        self.found = Found {
            text: self.buffer.text[start..self.buffer.at].to_vec(),
            is_complete,
            environment: opening.environment,
            placing: placing.clone().unwrap_or_default(),
            is_protected: self.buffer.text[..start].trim_ascii_end().ends_with(br"\protect"),
        };
        Block { opening: Arc::new(source), body, heading: placing.and(heading) }
    }

    /// The options that a figure has from the document and from its environment. Messages about
    /// them point at the figure's `opening`.
    fn inherited(&self, environment: Option<&Environment>, opening: &Source) -> Options {
        let mut options = self.declared.defaults();
        if let Some(environment) = environment {
            if self.declared.loads_eukleides && environment.name == eukleides::LANGUAGE.environment
            {
                options.set("strings", "tex");
            }
            options.0.extend_from_slice(&environment.options.0);
        }
        let span = opening.span(0..opening.text.trim_end().len());
        options.0.iter_mut().for_each(|setting| setting.span = span);
        options
    }

    /// What the document itself has put in the file that a block names. The disk may have a later
    /// text, or none yet.
    fn written_source(&self, heading: &mut Heading) -> Option<Arc<Source>> {
        let (_, options) = heading.as_mut().ok()?;
        let written = |key| {
            let setting = options.get(key)?;
            Some((self.declared.written.get(&setting.value)?, setting.span))
        };
        let mut named = ["file", "data"].into_iter().filter_map(written);
        if let Some((_, span)) = named.find(|(file, _)| file.is_rewritten && file.source.is_none())
        {
            let message = "the document gives this file two contents, and the filter sees only one";
            let hint = "give each its own name, or leave the figures to figsplice.sty";
            *heading = Err(Diagnostic::error(span, message).hint(hint));
            return None;
        }
        let source = written("file")?.0.source.clone()?;
        options.0.retain(|setting| setting.key != "file");
        Some(source)
    }

    /// The source in `range`, with blanks for the opening if it starts on the same line.
    fn body(&self, range: Range<usize>) -> Vec<u8> {
        let body = &self.buffer.text[range.clone()];
        let starts_at_once = body
            .iter()
            .find(|byte| !b" \t".contains(byte))
            .is_some_and(|byte| !b"\r\n".contains(byte));
        let indent =
            if starts_at_once { range.start - self.buffer.line_start(range.start) } else { 0 };
        let mut body = [&b" ".repeat(indent), body].concat();
        blank_opening_comment(&mut body);
        body
    }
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
        br"\iffalse",
        br"\fi",
        br"\figsplicesetup",
        br"\newfigureenv{a}{nell}",
        br"\begin{a}",
        br"\begin{filecontents}[force]{a.nll}",
        br"\end{filecontents}",
        b"#1",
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
