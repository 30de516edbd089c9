//! Keeps an image apart from the lines round it, as its fence was.
//!
//! A fence ends a paragraph, but an image would join it. A blank line prevents that everywhere,
//! but in a list item it also makes a tight list loose, so there something less must do.

use super::structure::{Fence, Next, Structure};

/// What goes between an image and the line before or after it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Joint {
    #[default]
    Nothing,
    /// They share a paragraph, with a line break between them.
    LineBreak,
    /// An empty HTML comment, which ends a paragraph.
    Comment,
    BlankLine,
}

/// The line before a fence.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Preceding {
    #[default]
    Blank,
    /// Text within so many containers.
    Paragraph {
        depth: usize,
    },
    TableRow,
    /// A tag, which may have begun a block of HTML that only a blank line ends.
    Tag,
    OtherBlock,
}

impl Preceding {
    /// Of the `line` that `structure` has just read.
    pub fn of_line(line: &[u8], structure: &Structure) -> Self {
        let is_blank = || line.iter().all(|byte| b"> \t\r\n".contains(byte));
        match (structure.is_paragraph_open(), structure.has_item()) {
            (false, _) if is_blank() => Self::Blank,
            (false, _) => Self::OtherBlock,
            (true, true) if is_html(line) => Self::Tag,
            (true, true) if line.contains(&b'|') => Self::TableRow,
            (true, _) => Self::Paragraph { depth: structure.depth() },
        }
    }
}

impl Joint {
    /// For the `fence` that `structure` has just read.
    pub fn before(preceding: Preceding, fence: Fence, structure: &Structure) -> Self {
        match preceding {
            Preceding::Blank => Self::Nothing,
            _ if fence.opens_container => Self::Nothing,
            _ if !structure.is_in_item() => Self::BlankLine,
            Preceding::Tag => Self::BlankLine,
            Preceding::OtherBlock => Self::Nothing,
            Preceding::Paragraph { depth } if depth == structure.depth() => Self::LineBreak,
            Preceding::Paragraph { .. } | Preceding::TableRow => Self::Comment,
        }
    }

    /// For the fence that `structure` has just closed, and the `line` after it.
    pub fn after(line: &[u8], structure: &Structure) -> Self {
        if structure.is_blank(line) {
            return Self::Nothing;
        }
        if !structure.is_in_item() {
            return Self::BlankLine;
        }
        match structure.after_paragraph(line) {
            Next::OutsideLists => Self::BlankLine,
            Next::Apart => Self::Nothing,
            Next::Text => Self::LineBreak,
            Next::Misread => Self::Comment,
        }
    }
}

/// Whether the text of `line` begins and ends with a tag. A link in angle brackets is none.
fn is_html(line: &[u8]) -> bool {
    let marks = line.iter().take_while(|byte| b"> \t-+*.)0123456789".contains(byte)).count();
    let [b'<', inside @ .., b'>'] = line[marks..].trim_ascii_end() else { return false };
    let after_name = inside.iter().find(|&&byte| !byte.is_ascii_alphanumeric() && byte != b'/');
    matches!(after_name, None | Some(b' ' | b'>'))
}
