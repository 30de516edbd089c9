//! The option `set` and the flag `--set`, in every language and host.

use crate::support::{Run, Scratch};

/// For each language, a picture whose `N` stands for a number, its default, and what reads it.
const PICTURES: [(&str, &str, &str, &str); 5] = [
    ("eukleides", "DEFAULT\ndraw point(0, 0).point(N, 1)\n", "side = 3", "side"),
    ("ideal", "main { DEFAULT conn 0 to (N, 1); }\n", "var side; side = 3;", "side"),
    ("aspic", "DEFAULT\nline right N up 1;\n", "set side \"3\";", "$side"),
    ("nell", "START : L(N) T(1) L(1);\nDEFAULT\n", "side = 3;", "side"),
    ("3dldf", "DEFAULT\ndraw origin -- (N, 1);\n", "side := 3;", "side"),
];

fn render(language: &str, picture: &str, arguments: &[&str]) -> Run {
    let command = [&["figsplice", "render", "-", "--lang", language], arguments].concat();
    Scratch::new().feed(&command, picture)
}

/// What an Eukleides script prints.
#[track_caller]
fn printed(script: &str, values: &str) -> String {
    let script = format!("{script}\ndraw point(0, 0)\n");
    let run = render("eukleides", &script, &["-o", "out.svg", "--set", values]);
    run.succeeds_quietly().words()
}

#[test]
fn a_value_draws_what_the_number_would_with_a_default_or_without() {
    for (language, picture, default, variable) in PICTURES {
        let draw = |default: &str, number: &str, arguments: &[&str]| {
            let picture = picture.replace("DEFAULT", default).replace('N', number);
            render(language, &picture, arguments).succeeds_quietly().text()
        };
        let expected = draw("", "4.5", &[]);
        assert_ne!(expected, draw("", "3", &[]), "{language}");
        assert_eq!(draw(default, variable, &[]), draw("", "3", &[]), "{language}");
        assert_eq!(draw(default, variable, &["--set", "side=4.5"]), expected, "{language}");
        assert_eq!(
            draw("", variable, &["set=side=1", "--set", "side=4.5"]),
            expected,
            "{language}"
        );
    }
}

#[test]
fn an_unused_name_is_a_warning_and_a_bad_value_an_error() {
    for (language, picture, default, variable) in PICTURES {
        let picture = picture.replace("DEFAULT", default).replace('N', variable);
        let run = render(language, &picture, &["--set", "sides=4"]).succeeds();
        run.says("gives `sides` a value that the picture never uses").says("did you mean `side`?");
        render(language, &picture, &["--set", "side=long"]).fails();
        assert_eq!(render(language, &picture, &["--set", "side"]).status, Some(2));
    }
}

#[test]
fn every_host_takes_the_option_and_points_at_it() {
    let script = "print n * side\ndraw point(0, 0)\n";
    for (host, opening, closing) in [
        ("troff", ".FIGURE eukleides set={VALUES}", ".FIGEND"),
        ("latex", "\\begin{eukleides}[set={VALUES}, width=2in]", "\\end{eukleides}"),
        ("markdown", "```eukleides set=\"VALUES\"", "```"),
    ] {
        let filter = |values: &str| {
            let document =
                format!("Text\n\n{}\n{script}{closing}\n", opening.replace("VALUES", values));
            Scratch::new().feed(&["figsplice", "--host", host, "-o", "out"], document)
        };
        assert_eq!(filter("n=3, side=3.5").succeeds_quietly().text(), "10.5\n", "{host}");
        filter("n=3, side=3cm").fails().says("<stdin>:3:").says("`set` gives it `3cm`");
    }
}

#[test]
fn eukleides_skips_only_the_assignments_before_the_first_read() {
    assert_eq!(printed("n = 1; n = n + 1; print n; n = 9; print n", "n=5"), "6 9");
    assert_eq!(printed("if eps; n = 1; else; n = 2; end; print n", "n=5"), "5");
    assert_eq!(printed("n = number(\"How many?\"); print n", "n=5"), "5");
    assert_eq!(printed("number f(number n); return 2*n; end; n = 1; print f(n)", "n=5"), "10");
    let counter = render("eukleides", "for i = 1 to 2; draw point(i, 0); end\n", &["--set", "i=5"]);
    counter.succeeds().says("never uses");
    assert_eq!(printed("horizontal x = 1; print x", "x=5"), "5");
}

#[test]
fn eukleides_takes_points_and_text() {
    assert_eq!(printed("A B C triangle; print distance(A, B)", "A=(1, 1), B=point(4, 5)"), "5");
    assert_eq!(printed("s = \"\"; print length(s), t", "s=3.50, t=\"a, b\""), "4a, b");
    render("eukleides", "A = point(0, 0)\n", &["--set", "A=1"]).fails().says("`A` takes a point");
    render("eukleides", "", &["--set", "circle=1"]).fails().says("cannot name a variable");
    let french = ["locale=fr", "--set", "circle=1"];
    render("eukleides", "dessin point(circle, 0)\n", &french).succeeds_quietly();
}

#[test]
fn later_variables_follow_from_the_value() {
    let same = |language, picture, values, plain| {
        let drawn = render(language, picture, &["--set", values]).succeeds_quietly().text();
        assert_eq!(drawn, render(language, plain, &[]).succeeds_quietly().text(), "{picture}");
    };
    same("nell", "n = 1;\nn = n+1;\nm = 2*n;\nSTART : L(m);\n", "n=3", "START : L(8);\n");
    let ideal = "main { var a, b; a = 1; b = 2*a; conn 0 to b; }\n";
    same("ideal", ideal, "a=(1, 2)", "main { conn 0 to (2, 4); }\n");
    let aspic = "set s \"x\";\nbox \"$s\";\nset s \"y\";\nbox \"$s\";\n";
    same("aspic", aspic, "s=two words", "box \"two words\"; box \"y\";\n");
}

#[test]
fn a_value_does_not_last_into_the_next_ideal_picture() {
    let block = |options| format!(".FIGURE ideal {options}\nmain {{ conn 0 to n; }}\n.FIGEND\n");
    let run = Scratch::new().feed(&["figsplice"], block("set={n=2}") + &block(""));
    run.succeeds().says("<stdin>:5:").says("no variable `n`");
}

#[test]
fn in_3dldf_it_overrides_a_default_of_any_type_but_no_local_and_no_later_assignment() {
    let program = r#"
        def m = numeric n; n := 7; show n; enddef; m;
        point p[]; p1 := up; color c; set c (1, 0, 0); s := "a"; b := false; n := k := 1;
        for i = 1 upto 1: show n; endfor;
        n := n + 1; k += 1; shift p1 up;
        show n, k, ypart p1, blue_part c, s, b; draw origin;"#;
    let values = "n=3, k=10, p1=(0, 5), c=blue, s=12, b=true";
    let printed =
        render("3dldf", program, &["-o", "a.svg", "--set", values]).succeeds_quietly().text();
    assert_eq!(printed.replace(">> ", "").replace('\n', " "), "7 3 4 11 6 1 \"12\" true ");
}
