//! `eukleides.sty` and the commands that go with it.

use super::*;

const RAW: &str =
    "box 0, 0, 3, 3, 0.5\nif pstricks\noutput \"\\psframe*[linecolor=blue](0,0)(9,2)\"\nend\n";
const WITH_MACRO: &str = "box 0, 0, 2, 1\nlabel point(0, 0).point(2, 0) double\ndraw \"\\swatch\" point(1, 0.2) 90 deg green\n";
const PREAMBLE: &str = "\\usepackage{eukleides}\\usepackage{amsmath}\n\\begin{packages}\n\
    \\usepackage{eukleides}\\newcommand\\swatch{\\rule{20bp}{10bp}}\n\\end{packages}\n";

fn old_document() -> Scratch {
    let scratch = with_styles();
    let wrapper = "\\newenvironment{mine}{\\center\\eukleides}{\\endeukleides\\endcenter}\n";
    let figures = [&square(1.0, "red"), RAW].map(environment).concat()
        + wrapper
        + &environment(WITH_MACRO).replace("{eukleides}", "{mine}");
    scratch
        .write("chapter.tex", figures + "$\\Dot{x}$")
        .write("my doc.tex", article(PREAMBLE, "\\include{chapter}"));
    scratch
}

#[track_caller]
fn check_document(scratch: &Scratch, engine: &str) {
    let page = &pages(scratch, engine, "my doc")[0];
    assert_square(page, RED, 1.0);
    // In the figure's units, and cut by its frame.
    assert_size(page, BLUE, 1.5 * CM, CM);
    assert_size(page, GREEN, 20.0, 10.0);
}

#[test]
#[ignore = "needs TeX"]
fn old_documents_build_in_three_steps_as_before() {
    for (engine, command) in [("pdflatex", "euktopdf"), ("latex", "euktotex")] {
        let scratch = old_document();
        tex(&scratch, engine, &["my doc"]).succeeds().says(&format!("Run `{command} my doc'"));
        assert_eq!(scratch.read("my doc-fig1.euk").trim_end(), square(1.0, "red").trim_end());
        scratch.run(&[command, "my doc.tex"]).succeeds_quietly();
        assert!(!tex(&scratch, engine, &["my doc"]).succeeds().stderr.contains("Warning"));
        check_document(&scratch, engine);
        scratch.write("chapter.tex", environment(&square(2.0, "red")));
        tex(&scratch, engine, &["my doc"]).succeeds().says("is out of date");
    }
}

