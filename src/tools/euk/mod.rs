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
use crate::host::{Block, Config, Host, Target};
use crate::lang::{Language, Options};
use crate::render::Format;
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
    let block = Block::of_file(source, Language::Eukleides, options);
    let target = Target { format: Format::Pstricks, host: Some(Host::Latex) };
    console.show(engine.draw(&block, target, |context| {
        let figure = context.figures()?.pop();
        if figure.is_none() {
            context.run.report(Diagnostic::warning(Span::default(), "this script draws nothing"));
        }
        Ok(Picture::of(figure.unwrap_or_default(), encoding, context.run))
    }))
}

/// The report for a script at `path` that the typesetters gave up on with `message`.
fn not_typeset(path: &Path, message: &str) -> Report {
    Report::error(format!("cannot typeset `{}`: {message}", path.display()))
}
