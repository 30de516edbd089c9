//! The `eukleides` and `euktopst` commands:
//! one script to EPS or to PSTricks, with the originals' flags.

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgAction, Args, Parser};

use super::common::{CommonArgs, normalized_args};
use crate::figure::Figure;
use crate::lang::Setting;
use crate::lang::eukleides::{Keys, LANGUAGE, Locale, Script, Settings, Strings, Target, VERSION};
use crate::render::{self, FormatSpec, Out, eps, pstricks};
use crate::source::{self, Context, Span};
use crate::tools::disk::Printer;
use crate::tools::files;

const EUKLEIDES_EXAMPLES: &str = "\
Examples:
  eukleides triangle.euk                  writes triangle.eps
  eukleides -o triangle.euk | gs -        writes to standard output
  eukleides -bsides.txt -osmall.eps triangle.euk
  eukleides --animate=a20 linkage.euk     writes the 20 pages of linkage.ps

A value of -o, -b or -l is joined to the flag, with no space.";

const EUKTOPST_EXAMPLES: &str = "\
Examples:
  euktopst triangle.euk                   writes triangle.pst, for \\input after PSTricks is loaded
  euktopst -b -ofigure.tex triangle.euk

A value of -o, -b or -l is joined to the flag, with no space.";

/// Draw a Eukleides script as Encapsulated PostScript
#[derive(Parser)]
#[command(name = "eukleides", display_name = "Eukleides", after_help = EUKLEIDES_EXAMPLES)]
pub(super) struct Eukleides {
    #[command(flatten)]
    shared: Shared,

    /// Write a PostScript page for each press of an arrow key: A20 is 20 times up in state A
    #[arg(short, long, value_name = "KEY", value_parser = animation)]
    animate: Option<(char, i32)>,
}

/// Draw a Eukleides script as PSTricks commands for TeX
#[derive(Parser)]
#[command(name = "euktopst", display_name = "Euktopst", after_help = EUKTOPST_EXAMPLES)]
pub(super) struct Euktopst {
    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
#[command(about = None, long_about = None, version = version(), disable_version_flag = true)]
#[command(args_override_self = true, infer_long_args = true)]
struct Shared {
    /// The script
    file: PathBuf,

    /// Write to FILE, or with no value to standard output [default: beside the script]
    #[arg(short, long, value_name = "FILE", num_args = 0..=1, require_equals = true, default_missing_value = "-")]
    output: Option<PathBuf>,

    /// Never ask for input: read it from FILE, or take 0 and empty strings
    #[arg(short, long, value_name = "FILE", require_equals = true)]
    batchmode: Option<Option<String>>,

    /// Take the keywords of a language: en, fr or de; with no value, that of $LANG
    #[arg(short, long, value_name = "LANG", require_equals = true, value_parser = locale)]
    locale: Option<Option<Locale>>,

    /// Move the interactive variables, as the directive `# a 5 B -2` would
    #[arg(short = '#', long, value_name = "KEYS")]
    interactive: Option<String>,

    /// Print the version
    #[arg(short, long, short_alias = 'V', action = ArgAction::Version)]
    version: (),

    #[command(flatten)]
    common: CommonArgs,
}

/// Other programs look for the original's number at the end of the line that says "version".
pub(super) fn version() -> String {
    format!("version {VERSION}\nfigsplice {}", env!("CARGO_PKG_VERSION"))
}

fn locale(name: &str) -> Result<Locale, &'static str> {
    Locale::named(name).ok_or("there are keywords for `en`, `fr` and `de`")
}

fn animation(text: &str) -> Result<(char, i32), &'static str> {
    let mut characters = text.chars();
    let letter = characters.next().filter(char::is_ascii_alphabetic);
    let presses = characters.as_str().trim().parse().ok().filter(|&presses| presses != 0);
    letter.zip(presses).ok_or("it takes a letter and a number of pages, such as A20 or b-10")
}

/// Runs `eukleides`.
pub fn eukleides_main() -> ExitCode {
    let Eukleides { shared, animate } = Eukleides::parse_from(normalized_args(with_equals_sign));
    let settings = shared.settings(Target::Image, Strings::Plain);
    let Some((letter, presses)) = animate else {
        return shared.draw(settings, &eps::FORMAT, "eps");
    };
    shared.run(settings, "ps", |script, output, context| {
        let pages = script.animate(letter, presses, context)?;
        if pages.is_empty() {
            return Ok(());
        }
        files::write_output(output, context, |out| write_pages(pages, out))
    })
}

/// Runs `euktopst`.
pub fn euktopst_main() -> ExitCode {
    let Euktopst { shared } = Euktopst::parse_from(normalized_args(with_equals_sign));
    shared.draw(shared.settings(Target::Tex, Strings::Tex), &pstricks::FORMAT, "pst")
}

fn write_pages(pages: Vec<Figure>, out: &mut Out) {
    let prepared: Vec<Figure> =
        pages.into_iter().map(|page| eps::FORMAT.prepare(page, out)).collect();
    eps::write_pages(&prepared, out);
}

/// Turns `-oFILE` into `-o=FILE`, which is how clap tells an optional value from the next argument.
pub(super) fn with_equals_sign(word: &str) -> Option<String> {
    let (flag, value) = word.split_at_checked(2)?;
    let is_joined =
        matches!(flag, "-o" | "-b" | "-l") && !value.is_empty() && !value.starts_with('=');
    is_joined.then(|| format!("{flag}={value}"))
}

/// `f.euk` gives `f.eps`, and `g.txt` gives `g.txt.eps`.
pub(super) fn output_beside(script: &Path, extension: &str) -> PathBuf {
    if script.extension().is_some_and(|old| old == LANGUAGE.extension) {
        script.with_extension(extension)
    } else {
        script.with_added_extension(extension)
    }
}

impl Shared {
    fn settings(&self, target: Target, strings: Strings) -> Settings {
        let of_environment = || Locale::named(&env::var("LANG").ok()?);
        let data = |name| Setting { key: "data".into(), value: name, span: Span::default() };
        let locale = self.locale.and_then(|locale| locale.or_else(of_environment));
        Settings {
            target,
            strings,
            locale: locale.unwrap_or_default(),
            keys: self.interactive.as_deref().map(Keys::parse),
            data: self.batchmode.clone().flatten().map(data),
            batch: self.batchmode.is_some(),
            as_original: true,
            ..Settings::default()
        }
    }

    fn output_path(&self, extension: &str) -> PathBuf {
        match &self.output {
            Some(path) => path.clone(),
            None if files::is_stream(&self.file) => self.file.clone(),
            None => output_beside(&self.file, extension),
        }
    }

    fn draw(&self, settings: Settings, format: &FormatSpec, extension: &str) -> ExitCode {
        self.run(settings, extension, |script, output, context| {
            let Some(figure) = script.run(script.keys(), context)?.figure else { return Ok(()) };
            files::write_figure(output, context, (figure, format), |figure, out| {
                (format.write)(figure, &render::Settings::default(), out)
            })
        })
    }

    /// Reads the script, and has `work` run it and write to the output's path.
    fn run(
        &self,
        settings: Settings,
        extension: &str,
        work: impl FnOnce(&Script, &Path, &mut Context) -> source::Result<()>,
    ) -> ExitCode {
        let output = self.output_path(extension);
        let printer = Printer::avoiding_stdout(files::is_stream(&output));
        self.common.run_drop_in(&self.file, printer, |source, context| {
            work(&Script::compile(source, settings, context)?, &output, context)
        })
    }
}
