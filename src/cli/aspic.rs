//! `aspic`: one picture to EPS or SVG, with the original's flags and file names.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgAction, Parser};

use super::common::{CommonArgs, normalized_args};
use crate::figure::Figure;
use crate::lang::Presets;
use crate::lang::aspic::{self, Fitted};
use crate::render::{Out, Settings, eps, svg};
use crate::tools::disk::Printer;
use crate::tools::files;

/// The long flags that the original takes with one dash.
const SINGLE_DASH_FLAGS: [&str; 8] =
    ["-eps", "-ps", "-svg", "-nv", "-tr", "-testing", "-help", "-version"];

const EXAMPLES: &str = "\
One dash is enough for -eps, -ps, -svg, -nv, -tr, -testing, -help and -version.

Examples:
  aspic flow.aspic                     writes flow.eps
  aspic -svg -tr flow.aspic out.svg
  echo 'box \"A\"; arrow; circle \"B\";' | aspic -svg > ab.svg";

/// Draw an Aspic picture as Encapsulated PostScript or SVG
#[derive(Parser)]
#[command(name = "aspic", version, after_help = EXAMPLES)]
#[command(disable_version_flag = true, args_override_self = true)]
pub(super) struct Arguments {
    /// The picture; `-` is standard input
    #[arg(default_value = "-")]
    input: PathBuf,

    /// Where to write; `-` is standard output [default: INPUT with .eps or .svg for its extension]
    output: Option<PathBuf>,

    /// Write Encapsulated PostScript, which is the default
    #[arg(long, visible_alias = "ps", conflicts_with = "svg")]
    eps: bool,

    /// Write SVG
    #[arg(long)]
    svg: bool,

    /// Turn variables off, so that `$` is an ordinary character
    #[arg(long)]
    nv: bool,

    /// Turn typewriter quotes and `--` in strings into typographic quotes and dashes
    #[arg(long)]
    tr: bool,

    /// Accepted for old scripts; it changes nothing
    #[arg(long)]
    testing: bool,

    /// Print version
    #[arg(short = 'v', long, action = ArgAction::Version)]
    version: Option<bool>,

    #[command(flatten)]
    common: CommonArgs,
}

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_from(normalized_args(with_two_dashes));
    let (format, fitted, write): (_, _, fn(&Figure, &mut Out)) = match arguments.svg {
        true => (&svg::FORMAT, Fitted::Arcs, write_svg),
        false => (&eps::FORMAT, Fitted::ArcsAndEllipses, write_eps),
    };
    let settings = aspic::Settings {
        variables: !arguments.nv,
        translate: arguments.tr,
        fitted,
        ..aspic::Settings::default()
    };
    let output = arguments.output.unwrap_or_else(|| default_output(&arguments.input, format.name));
    arguments.common.run_drop_in(&arguments.input, Printer::stderr(), |source, context| {
        let figure = aspic::draw(source, settings, Presets::default(), context)?;
        files::write_figure(&output, context, (figure, format), write)
    })
}

fn with_two_dashes(word: &str) -> Option<String> {
    SINGLE_DASH_FLAGS.contains(&word).then(|| format!("-{word}"))
}

fn default_output(input: &Path, extension: &str) -> PathBuf {
    if files::is_stream(input) { input.into() } else { input.with_extension(extension) }
}

fn write_eps(figure: &Figure, out: &mut Out) {
    (eps::FORMAT.write)(figure, &Settings::default(), out);
}

/// The original gives its sizes no unit, so web pages made with it show a point as a pixel.
fn write_svg(figure: &Figure, out: &mut Out) {
    svg::write_on(figure, svg::Unit { name: "", points: 1.0 }, out);
}
