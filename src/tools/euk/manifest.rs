//! `JOB.eks`: what `euktotex` and `euktopdf` made each picture from.
//!
//! A line is `NUMBER.EXTENSION SCRIPT INPUT OUTPUT`, the last three being MD5 sums. `eukleides.sty`
//! compares SCRIPT with the figure in the document, and warns if the picture is out of date.
//! `euktopdf` compares INPUT and OUTPUT, and skips a picture that has not changed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::source::Report;
use crate::tools::files::{self, checksum, checksum_of_file};

/// One `JOB-figN.euk`.
pub struct Script {
    pub number: u64,
    pub path: PathBuf,
}

impl Script {
    pub fn output(&self, extension: &str) -> PathBuf {
        self.path.with_extension(extension)
    }

    fn line_name(&self, extension: &str) -> String {
        format!("{}.{extension}", self.number)
    }
}

pub struct BuildManifest {
    path: PathBuf,
    lines: BTreeMap<String, [String; 3]>,
}

impl BuildManifest {
    /// A manifest that is missing or damaged only means that more is made again.
    pub fn open(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap_or_default();
        let lines = text.lines().filter_map(|line| {
            let mut words = line.split(' ').map(String::from);
            Some((words.next()?, [words.next()?, words.next()?, words.next()?]))
        });
        Self { lines: lines.collect(), path }
    }

    /// Whether the output of `script` was made from `input` and has not been touched since.
    pub fn is_current(&self, script: &Script, extension: &str, input: &[u8]) -> bool {
        self.lines.get(&script.line_name(extension)).is_some_and(|[_, made_from, output]| {
            *made_from == checksum(input) && *output == checksum_of_file(&script.output(extension))
        })
    }

    pub fn record(&mut self, script: &Script, extension: &str, input: &[u8]) {
        let sums = [
            sum_of_lines(&script.path),
            checksum(input),
            checksum_of_file(&script.output(extension)),
        ];
        self.lines.insert(script.line_name(extension), sums);
    }

    pub fn save(&self) -> Result<(), Report> {
        let text: String =
            self.lines.iter().map(|(name, sums)| format!("{name} {}\n", sums.join(" "))).collect();
        if text.is_empty() {
            return Ok(());
        }
        files::update(&self.path, text.as_bytes())
    }
}

/// The sum that the package gets, which knows only one kind of line end.
fn sum_of_lines(path: &Path) -> String {
    let mut bytes = fs::read(path).unwrap_or_default();
    bytes.retain(|&byte| byte != b'\r');
    checksum(&bytes)
}
