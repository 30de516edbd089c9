//! Keeps pictures as text inside troff, LaTeX and Markdown documents.
//!
//! An [`Engine`] does what the `figsplice` command does: [`Engine::render`] turns a picture into
//! images, and [`Engine::filter`] draws the pictures of a document. Apart from fonts, it reads
//! only what its [`World`] hands it. It writes no file, and [`Limits`] bound the work of each picture.
//!
//! ```
//! use figsplice::{Config, Engine, Format, Host, Language, NoFiles, Picture};
//!
//! let mut engine = Engine::new(Config::default(), NoFiles::default());
//! let picture = Picture::new(Language::Ideal, "main { conn 0 to (3, 4); }").option("width", "1in");
//! let drawing = engine.render(&picture, Format::Svg)?;
//! assert!((drawing.images[0].width - 72.0).abs() < 0.1);
//!
//! let (document, mut out) = (".FIGURE aspic\nbux;\n.FIGEND\n".as_bytes(), Vec::new());
//! let filtered = engine.filter(Host::Troff, Format::Troff, None, document, &mut out)?;
//! assert!(filtered.messages[0].is_error());
//! assert_eq!(filtered.messages[0].position(), Some((2, 1)));
//! # Ok::<(), figsplice::Error>(())
//! ```
//!
//! `examples/mdbook.rs` is a whole plug-in. With `default-features = false` the crate leaves out
//! the commands and all that only they depend on. [`Splice`] is a shorter way in, by names.

// What only the commands use is checked for in the build that has them.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Public only so that the binaries can reach it; it is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod engine;
mod figure;
mod host;
mod lang;
mod render;
mod source;
mod text;
#[cfg(feature = "cli")]
mod tools;

pub use engine::{Drawing, Engine, Error, Filtered, Image, Message, Picture, Rendered, Splice};
pub use host::{Config, Host, SideFile};
pub use lang::Language;
pub use render::Format;
pub use source::{FileError, Limit, Limits, LoadedFile, NoFiles, World};
