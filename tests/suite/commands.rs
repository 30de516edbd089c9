//! The `figsplice` command line: choosing hosts and formats, `--check`, dependencies and `setup`.

use crate::support::Scratch;

const COMMANDS: [&str; 11] = [
    "figsplice",
    "ideal",
    "eukleides",
    "euktopst",
    "euktoeps",
    "euktotex",
    "euktopdf",
    "aspic",
    "nell",
    "nellsvg",
    "3dldf",
];

#[test]
fn the_host_follows_from_the_content() {
    let scratch = Scratch::new();
    let cases = [
        (".LP\n.FIGURE aspic\nbox;\n.FIGEND\n", r"\D'"),
        ("\\documentclass{article}\n\\begin{aspic}\nbox;\n\\end{aspic}\n", "pgfpicture"),
        ("# Title\n.FIGURE aspic\n```aspic\nbox;\n```\n", ".svg)"),
    ];
    for (document, sign) in cases {
        assert!(
            scratch.feed(&["figsplice"], document).succeeds_quietly().text().contains(sign),
            "{document}"
        );
    }
}

#[test]
fn wrong_usage_is_status_2() {
    let scratch = Scratch::new();
    scratch.write("a.ms", "").write("a.aspic", "box;");
    let cases = [
        ("figsplice --to pgf a.ms", "cannot take pgf"),
        ("figsplice --to png a.ms", "possible values"),
        ("figsplice render a.ms", "--lang"),
        ("figsplice render a.aspic -o a.png", "--to"),
        ("figsplice render a.aspic widht=1in", "did you mean `width`?"),
    ];
    for (line, advice) in cases {
        assert_eq!(scratch.shell(line).says(advice).status, Some(2), "{line}");
    }
}

#[test]
fn several_figures_go_to_numbered_files() {
    let scratch = Scratch::new();
    let figure = |number| format!("beginfig({number}); draw origin -- (1, {number}); endfig;\n");
    scratch.write("a.ldf", figure(3) + &figure(7));
    scratch
        .shell("figsplice render a.ldf -o a.svg; figsplice render a.ldf figure=7 -o b.svg")
        .succeeds_quietly();
    assert_ne!(scratch.read("a-3.svg"), scratch.read("a-7.svg"));
    assert_eq!(scratch.read("b.svg"), scratch.read("a-7.svg"));
    scratch.shell("figsplice render a.ldf").fails().says("only one image");
}

#[test]
fn a_source_that_draws_nothing_is_not_passed_in_silence() {
    for (language, warning) in
        [("aspic", "is empty"), ("3dldf", "is empty"), ("ideal", "no picture")]
    {
        Scratch::new()
            .feed(&["figsplice", "render", "-", "--lang", language], "")
            .succeeds()
            .says(warning);
    }
}

#[test]
fn check_writes_nothing_and_shows_what_is_out_of_date() {
    let scratch = Scratch::new();
    scratch.write("a.md", "old\n\n```aspic\nbox;\n```\n");
    assert_eq!(scratch.shell("figsplice --check a.md; ls").succeeds_quietly().text(), "a.md\n");
    scratch.shell("figsplice a.md -o b.md; figsplice --check a.md -o b.md").succeeds_quietly();
    scratch
        .shell("rm -r figsplice-images; figsplice --check a.md -o b.md")
        .fails()
        .says("is missing");
    let stale = scratch
        .shell("sed -i s/old/new/ a.md; figsplice --check a.md -o b.md")
        .fails()
        .says("out of date");
    assert!(stale.text().contains("-old\n+new\n") && scratch.read("b.md").starts_with("old"));
    scratch.write("a.aspic", "box;").shell("figsplice render a.aspic -o a.svg").succeeds_quietly();
    scratch.shell("figsplice render --check a.aspic -o a.svg").succeeds_quietly();
    scratch.shell("figsplice render --check a.aspic scale=2 -o a.svg").fails().says("out of date");
}

#[test]
#[ignore = "needs make"]
fn make_rebuilds_when_an_included_file_changes() {
    let scratch = Scratch::new();
    scratch
        .write("a.ms", ".FIGURE aspic file=\"my $ box.aspic\"\n.FIGEND\n")
        .write("my $ box.aspic", "box;");
    scratch.write("Makefile", "a.tr: a.ms\n\tfigsplice -M a.d -o a.tr a.ms\n-include a.d\n");
    scratch.shell("make; make -q").succeeds_quietly();
    scratch.shell("touch -d '1 hour ago' a.ms a.tr; make -q").fails();
}

#[test]
fn editors_get_one_line_for_each_message() {
    let run = Scratch::new()
        .write("a.aspic", "box;\n bux;")
        .shell("figsplice render --message-format short a.aspic");
    assert!(
        run.stderr.starts_with("a.aspic:2:2: error: ") && run.stderr.lines().count() == 1,
        "{run:?}"
    );
}

#[test]
fn every_command_has_help_with_examples() {
    let scratch = Scratch::new();
    let subcommands = ["render", "view", "setup", "tex"].map(|name| format!("figsplice {name}"));
    for command in COMMANDS.into_iter().chain(subcommands.iter().map(String::as_str)) {
        assert!(
            scratch
                .shell(&format!("{command} --help"))
                .succeeds_quietly()
                .text()
                .contains("Example"),
            "{command}"
        );
    }
}

#[test]
fn setup_fills_a_prefix_and_says_what_it_wrote() {
    let scratch = Scratch::new();
    let planned = scratch.shell("figsplice setup --dry-run --prefix usr").succeeds_quietly().text();
    assert!(!scratch.has("usr"));
    let done = scratch.shell("figsplice setup --prefix usr").succeeds_quietly().text();
    assert_eq!(planned.replace("would write", "wrote"), done);
    let pages = COMMANDS.map(|command| format!("man/man1/{command}.1"));
    let others = [
        "texmf/tex/latex/figsplice/figsplice.sty",
        "groff/site-tmac/figsplice.tmac",
        "zsh/site-functions/_ideal",
        "man/man1/figsplice-tex-prune.1",
    ];
    for file in pages.iter().map(String::as_str).chain(others) {
        assert!(scratch.has(&format!("usr/share/{file}")) && done.contains(file), "{file}");
    }
    scratch.write("usr/share/man/man1/ideal.1", "someone else's");
    scratch.shell("figsplice setup --prefix usr").fails().says("left alone");
    assert_eq!(scratch.read("usr/share/man/man1/ideal.1"), "someone else's");
}

#[test]
#[ignore = "needs groff and TeX"]
fn after_setup_the_typesetters_find_everything() {
    let scratch = Scratch::new();
    scratch.write("home/.latexmkrc", "$pdf_mode = 1;\n");
    scratch.write("a.tex", "\\documentclass{article}\\usepackage{figsplice}\\begin{document}\n\\begin{aspic}\nbox \"Found\";\n\\end{aspic}\n\\end{document}\n");
    let run = scratch.shell(
        "unset XDG_DATA_HOME XDG_CONFIG_HOME TEXMFHOME; export HOME=$PWD/home
         figsplice setup; figsplice setup
         groff -mfigsplice -z < /dev/null
         groff -man -z home/.local/share/man/man1/figsplice.1
         bash -n home/.local/share/bash-completion/completions/figsplice.bash
         latexmk -interaction=nonstopmode a.tex; pdftotext a.pdf",
    );
    assert!(run.succeeds().text().contains("found groff"));
    assert!(scratch.read("a.txt").contains("Found"));
    assert_eq!(scratch.read("home/.latexmkrc").lines().count(), 2);
}
