//! The troff output: drawing escapes that need no macro file.

mod characters;
mod frame;
mod label;
mod shapes;

pub use frame::{Placement, RESTORE_FONTS, SAVE_FONTS, enclose};
pub use label::{
    define_color, define_text_color, prepare_label, restore_type, write_label, write_markup,
};
pub use shapes::write_fill;

use super::{FormatSpec, Kind, Out, Settings};
use crate::figure::{Capabilities, Figure, Item, Markup, Point};
use crate::source::number::trimmed;
use crate::source::{Source, Span};

pub const FORMAT: FormatSpec = FormatSpec {
    name: "troff",
    extensions: &["tr", "troff", "roff"],
    kind: Kind::Code(Markup::Troff),
    capabilities: CAPABILITIES,
    write: |figure, settings, out| {
        write_placed(figure, &Placement::centered(figure.room().width()), settings, out)
    },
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

/// Writes a prepared figure where `placement` says.
pub fn write_placed(figure: &Figure, placement: &Placement, settings: &Settings, out: &mut Out) {
    let room = figure.room();
    if figure.items().is_empty() && room.is_empty() {
        return;
    }
    let origin = Point::new(room.min.x - placement.left, room.max.y + placement.top);
    enclose(room.width(), room.height(), placement, settings, out, |out| {
        let mut painter = shapes::Painter::new(origin, settings.classic, out);
        for item in figure.items() {
            match item {
                Item::Shape(shape, style) => painter.paint(shape, figure.style(*style)),
                Item::Label(label) => painter.label(label, settings),
                Item::BeginClip(_) | Item::EndClip | Item::Raw(_) => {}
            }
        }
        painter.finish();
    });
}
