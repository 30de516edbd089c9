//! TeX documents: the LaTeX filter, what it shares with the cache of `figsplice.sty`, and `ideal -tex`.

mod buffer;
pub mod code;
mod declarations;
mod graph;
pub mod heading;
pub mod one_line;
mod placing;
mod scan;
mod splice;
mod verbatim;

pub use graph::GraphSplicer;

use super::HostSpec;
use crate::figure::Markup;
use crate::render::Format;

/// The options that only its figures have.
pub const OPTIONS: [&str; 3] = ["valign", "format", "draft"];

pub const HOST: HostSpec = HostSpec {
    name: "latex",
    extensions: &["tex", "ltx", "latex"],
    formats: &[Format::Pgf, Format::Pstricks, Format::Eps, Format::Pdf, Format::Png],
    markup: Some(Markup::Tex),
    images_beside_output: false,
    fits_file_name: |character| !character.is_control() && !"%#{}\\\"".contains(character),
    sniff_line,
    start: |_| Box::new(scan::Scanner::default()),
};

fn sniff_line(line: &[u8]) -> bool {
    const STARTS: [&str; 7] = [
        r"\documentclass",
        r"\usepackage",
        r"\begin{",
        r"\figinput",
        r"\chapter",
        r"\section",
        r"\subsection",
    ];
    STARTS.iter().any(|start| line.starts_with(start.as_bytes()))
}
