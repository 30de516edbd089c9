//! A picture in each language, through each output and its real typesetter, leaves the same ink.

use crate::support::{Raster, Scratch};

/// Each output, and the commands that turn `picture.out` into `page`.
const ROUTES: [(&str, &str); 8] = [
    ("troff", "groff -ww picture.out > page"),
    ("troff", "groff -ww -Tpdf picture.out > page"),
    ("pic", "groff -ww -p picture.out > page"),
    (
        "pstricks",
        "latex -halt-on-error '\\def\\package{pstricks}\\input page' > log; dvips -q page.dvi -o page",
    ),
    (
        "pgf",
        "pdflatex -halt-on-error '\\def\\package{pgfcore}\\input page' > log; mv page.pdf page",
    ),
    ("metapost", "mpost -halt-on-error picture.out > log; mv picture.1 page"),
    ("pdf", "mv picture.out page"),
    ("svg", "rsvg-convert -f pdf picture.out > page"),
];

const PAGE: &str = "\\documentclass{article}\\usepackage{\\package}\\pagestyle{empty}\n\
    \\begin{document}\\noindent\\input{picture.out}\\end{document}\n";

fn typeset(scratch: &Scratch, file: &str, format: &str, commands: &str) -> Raster {
    scratch
        .shell(&format!("figsplice render {file} --to {format} -o picture.out; {commands}"))
        .succeeds_quietly();
    scratch.page("page")
}

fn agrees_everywhere(file: &str) {
    let scratch = Scratch::new();
    scratch.copy(&format!("tests/data/outputs/{file}")).write("page.tex", PAGE);
    let reference = typeset(&scratch, file, "eps", "mv picture.out page");
    for (format, commands) in ROUTES {
        typeset(&scratch, file, format, commands)
            .assert_same_ink(&reference, &format!("{file}: {commands}"));
    }
}

#[test]
#[ignore = "needs groff, TeX and MetaPost"]
fn every_language_agrees_in_every_output() {
    std::thread::scope(|scope| {
        for file in ["erased.ideal", "clipped.euk", "wide.aspic", "curves.nll", "solid.ldf"] {
            scope.spawn(move || agrees_everywhere(file));
        }
    });
}
