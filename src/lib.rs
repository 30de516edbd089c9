//! Keeps pictures as text inside troff, LaTeX and Markdown documents.
//!
//! The library does what the `figsplice` command does, in memory: [`Splice::render`] turns a
//! picture into an image, and [`Splice::filter`] draws the pictures of a document. It touches no
//! file, so it is safe on a stranger's input. Languages, formats, hosts and limits have the names
//! that the command line gives them.
//!
//! ```
//! let splice = figsplice::Splice::new();
//! let drawn = splice.render("main { conn 0 to (3, 4); }", "ideal", "svg", &[("width", "3cm")])?;
//! assert!(String::from_utf8_lossy(&drawn.images[0]).contains("<svg"));
//!
//! let mut troff = Vec::new();
//! let messages = splice.filter(".FIGURE aspic\nbux;\n.FIGEND\n".as_bytes(), "troff", &mut troff)?;
//! assert!(messages[0].is_error());
//! assert_eq!(messages[0].position(), Some((2, 1)));
//! # Ok::<(), figsplice::Error>(())
//! ```

mod api;
// Public only so that the binaries can reach it; it is no part of the library's interface.
#[doc(hidden)]
#[cfg(feature = "cli")]
pub mod cli;
mod figure;
mod host;
mod lang;
mod render;
mod source;
mod text;

pub use api::{Error, Message, Rendered, Splice};
