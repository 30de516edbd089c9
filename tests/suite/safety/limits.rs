//! Every runaway ends in a located error that names its flag, within 2 GB and with no output.

use super::INCLUDES;
use crate::support::{Scratch, project, release_commands};

/// A debug build is slow, so it is given less work to waste.
/// `scripts/test` runs these tests again in a release build, with the default limits.
fn limit_flags() -> &'static str {
    if release_commands().is_none() { "--max-steps 5000000 --max-shapes 50000" } else { "" }
}

#[track_caller]
fn is_stopped(language: &str, source: &str) {
    let scratch = Scratch::new();
    scratch.write("picture", format!("{source}\n"));
    let run = scratch.shell(&format!(
        "ulimit -v 2000000 -t 30; figsplice render picture --lang {language} -o out.svg --message-format short {}", limit_flags()
    ));
    let start: String = source.chars().take(80).collect();
    assert_eq!(run.status, Some(1), "{start}: {}", run.stderr);
    let is_the_error = |line: &str| line.starts_with("picture:") && line.contains("--max-");
    assert!(run.stderr.lines().any(is_the_error), "{start}: {}", run.stderr);
    assert!(!scratch.has("out.svg"));
}

#[test]
fn endless_loops() {
    is_stopped("eukleides", "while true\nx = 1\nend");
    is_stopped("eukleides", "while true\ndraw point(0, 0)\nend");
    is_stopped("3dldf", "forever: endfor;");
    is_stopped("3dldf", "forever: draw origin -- (1, 1); endfor;");
    is_stopped("nell", "A : T(1);\nSTART : S(A, 1e15);");
}

#[test]
fn measuring_formulas_counts_as_work() {
    let source = "while true\ndraw $\\frac{-b \\pm \\sqrt{b^2-4ac}}{2a}$ point(1, 1) 0 deg\nend";
    // Without the cost of the formulas, this loop would run out of shapes first.
    let limits = ["--max-steps", "1000000", "--max-shapes", "1000"];
    let command = [&["figsplice", "render", "-", "--lang", "eukleides"], &limits[..]].concat();
    Scratch::new().feed(&command, source).fails().says("--max-steps");
}

#[test]
fn so_does_expanding_the_macros_of_a_label() {
    let bomb = r"\def\a{xxxxxxxxxx}\def\b{\a\a\a\a\a\a\a\a\a\a}\b\b\b\b\b\b\b\b\b\b";
    let equation = "$define a /x x x x x/ define b /a a a a a a a a a a/ b b b b b b b b b b$";
    for (language, source) in [
        ("eukleides", format!("for i = 1 to 100\ndraw ${bomb}$ point(0, 0) 0 deg\nend")),
        (
            "ideal",
            format!(
                "t {{ var p, q; \"{equation}\" at p; }} main {{ conn 0 to 1 using 100 t {{}} <p, q>; }}"
            ),
        ),
    ] {
        // A hundred labels of under a hundred bytes would cost half of this as they are written.
        let command = [
            "figsplice",
            "render",
            "-",
            "--lang",
            language,
            "--to",
            "troff",
            "--max-steps",
            "1000000",
        ];
        Scratch::new().feed(&command, source).fails().says("--max-steps");
    }
}

#[test]
fn a_hundredth_of_the_steps_draws_a_thousand_different_formulas() {
    let source =
        r#"for i = 1 upto 1000: label("$x_{" & decimal i & "}^2+\alpha$", origin); endfor;"#;
    for format in ["troff", "pgf", "svg", "png"] {
        let command = [
            "figsplice",
            "render",
            "-",
            "--lang",
            "3dldf",
            "--max-steps",
            "4000000",
            "--to",
            format,
        ];
        Scratch::new().feed(&command, source).succeeds();
    }
}

