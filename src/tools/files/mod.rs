//! The input and output files that a command line names. `-` stands for the standard streams.

mod input;
mod output;
mod replace;

use std::path::Path;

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
