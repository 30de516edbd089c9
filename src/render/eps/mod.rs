//! The eps output.

use super::Format;
use crate::figure::*;

pub const FORMAT: Format = Format {
    name: "eps",
    extensions: &["eps", "ps"],
    markup: None,
    abilities: Abilities {
        clips: true,
        dashes: true,
        raw: Some(RawFormat::PostScript),
        longest_side: 1e7,
    },
    write: |_, _, out| _ = out.line("this output is not built yet"),
};
