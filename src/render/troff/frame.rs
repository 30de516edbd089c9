//! What goes round a picture: finding room for it, and leaving troff as it was found.
//!
//! Registers have two-letter names starting with 0,
//! which classic troff can read and no package uses.

use super::points;
use crate::render::{Out, Settings};

/// Where a picture goes, from the start of the next line's baseline.
pub struct Placement {
    /// A troff expression for the further indent. A negative value counts as 0.
    pub indent: String,
    /// Whether `indent` assumes a line length, which the macro file may correct.
    pub guesses_column: bool,
    /// The top left corner, in points to the right and down.
    pub left: f64,
    pub top: f64,
    /// The lines to space down after the picture's height; `None` stays at its top.
    pub lines_after: Option<f64>,
}

impl Placement {
    /// The room on the line, as a troff expression.
    pub const LINE: &str = r"\n(.lu-\n(.iu";

    /// In the middle of the line, about equally far from the text above and below.
    pub fn centered(width: f64) -> Self {
        let indent = format!("{}-{}/2u", Self::LINE, points(width));
        Self { indent, guesses_column: false, left: 0.0, top: -5.0, lines_after: Some(0.7) }
    }
}

/// A copy of the environment keeps fill mode, centring, line numbers, font, size and colour safe.
/// `groff -C` starts with colour off, which would make every fill black.
const GROFF_ENTER: &str = r".if \n(0C .color 1
.ds figsplice-outer \n[.ev]
.ev figsplice
.evc \*[figsplice-outer]
.ds 0S \n[.ps]u
.pvs 0
";
const CLASSIC_ENTER: &str = r".nr 0U \n(.u
.nr 0L \n(.L
.nr 0J \n(.i
.ds 0S \n(.s
";
/// Notes the font in register 0F, and in 0G the one that `\fP` would go back to.
pub const SAVE_FONTS: &str = ".ft\n.nr 0G \\n(.f\n.ft\n.nr 0F \\n(.f\n";
/// Without an environment of its own, a caption's font and size would outlast the picture.
pub const RESTORE_FONTS: &str = ".ft \\n(0G\n.ft \\n(0F\n.ps \\*(0S\n";
/// eqn adds no space round an equation while register 0x is set.
const BEGIN: &str = r".nf
.ls 1
.if \n(0I .in +\n(0Iu
.nr 0x 1
";
const CLASSIC_LEAVE: &str = r".in \n(0Ju
.ls \n(0L
.if \n(0U .fi
";

/// Writes the lines of `draw`, each of which must return to the top, in room for the picture.
pub fn enclose(
    width: f64,
    height: f64,
    placement: &Placement,
    settings: &Settings,
    out: &mut Out,
    draw: impl FnOnce(&mut Out),
) {
    let (width, height) = (points(width), points(height));
    out.line(".br");
    writeln!(out, ".nr 0I {}", placement.indent);
    if !settings.classic {
        out.line(r".nr 0C \n(.C").line(".cp 0");
        writeln!(
            out,
            ".if d figsplice-place .figsplice-place {width} {height} {}",
            u8::from(placement.guesses_column)
        );
    }
    let need = format!(r".ne {height}+1v+\n(.Vu");
    out.line(&need);
    if !settings.classic {
        // mom gathers a quotation and later lets it run over pages, so the need must go with it.
        for quotation in ["B_QUOTE", "P_QUOTE"] {
            writeln!(out, r".if '\n(.z'{quotation}' \!{need}");
        }
    }
    out.text(if settings.classic { CLASSIC_ENTER } else { GROFF_ENTER })
        .text(SAVE_FONTS)
        .text(BEGIN);
    // One move across lets a diversion measure the width.
    writeln!(out, "\\h'{width}'\\&\n.sp -1");
    draw(out);
    out.line(".nr 0x 0");
    if placement.lines_after.is_some() {
        // A line passes the trap that mom keeps at the top of a page, where a space would stop.
        out.line(r"\&");
    }
    if settings.classic {
        out.text(RESTORE_FONTS).text(CLASSIC_LEAVE);
    } else {
        out.line(".ev").line(r".cp \n(0C");
    }
    if let Some(lines) = placement.lines_after {
        writeln!(out, ".sp {height}+{lines}v-1v");
    }
}
