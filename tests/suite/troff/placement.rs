//! Where the ink of a picture lands on the page.

use super::{MOM, PACKAGES, PLAN_9_TROFF, RECTANGLE, typeset};
use crate::support::{BLUE, GREEN, RED, Scratch, assert_near, project};

fn between_words(picture: &str) -> String {
    format!("\\m[blue]Before, in fill mode\\m[]\n{picture}\\m[green]after\\m[]\n")
}

#[test]
#[ignore = "needs groff"]
fn lands_between_the_lines_under_every_package_and_device() {
    let scratch = Scratch::new();
    for (package, start) in PACKAGES {
        for device in ["-Tps", "-Tpdf"] {
            let document = format!("{start}.ll 6i\n{}", between_words(RECTANGLE));
            let page = &typeset(&scratch, &document, "", &format!("{package} {device}"))[0];
            let [before, picture, after] = [BLUE, RED, GREEN].map(|ink| page.ink_of(ink).unwrap());
            assert_near(picture.width, 144.0, 1.5);
            assert_near(picture.height, 72.0, 1.5);
            // Centred in six inches, from the margin where the next line starts.
            assert_near(picture.left - after.left, 144.0, 1.5);
            assert_near(picture.top - before.top - before.height, 12.0, 5.0);
            assert_near(after.top - picture.top - picture.height, 21.0, 5.0);
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn moves_to_the_next_page_whole() {
    let scratch = Scratch::new();
    for (package, start) in PACKAGES {
        let room = if package.is_empty() { "10.4i" } else { "9.3i" };
        let document = format!("{start}Top\n.br\n.sp |{room}\n{}", between_words(RECTANGLE));
        let pages = typeset(&scratch, &document, "", package);
        assert!(pages[0].ink_of(BLUE).is_some() && pages[0].ink_of(RED).is_none(), "{package}");
        let picture = pages[1].ink_of(RED).unwrap();
        assert_near(picture.height, 72.0, 1.5);
        assert!(picture.top < 130.0, "{package}: {picture:?}");
        assert!(pages[1].ink_of(GREEN).unwrap().top > picture.top + 72.0, "{package}");
    }
}

#[test]
#[ignore = "needs groff"]
fn moves_to_the_next_page_from_a_quotation_of_mom() {
    let (package, start) = MOM;
    for quotation in ["QUOTE", "BLOCKQUOTE"] {
        let quoted = format!(".{quotation}\n{}.{quotation} OFF\n", between_words(RECTANGLE));
        let scratch = Scratch::new();
        scratch.write("doc.ms", format!("{start}Top\n.br\n.sp |9i\n{quoted}"));
        scratch.shell(&format!("figsplice doc.ms | groff {package} > page")).succeeds();
        let last = &scratch.pages("page")[1];
        let picture = last.ink_of(RED).unwrap();
        assert_near(picture.height, 72.0, 1.5);
        assert!(last.ink_of(GREEN).unwrap().top > picture.top + 72.0, "{quotation}");
    }
}

#[test]
#[ignore = "needs groff"]
fn stays_whole_in_keeps_displays_and_tables() {
    let scratch = Scratch::new();
    let keeps = [
        ("-ms", ".LP\n.KS\n", ".KE\n"),
        ("-ms", ".LP\n.KF\n", ".KE\n"),
        ("-ms", ".LP\n.DS C\n", ".DE\n"),
        ("-me", ".lp\n.(b\n", ".)b\n"),
        ("-me", ".lp\n.(z\n", ".)z\n"),
        ("-mm", ".P\n.DS\n", ".DE\n"),
        ("-mom", ".PRINTSTYLE TYPESET\n.START\n.PP\nText\n.FLOAT\n", ".FLOAT OFF\n"),
        ("", ".ls 2\n.nm 1\n.ce 9\n", ""),
        ("", ".TS\nlw(6i).\nT{\n", "T}\n.TE\n"),
    ];
    for (package, open, close) in keeps {
        let page =
            &typeset(&scratch, &format!("{open}{}{close}", between_words(RECTANGLE)), "", package)
                [0];
        let [before, picture, after] = [BLUE, RED, GREEN].map(|ink| page.ink_of(ink).expect(open));
        assert_near(picture.width, 144.0, 1.5);
        assert_near(picture.height, 72.0, 1.5);
        assert!(before.top < picture.top && picture.top + picture.height < after.top, "{open}");
    }
}

#[test]
#[ignore = "needs groff"]
fn flyback_leaves_the_text_at_the_top() {
    let document = between_words(&RECTANGLE.replace(".IE", ".IF"));
    let page = &typeset(&Scratch::new(), &document, "", "")[0];
    let [picture, after] = [RED, GREEN].map(|ink| page.ink_of(ink).unwrap());
    assert_near(after.top + after.height, picture.top, 1.0);
}

#[test]
#[ignore = "needs groff"]
fn options_size_and_align_every_kind_of_picture() {
    let scratch = Scratch::new();
    for (format, device) in [("troff", "ps"), ("eps", "ps"), ("pdf", "pdf")] {
        for (options, left, width) in [
            ("width=2in", 234.0, 144.0),
            ("height=36pt align=left", 72.0, 72.0),
            ("width=10cm height=1i align=right", 396.0, 144.0),
            ("scale=1.5", 252.0, 108.0),
        ] {
            let picture = format!(
                ".FIGURE aspic {options}\nibox width 72 depth 36 filled 1,0,0 thickness 0;\n.FIGEND\n"
            );
            let (ours, groffs) = (format!("--to {format}"), format!("-T{device}"));
            let page = &typeset(&scratch, &between_words(&picture), &ours, &groffs)[0];
            let [before, ink, after] = [BLUE, RED, GREEN].map(|ink| page.ink_of(ink).unwrap());
            assert_near(ink.left, left, 2.5);
            assert_near(ink.width, width, 2.5);
            assert_near(ink.height, width / 2.0, 2.5);
            assert!(before.top < ink.top && ink.top + ink.height < after.top, "{format} {options}");
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn the_macro_file_keeps_a_caption_with_its_picture() {
    let (scratch, flags) =
        (Scratch::new(), format!("-M{} -mfigsplice", project("troff").display()));
    let pages = typeset(&scratch, &format!(".ll 4i\n.sp |9.6i\n{RECTANGLE}Caption\n"), "", &flags);
    assert_near(pages[1].ink_of(RED).unwrap().left, 72.0 + 72.0, 1.5);
}

#[test]
#[ignore = "needs groff"]
fn captions_pass_through_eqn_and_stay_centered() {
    let picture =
        ".IS\nmain { conn 0 to 4; '\\m[red]$x sup 2 over y$ it\\'s\\m[]' at (2,-1); }\n.IE\n";
    let scratch = Scratch::new();
    let page = &typeset(&scratch, &format!(".EQ\ndelim $$\n.EN\n{picture}"), "", "-Tpdf")[0];
    let caption = page.ink_of(RED).unwrap();
    assert_near(caption.left + caption.width / 2.0, 72.0 + 234.0, 2.0);
    assert!(caption.height > 15.0, "a fraction is tall: {caption:?}");
}

#[test]
#[ignore = "needs groff"]
fn arcs_are_as_thin_as_lines_under_gropdf() {
    let picture = ".IS\n...libfile arc\nmain { put arc { center = 0; radius = 1; startang = 0; endang = 180; }; }\n.IE\n";
    let scratch = Scratch::new();
    let postscript = &typeset(&scratch, picture, "", "-Tps")[0];
    assert!(postscript.difference(&typeset(&scratch, picture, "", "-Tpdf")[0], 0.5) < 0.01);
    assert!(!scratch.shell("figsplice doc.ms | groff -Tpdf -Z").succeeds().text().contains("\nDa"));
}

#[test]
#[ignore = "needs groff and 9base"]
fn classic_output_draws_the_same_in_classic_troff() {
    let scratch = Scratch::new();
    let picture = ".IS\n...libfile circle\n...width 2\nmain { conn 0 to 2 to (2,1); put circle { center = 1; radius = .5; }; 'x' at 1; }\n.IE\n";
    let modern = &typeset(&scratch, &format!("Before\n{picture}after\n"), "", "")[0];
    modern.assert_same_ink(
        &typeset(&scratch, &format!("Before\n{picture}after\n"), "--classic", "-C")[0],
        "classic",
    );
    let device = scratch
        .shell(&format!("figsplice --classic doc.ms | {PLAN_9_TROFF}"))
        .succeeds_quietly()
        .text();
    // This troff has 720 units to the inch.
    for command in ["Dl 1440 0", "Dl 0 720", "Dc 720"] {
        assert!(device.replace('-', "").contains(command), "{command} in {device}");
    }
    assert!(!device.contains('['), "an escape was printed: {device}");
}
