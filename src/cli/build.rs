//! What build systems ask for: a check that writes nothing, and a dependency file for make.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::files;
use crate::source::{Report, replace_file};

/// After this long the diff is finished roughly.
const DIFF_TIME: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct BuildArgs {
    /// Write nothing: report mistakes, and with -o show a diff and fail if that file is out of date
    #[arg(long)]
    pub check: bool,

    /// Also write a make rule that names every file the output was made from
    #[arg(short = 'M', long, value_name = "FILE", requires = "output", conflicts_with = "check")]
    depfile: Option<PathBuf>,
}

impl BuildArgs {
    /// Writes the dependency file, if one was asked for.
    pub fn write_dependencies(&self, outputs: &[PathBuf], inputs: &[&Path]) -> Result<(), Report> {
        let Some(path) = &self.depfile else { return Ok(()) };
        let outputs = || outputs.iter().map(PathBuf::as_path);
        files::check_not_an_input(path, inputs.iter().copied().chain(outputs()))
            .map_err(Report::error)?;
        let named = |paths: &mut dyn Iterator<Item = &Path>| -> Vec<String> {
            paths.filter(|path| !files::is_stream(path)).map(escape_for_make).collect()
        };
        let (targets, inputs) = (named(&mut outputs()), named(&mut inputs.iter().copied()));
        // An empty rule for each input lets make go on after that file has been removed.
        let empty_rules: String = inputs.iter().map(|input| format!("\n{input}:\n")).collect();
        let rules = format!("{}: {}\n{empty_rules}", targets.join(" "), inputs.join(" "));
        replace_file(path, rules.as_bytes()).map_err(|error| files::unwritable(path, &error))
    }
}

fn escape_for_make(path: &Path) -> String {
    let escape = |character| match character {
        '$' => "$$".into(),
        ' ' | '#' | ':' | '%' | '*' | '?' | '[' => format!("\\{character}"),
        // make has no way to quote these in a rule, but the wildcard finds the file.
        ';' | '=' | '|' | '\\' | '\0'..='\x1f' => "?".into(),
        _ => String::from(character),
    };
    path.to_string_lossy().chars().map(escape).collect()
}

/// Fails, after showing a diff on standard output, unless the file at `path` holds `fresh`.
pub fn compare(path: &Path, fresh: &[u8]) -> Result<(), Report> {
    let stored = std::fs::read(path).map_err(|error| files::unreadable(path, &error))?;
    if stored == fresh {
        return Ok(());
    }
    if !stored.contains(&0) && !fresh.contains(&0) {
        let (old, new) = (String::from_utf8_lossy(&stored), String::from_utf8_lossy(fresh));
        let diff = similar::TextDiff::configure().timeout(DIFF_TIME).diff_lines(&*old, &*new);
        let name = path.display().to_string();
        // The status tells the outcome even if nobody reads the diff.
        let _ = write!(
            io::stdout(),
            "{}",
            diff.unified_diff().header(&name, &format!("{name} (up to date)"))
        );
    }
    Err(Report::error(format!("`{}` is out of date", path.display()))
        .hint("run the same command without `--check`"))
}
