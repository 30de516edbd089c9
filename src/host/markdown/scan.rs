//! Finds the fenced pictures of a Markdown document.

use std::io::{self, Write};
use std::sync::Arc;

use super::heading::{Attributes, Info, OptionLine, OptionLines};
use super::joint::{Joint, Preceding};
use super::structure::{Fence, Fenced, Structure};
use super::{front_matter, near_miss};
use crate::host::{Block, BlockScanner, Reader};
use crate::lang::Language;
use crate::source::{Source, has_extension};

/// What the splicer must know of the block that was found last.
#[derive(Default)]
pub struct Found {
    /// The quote marks, list markers and indent before its fence.
    pub lead: Vec<u8>,
    pub line_end: &'static str,
    /// All its lines if it is never closed, since they must not be lost.
    pub unclosed_text: Vec<u8>,
    pub attributes: Attributes,
    /// Whether it stands directly in a list item, which a blank line could make loose.
    pub is_in_item: bool,
    /// Whether the document is MDX, which spells styles its own way.
    pub is_mdx: bool,
    pub before: Joint,
    pub after: Joint,
}

#[derive(Default)]
pub struct Scanner {
    pub(super) found: Found,
    structure: Structure,
    preceding: Preceding,
}

impl BlockScanner for Scanner {
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        if reader.is_at_start() {
            *self = Self::default();
            front_matter::copy(reader, out)?;
        }
        while let Some(mut line) = reader.next_line() {
            line.pass_on_byte_order_mark(out)?;
            let Some(fence) = line.is_start.then(|| self.structure.read(line.bytes)).flatten()
            else {
                out.write_all(line.bytes)?;
                self.preceding = Preceding::of_line(line.bytes, &self.structure);
                continue;
            };
            let text = line.bytes.to_vec();
            let number = line.number;
            let opening = reader.source(text.clone(), number);
            let info = read_info(&opening, fence);
            let Some(language) = info.language(&opening.text) else {
                if let Some(warning) = near_miss::warning(&opening, &info) {
                    reader.warn(&opening, warning);
                }
                out.write_all(&text)?;
                self.preceding = Preceding::OtherBlock;
                continue;
            };
            self.found = Found {
                lead: text[..fence.start].into(),
                line_end: if text.ends_with(b"\r\n") { "\r\n" } else { "\n" },
                unclosed_text: text,
                attributes: Attributes::default(),
                is_in_item: self.structure.is_in_item(),
                is_mdx: reader.path.as_deref().is_some_and(|path| has_extension(path, &["mdx"])),
                before: Joint::before(self.preceding, fence, &self.structure),
                after: Joint::BlankLine,
            };
            return Ok(Some(self.take_block(reader, number, fence, &info, language)));
        }
        Ok(None)
    }
}

impl Scanner {
    fn take_block(
        &mut self,
        reader: &mut Reader,
        number: usize,
        fence: Fence,
        info: &Info,
        language: Language,
    ) -> Block {
        if info.is_directive {
            self.take_option_lines(reader);
        }
        let opening = reader.source(self.found.unclosed_text.clone(), number);
        let first_line = reader.line_number;
        let (body, is_closed) = self.take_body(reader, fence);
        let heading = if is_closed {
            self.found.unclosed_text.clear();
            let next = reader.peek_line().map_or(&[][..], |line| line.bytes);
            self.found.after = Joint::after(next, &self.structure);
            info.settings(&opening, language).map(|(options, attributes)| {
                self.found.attributes = attributes;
                (language, options)
            })
        } else {
            Err(reader.never_closed(&opening, body.len(), &fence.marks()))
        };
        self.preceding = match self.found.after {
            Joint::Nothing => Preceding::Paragraph { depth: self.structure.depth() },
            _ => Preceding::Blank,
        };
        let mut body = reader.source(body, first_line);
        body.indent = self.found.lead.len();
        Block { opening: Arc::new(opening), body: Arc::new(body), heading }
    }

    fn take_option_lines(&mut self, reader: &mut Reader) {
        let max_size = reader.largest_block();
        let mut lines = OptionLines::default();
        while self.found.unclosed_text.len() <= max_size
            && let Some(line) = reader.peek_line()
            && let Fenced::Content(content) = self.structure.fenced(line.bytes)
            && !matches!(lines.read(&String::from_utf8_lossy(content)), OptionLine::Picture)
        {
            self.found.unclosed_text.extend_from_slice(line.bytes);
            reader.next_line();
        }
    }

    /// The contents of the open fence, and whether a closing fence ended them.
    fn take_body(&mut self, reader: &mut Reader, fence: Fence) -> (Vec<u8>, bool) {
        let max_size = reader.largest_block();
        let mut body = Vec::new();
        while body.len() <= max_size
            && let Some(line) = reader.peek_line()
        {
            match line.is_start.then(|| self.structure.fenced(line.bytes)) {
                None => body.extend_from_slice(line.bytes),
                Some(Fenced::Content(content)) => body.extend_from_slice(content),
                Some(Fenced::Outside) => break,
                Some(Fenced::Opening) => {
                    // Left open, the copy would take the blocks that follow for its own text.
                    let Found { lead, line_end, unclosed_text, .. } = &mut self.found;
                    let closing = fence.marks() + line_end;
                    unclosed_text.extend([continuation(lead), closing.into()].concat());
                    self.structure.abandon_fence();
                    break;
                }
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

/// How the later lines of a block begin, if its first begins with `lead`: they keep the quote marks,
/// and have blanks for the list markers.
pub fn continuation(lead: &[u8]) -> Vec<u8> {
    lead.iter().map(|&byte| if b">\t".contains(&byte) { byte } else { b' ' }).collect()
}

fn read_info(opening: &Source, fence: Fence) -> Info {
    let line = opening.text.trim_end();
    // Decoding may have moved the marks, if a footnote's name comes before them.
    let marks = fence.marks();
    let start = line.find(&marks).map_or(line.len(), |start| start + marks.len());
    // Quarto shows a block whose braces are doubled.
    if line[start..].trim_start().starts_with("{{") {
        Info::default()
    } else {
        Info::read(line, start)
    }
}
