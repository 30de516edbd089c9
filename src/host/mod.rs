//! Documents: find the blocks, draw them, splice the results back.

pub mod latex;
