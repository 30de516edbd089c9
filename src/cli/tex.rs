//! `figsplice tex`: keeps the cache of `figsplice.sty`.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use super::common::{AccessArgs, CommonArgs, FontArgs};
use crate::host::Config;
use crate::source::Report;
use crate::tools::disk::Access;
use crate::tools::latex_cache::{self, FLAGS_VARIABLE, Job, Key};

const EXAMPLES: &str = "\
Examples:
  pdflatex paper; figsplice tex update paper; pdflatex paper
  figsplice tex prune

Flags in the variable FIGSPLICE_TEX_FLAGS also reach the runs that LaTeX and latexmk start.";

/// Keep the cache of the LaTeX package
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Draw the figures that the last run of LaTeX lacked
    Update {
        /// The document, or its .fsjob file if LaTeX has an output directory
        #[arg(required = true, value_name = "DOCUMENT")]
        documents: Vec<PathBuf>,
        #[command(flatten)]
        flags: Flags,
    },
    /// Remove the entries that no document in a folder used in its last run
    Prune {
        /// Where LaTeX wrote its files [default: the working folder]
        folder: Option<PathBuf>,
        /// Only list what would be removed
        #[arg(short = 'n', long)]
        dry_run: bool,
        #[command(flatten)]
        flags: Flags,
    },
    /// Draw the figure that a running LaTeX is waiting for; the package calls this
    Draw {
        /// The name of its cache entry
        key: Key,
        /// LaTeX's output directory, as hexadecimal UTF-8
        #[arg(value_parser = from_hexadecimal)]
        directory: Option<PathBuf>,
    },
}

#[derive(Parser)]
#[command(about = None, long_about = None, no_binary_name = true)]
struct Flags {
    #[command(flatten)]
    access: AccessArgs,
    #[command(flatten)]
    fonts: FontArgs,
    #[command(flatten)]
    common: CommonArgs,
}

/// The policy that the environment and the command line's `flags` give together.
fn policy(flags: Option<&Flags>) -> Result<(Access, Config), Report> {
    let words = env::var(FLAGS_VARIABLE).unwrap_or_default();
    let inherited = Flags::try_parse_from(words.split_whitespace()).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.lines().next().unwrap_or_default().trim_start_matches("error: ");
        Report::error(format!("in {FLAGS_VARIABLE}: {cause}"))
    })?;
    let mut access = inherited.access.access();
    let mut config = Config {
        limits: inherited.common.limits,
        font_path: inherited.fonts.font_path,
        ..Config::default()
    };
    if let Some(flags) = flags {
        let given = flags.access.access();
        access.trusted |= given.trusted;
        access.include_path.splice(0..0, given.include_path);
        config.limits.override_with(&flags.common.limits);
        config.font_path.splice(0..0, flags.fonts.font_path.clone());
    }
    Ok((access, config))
}

pub fn run(arguments: &Arguments) -> ExitCode {
    match &arguments.action {
        Action::Update { documents, flags } => {
            let mut console = flags.common.console();
            for document in documents {
                console.ok_or_report(update(document, flags));
            }
            console.status()
        }
        Action::Prune { folder, dry_run, flags } => {
            let mut console = flags.common.console();
            let folder = folder.as_deref().unwrap_or(Path::new(""));
            let pruned = policy(Some(flags))
                .and_then(|(access, _)| latex_cache::prune(folder, access.trusted, *dry_run));
            let paths = console.ok_or_report(pruned).unwrap_or_default();
            let list: String = paths.iter().map(|path| format!("{}\n", path.display())).collect();
            console.check_write("standard output", io::stdout().write_all(list.as_bytes()));
            console.status()
        }
        Action::Draw { key, directory } => match draw(key, directory.clone()) {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => {
                reply("lost");
                ExitCode::FAILURE
            }
            Err(report) => {
                reply(&format!("failed {}", report.one_line()));
                ExitCode::FAILURE
            }
        },
    }
}

/// Answers the package. False if TeX has stopped listening.
fn reply(line: &str) -> bool {
    writeln!(io::stdout(), "{line}").is_ok()
}

fn update(document: &Path, flags: &Flags) -> Result<(), Report> {
    let (job, (access, config)) = (Job::of_document(document)?, policy(Some(flags))?);
    latex_cache::update(&job, &access, &config)?;
    job.mark_done()
}

/// Draws `key`, and then whatever the same TeX asks for soon after. False if no job file asks for it.
fn draw(key: &Key, directory: Option<PathBuf>) -> Result<bool, Report> {
    let (access, config) = policy(None)?;
    let jobs = match directory.or_else(|| env::var_os("TEXMF_OUTPUT_DIRECTORY").map(PathBuf::from))
    {
        Some(directory) => Job::waiting_in(&directory, key),
        None => Job::waiting_nearby(key),
    };
    jobs.iter().try_for_each(|job| latex_cache::update(job, &access, &config))?;
    if jobs.is_empty() {
        return Ok(false);
    }
    // Of several builds that wait for one figure, it is not known which is listening here.
    let mut last = <[Job; 1]>::try_from(jobs).ok().map(|[job]| job);
    while reply("done")
        && let Some(job) = last.and_then(|job| job.next_request())
    {
        latex_cache::update(&job, &access, &config)?;
        last = Some(job);
    }
    Ok(true)
}

fn from_hexadecimal(digits: &str) -> Result<PathBuf, &'static str> {
    latex_cache::from_hexadecimal(digits.as_bytes())
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .map(PathBuf::from)
        .ok_or("not hexadecimal UTF-8")
}
