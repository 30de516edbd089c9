//! Markdown documents: a fenced block that names a language becomes an image.
//!
//! `scan` finds the fences, by `structure`, and reads them by `heading`.
//! `splice` writes what `markup` spells, and `joint` keeps that apart from its neighbours.

mod extensions;
mod front_matter;
mod heading;
mod joint;
mod markup;
mod near_miss;
mod scan;
mod splice;
mod structure;

use super::HostSpec;
use crate::render::Format;

pub const HOST: HostSpec = HostSpec {
    name: "markdown",
    extensions: &["md", "markdown", "mdown", "mkd", "mdx", "qmd", "rmd"],
    formats: &[Format::Svg, Format::Png, Format::Pdf],
    markup: None,
    images_beside_output: true,
    fits_file_name: |_| true,
    sniff_line: |line| {
        [&b"```"[..], b"~~~", b"# ", b"## "].iter().any(|start| line.starts_with(start))
    },
    start: |_| Box::new(scan::Scanner::default()),
};
