//! The drop-ins that take Eukleides figures through TeX: `euktoeps`, `euktotex` and `euktopdf`.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, Args, CommandFactory, FromArgMatches, Parser};

use super::common::{AccessArgs, CommonArgs, normalized_args};
use super::eukleides::{output_beside, version, with_equals_sign};
use crate::lang::{Options, eukleides};
use crate::tools::euk::{self, Product};

/// Turn a Eukleides script into an EPS picture whose labels are set by LaTeX
#[derive(Parser)]
#[command(name = "euktoeps", display_name = "Euktoeps", disable_version_flag = true)]
#[command(version = version(), infer_long_args = true)]
#[command(
    after_help = "Examples:\n  euktoeps figure.euk\n  euktoeps -i '\\usepackage{amsmath}' figure.euk"
)]
struct EpsArguments {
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

impl EpsArguments {
    fn options(&self) -> Options {
        let of_environment =
            || env::var("LANG").ok().filter(|name| eukleides::Locale::named(name).is_some());
        let locale = self.locale.clone().and_then(|locale| locale.or_else(of_environment));
        let mut options = Options::default();
        for (key, value) in [("locale", &locale), ("keys", &self.interactive), ("data", &self.data)]
        {
            if let Some(value) = value {
                options.set(key, value);
            }
        }
        options
    }
}

pub fn euktoeps_command() -> clap::Command {
    EpsArguments::command()
}

pub fn euktoeps_main() -> ExitCode {
    let arguments = EpsArguments::parse_from(normalized_args(with_equals_sign));
    let EpsArguments { file, include, common, .. } = &arguments;
    let mut console = common.console();
    let (preamble, output) = (include.join("\n"), output_beside(file, "eps"));
    euk::make_eps(
        file,
        arguments.options(),
        preamble.as_bytes(),
        &output,
        common.limits,
        &mut console,
    );
    console.status()
}

#[derive(Args)]
#[command(about = None, long_about = None)]
struct DocumentArguments {
    /// The LaTeX document, with or without .tex
    document: PathBuf,
    #[command(flatten)]
    access: AccessArgs,
    #[command(flatten)]
    common: CommonArgs,
}

fn command(name: &'static str, about: &'static str, engine: &str) -> clap::Command {
    let example = format!("Example:\n  {engine} paper; {name} paper; {engine} paper");
    DocumentArguments::augment_args(clap::Command::new(name))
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
    build_figures(euktotex_command(), Product::Tex)
}

pub fn euktopdf_main() -> ExitCode {
    build_figures(euktopdf_command(), Product::Pdf)
}

fn build_figures(command: clap::Command, product: Product) -> ExitCode {
    let DocumentArguments { document, access, common } =
        DocumentArguments::from_arg_matches(&command.get_matches())
            .unwrap_or_else(|error| error.exit());
    let mut console = common.console();
    euk::build_figures(&document, product, access.access(), common.config(), &mut console);
    console.status()
}
