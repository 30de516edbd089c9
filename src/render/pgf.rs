//! The pgf output.

use super::Format;
use crate::figure::*;

pub const FORMAT: Format = Format {
    name: "pgf",
    extensions: &["pgf", "tex"],
    markup: Some(Markup::Tex),
    abilities: Abilities { clips: true, dashes: true, raw: None, longest_side: 4000.0 },
    write: |_, _, out| _ = out.line("this output is not built yet"),
};
