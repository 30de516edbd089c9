//! What a picture leaves behind for the rest of the document.

use super::{RECTANGLE, typeset};
use crate::support::{RED, Scratch, assert_near};

const STYLED: &str = ".FIGURE aspic\nbindfont 1 \"Helvetica-Bold\" 20;\n\
    box colour 1,0,0 filled 0.5 thickness 0.8 \"a\"/1/0,0,1/+30;\n.FIGEND\n";

/// What groff writes on standard error for `document`.
fn messages(document: &str, flags: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("doc.ms", document);
    scratch.shell(&format!("figsplice doc.ms | groff -p -t -e -z {flags}")).succeeds().stderr
}

#[test]
#[ignore = "needs groff"]
fn the_environment_is_as_it_was_found() {
    let show = ".tm \\n(.u \\n[.fn] \\n[.ps] \\n[.m] \\n[.M] \\n(.i \\n(.L \\n(.j \\n[.ev]\n";
    for setting in [".fi", ".nf"] {
        let document = format!(
            "{setting}\n.ft I\n.ps 13\n.in 1i\n.ls 2\n.gcolor blue\n.fcolor green\n{show}{STYLED}{show}"
        );
        let said = messages(&document, "-ww");
        let lines: Vec<&str> = said.lines().collect();
        assert_eq!(lines, [lines[0]; 2]);
    }
}

#[test]
#[ignore = "needs groff"]
fn the_line_width_ends_as_the_default_and_ideal_leaves_it_alone() {
    let scratch = Scratch::new();
    let widths = |picture: &str| {
        let device =
            scratch.feed(&["bash", "-c", "figsplice | groff -Z"], picture).succeeds().text();
        device.lines().filter(|line| line.starts_with("Dt")).map(String::from).collect::<Vec<_>>()
    };
    assert!(widths(RECTANGLE).is_empty());
    assert!(widths(STYLED).last().unwrap().starts_with("Dt -"));
}

#[test]
#[ignore = "needs groff"]
fn the_authors_own_macros_are_called() {
    let macros = ".de IS\n.tm open \\\\$1\n..\n.de IE\n.tm close\n..\n.de IF\n.tm back\n..\n";
    let pictures = RECTANGLE.replace(".IS", ".IS word") + &RECTANGLE.replace(".IE", ".IF");
    for package in ["", "-mm"] {
        assert_eq!(
            messages(&format!("{macros}{pictures}"), package),
            "open word\nclose\nopen \nback\n"
        );
    }
}

#[test]
#[ignore = "needs groff"]
fn the_address_macro_of_mm_is_left_alone() {
    let address = ".IA\nSomeone\n.IE\n";
    assert_eq!(messages(&format!("{address}{RECTANGLE}"), "-mm"), "");
    assert_eq!(messages(&format!(".de IS\n.br\n..\n{address}{RECTANGLE}"), "-mm"), "");
}

#[test]
#[ignore = "needs groff"]
fn groff_names_the_authors_lines() {
    let document = ".one\n.IS\nmain {\n conn 0 to 1;\n '\\*[two]' at 0;\n}\n.five\n\n.six\n.IE\n.three\n.FIGURE aspic\nbox;\n.FIGEND\n.four\n";
    let said = messages(document, "-wmac");
    for (line, name) in
        [(1, "one"), (5, "two"), (7, "five"), (9, "six"), (11, "three"), (15, "four")]
    {
        assert!(said.contains(&format!("doc.ms:{line}: warning: macro '{name}'")), "{said}");
    }
}

#[test]
#[ignore = "needs groff"]
fn our_own_requests_hold_no_eqn_delimiter() {
    let pictures =
        format!("{RECTANGLE}{STYLED}.FIGURE aspic\nbox \"&#x11d;\";\n.FIGEND\n.tm end\n");
    for start in [
        "delim !!\n.EN\n.de IS\n..",
        "delim ??\n.EN",
        "delim ##\n.EN",
        "delim ||\n.EN",
        "delim %%\n.EN",
    ] {
        assert_eq!(messages(&format!(".EQ\n{start}\n{pictures}"), "-ww"), "end\n", "{start}");
    }
}

