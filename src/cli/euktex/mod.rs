//! The drop-ins that take Eukleides figures through TeX: `euktoeps`, `euktotex` and `euktopdf`.

mod document;
mod eps;
mod manifest;

use std::path::Path;
use std::sync::Arc;

pub use document::{euktopdf_command, euktopdf_main, euktotex_command, euktotex_main};
pub use eps::{euktoeps_command, euktoeps_main};

use crate::figure::{Figure, Markup, RawFormat};
use crate::lang::{BlockOutput, Options, Request, eukleides};
use crate::source::{self, Context, Diagnostic, Report, Source, Span, cannot_write, replace_file};

/// Runs a script as `euktopst` would in batch mode.
fn draw(
    source: &Arc<Source>,
    mut options: Options,
    context: &mut Context,
) -> source::Result<Figure> {
    options.set("strings", "tex");
    let request = Request { options, markup: Some(Markup::Tex), raw: Some(RawFormat::Pstricks) };
    let pieces = (eukleides::LANGUAGE.start)().run(source, &request, context)?;
    let figure = pieces.into_iter().find_map(BlockOutput::into_figure);
    Ok(figure.unwrap_or_else(|| {
        context.report(Diagnostic::warning(Span::default(), "this script draws nothing"));
        Figure::default()
    }))
}

/// The report for a script at `path` that the typesetters gave up on with `message`.
fn not_typeset(path: &Path, message: &str) -> Report {
    Report::error(format!("cannot typeset `{}`: {message}", path.display()))
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), Report> {
    replace_file(path, bytes).map_err(|error| Report::error(cannot_write(path, &error)))
}
