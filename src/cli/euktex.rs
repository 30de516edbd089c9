//! The drop-ins that take Eukleides figures through TeX: `euktoeps`, `euktotex` and `euktopdf`.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, Args, Parser};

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
pub(super) struct EpsArguments {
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

pub fn euktoeps_main() -> ExitCode {
    let arguments = EpsArguments::parse_from(normalized_args(with_equals_sign));
    let EpsArguments { file, include, common, .. } = &arguments;
    let mut console = common.console();
    let preamble = include.join("\n").into_bytes();
    let output = output_beside(file, "eps");
    let made =
        euk::make_eps(file, arguments.options(), &preamble, &output, common.config(), &mut console);
    console.ok_or_report(made);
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

/// Turn the Eukleides figures of a LaTeX document into PSTricks files
#[derive(Parser)]
#[command(name = "euktotex", version)]
#[command(after_help = "Example:\n  latex paper; euktotex paper; latex paper")]
pub(super) struct Euktotex {
    #[command(flatten)]
    shared: DocumentArguments,
}

/// Turn the Eukleides figures of a LaTeX document into PDF files
#[derive(Parser)]
#[command(name = "euktopdf", version)]
#[command(after_help = "Example:\n  pdflatex paper; euktopdf paper; pdflatex paper")]
pub(super) struct Euktopdf {
    #[command(flatten)]
    shared: DocumentArguments,
}

pub fn euktotex_main() -> ExitCode {
    build_figures(Euktotex::parse().shared, Product::Tex)
}

pub fn euktopdf_main() -> ExitCode {
    build_figures(Euktopdf::parse().shared, Product::Pdf)
}

fn build_figures(arguments: DocumentArguments, product: Product) -> ExitCode {
    let DocumentArguments { document, access, common } = arguments;
    let mut console = common.console();
    euk::build_figures(&document, product, access.access(), common.config(), &mut console);
    console.status()
}
