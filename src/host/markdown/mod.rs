//! Markdown documents: a fenced block whose info string starts with a language
//! becomes an SVG image.

mod scan;
mod splice;
mod structure;

use super::Host;
use crate::render::svg;

pub const HOST: Host = Host {
    name: "markdown",
    extensions: &["md", "markdown", "mdown", "mkd"],
    formats: &[&svg::FORMAT],
    markup: None,
    sniff_line: |line| {
        [&b"```"[..], b"~~~", b"# ", b"## "].iter().any(|start| line.starts_with(start))
    },
    start: || Box::new(scan::Scanner::default()),
};
