//! `gideal`, the name by which `groff -J` runs IDEAL: a script that calls our `ideal`.

use std::env;
use std::path::{Path, PathBuf};

use crate::tools::programs;

pub struct Gideal {
    pub path: PathBuf,
    /// How the script names `ideal`, quoted for the shell.
    command: String,
}

impl Gideal {
    /// For a package, which puts `ideal` on the path.
    pub fn below(prefix: &Path) -> Self {
        Self { path: prefix.join("bin/gideal"), command: "ideal".into() }
    }

    /// In the user's own folder of commands. If that is not on the path, but the folder of this
    /// program is and can be written to, it goes there.
    pub fn of_user(home: &Path) -> Self {
        let own = home.join(".local/bin");
        let ours = env::current_exe().ok().and_then(|program| Some(program.parent()?.to_owned()));
        let command = match &ours {
            Some(folder) if programs::find("ideal").is_none() => {
                format!("'{}'", folder.join("ideal").to_string_lossy().replace('\'', r"'\''"))
            }
            _ => "ideal".into(),
        };
        let is_usable =
            |folder: &PathBuf| is_on_path(folder) && tempfile::tempfile_in(folder).is_ok();
        let folder = ours.filter(|folder| !is_on_path(&own) && is_usable(folder)).unwrap_or(own);
        Self { path: folder.join("gideal"), command }
    }

    pub fn script(&self) -> String {
        format!("#!/bin/sh\n# groff -J runs IDEAL by this name.\nexec {} \"$@\"\n", self.command)
    }

    /// A line that tells the user what to do, if groff will not find it.
    pub fn advice(&self) -> Option<String> {
        let folder = self.path.parent().filter(|folder| !is_on_path(folder))?;
        Some(format!("for `groff -J` to find gideal, put {} on your PATH\n", folder.display()))
    }
}

fn is_on_path(folder: &Path) -> bool {
    let real = |folder: &Path| folder.canonicalize().unwrap_or_else(|_| folder.into());
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|known| real(&known) == real(folder))
}

/// Lets everyone who may read the file at `path` run it.
#[cfg(unix)]
pub fn make_executable(path: &Path) -> std::io::Result<()> {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    let mode = fs::metadata(path)?.permissions().mode();
    fs::set_permissions(path, fs::Permissions::from_mode(mode | (mode & 0o444) >> 2))
}
