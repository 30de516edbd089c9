//! Keeps pictures as text inside troff, LaTeX and Markdown documents.

// Public only so that the binaries can reach it; it is no part of the library's interface.
#[doc(hidden)]
pub mod cli;
mod figure;
mod host;
mod lang;
mod render;
mod source;
