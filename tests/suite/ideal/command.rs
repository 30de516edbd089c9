//! The flags and the files of the `ideal` command.

use super::{assert_records, records};
use crate::support::Scratch;

const LINE: &str = ".IS\nmain { conn 0 to (2,1); }\n.IE\n";

#[test]
fn boxes_last_across_files_and_a_missing_file_is_reported() {
    let scratch = Scratch::new();
    scratch
        .write("a", ".IS\ntick { conn 0 to 1; }\n.IE\n")
        .write("b", ".IS\nmain { put tick {} }\n.IE\n");
    assert_records(
        &scratch.run(&["ideal", "-n", "a", "none", "b"]).fails().says("none"),
        &["line 1 0 0 0"],
    );
}

#[test]
fn flags_set_the_unit_and_the_libraries() {
    let document = ".IS\nmain { put dash { start = 0; end = 4*angle(-1); } }\n.IE\n";
    let run = Scratch::new().feed(&["ideal", "-ldash", "-r", "-n"], document).succeeds_quietly();
    assert_records(&run, &["line 12.5664 0 9.42478 0", "line 3.14159 0 0 0"]);
    assert_eq!(run.text().matches(".IS").count(), 1);
}

#[test]
fn variables_are_listed_on_standard_error() {
    let document =
        ".IS\nb { var p, q, lost; q = p*(0,1); } main { put A: b { p = 1.5; } put b {} }\n.IE\n";
    assert_eq!(
        Scratch::new().feed(&["ideal", "-v"], document).succeeds().stderr,
        "A.p 1.5 0\nA.q 0 1.5\n"
    );
}

#[test]
fn the_library_folder_comes_before_the_built_in_files() {
    let scratch = Scratch::new();
    scratch.write("lib/rect", ".IS\nrect { conn 0 to 7; }\n.IE\n");
    scratch.write(
        "work/doc",
        ".IS\n...libfile rect dash\nmain { put rect {} put dash { start = 0; end = 4; } }\n.IE\n",
    );
    for folder in ["../lib", "$PWD/../lib/"] {
        let run =
            scratch.shell(&format!("cd work; LIBDIR={folder} ideal -n doc")).succeeds_quietly();
        assert_eq!(records(&run), ["line 4 0 3 0", "line 1 0 0 0", "line 7 0 0 0"]);
    }
}

#[test]
fn an_included_file_is_a_document() {
    let scratch = Scratch::new();
    scratch.write("part", ".IS\nmain { conn 0 to 1; }\n.IE\n.ft B\n");
    let run = scratch
        .feed(&["ideal", "-n"], ".IS\n...include part\nmain { conn 0 to 2; }\n.IE\n")
        .succeeds_quietly();
    assert_records(&run, &["line 1 0 0 0", "line 2 0 0 0"]);
    assert!(run.text().contains("...line 1 0 0 0\n.ft B\n"));
}

#[test]
fn a_document_reads_outside_its_folder_only_if_allowed() {
    let scratch = Scratch::new();
    scratch
        .write("boxes", "main { conn 0 to 1; }")
        .write("work/doc", ".IS\n...include ../boxes\n.IE\n");
    scratch.shell("cd work; ideal doc").fails().says("-U");
    scratch.shell("cd work; ideal -U doc; ideal -I .. doc").succeeds_quietly();
}

#[test]
fn old_names_for_troff_change_nothing() {
    let scratch = Scratch::new();
    let plain = scratch.feed(&["ideal"], LINE).succeeds_quietly().text();
    assert!(plain.contains(r"\D'l"));
    for flag in ["-t", "-a", "-q", "-T202", "-Taps"] {
        assert_eq!(scratch.feed(&["ideal", flag], LINE).succeeds_quietly().text(), plain);
    }
    for flag in ["-s", "-Tps", "-x"] {
        assert_eq!(scratch.feed(&["ideal", flag], LINE).succeeds().says(flag).text(), plain);
    }
}

#[test]
fn obsolete_devices_name_what_to_use_instead() {
    for flag in ["-p", "-4"] {
        assert_eq!(
            Scratch::new().feed(&["ideal", flag], LINE).says("figsplice render").status,
            Some(2)
        );
    }
}

#[test]
fn tex_output_fills_a_box() {
    let text = Scratch::new().feed(&["ideal", "-tex"], LINE).succeeds_quietly().text();
    assert!(text.contains(r"\graph") && !text.contains(".IS"), "{text}");
}
