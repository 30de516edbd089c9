//! Tests of the real binaries and the real typesetters, in one program so that it is linked once.
//!
//! A test that needs more than Rust is marked `#[ignore]`; `scripts/test` runs those too.

mod aspic;
mod eukleides;
mod ideal;
mod images;
mod latex;
mod ldf;
mod nell;
mod support;
mod view;
