//! `ideal -tex`: the `.IS` blocks of a TeX document, each stored in the box register `\graph`.

use std::io::{self, Write};

use super::code;
use crate::figure::Figure;
use crate::host::{Block, Reader, Splicer, Studio, placeholder, troff};
use crate::lang::BlockOutput;
use crate::render::tex::specials;
use crate::render::{Out, Settings};

/// Spelt so that it also works where `\newbox` is outer, as it is in plain TeX.
const ALLOCATE: &str = r"\ifx\graph\undefined\csname newbox\endcsname\graph\fi";

/// Finds blocks as in a troff document. The studio's format must be `specials::FORMAT`.
pub struct GraphSplicer(troff::Scanner);

impl Default for GraphSplicer {
    fn default() -> Self {
        Self(troff::Scanner::only_ideal())
    }
}

impl Splicer for GraphSplicer {
    fn next_block(
        &mut self,
        reader: &mut Reader,
        out: &mut dyn Write,
    ) -> io::Result<Option<Block>> {
        self.0.scan(reader, out)
    }

    fn splice(
        &mut self,
        block: &Block,
        studio: &mut Studio,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let delimiters = &self.0.delimiters;
        // The opening line, the body and the closing line, whose own end comes last.
        let lines = b"\n".repeat(1 + block.body.text.lines().count());
        let drawn = studio.draw(block, |pieces, drawing| {
            let figures = pieces.into_iter().filter_map(BlockOutput::into_figure);
            let boxes: Vec<u8> = figures.flat_map(|figure| drawing.render(figure)).collect();
            code::fit(&store(&code::in_own_encoding(boxes, drawing)), &lines, drawing)
        });
        let code = drawn.unwrap_or_else(|failure| {
            let notice = store(&render(placeholder(&failure)));
            let notice = String::from_utf8_lossy(&notice).replace("%\n", "");
            code::stand_in(&notice, if delimiters.closing.is_some() { &lines } else { b"" })
        });
        out.write_all(&[&code[..], b"%\n", &delimiters.unclosed_text].concat())
    }
}

/// Code that makes `boxes`, one under another, the contents of `\graph`.
fn store(boxes: &[u8]) -> Vec<u8> {
    let open = format!("{ALLOCATE}\\global\\setbox\\graph\\vtop{{\\kern0pt\\offinterlineskip%\n");
    [open.as_bytes(), boxes, b"}%\n"].concat()
}

fn render(figure: Figure) -> Vec<u8> {
    let mut out = Out::default();
    specials::FORMAT.render(figure, &Settings::default(), &mut out);
    out.take_bytes()
}