#[test]
fn endless_recursion() {
    is_stopped("eukleides", "number f(number x)\nreturn f(x) + 1\nend\nprint f(1)");
    is_stopped("ideal", "a { put a {}; } main { put a {}; }");
    is_stopped("ideal", "a { put a {}; put a {}; } main { put a {}; }");
    let aspic = ["figsplice", "render", "-", "--lang", "aspic"];
    Scratch::new().feed(&aspic, "macro a { a; };\na;").fails().says(":1:11").says("calls itself");
    is_stopped("3dldf", "macro m; def m = m; enddef; m;");
    is_stopped("nell", "; nell x START 1000000000 | nellsvg 1 1 in 1 1\nSTART : S(START, 1) L(1);");
}

#[test]
fn a_file_that_includes_itself() {
    for (language, include) in INCLUDES {
        is_stopped(language, &include.replace("FILE", "picture"));
    }
}

#[test]
fn doubling() {
    is_stopped("eukleides", "s = \"ab\"\nwhile true\ns = cat(s, s)\nend");
    is_stopped("eukleides", "s = point(0, 0).point(1, 1)\nwhile true\ns = s.s\nend");
    is_stopped("3dldf", "string s; s := \"ab\"; forever: s := s & s; endfor;");
    is_stopped("aspic", &format!("set a \"ab\";\n{}", "set a \"$a$a\";\n".repeat(60)));
    let macros: String =
        (1..60).map(|level| format!("macro m{level} {{ m{0}; m{0}; }};\n", level - 1)).collect();
    is_stopped("aspic", &format!("macro m0 {{ right; }};\n{macros}m59;"));
}

#[test]
fn deep_brackets() {
    let nested = format!("{}1{}", "(".repeat(200_000), ")".repeat(200_000));
    is_stopped("ideal", &format!("main {{ conn 0 to {nested}; }}"));
    is_stopped("eukleides", &format!("x = {nested}"));
    is_stopped("nell", &format!("START : L({nested});"));
    is_stopped("3dldf", &format!("show {nested};"));
}

#[test]
fn a_million_million_parts() {
    is_stopped(
        "ideal",
        "d { var a, b; conn a to b; } main { conn 0 to 1 using 1e12 d {} <a, b>; }",
    );
    is_stopped("eukleides", "draw polygon(10^12, point(0, 0), 1, 0 deg)");
    is_stopped("3dldf", "circle c; set c with_point_count 1000000000000; draw c;");
    is_stopped("eukleides", "draw [circle(point(0, 0), 1)] 0 deg 0.000000001");
    is_stopped("aspic", "linedash 0.001 0.001; line right 100000 dashed;");
}

#[test]
fn a_hundred_runaways_end_soon_and_the_other_pictures_are_drawn() {
    let runaways = [
        ".FIGURE eukleides\nwhile true\nx = 1\nend\n.FIGEND\n",
        ".FIGURE 3dldf\nforever: draw origin -- (1, 1); endfor;\n.FIGEND\n",
        ".FIGURE nell\nA : L(1) T(1);\nSTART : S(A, 1e15);\n.FIGEND\n",
        ".IS\nd { var a, b; conn a to b; } main { conn 0 to 1 using 1e7 d {} <a, b>; }\n.IE\n",
    ];
    // In a debug build, these limits are too low to be lowered further.
    let (rounds, flags) =
        if release_commands().is_none() { (1, "--max-steps 100000") } else { (25, "") };
    let scratch = Scratch::new();
    scratch.write(
        "a.ms",
        runaways.concat().repeat(rounds) + ".FIGURE aspic\nbox \"Last\";\n.FIGEND\n",
    );
    let run = scratch
        .shell(&format!("ulimit -v 2000000 -t 30; figsplice a.ms --message-format short {flags}"))
        .fails();
    assert_eq!(run.stderr.matches("(--max-").count(), 4 * rounds);
    assert_eq!(run.stderr.contains("earlier pictures ran away"), flags.is_empty());
    assert!(run.text().contains("Last"));
}

#[test]
fn cutting_curves_for_troff_counts_as_work() {
    let command =
        ["figsplice", "render", "-", "--lang", "eukleides", "--max-steps", "1000000", "--to"];
    let render = |format| {
        Scratch::new().feed(
            &[&command[..], &[format]].concat(),
            "for i = 1 to 500\ndraw circle(point(0, 0), 7)\nend",
        )
    };
    render("svg").succeeds();
    assert_eq!(render("troff").fails().says("--max-steps").stdout, b"");
}

