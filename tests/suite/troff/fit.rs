//! Pictures that troff sizes, and those that it warns of.

use super::{PACKAGES, RECTANGLE, red_box, typeset, words};
use crate::support::{BLUE, GREEN, RED, Scratch, assert_near};

/// A line of blue from margin to margin.
const RULE: &str = "\\m[blue]\\D'l \\n(.lu-\\n(.iu 0'\\m[]\n.br\n";

#[test]
#[ignore = "needs groff"]
fn a_wide_figure_shrinks_to_the_line_of_every_package() {
    let scratch = Scratch::new();
    for (package, start) in PACKAGES {
        let document = format!("{start}.ti 0\n{RULE}{}", red_box("", 1000, 100));
        let page = &typeset(&scratch, &document, "", package)[0];
        let [line, picture] = [BLUE, RED].map(|ink| page.ink_of(ink).unwrap());
        assert_near(picture.left, line.left, 1.5);
        assert_near(picture.width, line.width, 1.5);
        assert_near(picture.height, line.width / 10.0, 1.5);
    }
}

#[test]
#[ignore = "needs groff"]
fn a_tall_figure_shrinks_to_a_page_and_leaves_none_blank() {
    let scratch = Scratch::new();
    let deep_margins = ("-ms", ".nr HM 2.5i\n.nr FM 2.5i\n.LP\n");
    for (package, start) in PACKAGES.into_iter().chain([deep_margins]) {
        let document = format!("{start}Text\n.sp 3i\n{}\\m[green]after\n", red_box("", 200, 2000));
        let pages = typeset(&scratch, &document, "", package);
        let picture = pages[1].ink_of(RED).expect(package);
        assert_near(picture.height / picture.width, 10.0, 0.3);
        let foot = if start == deep_margins.1 { 612.0 } else { 730.0 };
        assert!((foot - 130.0..foot).contains(&(picture.top + picture.height)), "{picture:?}");
    }
}

