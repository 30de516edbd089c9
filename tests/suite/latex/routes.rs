//! One document with all five languages, built by every route under every engine.

use super::*;

fn paper() -> Scratch {
    let scratch = with_styles();
    copy_data(&scratch, "routes", ".");
    scratch
}

#[track_caller]
fn check_paper(scratch: &Scratch, engine: &str, job: &str) {
    check_paper_pages(&pages(scratch, engine, job));
}

#[track_caller]
fn check_paper_pages(pages: &[Raster]) {
    assert_eq!(pages.len(), 2);
    check_first_page(&pages[0]);
    // The label is a macro of the document, and IDEAL's lines take the colour of the text.
    assert_size(&pages[0], CYAN, 20.0, 10.0);
    assert_size(&pages[1], GREEN, 100.0, 50.0);
}

#[track_caller]
fn check_first_page(page: &Raster) {
    assert_square(page, RED, 2.0);
    assert_square(page, BLUE, 2.0);
    assert_size(page, MAGENTA, 40.0, 30.0);
    assert_size(page, [255, 255, 0], CM, 3.0 * CM);
}

#[test]
#[ignore = "needs TeX"]
fn shell_escape_takes_one_pass() {
    for engine in ENGINES {
        let scratch = paper();
        tex(&scratch, engine, &["-shell-escape", "paper"]).succeeds();
        check_paper(&scratch, engine, "paper");
        assert_eq!(figures_drawn(&scratch, "paper.log"), 7);
    }
}

