//! What build systems ask for: a check that writes nothing, a dependency file for make, and a
//! failed output that is never taken for finished.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::console::Console;
use super::disk::{Access, Disk, Printer};
use super::files;
use crate::source::Report;

/// After this long the diff is finished roughly.
const DIFF_TIME: Duration = Duration::from_secs(2);

/// Where a command's result goes.
pub struct Build {
    pub output: PathBuf,
    /// Write nothing, and compare the result with `output`.
    pub check: bool,
    pub depfile: Option<PathBuf>,
}

impl Build {
    /// The world for pictures whose result goes here.
    pub fn disk(&self, access: Access) -> Disk {
        let printer = Printer::avoiding_stdout(files::is_stream(&self.output) || self.check);
        Disk::new(Access { discards_writes: self.check, ..access }, printer)
    }

    /// Tells make what the `outputs` that have just been written depend on, and if they failed.
    pub fn finish(&self, outputs: &[PathBuf], inputs: &[PathBuf], console: &mut Console) {
        if let Some(path) = &self.depfile {
            console.ok_or_report(write_rules(path, outputs, inputs));
        }
        if !console.has_failed() {
            return;
        }
        for path in outputs.iter().filter(|path| !files::is_stream(path) && path.is_file()) {
            if let Ok(file) = File::options().append(true).open(path) {
                mark_out_of_date(&file);
            }
        }
    }
}

/// Makes `file` older than any source, so that make runs its rule again.
pub fn mark_out_of_date(file: &File) {
    // make gives the very first seconds a meaning of its own, and warns of them.
    const DAY: Duration = Duration::from_secs(24 * 60 * 60);
    // The failure that led here has been reported, and is what the user must mend.
    let _ = file.set_modified(SystemTime::UNIX_EPOCH + DAY);
}

fn write_rules(path: &Path, outputs: &[PathBuf], inputs: &[PathBuf]) -> Result<(), Report> {
    files::check_not_an_input(path, inputs.iter().chain(outputs))?;
    let names = |paths: &[PathBuf]| -> Vec<String> {
        let paths = paths.iter().filter(|path| !files::is_stream(path));
        paths
            .map(|path| escape_for_make(&path.to_string_lossy(), std::path::MAIN_SEPARATOR))
            .collect()
    };
    // `%` makes a pattern only in a target. In a prerequisite, a backslash before it would stay.
    let as_target = |name: &str| name.replace('%', "\\%");
    let inputs = names(inputs);
    let mut rules = format!("{}: {}\n", as_target(&names(outputs).join(" ")), inputs.join(" "));
    // An empty rule for each input lets make go on after that file has been removed.
    rules.extend(inputs.iter().map(|input| format!("\n{}:\n", as_target(input))));
    files::replace_file(path, rules.as_bytes()).map_err(|error| files::unwritable(path, &error))
}

/// `path`, whose folders end in `separator`, as make reads it in a rule.
fn escape_for_make(path: &str, separator: char) -> String {
    let escape = |character| match character {
        _ if character == separator => "/".into(),
        '$' => "$$".into(),
        // On Windows it can only follow a drive letter, where make expects it bare.
        ':' if separator == '\\' => ":".into(),
        ' ' | '#' | ':' | '*' | '?' | '[' => format!("\\{character}"),
        // make has no way to quote these in a rule, but the wildcard finds the file.
        ';' | '=' | '|' | '\\' | '\0'..='\x1f' => "?".into(),
        _ => String::from(character),
    };
    path.chars().map(escape).collect()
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
        let mut diff = diff.unified_diff();
        diff.header(&name, &format!("{name} (up to date)"));
        // The status tells the outcome even if nobody reads the diff.
        let _ = write!(io::stdout(), "{diff}");
    }
    Err(Report::error(format!("`{}` is out of date", path.display()))
        .hint("run the same command without `--check`"))
}

#[test]
fn windows_paths_become_ones_that_make_reads() {
    assert_eq!(escape_for_make(r"C:\my figs\a.euk", '\\'), r"C:/my\ figs/a.euk");
}
