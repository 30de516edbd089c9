//! Writes a file all at once: whenever the run stops, the file is the old one or the new one.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// These name files that whoever started the program has opened, and may have written to.
const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// The future contents of a file. Dropped without `commit`, it leaves the file as it was.
pub struct Replacement {
    file: File,
    /// The temporary file and its destination;
    /// `None` for a device or pipe, which is written directly.
    rename: Option<(TempPath, PathBuf)>,
}

impl Replacement {
    pub fn begin(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let is_already_open = DESCRIPTORS.iter().any(|place| path.starts_with(place));
        if is_already_open || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self { file: OpenOptions::new().append(true).open(path)?, rename: None });
        }
        if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let destination = follow_links(path)?;
        let folder = super::folder_of(&destination);
        // Opened by us, so that it has the permissions of an ordinary new file.
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let temporary = tempfile::Builder::new().prefix(".figsplice-").make_in(folder, create)?;
        let (file, temporary) = temporary.into_parts();
        if let Some(metadata) = existing {
            copy_access_rights(&metadata, &file)?;
        }
        Ok(Self { file, rename: Some((temporary, destination)) })
    }

    /// Where the future contents are to be written.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Puts what was written in the file's place.
    pub fn commit(self) -> io::Result<()> {
        let Some((temporary, destination)) = self.rename else { return Ok(()) };
        temporary.persist(destination).map_err(|failure| failure.error)
    }
}

/// The file that `path` leads to, which need not exist yet. Replacing that keeps the links.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Gives `file` the owner, group and mode of the one that it replaces, as far as we may.
#[cfg(unix)]
fn copy_access_rights(old: &fs::Metadata, file: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    // Only root may give a file away, but any member of a group may give it to that group.
    let keeps_group = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())))
        .is_ok();
    // Another group must get no more than everybody has.
    let mode = if keeps_group { old.mode() } else { old.mode() & (0o707 | old.mode() << 3) };
    file.set_permissions(fs::Permissions::from_mode(mode))
}

#[cfg(not(unix))]
fn copy_access_rights(old: &fs::Metadata, file: &File) -> io::Result<()> {
    file.set_permissions(old.permissions())
}

/// Makes `bytes` the contents of `path`.
pub fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let replacement = Replacement::begin(path)?;
    replacement.file().write_all(bytes)?;
    replacement.commit()
}

/// Whether both paths lead to the same regular file.
#[cfg(unix)]
pub fn same_file(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    // Nothing is opened: that would be slower, and would wait for the other end of a named pipe.
    let identity = |path| {
        let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some((file.dev(), file.ino()))
    };
    identity(first).is_some_and(|known| identity(second) == Some(known))
}

#[cfg(not(unix))]
pub fn same_file(first: &Path, second: &Path) -> bool {
    first.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_changes_before_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        replace_file(&path, b"old").unwrap();
        let abandoned = Replacement::begin(&path).unwrap();
        abandoned.file().write_all(b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        drop(abandoned);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
