//! Pictures as Ghostscript draws them.

use super::run_with;
use crate::support::{CM, Scratch, assert_near, project};

#[test]
#[ignore = "needs ghostscript"]
fn the_frame_is_the_page_and_cuts_what_leaves_it() {
    let (scratch, _) = run_with(&[], "frame 1, 1, 5, 3, 2; draw [circle(point(1, 2), .5)] red");
    let page = scratch.page("f.eps");
    assert_near(page.size().0, 8.0 * CM, 1.0);
    assert_near(page.size().1, 4.0 * CM, 1.0);
    let ink = page.ink_of([255, 0, 0]).unwrap();
    for (found, centimeters) in
        [(ink.left, 0.0), (ink.top, 1.0), (ink.width, 1.0), (ink.height, 2.0)]
    {
        assert_near(found, centimeters * CM, 1.0);
    }
}

#[test]
#[ignore = "needs ghostscript"]
fn raw_postscript_is_in_the_scripts_units() {
    let script = "frame -1, -1, 3, 3, 2; output \"gsave 0 0 1 setrgbcolor\"; output point(1, 1), \" .5 0 360 arc fill grestore\"";
    let ink = run_with(&[], script).0.page("f.eps").ink_of([0, 0, 255]).unwrap();
    assert_near(ink.left, 3.0 * CM, 1.0);
    assert_near(ink.width, 2.0 * CM, 1.0);
}

#[test]
#[ignore = "needs ghostscript"]
fn awkward_text_is_shown() {
    let ink_of = |text: &str| {
        run_with(&[], format!("draw \"{text}\" point(3, 2) 0 deg font(\"Courier-40\")"))
            .0
            .page("f.eps")
            .ink()
    };
    // Courier's characters are 0.6 of its size apart.
    assert_near(ink_of("M)\\(M").width - ink_of("MM").width, 3.0 * 24.0, 1.0);
    assert!(ink_of("é").height > ink_of("e").height + 4.0);
}

#[test]
#[ignore = "needs ghostscript"]
fn every_sample_looks_the_same_in_eps_and_pdf() {
    let scratch = Scratch::new();
    for name in [
        "draw-circles",
        "draw-conics",
        "draw-fills",
        "draw-lines",
        "draw-locus",
        "draw-paths",
        "draw-points",
        "draw-recursion",
        "draw-scale",
        "draw-text",
        "label-angles",
        "label-points",
        "label-segments",
    ] {
        scratch.write(
            "f.euk",
            std::fs::read(project(&format!("tests/data/eukleides/{name}.euk"))).unwrap(),
        );
        scratch
            .shell("for out in f.eps f.pdf; do figsplice render f.euk strings=plain -o $out; done")
            .succeeds_quietly();
        scratch.page("f.eps").assert_same_ink(&scratch.page("f.pdf"), name);
    }
}

#[test]
#[ignore = "needs ghostscript"]
fn raw_postscript_can_call_the_simple_procedures() {
    // Strokes are a fifth of the radius or arm wide.
    let reach = 0.5_f64.sqrt() + 0.1;
    // The left, the width and the height of the ink, in centimetres.
    for (call, expected) in [
        ("3 3 1 Dot", [2.0, 2.0, 2.0]),
        ("1 3 3 Disc", [1.9, 2.2, 2.2]),
        ("3 3 1 Box", [3.0, 1.0, 1.0]),
        ("1 3 3 Plus", [1.9, 2.2, 2.2]),
        ("1 45 3 3 Cross", [3.0 - reach, 2.0 * reach, 2.0 * reach]),
        (".5 90 3 3 Arrow", [2.5, 1.0, 1.044]),
        ("/Dot {dup rectfill} def 3 3 1 Dot", [3.0, 1.0, 1.0]),
    ] {
        let script = format!("frame 0, 0, 6, 6; output \"1 setlinecap {call}\"");
        let ink = run_with(&[], script).0.page("f.eps").ink();
        for (found, centimeters) in [ink.left, ink.width, ink.height].into_iter().zip(expected) {
            assert_near(found, centimeters * CM, 2.0);
        }
    }
    let script = "frame 0, 0, 6, 6; output \"/Helvetica 2 selectfont (H) 3 3 Print\"";
    let ink = run_with(&[], script).0.page("f.eps").ink();
    assert_near(ink.top + ink.height / 2.0, 3.0 * CM, 1.0);
    assert_near(ink.left + ink.width / 2.0, 3.0 * CM, 3.0);
}
