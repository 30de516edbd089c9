//! The folder of drawn figures that `figsplice.sty` reads.
//!
//! TeX describes each figure as a block, whose MD5 sum is its key, and asks for blocks in a job
//! file. Each becomes the entry `KEY.tex`. An entry is replaced all at once and depends only on
//! its block and the files that it reads, so any number of builds can share the folder.

mod answer;
mod block;
mod draw;
mod entry;
mod job;
mod messages;
mod picture;
mod prune;
mod world;

pub use answer::answer;
pub use draw::Updater;
pub use job::{FLAGS_VARIABLE, Job, Key, from_hexadecimal};
pub use prune::prune;
