//! `figsplice render`: one picture file to one image.

use std::path::PathBuf;
use std::process::ExitCode;

use super::common::{AccessArgs, CommonArgs};
use super::files;
use crate::lang::{Language, Piece, Request};
use crate::render::{Format, Settings};
use crate::source::{Disk, Printer};

/// Turn one picture file into one image
#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(short, long)]
    output: PathBuf,
    #[command(flatten)]
    access: AccessArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let mut console = arguments.common.console();
    let (Some(language), Some(format)) =
        (Language::of_file(&arguments.file), Format::of_file(&arguments.output))
    else {
        return 2.into();
    };
    if let Some(source) =
        console.settle(files::read_source(&arguments.file, &arguments.common.limits))
    {
        let mut disk =
            Disk::new(arguments.access.access().beside(&arguments.file), Printer::stdout());
        let request =
            Request { markup: format.markup, raw: format.abilities.raw, ..Request::default() };
        console.run(&source, arguments.common.limits, &mut disk, |context| {
            for piece in (language.start)().run(&source, &request, context)? {
                if let Piece::Figure(figure) = piece {
                    files::write_output(&arguments.output, context, |out| {
                        format.render(figure, &Settings::default(), out)
                    })?;
                }
            }
            Ok(())
        });
    }
    console.status()
}
