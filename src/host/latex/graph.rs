//! `ideal -tex`: the `.IS` blocks of a TeX document, each stored in the box register `\graph`.

use std::io::{self, Write};

use super::code;
use crate::host::{Block, BlockScanner, Reader, SpliceContext, Splicer, troff};
use crate::render::tex::specials;
use crate::render::{Out, Settings};
use crate::source::{self, Source};

/// Spelt so that it also works where `\newbox` is outer, as it is in plain TeX.
const ALLOCATE: &str = r"\ifx\graph\undefined\csname newbox\endcsname\graph\fi";

/// Finds blocks as in a troff document. Whatever the target's format, it writes specials.
pub struct GraphSplicer(troff::Scanner);

impl Default for GraphSplicer {
    fn default() -> Self {
        Self(troff::Scanner::only_ideal())
    }
}

impl BlockScanner for GraphSplicer {
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        self.0.scan(reader, out)
    }
}

impl Splicer for GraphSplicer {
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let figures = context.figures()?;
        let boxes = context.capture(|settings, out| {
            for figure in figures {
                specials::FORMAT.render(figure, settings, out);
            }
        });
        let code = store(&code::in_own_encoding(boxes, context));
        code::fit(code, specials::FORMAT.extensions[0], &original_lines(&context.source), context)
    }

    fn splice(&self, block: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()> {
        let delimiters = &self.0.delimiters;
        if let Some(code) = drawn {
            return out.write_all(&[code, b"%\n"].concat());
        }
        let mut notice = Out::default();
        specials::FORMAT.render(block.placeholder(), &Settings::default(), &mut notice);
        let notice = String::from_utf8_lossy(&store(&notice.take_bytes())).replace("%\n", "");
        let lines = original_lines(&block.body);
        let code = code::stand_in(&notice, if delimiters.closing.is_some() { &lines } else { b"" });
        out.write_all(&[&code[..], b"%\n", &delimiters.unclosed_text].concat())
    }
}

/// The line ends of a block's opening line and `body`. That of its closing line is written last.
fn original_lines(body: &Source) -> Vec<u8> {
    b"\n".repeat(1 + body.text.lines().count())
}

/// Code that makes `boxes`, one under another, the contents of `\graph`.
fn store(boxes: &[u8]) -> Vec<u8> {
    let open = format!("{ALLOCATE}\\global\\setbox\\graph\\vtop{{\\kern0pt\\offinterlineskip%\n");
    [open.as_bytes(), boxes, b"}%\n"].concat()
}
