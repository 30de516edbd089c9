//! The `ideal` command: the troff filter, with the flags of the original program.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use super::common::{AccessArgs, CommonArgs, warn_of_unused_flag};
use crate::engine::Engine;
use crate::host::latex::GraphSplicer;
use crate::host::{Config, Host, Splicer, Target, troff};
use crate::lang::Language;
use crate::lang::ideal::{Ideal, Setup};
use crate::source::Report;
use crate::tools::build::Build;
use crate::tools::console::Console;
use crate::tools::documents::Documents;
use crate::tools::filter::Filter;

const EXAMPLES: &str = "\
Examples:
  ideal paper.ms | eqn | groff -ms -Tpdf > paper.pdf
  ideal -lrect -larrow chapter1.ms chapter2.ms | groff -ms > book.ps
  ideal -tex paper.in > paper.tex
  ideal -n paper.ms

Library files are sought in $LIBDIR, and then among those built in.
The flags -t, -a, -q, -T202 and -Taps are accepted and change nothing.";

/// The first letters of the flags that are defined below.
const FLAG_LETTERS: &[u8] = b"-nrlvtaqTp4IUhV";
const OLD_TYPESETTERS: [&str; 2] = ["202", "aps"];

/// Draw the IDEAL pictures of a troff document
///
/// Copies each document to standard output, with the pictures between .IS and .IE or .IF replaced
/// by troff drawing commands. Run it before pic, tbl and eqn.
#[derive(Parser)]
#[command(name = "ideal", version, after_help = EXAMPLES, args_override_self = true)]
pub(super) struct Arguments {
    /// The documents, read in order [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Write raw records, in the picture's own coordinates, instead of troff
    #[arg(short = 'n', overrides_with = "tex")]
    raw: bool,

    /// Write TeX, which leaves each picture in \box\graph; also spelt -tex
    #[arg(long)]
    tex: bool,

    /// Start with angles in radians
    #[arg(short)]
    radians: bool,

    /// Read this library file first
    #[arg(short, value_name = "NAME")]
    libraries: Vec<String>,

    /// List the variables of the labelled boxes in `main` on standard error
    #[arg(short = 'v')]
    lists_variables: bool,

    /// Keep to what troff could do before groff
    #[arg(long)]
    classic: bool,

    #[arg(short = 't', short_aliases = ['a', 'q'], hide = true)]
    troff: bool,

    #[arg(short = 'T', hide = true)]
    typesetter: Option<String>,

    #[arg(short = 'p', short_alias = '4', hide = true)]
    screen: bool,

    #[command(flatten)]
    access: AccessArgs,

    #[command(flatten)]
    common: CommonArgs,
}

/// Runs the command.
pub fn main() -> ExitCode {
    let (words, unknown_flags) = partition_flags(env::args_os());
    let arguments = Arguments::parse_from(words);
    let mut console = arguments.common.console();
    for flag in unknown_flags {
        console.report(&Report::warning(format!("the flag `{}` is ignored", flag.display())));
    }
    if let Some(name) =
        arguments.typesetter.as_deref().filter(|name| !OLD_TYPESETTERS.contains(name))
    {
        let ignored = Report::warning(format!("the flag `-T{name}` is ignored"));
        console.report(&ignored.hint("the output suits every device; give the flag to troff"));
    }
    if arguments.screen {
        let message =
            "`-p` (plot) and `-4` (Tektronix) are for devices that are no longer supported";
        let error = Report::error(message)
            .hint("see the pictures with `figsplice view FILE`")
            .hint("or make an image with `figsplice render FILE --lang ideal -o FILE.svg`");
        console.misuse(&error);
    } else {
        arguments.filter(&mut console);
    }
    console.status()
}

/// Rewrites `-tex` for clap, and sets aside the flags that the original would only warn of.
fn partition_flags(words: impl Iterator<Item = OsString>) -> (Vec<OsString>, Vec<OsString>) {
    let mut known = Vec::new();
    let mut unknown = Vec::new();
    let mut flags_have_ended = false;
    for word in words {
        flags_have_ended |= word == "--";
        match word.as_encoded_bytes() {
            _ if flags_have_ended || known.is_empty() => known.push(word),
            b"-tex" => known.push("--tex".into()),
            [b'-', letter, ..] if !FLAG_LETTERS.contains(letter) => unknown.push(word),
            _ => known.push(word),
        }
    }
    (known, unknown)
}

impl Arguments {
    fn filter(&self, console: &mut Console) {
        if self.classic && (self.raw || self.tex) {
            warn_of_unused_flag("--classic", "it is for troff", console);
        }
        let library_folder =
            env::var_os("LIBDIR").map(PathBuf::from).filter(|folder| folder.is_dir());
        let mut access = self.access.access();
        access.include_path.extend(library_folder.clone());
        let setup = Setup {
            radians: self.radians,
            libraries: self.libraries.clone(),
            library_folder,
            lists_variables: self.lists_variables,
        };
        let splicer: Box<dyn Splicer> = if self.raw {
            Box::new(troff::Records::new(Ideal::new(setup.clone())))
        } else if self.tex {
            Box::new(GraphSplicer::default())
        } else {
            Box::new(troff::Scanner::new(self.classic))
        };
        let host = if self.tex { Host::Latex } else { Host::Troff };
        let target = Target { format: host.formats()[0], host: Some(host) };
        let build = Build { output: "-".into(), check: false, depfile: None };
        let config = Config { classic: self.classic, ..self.common.config() };
        let engine = Engine::without_fonts(config, build.disk(access))
            .with_interpreter(Language::Ideal, Ideal::new(setup));
        let documents = Documents::new(&self.files, self.common.limits);
        Filter { engine, splicer, target, build: &build }.run(documents, console);
    }
}
