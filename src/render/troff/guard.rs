//! Chooses between a picture and words about it, when the formatter and its device are known.
//!
//! These lines are read by every troff and by mandoc, so they keep to classic syntax.

use super::characters::Speller;
use crate::render::{Out, Settings};

/// Heirloom troff and mandoc may set `.g` too, but only in groff is `.x` a major version.
const IS_GROFF: &str = r"\n(.g*\n(.x*(\n(.x<9)";

/// The devices that can show a picture.
#[derive(Clone, Copy)]
pub enum Devices {
    /// Every typesetter, and HTML.
    All,
    /// Only these, since the picture is a file in the named `format`.
    Only { names: &'static [&'static str], format: &'static str },
}

/// What stands for a picture where it cannot be shown.
pub struct Substitute<'a> {
    pub alt: Option<&'a str>,
    /// The author's requests from the midst of the picture, which must be obeyed all the same.
    pub requests: &'a str,
}

/// Writes the lines of `draw` for `devices`, and the substitute for all others.
pub fn guard(
    devices: Devices,
    substitute: &Substitute,
    settings: &Settings,
    out: &mut Out,
    draw: impl FnOnce(&mut Out),
) {
    if settings.classic && matches!(devices, Devices::All) {
        out.line(r".ie t \{\");
        draw(out);
        return otherwise("", substitute, settings, out);
    }
    writeln!(out, ".ie {IS_GROFF} \\{{\\\n.nr 0T 0");
    let message = "this troff is not groff, so the picture is left out; \
        give figsplice or ideal the flag --classic";
    let ask_for_classic = format!(".if t {}\n", warning(message, settings));
    let complaint = match devices {
        Devices::All => {
            out.line(".if t .nr 0T 1").line(r".if '\*(.T'html' .nr 0T 1");
            ask_for_classic.clone()
        }
        Devices::Only { names, format } => {
            for name in names {
                writeln!(out, r".if '\*(.T'{name}' .nr 0T 1");
            }
            let message = format!(r"-T\*(.T cannot show an image made with --to {format}");
            format!(".if t {}\n", warning(&message, settings))
        }
    };
    // Heirloom troff can be made to claim groff's version too, but groff has no register `.X`.
    out.line(".if r.X .nr 0T 0").line(r".ie \En(0T \{\");
    draw(out);
    otherwise(&complaint, substitute, settings, out);
    otherwise(&ask_for_classic, substitute, settings, out);
}

/// The request that prints `message` for the author, with the place of the block.
pub fn warning(message: &str, settings: &Settings) -> String {
    let line = settings.block.map(|block| format!(":{}", block.first_line.saturating_sub(1)));
    format!(r".tm figsplice:\n(.F{}: warning: {message}", line.unwrap_or_default())
}

/// Ends the branch that draws, and writes the one that does not.
fn otherwise(complaint: &str, substitute: &Substitute, settings: &Settings, out: &mut Out) {
    out.line(r".\}").line(r".el \{\").line(".br").text(complaint).text(substitute.requests);
    let note = match substitute.alt.map(str::trim).filter(|alt| !alt.is_empty()) {
        Some(alt) => format!("[Picture: {}]", alt.replace(char::is_control, " ")),
        None => "[Picture left out]".into(),
    };
    let [modern, classic] = [false, true].map(|classic| {
        let mut speller = Speller::new(&Settings { classic, ..*settings });
        let mut lines = Out::default();
        let spelt = speller.plain(&note);
        if classic {
            speller.write_stand_ins(&mut lines);
        }
        lines.line(&spelt).take_bytes()
    });
    if modern == classic {
        out.bytes(&modern);
    } else {
        out.line(r".ie \n(.g>\n(.C \{\").bytes(&modern).line(r".\}");
        out.line(r".el \{\").bytes(&classic).line(r".\}");
    }
    out.line(".br").line(r".\}");
}
