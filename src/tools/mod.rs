//! What the commands do besides drawing: all that touches the disk, the terminal or other programs.

pub mod build;
pub mod console;
pub mod disk;
pub mod documents;
pub mod euk;
pub mod files;
pub mod filter;
pub mod latex_cache;
mod programs;
pub mod render;
pub mod setup;
mod typeset;
pub mod view;
