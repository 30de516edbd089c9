//! `nell` and `nellsvg`: a drawing definition to a list of steps, and that list to SVG.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::common::CommonArgs;
use crate::engine::Engine;
use crate::figure::Vector;
use crate::lang::Presets;
use crate::lang::nell::{Page, Program, Start, Unit, listing};
use crate::render::svg;
use crate::source::Source;
use crate::tools::disk::{Disk, Printer};
use crate::tools::files;

const EXAMPLE: &str = "\
Example:
  nell star.nll START 6 | nellsvg 4 4 in 0.02 1 > star.svg";

/// Run a Nell drawing definition and list its steps, for nellsvg to draw
#[derive(Parser)]
#[command(name = "nell", version, after_help = EXAMPLE)]
pub(super) struct NellArguments {
    /// The drawing definition file; `-` is standard input
    file: PathBuf,

    /// The name of the command string to start with
    start: String,

    /// How deeply substitutions may nest
    level: usize,

    #[command(flatten)]
    common: CommonArgs,
}

/// Draw the steps that nell lists, from standard input, as SVG on standard output
#[derive(Parser)]
#[command(name = "nellsvg", version, after_help = EXAMPLE, allow_negative_numbers = true)]
pub(super) struct NellsvgArguments {
    /// The width of the canvas, whose bottom left corner is the origin
    #[arg(value_parser = positive_length)]
    width: f64,

    /// The height of the canvas
    #[arg(value_parser = positive_length)]
    height: f64,

    /// The unit of the canvas, the stroke and every length in the drawing
    #[arg(value_parser = PossibleValuesParser::new(Unit::names()).try_map(|name| unit(&name)))]
    unit: Unit,

    /// The width of all lines
    #[arg(value_parser = length)]
    stroke: f64,

    /// Published command lines end with a 1; it changes nothing
    #[arg(value_name = "1")]
    last: Option<f64>,

    #[command(flatten)]
    common: CommonArgs,
}

fn length(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|length| (0.0..1e9).contains(length)).ok_or("expected a length")
}

fn positive_length(text: &str) -> Result<f64, &'static str> {
    length(text).ok().filter(|&length| length > 0.0).ok_or("expected a length greater than 0")
}

fn unit(name: &str) -> Result<Unit, &'static str> {
    Unit::named(name).ok_or("expected a unit")
}

/// Runs `nell`.
pub fn nell_main() -> ExitCode {
    let NellArguments { file, start, level, common } = NellArguments::parse();
    common.run_drop_in(&file, Printer::stderr(), |source, context| {
        let Some(program) = Program::parse(source, Presets::default(), context)? else {
            return Ok(());
        };
        let start = Start { name: start, level, span: None };
        let run = program.check(&start, context)?;
        files::write_output(Path::new("-"), context, |out| {
            listing::write(&run, |line| {
                out.line(line);
            });
        })
    })
}

/// Runs `nellsvg`.
pub fn nellsvg_main() -> ExitCode {
    let NellsvgArguments { width, height, unit, stroke, common, .. } = NellsvgArguments::parse();
    let page = Page { unit, stroke, size: Some(Vector::new(width, height)) };
    let mut console = common.console();
    // The steps are drawn as they arrive, and never held as a source.
    let name = files::input_name(Path::new("-"));
    let mut engine = Engine::without_fonts(common.config(), Disk::for_drop_in(Printer::stderr()));
    console.show(engine.run(&Source::shared(&name, ""), |context| {
        let figure = listing::draw(io::stdin().lock(), &name, &page, context)?;
        files::write_figure(Path::new("-"), context, (figure, &svg::FORMAT), |figure, out| {
            svg::write_on(figure, svg::Unit { name: unit.name, points: unit.points }, out);
        })
    }));
    console.status()
}
