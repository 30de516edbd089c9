//! The troff host and output, through real groff.

mod devices;
mod filter;
mod fit;
mod placement;
mod state;
mod surroundings;

use std::collections::HashMap;

use crate::support::{Raster, Scratch};

/// An IDEAL rectangle, 144 by 72 points, in red.
const RECTANGLE: &str =
    ".gcolor red\n.IS\n...width 2\nmain { conn 0 to 2 to (2,1) to (0,1) to 0; }\n.IE\n.gcolor\n";

/// A macro package's flag, and what a document must begin with.
type Package = (&'static str, &'static str);

const BARE: Package = ("", "");
const MS: Package = ("-ms", ".LP\n");
const ME: Package = ("-me", ".lp\n");
const MM: Package = ("-mm", ".P\n");
const MOM: Package = ("-mom", ".PRINTSTYLE TYPESET\n.DOCHEADER OFF\n.START\n.PP\n");
const PACKAGES: [Package; 5] = [BARE, MS, ME, MM, MOM];

/// Where the package 9base puts its troff, which is not on the path.
const PLAN_9_TROFF: &str = "/usr/lib/plan9/bin/troff";

/// A figure that is all one red rectangle, so many points wide and high.
fn red_box(options: &str, width: u32, height: u32) -> String {
    let shape = format!("ibox width {width} depth {height} filled 1,0,0 thickness 0;");
    format!(".FIGURE aspic {options}\n{shape}\n.FIGEND\n")
}

#[derive(Debug)]
struct Word {
    left: f64,
    width: f64,
}

impl Word {
    fn center(&self) -> f64 {
        self.left + self.width / 2.0
    }
}

/// Where each word of `doc.ms` is set.
#[track_caller]
fn words(scratch: &Scratch, groffs: &str) -> HashMap<String, Word> {
    scratch.shell(&format!("figsplice doc.ms | groff -e -Tpdf {groffs} > doc.pdf")).succeeds();
    words_of(scratch, "doc.pdf")
}

fn words_of(scratch: &Scratch, pdf: &str) -> HashMap<String, Word> {
    let listing = scratch.run(&["pdftotext", "-bbox", pdf, "-"]).succeeds().text();
    let word =
        regex::Regex::new(r#"xMin="([^"]+)"[^>]*xMax="([^"]+)"[^>]*>([^<]+)</word>"#).unwrap();
    let found = word.captures_iter(&listing).map(|parts| {
        let [left, right] = [1, 2].map(|index| parts[index].parse::<f64>().unwrap());
        (parts[3].to_owned(), Word { left, width: right - left })
    });
    found.collect()
}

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
