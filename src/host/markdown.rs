//! Markdown documents: a fenced block whose info string starts with a language becomes an SVG image.
//!
//! Fences follow CommonMark. One may stand in a block quote or a list, and what is inside any other
//! fence, an indented code block or an HTML comment is left alone.

use std::io::{self, Write};
use std::sync::{Arc, LazyLock};

use regex::bytes::Regex;

use super::reader::BYTE_ORDER_MARK;
use super::{Align, Block, Drawing, Host, Reader, Separator, Splicer, Studio, parse_options};
use crate::figure::Figure;
use crate::lang::{Language, Piece};
use crate::render::svg;
use crate::source::{Result, Source};

pub const HOST: Host = Host {
    name: "markdown",
    extensions: &["md", "markdown", "mdown", "mkd"],
    formats: &[&svg::FORMAT],
    markup: None,
    is_typical: |line| {
        [&b"```"[..], b"~~~", b"# ", b"## "].iter().any(|start| line.starts_with(start))
    },
    start: || Box::new(Markdown::default()),
};

/// A line indented this far beyond its container is code.
const CODE_INDENT: usize = 4;
/// HTML whose contents are not Markdown, by how it starts and ends.
const RAW_HTML: [(&str, &str); 5] = [
    ("<!--", "-->"),
    ("<pre", "</pre>"),
    ("<script", "</script>"),
    ("<style", "</style>"),
    ("<textarea", "</textarea>"),
];

#[derive(Default)]
struct Markdown {
    /// The columns at which the text of the open list items starts.
    items: Vec<usize>,
    /// What is being passed over.
    other_fence: Option<Fence>,
    html_end: Option<&'static str>,
    /// The fence of the block found last, and all its lines if it is never closed.
    fence: Fence,
    unclosed_text: Vec<u8>,
    /// Whether the lines on either side of that block have text.
    follows_text: bool,
    precedes_text: bool,
}

#[derive(Clone, Default)]
struct Fence {
    /// The quote marks, list marker and indent before it.
    lead: Vec<u8>,
    marks: Vec<u8>,
    /// The column of the text of the list item that holds it.
    container: usize,
    line_end: &'static str,
}

impl Fence {
    fn quotes(&self) -> usize {
        self.lead.iter().filter(|&&byte| byte == b'>').count()
    }

    /// `line` without the fence's quote marks and indent; `None` if it has left the quote or list item.
    fn content<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let mut rest = line;
        for _ in 0..self.quotes() {
            rest = rest.trim_ascii_start().strip_prefix(b">")?;
        }
        let used = line.len() - rest.len();
        let indent = rest.iter().take_while(|byte| b" \t".contains(byte)).count();
        let is_inside =
            rest.trim_ascii().is_empty() || columns(&line[..used + indent]) >= self.container;
        is_inside.then(|| &rest[indent.min(self.lead.len().saturating_sub(used))..])
    }

    fn is_closed_by(&self, content: &[u8]) -> bool {
        let marks = content.trim_ascii();
        let indent = &content[..content.len() - content.trim_ascii_start().len()];
        marks.starts_with(&self.marks)
            && marks.iter().all(|&byte| byte == self.marks[0])
            && columns(indent) < CODE_INDENT
    }
}

fn is_blank(line: &[u8]) -> bool {
    line.iter().all(|byte| b"> \t\r\n".contains(byte))
}

fn columns(text: &[u8]) -> usize {
    text.iter()
        .fold(0, |column, &byte| if byte == b'\t' { column + 4 - column % 4 } else { column + 1 })
}

