//! `figsplice render`: one picture file to one image.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::build::{self, BuildArgs};
use super::common::{AccessArgs, CommonArgs, block_options};
use super::console::Console;
use super::{choices, files};
use crate::figure::Figure;
use crate::host::{Block, SpliceContext, Studio};
use crate::lang::{BlockOutput, Language, Options};
use crate::render::{Format, Settings, svg};
use crate::source::{self, Diagnostic, Disk, Printer, Report, Span};

const EXAMPLES: &str = "\
Examples:
  figsplice render triangle.euk -o triangle.pdf
  figsplice render curve.nll level=4 width=8cm -o curve.svg
  figsplice render - --lang aspic --to pgf < flow.aspic";

/// Turn one picture file into one image
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The picture; - is standard input
    file: PathBuf,

    /// The options that a block takes, such as width=3in
    #[arg(value_name = "KEY=VALUE")]
    options: Vec<String>,

    /// The picture's language [default: by its extension]
    #[arg(long, value_parser = choices::languages())]
    lang: Option<&'static Language>,

    /// The kind of image [default: by the extension of OUT; svg on standard output]
    #[arg(long, value_name = "FORMAT", value_parser = choices::formats())]
    to: Option<&'static Format>,

    /// The image file. Several figures go to numbered files: OUT-1.svg, OUT-2.svg
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,

    /// Keep troff output to what troff could do before groff
    #[arg(long)]
    classic: bool,

    #[command(flatten)]
    build: BuildArgs,

    #[command(flatten)]
    access: AccessArgs,

    #[command(flatten)]
    common: CommonArgs,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let mut console = arguments.common.console();
    match arguments.choose() {
        Ok((language, options, format)) => {
            let drawn = arguments.draw(language, options, format, &mut console);
            console.ok_or_report(drawn);
        }
        Err(report) => console.misuse(&report),
    }
    console.status()
}

impl Arguments {
    fn choose(&self) -> Result<(&'static Language, Options, &'static Format), Report> {
        let language = self.lang.or_else(|| Language::of_file(&self.file)).ok_or_else(|| {
            Report::error(format!(
                "cannot tell the language of `{}`",
                files::input_name(&self.file)
            ))
            .hint("name it with `--lang`")
        })?;
        let implied = if files::is_stream(&self.output) {
            Some(&svg::FORMAT)
        } else {
            Format::of_file(&self.output)
        };
        let format = self.to.or(implied).ok_or_else(|| {
            Report::error(format!("cannot tell the format of `{}`", self.output.display()))
                .hint("name it with `--to`")
        })?;
        Ok((language, block_options(&self.options, language)?, format))
    }

    fn draw(
        &self,
        language: &'static Language,
        options: Options,
        format: &'static Format,
        console: &mut Console,
    ) -> Result<(), Report> {
        let source = files::read_source(&self.file, &self.common.limits)?;
        let block =
            Block { opening: source.clone(), body: source, heading: Ok((language, options)) };
        let printer = Printer::avoiding_stdout(files::is_stream(&self.output) || self.build.check);
        let mut report = |report: &Report| console.report(report);
        let mut studio = Studio::new(
            format,
            Disk::new(self.access.access().beside(&self.file), printer),
            &mut report,
        );
        (studio.limits, studio.disk.discards_writes) = (self.common.limits, self.build.check);
        let Ok(images) = studio.draw(&block, |pieces, drawing| self.write(pieces, drawing)) else {
            return Ok(());
        };
        for (path, fresh) in
            images.iter().filter(|(path, _)| self.build.check && !files::is_stream(path))
        {
            build::compare(path, fresh).unwrap_or_else(|report| studio.report(&report));
        }
        let inputs: Vec<&Path> =
            [&self.file].into_iter().chain(&studio.disk.files_read).map(PathBuf::as_path).collect();
        self.build.write_dependencies(
            &images.into_iter().map(|(path, _)| path).collect::<Vec<_>>(),
            &inputs,
        )
    }

    /// Writes each figure. Gives the paths, and under `--check` what would have gone there instead.
    fn write(
        &self,
        pieces: Vec<BlockOutput>,
        drawing: &mut SpliceContext,
    ) -> source::Result<Vec<(PathBuf, Vec<u8>)>> {
        let figures: Vec<Figure> =
            pieces.into_iter().filter_map(BlockOutput::into_figure).collect();
        let paths = self.paths_for(&figures, drawing)?;
        drawing.settings = Settings { block: None, classic: self.classic };
        let write = |(figure, path): (Figure, PathBuf)| {
            if self.build.check {
                return Ok((path, drawing.render(figure)));
            }
            let SpliceContext { format, settings, context, .. } = drawing;
            files::write_figure(&path, context, (figure, format), |figure, out| {
                (format.write)(figure, settings, out)
            })?;
            Ok((path, Vec::new()))
        };
        figures.into_iter().zip(paths).map(write).collect()
    }

    fn paths_for(
        &self,
        figures: &[Figure],
        drawing: &mut SpliceContext,
    ) -> source::Result<Vec<PathBuf>> {
        if figures.is_empty() {
            drawing.context.report(Diagnostic::warning(
                Span::default(),
                "this draws no picture, so no image was written",
            ));
        } else if figures.iter().all(|figure| figure.items().is_empty()) {
            drawing.context.report(Diagnostic::warning(Span::default(), "the picture is empty"));
        }
        if figures.len() > 1 && !files::is_stream(&self.output) {
            return Ok(numbers(figures)
                .into_iter()
                .map(|number| numbered(&self.output, number))
                .collect());
        }
        if figures.len() > 1 && drawing.format.markup.is_none() && !self.build.check {
            let message = format!(
                "standard output can take only one image, and this draws {}",
                figures.len()
            );
            return Err(Diagnostic::placeless(message)
                .hint("use `-o` for numbered files, or pick a 3DLDF figure with `figure=N`"));
        }
        Ok(vec![self.output.clone(); figures.len()])
    }
}

/// The author's numbers if they tell the figures apart, else their positions.
fn numbers(figures: &[Figure]) -> Vec<usize> {
    let chosen: Vec<usize> = figures.iter().filter_map(|figure| figure.number).collect();
    let distinct: std::collections::BTreeSet<_> = chosen.iter().collect();
    if distinct.len() == figures.len() { chosen } else { (1..=figures.len()).collect() }
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
