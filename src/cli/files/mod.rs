//! The input and output files that a command line names. `-` stands for the standard streams.

mod input;
mod output;
mod relay;

use std::path::Path;

pub use input::{input_name, open, read_source, unreadable};
pub use output::{
    Destination, check_not_an_input, output_name, unwritable, write_figure, write_output,
};

pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-" || path.as_os_str() == "/dev/stdout"
}
