//! What real PostScript interpreters and typesetters make of Aspic pictures.

use crate::support::{RED, Scratch, assert_near};

const SPECIALS: &str = r".a\b%c$d_e<f&g#h{i}";

#[test]
#[ignore = "needs Ghostscript"]
fn an_edge_keeps_its_color_after_a_fill_of_the_same() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "box filled 1,0,0 colour 1,0,0 thickness 4;");
    scratch.shell("aspic a.aspic").succeeds_quietly();
    let page = scratch.page("a.eps");
    assert_eq!(page.ink_of(RED), Some(page.ink()));
}

#[test]
#[ignore = "needs Ghostscript"]
fn a_first_thickness_of_zero_is_the_thinnest_line() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "line thickness 0; ibox \"\";").shell("aspic a.aspic").succeeds();
    assert!(scratch.page("a.eps").ink().height <= 0.5);
}

#[test]
#[ignore = "needs Ghostscript"]
fn no_ink_is_cut_off() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "arrow;").write("b.aspic", r#"text "WWW"(0,50)/+90;"#);
    scratch.shell("aspic a.aspic; aspic b.aspic").succeeds_quietly();
    assert_near(scratch.page("a.eps").ink().height, 10.7, 0.8);
    // A W of Times is 0.944 of the size wide.
    assert_near(scratch.page("b.eps").ink().height, 3.0 * 0.944 * 12.0, 1.0);
}

#[test]
#[ignore = "needs groff, TeX and Ghostscript"]
fn every_route_shows_the_same_picture() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/aspic/shapes.aspic");
    scratch.write("a.ms", ".FIGURE aspic file=shapes.aspic\n.FIGEND\n").write(
        "a.tex",
        "\\documentclass{article}\\usepackage{pgf}\\pagestyle{empty}\\begin{document}\n\
         \\figinput{shapes.aspic}\n\\end{document}\n",
    );
    let commands = "aspic shapes.aspic; figsplice render shapes.aspic -o shapes.pdf
        figsplice a.ms | groff > troff.ps
        figsplice a.tex -o latex.tex; pdflatex -interaction=nonstopmode latex.tex";
    scratch.shell(commands).succeeds();
    for name in ["shapes.pdf", "troff.ps", "latex.pdf"] {
        scratch.page(name).assert_same_ink(&scratch.page("shapes.eps"), name);
    }
}

#[test]
#[ignore = "needs groff and pdftotext"]
fn special_characters_print_as_themselves_in_troff() {
    let scratch = Scratch::new();
    scratch.write("a.ms", format!(".FIGURE aspic nv\nibox \"{SPECIALS}\";\n.FIGEND\n"));
    let run = scratch.shell("figsplice a.ms | groff -Tpdf > a.pdf; pdftotext a.pdf -");
    assert_eq!(run.succeeds().text().trim(), SPECIALS);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn special_characters_print_as_themselves_in_latex() {
    let scratch = Scratch::new();
    let document = format!(
        "\\documentclass{{article}}\\usepackage[T1]{{fontenc}}\\usepackage{{times,pgf}}\n\
         \\pagestyle{{empty}}\\begin{{document}}\n\
         \\begin{{aspic}}[nv]\nibox \"{SPECIALS}\";\n\\end{{aspic}}\n\\end{{document}}\n"
    );
    let commands = "figsplice a.tex -o b.tex; pdflatex -interaction=nonstopmode b.tex >&2";
    let run = scratch.write("a.tex", document).shell(&format!("{commands}; pdftotext b.pdf -"));
    assert_eq!(run.succeeds().text().trim(), SPECIALS);
}