#[test]
#[ignore = "needs TeX"]
fn old_documents_build_in_one_pass() {
    for engine in ENGINES {
        let scratch = old_document();
        tex(&scratch, engine, &["-shell-escape", "my doc"]).succeeds();
        check_document(&scratch, engine);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_figure_follows_the_authors_own_package() {
    let scratch = with_styles();
    let preamble =
        "\\usepackage{eukleides}\n\\begin{packages}\n\\usepackage{mine}\n\\end{packages}\n";
    scratch.write("paper.tex", article(preamble, &environment(WITH_MACRO)));
    for (width, drawn) in [(20.0, 1), (20.0, 0), (30.0, 1)] {
        scratch.write("mine.sty", format!("\\newcommand\\swatch{{\\rule{{{width}bp}}{{10bp}}}}"));
        tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds();
        assert_eq!(figures_drawn(&scratch, "paper.log"), drawn);
        assert_size(&scratch.page("paper.pdf"), GREEN, width, 10.0);
    }
}

#[test]
#[ignore = "needs TeX"]
fn without_the_program_only_a_current_picture_will_do() {
    let scratch = with_styles();
    let write = |side| {
        let body = environment(&square(side, "red"));
        scratch.write("paper.tex", article("\\usepackage{eukleides}", &body));
    };
    write(1.0);
    scratch.shell("pdflatex paper && euktopdf paper").succeeds();
    let build = || {
        scratch.shell("tex=$(command -v pdflatex); PATH=$PWD $tex -shell-escape -interaction=nonstopmode paper >&2")
    };
    build().succeeds();
    assert_square(&scratch.page("paper.pdf"), RED, 1.0);
    write(2.0);
    build().fails().says("program was not found");
}

#[test]
#[ignore = "needs TeX"]
fn euktopdf_runs_tex_once_and_only_for_what_changed() {
    let scratch = Scratch::new();
    scratch
        .write("doc.tex", "mine")
        .write("doc-fig1.tex", "mine")
        .write("side.euk", square(1.0, "blue"));
    scratch
        .write("doc-fig1.euk", square(1.0, "red"))
        .write("doc-fig2.euk", "@side.euk\n")
        .write("doc-fig10.euk", "draw point(0, 0)\n");
    // Counts the runs of LaTeX.
    scratch.shell("mkdir bin; printf '#!/bin/sh\\necho >>runs\\nexec %s \"$@\"\\n' \"$(command -v latex)\" >bin/latex; chmod +x bin/latex").succeeds();
    let build = || scratch.shell("PATH=$PWD/bin:$PATH euktopdf doc");
    let stamp = || fs::metadata(scratch.path("doc-fig1.pdf")).unwrap().modified().unwrap();
    build().succeeds_quietly();
    let first = stamp();
    build().succeeds_quietly();
    assert_eq!(scratch.read("runs").len(), 1);
    assert_eq!(scratch.page("doc-fig10.pdf").size(), (285.0, 229.0));
    let corner = scratch.page("doc-fig1.pdf").ink();
    assert_near(corner.left, 1.0, 0.5);
    assert_near(corner.top + corner.height, 86.0, 0.5);

    scratch.write("side.euk", square(2.0, "blue")).write("doc-fig3.euk", "draw B\n");
    scratch
        .write("doc-fig4.euk", "draw $\\oops$ point(0, 0) 0 deg\n")
        .write("doc-fig5.euk", "output \"\\pstverb{oops}\"\n");
    let run = build().fails().says("doc-fig3.euk:1:6").says("`doc-fig4.euk`: LaTeX failed");
    run.says("Undefined control sequence")
        .says("\\oops")
        .says("`doc-fig5.euk`: Ghostscript failed");
    assert_square(&scratch.page("doc-fig2.pdf"), BLUE, 2.0);
    assert_eq!(stamp(), first);
    assert_eq!([scratch.read("doc.tex"), scratch.read("doc-fig1.tex")], ["mine"; 2]);
}

#[test]
#[ignore = "needs TeX"]
fn euktoeps_works_anywhere_and_touches_nothing_else() {
    let scratch = Scratch::new();
    let script =
        format!("{WITH_MACRO}x = number(\"side\")\nA B C D square x\ndraw [A.B.C.D] red\n");
    scratch
        .write("in here/a b.euk", script)
        .write("in here/a b.tex", "mine")
        .write("side", "0.5\n");
    let preamble = "\\usepackage{eukleides,graphicx,textcomp}\\def\\swatch{\\rule{20bp}{10bp}}";
    let build = || {
        scratch.run(&["euktoeps", "-i", preamble, "in here/a b.euk", "-dside"]).succeeds_quietly()
    };
    build();
    let (page, first) = (scratch.page("in here/a b.eps"), scratch.read("in here/a b.eps"));
    assert_eq!(page.size(), (59.0, 30.0));
    assert_square(&page, RED, 0.5);
    assert_size(&page, GREEN, 20.0, 10.0);
    build();
    assert!(scratch.read("in here/a b.eps") == first);
    assert_eq!(scratch.read("in here/a b.tex"), "mine");
    assert_eq!(fs::read_dir(scratch.path("in here")).unwrap().count(), 3);
    scratch.write("fr.euk", "cadre 0, 0, 1, 1\ndessin [cercle(point(0.5, 0.5), 0.5)] rouge\n");
    // Windows gives its temporary folder such a name, and to TeX a tilde is a command.
    scratch
        .shell("mkdir JOHNDO~1; TMPDIR=$PWD/JOHNDO~1 euktoeps -lfr_FR fr.euk")
        .succeeds_quietly();
    assert_square(&scratch.page("fr.eps"), RED, 1.0);
}

#[test]
fn failures_are_never_hidden() {
    let scratch = Scratch::new();
    scratch.run(&["euktopdf", "doc"]).fails().says("no figure files");
    scratch
        .write("doc-fig1.euk", "draw B\n")
        .write("doc-fig2.euk", square(1.0, "red"))
        .write("doc-fig2.tex", "mine");
    scratch
        .write("doc-fig3.euk", "write \"made\"\nprint 1\n")
        .write("doc-fig4.euk", square(1.0, "red"));
    scratch
        .run(&["euktotex", "doc"])
        .fails()
        .says("doc-fig1.euk:1:6")
        .says("left alone")
        .says("may not write");
    assert_eq!(scratch.read("doc-fig2.tex"), "mine");
    assert!(scratch.read("doc-fig4.tex").contains("\\pspicture") && !scratch.has("doc-fig1.tex"));
    scratch.run(&["euktoeps", "doc-fig1.euk"]).fails().says("doc-fig1.euk:1:6");
    assert!(!scratch.has("doc-fig1.eps") && !scratch.has("made"));
    scratch
        .shell("PATH=/nowhere $(command -v euktoeps) doc-fig4.euk")
        .fails()
        .says("cannot run `latex`");
}

#[test]
fn the_version_line_is_the_one_that_scripts_read() {
    let text = Scratch::new().run(&["euktoeps", "--version"]).succeeds_quietly().text();
    assert_eq!(text.lines().next(), Some("Euktoeps version 1.5.4"));
}
