//! Writes what stands in place of a block in a troff document.

use std::io::{self, Write};

use super::Scanner;
use super::placement::{Kind, place};
use super::scan::{after_no_break_space, request};
use crate::figure::Figure;
use crate::host::{Align, Block, Config, Failure, Reader, SpliceContext, Splicer, placeholder};
use crate::lang::BlockOutput;
use crate::render::troff::{self, line_mark, points};
use crate::render::{Format, Out, Settings};
use crate::source::{self, Span};

impl Splicer for Scanner {
    fn next_block(
        &mut self,
        reader: &mut Reader,
        out: &mut dyn Write,
    ) -> io::Result<Option<Block>> {
        self.scan(reader, out)
    }

    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        write_outputs(context.outputs()?, self.kind(), context)
    }

    fn splice(
        &mut self,
        block: &Block,
        drawn: Result<Vec<u8>, Failure>,
        config: &Config,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let kind = self.kind();
        let picture = drawn.unwrap_or_else(|failure| {
            let (mut notice, settings) =
                (Out::default(), Settings { block: None, classic: config.classic });
            troff::FORMAT.render(placeholder(&failure), &settings, &mut notice);
            notice.take_bytes()
        });
        let (file, next_line) = (self.delimiters.resume.0.as_deref(), self.delimiters.resume.1);
        // troff must know the file before a label names a line of it.
        out.write_all(
            line_mark(self.delimiters.file_at_opening.as_deref(), block.opening.first_line)
                .as_bytes(),
        )?;
        if kind != Kind::Figure {
            call_if_defined(&self.delimiters.opening, "", config.classic, out)?;
        }
        out.write_all(&picture)?;
        match &self.delimiters.closing {
            Some(closing) if kind != Kind::Figure => {
                out.write_all(line_mark(file, next_line.saturating_sub(1)).as_bytes())?;
                call_if_defined(closing, self.guard_against_mm(kind), config.classic, out)?;
            }
            Some(_) => {}
            None => {
                out.write_all(line_mark(None, block.body.first_line).as_bytes())?;
                // The numbering is now right for whatever follows.
                return out.write_all(&self.delimiters.unclosed_text);
            }
        }
        out.write_all(line_mark(file, next_line).as_bytes())
    }
}

impl Scanner {
    fn kind(&self) -> Kind {
        match self.delimiters.closing.as_deref().and_then(request) {
            Some((b"IE", _)) => Kind::Ideal,
            Some((b"IF", _)) => Kind::Flyback,
            _ => Kind::Figure,
        }
    }

    /// The condition under which `IE` is not that of mm,
    /// where it ends the address that `IA` begins. It has no `!`, which could be eqn's delimiter.
    fn guard_against_mm(&self, kind: Kind) -> &'static str {
        match (kind == Kind::Flyback || self.defines_ie, self.defines_is) {
            (true, _) => "",
            (false, true) => ".nr 0M 1\n.if dIA .nr 0M 0\n.if \\n(0M ",
            // An `IS` that the document does not define comes from a macro file,
            // which has its own `IE`.
            (false, false) => ".nr 0M 1\n.if dIA .nr 0M 0\n.if dIS .nr 0M 1\n.if \\n(0M ",
        }
    }
}

/// Calls the macro of a delimiter `line`, if the author has one.
fn call_if_defined(line: &[u8], guard: &str, classic: bool, out: &mut dyn Write) -> io::Result<()> {
    let Some((name, arguments)) = request(line) else { return Ok(()) };
    let line = match after_no_break_space(arguments) {
        Some(arguments) => &[b".", name, b" ", arguments].concat(),
        None => line,
    };
    // A last backslash would swallow the line that follows.
    let line = line.trim_ascii_end();
    let line = &line[..line.iter().rposition(|&byte| byte != b'\\').map_or(0, |last| last + 1)];
    // Classic troff cannot ask, and passes over an unknown macro in silence.
    if classic {
        out.write_all(&[br".if \n(.g=0 ", line, b"\n"].concat())?;
    }
    for step in guard.split_inclusive('\n').chain(guard.is_empty().then_some("")) {
        write!(out, "{}{step}", if classic { r".if \n(.g " } else { "" })?;
    }
    out.write_all(&[b".if d", name, b" ", line, b"\n"].concat())
}

fn write_outputs(
    outputs: Vec<BlockOutput>,
    kind: Kind,
    context: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let mut spliced = Vec::new();
    for output in outputs {
        spliced.extend(match output {
            BlockOutput::Figure(figure) => write_figure(figure, kind, context)?,
            BlockOutput::Troff(passages) => {
                context.capture(|settings, out| write_requests(&passages, settings, out))
            }
        });
    }
    Ok(spliced)
}

/// Writes the author's own lines, and tells troff where they stood.
fn write_requests(passages: &[(String, Span)], settings: &Settings, out: &mut Out) {
    let (mut expected, mut is_continued) = (None, false);
    for (passage, span) in passages {
        let place = settings.block.map(|block| troff::place_in(block, *span));
        if let Some((file, line)) = place.filter(|_| place != expected && !is_continued) {
            out.text(&line_mark(file, line));
        }
        for line in passage.lines() {
            troff::write_markup(line, settings, out);
            out.newline();
            is_continued = line.ends_with('\\');
        }
        expected = place.map(|(file, line)| (file, line + 1));
    }
}

fn write_figure(
    figure: Figure,
    kind: Kind,
    context: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let align = context.layout.align;
    let spliced = match context.target.format {
        Format::Troff => {
            return Ok(context.capture(|settings, out| {
                let figure = troff::FORMAT.prepare(figure, out);
                troff::write_placed(&figure, &place(&figure, kind, align), settings, out);
            }));
        }
        Format::Eps => include_eps(figure, align, context)?,
        Format::Pdf => include_pdf(figure, align, context)?,
        _ => context.render(figure),
    };
    Ok(if kind == Kind::Flyback {
        [b".br\n.mk 0K\n", &spliced[..], b".rt \\n(0Ku\n"].concat()
    } else {
        spliced
    })
}

fn include_eps(
    figure: Figure,
    align: Option<Align>,
    context: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let (name, _) = context.store_image(figure)?;
    let flag = match align {
        Some(Align::Left) => "-L ",
        Some(Align::Right) => "-R ",
        _ => "",
    };
    Ok(format!(".PSPIC {flag}{name}\n").into())
}

/// `.PDFPIC` would need `groff -U`, only to learn a size that we know.
fn include_pdf(
    figure: Figure,
    align: Option<Align>,
    context: &mut SpliceContext,
) -> source::Result<Vec<u8>> {
    let (name, size) = context.store_image(figure)?;
    let (width, height) = size.to_tuple();
    let placement = super::placement::place_image(width, align);
    Ok(context.capture(|settings, out| {
        troff::enclose(width, height, &placement, settings, out, |out| {
            let size = format!("{} {}", points(width), points(height));
            writeln!(out, r"\v'{}'\X'pdf: pdfpic {name} -L {size}'", points(placement.top));
            out.line(".sp -1");
        });
    }))
}
