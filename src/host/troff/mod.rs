//! troff documents: `.IS` to `.IE` or `.IF` for IDEAL, and `.FIGURE` to `.FIGEND` for any language.

mod eqn;
mod heading;
mod picture;
mod placement;
mod preconv;
mod records;
mod requests;
mod scan;
mod splice;

pub use records::Records;
pub use scan::Scanner;

use super::HostSpec;
use crate::figure::Markup;
use crate::render::Format;

pub const HOST: HostSpec = HostSpec {
    name: "troff",
    extensions: &["ms", "me", "mm", "mom", "man", "roff", "troff", "groff", "tr", "t"],
    formats: &[Format::Troff, Format::Pic, Format::Eps, Format::Pdf],
    markup: Some(Markup::Troff),
    images_beside_output: false,
    fits_file_name: |character| character.is_ascii_graphic() && !"\\'\"".contains(character),
    sniff_line: |line| matches!(line, [b'.', b'A'..=b'Z' | b'a'..=b'z', ..] | [b'.' | b'\'', b'\\', b'"', ..]),
    start: |config| Box::new(Scanner::new(config.classic)),
};
