//! Pictures in columns, tables, displays, headers and macros, and with text beside them.

use super::{BARE, ME, MM, MOM, MS, RECTANGLE, red_box, typeset, words};
use crate::support::{BLUE, GREEN, RED, Scratch, assert_near};

const ROW: &str = ".FIGURE aspic\nbox \"one\"; arrow; circle \"two\";\n.FIGEND\n";

#[test]
#[ignore = "needs groff"]
fn an_ideal_picture_is_centered_on_the_true_line_unless_it_names_a_column() {
    let scratch = Scratch::new();
    let rule = ".ti 0\n\\m[blue]\\D'l \\n(.lu 0'\\m[]\n";
    for (package, open, close) in [
        ("-ms", ".LP\n.2C\n", ""),
        ("-me", ".lp\n.2c\n", ""),
        ("-mm", ".2C\n.P\n", ""),
        ("-ms", ".LP\n.TS\nl lw(3i).\ntext\tT{\n", "T}\n.TE\n"),
    ] {
        let page = &typeset(&scratch, &format!("{open}{rule}{RECTANGLE}{close}"), "", package)[0];
        let [line, picture] = [BLUE, RED].map(|ink| page.ink_of(ink).unwrap());
        assert_near(picture.left + 72.0, line.left + line.width / 2.0, 1.5);
    }
    let narrow = RECTANGLE.replace("...width", "...colwid 4\n...width");
    assert_near(typeset(&scratch, &narrow, "", "")[0].ink_of(RED).unwrap().left, 144.0, 1.5);
}

