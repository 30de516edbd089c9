//! The package's pictures: their ink, their labels and the box that holds them, at any size.

use super::*;

/// A line 2 cm long. Its labels are rules that only TeX can measure.
const LABELLED: &str = r#"beginfig(1); draw origin -- (2, 0) with_color blue;
label.rt("\wide", (2, 0)); label.bot("\deep", origin);
endfig with_projection parallel_x_y;
"#;
const RULES: &str = r"\def\wide{\textcolor{red}{\rule{50bp}{6bp}}}
    \def\deep{\textcolor{green}{\rule[-20bp]{10bp}{30bp}}}";

/// Asserts that the cyan frame on `page` hugs the red and green labels.
#[track_caller]
fn assert_frame_holds_labels(page: &Raster, route: &str) {
    let [frame, right, below] = [CYAN, RED, GREEN].map(|color| page.ink_of(color).expect(route));
    let gaps = [
        below.left - frame.left,
        right.top - frame.top,
        frame.left + frame.width - right.left - right.width,
        frame.top + frame.height - below.top - below.height,
    ];
    assert!(gaps.iter().all(|gap| (1.5..3.5).contains(gap)), "{route}: {gaps:?}");
    assert_size(page, RED, 50.0, 6.0);
    assert_size(page, GREEN, 10.0, 30.0);
}

#[test]
#[ignore = "needs TeX"]
fn the_box_holds_the_labels_on_every_route() {
    let scratch = with_styles();
    let preamble = format!(
        "\\usepackage{{xcolor,figsplice}}{RULES}\\definecolor{{edge}}{{rgb}}{{0,1,1}}\\fboxsep0pt\\fboxrule2bp"
    );
    let framed = |options| {
        format!("\\fcolorbox{{edge}}{{white}}{{\\figinput[{options}]{{a.ldf}}}}\\newpage")
    };
    let body = ["", "width=150bp", "format=pgf"].map(framed).concat();
    scratch.write("a.ldf", LABELLED).write("paper.tex", article(&preamble, &body));
    for engine in ENGINES {
        build_quietly(&scratch, engine, "-shell-escape", "paper");
        let pages = pages(&scratch, engine, "paper");
        pages.iter().for_each(|page| assert_frame_holds_labels(page, engine));
        assert_near(pages[1].ink_of(CYAN).unwrap().width, 154.0, 1.0);
    }
    scratch.write("paper.tex", article(&preamble, &framed("")));
    for (format, engine) in [("pgf", "pdflatex"), ("pstricks", "latex")] {
        scratch
            .run(&["figsplice", "paper.tex", "--to", format, "-o", "ready.tex"])
            .succeeds_quietly();
        build_quietly(&scratch, engine, "-no-shell-escape", "ready");
        assert_frame_holds_labels(&pages(&scratch, engine, "ready")[0], format);
    }
}

#[test]
#[ignore = "needs TeX"]
fn turned_labels_are_held_and_impossible_sizes_are_reported() {
    let scratch = with_styles();
    let turned =
        "bindfont 1 \"Times-Roman\" 9.963; text at (0, 0) \"\\rule{140bp}{30bp}\"/1/l/+90;";
    let body = "\\sbox0{\\figinput[markup=host]{turned.aspic}}\\report{turned}\n\
        \\sbox0{\\figinput[markup=host, format=pgf]{turned.aspic}}\\report{pgf}\n\
        \\figinput[width=40bp]{a.ldf}\\sbox0{\\figinput[width=80bp]{count.ldf}}\\typeout{steps \\thefigure}";
    scratch.write("turned.aspic", turned).write("a.ldf", LABELLED);
    scratch.write("count.ldf", LABELLED.replace("\\deep", "\\stepcounter{figure}"));
    scratch.write("paper.tex", article(&format!("\\usepackage{{figsplice}}{RULES}{REPORT}"), body));
    let run = tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds();
    for name in ["turned", "pgf"] {
        // Aspic reserves room for a depth that this label does not have.
        assert_near(box_size(&run, name)[0], 32.0, 2.0);
        assert_near(box_size(&run, name)[1], 140.0, 1.0);
    }
    run.says("the labels make this figure").says("steps 1");
}