#[test]
fn the_bytes_of_an_output_count_as_work() {
    let scratch = Scratch::new();
    scratch.write("a.nll", "K : R(9, 4, 0, 6) T(0.1);\nSTART : S(K, 5000);\n");
    scratch.write("a.md", "```nell file=a.nll\n```\nLast\n");
    for format in ["troff", "pic", "pstricks", "pgf", "metapost", "eps", "pdf", "svg", "png"] {
        let command = format!("figsplice render a.nll --to {format} -o out --max-steps 150000");
        scratch.shell(&command).fails().says("--max-steps");
        assert!(!scratch.has("out"), "{format}");
    }
    let run =
        scratch.shell("figsplice a.md --max-steps 300000").fails().says("bytes of the output");
    assert!(run.text().len() < 1000 && run.text().ends_with("Last\n"));
}

/// The largest figures that the default limits let a language draw.
#[test]
fn the_largest_figures_are_written_or_refused_within_2_gb() {
    let count = if release_commands().is_none() { 2000 } else { 5_900_000 };
    let scratch = Scratch::new();
    for (name, shape) in [("circles", "C(1)"), ("ellipses", "E(2, 1)")] {
        let source = format!("K : {shape} M(0.01) T(0.1);\nSTART : S(K, {count});\n");
        scratch.write(&format!("{name}.nll"), source);
    }
    scratch.write("a.ms", ".FIGURE nell file=ellipses.nll\n.FIGEND\n");
    scratch.write("a.tex", "\\figinput[width=3in]{ellipses.nll}\n");
    for arguments in ["render circles.nll --to pdf", "a.ms", "a.tex"] {
        let run = scratch.shell(&format!("ulimit -v 2000000 -t 60; figsplice {arguments} -o out"));
        let is_refused = run.status == Some(1) && run.stderr.contains("bytes of the output");
        assert!(run.status == Some(0) || is_refused, "{arguments}: {}", run.stderr);
    }
}

#[test]
fn a_line_that_keeps_crossing_itself_counts_as_work_in_a_png() {
    let render = |turn: &str| {
        let command = "figsplice render - --lang nell --to png --max-steps 2000000";
        let source = format!("K : L(0.002) T({turn});\nSTART : <S(K, 5000)>;");
        Scratch::new().feed(&Vec::from_iter(command.split(' ')), source)
    };
    render("0.001").succeeds();
    render("2").fails().says("--max-steps");
}

#[test]
fn numbers_that_are_not_finite_reach_no_output() {
    let scratch = Scratch::new();
    for (language, source) in [
        ("ideal", "main { conn 0 to 1e300 * 1e300; }"),
        ("eukleides", "draw point(10^999, 0).point(0, 0)"),
        ("nell", "START : L(exp(999));"),
        ("nell", "START : <M(1e300) Q(1,1,1)>;"),
        (
            "3dldf",
            "numeric n; n := 9; for i = 1 upto 20: n := n * n; endfor; draw origin -- (n, n - n);",
        ),
    ] {
        let run = scratch
            .feed(&["figsplice", "render", "-", "--lang", language], source)
            .says("<stdin>:1:");
        let has_drawn = run.text().ends_with("</svg>\n");
        assert!(if run.status == Some(0) { has_drawn } else { run.stdout.is_empty() }, "{source}");
        assert!(!["inf", "NaN"].iter().any(|word| run.text().contains(word)), "{source}");
    }
}

#[test]
fn each_limit_has_its_default_in_the_docs() {
    let page = std::fs::read_to_string(project("docs/safety.md")).unwrap().replace(',', "");
    let help = Scratch::new().run(&["figsplice", "--help"]).text();
    let limits: Vec<_> = help.split("--max-").skip(1).collect();
    assert_eq!(limits.len(), 11);
    for entry in limits {
        let name = entry.split(' ').next().unwrap();
        let default = entry.split("[default: ").nth(1).unwrap().split(']').next().unwrap();
        assert!(page.contains(&format!("| `--max-{name}` | {default} |")), "{name} {default}");
    }
}