#[test]
#[ignore = "needs groff"]
fn a_display_aligns_a_picture_once_and_as_a_whole() {
    let scratch = Scratch::new();
    let displays = [
        (MS, ".DS C", ".DE"),
        (MS, ".DS B", ".DE"),
        (MS, ".BD", ".DE"),
        (MS, ".DS R", ".DE"),
        (ME, ".(c", ".)c"),
        (ME, ".(b C", ".)b"),
        (MM, ".DS C", ".DE"),
        (MM, ".DS CB", ".DE"),
        (MM, ".DF C", ".DE"),
        (MM, ".DF CB", ".DE"),
        (MM, ".DF R", ".DE"),
        (MM, ".DS R", ".DE"),
        (MOM, ".QUOTE", ".QUOTE OFF"),
        (MOM, ".BLOCKQUOTE", ".BLOCKQUOTE OFF"),
        (BARE, ".di own", ".br\n.di\n.nf\n.ce 99\n.own\n.ce 0"),
    ];
    for ((package, start), open, close) in displays {
        let reference = ROW.replace("one", "1ne").replace("two", "2wo");
        let align = if open.ends_with('R') { "aspic align=right" } else { "aspic" };
        let reference = reference.replace("aspic", align);
        scratch.write("doc.ms", format!("{start}Text\n{reference}{open}\n{ROW}{close}\n"));
        let found = words(&scratch, package);
        for (inside, outside) in [("one", "1ne"), ("two", "2wo")] {
            let shift = found[inside].center() - found[outside].center();
            assert!(shift.abs() < 1.0, "{package} {open}: {inside} is out by {shift}");
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn a_quotation_of_mom_is_centered_on_its_column() {
    let scratch = Scratch::new();
    let start = MOM.1.replace(".START", ".COLUMNS 2 1P\n.START");
    let picture = |word| format!(".FIGURE aspic\nbox width 40 \"{word}\";\n.FIGEND\n");
    let document = format!("{start}Text\n{}.QUOTE\n{}.QUOTE OFF\n", picture("out"), picture("in"));
    let found = words(scratch.write("doc.ms", document), "-mom");
    assert_near(found["in"].center(), found["out"].center(), 1.0);
}

#[test]
#[ignore = "needs groff"]
fn a_block_display_is_as_wide_as_its_picture() {
    let scratch = Scratch::new();
    for ((package, start), open, close) in
        [(MS, ".DS B", ".DE"), (ME, ".(c", ".)c"), (MM, ".DS CB", ".DE")]
    {
        let document =
            format!("{start}{open}\n\\m[blue]Text\\m[]\n{}{close}\n", red_box("", 99, 20));
        let page = &typeset(&scratch, &document, "", package)[0];
        assert_near(page.ink_of(BLUE).unwrap().left, page.ink_of(RED).unwrap().left, 1.5);
    }
}

#[test]
#[ignore = "needs groff"]
fn images_and_classic_pictures_stay_centered_where_each_line_is() {
    let scratch = Scratch::new();
    for (ours, device) in [("--classic", "-Tps"), ("--to eps", "-Tps"), ("--to pdf", "-Tpdf")] {
        let picture = ".FIGURE aspic\nbox; line; circle;\n.FIGEND\n";
        let ink = |text: &str| {
            typeset(&scratch, &format!(".PH \"\"\n{text}"), ours, &format!("-mm {device}"))[0].ink()
        };
        let (plain, displayed) = (ink(picture), ink(&format!(".DS C\n{picture}.DE\n")));
        assert_near(displayed.left, plain.left, 1.0);
        assert_near(displayed.width, plain.width, 1.0);
    }
}

#[test]
#[ignore = "needs groff"]
fn a_picture_in_the_header_does_not_move_the_one_that_starts_the_page() {
    let scratch = Scratch::new();
    let logo = ".FIGURE aspic align=right\ncircle radius 8 colour 0,0,1;\n.FIGEND\n";
    for (off, on) in [("", ""), (".eo\n", ".ec\n")] {
        let document =
            format!("{off}.de PT\n{logo}..\n{on}.LP\nTop\n.sp 8.5i\n{}", red_box("", 864, 144));
        let page = &typeset(&scratch, &document, "", "-ms")[1];
        let [logo, picture] = [BLUE, RED].map(|ink| page.ink_of(ink).unwrap());
        assert_near(logo.left + logo.width, 504.0, 1.5);
        assert_near(picture.left, 72.0, 1.5);
        assert_near(picture.width, 432.0, 1.5);
    }
}

#[test]
#[ignore = "needs groff"]
fn a_picture_in_a_macro_is_placed_where_the_macro_is_called() {
    let scratch = Scratch::new();
    let turned = ".FIGURE aspic\nbox width 400 \"up\"/+90; arrow; circle;\n.FIGEND\n";
    for picture in [turned, RECTANGLE] {
        let narrow = ".ll 3i\n.ev 1\n.ll 4i\n.ps 14\n";
        let direct = &typeset(&scratch, &format!("{narrow}{picture}after\n"), "", "")[0];
        let document = format!(".de LOGO\n{picture}..\n{narrow}.LOGO\nafter\n");
        let called = &typeset(&scratch, &document, "", "")[0];
        called.assert_same_ink(direct, picture);
        assert_eq!(called.ink(), direct.ink());
    }
    scratch.write("doc.ms", format!(".de LOGO\n{RECTANGLE}..\n.LOGO\n"));
    scratch.shell("figsplice --classic doc.ms | groff -z").says("must be defined under .eo");
}

#[test]
#[ignore = "needs groff"]
fn text_stands_beside_a_figure_that_flies_back() {
    let scratch = Scratch::new();
    let beside = ".in +\\n[figsplice-width]u+12p\n\\m[blue]Beside\n.br\n.in 0\n\
        .sp |\\n[figsplice-bottom]u\n\\m[green]Below\n";
    let by_option = red_box("align=left flyback", 100, 80);
    let by_closing = red_box("align=left", 100, 80).replace(".FIGEND", ".IF");
    for (picture, ours) in [(&by_option, ""), (&by_closing, ""), (&by_option, "--to eps")] {
        let page = &typeset(&scratch, &format!("Text\n{picture}{beside}"), ours, "")[0];
        let [picture, beside, below] = [RED, BLUE, GREEN].map(|ink| page.ink_of(ink).unwrap());
        assert_near(beside.top, picture.top, 1.5);
        assert_near(beside.left, picture.left + 112.0, 1.5);
        assert_near(below.top, picture.top + 80.0 + 9.0, 1.5);
    }
}

#[test]
#[ignore = "needs groff"]
fn requests_in_a_block_act_in_order_and_last_beyond_it() {
    let scratch = Scratch::new();
    let picture = ".FIGURE eukleides\n.\\\" a note\n.ps 20\ndraw \"mm1\" point(0,0) 0 deg\n.ps 5\n.tm once\n\
        draw \"mm2\" point(3,0) 0 deg\n.ps 30\n.FIGEND\nmm3\n";
    scratch.write("doc.ms", picture);
    for ours in ["", "--classic", "--to pic"] {
        let run = scratch.shell(&format!("figsplice {ours} doc.ms | groff -p -Tpdf > doc.pdf"));
        assert_eq!(run.succeeds().stderr, "once\n");
        let found = super::words_of(&scratch, "doc.pdf");
        for (word, size) in [("mm1", 20.0), ("mm2", 5.0), ("mm3", 30.0)] {
            // In Times an m is 0.778 ems wide, and a digit half an em.
            assert_near(found[word].width, 2.056 * size, 0.5);
        }
    }
    assert_eq!(scratch.shell("figsplice doc.ms | groff -Tutf8 -z").succeeds().stderr, "once\n");
}
