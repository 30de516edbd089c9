//! `figsplice FILE...`: documents in, documents with their pictures drawn out.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::build::BuildArgs;
use super::choices;
use super::common::{AccessArgs, CommonArgs};
use super::console::Console;
use super::documents::Documents;
use super::files::{self, Destination};
use crate::host::{Host, Images, Studio};
use crate::render::Format;
use crate::source::{Disk, Printer, Report};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Filter {
    /// The documents, read in order [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The kind of document [default: by its extension, else by its first lines]
    #[arg(long, value_parser = choices::hosts())]
    host: Option<&'static Host>,

    /// What replaces a block; eps, pdf and svg write an image file and include it
    /// [default: troff in troff, pgf in LaTeX, svg in Markdown]
    #[arg(long, value_name = "FORMAT", value_parser = choices::formats())]
    to: Option<&'static Format>,

    /// Write the result here, all at once when it is complete
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,

    /// The folder for image files; in Markdown it is relative to the output
    #[arg(long, value_name = "DIR", default_value = Images::DEFAULT_FOLDER)]
    image_dir: PathBuf,

    /// In Markdown, put the SVG itself in the document
    #[arg(long)]
    inline: bool,

    /// Keep to what troff could do before groff
    #[arg(long)]
    classic: bool,

    #[command(flatten)]
    build: BuildArgs,

    #[command(flatten)]
    access: AccessArgs,

    #[command(flatten)]
    common: CommonArgs,
}

/// What a run has used and left.
struct Outcome {
    written: io::Result<()>,
    included: Vec<PathBuf>,
    missing_images: Vec<PathBuf>,
}

impl Filter {
    pub fn run(&self) -> ExitCode {
        let mut console = self.common.console();
        let mut documents = Documents::new(&self.files, self.common.limits);
        let host = self.host.unwrap_or_else(|| documents.host());
        match self.format_for(host) {
            Ok(format) if self.build.check => {
                self.check(&mut documents, host, format, &mut console)
            }
            Ok(format) => {
                let replaced = self.replace(&mut documents, host, format, &mut console);
                console.ok_or_report(replaced);
            }
            Err(report) => console.misuse(&report),
        }
        console.status()
    }

    fn format_for(&self, host: &Host) -> Result<&'static Format, Report> {
        let format = self.to.unwrap_or(host.formats[0]);
        let names: Vec<&str> = host.formats.iter().map(|format| format.name).collect();
        if names.contains(&format.name) {
            return Ok(format);
        }
        Err(Report::error(format!("a {} document cannot take {} pictures", host.name, format.name))
            .hint(format!("choose from {}, or name another `--host`", names.join(", "))))
    }

    fn replace(
        &self,
        documents: &mut Documents,
        host: &Host,
        format: &'static Format,
        console: &mut Console,
    ) -> Result<(), Report> {
        files::check_not_an_input(&self.output, documents.paths()).map_err(Report::error)?;
        let mut destination = Destination::open(&self.output)
            .map_err(|error| files::unwritable(&self.output, &error))?;
        let outcome = self.stream(documents, host, format, destination.writer(), console);
        let inputs: Vec<&Path> =
            documents.paths().chain(outcome.included.iter().map(PathBuf::as_path)).collect();
        files::check_not_an_input(&self.output, inputs.iter().copied()).map_err(Report::error)?;
        // A result that lacks a document must not replace one that has it.
        let written = outcome
            .written
            .and_then(|()| if documents.are_complete { destination.commit() } else { Ok(()) });
        console.check_write(files::output_name(&self.output), written);
        self.build.write_dependencies(std::slice::from_ref(&self.output), &inputs)
    }

    fn check(
        &self,
        documents: &mut Documents,
        host: &Host,
        format: &'static Format,
        console: &mut Console,
    ) {
        if files::is_stream(&self.output) {
            self.stream(documents, host, format, &mut io::sink(), console);
            return;
        }
        let mut fresh = Vec::new();
        let outcome = self.stream(documents, host, format, &mut fresh, console);
        console.ok_or_report(super::build::compare(&self.output, &fresh));
        for image in outcome.missing_images {
            console
                .report(&Report::error(format!("`{}` is missing or out of date", image.display())));
        }
    }

    fn stream(
        &self,
        documents: &mut Documents,
        host: &Host,
        format: &'static Format,
        out: &mut dyn io::Write,
        console: &mut Console,
    ) -> Outcome {
        let printer = Printer::avoiding_stdout(files::is_stream(&self.output) || self.build.check);
        let mut report = |report: &Report| console.report(report);
        let mut studio = Studio::new(format, Disk::new(self.access.access(), printer), &mut report);
        studio.disk.discards_writes = self.build.check;
        (studio.markup, studio.limits) = (host.markup, self.common.limits);
        (studio.classic, studio.inline) = (self.classic, self.inline);
        // A typesetter seeks images from where it runs, a browser from where the page lies.
        let base = self.output.parent().filter(|_| host.markup.is_none()).unwrap_or(Path::new(""));
        studio.images = Images {
            folder: self.image_dir.clone(),
            base: base.into(),
            dry_run: self.build.check,
            missing: Vec::new(),
        };
        let written = documents.stream(&mut *(host.start)(), &mut studio, out);
        Outcome { written, included: studio.disk.files_read, missing_images: studio.images.missing }
    }
}
