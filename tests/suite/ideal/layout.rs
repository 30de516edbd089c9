//! Where real groff puts the ink of a picture.

use crate::support::{Scratch, assert_near};

#[test]
#[ignore = "needs groff"]
fn a_picture_is_centered_in_its_column() {
    let scratch = Scratch::new();
    for (directive, left) in [("", 3.25), ("...colwid 6", 3.0), ("...colwid 3", 1.5)] {
        scratch.write(
            "doc",
            format!(".po 1i\n.IS\n...width 2\n{directive}\nmain {{ conn 0 to (2,1); }}\n.IE\n"),
        );
        scratch.shell("ideal doc | groff -ww > doc.ps").succeeds_quietly();
        let ink = scratch.page("doc.ps").ink();
        for (found, inches) in [(ink.left, left), (ink.width, 2.0), (ink.height, 1.0)] {
            assert_near(found, inches * 72.0, 1.5);
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn raw_records_can_be_typeset() {
    let scratch = Scratch::new();
    scratch.write(
        "doc",
        ".IS\n...libfile arc c\nmain { conn 0 to 4; spline 0 to (1,2) to 3; left 'x' at 1;
        put arc { center = 2; start = 3; endang = 90; } put circle { center = 4; radius = 1; } }\n.IE\n",
    );
    scratch
        .shell("ideal doc | groff > direct.ps; ideal -n doc | ideal | groff > again.ps")
        .succeeds_quietly();
    scratch.page("again.ps").assert_same_ink(&scratch.page("direct.ps"), "raw records");
}
