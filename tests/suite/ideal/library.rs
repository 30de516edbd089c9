//! The built-in boxes, beyond what the comparison with the original covers.

use super::{assert_draws, assert_records, raw, records};

#[test]
fn an_arc_can_be_given_in_every_documented_way() {
    let [start, midway, end] = ["start = (5,1);", "midway = (3,3);", "end = (3,-1);"];
    for parameters in [
        "center = (3,1); radius = 2; startang = 0; endang = 270;".into(),
        format!("center = (3,1); {start} endang = -90;"),
        format!("center = (3,1); {end} startang = 0;"),
        format!("center = (3,1); {start} end = (3,-9);"),
        format!("{start} {midway} {end}"),
        format!("{start} startang = 0; radius = 2; endang = 270;"),
        format!("{end} startang = 0; radius = 2; endang = 270;"),
        format!("{start} {end} startang = 0; endang = 270;"),
        format!("{start} {end} midang = 45; re(center) = 3;"),
        "start = (3,-1); end = (5,1); midang = 180; im(center) = 1;".into(),
        format!("center = (3,1); {midway} startang = 270; endang = 0;"),
    ] {
        let program =
            format!("...libfile arc\nmain {{ put A: arc {{ {parameters} }} 'r' at A.radius; }}");
        assert_draws(&program, &["center 2 0 'r", "arc 3 1 5 1 3 -1 0 4.71239 2"]);
    }
}

#[test]
fn an_arc_without_a_middle_has_it_at_its_start() {
    let run = raw("...libfile a
        main { put A: arc { center = 0; start = (0,-2); endang = 400; } 'm' at A.midway; 'a' at (A.midang, A.endang); }");
    assert_eq!(records(&run.succeeds_quietly())[..2], ["center -90 400 'a", "center 0 -2 'm"]);
}

#[test]
fn a_solved_shape_is_known_to_the_defaults_of_later_boxes() {
    let program = "...libfile arc circle
        probe { var p, size; size ~ abs(p); size ~ 0; 's' at size; }
        main {
            construct A: arc { start = 4; midway = (3,1); end = 2; }
            construct C: circle { z1 = 6; z2 = (5,1); z3 = 4; }
            put probe { p = A.center + A.endang; } put probe { p = C.center + C.radius; }
        }";
    assert_draws(program, &["center 6 0 's", "center 183 0 's"]);
}

#[test]
fn a_circle_may_be_placed_by_a_later_box() {
    for (own, later) in [
        ("radius = 2;", "C.z1 = 5;"),
        ("z2 = (3,2);", "C.center = 3;"),
        ("center = 3;", "C.radius = 2;"),
    ] {
        let program = format!(
            "...libfile c\nnone {{}} main {{ put C: circle {{ {own} }} put none {{ {later} }} }}"
        );
        assert_draws(&program, &["circle 3 0 2"]);
    }
}

#[test]
fn a_shape_with_too_little_data_gets_one_warning_at_its_put() {
    for (shape, parameters) in [
        ("circle", "z1 = 0; z2 = 1;"),
        ("arc", "start = 0; end = 1; radius = 1;"),
        ("arc", "start = 0; midway = 1; end = 2;"),
        ("sector", "radius = 1; startang = 0; endang = 90;"),
    ] {
        let run = raw(&format!("...libfile {shape}\nmain {{ put {shape} {{ {parameters} }} }}"))
            .succeeds();
        let run = run
            .says(&format!(":3:12: warning: box `{shape}` cannot be drawn in full"))
            .says("`center`");
        assert_eq!((records(&run).len(), run.stderr.lines().count()), (0, 1), "{}", run.stderr);
    }
}

#[test]
fn a_negative_radius_is_drawn_with_a_warning() {
    let run = raw("...libfile circle\nmain { put circle { center = 0; radius = -2; } }");
    assert_records(&run.succeeds().says(":3:12: warning: inconsistent"), &["circle 0 0 2"]);
}

#[test]
fn sectors_and_segments_erase_their_own_side() {
    let erase = |shape: &str, angles: &str| {
        let program = format!(
            "...libfile {shape}
            main {{ conn (-9,3) to (9,3); put {shape} {{ center = 0; radius = 5; {angles} opaque exterior; }} }}"
        );
        records(&raw(&program).succeeds_quietly()).pop().unwrap()
    };
    assert_eq!(erase("sector", "startang = 0; endang = 90;"), "line 4 3 0 3");
    assert_eq!(erase("sector", "startang = 90; endang = 0;"), "line 0 3 -4 3");
    assert_eq!(erase("sector", "startang = 90; midang = 45; endang = 0;"), "line 4 3 0 3");
    assert_eq!(erase("segment", "startang = 0; endang = 90;"), "line 4 3 2 3");
    assert_eq!(erase("segment", "startang = 0; midang = 180; endang = 90;"), "line 2 3 -4 3");
    assert_eq!(erase("segment", "startang = 0; endang = 360;"), "line 4 3 -4 3");
}

#[test]
fn sectors_and_segments_draw_their_outlines() {
    let program = |shape| {
        format!(
            "...libfile {shape}\nmain {{ put {shape} {{ center = 0; start = 1; endang = 90; }} }}"
        )
    };
    let arc = "arc 0 0 1 0 0 1 0 1.5708 1";
    assert_draws(&program("sector"), &["line 0 0 0 1", "line 1 0 0 0", arc]);
    assert_draws(&program("segment"), &["line 1 0 0 1", arc]);
}

#[test]
fn a_bar_is_hatched_inside_only() {
    // Six upright lines are a tenth apart from -0.2; those on the two sides go with the outside.
    assert_draws(
        "...libfile bar\nmain { put bar { sw = 0; wd = 0.2; slant = 90; } }",
        &[
            "line 0 1 0.2 1",
            "line 0 0 0 1",
            "line 0.2 0 0 0",
            "line 0.2 1 0.2 0",
            "line 0.1 1 0.1 0",
        ],
    );
}

#[test]
fn reading_a_library_again_restores_its_boxes() {
    let main = "main { put dash { start = 0; end = 4; } }";
    assert_draws(&format!("...libfile dash\ndash {{ var start, end; }}\n{main}"), &[]);
    assert_draws(
        &format!("{main}\ndash {{}}\n...libfile wavy dash"),
        &["line 4 0 3 0", "line 1 0 0 0"],
    );
}
