//! What each device and each formatter makes of a picture.

use super::{PLAN_9_TROFF, RECTANGLE, typeset, words};
use crate::support::{Scratch, assert_near};

const TRIANGLE: &str = ".FIGURE eukleides alt=\"a 50% café's triangle\"\nA B C triangle\n\
    draw (A.B.C); label B, A, C; label A 180 deg\n.FIGEND\n";
const TURNED: &str = ".FIGURE aspic\nbox \"up\"/+90; line; box \"aslant\"/-30;\n.FIGEND\n";

#[test]
#[ignore = "needs groff, netpbm and psutils"]
fn html_has_an_image_of_each_picture() {
    for (ours, package, start) in [
        ("", "-ms", ".LP"),
        ("", "-man", ".TH T 1"),
        ("--to pic", "-mm", ".P"),
        ("--to eps", "-ms", ".LP"),
    ] {
        let scratch = Scratch::new();
        scratch.write("doc.ms", format!("{start}\nBefore.\n{RECTANGLE}Between.\n{TURNED}After.\n"));
        let run =
            scratch.shell(&format!("figsplice {ours} doc.ms | groff -p {package} -Thtml -P-Ipic"));
        let html = run.succeeds().text();
        let sources: Vec<_> =
            html.split("<img src=\"").skip(1).filter_map(|tag| tag.split('"').next()).collect();
        assert_eq!(sources.len(), 2, "{ours} {package}: {html}");
        assert!(html.contains("After.") && !html.contains("aslant"), "{html}");
        // grohtml draws 100 pixels to the inch, and a PNG gives its size from its 16th byte on.
        let png = std::fs::read(scratch.path(sources[0])).unwrap();
        let size =
            [16, 20].map(|at| f64::from(u32::from_be_bytes(png[at..at + 4].try_into().unwrap())));
        assert_near(size[0], 200.0, 5.0);
        assert_near(size[1], 100.0, 5.0);
    }
}

