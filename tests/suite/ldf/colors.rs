//! CMYK colours in each output.

use crate::support::Scratch;

const PICTURE: &str = r#"fill unit_square rotated 90 with_color (1, .5, 0, .25);
draw origin -- (1, 1) with_color (0, 1, .25, 0);
label("a", (1, 0)) with_color (0, 0, 1, .75);
"#;

#[test]
fn svg_converts_cmyk() {
    let command = ["figsplice", "render", "-", "--lang", "3dldf"];
    let svg = Scratch::new().feed(&command, PICTURE).succeeds_quietly().text();
    for color in ["#0040bf", "#ff00bf", "#404000"] {
        assert!(svg.contains(color), "{color}: {svg}");
    }
}

#[test]
#[ignore = "needs TeX, mpost, groff and Ghostscript"]
fn cmyk_reaches_the_page_by_every_other_road() {
    let roads = [
        "figsplice render a.ldf -o page.pdf && cp page.pdf page",
        "figsplice render a.ldf -o page.eps && cp page.eps page",
        "figsplice render a.ldf -o m.mp && mpost m.mp && cp m.[0-9] page",
        "(echo .FIGURE 3dldf; cat a.ldf; echo .FIGEND) | figsplice | groff > page",
        "figsplice render a.ldf --to pgf -o a.pgf && pdftex in-plain && cp in-plain.pdf page",
        "pdflatex in-latex && cp in-latex.pdf page",
        "figsplice render a.ldf --to pstricks -o a.pst && etex tricks && dvips -o page tricks",
    ];
    let scratch = Scratch::new();
    scratch
        .write("a.ldf", PICTURE)
        .write("in-plain.tex", r"\input pgf \input a.pgf \bye")
        .write("tricks.tex", r"\input pstricks \input a.pst \bye")
        .write(
            "in-latex.tex",
            r"\documentclass{article}\usepackage{pgf}\begin{document}\input{a.pgf}\end{document}",
        );
    for road in roads {
        scratch.shell(road).succeeds();
        let unpack = "gs -q -sDEVICE=pdfwrite -dCompressPages=false -o unpacked.pdf page \
            && grep -aE ' [kK]$' unpacked.pdf";
        let operators = scratch.shell(unpack).succeeds().text();
        for operator in ["1 0.5 0 0.25 k", "0 1 0.25 0 K", "0 0 1 0.75 k"] {
            assert!(operators.contains(operator), "{road}: {operators}");
        }
    }
}