impl Markdown {
    /// Follows the structure of the document by one line. Gives the fence that it opens, if any.
    fn read(&mut self, line: &[u8]) -> Option<Fence> {
        static START: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"(?-u)^((?:[ \t]*>)*[ \t]?)([ \t]*)((?:(?:[-+*]|\d{1,9}[.)])[ \t]{1,4})*)(?:(`{3,})[^`]*$|(~{3,}))?")
                .expect("the pattern is valid")
        });
        if let Some(fence) = self.other_fence.take()
            && let Some(content) = fence.content(line)
        {
            self.other_fence = (!fence.is_closed_by(content)).then_some(fence);
            return None;
        }
        let holds = |word: &str| memchr::memmem::find(line, word.as_bytes()).is_some();
        if let Some(end) = self.html_end {
            self.html_end = (!holds(end)).then_some(end);
            return None;
        }
        if is_blank(line) {
            return None;
        }
        // Most lines are prose, which closes every list and opens nothing.
        if line[0].is_ascii_alphabetic() {
            self.items.clear();
            return None;
        }
        let start = START.captures(line)?;
        let [quotes, indent, lead] =
            [1, 2, 3].map(|group| &line[..start.get(group).map_or(0, |part| part.end())]);
        self.items.retain(|&column| column <= columns(indent));
        let quoted = if quotes.contains(&b'>') { columns(quotes) } else { 0 };
        if columns(indent)
            >= self.items.last().map_or(quoted, |&column| column.max(quoted)) + CODE_INDENT
        {
            return None;
        }
        if lead.len() > indent.len() {
            self.items.push(columns(lead));
        }
        let raw = RAW_HTML
            .iter()
            .find(|(start, end)| line[lead.len()..].starts_with(start.as_bytes()) && !holds(end));
        self.html_end = raw.map(|(_, end)| *end);
        Some(Fence {
            lead: lead.into(),
            marks: start.get(4).or(start.get(5))?.as_bytes().into(),
            container: self.items.last().copied().unwrap_or(0),
            line_end: if line.ends_with(b"\r\n") { "\r\n" } else { "\n" },
        })
    }

    fn take_block(
        &mut self,
        reader: &mut Reader,
        opening: Source,
        language: &'static Language,
        options_at: usize,
    ) -> Block {
        let (mut body, mut is_closed, most) = (Vec::new(), false, reader.largest_block());
        while !is_closed && body.len() <= most {
            let Some(line) = reader.peek_line() else { break };
            let Some(content) =
                (if line.is_start { self.fence.content(line.bytes) } else { Some(line.bytes) })
            else {
                break;
            };
            is_closed = line.is_start && self.fence.is_closed_by(content);
            if !is_closed {
                body.extend_from_slice(content);
            }
            self.unclosed_text.extend_from_slice(line.bytes);
            reader.next_line();
        }
        let heading = if is_closed {
            self.unclosed_text.clear();
            let options = opening.text.trim_end();
            let options = options
                .strip_suffix('}')
                .filter(|_| opening.text[..options_at].ends_with('{'))
                .unwrap_or(options);
            parse_options(&opening, options_at..options.len().max(options_at), Separator::Blank)
                .map(|options| (language, options))
        } else {
            Err(reader.never_closed(
                &opening,
                body.len(),
                &String::from_utf8_lossy(&self.fence.marks),
            ))
        };
        self.precedes_text =
            !is_closed || reader.peek_line().is_some_and(|line| !is_blank(line.bytes));
        let mut body = reader.source(body, opening.first_line + 1);
        body.indent = self.fence.lead.len();
        Block { opening: Arc::new(opening), body: Arc::new(body), heading }
    }
}

/// The language that the info string of `opening` starts with, and where its options start.
fn language_of(opening: &Source, fence: &Fence) -> Option<(&'static Language, usize)> {
    let info = opening.text.get(fence.lead.len() + fence.marks.len()..)?.trim_start();
    let (name, rest) = info.split_at(
        info.find(|character: char| character.is_whitespace() || "{,".contains(character))?,
    );
    let options = rest.trim_start_matches([' ', '\t']);
    let options = options.strip_prefix('{').unwrap_or(options);
    Some((Language::named(name)?, opening.text.len() - options.len()))
}

