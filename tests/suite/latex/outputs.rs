//! The pgf and pstricks outputs, and `ideal -tex`, on pages that real TeX has set.

use super::*;

/// Each output, its package, and the plain TeX and LaTeX engines to try it with.
const OUTPUTS: [(&str, &str, [&str; 2]); 2] =
    [("pgf", "pgfcore", ["pdftex", "latex"]), ("pstricks", "pstricks", ["etex", "latex"])];

/// Typesets each of `files` on a page, in plain TeX and LaTeX, and hands the pages to `check`.
fn on_pages(scratch: &Scratch, files: &[&str], check: impl Fn(&[Raster], &str)) {
    for (format, package, [plain, latex]) in OUTPUTS {
        let mut body = String::new();
        for file in files {
            scratch
                .run(&[
                    "figsplice",
                    "render",
                    file,
                    "--to",
                    format,
                    "-o",
                    &format!("{file}-{format}.tex"),
                ])
                .succeeds();
            body += &format!("\\noindent\\input {file}-{format}.tex \\par\\vfill\\eject\n");
        }
        scratch.write("plain.tex", format!("\\input {package}\n\\nopagenumbers\n{body}\\bye\n"));
        scratch.write("article.tex", article(&format!("\\usepackage{{{package}}}"), &body));
        for (engine, job) in [(plain, "plain"), (latex, "article")] {
            tex(scratch, engine, &[job]).succeeds();
            check(&pages(scratch, engine, job), &format!("{format} under {engine}"));
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn pages_match_the_eps() {
    let scratch = Scratch::new();
    let far = "box 9000, 9000, 9004, 9003\nO = point(9002, 9001.5)\ndraw [circle(O, 1)] red\ndraw line(O, 30 deg) 3\n";
    let curves = "a = 2*pi/300;\nW : L(0.03) T(a);\nSTART : <S(W,300) Z()> E(1,0.3) T(1) E(1,0.3) R(0.5,0.5,1,-4) B(1,1,1,1,-1);\n";
    let solid = "beginfig(1); path p; p := origin .. (2, 1) .. (4, 0) .. (2, 3) .. cycle;\n\
        filldraw p with_draw_color blue with_fill_color yellow with_pen pencircle scaled 3;\n\
        draw (0, 4) -- (4, 4) dashed evenly scaled 3; endfig with_projection parallel_x_y;\n";
    scratch
        .copy("tests/data/latex/shapes.euk")
        .write("far.euk", far)
        .write("curves.nll", curves)
        .write("solid.ldf", solid);
    scratch.write(
        "boxes.aspic",
        "box filled 1 0.5 0 thickness 3; arrow dashed; ellipse; arcarrow; circle filled 0.5;\n",
    );
    scratch.write("spline.ideal", "main { spline 0 to (1, 2) to (2, -1) to 3; conn 0 to 3; }\n");
    let files = ["shapes.euk", "far.euk", "curves.nll", "solid.ldf", "boxes.aspic", "spline.ideal"];
    let expected = files.map(|file| {
        scratch.run(&["figsplice", "render", file, "-o", "expected.eps"]).succeeds();
        scratch.page("expected.eps")
    });
    on_pages(&scratch, &files, |pages, route| {
        assert_eq!(pages.len(), files.len());
        for ((page, expected), file) in pages.iter().zip(&expected).zip(files) {
            page.assert_same_ink(expected, &format!("{file} as {route}"));
        }
    });
}

#[test]
#[ignore = "needs TeX"]
fn labels_are_anchored_and_plain_ones_stay_text() {
    let scratch = Scratch::new();
    let centered = "box 0, 0, 4, 2\nP = point(2, 0.7)\ndraw [circle(point(2, 1), 0.9)] blue\n\
        draw $\\vrule width20bp height8bp depth0pt$ P 90 deg red\n";
    let ascii: String =
        (' '..='~').map(|character| format!("%{:03}", u32::from(character))).collect();
    let texts =
        [r"\stop \bye }\end{document} ^^5cbye $ #1 & ~ _", &ascii, "é ß € ± α ≤ ∑ “ ” ж 中"];
    let lines = texts
        .iter()
        .zip(1..)
        .map(|(text, y)| format!("draw \"{text}\" point(9, {y}) 0 deg green\n"));
    scratch
        .write("centred.euk", centered)
        .write("plain.euk", format!("box 0, 0, 18, 4\n{}", lines.collect::<String>()));
    // These only have to get through.
    let rare = ['\u{a1}'..='\u{17f}', 'Α'..='ω', '‐'..='‰', '™'..='ℵ', '←'..='⊥', '✓'..='✗']
        .into_iter()
        .flatten();
    let rare: String = rare.map(|sign| format!("draw \"{sign}\" point(0, 0) 0 deg\n")).collect();
    scratch.write("rare.euk", rare);
    scratch.write("huge.euk", "box 0, 0, 90000, 1\ndraw point(0, 0).point(90000, 1)\n");
    on_pages(&scratch, &["centred.euk", "plain.euk", "rare.euk", "huge.euk"], |pages, route| {
        assert_eq!(pages.len(), 4, "{route}");
        let (label, disc) = (pages[0].ink_of(RED).unwrap(), pages[0].ink_of(BLUE).unwrap());
        assert_size(&pages[0], RED, 20.0, 8.0);
        assert_near(label.left + label.width / 2.0, disc.left + disc.width / 2.0, 1.0);
        assert_near(label.top + label.height / 2.0, disc.top + disc.height / 2.0, 1.0);
        // Three lines a centimetre apart, the longest of 95 characters.
        let text = pages[1].ink_of(GREEN).unwrap();
        assert_near(text.height, 2.0 * CM + 10.0, 4.0);
        assert!(text.width > 400.0, "{route}: {text:?}");
    });
}

#[test]
fn raw_passages_reach_only_pstricks() {
    let scratch = Scratch::new();
    scratch.write("raw.euk", "output \"\\mine\"\ndraw point(0, 0)\n");
    let code = |format| {
        scratch
            .run(&["figsplice", "render", "raw.euk", "--to", format, "-o", "-"])
            .succeeds()
            .text()
    };
    assert!(code("pstricks").contains("\n\\mine\n") && !code("pgf").contains("mine"));
}

#[test]
#[ignore = "needs TeX"]
fn ideal_fills_the_box_graph_with_no_package() {
    let scratch = Scratch::new();
    let body = ".IS\n...width 2\nmain { conn 0 to 2 to (2, 1) to (0, 1) to 0; spline 0 to (1, 1) to 2;\n\
        \"\\vrule width4bp height4bp\" at (1, 0.75); }\n.IE\n\
        \\message{at \\the\\inputlineno: \\the\\wd\\graph, \\the\\ht\\graph, \\the\\dp\\graph}\\centerline{\\box\\graph}\n";
    scratch
        .write("plain.in", format!("\\nopagenumbers\n\n{body}\\bye\n"))
        .write("article.in", article("", body));
    scratch
        .shell("ideal -tex plain.in > plain.tex; ideal -tex article.in > article.tex")
        .succeeds_quietly();
    for engine in ["tex", "pdftex", "latex", "pdflatex", "xelatex", "lualatex"] {
        let job = if engine.contains("latex") { "article" } else { "plain" };
        tex(&scratch, engine, &[job]).succeeds().says("at 8: 144.54pt, 0.0pt, 72.26999pt");
        let page = &pages(&scratch, engine, job)[0];
        assert_size(page, [0; 3], 144.0, 72.0);
        assert_eq!(
            page.color_at(page.ink().left + 72.0, page.ink().top + 16.0),
            [0; 3],
            "{engine}"
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn plain_labels_keep_their_quotes_and_rare_letters() {
    let scratch = Scratch::new();
    let labels =
        "box \"`ls` 'a' \"\"b\"\"\"; bindfont 1 \"Times-Roman\" 12; box \"`c` 'd' \"\"e\"\"\"/1;\n";
    scratch.write("quotes.aspic", labels);
    scratch
        .write("eng.aspic", "bindfont 1 \"Times-Roman\" 60; text at (0, 0) \"&eng;&jcirc;\"/1;\n");
    for name in ["quotes", "eng"] {
        let (source, code) = (format!("{name}.aspic"), format!("{name}.pgf"));
        scratch.run(&["figsplice", "render", &source, "-o", &code]).succeeds_quietly();
    }
    let body = "\\input{quotes.pgf}\\newpage\\input{eng.pgf}";
    scratch.write("paper.tex", article("\\usepackage{pgfcore}", body));
    tex(&scratch, "pdflatex", &["paper"]).succeeds();
    let text = words(&scratch, "paper.pdf");
    assert!(text.contains("`ls` 'a' \"b\"") && text.contains("`c` 'd' \"e\""), "{text}");
    assert!(
        !scratch.run(&["pdffonts", "-l", "1", "paper.pdf"]).succeeds().text().contains("Type 3")
    );
    // A black box would be solid where an eng is hollow.
    let page = &scratch.pages("paper.pdf")[1];
    let ink = page.ink();
    assert_eq!(page.color_at(ink.left + 14.0, ink.top + ink.height * 0.6), [255; 3]);
}
