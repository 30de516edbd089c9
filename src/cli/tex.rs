//! `figsplice tex`: keeps the cache of `figsplice.sty`.

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use super::common::EngineArgs;
use crate::source::Report;
use crate::tools::latex_cache::{self, FLAGS_VARIABLE, Job, Key, Updater};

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
        flags: EngineArgs,
    },
    /// Remove the entries that no document in a folder used in its last run
    Prune {
        /// Where LaTeX wrote its files [default: the working folder]
        folder: Option<PathBuf>,
        /// Only list what would be removed
        #[arg(short = 'n', long)]
        dry_run: bool,
        #[command(flatten)]
        flags: EngineArgs,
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

/// The policy that the environment and the command line's `flags` give together.
fn policy(flags: Option<&EngineArgs>) -> Result<Updater, Report> {
    let words = env::var(FLAGS_VARIABLE).unwrap_or_default();
    let words = ["figsplice"].into_iter().chain(words.split_whitespace());
    let inherited = EngineArgs::try_parse_from(words).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.lines().next().unwrap_or_default().trim_start_matches("error: ");
        Report::error(format!("in {FLAGS_VARIABLE}: {cause}"))
    })?;
    let mut access = inherited.access.access();
    let mut config = inherited.config();
    if let Some(flags) = flags {
        let given = flags.access.access();
        access.trusted |= given.trusted;
        access.include_path.splice(0..0, given.include_path);
        config.limits.override_with(&flags.common.limits);
        config.font_path.splice(0..0, flags.font_path.clone());
    }
    Ok(Updater { access, config, runaways: 0 })
}

pub fn run(arguments: &Arguments) -> ExitCode {
    match &arguments.action {
        Action::Update { documents, flags } => {
            let mut console = flags.common.console();
            if let Some(mut updater) = console.ok_or_report(policy(Some(flags))) {
                for document in documents {
                    console.ok_or_report(update(document, &mut updater));
                }
            }
            console.status()
        }
        Action::Prune { folder, dry_run, flags } => {
            let mut console = flags.common.console();
            let folder = folder.as_deref().unwrap_or(Path::new(""));
            let pruned = policy(Some(flags))
                .and_then(|updater| latex_cache::prune(folder, updater.access.trusted, *dry_run));
            let paths = console.ok_or_report(pruned).unwrap_or_default();
            let list: String = paths.iter().map(|path| format!("{}\n", path.display())).collect();
            console.print(&list);
            console.status()
        }
        Action::Draw { key, directory } => {
            let is_done = latex_cache::answer(policy(None), key, directory.clone());
            if is_done { ExitCode::SUCCESS } else { ExitCode::FAILURE }
        }
    }
}

fn update(document: &Path, updater: &mut Updater) -> Result<(), Report> {
    let job = Job::of_document(document)?;
    updater.update(&job)?;
    job.mark_done()
}

fn from_hexadecimal(digits: &str) -> Result<PathBuf, &'static str> {
    latex_cache::from_hexadecimal(digits.as_bytes())
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .map(PathBuf::from)
        .ok_or("not hexadecimal UTF-8")
}