#[test]
#[ignore = "needs TeX"]
fn latexmk_needs_no_shell_escape() {
    for (engine, flag) in ENGINES.into_iter().zip(["-pdf", "-dvi", "-xelatex", "-lualatex"]) {
        let scratch = paper();
        tex(&scratch, "latexmk", &["-r", "figsplice.latexmkrc", flag, "-no-shell-escape", "paper"])
            .succeeds();
        check_paper(&scratch, engine, "paper");
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_filtered_document_needs_no_program() {
    let scratch = paper();
    filter_paper(&scratch, "pgf");
    for engine in ENGINES {
        tex(&scratch, engine, &["-no-shell-escape", "ready"]).succeeds();
        check_paper(&scratch, engine, "ready");
    }
    assert!(!scratch.has("figsplice-cache"));
}

/// Makes `ready.tex`. The chapter is filtered in the same run, since it uses a box of the paper.
fn filter_paper(scratch: &Scratch, format: &str) {
    let chapter = format!("\\clearpage {}", scratch.read("chapter.tex"));
    scratch.write("whole.tex", scratch.read("paper.tex").replace("\\include{chapter}", &chapter));
    scratch.run(&["figsplice", "whole.tex", "--to", format, "-o", "ready.tex"]).succeeds();
}

#[test]
#[ignore = "needs TeX"]
fn every_format_of_the_filter_compiles_with_either_preamble() {
    let cases = [
        ("pgf", "pgfcore", "pdflatex"),
        ("pstricks", "pstricks", "latex"),
        ("pstricks", "figsplice", "latex"),
        ("pstricks", "figsplice", "lualatex"),
        ("pstricks", "pstricks", "xelatex"),
        ("eps", "graphicx,color", "latex"),
        ("eps", "figsplice", "latex"),
        ("pdf", "graphicx,color", "pdflatex"),
        ("pdf", "figsplice", "xelatex"),
        ("pdf", "figsplice", "lualatex"),
    ];
    for (format, package, engine) in cases {
        let scratch = paper();
        scratch.write(
            "paper.tex",
            scratch.read("paper.tex").replace("{figsplice}", &format!("{{{package}}}")),
        );
        filter_paper(&scratch, format);
        tex(&scratch, engine, &["-no-shell-escape", "ready"]).succeeds();
        check_first_page(&pages(&scratch, engine, "ready")[0]);
    }
}

/// `tests/data/latex/frozen` was made by the first release. It must never be made again.
#[test]
#[ignore = "needs TeX"]
fn a_cache_of_version_1_is_enough_by_itself() {
    let scratch = with_styles();
    copy_data(&scratch, "frozen", ".");
    for engine in ENGINES {
        let run = tex(&scratch, engine, &["-no-shell-escape", "paper"]).succeeds();
        assert!(!run.stderr.contains("figsplice Warning"), "{}", run.stderr);
        check_paper(&scratch, engine, "paper");
    }
}

/// `tests/data/latex/frozen-2` has every command of format 2. It must never be made again.
#[test]
#[ignore = "needs TeX"]
fn a_cache_of_version_2_is_enough_by_itself() {
    let scratch = with_styles();
    copy_data(&scratch, "frozen-2", ".");
    for engine in ENGINES {
        let run = tex(&scratch, engine, &["-no-shell-escape", "paper"]).succeeds();
        assert!(!run.stderr.contains("figsplice Warning"), "{}", run.stderr);
        let pages = pages(&scratch, engine, "paper");
        check_paper_pages(&pages[..2]);
        // Squares of 100 and 50 points, one above the other.
        assert_near(pages[2].ink_of(RED).unwrap().width, 100.0, 1.0);
        assert_near(pages[2].ink_of(RED).unwrap().height, 151.0, 2.0);
        assert_square(&pages[2], BLUE, 2.0);
        assert_square(&pages[2], CYAN, 1.0);
        assert_size(&pages[2], MAGENTA, 10.0, 40.0);
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_program_replaces_a_cache_of_version_1() {
    let scratch = with_styles();
    copy_data(&scratch, "frozen", ".");
    scratch.copy("tests/data/latex/routes/radius.euk");
    tex(&scratch, "latexmk", &[&LATEXMK[..], &["paper"]].concat()).succeeds();
    check_paper(&scratch, "pdflatex", "paper");
    scratch.run(&["figsplice", "tex", "prune"]).succeeds_quietly();
    let entries = cached(&scratch, ".tex");
    assert_eq!(entries.len(), 7);
    assert!(entries.iter().all(|name| scratch.read(name).starts_with("% figsplice cache 2")));
}

#[test]
#[ignore = "needs TeX"]
fn the_examples_build_without_a_warning() {
    for (name, page_count) in [("article", 2), ("talk", 9)] {
        let scratch = with_styles();
        scratch.copy(&format!("examples/{name}.tex"));
        let run = tex(&scratch, "pdflatex", &["-shell-escape", name]).succeeds();
        assert!(!run.stderr.contains("figsplice Warning"), "{}", run.stderr);
        let pages = pages(&scratch, "pdflatex", name);
        assert_eq!(pages.len(), page_count);
        assert!(pages.last().unwrap().ink_of(BLUE).is_some());
        let environments = scratch.read(&format!("{name}.fsjob")).matches("\nuses ").count();
        assert_eq!(figures_drawn(&scratch, &format!("{name}.log")), environments);
    }
}

#[test]
#[ignore = "needs TeX"]
fn figures_fit_into_a_crowded_latin_1_document() {
    let scratch = with_styles();
    let preamble = "\\usepackage{figsplice}\\usepackage[table]{xcolor}\\usepackage[latin1]{inputenc}\\usepackage{tikz,hyperref}";
    let label = "box 0, 0, 1, 1\ndraw $\\hbox{\\color{blue}é}$ point(0.5, 0.5) 0 deg\n";
    let flag =
        |height| format!("\\begin{{ideal}}flag {{ conn 0 to 1 to (0, {height}); }}\\end{{ideal}}");
    let body = [
        // As babel does for some languages.
        "\\catcode`\\:13 \\catcode`\\<13 \\catcode`\\>13 \\catcode`\\\"13\n",
        &format!(
            "\\begin{{tabular}}{{cc}}{} & {}\\end{{tabular}}\n",
            environment(&square(1.0, "red")),
            environment(label)
        ),
        // The same lines, read twice, must see the definition of their time.
        &format!("{}\\input{{flag}}{}\\color{{green}}\\input{{flag}}", flag(1), flag(2)),
    ];
    let document = latin_1(&article(preamble, &body.concat()));
    scratch.write("paper.tex", document).write("flag.tex", "\\figinput{flag.ideal}");
    scratch.write("flag.ideal", "...width 0.5\nmain { put flag { }; }\n");
    tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds();
    let page = scratch.page("paper.pdf");
    assert_square(&page, RED, 1.0);
    assert_size(&page, GREEN, 36.0, 72.0);
    // One letter, and not the two that its UTF-8 would give.
    assert_size(&page, BLUE, 4.0, 7.0);
}

#[test]
#[ignore = "needs TeX"]
fn a_figure_may_stand_in_alltt_and_in_a_running_head() {
    let scratch = with_styles();
    scratch.write("red.euk", square(3.0, "red") + "label A 45 deg\n");
    scratch.write("blue.euk", square(3.0, "blue"));
    let body = "\\pagestyle{headings}\\section{A \\NoCaseChange{\\protect\\figinput[width=9bp]{blue.euk}}}\n\
        \\newpage\\begin{alltt}\n50% \\figinput[width={6em}]{red.euk} $\n\\end{alltt}";
    scratch.write("paper.tex", article("\\usepackage{alltt,figsplice}", body));
    scratch.run(&["figsplice", "paper.tex", "-o", "ready.tex"]).succeeds_quietly();
    for job in ["paper", "ready"] {
        tex(&scratch, "pdflatex", &["-shell-escape", job]).succeeds();
        let page = &pages(&scratch, "pdflatex", job)[1];
        assert_size(page, BLUE, 9.0, 9.0);
        // An em of 10-point typewriter type is 10.5 points.
        assert_size(page, RED, 63.0, 63.0);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_figure_may_be_sized_by_the_font_and_stand_in_a_caption() {
    let scratch = with_styles();
    scratch.write("red.euk", square(3.0, "red")).write("blue.euk", square(3.0, "blue"));
    let body = "\\listoffigures\\newpage\\figinput[width=6em]{red.euk}\n\
        \\begin{figure}[h]\\caption{A \\protect\\figinput[scale=\\factor]{blue.euk}}\\end{figure}";
    let document = article("\\usepackage{figsplice}\\def\\factor{0.5}", body);
    scratch.write("paper.tex", &document).write("raw.tex", document.replace("=\\factor", "=0.5"));
    scratch.run(&["figsplice", "raw.tex", "-o", "ready.tex"]).succeeds_quietly();
    for job in ["paper", "ready"] {
        // The second pass fills the list of figures.
        for _ in 0..2 {
            tex(&scratch, "pdflatex", &["-shell-escape", job]).succeeds();
        }
        let pages = pages(&scratch, "pdflatex", job);
        pages.iter().for_each(|page| assert_square(page, BLUE, 1.5));
        assert_size(&pages[1], RED, 60.0, 60.0);
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_preamble_may_make_characters_active() {
    let scratch = with_styles();
    let preamble = "\\usepackage{figsplice,shortvrb}\\MakeShortVerb{\\|}\\MakeShortVerb{\\+}";
    scratch
        .write("paper.tex", article(preamble, &(environment(&square(1.0, "red")) + "|\\x| +#+")));
    tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).succeeds();
    assert_square(&scratch.page("paper.pdf"), RED, 1.0);
}
