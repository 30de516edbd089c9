//! The `3dldf` command: runs a program and writes its MetaPost beside it.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use super::common::CommonArgs;
use crate::lang::ldf;
use crate::tools::disk::Printer;
use crate::tools::files;

/// Where the original writes when it reads standard input.
const NAMELESS_OUTPUT: &str = "3DLDFput.mp";

const EXAMPLES: &str = "\
Examples:
  3dldf sundial && mpost sundial.mp
  3dldf sundial.ldf -o - | less

To draw without MetaPost:
  figsplice render sundial.ldf -o sundial.pdf";

/// Run a GNU 3DLDF program and write its drawings as MetaPost
///
/// NAME.ldf gives NAME.mp. What the program prints with `show` and `message` goes to
/// standard output.
#[derive(Parser)]
#[command(name = "3dldf", version, after_help = EXAMPLES, args_override_self = true)]
pub(super) struct Arguments {
    /// The program; its .ldf may be left out [default: standard input]
    #[arg(value_name = "NAME[.ldf]")]
    file: Option<PathBuf>,

    /// Write the MetaPost here; - is standard output [default: NAME.mp, or 3DLDFput.mp]
    #[arg(short, long = "output-filename", value_name = "FILE")]
    output: Option<PathBuf>,

    /// Accepted, with --silent and --verbose, and changes nothing: there are no banners to hide
    #[arg(long, aliases = ["silent", "verbose"])]
    quiet: bool,

    /// Leave current_picture as it is at endfig
    #[arg(long, overrides_with = "clear_currentpicture")]
    no_clear_currentpicture: bool,

    /// Clear current_picture at endfig [default]
    #[arg(long)]
    clear_currentpicture: bool,

    #[command(flatten)]
    common: CommonArgs,
}

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let setup =
        ldf::Setup { keeps_picture: arguments.no_clear_currentpicture, ..ldf::Setup::default() };
    let input = arguments.file.map_or("-".into(), completed);
    let output = arguments.output.unwrap_or_else(|| output_for(&input));
    let printer = Printer::avoiding_stdout(files::is_stream(&output));
    arguments.common.run_drop_in(&input, printer, |source, context| {
        let drawing = ldf::run(source, setup, context)?;
        files::write_output(&output, context, |out| {
            drawing.write_metapost(&source.name, &mut |line| {
                out.bytes(line).newline();
            });
        })
    })
}

/// `name` with `.ldf`, unless it has that already or only the file without it exists.
fn completed(name: PathBuf) -> PathBuf {
    let extended = name.with_added_extension("ldf");
    let as_it_is =
        files::is_stream(&name) || is_program(&name) || (name.is_file() && !extended.exists());
    if as_it_is { name } else { extended }
}

fn output_for(input: &Path) -> PathBuf {
    match input {
        _ if files::is_stream(input) => NAMELESS_OUTPUT.into(),
        _ if is_program(input) => input.with_extension("mp"),
        _ => input.with_added_extension("mp"),
    }
}

fn is_program(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ldf"))
}
