//! Tests of the real binaries and the real typesetters, in one program so that it is linked once.
//!
//! A test that needs more than Rust is marked `#[ignore]`; `scripts/test` runs those too.

mod aspic;
mod commands;
mod degenerate;
mod docs;
mod eukleides;
mod ideal;
mod images;
mod latex;
mod layers;
mod ldf;
mod library;
mod markdown;
mod messages;
mod nell;
mod originals;
mod outputs;
mod safety;
mod set;
mod support;
mod troff;
mod view;
