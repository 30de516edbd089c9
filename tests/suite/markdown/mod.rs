//! The Markdown host.

mod commonmark;
mod filter;
mod tools;

use crate::support::{Run, Scratch};

fn filter(scratch: &Scratch, document: &str, flags: &[&str]) -> Run {
    scratch.write("doc.md", document).run(&[&["figsplice", "doc.md"], flags].concat())
}
