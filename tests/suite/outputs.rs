//! A picture in each language, through each output and its real typesetter, leaves the same ink.

use crate::support::{BLUE, CM, RED, Raster, Scratch};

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
fn a_label_at_the_frames_edge_stays_whole_and_in_place_when_the_picture_shrinks() {
    let scratch = Scratch::new();
    let picture = "box 0, -1, 8, 1\ndraw point(0, 0).point(9, 0) blue, 8\n\
        draw \"gy\" point(0, 0) 180 deg red, 2\n";
    scratch.write("a.euk", picture).write("page.tex", PAGE);
    for (format, commands) in ROUTES {
        let page = typeset(&scratch, "a.euk scale=0.2", format, commands);
        let (label, line) = (page.ink_of(RED).expect(commands), page.ink_of(BLUE).unwrap());
        let gap = line.left - (label.left + label.width / 2.0);
        let drop = (label.top + label.height / 2.0) - (line.top + line.height / 2.0);
        assert!((gap - 0.6 * CM).abs() < 1.5 && drop.abs() < 0.7, "{commands}: {gap}, {drop}");
        assert!(label.width > 8.0 && label.height > 5.5, "{commands}");
    }
}

#[test]
#[ignore = "needs groff, TeX and rsvg-convert"]
fn what_has_no_color_takes_that_of_the_text() {
    let scratch = Scratch::new();
    let pictures = [
        (
            "a.euk",
            "box 0, 0, 2, 1\ndraw point(1, .5) 4\ndraw point(0, .2).point(1.9, .2) arrow, 4\n",
        ),
        ("a.ideal", "...width 1\nmain { conn 0 to 1; \"word\" at 0; }\n"),
        ("a.aspic", "arrow dashed thickness 3 \"word\";\n"),
        ("a.nll", "START : L(1) C(0.1);\n"),
        ("a.ldf", "drawarrow origin -- (1, 0, 0);\ndotlabel.top(\"word\", origin);\n"),
    ];
    let [mut troff, mut latex, mut markdown] = [".gcolor red\n", "", ""].map(String::from);
    for (file, picture) in pictures {
        scratch.write(file, picture);
        let language = figsplice::Language::of_file(file.as_ref()).unwrap().name();
        troff += &format!(".FIGURE {language} file={file}\n.FIGEND\n");
        latex += &format!("\\figinput{{{file}}}\n");
        markdown += &format!("```{language} file={file}\n```\n\n");
    }
    let preamble = "\\documentclass{article}\\usepackage{pgf,pstricks}\\pagestyle{empty}";
    let latex =
        format!("{preamble}\n\\begin{{document}}\\color{{red}}\n{latex}\\end{{document}}\n");
    scratch.write("a.tr", troff).write("a.tex", latex).write("a.md", markdown);
    let tex = "-o b.tex; latex -halt-on-error b > log; dvips -q b -o page";
    for commands in [
        "figsplice a.tr | groff > page",
        "figsplice a.tr --to pic | groff -p > page",
        &format!("figsplice a.tex --to pgf {tex}"),
        &format!("figsplice a.tex --to pstricks {tex}"),
    ] {
        scratch.shell(commands).succeeds();
        let page = scratch.page("page");
        assert!(page.ink_of(RED).is_some() && page.ink_of([0; 3]).is_none(), "{commands}");
    }
    let inline = scratch.shell("figsplice a.md --inline").succeeds_quietly().text();
    assert!(inline.matches("currentColor").count() >= 5 && !inline.contains("\"#000"), "{inline}");
}

#[test]
fn a_width_that_a_label_exceeds_is_a_warning_that_points_at_the_label() {
    let picture =
        "main {\nconn 0 to 1;\n\"a caption that is much wider than an inch\" at 0.5;\n}\n";
    let run =
        Scratch::new().feed(&["figsplice", "render", "-", "--lang", "ideal", "width=1in"], picture);
    run.succeeds().says("points wide, not 72").says("3 | \"a caption");
}

#[test]
#[ignore = "needs MetaPost, LaTeX and Ghostscript"]
fn metapost_sets_its_own_keywords_and_either_kind_of_tex() {
    let scratch = Scratch::new();
    for (picture, words) in [
        (r#"draw "btex etex verbatimtex" point(2, 2) 0 deg"#, "btex etex verbatimtex"),
        (r#"draw "bold" point(2, 2) 0 deg font("sffamily\bfseries")"#, "bold"),
        (r"draw $\frac{\text{over}}{2} \leqslant \mathbb{R}$ point(2, 2) 0 deg", "over"),
        (r"draw $\pmatrix{\hbox{plain}\cr}$ point(2, 2) 0 deg", "plain"),
    ] {
        scratch.write("a.euk", format!("{picture}\n"));
        let commands = "figsplice render a.euk -o a.mp; mpost -halt-on-error a.mp > log
            gs -q -dBATCH -dNOPAUSE -sDEVICE=txtwrite -o - a.1";
        let text = scratch.shell(commands).succeeds().text().replace(' ', "");
        assert!(text.contains(&words.replace(' ', "")), "{picture}: {text}");
    }
}

#[test]
#[ignore = "needs MetaPost and Ghostscript"]
fn metapost_shows_the_letters_that_tex_lacks() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "bindfont 1 \"Times-Roman\" 40; text \"Привет, Þór ®\"/1;\n");
    let reference = typeset(&scratch, "a.aspic", "pdf", "mv picture.out page");
    let commands = "mpost -halt-on-error picture.out > log; mv picture.1 page";
    typeset(&scratch, "a.aspic", "metapost", commands).assert_same_ink(&reference, commands);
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
