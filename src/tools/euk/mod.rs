//! Takes Eukleides figures through TeX, for `euktoeps`, `euktotex` and `euktopdf`.

mod document;
mod manifest;

use std::path::Path;

pub use document::{Product, build_figures};

use super::console::Console;
use super::disk::{Disk, Printer};
use super::files;
use super::typeset::{FileType, Picture, encoding_after, typeset};
use crate::engine::Engine;
use crate::figure::{Markup, RawFormat};
use crate::host::Config;
use crate::lang::{BlockOutput, Options, Request, eukleides};
use crate::source::{Diagnostic, Report, Span};

/// Makes `output` the EPS of the script at `path`, with its labels set by LaTeX after `preamble`.
pub fn make_eps(
    path: &Path,
    options: Options,
    preamble: &[u8],
    output: &Path,
    config: Config,
    console: &mut Console,
) -> Result<(), Report> {
    let mut engine = Engine::without_fonts(config, Disk::for_drop_in(Printer::stdout()));
    let Some(picture) = draw(&mut engine, path, options, Some(preamble), console) else {
        return Ok(());
    };
    let included = engine.world().files_read.iter().map(AsRef::as_ref);
    files::check_not_an_input(output, [path].into_iter().chain(included))?;
    let eps = typeset(preamble, &[&picture], FileType::Eps, &mut |_| {}).remove(0);
    let eps = eps.map_err(|message| not_typeset(path, &message))?;
    files::replace_file(output, &eps).map_err(|error| files::unwritable(output, &error))
}

/// Runs the script at `path` as `euktopst` would in batch mode. Without a `preamble` of its own,
/// the picture is for the document that the script came from.
fn draw(
    engine: &mut Engine<Disk>,
    path: &Path,
    mut options: Options,
    preamble: Option<&[u8]>,
    console: &mut Console,
) -> Option<Picture> {
    let source = console.ok_or_report(files::read_source(path, &engine.config().limits))?;
    let encoding = preamble.map_or(source.encoding, |text| encoding_after(text, source.encoding));
    options.set("strings", "tex");
    let request = Request {
        options,
        markup: Some(Markup::Tex),
        raw: Some(RawFormat::Pstricks),
        ..Request::default()
    };
    // `Engine::draw` would link all five languages into these commands, and double their size.
    console.show(engine.run(&source, |context| {
        let outputs = (eukleides::LANGUAGE.start)().run(&source, &request, context)?;
        let figure = outputs.into_iter().find_map(BlockOutput::into_figure);
        if figure.is_none() {
            context.report(Diagnostic::warning(Span::default(), "this script draws nothing"));
        }
        Ok(Picture::of(figure.unwrap_or_default(), encoding, context))
    }))
}

/// The report for a script at `path` that the typesetters gave up on with `message`.
fn not_typeset(path: &Path, message: &str) -> Report {
    Report::error(format!("cannot typeset `{}`: {message}", path.display()))
}
