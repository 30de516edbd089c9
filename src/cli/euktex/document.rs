//! `euktotex` and `euktopdf`: a picture for each `JOB-figN.euk` that `eukleides.sty` has written.

use std::ffi::OsString;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, FromArgMatches};

use super::manifest::{BuildManifest, Script};
use super::{draw, not_typeset, save};
use crate::cli::common::{AccessArgs, CommonArgs};
use crate::cli::console::Console;
use crate::cli::files;
use crate::host::latex::typeset::{Event, Picture, Target, encoding_after, typeset};
use crate::lang::Options;
use crate::source::{Disk, Printer, Report};

#[derive(Args)]
#[command(about = None, long_about = None)]
struct Arguments {
    /// The LaTeX document, with or without .tex
    document: PathBuf,
    #[command(flatten)]
    access: AccessArgs,
    #[command(flatten)]
    common: CommonArgs,
}

fn command(name: &'static str, about: &'static str, engine: &str) -> clap::Command {
    let example = format!("Example:\n  {engine} paper; {name} paper; {engine} paper");
    Arguments::augment_args(clap::Command::new(name))
        .about(about)
        .after_help(example)
        .version(env!("CARGO_PKG_VERSION"))
}

pub fn euktotex_command() -> clap::Command {
    command(
        "euktotex",
        "Turn the Eukleides figures of a LaTeX document into PSTricks files",
        "latex",
    )
}

pub fn euktopdf_command() -> clap::Command {
    command("euktopdf", "Turn the Eukleides figures of a LaTeX document into PDF files", "pdflatex")
}

pub fn euktotex_main() -> ExitCode {
    Build::run(euktotex_command(), Build::make_tex)
}

pub fn euktopdf_main() -> ExitCode {
    Build::run(euktopdf_command(), Build::make_pdf)
}

/// One run over a document's figures.
struct Build {
    arguments: Arguments,
    /// The document's path without its extension.
    job: OsString,
    console: Console,
    manifest: BuildManifest,
}

impl Build {
    fn run(command: clap::Command, make: fn(&mut Self, &[Script])) -> ExitCode {
        let arguments = Arguments::from_arg_matches(&command.get_matches())
            .unwrap_or_else(|error| error.exit());
        let document = &arguments.document;
        let has_extension = document.extension().is_some_and(|extension| extension == "tex");
        let job = if has_extension { document.with_extension("") } else { document.clone() }
            .into_os_string();
        let manifest = BuildManifest::open(named_for(&job, ".eks"));
        let mut build = Self { console: arguments.common.console(), arguments, job, manifest };
        if let Some(scripts) = build.console.ok_or_report(scripts_of(build.job.as_ref())) {
            make(&mut build, &scripts);
            build.console.ok_or_report(build.manifest.save());
        }
        build.console.status()
    }

    /// Runs `script`, with the trust that a document gets. Without a `preamble` of its own, the
    /// picture is for the document itself.
    fn picture(&mut self, script: &Script, preamble: Option<&[u8]>) -> Option<Picture> {
        let limits = self.arguments.common.limits;
        let source = self.console.ok_or_report(files::read_source(&script.path, &limits))?;
        let mut disk =
            Disk::new(self.arguments.access.access().beside(&script.path), Printer::stdout());
        self.console.run(&source, limits, &mut disk, |context| {
            let figure = draw(&source, Options::default(), context)?;
            let encoding =
                preamble.map_or(source.encoding, |text| encoding_after(text, source.encoding));
            Ok(Picture::of(figure, encoding, context))
        })
    }

    fn make_tex(&mut self, scripts: &[Script]) {
        for script in scripts {
            let Some(picture) = self.picture(script, None) else { continue };
            let output = script.output("tex");
            let saved = match fs::read(&output) {
                Ok(old) if old == picture.code => Ok(()),
                Ok(old) if !is_generated(&old) => Err(Report::error(format!(
                    "`{}` is not a picture that euktotex made, so it is left alone",
                    output.display()
                ))),
                _ => save(&output, &picture.code),
            };
            if self.console.ok_or_report(saved).is_some() {
                self.manifest.record(script, "tex", &picture.code);
            }
        }
    }

    fn make_pdf(&mut self, scripts: &[Script]) {
        let preamble = fs::read(named_for(&self.job, ".pac")).unwrap_or_default();
        let changed: Vec<_> = scripts
            .iter()
            .filter_map(|script| Some((script, self.changed_picture(script, &preamble)?)))
            .collect();
        let pictures: Vec<&Picture> = changed.iter().map(|(_, picture)| picture).collect();
        let count = format!("{} of {} figures to typeset", changed.len(), scripts.len());
        let made = typeset(&preamble, &pictures, Target::Pdf, &mut |event| {
            if let Event::Running(program) = event {
                show_progress(&format!("{count}: running {program}"));
            }
        });
        show_progress(&format!("{count}: finished\n"));
        for ((script, picture), pdf) in changed.iter().zip(made) {
            let pdf = pdf.map_err(|message| not_typeset(&script.path, &message));
            let saved = pdf.and_then(|pdf| save(&script.output("pdf"), &pdf));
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

fn named_for(job: &OsString, suffix: &str) -> PathBuf {
    [job.as_os_str(), suffix.as_ref()].into_iter().collect::<OsString>().into()
}

/// The scripts of `job`, in order.
fn scripts_of(job: &Path) -> Result<Vec<Script>, Report> {
    let folder = job.parent().unwrap_or(Path::new(""));
    let prefix = [job.file_name().unwrap_or_default().as_encoded_bytes(), b"-fig"].concat();
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let scripts = entries.filter_map(|entry| {
        let name = entry.file_name();
        let digits = name.as_encoded_bytes().strip_prefix(&prefix[..])?.strip_suffix(b".euk")?;
        Some(Script { number: str::from_utf8(digits).ok()?.parse().ok()?, path: folder.join(name) })
    });
    let mut scripts: Vec<Script> = scripts.collect();
    scripts.sort_by_key(|script| script.number);
    if scripts.is_empty() {
        return Err(Report::error(format!(
            "there are no figure files `{}-figN.euk`",
            job.display()
        ))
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
