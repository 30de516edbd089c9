//! Finds the picture blocks of a troff document, and follows its `.lf` lines and eqn's delimiters.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use regex::bytes::Regex;

use super::eqn::EqnState;
use super::heading::{TroffOptions, read_heading};
use super::preconv::unescape;
use super::requests::{self, Requests};
use crate::host::reader::BYTE_ORDER_MARK;
use crate::host::{Block, BlockScanner, Line, Needles, Reader, pattern};
use crate::lang::{Language, Options};
use crate::render::troff::line_mark;

/// The lines round the block that was found last, as they were written.
#[derive(Default)]
pub struct Delimiters {
    pub opening: Vec<u8>,
    /// `None` if the block is never closed.
    pub closing: Option<Vec<u8>>,
    /// The text of a block that is never closed, which must not be lost.
    pub unclosed_text: Vec<u8>,
    /// What troff is to call the file where the block opens, and the file and line after the block.
    pub(super) file_at_opening: Option<String>,
    pub(super) resume: (Option<String>, usize),
}

#[derive(Default)]
pub struct Scanner {
    pub delimiters: Delimiters,
    /// What the block that was found last says to troff rather than to its language.
    pub(super) options: TroffOptions,
    pub(super) requests: Requests,
    pub(super) eqn: EqnState,
    /// Keep to what troff could do before groff.
    pub(super) classic: bool,
    /// Take `.FIGURE` for text, and add no `.lf` lines: the result is not for troff.
    only_ideal: bool,
    needles: Option<Needles>,
    /// The name that troff is to know the current input by.
    file: Option<String>,
    /// The file that a `.lf` line has named, beside which pictures seek their files.
    included: Option<PathBuf>,
    /// Whether a line has been begun and not ended.
    line_is_open: bool,
    /// Whether the document has defined the macros `IS` and `IE`.
    pub(super) defines_is: bool,
    pub(super) defines_ie: bool,
}

/// What follows the opening line of a block.
struct Body {
    /// With each `.lf` line left empty.
    text: Vec<u8>,
    /// What those lines said, as `Source::jumps` has it.
    jumps: Vec<(usize, String, usize)>,
    closing: Option<Vec<u8>>,
}

/// The name and the arguments of a request or macro call that starts in column 1.
pub(super) fn request(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let call = line.strip_prefix(b".")?;
    let ends_name = |&at: &usize| {
        call[at].is_ascii_whitespace()
            || call[at] == b'\\'
            || after_no_break_space(&call[at..]).is_some()
    };
    Some(call.split_at((0..call.len()).find(ends_name).unwrap_or(call.len())))
}

/// The rest of `text`, if it starts with a no-break space in UTF-8 or Latin-1.
pub(super) fn after_no_break_space(text: &[u8]) -> Option<&[u8]> {
    text.strip_prefix(b"\xc2\xa0").or_else(|| text.strip_prefix(b"\xa0"))
}

fn name_of<'a>(line: &Line<'a>) -> &'a [u8] {
    request(line.bytes).filter(|_| line.is_start).map_or(b"", |(name, _)| name)
}

impl BlockScanner for Scanner {
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        if reader.is_at_start() {
            self.begin_document(reader, out)?;
        }
        let mut needles = self
            .needles
            .take()
            .unwrap_or_else(|| Needles::new(&["IS", "IE", ".FIGURE", ".lf", ".EQ"]));
        while let Some(mut line) = reader.next_candidate(&mut needles, out)? {
            line.pass_on_byte_order_mark(out)?;
            let name = name_of(&line);
            if name == b"IS" || name == b"FIGURE" && !self.only_ideal {
                let (opening, number) = (line.bytes.to_vec(), line.number);
                self.needles = Some(needles);
                return Ok(Some(self.take_block(reader, opening, number)));
            }
            out.write_all(line.bytes)?;
            if name == b"lf" {
                let line = line.bytes.to_vec();
                self.follow(&line, reader);
            } else if name == b"EQ" {
                self.copy_equation(reader, out)?;
            } else if matches!(name, b"" | b"de" | b"de1" | b"als" | b"rn") {
                self.note_definition(line.bytes);
            }
        }
        self.line_is_open = !reader.is_at_line_start();
        Ok(None)
    }
}

impl Scanner {
    pub fn new(classic: bool) -> Self {
        Self { classic, ..Self::default() }
    }

    pub fn only_ideal() -> Self {
        Self { only_ideal: true, ..Self::default() }
    }

