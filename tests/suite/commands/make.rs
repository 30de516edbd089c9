//! The commands under make: no failure is hidden, and every file name gets through.

use crate::support::Scratch;

#[test]
#[ignore = "needs make"]
fn a_failed_picture_fails_again_until_it_is_mended() {
    for (document, recipe) in [
        ("```aspic file=q.aspic\n```\n", "figsplice --host markdown in -o out -M out.d"),
        (".FIGURE aspic file=q.aspic\n.FIGEND\n", "figsplice in > out"),
        (".FIGURE aspic file=q.aspic\n.FIGEND\n", "ideal in > out"),
        ("include q.aspic;\n", "figsplice render in --lang aspic > out"),
    ] {
        let scratch = Scratch::new();
        scratch
            .write("in", document)
            .write("Makefile", format!("out: in\n\t{recipe}\n-include out.d\n"));
        for _ in 0..2 {
            assert_eq!(scratch.shell("make").says("q.aspic").status, Some(2), "{recipe}");
        }
        scratch.write("q.aspic", "box;").shell("make; make -q").succeeds_quietly();
        assert!(!scratch.read("out").contains("error"), "{recipe}");
    }
}

#[test]
#[ignore = "needs make"]
fn make_rebuilds_when_an_included_file_changes() {
    for name in ["my $ box", "50%", "a#b:c", "x=[y];"] {
        let scratch = Scratch::new();
        let document = format!(".FIGURE aspic file=\"{name}.aspic\"\n.FIGEND\n");
        scratch.write("a.ms", document).write(&format!("{name}.aspic"), "box;");
        scratch.write("Makefile", "a\\%.tr: a.ms\n\tfigsplice -M a.d -o $@ a.ms\n-include a.d\n");
        scratch.shell("make a%.tr; make -q a%.tr").succeeds_quietly();
        scratch.shell("touch -d '1 hour ago' a.ms a%.tr; make -q a%.tr").fails();
    }
}
