//! `figsplice render`: one picture file to one image.

use std::path::{Path, PathBuf};

use super::choices;
use super::common::{BuildArgs, EngineArgs, SetArgs, block_options, warn_of_unused_flag};
use crate::engine::Engine;
use crate::host::{Config, Host, Target};
use crate::lang::Language;
use crate::render::Format;
use crate::source::Report;
use crate::tools::console::Console;
use crate::tools::{files, render};

const EXAMPLES: &str = "\
Examples:
  figsplice render triangle.euk -o triangle.pdf
  figsplice render curve.nll level=4 width=8cm -o curve.svg
  figsplice render polygon.euk --set n=7 --set side=2.5 -o seven.svg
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

    #[command(flatten)]
    set: SetArgs,

    /// The picture's language [default: by its extension]
    #[arg(long, value_parser = choices::languages())]
    lang: Option<Language>,

    /// The kind of image [default: by the extension of OUT; svg on standard output]
    #[arg(long, value_name = "FORMAT", value_parser = choices::formats())]
    to: Option<Format>,

    /// The image file. Several figures go to numbered files: OUT-1.svg, OUT-2.svg
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,

    /// Keep troff output to what troff could do before groff
    #[arg(long)]
    classic: bool,

    #[command(flatten)]
    build: BuildArgs,

    #[command(flatten)]
    pub engine: EngineArgs,
}

impl Arguments {
    /// Its errors are wrong usage.
    pub fn run(&self, console: &mut Console) -> Result<(), Report> {
        let language = self.lang.or_else(|| Language::of_file(&self.file)).ok_or_else(|| {
            let name = files::input_name(&self.file);
            let extensions =
                Vec::from_iter(Language::ALL.iter().map(|known| known.spec().extension));
            Report::error(format!("cannot tell the language of `{name}`")).hint(format!(
                "name it with `--lang`, or end the file in .{}",
                extensions.join(", .")
            ))
        })?;
        let format = choose_format(self.to, &self.output)?;
        let options = block_options(&self.options, &self.set, language)?;
        let build = self.build.build(&self.output, console);
        let config = Config { classic: self.classic, ..self.engine.config() };
        warn_of_unused_config(&config, Target { format, host: None }, console);
        let mut engine = Engine::new(config, build.disk(self.engine.access.access()));
        render::render(&mut engine, (&self.file, language, options), format, &build, console);
        Ok(())
    }
}

/// The format that `--to` names, or else the one that the output's name implies.
pub fn choose_format(chosen: Option<Format>, output: &Path) -> Result<Format, Report> {
    let implied =
        if files::is_stream(output) { Some(Format::Svg) } else { Format::of_file(output) };
    chosen.or(implied).ok_or_else(|| {
        Report::error(format!("cannot tell the format of `{}`", output.display()))
            .hint(format!("name it with `--to`, as one of {}", Format::names().join(", ")))
    })
}

/// Warns of `--classic` where no troff is written, and of `--font-path` where we set no label.
pub fn warn_of_unused_config(
    config: &Config,
    Target { format, host }: Target,
    console: &mut Console,
) {
    if config.classic && host != Some(Host::Troff) && !matches!(format, Format::Troff | Format::Pic)
    {
        warn_of_unused_flag("--classic", "it is for troff", console);
    }
    // A LaTeX figure may choose an image format for itself.
    let may_use_fonts =
        format.is_image() || format == Format::MetaPost || host == Some(Host::Latex);
    if !config.font_path.is_empty() && !may_use_fonts {
        warn_of_unused_flag(
            "--font-path",
            "the typesetter sets these labels in its own fonts",
            console,
        );
    }
}
