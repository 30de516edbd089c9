//! `figsplice setup`: installs or removes the files that typesetters, man and shells look for.

use std::path::PathBuf;
use std::process::ExitCode;

use super::COMMANDS;
use crate::tools::console::{Console, MessageFormat};
use crate::tools::setup::{Installer, Places};

const EXAMPLES: &str = "\
Examples:
  figsplice setup --dry-run
  figsplice setup --prefix package/usr
  figsplice setup --uninstall";

/// Install the style files, troff macros, gideal, latexmk rule, man pages and shell completions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Install below DIR, as a packager would, instead of for this user
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,

    /// Remove what was installed, except files that have been edited
    #[arg(long)]
    uninstall: bool,

    /// Show what would be done, and change nothing
    #[arg(short = 'n', long)]
    dry_run: bool,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let mut console = Console::new(MessageFormat::Full);
    let places = match &arguments.prefix {
        Some(prefix) => Ok(Places::below(prefix)),
        None => Places::of_user(),
    };
    if let Some(places) = console.ok_or_report(places) {
        let files = places.files(&COMMANDS.map(|define| define()));
        let installer = Installer::new(&places, arguments.dry_run, &mut console);
        let summary = if arguments.uninstall {
            installer.uninstall(&files)
        } else {
            installer.install(&files)
        };
        console.print(&summary);
    }
    console.status()
}
