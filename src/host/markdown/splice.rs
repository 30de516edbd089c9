//! Writes the image that stands in place of a block in a Markdown document.

use std::io::{self, Write};

use super::scan::{Found, Scanner};
use crate::figure::Figure;
use crate::host::{Align, Block, Config, Failure, Reader, SpliceContext, Splicer};
use crate::source;

impl Splicer for Scanner {
    fn next_block(
        &mut self,
        reader: &mut Reader,
        out: &mut dyn Write,
    ) -> io::Result<Option<Block>> {
        self.scan(reader, out)
    }

    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let images = context.figures()?.into_iter().map(|figure| image(figure, context));
        Ok(images.collect::<source::Result<Vec<_>>>()?.join(" ").into())
    }

    fn splice(
        &mut self,
        _: &Block,
        drawn: Result<Vec<u8>, Failure>,
        _: &Config,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let text =
            drawn.unwrap_or_else(|failure| format!("**{}**", escape(&failure.notice())).into());
        // A fence ends a paragraph, and so must what replaces it,
        // within the same quote or list item.
        let Found { lead, line_end, unclosed_text, follows_text, precedes_text } = &self.found;
        let continued: Vec<u8> =
            lead.iter().map(|&byte| if b">\t".contains(&byte) { byte } else { b' ' }).collect();
        let blank = [continued.trim_ascii_end(), line_end.as_bytes()].concat();
        if *follows_text && *lead == continued {
            out.write_all(&blank)?;
        }
        out.write_all(&[lead, &text, line_end.as_bytes()].concat())?;
        if *precedes_text {
            out.write_all(&blank)?;
        }
        out.write_all(unclosed_text)
    }
}

/// One line that shows `figure`.
fn image(figure: Figure, context: &mut SpliceContext) -> source::Result<String> {
    let alt = figure.title.clone().unwrap_or_else(|| format!("{} picture", context.language));
    let html = if context.config.inline_svg {
        let image = String::from_utf8_lossy(&context.render(figure)).replace('\n', " ");
        image[image.find("<svg").unwrap_or(0)..].trim_end().to_owned()
    } else {
        let address = encode_address(&context.store_image(figure)?.0);
        if context.layout.align.is_none() {
            return Ok(format!("![{}]({address})", escape(&alt)));
        }
        format!("<img src=\"{address}\" alt=\"{}\">", escape(&alt))
    };
    // Inside a block of HTML, nothing in a label can be taken for Markdown.
    Ok(match context.layout.align {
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