#[test]
#[ignore = "needs groff and mandoc"]
fn a_terminal_and_mandoc_show_words_for_a_picture() {
    let scratch = Scratch::new();
    let failed = ".FIGURE aspic\nbux;\n.FIGEND\n";
    scratch.write(
        "t.1",
        format!(".TH T 1 2020-01-01\n.SH NAME\nBefore.\n{TRIANGLE}{TURNED}{failed}After\nthis.\n"),
    );
    for ours in ["", "--classic", "--to pic", "--to eps", "--to pdf"] {
        scratch.shell(&format!("figsplice {ours} t.1 > out.1")).fails();
        for formatter in ["groff -ww -p -man -Tutf8", "mandoc -Tutf8"] {
            let page = scratch.shell(&format!("{formatter} out.1")).succeeds_quietly().text();
            let lines: Vec<_> =
                page.lines().map(str::trim).skip_while(|line| *line != "Before.").collect();
            let expected = [
                "Before.",
                "[Picture: a 50% café's triangle]",
                "[Picture left out]",
                "[Picture: figsplice: error in the picture at t.1:11]",
                "After this.",
            ];
            assert_eq!(lines[..5], expected, "{ours} {formatter}");
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn an_image_for_another_device_is_not_lost_in_silence() {
    let scratch = Scratch::new();
    scratch.write("doc.ms", TURNED);
    for (format, device) in [("pdf", "ps"), ("eps", "pdf")] {
        let run = scratch.shell(&format!("figsplice --to {format} doc.ms | groff -z -T{device}"));
        run.says(&format!(
            "doc.ms:1: warning: -T{device} cannot show an image made with --to {format}"
        ));
    }
}

#[test]
#[ignore = "needs groff and dvips"]
fn dvi_is_valid_and_has_turned_labels() {
    let scratch = Scratch::new();
    scratch.write("doc.ms", ".FIGURE aspic\nibox \"upwards\"/+90;\n.FIGEND\n.bp\nAfter\n");
    scratch
        .shell("figsplice doc.ms | groff -Tdvi > doc.dvi; dvips -q doc.dvi -o doc.ps")
        .succeeds();
    let pages = scratch.pages("doc.ps");
    assert!(pages[0].ink().height > 3.0 * pages[0].ink().width);
    assert!(pages[1].ink().width > 2.0 * pages[1].ink().height);
}

#[test]
#[ignore = "needs groff"]
fn a_landscape_page_has_its_arcs_and_turned_labels_in_place() {
    let scratch = Scratch::new();
    let document = format!("{TRIANGLE}{TURNED}");
    let upright = &typeset(&scratch, &document, "", "-Tps")[0];
    for flags in ["-Tpdf", "-Tpdf -P-l"] {
        upright.assert_same_ink(&typeset(&scratch, &document, "", flags)[0], flags);
    }
}

#[test]
#[ignore = "needs groff"]
fn turned_labels_that_an_old_gropdf_would_misplace_get_a_warning() {
    let scratch = Scratch::new();
    let is_old = scratch.shell("groff --version").text().contains("version 1.22");
    scratch.write("free.ms", format!(".LP\n{TURNED}"));
    scratch.write("kept.ms", format!(".LP\n.KS\n{TURNED}.KE\n"));
    for (ours, groffs, is_misplaced) in [
        ("kept.ms", "-Tpdf -dpaper=a4l", true),
        ("free.ms --to pic", "-Tpdf -dpaper=letterl", true),
        ("free.ms", "-Tpdf -dpaper=a4l", false),
        ("kept.ms", "-Tps -dpaper=a4l", false),
        ("kept.ms", "-Tpdf", false),
        ("kept.ms", "-Tpdf -dpaper=a5", false),
    ] {
        let run = scratch.shell(&format!("figsplice {ours} | groff -p -ms -z {groffs}")).succeeds();
        let warnings = run.stderr.matches("misplaces turned labels").count();
        assert_eq!(warnings, usize::from(is_old && is_misplaced), "{ours} {groffs}");
    }
}

#[test]
#[ignore = "needs 9base"]
fn another_troff_asks_for_classic_and_sets_the_text_as_before() {
    let scratch = Scratch::new();
    scratch.write(
        "doc.ms",
        format!("Before\n{RECTANGLE}{TRIANGLE}{TURNED}After\n.tm \\n(.u \\n(.i \\n(.v\n"),
    );
    for ours in ["", "--to pic", "--to eps"] {
        let run = scratch.shell(&format!("figsplice {ours} doc.ms | {PLAN_9_TROFF}")).succeeds();
        assert_eq!(run.stderr.matches("the flag --classic").count(), 3, "{}", run.stderr);
        assert!(run.stderr.ends_with("\n1 0 120\n") && !run.text().contains("\nD"), "{run:?}");
    }
}

#[test]
#[ignore = "needs groff"]
fn a_troff_with_heirlooms_register_is_not_taken_for_groff() {
    let run = Scratch::new().feed(&["bash", "-c", "figsplice | groff -Z -r.X=1"], RECTANGLE);
    assert!(!run.says("the flag --classic").text().contains("\nDp"));
}

#[test]
#[ignore = "needs groff"]
fn a_lone_brace_in_a_caption_does_not_take_the_text_after_it() {
    let document = ".IS\nmain { conn 0 to 1; '\\{a' at 0; }\n.IE\nAfter\n";
    let run = Scratch::new().feed(&["bash", "-c", "figsplice | groff -Tascii"], document);
    assert!(run.succeeds_quietly().text().contains("After"));
}

#[test]
#[ignore = "needs 9base"]
fn classic_troff_shrinks_a_figure_too() {
    let scratch = Scratch::new();
    scratch.write(
        "doc.ms",
        ".ll 2i\n.FIGURE aspic\nline right 288 \"it's\";\n.FIGEND\n.tm \\n(.u \\n(.v \\n(.s\n",
    );
    let run = scratch.shell(&format!("figsplice --classic doc.ms | {PLAN_9_TROFF}")).succeeds();
    assert_eq!(run.stderr, "1 120 10\n");
    let device = run.text();
    let length = device.split("Dl ").nth(1).and_then(|rest| rest.split(' ').next()).unwrap();
    // This troff has 720 units to the inch, and so scales in steps of a hundredth.
    assert_near(length.parse().unwrap(), 1425.0, 15.0);
}

#[test]
#[ignore = "needs groff"]
fn classic_labels_keep_every_character() {
    let scratch = Scratch::new();
    let text = "50%R&D?#1@b!|c";
    let picture = format!(".FIGURE aspic\ntext \"{text}\";\n.FIGEND\n");
    // neatroff drops a character that is given by its number.
    let plain = scratch.feed(&["figsplice", "--classic"], &picture).succeeds_quietly().text();
    assert!(plain.contains(text) && !plain.contains(r"\N"), "{plain}");
    for delimiters in ["##", "@@", "%%", "||", "!?"] {
        scratch.write("doc.ms", format!(".EQ\ndelim {delimiters}\n.EN\n{picture}"));
        let run = scratch.shell("figsplice --classic doc.ms | groff -e -Tpdf | pdftotext - -");
        assert_eq!(run.succeeds_quietly().text().trim(), text);
    }
}

#[test]
#[ignore = "needs groff"]
fn a_label_may_hold_any_character_and_is_centered_on_height_and_depth() {
    let scratch = Scratch::new();
    let ink = |label: &str, ours: &str| {
        let picture = format!("box -2,-2,2,2\ndraw {label} point(0,0) 0 deg\n");
        typeset(&scratch, &format!(".FIGURE eukleides\n{picture}.FIGEND\n"), ours, "")[0].ink()
    };
    assert!(ink(r"$\varsigma_1 + x$", "").width < 30.0);
    for ours in ["", "--classic", "--to pic"] {
        let [high, deep] = ["\"H\"", "\"gy\""].map(|label| ink(label, ours));
        assert_near(deep.top + deep.height / 2.0, high.top + high.height / 2.0, 0.6);
    }
}

#[test]
#[ignore = "needs groff"]
fn an_image_follows_the_documents_eqn_delimiters() {
    let scratch = Scratch::new();
    let picture =
        ".IS\nmain { conn 0 to (4,1); '@x sub 1@' at (1,1); 'from $5 to $6' at (3,0); }\n.IE\n";
    scratch.write("doc.ms", format!(".EQ\ndelim @@\n.EN\n{picture}"));
    scratch.shell("figsplice --to pdf doc.ms | groff -e -Tpdf > image.pdf").succeeds_quietly();
    for found in [super::words_of(&scratch, "image.pdf"), words(&scratch, "")] {
        assert!(["$5", "to", "$6"].iter().all(|word| found.contains_key(*word)), "{found:?}");
        assert!(!found.contains_key("sub"), "{found:?}");
    }
}
