//! Pictures as Ghostscript draws them.

use super::run_with;
use crate::support::{Scratch, assert_near, project};

const CENTIMETRE: f64 = 72.0 / 2.54;

#[test]
#[ignore = "needs ghostscript"]
fn the_frame_is_the_page_and_cuts_what_leaves_it() {
    let (scratch, _) = run_with(&[], "frame 1, 1, 5, 3, 2; draw [circle(point(1, 2), .5)] red");
    let page = scratch.page("f.eps");
    assert_near(page.size().0, 8.0 * CENTIMETRE, 1.0);
    assert_near(page.size().1, 4.0 * CENTIMETRE, 1.0);
    let ink = page.ink_of([255, 0, 0]).unwrap();
    for (found, centimetres) in
        [(ink.left, 0.0), (ink.top, 1.0), (ink.width, 1.0), (ink.height, 2.0)]
    {
        assert_near(found, centimetres * CENTIMETRE, 1.0);
    }
}

#[test]
#[ignore = "needs ghostscript"]
fn raw_postscript_is_in_the_scripts_units() {
    let script = "frame -1, -1, 3, 3, 2; output \"gsave 0 0 1 setrgbcolor\"; output point(1, 1), \" .5 0 360 arc fill grestore\"";
    let ink = run_with(&[], script).0.page("f.eps").ink_of([0, 0, 255]).unwrap();
    assert_near(ink.left, 3.0 * CENTIMETRE, 1.0);
    assert_near(ink.width, 2.0 * CENTIMETRE, 1.0);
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
            .shell("eukleides f.euk && figsplice render f.euk strings=plain -o f.pdf")
            .succeeds_quietly();
        scratch.page("f.eps").assert_same_ink(&scratch.page("f.pdf"), name);
    }
}