#[test]
#[ignore = "needs TeX"]
fn pages_match_the_eps_under_every_engine() {
    let scratch = with_styles();
    let boxes = "box filled 1 0.5 0 thickness 3; arrow dashed; ellipse; circle filled 0.5;\n";
    // The fill hides the first label, and the second lies on it.
    let layers = "box 0, 0, 2, 2\ndraw \"IIII\" point(1, 1) 0 deg red\n\
        draw [circle(point(1, 1), 0.95)] blue\ndraw point(-1, 0).point(3, 2) green dashed 2\n";
    scratch
        .copy("tests/data/latex/shapes.euk")
        .write("boxes.aspic", boxes)
        .write("layers.euk", layers);
    let files = ["shapes.euk", "boxes.aspic", "layers.euk"];
    let expected = files.map(|file| {
        scratch.run(&["figsplice", "render", file, "-o", "expected.eps"]).succeeds();
        scratch.page("expected.eps")
    });
    let body = files.map(|file| format!("\\noindent\\figinput{{{file}}}\\newpage")).concat();
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &body));
    for engine in ENGINES {
        tex(&scratch, engine, &["-shell-escape", "paper"]).succeeds();
        let pages = pages(&scratch, engine, "paper");
        assert_eq!(pages.len(), files.len(), "{engine}");
        for (index, page) in pages.iter().enumerate() {
            page.assert_same_ink(&expected[index], &format!("{} under {engine}", files[index]));
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn what_has_no_color_takes_that_of_the_text() {
    let scratch = with_styles();
    let script = "box 0, 0, 3, 3\nA B C D square 1\ndraw [A.B.C.D] red\n\
        draw [circle(point(2, 2), 0.5)]\ndraw point(1.5, 0.5).point(2.5, 0.5) 3\n\
        draw $\\vrule width9bp height6bp depth6bp$ point(2, 2.8) 0 deg 0.001\n";
    let body = format!("\\color{{blue}}{}", environment(script));
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &body));
    scratch.run(&["figsplice", "paper.tex", "--to", "pstricks", "-o", "ready.tex"]).succeeds();
    let builds = ENGINES.map(|engine| (engine, "paper"));
    for (engine, job) in builds.into_iter().chain([("latex", "ready"), ("lualatex", "ready")]) {
        tex(&scratch, engine, &["-shell-escape", job]).succeeds();
        let page = &pages(&scratch, engine, job)[0];
        assert_square(page, RED, 1.0);
        assert_eq!(page.ink_of([0; 3]), None, "{engine} {job}");
        // From the line to the label, which is centred on its height and depth.
        assert_size(page, BLUE, CM + 1.5, 2.3 * CM + 6.0 + 0.75);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_hundred_thousand_shapes_need_no_more_memory() {
    let scratch = with_styles();
    let script = "box 0, 0, 4, 3\ndraw [point(0, 2).point(1, 2).point(1, 3).point(0, 3)] red\n\
        for i = 0 to 99999\nx = 4 * i / 100000\ndraw point(x, 0).point(x, 1)\nend\n\
        draw $\\mine$ point(2, 2) 0 deg\n";
    let body = r"\def\mine{\textcolor{green}{\rule{50bp}{6bp}}}\color{blue}".to_owned()
        + &environment(script);
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &body));
    for engine in ENGINES {
        build_quietly(&scratch, engine, "-shell-escape", "paper");
        let page = &pages(&scratch, engine, "paper")[0];
        assert_size(page, BLUE, 4.0 * CM, CM);
        assert_square(page, RED, 1.0);
        assert_size(page, GREEN, 50.0, 6.0);
    }
    assert_eq!(scratch.run(&["figsplice", "tex", "prune"]).succeeds_quietly().text(), "");
    // Only the file that this engine takes has to be whole.
    scratch.write(&cached(&scratch, ".eps")[0], "%!PS");
    build_quietly(&scratch, "pdflatex", "-no-shell-escape", "paper");
    tex(&scratch, "latex", &["-no-shell-escape", "paper"]).says("not drawn yet");
}
