//! The pdf output.

use super::Format;
use crate::figure::*;

pub const FORMAT: Format = Format {
    name: "pdf",
    extensions: &["pdf"],
    markup: None,
    abilities: Abilities { clips: true, dashes: true, raw: None, longest_side: 14400.0 },
    write: |_, _, out| _ = out.line("this output is not built yet"),
};
