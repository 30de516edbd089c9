//! The files that a figure reads, as they were when TeX came to it.

use std::path::Path;
use std::time::SystemTime;

use crate::source::{FileError, LoadedFile, World};
use crate::tools::disk::{Access, Disk, Printer};
use crate::tools::files::{checksum, checksum_of_file};

/// The disk, but for the copies that TeX put in the job file. A document may write a file afresh
/// for each figure, and TeX finds files in its output directory and along `TEXINPUTS`.
pub struct JobWorld {
    pub disk: Disk,
    pub copies: Vec<LoadedFile>,
    /// When TeX last wrote the job file. A file that has been edited since outdates its copy.
    copied_at: Option<SystemTime>,
    /// Each file that was read, under the name that TeX is to check, with its MD5 sum.
    pub needs: Vec<(String, String)>,
}

impl JobWorld {
    pub fn new(access: Access, job_file: &Path) -> Self {
        Self {
            disk: Disk::new(access, Printer::Kept(String::new())),
            copies: Vec::new(),
            copied_at: modified(job_file),
            needs: Vec::new(),
        }
    }

    /// Notes a file that some other program has read for the figure.
    pub fn note_file(&mut self, path: &Path) {
        self.note(explicit(path), checksum_of_file(path));
    }

    fn note(&mut self, name: String, sum: String) {
        match self.needs.iter_mut().find(|need| need.0 == name) {
            Some(need) => need.1 = sum,
            None => self.needs.push((name, sum)),
        }
    }

    fn copy_of(&self, path: &Path) -> Option<LoadedFile> {
        let path = path.strip_prefix(".").unwrap_or(path);
        self.copies.iter().find(|copy| copy.path == path).cloned()
    }
}

impl World for JobWorld {
    fn read(
        &mut self,
        name: &str,
        from: Option<&Path>,
        max_size: u64,
    ) -> Result<LoadedFile, FileError> {
        match self.disk.read(name, from, max_size) {
            Ok(file) if file.bytes.len() as u64 > max_size => {
                self.note_file(&file.path);
                Ok(file)
            }
            Ok(file) => {
                let copy = self.copy_of(&file.path);
                let file = copy.filter(|_| modified(&file.path) <= self.copied_at).unwrap_or(file);
                self.note(explicit(&file.path), checksum(&file.bytes));
                Ok(file)
            }
            Err(FileError::Forbidden { reason, .. }) => {
                let beside = from.and_then(Path::parent).map(|folder| folder.join(name));
                let path = beside.filter(|path| path.exists()).unwrap_or(name.into());
                let folder = path.parent().unwrap_or(&path).display();
                let hint = format!("allow it with `-I {folder}`");
                Err(FileError::Forbidden { reason, hint: Some(hint) })
            }
            Err(error) => {
                let copy = self.copy_of(name.as_ref()).filter(|_| error.is_not_found());
                let copy = copy.ok_or(error)?;
                self.disk.files_missed.remove(Path::new(name));
                self.note(name.into(), checksum(&copy.bytes));
                Ok(copy)
            }
        }
    }

    fn write(&mut self, name: &str, bytes: &[u8], append: bool) -> Result<(), FileError> {
        self.disk.write(name, bytes, append)
    }

    fn print(&mut self, text: &str) {
        self.disk.print(text);
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|file| file.modified()).ok()
}

/// A name that TeX takes as it stands: it neither searches for it nor reads it as a command.
pub fn explicit(path: &Path) -> String {
    let path = Path::new(".").join(path);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
