//! Turned text, which only a device's own commands can give.
//!
//! On a landscape page gropdf 1.22 swaps the coordinates of the point that it turns about. So there
//! the turn is made about a point whose coordinates are equal, and the text goes back from it.

use super::frame::write_requests;
use super::guard::warning;
use crate::figure::Figure;
use crate::render::{Out, Settings};
use crate::source::number::trimmed;

#[derive(Clone, Copy)]
pub struct Turn {
    /// Anticlockwise.
    degrees: f64,
}

impl Turn {
    pub const END: &str = r"\E*[figsplice-unturn]";

    /// `None` for upright text.
    pub fn new(degrees: f64) -> Option<Self> {
        (degrees.abs() > 0.01).then_some(Self { degrees })
    }

    /// Defines the strings that begin and end the turn. On other devices they are empty.
    pub fn prepare(self, out: &mut Out) {
        let degrees = trimmed(-self.degrees, 3);
        let turn = format!("translate {degrees} rotate neg exch neg exch translate");
        out.line(".ds figsplice-turn").line(".ds figsplice-unturn").line(".nr 0O 0");
        // gropdf recognises exactly this PostScript, which is how pic turns text.
        let postscript = format!("exec gsave currentpoint 2 copy {turn}");
        let dvips = format!("gsave currentpoint 2 copy {turn}");
        for (device, begin, end) in [
            ("ps", &postscript, "exec grestore"),
            ("pdf", &postscript, "exec grestore"),
            ("dvi", &dvips, "currentpoint grestore moveto"),
        ] {
            writeln!(out, r".if '\*(.T'{device}' .ds figsplice-turn \X'ps: {begin}'");
            writeln!(out, r".if '\*(.T'{device}' .ds figsplice-unturn \X'ps: {end}'");
        }
    }

    /// Sets `0O` to the way down from the anchor to the point to turn about.
    /// In a diversion the place on the page is not yet known.
    pub fn find_pivot(across: &str, down: &str, out: &mut Out) {
        let distance = format!(r"\En(.o+\En(.i+\En(0I+({across})-\En(.d-\En(0Y-({down})");
        writeln!(out, r".if '\*(.T'pdf' .if \n(.y<23 .if '\En(.z'' .nr 0O ({distance})");
    }

    pub fn begin(self, out: &mut Out) {
        let (sine, cosine) = self.degrees.to_radians().sin_cos();
        // Tenths of troff's unit keep the product within 32 bits.
        let [across, down] = [sine, -cosine]
            .map(|part| format!(r"\En(0Ou/10u*({}u)/1000u", trimmed(part * 10_000.0, 0)));
        write!(out, r"\v'\En(0Ou'\E*[figsplice-turn]\h'{across}'\v'{down}'");
    }
}

/// Has troff warn where gropdf 1.22 will misplace a turned label of `figure`: on a landscape page
/// in a diversion, or anywhere on one if `find_pivot` is not used.
///
/// troff is not told that a page is landscape. It is taken to be if the line ends further right
/// than the page is long, or beyond the width of A5 on a page no longer than letter paper is wide.
pub fn check_turns(figure: &Figure, finds_pivots: bool, settings: &Settings, out: &mut Out) {
    if settings.classic || figure.labels().all(|label| Turn::new(label.degrees()).is_none()) {
        return;
    }
    let (exemption, place) = match finds_pivots {
        true => (".if '\\n(.z'' .nr 0T 200i\n", "in a keep or display"),
        false => ("", "made with --to pic"),
    };
    let message = format!(
        "on a landscape page, gropdf 1.22 misplaces turned labels {place}; use -Tps or --to pdf"
    );
    let requests = format!(
        r".nr 0T \n(.p
.if \n(.p<8.6i .if \n(.p>6i .nr 0T 6i
{exemption}.if '\*(.T'pdf' .if \n(.y<23 .if \n(.o+\n(.l>\n(0T {}
",
        warning(&message, settings)
    );
    write_requests(&requests, settings, out);
}
