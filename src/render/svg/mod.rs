//! The svg output.

use super::Format;
use crate::figure::*;

pub const FORMAT: Format = Format {
    name: "svg",
    extensions: &["svg"],
    markup: None,
    abilities: Abilities { clips: true, dashes: true, raw: None, longest_side: 1e7 },
    write: |_, _, out| _ = out.line("this output is not built yet"),
};
