//! The input and output files that a command line names. `-` stands for the standard streams.

mod input;
mod output;
mod replace;

use std::fs;
use std::path::{Path, PathBuf};

use md5::{Digest, Md5};

pub use input::{input_name, open, read_source, unreadable};
pub use output::{
    Destination, check_not_an_input, holds, output_name, remove, stdout_file, unwritable, update,
    write_figure, write_output,
};
pub use replace::replace_file;

pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-" || path.as_os_str() == "/dev/stdout"
}

/// The MD5 sum of `bytes`, as TeX writes it.
pub fn checksum(bytes: &[u8]) -> String {
    Md5::digest(bytes).iter().map(|byte| format!("{byte:02X}")).collect()
}

/// The sum of the file at `path`. One that cannot be read gets a sum that nothing matches.
pub fn checksum_of_file(path: &Path) -> String {
    fs::read(path).map_or("-".into(), |bytes| checksum(&bytes))
}

/// The folder that holds `path`. Here and below, the empty path is the working folder.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// What `folder` holds, by name.
pub fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
    paths.sort();
    paths
}

/// Whether `path` exists, and lies in `folder` or below it once links are resolved.
pub fn is_below(path: &Path, folder: &Path) -> bool {
    let real = |path| Path::new(".").join(path).canonicalize().ok();
    real(path).zip(real(folder)).is_some_and(|(path, folder)| path.starts_with(folder))
}
