//! The `3dldf` command: its files, streams and status.

use crate::support::Scratch;

const LINE: &str =
    "show 1 + 1; beginfig(3); draw origin -- (1, 2); endfig with_projection parallel_x_y;\n";
const DRAWN: &str =
    "draw (0.000000cm, 0.000000cm) -- (1.000000cm, 2.000000cm) withcolor (0, 0, 0);";

#[test]
fn the_name_may_come_with_or_without_its_extension() {
    for name in ["v1.2", "v1.2.ldf"] {
        let scratch = Scratch::new();
        assert_eq!(
            scratch
                .write("v1.2.ldf", LINE)
                .run(&["3dldf", "--quiet", name])
                .succeeds_quietly()
                .text(),
            ">> 2\n"
        );
        assert!(
            scratch
                .read("v1.2.mp")
                .ends_with(&format!("\nbeginfig(3);\n{DRAWN}\nendfig;\n\nend;\n"))
        );
    }
}

#[test]
fn standard_input_goes_to_the_file_that_the_original_names() {
    let scratch = Scratch::new();
    scratch.feed(&["3dldf"], LINE).succeeds_quietly();
    assert!(scratch.read("3DLDFput.mp").contains(DRAWN));
}

#[test]
fn printed_text_keeps_out_of_metapost_on_standard_output() {
    let run = Scratch::new().feed(&["3dldf", "-o", "-"], LINE).succeeds().says(">> 2");
    assert!(run.text().contains(DRAWN) && !run.text().contains(">>"));
}

#[test]
fn verbatim_text_is_passed_through_and_the_file_ends_once() {
    let program = format!("verbatim_tex \"\\font\\f=cmr5\"; {LINE} verbatim_metapost \"end\";");
    let text = Scratch::new().feed(&["3dldf", "-o", "-"], program).succeeds().text();
    assert!(
        text.contains("verbatimtex\n\\font\\f=cmr5\netex;\nbeginfig(3);")
            && text.ends_with("endfig;\n\nend\n"),
        "{text}"
    );
}

#[test]
fn a_failed_run_leaves_the_old_output() {
    let scratch = Scratch::new();
    scratch.write("a.mp", "old").write("a.ldf", format!("{LINE}draw 1 +;"));
    scratch.run(&["3dldf", "a"]).fails().says("a.ldf:2:9").says("expected a value");
    assert_eq!(scratch.read("a.mp"), "old");
}

#[test]
fn a_missing_program_is_named() {
    Scratch::new().run(&["3dldf", "absent"]).fails().says("cannot read `absent.ldf`");
}

#[test]
fn an_error_in_an_included_macro_shows_the_call() {
    let scratch = Scratch::new();
    scratch
        .write("lib.lmc", "def m =\n  draw true;\nenddef;")
        .write("a.ldf", "input \"lib.lmc\";\n\nm;");
    scratch
        .run(&["3dldf", "a"])
        .fails()
        .says("lib.lmc:2:3")
        .says("a.ldf:3:1")
        .says("reached from here");
}

#[test]
fn a_missing_include_only_warns() {
    let run = Scratch::new().feed(&["3dldf"], "input \"absent.lmc\"; show 5;");
    assert_eq!(run.succeeds().says("there is no file `absent.lmc`").text(), ">> 5\n");
}

#[test]
fn render_reads_only_below_the_folder_of_its_program() {
    let scratch = Scratch::new();
    scratch
        .write("outside.lmc", "draw unit_cuboid;")
        .write("pictures/a.ldf", "input \"../outside.lmc\";");
    scratch
        .run(&["figsplice", "render", "pictures/a.ldf", "-o", "a.svg"])
        .fails()
        .says("outside the document's folder");
    scratch.run(&["figsplice", "render", "-U", "pictures/a.ldf", "-o", "a.svg"]).succeeds_quietly();
}

#[test]
fn drawing_outside_a_figure_is_pointed_out() {
    Scratch::new().feed(&["3dldf"], "draw unit_cuboid;").succeeds().says("outside every figure");
}

#[test]
fn a_flag_keeps_the_picture_from_figure_to_figure() {
    let program = format!("{LINE}{LINE}");
    let draws = |flag| {
        Scratch::new()
            .feed(&["3dldf", "-o", "-", flag], &program)
            .succeeds()
            .text()
            .matches(DRAWN)
            .count()
    };
    assert_eq!([draws("--clear-currentpicture"), draws("--no-clear-currentpicture")], [2, 3]);
}

#[test]
fn verbatim_text_reaches_only_the_metapost_output() {
    let scratch = Scratch::new();
    scratch
        .write("a.ldf", r#"draw unit_cuboid; verbatim_metapost "draw fullcircle scaled 9; end";"#);
    scratch.run(&["figsplice", "render", "a.ldf", "-o", "a.mp"]).succeeds_quietly();
    scratch.run(&["figsplice", "render", "a.ldf", "-o", "a.eps"]).succeeds();
    assert!(scratch.read("a.mp").contains("draw fullcircle scaled 9;\n"));
    assert!(!scratch.read("a.eps").contains("fullcircle"));
}

#[test]
fn render_writes_numbered_files_and_the_option_picks_one() {
    let scratch = Scratch::new();
    scratch.write(
        "a.ldf",
        "for_suffixes n = 0, 7: beginfig(n); draw origin -- (1, n); endfig; endfor;",
    );
    scratch.run(&["figsplice", "render", "a.ldf", "-o", "all.svg"]).succeeds_quietly();
    scratch.run(&["figsplice", "render", "a.ldf", "figure=7", "-o", "one.svg"]).succeeds_quietly();
    assert_eq!(scratch.read("one.svg"), scratch.read("all-7.svg"));
    assert_ne!(scratch.read("one.svg"), scratch.read("all-0.svg"));
    scratch
        .run(&["figsplice", "render", "a.ldf", "figure=1", "-o", "no.svg"])
        .fails()
        .says("`figure=0`, `figure=7`");
}
