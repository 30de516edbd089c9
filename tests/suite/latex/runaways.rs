//! By every route, the figures after two runaways get lower limits, and only while those remain.

use super::*;

const LOWERED: &str = "the limit was lowered";
const RUNAWAY: &str = "while true\nx = 1\nend\n";
/// Just above the 4,000,000 to which the steps are lowered.
const FLAGS: &str = "FIGSPLICE_TEX_FLAGS=--max-steps=6000000";

/// A sound figure that takes some 5,000,000 steps.
fn heavy() -> String {
    environment(&format!("for i = 1 to 2500000\nx = 1\nend\n{}", square(2.0, "red")))
}

fn write_paper(scratch: &Scratch, figures: &[String]) {
    scratch.write("paper.tex", article("\\usepackage{figsplice}", &figures.concat()));
}

/// Two runaways, the heavy figure and a light one. The pause outlasts the process that drew the first.
fn figures() -> [String; 4] {
    let pause = "\\immediate\\write18{sleep 1}";
    let second = environment(&format!("y = 2\n{RUNAWAY}")) + pause;
    [environment(RUNAWAY), second, heavy(), environment(&square(1.0, "blue"))]
}

/// Runs `command` on the paper as it is with its runaways, and again when they have been removed.
fn check_route(command: &[&str]) {
    let scratch = with_styles();
    let build =
        || scratch.shell(&format!("env '{FLAGS}' max_print_line=10000 {} >&2", command.join(" ")));
    write_paper(&scratch, &figures());
    let run = build();
    assert_ne!(run.status, Some(0));
    let log = scratch.read("paper.log");
    assert_eq!(log.matches("over the limit of 6000000 steps").count(), 2, "{log}");
    assert_eq!(log.matches("over the limit of 4000000 steps").count(), 1, "{log}");
    assert_square(&scratch.page("paper.pdf"), BLUE, 1.0);

    write_paper(&scratch, &figures()[2..]);
    build().succeeds();
    assert!(!scratch.read("paper.log").contains(LOWERED));
    assert_square(&scratch.page("paper.pdf"), RED, 2.0);
}

#[test]
#[ignore = "needs TeX"]
fn shell_escape_counts_runaways_across_processes() {
    check_route(&["pdflatex -interaction=nonstopmode -shell-escape paper"]);
}

#[test]
#[ignore = "needs TeX"]
fn latexmk_redraws_what_was_cut_short_when_the_runaways_are_gone() {
    check_route(&["latexmk -interaction=nonstopmode", &LATEXMK.join(" "), "paper"]);
}

#[test]
#[ignore = "needs TeX"]
fn an_ideal_figure_is_not_built_on_one_that_was_cut_short() {
    let scratch = with_styles();
    let ideal = |source: &str| format!("\\begin{{ideal}}\n{source}\n\\end{{ideal}}\n");
    let runaway = ideal("d { var a, b; conn a to b; } main { conn 0 to 1 using 1e7 d {} <a, b>; }");
    let line = "main { conn 0 to 1; }";
    let (alone, dependent) = (ideal(line), ideal(&format!("...obbox\n{line}")));
    write_paper(&scratch, &[runaway.repeat(3), alone, dependent]);
    tex(&scratch, "pdflatex", &["-no-shell-escape", "paper"]).succeeds();
    scratch.run(&["figsplice", "tex", "update", "paper", "--max-steps=5000000"]).succeeds_quietly();
    let entries: Vec<_> = cached(&scratch, ".tex").iter().map(|name| scratch.read(name)).collect();
    let count = |text: &str| entries.iter().filter(|entry| entry.contains(text)).count();
    assert_eq!([count("% error"), count(LOWERED), count("builds on an earlier one")], [4, 2, 1]);
}

#[test]
fn commands_of_many_files_count_runaways_across_them() {
    let scratch = Scratch::new();
    for number in 1..=3 {
        scratch.write(&format!("paper-fig{number}.euk"), RUNAWAY);
        scratch.write(&format!("{number}.md"), format!("```eukleides\n{RUNAWAY}```\n"));
    }
    for (command, lowered) in [
        ("euktotex paper", 1),
        ("euktopdf paper", 1),
        ("figsplice *.md", 1),
        ("figsplice --check *.euk *.md", 4),
    ] {
        let run = scratch.shell(&format!("{command} --max-steps 5000000")).fails();
        assert_eq!(run.stderr.matches("limit of 4000000 steps").count(), lowered, "{command}");
    }
}
