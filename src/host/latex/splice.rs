//! Writes a drawn block, or a notice that it failed, on the very lines that the block took.

use std::io::{self, Write};

use super::code;
use super::scan::Scanner;
use crate::host::{Block, Config, Failure, Reader, SpliceContext, Splicer};
use crate::render::Format;
use crate::render::tex::{Dialect, escape};
use crate::source;

impl Splicer for Scanner {
    fn next_block(
        &mut self,
        reader: &mut Reader,
        out: &mut dyn Write,
    ) -> io::Result<Option<Block>> {
        self.scan(reader, out)
    }

    fn reads_bare_returns(&self) -> bool {
        true
    }

    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let found = &self.found;
        let code = code::assemble(&found.lengths, context, |figure, context| {
            code::picture(figure, "", context)
        })?;
        // The code that includes an image must not take the extension of one.
        let format =
            if context.target.format.is_image() { Format::Pgf } else { context.target.format };
        if found.is_protected {
            code::as_one_command(code, format.extension(), &found.text, context)
        } else {
            code::fit(code, format.extension(), &found.text, context)
        }
    }

    fn splice(
        &mut self,
        _: &Block,
        drawn: Result<Vec<u8>, Failure>,
        _: &Config,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let found = &self.found;
        let failure = match drawn {
            Ok(code) => return out.write_all(&code),
            Err(failure) => failure,
        };
        let notice = format!(r"\fbox{{{}}}", escape(&failure.notice(), Dialect::Latex));
        if found.is_complete {
            out.write_all(&code::stand_in(&notice, &found.text))
        } else {
            out.write_all(&[notice.as_bytes(), &found.text].concat())
        }
    }
}
