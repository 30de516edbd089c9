//! The troff output: drawing escapes that need no macro file.
//!
//! From the outside in: `guard` asks whether this troff can draw, `frame` makes room where
//! `placement` says, and `shapes` and `label` fill it.

mod characters;
mod extent;
mod frame;
mod guard;
mod image;
mod label;
mod pen;
mod placement;
mod shapes;
mod turn;

pub use characters::EqnDelimiters;
pub use frame::{
    BEGIN_HTML_IMAGE, END_HTML_IMAGE, LEAVE_COMPATIBILITY_MODE, RESTORE_COMPATIBILITY_MODE,
    RESTORE_FONTS, SAVE_FONTS, check_size, write_requests,
};
pub use guard::{Devices, Substitute, guard};
pub use image::{EPS_IMAGE, Image, PDF_IMAGE};
pub use label::{LabelText, define_color, define_text_color, escape_markup};
pub use pen::{Pen, as_oval};
pub use placement::{Placement, Position, Sizing};
pub use turn::check_turns;

use self::extent::Extent;
use super::{FormatSpec, Kind, Out, Settings};
use crate::figure::{Capabilities, Figure, Item, Markup};
use crate::source::number::trimmed;
use crate::source::{Source, Span};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "troff",
    extensions: &["tr", "troff", "roff"],
    kind: Kind::Code(Markup::Troff),
    capabilities: CAPABILITIES,
    write: |figure, settings, out| write_placed(figure, &Placement::default(), &[], settings, out),
};

/// Classic troff stops counting at about 91 inches.
pub const CAPABILITIES: Capabilities =
    Capabilities { clips: false, styled_strokes: false, raw: None, max_side: 6400.0 };

/// A length for troff.
pub fn points(length: f64) -> String {
    format!("{}p", trimmed(length, 2))
}

/// Tells troff which line of which `file` comes next.
pub fn line_mark(file: Option<&str>, line: usize) -> String {
    // troff reads one word, expands escapes in it, and refuses some of the bytes of UTF-8.
    let is_safe = |character: char| character.is_ascii_graphic() && character != '\\';
    let name = file.map(|name| format!(" {}", name.replace(|character| !is_safe(character), "_")));
    format!(".lf {line}{}\n", name.unwrap_or_default())
}

/// The line to name for `span`, and its file if that is not the one in which `block` opens.
/// Text from an included file is put down to the line that opens the block.
pub fn place_in(block: &Source, span: Span) -> (Option<&str>, usize) {
    if !block.holds(span) {
        return (None, block.first_line.saturating_sub(1));
    }
    let (file, line) = block.file_and_line(span.range().start);
    ((file != block.name).then_some(file), line)
}

/// Whole lines that the author wrote for troff among the statements of a picture.
pub struct Passage {
    /// Where it starts in the block.
    pub offset: usize,
    pub lines: String,
}

/// Takes from `passages` those that stand before `label` in the block, and gives their lines.
pub fn take_passages_before(label: Span, passages: &mut &[Passage], settings: &Settings) -> String {
    let is_in_block = settings.block.is_some_and(|block| block.holds(label));
    let count =
        passages.partition_point(|passage| is_in_block && passage.offset < label.range().start);
    let (before, after) = passages.split_at(count);
    *passages = after;
    lines_of(before)
}

pub fn lines_of(passages: &[Passage]) -> String {
    passages.iter().map(|passage| passage.lines.as_str()).collect()
}

/// Writes a prepared figure where `placement` says, with each of `passages` before the labels
/// that follow it in the block.
pub fn write_placed(
    figure: &Figure,
    placement: &Placement,
    mut passages: &[Passage],
    settings: &Settings,
    out: &mut Out,
) {
    let requests = lines_of(passages);
    if figure.items().is_empty() && figure.room().is_empty() {
        out.text(&requests);
        return;
    }
    let extent = if placement.is_scaled() {
        Extent::of_figure(figure)
    } else if placement.is_ideal {
        Extent::of_area(figure.room())
    } else {
        Extent::of_area(figure.bounds())
    };
    let pen = Pen { classic: settings.classic, is_scaled: placement.is_scaled() };
    let substitute = Substitute { alt: figure.title.as_deref(), requests: &requests };
    guard(Devices::All, &substitute, settings, out, |out| {
        frame::enclose(&extent, placement, settings, out, |out| {
            check_turns(figure, true, settings, out);
            let mut painter = shapes::Painter::new(extent.origin, pen, settings, out);
            for item in figure.items() {
                if painter.out.is_full() {
                    break;
                }
                match item {
                    Item::Shape(shape, style) => painter.paint(shape, figure.style(*style)),
                    Item::Label(label) => {
                        let requests = take_passages_before(label.span, &mut passages, settings);
                        if !requests.is_empty() {
                            frame::interrupt(&requests, placement, settings, painter.out);
                        }
                        painter.label(label);
                    }
                    Item::BeginClip(_) | Item::EndClip | Item::Raw(_) => {}
                }
            }
            painter.finish();
        });
        out.text(&lines_of(passages));
    });
}
