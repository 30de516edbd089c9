//! What every language stands on: decoded text, spans, diagnostics, limits and files.

mod characters;
mod context;
mod decode;
mod diagnostic;
mod disk;
mod limits;
pub mod number;
mod replace;
mod report;
mod text;
mod world;

pub use characters::unexpected_character;
pub use context::Context;
pub use decode::{Encoding, decode};
pub use diagnostic::{Diagnostic, Result, Severity, closest};
pub use disk::{Access, Disk, Printer};
pub use limits::{Limit, Limits, with_stack};
pub use replace::{Replacement, replace_file, same_file};
pub use report::{Place, Report};
pub use text::{Source, Span};
pub use world::{FileError, LoadedFile, NoFiles, World, cannot_write, describe_io_error};
