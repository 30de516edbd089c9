//! Writes what stands in place of a block in a troff document: line marks, the author's own macros
//! and requests, and the pictures.

use std::io::{self, Write};

use super::Scanner;
use super::picture::requests_text;
use super::placement::Kind;
use super::scan::{after_no_break_space, request};
use crate::host::{Block, SpliceContext, Splicer};
use crate::render::troff::{self, Placement, Sizing, line_mark};
use crate::render::{Out, Settings};
use crate::source;

/// A picture that flies back sets these, but a terminal draws none.
const CLEAR_FLYBACK: &str = r".if \n(.g>\n(.C .nr figsplice-width 0
.if \n(.g>\n(.C .nr figsplice-bottom 0
";

impl Splicer for Scanner {
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        self.write_pictures(context)
    }

    fn splice(&self, block: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()> {
        let kind = self.kind();
        let settings = Settings {
            block: Some(&block.body),
            classic: self.classic,
            eqn_delimiters: self.eqn.delimiters,
            ..Settings::default()
        };
        let file_at_opening = self.delimiters.file_at_opening.as_deref();
        let (file, next_line) = &self.delimiters.resume;
        // troff must know the file before a label names a line of it.
        out.write_all(line_mark(file_at_opening, block.opening.first_line).as_bytes())?;
        if kind.is_ideal {
            call_if_defined(&self.delimiters.opening, &[], out)?;
        } else if kind.flies_back {
            out.write_all(CLEAR_FLYBACK.as_bytes())?;
        }
        out.write_all(requests_text(&self.requests.leading, &settings).as_bytes())?;
        match drawn {
            Some(pictures) => out.write_all(pictures)?,
            None => out.write_all(&self.notice(block, &settings))?,
        }
        out.write_all(requests_text(&self.requests.trailing, &settings).as_bytes())?;
        let Some(closing) = &self.delimiters.closing else {
            // The numbering is then right for whatever follows.
            out.write_all(line_mark(None, block.body.first_line).as_bytes())?;
            return out.write_all(&self.delimiters.unclosed_text);
        };
        if kind.is_ideal {
            out.write_all(line_mark(file.as_deref(), next_line.saturating_sub(1)).as_bytes())?;
            call_if_defined(closing, self.guard_against_mm(kind), out)?;
        }
        out.write_all(line_mark(file.as_deref(), *next_line).as_bytes())
    }
}

impl Scanner {
    pub(super) fn kind(&self) -> Kind {
        let closing = self.delimiters.closing.as_deref().and_then(request).map(|(name, _)| name);
        Kind {
            is_ideal: closing.is_some() && self.delimiters.opening.starts_with(b".IS"),
            flies_back: closing == Some(b"IF") || self.options.flyback,
        }
    }

    /// What stands for a picture that failed, and the requests that it held.
    fn notice(&self, block: &Block, settings: &Settings) -> Vec<u8> {
        let mut notice = block.placeholder();
        notice.title = Some(block.failure_notice());
        let mut out = Out::default();
        let placement = Placement { sizing: Sizing::Fit, ..Placement::default() };
        troff::write_placed(&notice, &placement, &[], settings, &mut out);
        out.text(&requests_text(&self.requests.among, settings)).take_bytes()
    }

    /// Requests that clear register `0T` if `IE` is that of mm, where it ends the address that `IA`
    /// begins.
    fn guard_against_mm(&self, kind: Kind) -> &'static [&'static str] {
        match (kind.flies_back || self.defines_ie, self.defines_is) {
            (true, _) => &[],
            (false, true) => &[".nr 0T 1", ".if dIA .nr 0T 0"],
            // An `IS` that the document does not define comes from a macro file,
            // which has its own `IE`.
            (false, false) => &[".nr 0T 1", ".if dIA .nr 0T 0", ".if dIS .nr 0T 1"],
        }
    }
}

/// Calls the macro of a delimiter `line`, if the author has one.
fn call_if_defined(line: &[u8], guard: &[&str], out: &mut dyn Write) -> io::Result<()> {
    let Some((name, arguments)) = request(line) else { return Ok(()) };
    let line = match after_no_break_space(arguments) {
        Some(arguments) => &[b".", name, b" ", arguments].concat(),
        None => line,
    };
    // A last backslash would swallow the line that follows.
    let line = line.trim_ascii_end();
    let line = &line[..line.iter().rposition(|&byte| byte != b'\\').map_or(0, |last| last + 1)];
    // Classic troff cannot ask, and passes over an unknown macro in silence.
    out.write_all(&[br".if \n(.g=0 ", line, b"\n"].concat())?;
    for request in guard {
        writeln!(out, r".if \n(.g {request}")?;
    }
    let condition: &[u8] = if guard.is_empty() { b"" } else { br".if \En(0T " };
    out.write_all(&[br".if \n(.g ", condition, b".if d", name, b" ", line, b"\n"].concat())
}
