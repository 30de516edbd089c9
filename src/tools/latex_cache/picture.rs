//! The code of one entry, by whichever route its block asks for.

use std::path::PathBuf;

use super::block::{Description, Route, Version};
use crate::figure::{Figure, Item, Markup};
use crate::host::SpliceContext;
use crate::host::latex::code;
use crate::render::tex::overlay;
use crate::render::{Format, Out};
use crate::source::{Diagnostic, Result, Span};
use crate::tools::typeset::{self, Event, FileType, Picture};

/// Goes before the name of an image; the package makes it stand for the cache folder.
const IMAGE_FOLDER: &str = r"\figsplicecache/";

/// Runs the block and gives its code. What a LaTeX run of its own reads is added to `files_read`.
pub fn code_of(
    block: &Description,
    files_read: &mut Vec<PathBuf>,
    context: &mut SpliceContext,
) -> Result<Vec<u8>> {
    let code = code::side_by_side(context, |figure, context| {
        let has_raw = figure.items().iter().any(|item| matches!(item, Item::Raw(_)));
        let code = match (block.route, block.version) {
            (Route::Euktopdf, _) if has_raw || needs_preamble(&figure, &block.preamble) => {
                typeset_apart(figure, &block.preamble, files_read, context)?
            }
            (Route::Mixed, _) if has_raw => code::picture(figure, IMAGE_FOLDER, context)?,
            (Route::Direct(_), _) => code::picture(figure, IMAGE_FOLDER, context)?,
            (_, Version::One) => as_pgf(figure, context),
            (_, Version::Two) => return in_own_format(figure, context),
        };
        Ok(match block.version {
            Version::One => [b"\\leavevmode%\n", &code[..], b"%\n"].concat(),
            Version::Two => as_box(&code),
        })
    })?;
    Ok(code::aligned(code, context.layout.align))
}

/// Hands the package a picture that it can only take as a whole.
fn as_box(code: &[u8]) -> Vec<u8> {
    [b"\\figspliceCode%\n", code, b"\\endfigspliceCode%\n"].concat()
}

fn as_pgf(figure: Figure, context: &mut SpliceContext) -> Vec<u8> {
    let code = context.capture(|settings, out| Format::Pgf.spec().render(figure, settings, out));
    code::in_own_encoding(code, context)
}

fn in_own_format(figure: Figure, context: &mut SpliceContext) -> Result<Vec<u8>> {
    if !overlay::labels_fit_in_memory(&figure) {
        return as_images(figure, context);
    }
    let pgf = Format::Pgf.spec();
    let mut out = Out::default();
    let figure = pgf.prepare(figure, &mut out);
    let needs_pgf = overlay::needs_pgf(&figure);
    if needs_pgf {
        (pgf.write)(&figure, &context.settings, &mut out);
    } else {
        overlay::write(&figure, &mut |pdf, eps| store_both(pdf, eps, context), &mut out)?;
    }
    out.report_to(context.run);
    let code = code::in_own_encoding(out.take_bytes(), context);
    Ok(if needs_pgf { as_box(&code) } else { code })
}

fn store_both(pdf: Vec<u8>, eps: Vec<u8>, context: &mut SpliceContext) -> Result<[String; 2]> {
    Ok([context.store(pdf, Format::Pdf.extension())?, context.store(eps, Format::Eps.extension())?])
}

/// The whole picture, labels and all, as an image for each kind of engine.
fn as_images(figure: Figure, context: &mut SpliceContext) -> Result<Vec<u8>> {
    let message = "this picture has more labels than TeX's memory holds, so they are not in the \
        document's fonts";
    let hint = "choose `format=pdf` or `format=eps` to say that this is as meant";
    context.run.report(Diagnostic::warning(Span::default(), message).hint(hint));
    let figure = context.letter(figure, |_| true)?;
    let size = figure.bounds().size().to_vector();
    let [pdf, eps] = [Format::Pdf, Format::Eps].map(|format| {
        context.capture(|settings, out| format.spec().render(figure.clone(), settings, out))
    });
    let mut out = Out::default();
    overlay::write_image(size, &store_both(pdf, eps, context)?, &mut out);
    Ok(out.take_bytes())
}

/// Whether a label may need the packages that `eukleides.sty` keeps for the figures alone.
fn needs_preamble(figure: &Figure, preamble: &[u8]) -> bool {
    let is_tex = |item: &Item| matches!(item, Item::Label(label) if label.markup == Markup::Tex);
    !preamble.trim_ascii().is_empty() && figure.items().iter().any(is_tex)
}

/// Makes an image of `figure` in a LaTeX run of its own.
fn typeset_apart(
    figure: Figure,
    preamble: &[u8],
    files_read: &mut Vec<PathBuf>,
    context: &mut SpliceContext,
) -> Result<Vec<u8>> {
    let encoding = context.settings.block.map(|block| block.encoding).unwrap_or_default();
    let picture = Picture::of(figure, typeset::encoding_after(preamble, encoding), context.run);
    let mut note = |event: Event| {
        if let Event::Read(path) = event {
            files_read.push(path.into());
        }
    };
    let made = typeset::typeset(preamble, &[&picture], FileType::Pdf, &mut note).remove(0);
    let name = context.store(made.map_err(Diagnostic::placeless)?, Format::Pdf.extension())?;
    Ok(code::inclusion(&format!("{IMAGE_FOLDER}{name}"), None))
}
