//! What the filter replaces in a LaTeX document, and what it leaves alone.

use super::*;

const FIGURE: &str = "\\begin{eukleides}\ndraw point(0, 0)\n\\end{eukleides}";

fn filter(document: impl AsRef<[u8]>) -> Run {
    let scratch = Scratch::new();
    scratch
        .write("dot.euk", "draw point(0, 0)\n")
        .write("dot.txt", "draw point(0, 0)\n")
        .write("paper.tex", document);
    scratch.run(&["figsplice", "paper.tex"])
}

#[test]
fn what_tex_would_not_run_is_left_alone() {
    let quoted = |name: &str| format!("\\begin{{{name}}}\n{FIGURE}\n\\end{{{name}}}\n");
    let document = [
        "% \\figinput{dot.euk}\n5\\\\% \\begin{nell}\n\\\\figinput{dot.euk} \\begin{ideals} \\figinputs{x}\n",
        "\\verb+\\figinput{dot.euk}+ \\verb*|\\begin{nell}| \\string\\figinput{x}\n",
        "\\lstinline[a=b]{\\figinput{dot.euk}} \\mintinline{tex}|\\begin{ldf}|\n",
        "\\newcommand{\\figinput}[1]{} \\newcommand\\mine[1]{\\figinput{#1.euk}}\n",
        "\\lstnewenvironment{mine}{}{} \\newminted{tex}{} \\MakeShortVerb{\\|} |\\begin{nell}|\n",
        &["verbatim", "verbatim*", "lstlisting", "comment", "filecontents*", "mine", "texcode"]
            .map(quoted)
            .concat(),
        "\\newtheorem*{ideal}{Ideal} \\begin{ideal}Let I\\end{ideal}\n",
        "\\end{document}\n",
        FIGURE,
    ];
    assert_eq!(filter(document.concat()).succeeds_quietly().text(), document.concat());
}

#[test]
fn what_tex_would_run_is_replaced() {
    let lines = [
        "5\\% \\figinput{dot.euk}",
        "\\verb|%| \\url{a%20b} \\figinput [scale=2] {dot.euk}",
        "\\begin{verbatim}%\\end{verbatim}\\figinput[lang=eukleides]{dot.txt}",
        "\\begin{aspic}% a comment\nbox;\\end{aspic}",
        "\\begin {eukleides} draw point(0, 0) \\end{eukleides}",
        "\\begin{eukleides}[file=dot.euk, % a ] in a comment\n alt={], 5\\%}]\\end{eukleides}",
    ];
    for line in lines {
        let text = filter(format!("{line} after\n")).succeeds_quietly().text();
        assert_eq!(text.matches("\\pgfpicture").count(), 1, "{line}");
        assert!(
            text.ends_with("} after\n") && text.lines().count() == line.lines().count(),
            "{text}"
        );
    }
}

#[test]
fn lines_and_bytes_round_a_figure_are_kept() {
    let figure = b"\\begin{eukleides}\r\ndraw $\\hbox{\xe9}$ point(0, 0) 0 deg\r\n\\end{eukleides}";
    let output =
        filter([b"\xe0\r\na ", &figure[..], b" b\xff\r\nlast"].concat()).succeeds_quietly().stdout;
    let count =
        |wanted: &[u8]| output.windows(wanted.len()).filter(|bytes| *bytes == wanted).count();
    assert!(output.starts_with(b"\xe0\r\na {") && output.ends_with(b"} b\xff\r\nlast"));
    assert_eq!([count(b"\r\n"), count(b"\n"), count(b"\\hbox{\xe9}")], [4, 4, 1]);
}

#[test]
fn a_mistake_costs_only_its_own_figure() {
    let document = format!(
        "x\ny \\begin{{eukleides}} draw B\n\\end{{eukleides}}\n\\figinput[wdith=1in]{{dot.euk}}\n{FIGURE}\n"
    );
    let text = filter(&document).fails().says("paper.tex:2:26").says("paper.tex:4:11").text();
    assert_eq!([text.matches("\\fbox").count(), text.matches("\\pgfpicture").count()], [2, 1]);
    assert_eq!(text.lines().count(), document.lines().count());
}

