//! One file of the cache: records in comment lines, then the code that TeX is to read.
//!
//! Nothing in it depends on where in the document the block stands. Messages count their lines
//! from the start of a block, and the package adds the rest.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::Key;
use super::block::OPTIONS_SUFFIX;
use crate::source::{Place, Report};
use crate::tools::files::checksum;

const FIRST_LINE: &str = "% figsplice cache 1\n";
/// Comes before the copy of its block that an entry keeps for the blocks that build on it.
const KEPT_BLOCK: &[u8] = b"\\endinput\n% block ";
/// Characters of a source line that are shown on each side of the mistake.
const SURROUNDINGS: usize = 28;

pub struct Entry<'a> {
    pub key: &'a Key,
    pub files_read: &'a [PathBuf],
    pub files_missed: &'a BTreeSet<PathBuf>,
    /// Where its images are, if that is in an output directory, where not every engine looks.
    pub image_folder: Option<&'a Path>,
    pub reports: &'a [Report],
    pub code: &'a [u8],
    /// In TeX's notation, and so on one line.
    pub kept_block: Option<&'a [u8]>,
}

impl Entry<'_> {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut records = Vec::new();
        for path in self.files_read {
            // A file that has gone since it was read gets a sum that nothing matches.
            let sum = fs::read(path).map_or("-".into(), |bytes| checksum(&bytes));
            records.push(format!("needs {sum} {}", explicit(path)));
        }
        records.extend(self.files_missed.iter().map(|path| format!("lacks - {}", explicit(path))));
        records.extend(self.image_folder.map(|folder| format!("images - {}", explicit(folder))));
        self.reports.iter().for_each(|report| self.describe(report, &mut records));
        records.push(format!("size {} bytes", self.code.len()));
        records.push("picture follows here".into());
        let lines =
            records.iter().map(|record| format!("% {}\n", record.replace(char::is_control, " ")));
        let mut bytes =
            [FIRST_LINE.into()].into_iter().chain(lines).collect::<String>().into_bytes();
        bytes.extend(self.code);
        if let Some(block) = self.kept_block {
            bytes.extend([KEPT_BLOCK, block, b"\n"].concat());
        }
        bytes
    }

    fn describe(&self, report: &Report, records: &mut Vec<String>) {
        let severity = if report.is_error() { "error" } else { "warning" };
        let mut lines = report.message.lines();
        let place = report.place.as_deref();
        records.push(format!(
            "{severity} {}{}",
            self.locate(place),
            lines.next().unwrap_or_default()
        ));
        let more = lines.map(String::from).chain(place.into_iter().flat_map(excerpt));
        records.extend(more.map(|line| format!("more - {line}")));
        records.extend(
            report
                .labels
                .iter()
                .map(|(place, text)| format!("more {}{text}", self.locate(Some(place)))),
        );
        records.extend(report.hints.iter().map(|hint| format!("more - hint: {hint}")));
    }

    /// `KEY,LINE,COLUMN `. A place in another file comes after that of the block, in words.
    fn locate(&self, place: Option<&Place>) -> String {
        match place {
            Some(Place { file, line, column, .. }) if file.parse::<Key>().is_ok() => {
                format!("{file},{line},{column} ")
            }
            Some(place) if !place.file.ends_with(OPTIONS_SUFFIX) => {
                format!("{},1,0 {place}: ", self.key)
            }
            _ => format!("{},1,0 ", self.key),
        }
    }
}

/// The source line and a caret under the mistake, short enough for TeX not to fold them.
fn excerpt(place: &Place) -> Vec<String> {
    let (before, after) = place.excerpt.split_at_checked(place.marked.start).unwrap_or_default();
    if before.is_empty() && after.is_empty() {
        return Vec::new();
    }
    let before = before.trim_start();
    let before: String =
        before.chars().skip(before.chars().count().saturating_sub(SURROUNDINGS)).collect();
    let after: String = after.chars().take(SURROUNDINGS).collect();
    vec![format!("| {before}{after}"), format!("| {}^", " ".repeat(before.chars().count()))]
}

/// A name that TeX takes as it stands: it neither searches for it nor reads it as a command.
fn explicit(path: &Path) -> String {
    let path = Path::new(".").join(path);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// The copy of its block that the entry `bytes` keeps.
pub fn kept_block(bytes: &[u8]) -> Option<&[u8]> {
    let start = memchr::memmem::rfind(bytes, KEPT_BLOCK)? + KEPT_BLOCK.len();
    bytes[start..].strip_suffix(b"\n")
}
