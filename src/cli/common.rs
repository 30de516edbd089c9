//! The flags that several commands share.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, Parser};

use crate::engine::Engine;
use crate::host::{Config, Layout};
use crate::lang::{Language, Options, Presets};
use crate::source::{self, Context, Limit, Limits, Report, Source, describe_io_error};
use crate::tools::build::Build;
use crate::tools::console::{Console, MessageFormat};
use crate::tools::disk::{Access, Disk, Printer};
use crate::tools::files;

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

    pub fn config(&self) -> Config {
        Config { limits: self.limits, ..Config::default() }
    }

    /// Does the whole of a drop-in command: reads the picture file at `path`, and has `work` run it.
    pub fn run_drop_in(
        &self,
        path: &Path,
        printer: Printer,
        work: impl FnOnce(&Arc<Source>, &mut Context) -> source::Result<()>,
    ) -> ExitCode {
        let mut console = self.console();
        if let Some(source) = console.ok_or_report(files::read_source(path, &self.limits)) {
            let mut engine = Engine::without_fonts(self.config(), Disk::for_drop_in(printer));
            console.show(engine.run(&source, |context| work(&source, context)));
        }
        console.status()
    }
}

/// The flags that build systems use.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct BuildArgs {
    /// Write nothing: report mistakes, and with -o show a diff and fail if that file is out of date
    #[arg(long)]
    check: bool,

    /// Also write a make rule that names every file the output was made from
    #[arg(short = 'M', long, value_name = "FILE", requires = "output", conflicts_with = "check")]
    depfile: Option<PathBuf>,
}

impl BuildArgs {
    pub fn build(&self, output: &Path, console: &mut Console) -> Build {
        let mut depfile = self.depfile.clone();
        if files::is_stream(output) && depfile.take().is_some() {
            let reason = "a rule needs a file for its target; name one with `-o`";
            warn_of_unused_flag("-M", reason, console);
        }
        Build { output: output.into(), check: self.check, depfile }
    }
}

pub fn warn_of_unused_flag(flag: &str, reason: &str, console: &mut Console) {
    console.report(&Report::warning(format!("`{flag}` has no effect here")).hint(reason));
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
            include_path: self.include_path.clone(),
            trusted: self.trusted,
            ..Access::default()
        }
    }
}

#[derive(clap::Args)]
pub struct SetArgs {
    /// Give a variable of the picture a value before it runs, such as side=3.5; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    pub values: Vec<String>,
}

/// The flags of the commands of `figsplice` that draw.
#[derive(Parser)]
#[command(about = None, long_about = None)]
pub struct EngineArgs {
    #[command(flatten)]
    pub access: AccessArgs,

    /// Look for the fonts of labels in this file or folder, before the machine's own
    #[arg(long, value_name = "PATH", value_parser = existing_path)]
    pub font_path: Vec<PathBuf>,

    #[command(flatten)]
    pub common: CommonArgs,
}

impl EngineArgs {
    pub fn config(&self) -> Config {
        Config { font_path: self.font_path.clone(), ..self.common.config() }
    }

    /// Runs a command whose errors are wrong usage. It reports all others to the console.
    pub fn run(&self, command: impl FnOnce(&mut Console) -> Result<(), Report>) -> ExitCode {
        let mut console = self.common.console();
        if let Err(misuse) = command(&mut console) {
            console.misuse(&misuse);
        }
        console.status()
    }
}

fn existing_path(name: &str) -> Result<PathBuf, String> {
    std::fs::metadata(name).map(|_| name.into()).map_err(|error| describe_io_error(&error))
}

/// The options of a block, from `KEY=VALUE` words on a command line.
pub fn block_options(
    words: &[String],
    set: &SetArgs,
    language: Language,
) -> Result<Options, Report> {
    let mut options = Options::default();
    for word in words {
        let (key, value) = word.split_once('=').unwrap_or((word, ""));
        options.set(key, value);
    }
    set.values.iter().for_each(|value| options.set("set", value));
    Layout::read(&options, language, None)
        .and(Presets::read(&options))
        .map_err(|error| Report::within(&Source::new("", ""), &error))?;
    Ok(options)
}

/// The words of the command line, with the old flags that `normalize` knows spelt as clap needs them.
pub fn normalized_args(normalize: fn(&str) -> Option<String>) -> impl Iterator<Item = OsString> {
    let mut flags_have_ended = false;
    std::env::args_os().map(move |word| {
        flags_have_ended |= word == "--";
        let normalized = word.to_str().filter(|_| !flags_have_ended).and_then(normalize);
        normalized.map_or(word, OsString::from)
    })
}

impl Args for Limits {
    fn augment_args(command: Command) -> Command {
        command.args(Limit::ALL.iter().map(|row| {
            Arg::new(row.flag)
                .long(row.flag)
                .value_name("N")
                .value_parser(clap::value_parser!(u64))
                .long_help(format!("Allow a picture N {} [default: {}]", row.counts, row.default))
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
