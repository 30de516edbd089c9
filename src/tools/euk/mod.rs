//! Takes Eukleides figures through TeX, for `euktoeps`, `euktotex` and `euktopdf`.

mod document;
mod manifest;

use std::path::Path;
use std::sync::Arc;

pub use document::{Product, build_figures};

use super::console::Console;
use super::disk::{Disk, Printer};
use super::files;
use super::typeset::{FileType, Picture, encoding_after, typeset};
use crate::figure::{Figure, Markup, RawFormat};
use crate::lang::{BlockOutput, Options, Request, eukleides};
use crate::source::{self, Context, Diagnostic, Limits, Report, Source, Span};

/// Makes `output` the EPS of the script at `path`, with its labels set by LaTeX after `preamble`.
pub fn make_eps(
    path: &Path,
    options: Options,
    preamble: &[u8],
    output: &Path,
    limits: Limits,
    console: &mut Console,
) {
    let Some(source) = console.ok_or_report(files::read_source(path, &limits)) else { return };
    let picture = console.run(&source, limits, Disk::for_drop_in(Printer::stdout()), |context| {
        let figure = draw(&source, options, context)?;
        files::check_not_an_input(output, context.files()).map_err(Diagnostic::placeless)?;
        Ok(Picture::of(figure, encoding_after(preamble, source.encoding), context))
    });
    let Some(picture) = picture else { return };
    let eps = typeset(preamble, &[&picture], FileType::Eps, &mut |_| {}).remove(0);
    let saved = eps.map_err(|message| not_typeset(path, &message)).and_then(|eps| {
        files::replace_file(output, &eps).map_err(|error| files::unwritable(output, &error))
    });
    console.ok_or_report(saved);
}

/// Runs a script as `euktopst` would in batch mode.
fn draw(
    source: &Arc<Source>,
    mut options: Options,
    context: &mut Context,
) -> source::Result<Figure> {
    options.set("strings", "tex");
    let request = Request {
        options,
        markup: Some(Markup::Tex),
        raw: Some(RawFormat::Pstricks),
        ..Request::default()
    };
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