#[test]
#[ignore = "needs groff"]
fn every_format_fits_a_column_and_takes_a_share_of_it() {
    let scratch = Scratch::new();
    let formats =
        [("", "-Tps"), ("--classic", "-Tps"), ("--to eps", "-Tps"), ("--to pdf", "-Tpdf")];
    for (ours, device) in formats {
        for (options, share) in [("", 1.0), ("width=80%", 0.8), (r"width=\n(.lu/2u", 0.5)] {
            let picture = format!(".FIGURE aspic {options}\nbox width 500 depth 100;\n.FIGEND\n");
            let document = format!(".nr LL 6i\n.LP\n.MC 2.5i\n{picture}");
            let ink = typeset(&scratch, &document, ours, &format!("-ms {device}"))[0].ink();
            assert_near(ink.width, 180.0 * share, 3.0);
            assert_near(ink.height, 36.0 * share, 2.0);
            assert_near(ink.left + ink.width / 2.0, 72.0 + 90.0, 2.0);
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn a_share_enlarges_too_and_heeds_a_height() {
    let scratch = Scratch::new();
    for (options, width) in
        [("width=100%", 504.0), ("width=100% height=1i", 144.0), ("width=20n", 100.0)]
    {
        let page = &typeset(&scratch, &format!(".ll 7i\n{}", red_box(options, 60, 30)), "", "")[0];
        assert_near(page.ink_of(RED).unwrap().width, width, 2.5);
    }
}

#[test]
#[ignore = "needs groff"]
fn a_label_keeps_its_size_and_its_gap_and_stays_on_the_line() {
    let picture = ".FIGURE eukleides\nbox 0,0,12,3\ndraw [point(0,0).point(12,0).point(12,3)] red\n\
        draw \"Right\" point(12,1) 0 deg 3, blue\n.FIGEND\n";
    let scratch = Scratch::new();
    let [(whole, gap), (shrunk, shrunk_gap)] = ["7i", "2i"].map(|line| {
        let page = &typeset(&scratch, &format!(".ll {line}\n{picture}"), "", "")[0];
        let [shape, label] = [RED, BLUE].map(|ink| page.ink_of(ink).unwrap());
        (label, label.left - shape.left - shape.width)
    });
    assert_near(shrunk.width, whole.width, 1.0);
    assert_near(shrunk_gap, gap, 1.0);
    assert_near(shrunk.left + shrunk.width, 72.0 + 144.0 - 2.0, 2.0);
}

#[test]
#[ignore = "needs groff"]
fn a_pictures_own_type_and_lines_shrink_with_it_but_stay_printable() {
    let scratch = Scratch::new();
    scratch.write(
        "doc.ms",
        ".ll 100p\n.FIGURE aspic\nbox width 400 \"word\"; line right 0 thickness 4;\n.FIGEND\n",
    );
    assert_near(words(&scratch, "")["word"].width, 23.3 / 4.0, 0.4);
    let device = scratch.shell("figsplice doc.ms | groff -Z").text();
    assert!(device.contains("\nDt 250 "), "{device}");
}

#[test]
#[ignore = "needs groff"]
fn a_long_outline_still_closes_when_it_is_shrunk() {
    // Rounding each of the short steps the same way would lose two points.
    let picture = ".FIGURE eukleides\nbox 0,0,21,3\ns = point(0,0).point(0,0)\n\
        for i = 1 to 4000\ns = s.point(i/200, (i mod 2)/100)\nend\n\
        draw [s.point(20,2).point(0,2)] red\n.FIGEND\n";
    let page = &typeset(&Scratch::new(), &format!(".ll 100p\n{picture}"), "", "")[0];
    assert_near(page.ink_of(RED).unwrap().width, 100.0 * 20.0 / 21.0, 0.8);
}

#[test]
#[ignore = "needs groff"]
fn a_given_size_is_kept_and_troff_warns_where_it_does_not_fit() {
    let scratch = Scratch::new();
    let said = |document: &str, ours: &str| {
        scratch.write("doc.ms", format!(".LP\n{document}"));
        scratch
            .shell(&format!("figsplice {ours} doc.ms | groff -p -t -ms > page"))
            .succeeds()
            .stderr
    };
    let too_wide = "figsplice:doc.ms:2: warning: the picture is too wide for the line\n";
    assert_eq!(said(&red_box("width=7i", 100, 10), ""), "");
    assert_near(scratch.page("page").ink_of(RED).unwrap().width, 504.0, 3.0);
    for ours in ["", "--classic", "--to pic", "--to eps"] {
        let outline =
            |options| format!(".FIGURE aspic {options}\nbox width 50 depth 50;\n.FIGEND\n");
        assert!(said(&outline("width=8i"), ours).contains(too_wide), "{ours}");
        assert!(said(&outline("height=10i"), ours).contains("too tall for the page"), "{ours}");
    }
    assert_eq!(said(&RECTANGLE.replace("width 2", "width 7"), ""), "");
    assert!(said(&RECTANGLE.replace("width 2", "width 9"), "").contains("too wide"));
    assert!(said(&format!(".2C\n{}", red_box("width=4i", 100, 10)), "").contains("too wide"));
    let cell = format!(".TS\nl l.\nT{{\n{}T}}\ttext\n.TE\n", red_box("width=4i", 100, 10));
    assert_eq!(said(&cell, ""), "");
}

#[test]
#[ignore = "needs groff"]
fn a_figure_has_as_much_air_above_as_below() {
    let scratch = Scratch::new();
    for start in ["", ".ps 16\n.vs 24\n"] {
        let document =
            format!("{start}\\m[blue]Typography\n{}\\m[green]Typography\n", red_box("", 99, 40));
        let page = &typeset(&scratch, &document, "", "")[0];
        let [before, picture, after] = [BLUE, RED, GREEN].map(|ink| page.ink_of(ink).unwrap());
        let above = picture.top - before.top - before.height;
        assert_near(after.top - picture.top - picture.height, above, 1.0);
        assert!(above > 8.0, "{above}");
    }
}
