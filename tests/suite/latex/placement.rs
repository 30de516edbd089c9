//! Where a figure may stand: in arguments, in one's own environments, in any class and direction.

use super::*;

/// A figure without line ends, whose square has `side` centimetres.
fn joined(side: f64, color: &str) -> String {
    format!(
        "\\begin{{eukleides}}box 0, 0, {side}, {side};\nA B C D square {side}; % a comment\n\
         draw [A.B.C.D] {color}\\end{{eukleides}}"
    )
}

/// Builds `paper.tex` with the package and through the filter, and checks the pages of both.
#[track_caller]
fn on_both_routes(scratch: &Scratch, engine: &str, check: impl Fn(&[Raster])) {
    scratch.run(&["figsplice", "paper.tex", "-o", "ready.tex"]).succeeds_quietly();
    for job in ["paper", "ready"] {
        build_quietly(scratch, engine, "-shell-escape", job);
        check(&pages(scratch, engine, job));
    }
}

#[test]
#[ignore = "needs TeX"]
fn environments_work_inside_arguments() {
    let scratch = with_styles();
    let body = [
        format!("\\begin{{figure}}[h]\\subfloat[A]{{{}}}\\end{{figure}}\n", joined(1.0, "red")),
        format!("\\resizebox{{2cm}}{{!}}{{{}}}\\footnote{{{}}}\n\n", joined(1.0, "blue"), joined(0.5, "green")),
        "\\newcommand\\mine[1]{\\begin{eukleides}[scale=2] box 0, 0, 1, 1; A B C D square #1;\n\
         draw [A.B.C.D] cyan \\end{eukleides}}\\mine{0.75}\n\n".into(),
        "\\noindent\\begin{tabularx}{\\linewidth}{lX}a & \\begin{aspic}box width 40 depth 30\n\
         filled 1 0 1 thickness 0 \"&amp;\";\\end{aspic}\\end{tabularx}\\newpage\n".into(),
        "\\mbox{\\color{red}\\begin{nell}[width=40bp] a = pi/2; START : L(1) T(a) L(2); \\end{nell}}\n".into(),
        "\\fbox{\\color{blue}\\begin{ideal}%\n...width 1; main { conn 0 to 2 to (2, 1); }\\end{ideal}}\n".into(),
        "{\\color{green}\\begin{nell}[width=20bp] a = pi/2; START : L(1) T(a) L(2); \\end{nell}}".into(),
    ];
    scratch.write("paper.tex", article("\\usepackage{subfig,tabularx,figsplice}", &body.concat()));
    for engine in ["pdflatex", "lualatex"] {
        build_quietly(&scratch, engine, "-shell-escape", "paper");
        let pages = pages(&scratch, engine, "paper");
        for (color, side) in [(RED, 1.0), (BLUE, 2.0), (GREEN, 0.5), (CYAN, 1.5)] {
            assert_square(&pages[0], color, side);
        }
        assert_size(&pages[0], MAGENTA, 40.0, 30.0);
        assert_size(&pages[1], RED, 40.0, 79.0);
        assert_size(&pages[1], BLUE, 72.0, 36.0);
        assert_size(&pages[1], GREEN, 20.0, 39.5);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_frame_need_not_be_fragile_and_a_fragile_one_keeps_its_tabs() {
    let scratch = with_styles();
    let tabbed = environment(&square(2.0, "green").replace("\n", "\n\t"));
    let body = format!(
        "\\begin{{frame}}{}\\pause x\\end{{frame}}\n\\begin{{frame}}[fragile]\n{tabbed}\\end{{frame}}",
        joined(1.0, "red")
    );
    scratch
        .write("talk.tex", article("\\usepackage{figsplice}", &body).replace("article", "beamer"));
    build_quietly(&scratch, "xelatex", "-shell-escape", "talk");
    assert_eq!(figures_drawn(&scratch, "talk.log"), 2);
    let pages = scratch.pages("talk.pdf");
    pages[..2].iter().for_each(|slide| assert_square(slide, RED, 1.0));
    assert_square(&pages[2], GREEN, 2.0);
}

#[test]
#[ignore = "needs TeX"]
fn an_author_may_make_environments() {
    let scratch = with_styles();
    let preamble = "\\usepackage{figsplice}\\newfigureenv{half}{eukleides}{scale=0.5}\n\
        \\newfigureenv{exercise}{eukleides}{width=6cm}\n  [\\begin{center}\\stepcounter{figure}No.~\\thefigure\\\\]\n\
        [\\\\Solve.\\end{center}]";
    let own = |name, options, color| {
        format!("\\begin{{{name}}}{options}\n{}\\end{{{name}}}\n", square(2.0, color))
    };
    let body =
        own("half", "", "red") + &own("half", "[scale=1]", "blue") + &own("exercise", "", "green");
    scratch.write("paper.tex", article(preamble, &body));
    on_both_routes(&scratch, "pdflatex", |pages| {
        for (color, side) in [(RED, 1.0), (BLUE, 2.0), (GREEN, 4.0)] {
            assert_square(&pages[0], color, side);
        }
    });
    assert_eq!([words(&scratch, "paper.pdf"), words(&scratch, "ready.pdf")], ["No. 1 Solve."; 2]);

    let wrapper = "\\usepackage{figsplice}\
        \\newenvironment{geo}{\\begin{center}\\begin{eukleides}}{\\end{eukleides}\\end{center}}";
    let misnamed = "\\begin{3dldf}beginfig(1); fill origin -- (1, 0) -- (1, 1) -- cycle with_color blue;\n\
        endfig with_projection parallel_x_y;\\end{3dldf}";
    scratch.write("paper.tex", article(wrapper, &(own("geo", "", "red") + misnamed)));
    tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds().says("is `ldf', not `3dldf'");
    assert_square(&scratch.page("paper.pdf"), RED, 2.0);
    assert_square(&scratch.page("paper.pdf"), BLUE, 1.0);
}

#[test]
#[ignore = "needs TeX"]
fn standalone_makes_a_page_of_each_figure() {
    let scratch = with_styles();
    let body = environment(&square(1.0, "red")) + &joined(2.0, "blue");
    let class = "[multi=eukleides,crop]{standalone}";
    scratch
        .write("paper.tex", article("\\usepackage{figsplice}", &body).replace("{article}", class));
    on_both_routes(&scratch, "pdflatex", |pages| {
        assert_eq!(pages.len(), 2);
        for (page, side) in pages.iter().zip([3.0, 2.0]) {
            assert_near(page.size().0, side * CM, 1.0);
            assert_near(page.size().1, side * CM, 1.0);
        }
        assert_square(&pages[1], BLUE, 2.0);
    });
}

#[test]
#[ignore = "needs TeX"]
fn a_picture_is_not_mirrored_in_a_right_to_left_document() {
    let scratch = with_styles();
    let script = square(1.0, "red") + "draw $\\rule{20bp}{10bp}$ point(2, 2) 0 deg 0.001 blue\n";
    scratch.write("a.euk", script);
    let setups = [
        (
            "lualatex",
            "\\usepackage[bidi=basic,layout=graphics]{babel}\\babelprovide[import,main]{hebrew}\\usepackage{figsplice}",
        ),
        ("xelatex", "\\usepackage{figsplice}\\usepackage[rldocument]{bidi}"),
    ];
    for (engine, preamble) in setups {
        let body = "\\fboxsep0pt\\fboxrule1bp\\fcolorbox{green}{white}{\\figinput{a.euk}}";
        scratch.write("paper.tex", article(preamble, body));
        on_both_routes(&scratch, engine, |pages| {
            let [frame, square, label] =
                [GREEN, RED, BLUE].map(|color| pages[0].ink_of(color).unwrap());
            assert!(frame.left > 300.0, "{engine}: the line does not start on the right");
            assert_near(square.left - frame.left, 1.0, 1.0);
            assert_near(label.left - square.left, 2.0 * CM - 10.0, 1.0);
        });
    }
}

#[test]
#[ignore = "needs TeX"]
fn files_are_found_as_latex_finds_them() {
    let scratch = with_styles();
    let preamble = "\\usepackage{import,graphicx,figsplice}\\graphicspath{{art/}{figs/}}";
    let body = "\\import{one/}{text}\n\n\\subimport{two/}{text}\\figinput{g.euk}";
    scratch.write("paper.tex", article(preamble, body)).write("figs/g.euk", square(1.0, "green"));
    scratch.write("one/text.tex", "\\figinput{c.euk}").write("one/c.euk", square(2.0, "red"));
    scratch.write("two/text.tex", format!("\\figinput{{c.euk}}{}", environment("@part.euk\n")));
    scratch.write("two/c.euk", square(3.0, "blue")).write("two/part.euk", square(0.5, "cyan"));
    let check = |escape| {
        build_quietly(&scratch, "pdflatex", escape, "paper");
        for (color, side) in [(GREEN, 1.0), (RED, 2.0), (BLUE, 3.0), (CYAN, 0.5)] {
            assert_square(&scratch.page("paper.pdf"), color, side);
        }
    };
    check("-shell-escape");
    assert!(
        scratch.run(&["figsplice", "paper.tex"]).succeeds_quietly().text().contains("pgfpicture")
    );
    scratch.shell("rm figs/*.euk one/*.euk two/*.euk").succeeds();
    check("-no-shell-escape");
}
