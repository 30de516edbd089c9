//! The splicer of `ideal -n`:
//! a block keeps its delimiters, and between them is what it gave as text.

use std::io::{self, Write};

use super::Scanner;
use crate::host::{Block, Reader, Splicer, Studio};
use crate::lang::BlockOutput;

pub struct Records(Scanner);

impl Default for Records {
    fn default() -> Self {
        Self(Scanner::only_ideal())
    }
}

impl Splicer for Records {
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
        out.write_all(&delimiters.opening)?;
        for piece in studio.draw(block, |pieces, _| Ok(pieces)).unwrap_or_default() {
            let BlockOutput::Troff(passages) = piece else { continue };
            for (text, _) in passages {
                out.write_all(&block.body.encoding.encode(&text))?;
            }
        }
        out.write_all(delimiters.closing.as_ref().unwrap_or(&delimiters.unclosed_text))
    }
}
