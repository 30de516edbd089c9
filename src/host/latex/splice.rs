//! Writes a drawn block, or a notice that it failed, on the very lines that the block took.

use std::io::{self, Write};

use super::code;
use super::scan::Scanner;
use crate::host::{Block, SpliceContext, Splicer};
use crate::render::Format;
use crate::render::tex::{Dialect, escape};
use crate::source;

impl Splicer for Scanner {
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let found = &self.found;
        if let Some(format) = found.placing.format {
            context.target.format = format;
            context.request.raw = format.spec().capabilities.raw;
        }
        let code =
            code::side_by_side(context, |figure, context| found.placing.place(figure, context))?;
        let mut code = code::aligned(code, context.layout.align);
        if let Some(environment) = &found.environment {
            code = [&environment.before[..], &code, &environment.after].concat();
            if self.declared.is_standalone {
                code = as_page(&code, &environment.name);
            }
        }
        // The code that includes an image must not take the extension of one.
        let format =
            if context.target.format.is_image() { Format::Pgf } else { context.target.format };
        if found.is_protected {
            code::as_one_command(code, format.extension(), &found.text, context)
        } else {
            code::fit(code, format.extension(), &found.text, context)
        }
    }

    fn splice(&self, block: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if let Some(code) = drawn {
            return out.write_all(code);
        }
        let notice = format!(r"\fbox{{{}}}", escape(&block.failure_notice(), Dialect::Latex));
        if found.is_complete {
            out.write_all(&code::stand_in(&notice, &found.text))
        } else {
            out.write_all(&[notice.as_bytes(), &found.text].concat())
        }
    }
}

/// `code` on a page of its own, if standalone's `multi` has wrapped `environment` to make one.
fn as_page(code: &[u8], environment: &str) -> Vec<u8> {
    let call = |name: String| {
        let original = format!(r"sa@orig@{name}\endcsname");
        format!(
            "\\ifcsname {original}\\expandafter\\let\\csname {original}\\relax\\csname {name}\\endcsname\\fi%\n"
        )
    };
    [call(environment.into()).as_bytes(), code, call(format!("end{environment}")).as_bytes()]
        .concat()
}
