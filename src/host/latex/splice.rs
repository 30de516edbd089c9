//! Writes a drawn block, or a notice that it failed, on the very lines that the block took.

use std::io::{self, Write};

use super::code;
use super::scan::Scanner;
use crate::host::{Block, Reader, Splicer, Studio};
use crate::render::tex::{Dialect, escape};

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

    fn splice(
        &mut self,
        block: &Block,
        studio: &mut Studio,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let found = &self.found;
        let drawn = studio.draw(block, |pieces, drawing| {
            let code = code::assemble(pieces, &found.lengths, drawing, |figure, drawing| {
                code::picture(figure, "", drawing)
            })?;
            if found.is_protected {
                code::as_one_command(&code, &found.text, drawing)
            } else {
                code::fit(&code, &found.text, drawing)
            }
        });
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
