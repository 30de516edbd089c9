//! The LaTeX code that stands for a drawn block, and how it is fitted into the block's own lines.

use crate::figure::Figure;
use crate::host::{Align, SpliceContext};
use crate::render::tex::{Dialect, escape};
use crate::source::{Diagnostic, Result, Span};

/// Half of the longest line that TeX Live reads.
const MAX_LINE_LENGTH: usize = 100_000;

/// Runs the block, and gives the code for all its figures; `picture` gives the lines of one.
pub fn side_by_side(
    context: &mut SpliceContext,
    mut picture: impl FnMut(Figure, &mut SpliceContext) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let pictures = context.figures()?.into_iter().map(|figure| picture(figure, context));
    Ok(pictures.collect::<Result<Vec<_>>>()?.join(&b"\\space%\n"[..]))
}

/// `code` in a paragraph of its own, if it is to be aligned and draws anything.
pub fn aligned(code: Vec<u8>, align: Option<Align>) -> Vec<u8> {
    let environment = match align.filter(|_| !code.is_empty()) {
        Some(Align::Left) => "flushleft",
        Some(Align::Center) => "center",
        Some(Align::Right) => "flushright",
        None => return code,
    };
    let line = |command| format!("\\{command}{{{environment}}}%\n").into_bytes();
    [line("begin"), code, line("end")].concat()
}

/// One figure in the run's format: its own code, or the inclusion of an image whose name is to
/// follow `folder`.
pub fn picture(figure: Figure, folder: &str, context: &mut SpliceContext) -> Result<Vec<u8>> {
    if context.target.format.is_image() {
        let (name, _) = context.store_image(figure)?;
        return Ok(inclusion(&format!("{folder}{name}"), context.layout.alt.as_deref()));
    }
    Ok(in_own_encoding(context.render(figure), context))
}

pub fn inclusion(name: &str, alt: Option<&str>) -> Vec<u8> {
    let alt = alt.map(|alt| format!("[alt={{{}}}]", escape(alt, Dialect::Latex)));
    format!("\\includegraphics{}{{{name}}}%\n", alt.unwrap_or_default()).into()
}

/// `code` in the encoding of the block, which is that of the document.
pub fn in_own_encoding(code: Vec<u8>, context: &SpliceContext) -> Vec<u8> {
    let encoding = context.settings.block.map(|block| block.encoding).unwrap_or_default();
    encoding.encode(&String::from_utf8_lossy(&code))
}

/// Where the comment of a line starts.
fn comment_start(line: &[u8]) -> Option<usize> {
    let mut is_escaped = false;
    (0..line.len()).find(|&at| {
        let starts = line[at] == b'%' && !is_escaped && !is_percentage(&line[..at]);
        is_escaped = line[at] == b'\\' && !is_escaped;
        starts
    })
}

/// Whether a `%` after `text` is that of `width=80%`, which starts no comment.
pub fn is_percentage(text: &[u8]) -> bool {
    let digits = text.iter().rev().take_while(|byte| b"0123456789.".contains(byte)).count();
    let key = text[..text.len() - digits].trim_ascii_end().strip_suffix(b"=");
    let key = key.unwrap_or_default().trim_ascii_end();
    let word = key.rsplit(|byte| !byte.is_ascii_alphabetic()).next();
    digits > 0 && matches!(word, Some(b"width" | b"height"))
}

/// Overwrites the comments in `text` with blanks.
pub fn blank_comments(text: &mut [u8]) {
    for line in text.split_mut(|byte| b"\r\n".contains(byte)) {
        if let Some(start) = comment_start(line) {
            line[start..].fill(b' ');
        }
    }
}

/// Blanks a LaTeX comment that follows `\begin` on its line, and so is no part of the picture.
pub fn blank_opening_comment(body: &mut [u8]) {
    if let Some(line) = body.split_mut(|byte| b"\r\n".contains(byte)).next()
        && line.trim_ascii_start().starts_with(b"%")
    {
        line.fill(b' ');
    }
}

