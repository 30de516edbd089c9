//! Writes what stands in place of a block in a Markdown document, within its quote or list item.

use std::io::{self, Write};

use super::joint::Joint;
use super::markup::{EMPTY_SPAN, escape, show};
use super::scan::{Found, Scanner, continuation};
use crate::host::{Block, SpliceContext, Splicer};
use crate::source;

/// At the end of a line. Unlike `<br />` it reaches Word, and unlike a backslash MkDocs reads it.
const LINE_BREAK: &str = "  ";
const COMMENT: &str = "<!-- -->";

impl Splicer for Scanner {
    fn draw(&mut self, context: &mut SpliceContext) -> source::Result<Vec<u8>> {
        let markup = show(context.figures()?, &self.found, context)?;
        for joint in [&mut self.found.before, &mut self.found.after] {
            if markup.stands_alone && matches!(joint, Joint::LineBreak | Joint::Comment) {
                *joint = Joint::BlankLine;
            }
        }
        Ok(markup.text.into())
    }

    fn splice(&self, block: &Block, drawn: Option<&[u8]>, out: &mut dyn Write) -> io::Result<()> {
        let text = match drawn {
            Some(markup) => String::from_utf8_lossy(markup),
            None => format!("**{}**", escape(&block.failure_notice())).into(),
        };
        let Found { lead, line_end, unclosed_text, before, after, .. } = &self.found;
        let opening = match before {
            Joint::Nothing => String::new(),
            // To MDX a line of nothing but tags is a block, and has no line end to break.
            Joint::LineBreak if self.found.is_mdx => "<br />".into(),
            Joint::LineBreak => format!("{EMPTY_SPAN}{LINE_BREAK}\n"),
            Joint::Comment => format!("{COMMENT}\n"),
            Joint::BlankLine => "\n".into(),
        };
        let closing = match after {
            Joint::Nothing => String::new(),
            Joint::LineBreak => LINE_BREAK.into(),
            Joint::Comment => format!("\n{COMMENT}"),
            Joint::BlankLine => "\n".into(),
        };
        let text = [&*opening, &text, &closing].concat();
        let continued = continuation(lead);
        for (index, line) in text.split('\n').enumerate() {
            let lead = if index == 0 { lead } else { &continued };
            out.write_all(if line.is_empty() { lead.trim_ascii_end() } else { lead })?;
            out.write_all(line.as_bytes())?;
            out.write_all(line_end.as_bytes())?;
        }
        out.write_all(unclosed_text)
    }
}
