//! The troff output.

use super::Format;
use crate::figure::*;

pub const FORMAT: Format = Format {
    name: "troff",
    extensions: &["tr"],
    markup: Some(Markup::Troff),
    abilities: Abilities { clips: true, dashes: true, raw: None, longest_side: 6000.0 },
    write: |_, _, out| _ = out.line("this output is not built yet"),
};