#[test]
#[ignore = "needs groff"]
fn space_after_lines_and_a_macro_round_it_do_not_change_a_picture() {
    let scratch = Scratch::new();
    let page = |document: &str| {
        scratch.write("doc.ms", document);
        scratch.shell("figsplice doc.ms | groff -ww > page").succeeds_quietly();
        scratch.page("page")
    };
    let usual = page(STYLED);
    usual.assert_same_ink(&page(&format!(".pvs 6p\n{STYLED}")), "pvs");
    usual.assert_same_ink(&page(&format!(".eo\n.de LOGO\n{STYLED}..\n.ec\n.LOGO\n")), "macro");
}

#[test]
#[ignore = "needs groff"]
fn plain_labels_stay_text_whatever_the_eqn_delimiters() {
    let text = r".x \fB $a$ #b# %c% @d@ !e! |f| &g &h \n(.u \";
    let scratch = Scratch::new();
    for delimiters in ["$$", "##", "%%", "@@", "||"] {
        let label = text.replace('$', "$$");
        let picture = format!(".FIGURE aspic\ntext \"{label}\";\n.FIGEND\n");
        scratch.write("doc.ms", format!(".EQ\ndelim {delimiters}\n.EN\n{picture}"));
        for format in ["troff", "pic"] {
            let shown = scratch.shell(&format!(
                "figsplice --to {format} doc.ms | groff -p -e -ww -Tpdf | pdftotext - -"
            ));
            assert_eq!(shown.succeeds_quietly().text().trim(), text, "{format} {delimiters}");
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn a_label_from_a_file_is_put_down_to_its_block() {
    let scratch = Scratch::new();
    scratch.write("a.ideal", "main { conn 0 to 1; '\\*[lost]' at 0; }\n");
    scratch.write("doc.ms", "a\n.FIGURE ideal file=a.ideal\n.FIGEND\n");
    scratch.shell("figsplice doc.ms | groff -z -wmac").says("doc.ms:2: warning: macro 'lost'");
}

#[test]
#[ignore = "needs groff"]
fn a_captions_font_and_size_end_with_its_picture() {
    let show = ".tm \\n(.f \\n(.s\n.ft\n.tm \\n(.f\n.ft\n";
    let picture = ".IS\nmain { conn 0 to 1; '\\f3\\s+4bold' at 0; }\n.IE\n";
    let scratch = Scratch::new();
    scratch.write("doc.ms", format!(".ft 2\n{picture}{show}"));
    for (ours, groffs) in [("", ""), ("--classic", "-C"), ("--to pic", "-p"), ("--to pic", "-pC")] {
        let run = scratch.shell(&format!("figsplice {ours} doc.ms | groff -z {groffs}"));
        assert_eq!(run.succeeds().stderr, "2 10\n1\n", "{ours} {groffs}");
    }
}

#[test]
#[ignore = "needs groff"]
fn the_previous_size_and_spacing_can_still_be_gone_back_to() {
    let scratch = Scratch::new();
    scratch.write("doc.ms", format!(".ps 8\n.vs 9\n{STYLED}.ps\n.vs\n.tm \\n(.s \\n(.v\n"));
    for ours in ["", "--classic"] {
        let run = scratch.shell(&format!("figsplice {ours} doc.ms 2> log | groff -z"));
        assert_eq!(run.succeeds().stderr, "10 12000\n", "{ours}");
    }
}

#[test]
#[ignore = "needs groff"]
fn fills_keep_their_color_in_compatibility_mode() {
    let scratch = Scratch::new();
    for ours in ["", "--to pic"] {
        let page = &typeset(&scratch, ".FIGURE aspic\nbox filled 1,0,0;\n.FIGEND\n", ours, "-C")[0];
        assert_near(page.ink_of(RED).unwrap().width, 72.0, 2.0);
    }
}

#[test]
#[ignore = "needs groff"]
fn letters_that_the_fonts_lack_are_built() {
    let scratch = Scratch::new();
    let picture = |text: &str| format!(".FIGURE aspic\ntext \"{text}\";\n.FIGEND\n");
    for (ours, device) in [("", "-Tps"), ("--to pic", "-Tpdf")] {
        let ink = |text| typeset(&scratch, &picture(text), ours, device)[0].ink();
        let (bare, accented) = (ink("zorx"), ink("źőr\u{30c}x\u{302}"));
        assert_near(accented.width, bare.width, 1.0);
        assert_near(accented.height, bare.height + 2.7, 1.0);
        assert!(ink("ϵ ∥ ℓ Đ ī ș ę ★ ∓ a\u{a0}b").width > 40.0);
    }
}
