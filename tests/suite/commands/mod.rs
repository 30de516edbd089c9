//! The `figsplice` command line: choosing hosts and formats, `--check` and messages.

mod make;
mod setup;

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
        ("figsplice --to gif a.ms", "possible values"),
        ("figsplice a.ms a.aspic", "must be the only file"),
        ("figsplice render a.ms", "--lang"),
        ("figsplice render a.aspic -o a.gif", "--to"),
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
fn a_picture_file_given_to_the_filter_is_rendered_or_checked() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "box;").write("bad.euk", "draw nothing\n").write("a.ms", "text\n");
    scratch
        .shell("figsplice a.aspic -o a.pdf; figsplice render --check a.aspic -o a.pdf")
        .succeeds_quietly();
    assert!(scratch.shell("figsplice a.aspic").succeeds_quietly().text().contains("<svg"));
    scratch.shell("figsplice --check a.aspic a.ms").succeeds_quietly();
    scratch.shell("figsplice --check a.aspic bad.euk a.ms").fails().says("bad.euk:1:6");
    assert_eq!(scratch.shell("figsplice --host troff a.aspic").succeeds().text(), "box;");
    // With its delimiters, an IDEAL file is a troff document too.
    scratch.write("a.ideal", ".IS\nmain { conn 0 to 1; }\n.IE\n");
    assert!(scratch.shell("figsplice a.ideal a.ms").succeeds_quietly().text().contains(r"\D'"));
    scratch.shell("figsplice a.ideal -o a.svg").succeeds_quietly();
    assert!(scratch.read("a.svg").contains("<svg"));
    scratch.shell("figsplice a.ms -o b.pdf").succeeds().says("gets a troff document");
    scratch.shell("figsplice a.ms -o b.html").succeeds().says("gets a troff document");
}

#[test]
fn a_flag_that_has_no_effect_says_so() {
    let scratch = Scratch::new();
    scratch.write("a.ms", "").write("a.tex", "").write("a.md", "").write("a.aspic", "box;");
    for line in [
        "figsplice a.tex --inline",
        "figsplice a.ms --inline",
        "figsplice a.md --classic",
        "figsplice a.tex --classic",
        "figsplice a.ms --image-dir x",
        "figsplice a.md --inline --image-dir x",
        "figsplice a.ms -o - -M x",
        "figsplice a.aspic --inline",
        "figsplice render a.aspic --classic",
        "figsplice a.ms --font-path .",
        "figsplice render a.aspic --to pgf --font-path .",
        "ideal -n --classic a.ms",
    ] {
        scratch.shell(line).succeeds().says("has no effect here");
    }
    let useful = "figsplice a.md --inline; figsplice a.ms --classic --to eps --image-dir x";
    scratch.shell(useful).succeeds_quietly();
}

#[test]
fn an_image_folder_that_the_typesetter_cannot_name_is_refused() {
    let scratch = Scratch::new();
    scratch
        .write("a.tex", "\\begin{aspic}\nbox;\n\\end{aspic}\n")
        .write("a.ms", ".FIGURE aspic\nbox;\n.FIGEND\n");
    for (document, folder) in
        [("a.tex", "100%"), ("a.tex", "a#1"), ("a.tex", "a}"), ("a.ms", "a b")]
    {
        let run = scratch.run(&["figsplice", document, "--to", "pdf", "--image-dir", folder]);
        run.fails().says("cannot include an image");
        assert!(!scratch.has(folder));
    }
}

#[test]
#[ignore = "needs script"]
fn color_follows_the_terminal_and_no_color() {
    let scratch = Scratch::new();
    scratch.write("a.aspic", "bux;");
    for (setting, is_colored) in [("NO_COLOR=", true), ("NO_COLOR=1", false), ("TERM=dumb", false)]
    {
        let environment =
            format!("env -u NO_COLOR -u CLICOLOR -u CLICOLOR_FORCE -u CI TERM=xterm {setting}");
        let shown =
            scratch.shell(&format!("{environment} script -qc 'figsplice a.aspic' log")).text();
        assert!(
            shown.contains("bux") && shown.contains("\x1b[") == is_colored,
            "{setting}: {shown}"
        );
    }
}
