//! The flags that several commands share.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use super::console::{Console, MessageFormat};
use crate::host::Layout;
use crate::lang::{Language, Options};
use crate::source::{Access, Limit, Limits, Report, Source};

/// The flags of every command.
#[derive(Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub struct CommonArgs {
    /// How errors and warnings are written
    #[arg(long, value_enum, default_value_t, value_name = "STYLE")]
    pub message_format: MessageFormat,

    #[command(flatten)]
    pub limits: Limits,
}

impl CommonArgs {
    pub fn console(&self) -> Console {
        Console::new(self.message_format)
    }
}

/// The flags of a command that reads documents, which are not trusted.
#[derive(Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub struct AccessArgs {
    /// Also look for included files in this folder, and allow reading below it
    #[arg(short = 'I', long = "include-path", value_name = "DIR")]
    include_path: Vec<PathBuf>,

    /// Trust the input: let its pictures read and write any file
    #[arg(short = 'U', long = "unsafe")]
    trusted: bool,
}

impl AccessArgs {
    /// The access of standard input. `Access::beside` gives that of a file.
    pub fn access(&self) -> Access {
        Access {
            folder: PathBuf::new(),
            include_path: self.include_path.clone(),
            trusted: self.trusted,
        }
    }
}

/// The options of a block, from `KEY=VALUE` words on a command line.
pub fn block_options(words: &[String], language: &Language) -> Result<Options, Report> {
    let mut options = Options::default();
    for word in words {
        let (key, value) = word.split_once('=').unwrap_or((word, ""));
        options.set(key, value);
    }
    Layout::read(&options, language)
        .map_err(|error| Report::within(&Source::new("", ""), &error))?;
    Ok(options)
}

/// The words of the command line, with each old flag that `respell` knows as clap must have it.
pub fn normalized_args(respell: fn(&str) -> Option<String>) -> impl Iterator<Item = OsString> {
    let mut flags_have_ended = false;
    std::env::args_os().map(move |word| {
        flags_have_ended |= word == "--";
        let respelt = word.to_str().filter(|_| !flags_have_ended).and_then(respell);
        respelt.map_or(word, OsString::from)
    })
}

impl Args for Limits {
    fn augment_args(command: Command) -> Command {
        command.args(Limit::ALL.iter().map(|row| {
            Arg::new(row.flag)
                .long(row.flag)
                .value_name("N")
                .value_parser(clap::value_parser!(u64))
                .help(format!("Allow a picture N {} [default: {}]", row.counts, row.default))
                .help_heading("Limits")
                .hide_short_help(true)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Limits {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut limits = Self::default();
        limits.update_from_arg_matches(matches)?;
        Ok(limits)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for row in &Limit::ALL {
            if let Some(&value) = matches.get_one(row.flag) {
                self.set(row.limit, value);
            }
        }
        Ok(())
    }
}
