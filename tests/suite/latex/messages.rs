//! What the package says when something is wrong.

use super::*;

const BAD_SCRIPT: &str = "A = point(0, 0)\ndraw cirle(A, 1)\n";

fn one_figure(options: &str) -> Scratch {
    let scratch = with_styles();
    let preamble = format!("\\usepackage[{options}]{{figsplice}}");
    scratch.write("paper.tex", article(&preamble, &environment(&square(1.0, "red"))));
    scratch
}

#[test]
#[ignore = "needs TeX"]
fn a_mistake_names_its_line_wherever_the_figure_moves() {
    let scratch = with_styles();
    scratch
        .write("bad.euk", BAD_SCRIPT)
        .write("part/one.tex", format!("Text.\n{}", environment(BAD_SCRIPT)));
    let body = [
        &environment(BAD_SCRIPT),
        "\\figinput{bad.euk}\n\\input{part/one}\n",
        &environment(&square(1.0, "red")),
    ];
    let body = body.concat()
        + "\\mbox{\\begin{eukleides} A = point(0, 0)\ndraw A\\end{eukleides}}\n"
        + "\\mbox{\\begin{aspic}box; # one\nbox;\\end{aspic}}\\figinput{gone.euk}";
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &body));
    let run = tex(&scratch, "pdflatex", &["-shell-escape", "paper"]).fails();
    run.says("! Package figsplice Error: paper.tex:5:6: ")
        .says("| draw cirle(A, 1)\n(figsplice)                |      ^")
        .says("`circle`")
        .says("Error: paper.tex:7: bad.euk:2:6: ")
        .says("Error: part/one.tex:4:6: ")
        .says("Error: paper.tex:15: ")
        .says(
            "line ends become blanks\n(figsplice)                hint: end each statement with `;`",
        )
        .says("Error: paper.tex:17: this comment would run to the end of the figure")
        .says("LaTeX looked for the file in `./`");
    assert_square(&scratch.page("paper.pdf"), RED, 1.0);
    scratch.write("paper.tex", format!("%\n%\n{}", scratch.read("paper.tex")));
    tex(&scratch, "xelatex", &["-no-shell-escape", "paper"]).fails().says("Error: paper.tex:7:6: ");
}

#[test]
#[ignore = "needs TeX"]
fn beamer_frames_keep_their_lines_and_definitions() {
    let scratch = with_styles();
    let flag = |height| {
        format!("\\begin{{ideal}}\nflag {{ conn 0 to 1 to (0, {height}); }}\n\\end{{ideal}}\n")
    };
    let frames = [
        format!("\\begin{{frame}}[fragile]{{Title}}\n\n{}\\end{{frame}}\n", environment(BAD_SCRIPT)),
        flag(1),
        "\\begin{frame}[fragile]\n\\color{green}\\begin{ideal}[width=40bp]\nmain { put flag { }; }\n\\end{ideal}\n".into(),
        flag(2) + "\\only<2>{\\color{black}Again}\n\\end{frame}",
    ];
    scratch.write(
        "talk.tex",
        article("\\usepackage{figsplice}", &frames.concat()).replace("article", "beamer"),
    );
    fs::create_dir(scratch.path("out")).unwrap();
    tex(&scratch, "lualatex", &["-shell-escape", "-output-directory=out", "talk"])
        .fails()
        .says("Error: talk.tex:7:6: ");
    assert_eq!(figures_drawn(&scratch, "out/talk.log"), 4);
    let pages = scratch.pages("out/talk.pdf");
    assert_eq!(pages.len(), 3);
    pages[1..].iter().for_each(|slide| assert_size(slide, GREEN, 40.0, 40.0));
}

#[test]
#[ignore = "needs TeX"]
fn each_obstacle_has_its_own_message() {
    let scratch = one_figure("");
    tex(&scratch, "pdflatex", &["-no-shell-escape", "paper"])
        .succeeds()
        .says("paper.tex:3: this figure is not drawn")
        .says("Shell escape is off");
    let restricted = tex(&scratch, "pdflatex", &["-shell-restricted", "paper"]).succeeds();
    assert!(
        !restricted.says("Shell escape is restricted").stderr.contains("shell_escape_commands")
    );
    let without_program = "mkdir bin; PATH=$PWD/bin $(command -v pdflatex) -interaction=nonstopmode -shell-escape paper >&2";
    scratch.shell(without_program).fails().says("The figsplice program was not found");
    let frozen = one_figure("frozen");
    tex(&frozen, "pdflatex", &["-shell-escape", "paper"]).fails().says("`frozen' forbids");
    scratch.write("paper.tex", article("\\usepackage{figsplice}", "\n\\begin{nell}\nA : L(1);"));
    tex(&scratch, "pdflatex", &["paper"]).fails().says("at paper.tex:4, which has no end");
}

#[test]
#[ignore = "needs TeX"]
fn a_distant_output_directory_has_to_be_named() {
    let build = |options: &str, engine: &str, variable: &str| {
        let scratch = one_figure(options);
        fs::create_dir_all(scratch.path("a/b/é;c")).unwrap();
        let flags = "-interaction=nonstopmode -shell-escape '-output-directory=a/b/é;c'";
        let run = scratch.shell(&format!("{variable} {engine} {flags} paper >&2"));
        if run.status == Some(0) {
            assert_square(&scratch.page("a/b/é;c/paper.pdf"), RED, 1.0);
        }
        run
    };
    build("outputdir=a", "pdflatex", "")
        .fails()
        .says("Wrong output directory")
        .says("outputdir")
        .says("TEXMF_OUTPUT_DIRECTORY");
    build("outputdir=a/b/é;c", "pdflatex", "").succeeds();
    build("outputdir=a/b/é;c", "lualatex", "").succeeds();
    build("", "xelatex", "TEXMF_OUTPUT_DIRECTORY='a/b/é;c'").succeeds();
}

#[test]
#[ignore = "needs TeX"]
fn texs_own_error_in_a_label_names_the_authors_file() {
    let scratch = with_styles();
    let script = square(1.0, "red") + "draw $\\mistyped$ A 0 deg\n";
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &environment(&script)));
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        tex(&scratch, engine, &["-shell-escape", "-file-line-error", "paper"])
            .fails()
            .says("paper.tex:8: Undefined control sequence")
            .says("\\mistyped")
            .says("l.8 \\end{eukleides}");
        assert_square(&scratch.page("paper.pdf"), RED, 1.0);
    }
}