    /// Copies the lines between `.EQ` and `.EN`.
    fn copy_equation(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<()> {
        while let Some(line) = reader.peek_line() {
            let name = name_of(&line);
            if matches!(name, b"EN" | b"IS" | b"FIGURE") {
                break;
            }
            out.write_all(line.bytes)?;
            self.eqn.read(line.bytes);
            let mark = (name == b"lf").then(|| line.bytes.to_vec());
            reader.next_line();
            if let Some(mark) = mark {
                self.follow(&mark, reader);
            }
        }
        Ok(())
    }

    /// Tells troff the name of the file, unless that would change a lone document with no pictures.
    fn begin_document(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<()> {
        let is_first = self.file.is_none();
        self.included = None;
        self.file = Some(if reader.path.is_some() { reader.name.clone() } else { "-".into() });
        if std::mem::take(&mut self.line_is_open) {
            out.write_all(b"\n")?;
        }
        if self.only_ideal || is_first && (reader.path.is_none() || !opens_a_block(reader.peek())) {
            return Ok(());
        }
        // A byte order mark, and the comments that name an encoding or a preprocessor,
        // must stay first.
        while let Some(line) =
            reader.peek_line().filter(|line| line.number <= 2 && line.bytes.ends_with(b"\n"))
        {
            let text = line.bytes.strip_prefix(BYTE_ORDER_MARK);
            if text.is_some_and(opens_a_block) {
                return Ok(());
            }
            if text.is_none() && !matches!(line.bytes, [b'.' | b'\'', b'\\', b'"' | b'#', ..]) {
                break;
            }
            out.write_all(line.bytes)?;
            reader.next_line();
        }
        out.write_all(line_mark(self.file.as_deref(), reader.line_number).as_bytes())
    }

    /// Standard input has no name of its own, so troff keeps the one it has.
    fn known_file(&self) -> Option<String> {
        self.file.clone().filter(|file| file != "-")
    }

    /// Obeys a `.lf` line that has just been taken.
    fn follow(&mut self, line: &[u8], reader: &mut Reader) {
        static MARK: LazyLock<Regex> =
            LazyLock::new(|| pattern(r#"(?-u)^\.lf\s+(\d{1,9})(?:[ \t]+"?(\S.*?))?\s*$"#));
        let Some(mark) = MARK.captures(line) else { return };
        reader.line_number =
            String::from_utf8_lossy(&mark[1]).parse().unwrap_or(reader.line_number);
        if let Some(name) = mark.get(2) {
            let name = String::from_utf8_lossy(name.as_bytes()).into_owned();
            reader.name = if name == "-" { "<stdin>".into() } else { name.clone() };
            self.included = (name != "-").then(|| name.clone().into());
            self.file = Some(name);
        }
    }

    fn note_definition(&mut self, line: &[u8]) {
        static DEFINITION: LazyLock<Regex> =
            LazyLock::new(|| pattern(r"(?-u)^\.\s*(?:de1?|als|rn\s+\S+)\s+I([SE])\b"));
        if line.starts_with(b".")
            && let Some(definition) = DEFINITION.captures(line)
        {
            self.defines_is |= &definition[1] == b"S";
            self.defines_ie |= &definition[1] == b"E";
        }
    }

    fn take_block(&mut self, reader: &mut Reader, opening_line: Vec<u8>, number: usize) -> Block {
        let is_ideal = opening_line.starts_with(b".IS");
        let file_at_opening = self.known_file();
        let mut opening = reader.source(unescape(&opening_line), number);
        opening.path = self.included.clone().or(opening.path);
        self.options = TroffOptions::default();
        let Body { text, jumps, closing } = self.take_body(reader, is_ideal);
        let closer = if is_ideal { ".IE" } else { ".FIGEND" };
        let heading = match (&closing, is_ideal) {
            (None, _) => Err(reader.never_closed(&opening, text.len(), closer)),
            (_, true) => Ok((Language::Ideal, Options::default())),
            (_, false) => read_heading(&opening, &mut self.options),
        };
        let (body, unclosed_text) =
            if closing.is_some() { (unescape(&text), Vec::new()) } else { (Vec::new(), text) };
        let mut body = reader.source(body, number + 1);
        body.name.clone_from(&opening.name);
        body.path.clone_from(&opening.path);
        body.jumps = jumps;
        // IDEAL reads requests itself, unless its picture comes from a file.
        (body, self.requests) = match &heading {
            Ok((Language::Ideal, options)) if options.get("file").is_none() => {
                (body, Requests::default())
            }
            _ => requests::extract(body),
        };
        let resume = (self.known_file(), reader.line_number);
        self.delimiters =
            Delimiters { opening: opening_line, closing, unclosed_text, file_at_opening, resume };
        Block { opening: Arc::new(opening), body: Arc::new(body), heading }
    }

    /// Takes lines up to the one that closes the block, or that shows it will never be closed.
    fn take_body(&mut self, reader: &mut Reader, is_ideal: bool) -> Body {
        let max_size = reader.largest_block();
        let mut text = Vec::new();
        let mut jumps = Vec::new();
        let mut closing = None;
        let mut lines = 0;
        while let Some(line) = reader.peek_line() {
            let name = name_of(&line);
            // IDEAL itself allows a stray `.IS`,
            // so only one that follows prose starts another picture.
            let another_opens =
                name == b"FIGURE" || name == b"IS" && (!is_ideal || ends_in_prose(&text));
            if another_opens || text.len() > max_size {
                break;
            }
            let closes = name == b"IF" || name == if is_ideal { &b"IE"[..] } else { b"FIGEND" };
            if closes {
                closing = reader.next_line().map(|line| line.bytes.to_vec());
                break;
            }
            let start = text.len();
            let is_mark = name == b"lf";
            text.extend_from_slice(line.bytes);
            lines += usize::from(line.bytes.ends_with(b"\n"));
            reader.next_line();
            if is_mark {
                self.follow(&text[start..], reader);
                jumps.push((lines, reader.name.clone(), reader.line_number));
                text.splice(start.., *b"\n");
            }
        }
        Body { text, jumps, closing }
    }
}

fn opens_a_block(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'\n')
        .filter_map(request)
        .any(|(name, _)| matches!(name, b"IS" | b"FIGURE"))
}

/// Whether the last line of text ends as no IDEAL statement or comment does.
fn ends_in_prose(text: &[u8]) -> bool {
    // Looking back through a long run of requests each time would be quadratic.
    let recent = &text[text.len().saturating_sub(4096)..];
    let lines = recent.rsplit(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"."));
    let last = lines.map(<[u8]>::trim_ascii).find(|line| !line.is_empty());
    last.is_some_and(|line| {
        !line.contains(&b'#') && !line.last().is_some_and(|end| b"{};/".contains(end))
    })
}