/// `code` in a group, on as many lines as `original` has and with its line ends. Code that is too
/// long for them goes to a side file with `extension`, or takes more lines where there are none.
pub fn fit(
    code: Vec<u8>,
    extension: &str,
    original: &[u8],
    context: &mut SpliceContext,
) -> Result<Vec<u8>> {
    if let Some(fitted) = spread(&code, original) {
        return Ok(fitted);
    }
    let contents = if context.config.image_dir.is_some() {
        as_one_command(code, extension, original, context)?
    } else {
        let message =
            "this picture takes more lines than its block, so TeX will misnumber later ones";
        context.run.report(Diagnostic::warning(Span::default(), message));
        code
    };
    Ok([b"{", &contents[..], b"}"].concat())
}

/// Puts `code` in a file, and gives the command that reads it, on as many lines as `original` has.
/// Unlike the code, that can be protected from expansion and written to a table of contents.
pub fn as_one_command(
    code: Vec<u8>,
    extension: &str,
    original: &[u8],
    context: &mut SpliceContext,
) -> Result<Vec<u8>> {
    let name = context.store(code, extension)?;
    Ok([br"\input", &stand_in(&name, original)[..]].concat())
}

/// `line` in a group that takes as many lines as `original`.
pub fn stand_in(line: &str, original: &[u8]) -> Vec<u8> {
    let ends = line_ends(original).flat_map(|end| [b"%", end].concat());
    format!("{{{line}").bytes().chain(ends).chain(*b"}").collect()
}

fn spread(code: &[u8], original: &[u8]) -> Option<Vec<u8>> {
    let mut ends = line_ends(original);
    let share = code.len() / (line_ends(original).count() + 1);
    let mut fitted = b"{".to_vec();
    let mut line_start = 0;
    for line in code.split_inclusive(|&byte| byte == b'\n') {
        let line = line.trim_ascii();
        let (text, has_comment) =
            comment_start(line).map_or((line, false), |at| (&line[..at], true));
        // As at the end of a line, a command's name must not run on into what follows.
        if text.first().is_some_and(u8::is_ascii_alphabetic) && ends_in_command(&fitted) {
            fitted.push(b' ');
        }
        fitted.extend(text);
        if !has_comment {
            fitted.push(b' ');
        }
        let length = fitted.len() - line_start;
        if length > MAX_LINE_LENGTH {
            return None;
        }
        if length > share
            && let Some(end) = ends.next()
        {
            fitted.extend([b"%", end].concat());
            line_start = fitted.len();
        }
    }
    fitted.extend(ends.flat_map(|end| [b"%", end].concat()));
    fitted.push(b'}');
    Some(fitted)
}

pub fn ends_in_command(code: &[u8]) -> bool {
    code.iter().rfind(|byte| !byte.is_ascii_alphabetic()) == Some(&b'\\')
}

/// Each LF, CRLF or lone CR of `text`.
fn line_ends(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    memchr::memchr2_iter(b'\r', b'\n', text).filter_map(|at| match text[at..] {
        [b'\r', b'\n', ..] => Some(&text[at..at + 2]),
        [b'\n', ..] if text[..at].ends_with(b"\r") => None,
        _ => Some(&text[at..=at]),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spread_text(code: &str, original: &str) -> Option<String> {
        spread(code.as_bytes(), original.as_bytes()).map(|code| String::from_utf8(code).unwrap())
    }

    #[test]
    fn joined_lines_mean_what_they_did() {
        let code = "\\a%\nb 5\\% % note\n  c\nd\\\\%\n";
        assert_eq!(spread_text(code, "one line").unwrap(), r"{\a b 5\% c d\\}");
    }

    #[test]
    fn the_line_ends_are_the_authors() {
        assert_eq!(spread_text("\\a%\n\\b%\n", "1\r\n2\r3\n4").unwrap(), "{\\a%\r\n\\b%\r%\n}");
        assert_eq!(stand_in("x", b"1\n2"), b"{x%\n}");
    }

    #[test]
    fn no_line_outgrows_tex() {
        let code = "\\relax%\n".repeat(MAX_LINE_LENGTH / 4);
        assert_eq!(spread_text(&code, "one line"), None);
        assert!(spread_text(&code, "1\n2\n3").is_some());
    }
}
