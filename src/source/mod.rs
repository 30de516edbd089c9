//! What every language stands on: decoded text, spans, diagnostics, limits and the world.

mod characters;
mod choices;
mod context;
mod decode;
mod diagnostic;
mod limits;
pub mod number;
mod report;
mod text;
mod world;

pub use characters::unexpected_character;
pub(crate) use choices::choices;
pub use choices::has_extension;
pub use context::Context;
pub use decode::{Encoding, decode};
pub use diagnostic::{Diagnostic, Result, Severity, closest, similarity};
pub use limits::{Limit, Limits, with_stack};
pub use report::{Place, Report};
pub use text::{Source, Span};
pub use world::{FileError, LoadedFile, NoFiles, World, describe_io_error};
