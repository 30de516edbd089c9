//! The YAML or TOML that may open a Markdown document, in which nothing is a fence.

use std::io::{self, Write};

use crate::host::Reader;
use crate::host::reader::BYTE_ORDER_MARK;

pub fn copy(reader: &mut Reader, out: &mut dyn Write) -> io::Result<()> {
    let first = reader.peek_line().map_or(&[][..], |line| line.bytes);
    let first = first.strip_prefix(BYTE_ORDER_MARK).unwrap_or(first).trim_ascii_end();
    let is_yaml = first == b"---";
    if !is_yaml && first != b"+++" {
        return Ok(());
    }
    for _ in 0..count_lines(reader.peek(), is_yaml).unwrap_or(0) {
        out.write_all(reader.next_line().map_or(&[], |line| line.bytes))?;
    }
    Ok(())
}

/// Counts both delimiters. `None` if the first line of `document` is only a rule.
fn count_lines(document: &[u8], is_yaml: bool) -> Option<usize> {
    let mut has_key = !is_yaml;
    let lines = document.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    for (line, number) in lines.zip(1..).skip(1) {
        match line {
            b"---" | b"..." if is_yaml => return has_key.then_some(number),
            b"+++" if !is_yaml => return Some(number),
            // In YAML a value of several lines is indented.
            [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] if is_yaml => return None,
            _ if has_key || matches!(line.trim_ascii_start(), [] | [b'#', ..]) => {}
            _ if line.contains(&b':') => has_key = true,
            _ => return None,
        }
    }
    None
}
