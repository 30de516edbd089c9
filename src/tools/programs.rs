//! Finds the other programs that the tools run.

use std::env;
use std::path::PathBuf;

/// Where `name` is on the `PATH`.
pub fn find(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    let folders = env::var_os("PATH")?;
    env::split_paths(&folders).map(|folder| folder.join(&file)).find(|path| path.is_file())
}

/// The command of Ghostscript. On Windows TeX Live calls it `rungs`, and MiKTeX `mgs`.
pub fn ghostscript() -> &'static str {
    const NAMES: [&str; 5] = ["gs", "rungs", "gswin64c", "gswin32c", "mgs"];
    NAMES.into_iter().find(|name| find(name).is_some()).unwrap_or(NAMES[0])
}
