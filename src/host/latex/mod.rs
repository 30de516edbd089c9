//! TeX documents: the LaTeX filter, the cache behind `figsplice.sty`, and `ideal -tex`.

pub mod cache;
mod code;
mod graph;
mod heading;
mod scan;
mod splice;
pub mod typeset;
mod verbatim;

pub use graph::GraphSplicer;

use super::Host;
use crate::figure::Markup;
use crate::render::{eps, pdf, pgf, pstricks};

pub const HOST: Host = Host {
    name: "latex",
    extensions: &["tex", "ltx", "latex"],
    formats: &[&pgf::FORMAT, &pstricks::FORMAT, &eps::FORMAT, &pdf::FORMAT],
    markup: Some(Markup::Tex),
    sniff_line,
    start: || Box::new(scan::Scanner::default()),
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
