//! The image files that a filtered document includes.
//!
//! Each is named for its contents, so none replaces a file of the user's, an unchanged picture is
//! not written again, and any number of documents and builds can share the folder.

use std::fs;
use std::path::PathBuf;

use md5::{Digest, Md5};

use crate::render::Format;
use crate::source::{Diagnostic, Result, cannot_write, replace_file};

pub struct Images {
    /// The folder, as the document names it.
    pub folder: PathBuf,
    /// What that name is relative to; empty for the working directory.
    pub base: PathBuf,
    /// Only note in `missing` what would be written.
    pub dry_run: bool,
    pub missing: Vec<PathBuf>,
}

impl Default for Images {
    fn default() -> Self {
        Self {
            folder: Self::DEFAULT_FOLDER.into(),
            base: PathBuf::new(),
            dry_run: false,
            missing: Vec::new(),
        }
    }
}

impl Images {
    pub const DEFAULT_FOLDER: &str = "figsplice-images";

    /// Makes sure that a file holds `bytes`, and gives the name by which to include it.
    pub fn store(&mut self, bytes: &[u8], format: &Format) -> Result<String> {
        let digest: String =
            Md5::digest(bytes)[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        let name = self.folder.join(format!("fig-{digest}.{}", format.extensions[0]));
        let path = self.base.join(&name);
        if fs::read(&path).is_ok_and(|stored| stored == bytes) {
            // It is there already.
        } else if self.dry_run {
            self.missing.push(path);
        } else {
            fs::create_dir_all(self.base.join(&self.folder))
                .and_then(|()| replace_file(&path, bytes))
                .map_err(|error| Diagnostic::placeless(cannot_write(&path, &error)))?;
        }
        Ok(name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
    }
}
