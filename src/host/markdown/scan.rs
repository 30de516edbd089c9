//! Finds the fenced pictures of a Markdown document.

use std::io::{self, Write};
use std::sync::Arc;

use super::structure::{Fence, Fenced, Structure};
use crate::host::reader::BYTE_ORDER_MARK;
use crate::host::{Block, Reader, Separator, parse_options};
use crate::lang::Language;
use crate::source::Source;

/// What the splicer must know of the block that was found last.
#[derive(Default)]
pub struct Found {
    /// The quote marks, list markers and indent before its fence.
    pub lead: Vec<u8>,
    pub line_end: &'static str,
    /// All its lines if it is never closed, since they must not be lost.
    pub unclosed_text: Vec<u8>,
    /// Whether the lines on either side of it have text.
    pub follows_text: bool,
    pub precedes_text: bool,
}

#[derive(Default)]
pub struct Scanner {
    pub(super) found: Found,
    structure: Structure,
}

impl Scanner {
    /// Copies text to `out` up to the next block, and takes that block from `reader`.
    pub fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        let mut follows_text = false;
        if reader.is_at_start() {
            *self = Self::default();
            copy_front_matter(reader, out)?;
        }
        while let Some(mut line) = reader.next_line() {
            line.pass_on_byte_order_mark(out)?;
            let Some(fence) = line.is_start.then(|| self.structure.read(line.bytes)).flatten()
            else {
                out.write_all(line.bytes)?;
                follows_text = !is_blank(line.bytes);
                continue;
            };
            let (text, number) = (line.bytes.to_vec(), line.number);
            let opening = reader.source(text.clone(), number);
            let Some(info) = Info::read(&opening, fence) else {
                out.write_all(&text)?;
                follows_text = true;
                continue;
            };
            self.found = Found {
                lead: text[..fence.start].into(),
                line_end: if text.ends_with(b"\r\n") { "\r\n" } else { "\n" },
                unclosed_text: text,
                follows_text,
                precedes_text: true,
            };
            return Ok(Some(self.take_block(reader, opening, &info)));
        }
        Ok(None)
    }

    fn take_block(&mut self, reader: &mut Reader, opening: Source, info: &Info) -> Block {
        let (body, is_closed) = self.take_body(reader);
        let heading = if is_closed {
            self.found.unclosed_text.clear();
            self.found.precedes_text = reader.peek_line().is_some_and(|line| !is_blank(line.bytes));
            parse_options(&opening, info.options.clone(), Separator::Blank)
                .map(|options| (info.language, options))
        } else {
            Err(reader.never_closed(&opening, body.len(), &info.marks))
        };
        let mut body = reader.source(body, opening.first_line + 1);
        body.indent = self.found.lead.len();
        Block { opening: Arc::new(opening), body: Arc::new(body), heading }
    }

    /// The contents of the open fence, and whether a closing fence ended them.
    fn take_body(&mut self, reader: &mut Reader) -> (Vec<u8>, bool) {
        let (mut body, most) = (Vec::new(), reader.largest_block());
        while body.len() <= most
            && let Some(line) = reader.peek_line()
        {
            match line.is_start.then(|| self.structure.fenced(line.bytes)) {
                None => body.extend_from_slice(line.bytes),
                Some(Fenced::Content(content)) => body.extend_from_slice(content),
                Some(Fenced::Outside) => break,
                Some(Fenced::Closing) => {
                    self.structure.read(line.bytes);
                    reader.next_line();
                    return (body, true);
                }
            }
            self.found.unclosed_text.extend_from_slice(line.bytes);
            reader.next_line();
        }
        (body, false)
    }
}

/// The opening line of a picture's fence.
struct Info {
    marks: String,
    language: Language,
    /// Without any braces round them.
    options: std::ops::Range<usize>,
}

impl Info {
    /// `None` unless the info string starts with a language.
    fn read(opening: &Source, fence: Fence) -> Option<Self> {
        let line = opening.text.trim_end();
        let (marks, info) = line.get(fence.start..)?.split_at_checked(fence.length)?;
        let info = info.trim_start();
        let ends_name = |character: char| character.is_whitespace() || "{,".contains(character);
        let (name, options) = info.split_at(info.find(ends_name).unwrap_or(info.len()));
        let options = match options.trim_start().strip_prefix('{') {
            Some(inside) => line.len() - inside.len()..line.strip_suffix('}').unwrap_or(line).len(),
            None => line.len() - options.len()..line.len(),
        };
        Some(Self { marks: marks.into(), language: Language::named(name)?, options })
    }
}

/// Copies the YAML between two rules that may open the document.
fn copy_front_matter(reader: &mut Reader, out: &mut dyn Write) -> io::Result<()> {
    let is_rule = |line: &[u8]| line.trim_ascii_end() == b"---";
    let first = reader.peek_line().map_or(&[][..], |line| line.bytes);
    if !is_rule(first.strip_prefix(BYTE_ORDER_MARK).unwrap_or(first)) {
        return Ok(());
    }
    let mut lines = reader.peek().split_inclusive(|&byte| byte == b'\n').skip(1);
    let has_key = lines.next().is_some_and(|line| line.contains(&b':'));
    let between = lines.position(|line| is_rule(line) || line.trim_ascii_end() == b"...");
    // Those, the first key and the two rules.
    for _ in 0..between.filter(|_| has_key).map_or(0, |count| count + 3) {
        out.write_all(reader.next_line().map_or(&[], |line| line.bytes))?;
    }
    Ok(())
}

fn is_blank(line: &[u8]) -> bool {
    line.iter().all(|byte| b"> \t\r\n".contains(byte))
}
