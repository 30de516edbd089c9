//! The troff host and output, through real groff.

mod filter;
mod placement;
mod state;

use crate::support::{Raster, Scratch};

/// An IDEAL rectangle, 144 by 72 points, in red.
const RECTANGLE: &str =
    ".gcolor red\n.IS\n...width 2\nmain { conn 0 to 2 to (2,1) to (0,1) to 0; }\n.IE\n.gcolor\n";

/// Each package's flag, and what a document must begin with.
const PACKAGES: [(&str, &str); 5] = [
    ("", ""),
    ("-ms", ".LP\n"),
    ("-me", ".lp\n"),
    ("-mm", ".P\n"),
    ("-mom", ".PRINTSTYLE TYPESET\n.DOCHEADER OFF\n.START\n.PP\n"),
];

/// Filters and typesets `document`,
/// which must give groff no warning that it lacks without pictures.
#[track_caller]
fn typeset(scratch: &Scratch, document: &str, ours: &str, groffs: &str) -> Vec<Raster> {
    scratch.write("doc.ms", document);
    let run =
        scratch.shell(&format!("figsplice {ours} doc.ms | groff -p -t -e -ww {groffs} > page"));
    // A picture may cause a page break, and mom warns of its own at one.
    let unpictured = "sed -e '/^.IS/,/^.I[EF]/c .bp' -e '/^.FIGURE/,/^.FIGEND/c .bp' doc.ms";
    let usual = scratch.shell(&format!("{unpictured} | groff -p -t -e -ww -z {groffs}")).stderr;
    for warning in run.succeeds().stderr.lines() {
        assert!(usual.contains(warning.rsplit(": ").next().unwrap()), "{groffs}: {warning}");
    }
    scratch.pages("page")
}
