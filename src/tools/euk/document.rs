//! `euktotex` and `euktopdf`: a picture for each `JOB-figN.euk` that `eukleides.sty` has written.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::manifest::{BuildManifest, Script};
use super::{draw, not_typeset};
use crate::engine::Engine;
use crate::host::Config;
use crate::lang::Options;
use crate::source::Report;
use crate::tools::console::Console;
use crate::tools::disk::{Access, Disk, Printer};
use crate::tools::files;
use crate::tools::typeset::{Event, FileType, Picture, typeset};

/// What each script becomes.
pub enum Product {
    Tex,
    Pdf,
}

/// Brings the figures of the LaTeX `document`, named with or without `.tex`, up to date.
pub fn build_figures(
    document: &Path,
    product: Product,
    access: Access,
    config: Config,
    console: &mut Console,
) {
    let has_extension = document.extension().is_some_and(|extension| extension == "tex");
    let job = if has_extension { document.with_extension("") } else { document.into() };
    let Some(scripts) = console.ok_or_report(scripts_of(&job)) else { return };
    let disk = Disk::new(access.beside(&job), Printer::stdout());
    let engine = Engine::without_fonts(config, disk);
    let manifest = BuildManifest::open(job.with_added_extension("eks"));
    let mut builder = Builder { job, engine, console, manifest };
    match product {
        Product::Tex => builder.make_tex(&scripts),
        Product::Pdf => builder.make_pdf(&scripts),
    }
    builder.console.ok_or_report(builder.manifest.save());
}

/// One run over a document's figures.
struct Builder<'a> {
    /// The document's path without its extension.
    job: PathBuf,
    engine: Engine<Disk>,
    console: &'a mut Console,
    manifest: BuildManifest,
}

impl Builder<'_> {
    fn picture(&mut self, script: &Script, preamble: Option<&[u8]>) -> Option<Picture> {
        draw(&mut self.engine, &script.path, Options::default(), preamble, self.console)
    }

    fn make_tex(&mut self, scripts: &[Script]) {
        for script in scripts {
            let Some(picture) = self.picture(script, None) else { continue };
            let output = script.output("tex");
            let saved = match fs::read(&output) {
                Ok(old) if old != picture.code && !is_generated(&old) => {
                    Err(Report::error(format!(
                        "`{}` is not a picture that euktotex made, so it is left alone",
                        output.display()
                    )))
                }
                _ => files::update(&output, &picture.code),
            };
            if self.console.ok_or_report(saved).is_some() {
                self.manifest.record(script, "tex", &picture.code);
            }
        }
    }

    fn make_pdf(&mut self, scripts: &[Script]) {
        let preamble = fs::read(self.job.with_added_extension("pac")).unwrap_or_default();
        let changed: Vec<_> = scripts
            .iter()
            .filter_map(|script| Some((script, self.changed_picture(script, &preamble)?)))
            .collect();
        let pictures: Vec<&Picture> = changed.iter().map(|(_, picture)| picture).collect();
        let count = format!("{} of {} figures to typeset", changed.len(), scripts.len());
        let made = typeset(&preamble, &pictures, FileType::Pdf, &mut |event| {
            if let Event::Running(program) = event {
                show_progress(&format!("{count}: running {program}"));
            }
        });
        show_progress(&format!("{count}: finished\n"));
        for ((script, picture), pdf) in changed.iter().zip(made) {
            let pdf = pdf.map_err(|message| not_typeset(&script.path, &message));
            let saved = pdf.and_then(|pdf| files::update(&script.output("pdf"), &pdf));
            if self.console.ok_or_report(saved).is_some() {
                self.manifest.record(script, "pdf", &[&preamble[..], &picture.code].concat());
            }
        }
    }

    /// The picture of `script`, unless its PDF shows that already. Scripts are quick and TeX is
    /// slow, so running them all is the cheap way to notice a change in a file that one includes.
    fn changed_picture(&mut self, script: &Script, preamble: &[u8]) -> Option<Picture> {
        let picture = self.picture(script, Some(preamble))?;
        let input = [preamble, &picture.code].concat();
        if !self.manifest.is_current(script, "pdf", &input) {
            return Some(picture);
        }
        self.manifest.record(script, "pdf", &input);
        None
    }
}

/// The scripts of `job`, in order.
fn scripts_of(job: &Path) -> Result<Vec<Script>, Report> {
    let prefix = [job.file_name().unwrap_or_default().as_encoded_bytes(), b"-fig"].concat();
    let scripts = files::children(files::folder_of(job)).into_iter().filter_map(|path| {
        let name = path.file_name()?.as_encoded_bytes();
        let digits = name.strip_prefix(&prefix[..])?.strip_suffix(b".euk")?;
        Some(Script { number: str::from_utf8(digits).ok()?.parse().ok()?, path })
    });
    let mut scripts: Vec<Script> = scripts.collect();
    scripts.sort_by_key(|script| script.number);
    if scripts.is_empty() {
        let message = format!("there are no figure files `{}-figN.euk`", job.display());
        return Err(Report::error(message)
            .hint("typeset the document first: the eukleides package writes them"));
    }
    Ok(scripts)
}

/// Whether `text` is empty or starts as the pictures of this program and of the original do.
fn is_generated(text: &[u8]) -> bool {
    text.is_empty()
        || [&br"\begingroup\psset"[..], b"% Generated by euktopst"]
            .iter()
            .any(|start| text.starts_with(start))
}

/// Rewrites the line of progress, if a person is watching.
fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}
