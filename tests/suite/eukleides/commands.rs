//! The flags and files of the commands that run a script.

use super::run_with;
use crate::support::Scratch;

const DOT: &str = "draw point(1, 1); print \"done\"";

#[test]
fn the_output_is_named_after_the_script() {
    let scratch = Scratch::new();
    scratch.write("in dir/f.euk", DOT).write("g.txt", DOT);
    for (command, script, output) in [
        ("eukleides", "in dir/f.euk", "in dir/f.eps"),
        ("eukleides", "g.txt", "g.txt.eps"),
        ("euktopst", "in dir/f.euk", "in dir/f.pst"),
    ] {
        assert_eq!(scratch.run(&[command, script]).succeeds_quietly().text(), "done\n");
        assert!(scratch.has(output), "{output}");
    }
}

#[test]
fn optional_values_are_attached() {
    let scratch = Scratch::new();
    scratch.write("f.euk", DOT).run(&["eukleides", "-oa.eps", "f.euk"]).succeeds_quietly();
    scratch.run(&["eukleides", "f.euk", "--output=b.eps"]).succeeds_quietly();
    let piped = scratch.run(&["eukleides", "-o", "f.euk"]).succeeds();
    assert_eq!(piped.stderr, "done\n");
    assert!(piped.text().starts_with("%!PS-Adobe-3.0 EPSF"));
    assert_eq!([scratch.read("a.eps"), scratch.read("b.eps")], [piped.text(), piped.text()]);
    assert_eq!(scratch.run(&["eukleides", "-o", "c.eps", "f.euk"]).status, Some(2));
    scratch.run(&["eukleides", "-of.euk", "f.euk"]).fails().says("would replace the input");
}

#[test]
fn the_version_line_is_the_originals() {
    for (command, flag, line) in [
        ("eukleides", "-v", "Eukleides version 1.5.4"),
        ("euktopst", "--version", "Euktopst version 1.5.4"),
    ] {
        let text = Scratch::new().run(&[command, flag]).succeeds_quietly().text();
        assert_eq!(
            text.lines().filter(|line| line.contains("version")).collect::<Vec<_>>(),
            [line]
        );
    }
}

#[test]
fn input_comes_from_the_user_or_a_data_file() {
    let scratch = Scratch::new();
    scratch
        .write("f.euk", "name = string(\"Name? \"); print name, 2*number(\"Side? \")")
        .write("data", "Bo\n4\n");
    assert_eq!(
        scratch.feed(&["eukleides", "f.euk"], "Al\n21\n").succeeds_quietly().text(),
        "Name? Side? Al42\n"
    );
    assert_eq!(scratch.run(&["eukleides", "-bdata", "f.euk"]).succeeds_quietly().text(), "Bo8\n");
    assert_eq!(scratch.run(&["eukleides", "-b", "f.euk"]).succeeds().says("warning").text(), "0\n");
    scratch
        .write("data", "Bo\nfour\n")
        .run(&["eukleides", "--batchmode=data", "f.euk"])
        .fails()
        .says("not a number");
}

#[test]
fn keys_on_the_command_line_replace_the_directive() {
    let script = "# a 5 A 10\nmobile A = point(0, 0); print A";
    assert_eq!(run_with(&[], script).1.text(), " 0.5000  1.0000\n");
    assert_eq!(run_with(&["-#", "A -3"], script).1.text(), " 0.0000 -0.3000\n");
}

#[test]
fn an_animation_has_a_page_for_each_press() {
    let (scratch, run) =
        run_with(&["-aA-3"], "# A 10\nvertical y(#A) = 0; print y; draw point(0, y)");
    assert_eq!(run.succeeds_quietly().text(), "1\n0.9\n0.8\n");
    assert_eq!(scratch.read("f.ps").matches("\n%%Page: ").count(), 3);
    scratch.write("f.euk", "print number(\"?\"); draw point(0, 0)").write("data", "4 5 6");
    let run = scratch.run(&["eukleides", "-aa3", "-bdata", "f.euk"]);
    assert_eq!(run.succeeds_quietly().text(), "4\n5\n6\n");
}

#[test]
fn each_command_has_its_own_flags_strings_and_points() {
    let scratch = Scratch::new();
    scratch.write("f.euk", "A = point(1, -2); print eps ? 1 | 0, pstricks ? 1 | 0, display ? 1 | 0, length($x$), $y$, A.A, cat(A)");
    let text = |command| scratch.run(&[command, "f.euk"]).succeeds_quietly().text();
    assert_eq!(text("eukleides"), "1001y 1.0000 -2.0000  1.0000 -2.0000 1.0000 -2.0000\n");
    assert_eq!(text("euktopst"), "0103$y$(1.0000,-2.0000)(1.0000,-2.0000)(1.0000, -2.0000)\n");
}

#[test]
fn under_render_a_script_writes_no_file_and_reads_only_nearby() {
    let scratch = Scratch::new();
    scratch.write("secret.txt", "7").write("doc/near.txt", "7");
    let render = |script: &str| {
        scratch.write("doc/f.euk", script).run(&["figsplice", "render", "doc/f.euk", "-o", "f.svg"])
    };
    render("write \"w.txt\"; print 1; draw point(0, 0)").fails().says("may not write files");
    assert!(!scratch.has("w.txt"));
    render("read \"../secret.txt\"; draw point(number(), 0)")
        .fails()
        .says("outside the document's folder");
    assert_eq!(
        render("read \"near.txt\"; print number(); draw point(0, 0)").succeeds_quietly().text(),
        "7\n"
    );
}