#[test]
fn an_unclosed_figure_keeps_its_text() {
    for open in ["\\begin{nell}\nA : L(1);\n", "\\figinput{dot.euk\n", "\\begin{nell}[a}\n"] {
        let text = filter(format!("x\n{open}{FIGURE}\n"))
            .fails()
            .says("never closed")
            .says("paper.tex:2")
            .text();
        assert!(text.contains(open) && text.contains("\\pgfpicture"), "{text}");
    }
}

#[test]
#[ignore = "needs TeX"]
fn long_code_and_lengths_of_tex_fit_in_their_lines() {
    let scratch = Scratch::new();
    scratch
        .write("fine.euk", "box -1, -1, 1, 1\ndraw [polygon(4000, point(0, 0), 1, 0 deg)] red\n")
        .write("all.euk", square(3.0, "blue"));
    let body = "\\figinput{fine.euk}\n\\setlength\\unitlength{2cm}\\figinput[width=\\linewidth,height=.5\\unitlength]{all.euk}\n\\oops";
    for (format, package, engine) in
        [("pgf", "pgfcore", "pdflatex"), ("pstricks", "pstricks", "latex")]
    {
        scratch.write("paper.tex", article(&format!("\\usepackage{{{package}}}"), body));
        scratch
            .run(&["figsplice", "paper.tex", "--to", format, "-o", "ready.tex"])
            .succeeds_quietly();
        let run = tex(&scratch, engine, &["ready"]).says("l.5 \\oops");
        assert_eq!(run.stderr.matches("\n!").count(), 1, "{}", run.stderr);
        let page = &pages(&scratch, engine, "ready")[0];
        assert_square(page, RED, 2.0);
        assert_square(page, BLUE, 1.0);
    }
}

#[test]
#[ignore = "needs TeX"]
fn alt_text_stays_text() {
    let scratch = Scratch::new();
    scratch.write("all.euk", square(1.0, "red"));
    let body = r#"\figinput[alt="\stop{]}, \} \% # $ é 中 ^^5c"]{all.euk}"#;
    scratch.write("paper.tex", article("\\usepackage{graphicx}", body));
    scratch.run(&["figsplice", "paper.tex", "--to", "pdf", "-o", "ready.tex"]).succeeds_quietly();
    tex(&scratch, "pdflatex", &["ready"]).succeeds();
    assert_near(scratch.page("ready.pdf").ink().width, CM, 1.0);
}

#[test]
fn skipped_text_and_definitions_are_left_alone() {
    let document = format!(
        "\\iffalse \\ifx a b \\else \\iff \\ifthenelse{{}}{{}}{{}} \\fi\n{FIGURE}\n\\fi\n\
         \\newcommand\\mine[1]{{\\begin{{eukleides}}draw point(#1, 0)\\end{{eukleides}}}}\n"
    );
    assert_eq!(filter(&document).succeeds_quietly().text(), document);
    for live in ["\\let\\ifmine\\iffalse", "\\iffalse x\\else", "{\\iffalse}\\fi", "\\iffalse\\fi"]
    {
        let text = filter(format!("{live}\n{FIGURE}\n")).succeeds_quietly().text();
        assert!(text.contains("\\pgfpicture"), "{live}");
    }
}

#[test]
fn what_only_the_package_can_draw_gets_a_warning() {
    let cases = [
        ("\\begin{3dldf}\ndraw origin;\n\\end{3dldf}\n", "the environment for 3DLDF is `ldf`"),
        ("\\newenvironment{a}{\\begin{nell}}{\\end{nell}}\n", "`\\newfigureenv`"),
        ("\\figinput[set={n=\\arabic{page}}]{dot.euk}\n", "cannot expand a macro"),
    ];
    for (document, warning) in cases {
        assert_eq!(filter(document).succeeds().says("paper.tex:1:").says(warning).text(), document);
    }
}

#[test]
fn a_source_on_one_line_keeps_that_line_in_messages() {
    filter("\n\\begin{nell} a = 1; b = 2; START : L(c); \\end{nell}\n")
        .fails()
        .says("paper.tex:2:");
}

#[test]
fn a_shift_jis_character_that_ends_in_a_backslash_hides_no_figure() {
    let output = filter([b"\x95\x5c", FIGURE.as_bytes()].concat()).succeeds_quietly();
    assert!(output.stdout.starts_with(b"\x95\x5c{") && output.text().contains("\\pgfpicture"));
}
