//! Tells whether any file has changed since the pictures were drawn.
//!
//! It looks only when it is asked, so nothing runs while no page is open. Paths are watched and not
//! open files, since many editors save by putting a new file in place of the old.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// When a file was last written and how long it is; `None` if there is no such file.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

pub struct Watch {
    began: SystemTime,
    stamps: BTreeMap<PathBuf, Stamp>,
}

impl Watch {
    /// Call this before `path` is read.
    pub fn new(path: &Path) -> Self {
        Self { began: SystemTime::now(), stamps: [(path.into(), stamp(path))].into() }
    }

    /// Adds a file that has been read or sought since the watch began.
    pub fn add(&mut self, path: PathBuf) {
        // One written since then may have been read too early, so it counts as changed.
        let meanwhile = self.began..=SystemTime::now();
        let stamp = stamp(&path).filter(|(written, _)| !meanwhile.contains(written));
        self.stamps.entry(path).or_insert(stamp);
    }

    pub fn has_changed(&self) -> bool {
        self.stamps.iter().any(|(path, known)| stamp(path) != *known)
    }
}
