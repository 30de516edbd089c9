//! The record of what has been installed: a line `MD5  PATH` for each file.
//!
//! Paths below `share` are relative to it, so that a packager may move the tree.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::tools::files::checksum;

const RELEASED_SUMS: &str = include_str!("released.md5");

pub struct Manifest {
    share: PathBuf,
    sums: BTreeMap<PathBuf, String>,
}

impl Manifest {
    /// A manifest that is missing or damaged only means that fewer files are known to be ours.
    pub fn open(share: &Path) -> Self {
        let mut manifest = Self { share: share.into(), sums: BTreeMap::new() };
        let text = fs::read_to_string(manifest.path()).unwrap_or_default();
        let lines = text.lines().filter_map(|line| line.split_once("  "));
        manifest.sums = lines.map(|(sum, path)| (share.join(path), sum.into())).collect();
        manifest
    }

    pub fn path(&self) -> PathBuf {
        self.share.join("figsplice/manifest.md5")
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.sums.keys().cloned().collect()
    }

    /// Whether `contents` are what some release has installed at `path`.
    pub fn knows(&self, path: &Path, contents: &[u8]) -> bool {
        let sum = checksum(contents);
        self.sums.get(path) == Some(&sum) || RELEASED_SUMS.contains(&sum)
    }

    pub fn record(&mut self, path: &Path, contents: &[u8]) {
        self.sums.insert(path.into(), checksum(contents));
    }

    pub fn forget(&mut self, path: &Path) {
        self.sums.remove(path);
    }

    pub fn to_text(&self) -> String {
        let line = |(path, sum): (&PathBuf, &String)| {
            format!("{sum}  {}\n", path.strip_prefix(&self.share).unwrap_or(path).display())
        };
        self.sums.iter().map(line).collect()
    }
}