impl Splicer for Markdown {
    fn next_block(
        &mut self,
        reader: &mut Reader,
        out: &mut dyn Write,
    ) -> io::Result<Option<Block>> {
        if reader.is_at_start() {
            *self = Self::default();
        }
        while let Some(mut line) = reader.next_line() {
            if let (1, Some(rest)) = (line.number, line.bytes.strip_prefix(BYTE_ORDER_MARK)) {
                out.write_all(BYTE_ORDER_MARK)?;
                line.bytes = rest;
            }
            let Some(fence) = line.is_start.then(|| self.read(line.bytes)).flatten() else {
                out.write_all(line.bytes)?;
                self.follows_text = !is_blank(line.bytes);
                continue;
            };
            let (text, number) = (line.bytes.to_vec(), line.number);
            let opening = reader.source(text.clone(), number);
            if let Some((language, options_at)) = language_of(&opening, &fence) {
                (self.fence, self.unclosed_text) = (fence, text);
                return Ok(Some(self.take_block(reader, opening, language, options_at)));
            }
            out.write_all(&text)?;
            self.other_fence = Some(fence);
        }
        Ok(None)
    }

    fn splice(
        &mut self,
        block: &Block,
        studio: &mut Studio,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (inline, name) =
            (studio.inline, block.heading.as_ref().map_or("", |(language, _)| language.name));
        let images = studio.draw(block, |pieces, drawing| {
            let figures = pieces.into_iter().filter_map(Piece::into_figure);
            figures.map(|figure| image(figure, name, inline, drawing)).collect::<Result<Vec<_>>>()
        });
        let text = images.map_or_else(
            |failure| format!("**{}**", escape(&failure.notice())),
            |images| images.join(" "),
        );
        // A fence ends a paragraph, and so must what replaces it, within the same quote or list item.
        let Fence { lead, line_end, .. } = &self.fence;
        let continued: Vec<u8> =
            lead.iter().map(|&byte| if b">\t".contains(&byte) { byte } else { b' ' }).collect();
        let blank = [continued.trim_ascii_end(), line_end.as_bytes()].concat();
        if self.follows_text && *lead == continued {
            out.write_all(&blank)?;
        }
        out.write_all(&[lead, text.as_bytes(), line_end.as_bytes()].concat())?;
        if self.precedes_text {
            out.write_all(&blank)?;
        }
        self.follows_text = false;
        out.write_all(&std::mem::take(&mut self.unclosed_text))
    }
}

/// One line that shows `figure`.
fn image(figure: Figure, language: &str, inline: bool, drawing: &mut Drawing) -> Result<String> {
    let alt = figure.title.clone().unwrap_or_else(|| format!("{language} picture"));
    let html = if inline {
        let image = String::from_utf8_lossy(&drawing.render(figure)).replace('\n', " ");
        image[image.find("<svg").unwrap_or(0)..].trim_end().to_owned()
    } else {
        let address = encode_address(&drawing.store(figure)?.0);
        if drawing.layout.align.is_none() {
            return Ok(format!("![{}]({address})", escape(&alt)));
        }
        format!("<img src=\"{address}\" alt=\"{}\">", escape(&alt))
    };
    // Inside a block of HTML, nothing in a label can be taken for Markdown.
    Ok(match drawing.layout.align {
        None => format!("<div>{html}</div>"),
        Some(Align::Left) => format!("<div align=\"left\">{html}</div>"),
        Some(Align::Center) => format!("<div align=\"center\">{html}</div>"),
        Some(Align::Right) => format!("<div align=\"right\">{html}</div>"),
    })
}

/// Character references are plain text both in Markdown and in HTML.
fn escape(text: &str) -> String {
    let is_markup =
        |character: char| "\\`*_[]<>&\"$~|".contains(character) || character.is_control();
    text.chars()
        .map(|character| {
            if is_markup(character) {
                format!("&#{};", u32::from(character))
            } else {
                character.into()
            }
        })
        .collect()
}

fn encode_address(path: &str) -> String {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"/-._".contains(&byte);
    path.bytes()
        .map(|byte| if is_safe(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect()
}
