//! troff documents: `.IS` to `.IE` or `.IF` for IDEAL, and `.FIGURE` to `.FIGEND` for any language.

mod heading;
mod placement;
mod preconv;
mod records;
mod scan;
mod splice;

use regex::bytes::Regex;

pub use records::Records;
pub use scan::Scanner;

use super::Host;
use crate::figure::Markup;
use crate::render::{eps, pdf, pic, troff};

pub const HOST: Host = Host {
    name: "troff",
    extensions: &["ms", "me", "mm", "mom", "man", "roff", "troff", "groff", "tr", "t"],
    formats: &[&troff::FORMAT, &pic::FORMAT, &eps::FORMAT, &pdf::FORMAT],
    markup: Some(Markup::Troff),
    sniff_line: |line| matches!(line, [b'.', b'A'..=b'Z' | b'a'..=b'z', ..] | [b'.' | b'\'', b'\\', b'"', ..]),
    start: || Box::new(Scanner::default()),
};

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}
