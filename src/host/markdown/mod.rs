//! Markdown documents: a fenced block whose info string starts with a language
//! becomes an SVG image.

mod scan;
mod splice;
mod structure;

use super::HostSpec;
use crate::render::Format;

pub const HOST: HostSpec = HostSpec {
    name: "markdown",
    extensions: &["md", "markdown", "mdown", "mkd"],
    formats: &[Format::Svg],
    markup: None,
    images_beside_output: true,
    fits_file_name: |_| true,
    sniff_line: |line| {
        [&b"```"[..], b"~~~", b"# ", b"## "].iter().any(|start| line.starts_with(start))
    },
    start: || Box::new(scan::Scanner::default()),
};
