//! `euktoeps`: one Eukleides script to EPS, with its labels set by LaTeX.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, Parser};

use super::{draw, not_typeset, save};
use crate::cli::common::{CommonArgs, normalized_args};
use crate::cli::eukleides::{output_beside, version, with_equals_sign};
use crate::cli::files;
use crate::host::latex::typeset::{Picture, Target, encoding_after, typeset};
use crate::lang::{Options, eukleides};
use crate::source::{Diagnostic, Disk, Printer};

/// Turn a Eukleides script into an EPS picture whose labels are set by LaTeX
#[derive(Parser)]
#[command(name = "euktoeps", display_name = "Euktoeps", disable_version_flag = true)]
#[command(version = version(), infer_long_args = true)]
#[command(
    after_help = "Examples:\n  euktoeps figure.euk\n  euktoeps -i '\\usepackage{amsmath}' figure.euk"
)]
struct Arguments {
    /// The script; NAME.euk gives NAME.eps
    file: PathBuf,
    /// Add this to LaTeX's preamble
    #[arg(short, long, value_name = "LATEX")]
    include: Vec<String>,
    /// Use the keywords of this language [default: that of LANG]
    #[arg(short, long, value_name = "LANG", num_args = 0..=1, require_equals = true)]
    locale: Option<Option<String>>,
    /// Move the interactive variables, as a `#` line would
    #[arg(short = '#', long, value_name = "KEYS", allow_hyphen_values = true)]
    interactive: Option<String>,
    /// Take the script's input from this file
    #[arg(short, long, value_name = "FILE")]
    data: Option<String>,
    /// Print the version of Eukleides that this stands in for
    #[arg(short, long, short_alias = 'V', action = ArgAction::Version)]
    version: (),
    #[command(flatten)]
    common: CommonArgs,
}

impl Arguments {
    fn options(&self) -> Options {
        let of_environment =
            || env::var("LANG").ok().filter(|name| eukleides::Locale::named(name).is_some());
        let locale = self.locale.clone().and_then(|locale| locale.or_else(of_environment));
        let mut options = Options::default();
        for (key, value) in [("locale", &locale), ("keys", &self.interactive), ("data", &self.data)]
        {
            value.as_ref().inspect(|&value| options.set(key, value));
        }
        options
    }
}

pub fn euktoeps_command() -> clap::Command {
    Arguments::command()
}

pub fn euktoeps_main() -> ExitCode {
    let arguments = Arguments::parse_from(normalized_args(with_equals_sign));
    let (mut console, limits) = (arguments.common.console(), arguments.common.limits);
    let Some(source) = console.ok_or_report(files::read_source(&arguments.file, &limits)) else {
        return console.status();
    };
    let (preamble, output) =
        (arguments.include.join("\n").into_bytes(), output_beside(&arguments.file, "eps"));
    let mut disk = Disk::trusted(Printer::stdout());
    let picture = console.run(&source, limits, &mut disk, |context| {
        let figure = draw(&source, arguments.options(), context)?;
        files::check_not_an_input(&output, context.files()).map_err(Diagnostic::placeless)?;
        Ok(Picture::of(figure, encoding_after(&preamble, source.encoding), context))
    });
    if let Some(picture) = picture {
        let eps = typeset(&preamble, &[&picture], Target::Eps, &mut |_| {}).remove(0);
        let eps = eps.map_err(|message| not_typeset(&arguments.file, &message));
        console.ok_or_report(eps.and_then(|eps| save(&output, &eps)));
    }
    console.status()
}
