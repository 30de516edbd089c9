//! What goes round a picture: finding room for it, and leaving troff as it was found.
//!
//! Registers have two-letter names starting with 0,
//! which classic troff can read and no package uses.
//!
//! A picture that troff scales is drawn in `v`, with the line spacing set to ten of its points.

use super::extent::Extent;
use super::guard::warning;
use super::placement::{Placement, UNIT, check_height, check_width};
use super::points;
use crate::figure::Vector;
use crate::render::{Out, Settings};

/// Every line of a picture starts with the first string, which goes to its origin, and ends with
/// the second, which makes all lines equally long for macros that align them one by one.
const GROFF_STRINGS: &str = r".ds 0A \h'\n(0Iu'\v'\n(0Yu-1v'
.ds 0B \h'\n(0Eu-\n(.ku'
";
const CLASSIC_STRINGS: &str = r".ds 0A \h'\n(0Iu'\v'\n(0Yu-1v'
.ds 0B \k(0X\h'\n(0Eu-\\n(0Xu'
";

pub const LEAVE_COMPATIBILITY_MODE: &str = ".nr 0C \\n(.C\n.cp 0\n";
pub const RESTORE_COMPATIBILITY_MODE: &str = ".cp \\n(0C\n";

/// Notes the environment, and the three characters after the first of the diversion's name.
/// `.ds` does not read `\E`, so another escape character delays these until a macro is run.
const NOTE_SURROUNDINGS: &str = r".ec +
.ds figsplice-outer +n[.ev]
.ds figsplice-in +n[.z]....
.ec
.substring figsplice-in 1 3
";

/// A copy of the environment keeps fill mode, centring, line numbers, font, size and colour safe.
/// `groff -C` starts with colour off, which would make every fill black.
const GROFF_ENTER: &str = r".if \n(0C .color 1
.ev figsplice
.evc \*[figsplice-outer]
.nr 0S \n[.ps]
.pvs 0
";
/// `0N` and `0O` note the size and the spacing that a bare `.ps` and `.vs` would go back to.
const CLASSIC_ENTER: &str = r".nr 0U \n(.u
.nr 0L \n(.L
.ps
.vs
.nr 0N \n(.s
.nr 0O \n(.v
.ps
.vs
.nr 0S \n(.s
";
/// Notes the font in register 0F, and in 0G the one that `\fP` would go back to.
pub const SAVE_FONTS: &str = ".ft\n.nr 0G \\n(.f\n.ft\n.nr 0F \\n(.f\n";
/// Without an environment of its own, a caption's font would outlast the picture.
pub const RESTORE_FONTS: &str = ".ft \\n(0G\n.ft \\n(0F\n";
/// eqn adds no space round an equation while register 0x is set.
const BEGIN: &str = r".nf
.ls 1
.nr 0V \n(.v
.nr 0x 1
";
const CLASSIC_LEAVE: &str = r".ps \n(0N
.vs \n(0Ou
.ps \n(0S
.vs \n(0Vu
.ls \n(0L
.if \n(0U .fi
";

/// Writes our own `requests`. For groff, `\E` keeps a macro that holds the picture from reading
/// registers and strings while it is being defined.
pub fn write_requests(requests: &str, settings: &Settings, out: &mut Out) {
    if settings.classic {
        out.text(requests);
    } else {
        // `.tm` would print the `\E`.
        let delayed = requests.replace(r"\n", r"\En").replace(r"\*", r"\E*");
        out.text(&delayed.replace(r"\En(.F", r"\n(.F"));
    }
}

/// Writes the lines of `draw`, each of which must return to the top, in room for the picture.
pub fn enclose(
    extent: &Extent,
    placement: &Placement,
    settings: &Settings,
    out: &mut Out,
    draw: impl FnOnce(&mut Out),
) {
    let write = |requests: &str, out: &mut Out| write_requests(requests, settings, out);
    let write_for_groff = |requests: &str, out: &mut Out| {
        if !settings.classic {
            write(requests, out);
        }
    };
    out.line(".br");
    if settings.classic {
        warn_in_macro(settings, out);
    }
    write_for_groff(LEAVE_COMPATIBILITY_MODE, out);
    write(&placement.size(extent, false, settings), out);
    write(&format!(".nr 0T {}\n", placement.need()), out);
    write_for_groff(".if rfigsplice-keep .nr 0T +(\\n[figsplice-keep]v+1v)\n", out);
    write_for_groff(RESTORE_COMPATIBILITY_MODE, out);
    write(".ne \\n(0Tu\n", out);

    // A new page may have another line length, and a picture in its header uses our registers.
    write_for_groff(LEAVE_COMPATIBILITY_MODE, out);
    write_for_groff(NOTE_SURROUNDINGS, out);
    write_for_groff(&keep_in_quotation(extent), out);
    write(&placement.size(extent, true, settings), out);
    write(&placement.place(extent, settings), out);
    write(if settings.classic { CLASSIC_STRINGS } else { GROFF_STRINGS }, out);
    if placement.is_scaled() {
        write(&format!(".nr 0Q \\n(0Z*100/{}\n", points(UNIT)), out);
    }
    write_for_groff(BEGIN_FLOAT, out);
    write_for_groff(BEGIN_HTML_IMAGE, out);
    enter(placement, settings, out);
    // One move across lets a diversion measure the width.
    write("\\&\\*(0B\\&\n.sp -1\n", out);
    draw(out);
    leave(!placement.flies_back, settings, out);
    write_for_groff(END_HTML_IMAGE, out);
    write_for_groff(END_FLOAT, out);
    write_for_groff(RESTORE_COMPATIBILITY_MODE, out);
    write(".sp \\n(0Du\n", out);
}

/// mm aligns a floating display on troff's default line instead of the document's, so the picture
/// is moved by the difference when it is output, or by half of that if it is centred.
const BEGIN_FLOAT: &str = r".nr 0L 0
.if '\n(.z'df*div' .if rds*format .if rdf*old-ll .nr 0L \n[ds*format]/2
.if \n(0L=1 \!.po +(\n[df*old-ll]u-\n(.lu/2u)
.if \n(0L=2 \!.po +(\n[df*old-ll]u-\n(.lu)
";
const END_FLOAT: &str = ".if \\n(0L \\!.po\n";

/// groff makes HTML in two runs: one takes this part of a PostScript page for an image, and the
/// other, which lacks most fonts and so would only warn in vain, passes over it.
pub const BEGIN_HTML_IMAGE: &str = r".nr 0N \n[.warn]
.if '\*(.T'html' .warn 0
.if '\*(.T'html' .sp
.if dHTML-IMAGE .HTML-IMAGE
.br
";
pub const END_HTML_IMAGE: &str = r".if dHTML-IMAGE-END .HTML-IMAGE-END
.br
.warn \n(0N
";

/// Classic troff has no `\E`. Register `0M` is 1 here only if it was not read too early.
fn warn_in_macro(settings: &Settings, out: &mut Out) {
    let message = "with --classic, a macro that holds a picture must be defined under .eo";
    writeln!(out, ".nr 0M 1\n.if \\n(0M=0 {}\n.nr 0M 0", warning(message, settings));
}

/// mom gathers a quotation and later lets it run over pages, so the need must go with it.
/// A register would be read too late there, so this asks for the height before any scaling.
fn keep_in_quotation(extent: &Extent) -> String {
    const MAX_NEED: f64 = 576.0;
    let height = extent.height.iter().map(|reach| reach.points).fold(0.0, f64::max);
    let need = points(height.min(MAX_NEED));
    ["B_QUOTE", "P_QUOTE"].map(|name| format!(".if '\\n(.z'{name}' \\!.ne {need}+3v\n")).concat()
}

/// Goes from the document's settings to those for drawing.
fn enter(placement: &Placement, settings: &Settings, out: &mut Out) {
    for requests in [if settings.classic { CLASSIC_ENTER } else { GROFF_ENTER }, SAVE_FONTS, BEGIN]
    {
        write_requests(requests, settings, out);
    }
    if placement.is_scaled() {
        write_requests(".vs \\n(0Zu\n", settings, out);
    }
}

fn leave(ends_with_line: bool, settings: &Settings, out: &mut Out) {
    write_requests(".nr 0x 0\n.vs \\n(0Vu\n", settings, out);
    if ends_with_line {
        // A line passes the trap that mom keeps at the top of a page, where a space would stop.
        out.line(r"\&");
    }
    if settings.classic {
        out.text(RESTORE_FONTS).text(CLASSIC_LEAVE);
    } else {
        out.line(".ev");
    }
}

/// Obeys the author's `requests` in the midst of a picture. They act on the document's settings,
/// and so last beyond it.
pub fn interrupt(requests: &str, placement: &Placement, settings: &Settings, out: &mut Out) {
    leave(false, settings, out);
    out.text(requests);
    enter(placement, settings, out);
}

/// Warns of a picture that another program places, if it is too large.
pub fn check_size(size: Vector, settings: &Settings, out: &mut Out) {
    let (width, height) = (points(size.x), points(size.y));
    let measures = format!(".nr 0I 0\n.nr 0W {width}\n.nr 0H {height}\n.nr 0P \\n(.p-2i\n");
    for requests in [NOTE_SURROUNDINGS, &measures, &check_width(settings), &check_height(settings)]
    {
        write_requests(requests, settings, out);
    }
}
