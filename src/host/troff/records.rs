//! The splicer of `ideal -n`:
//! a block keeps its delimiters, and between them are its raw records.

use std::io::{self, Write};

use super::Scanner;
use crate::host::{Block, BlockScanner, Reader, SpliceContext, Splicer};
use crate::lang::ideal::Ideal;
use crate::source;

pub struct Records {
    scanner: Scanner,
    interpreter: Ideal,
}

impl Records {
    pub fn new(interpreter: Ideal) -> Self {
        Self { scanner: Scanner::only_ideal(), interpreter }
    }
}

impl BlockScanner for Records {
    fn scan(&mut self, reader: &mut Reader, out: &mut dyn Write) -> io::Result<Option<Block>> {
        self.scanner.scan(reader, out)
    }
}

impl Splicer for Records {
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let records = self.interpreter.records(&context.source, context.run)?;
        Ok(context.source.encoding.encode(&records))
    }

    fn splice(&self, _: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()> {
        let delimiters = &self.scanner.delimiters;
        out.write_all(&delimiters.opening)?;
        out.write_all(drawn.unwrap_or_default())?;
        out.write_all(delimiters.closing.as_ref().unwrap_or(&delimiters.unclosed_text))
    }
}
