//! What an author is told: where, about which box and variable, and what is drawn all the same.

use super::{assert_draws, assert_records, raw};

#[test]
fn warnings_name_the_place_and_the_picture_is_drawn() {
    for (statements, message, x) in [
        ("a = 1; a = 2; 'x' at a;", "3:8: warning: inconsistent equation `a = 2` in box `main`", 1),
        ("a = 1; a = (1,2); 'x' at a;", "its imaginary part is out by 2", 1),
        ("'x' at 3 + ab;", "3:12: warning: there is no variable `ab` in box `main`", 3),
        ("'x' at 3 + A.b;", "there is no label `A`", 3),
        ("'x' at 3 + sqr(4);", "did you mean `sqrt`?", 4),
        ("'x' at 3 + 5/(2 - 2);", "division by zero in box `main`", 4),
        ("a = 3 + b*b; 'x' at a;", "cannot solve `a = 3 + b*b` in box `main`", 4),
        ("'x' at int((2,1));", "`int` ignores the imaginary part", 2),
        ("put rect { 'x' at 5; }", "add the line `...libfile rect`", 5),
        (
            "conn a to 0; 'x' at 1;",
            "3:6: warning: a line in box `main` is left out: the equations do not fix `a`",
            1,
        ),
        (
            "conn 0 to 1 to 2 using 2 main {} <a,b>; 'x' at 1;",
            "a pen goes from one point to one other",
            1,
        ),
        ("'x' at 1; draw B;", "nothing has that label", 1),
        ("'x' at 1; opaque;", "box `main` has no boundary", 1),
        ("'x' at 1 @ + 1;", "3:10: warning: unexpected character `@` is skipped", 2),
    ] {
        let run = raw(&format!("main {{ var a, b;\n{statements}\n}}")).succeeds().says(message);
        assert_records(&run, &[&format!("center {x} 0 'x")]);
    }
}

#[test]
fn a_mistake_in_a_pen_is_reported_once() {
    let run = raw("b { var p, q; p = 9; } main { conn 0 to 1 using 50 b {} <p,q>; }")
        .succeeds()
        .says("`p = 9` in box `b`");
    assert_eq!(run.stderr.lines().count(), 1);
}

#[test]
fn a_conflict_within_a_library_box_points_at_its_put() {
    raw("...libfile rect\nmain { put A: rect { sw = 0; nw = (0,1); ht = 2; } }")
        .succeeds()
        .says(":3:15: warning: inconsistent equation")
        .says("box `rect` labelled `A`")
        .says("ht = 2");
}

#[test]
fn a_box_from_an_earlier_picture_is_still_located() {
    raw("b { var p;\nconn p to 1; }\n.IE\n.IS\nmain { put b {} }")
        .succeeds()
        .says(":3:6: warning: a line in box `b`");
}

#[test]
fn syntax_errors_say_what_was_expected() {
    for (program, message) in [
        ("main { conn 0 to ; }", "2:18: error: syntax error: expected a value, found `;`"),
        (
            "main { conn 0 to 1\n conn 1 to 2; }",
            "2:19: error: syntax error: expected `to` or `;`, found `conn`",
        ),
        ("main { a = (1,2; }", "expected `)`, found `;`"),
        ("main { a = −}", "2:13: error: syntax error: expected a value, found `}`"),
        ("main { 'x' 0; }", "expected `at`, found `0`"),
        ("main { var left; }", "`left` is a reserved word"),
        ("main { con a to b; }", "did you mean `conn`?"),
        ("a { var x;\nmain { }", "a `}` is missing before it"),
        ("conn 0 to 1;", "statements belong inside a box"),
        ("main { } }", "no block is open here"),
        ("main { conn 0 to 1 using 2 b {} <a b>; }", "expected `,`, found `b`"),
        ("main { 'x at 0; }", "2:8: error: this string is never closed"),
        ("/* /* */ main {}", "2:1: error: this comment is never closed"),
        ("...libfile rectt", "did you mean `rect`?"),
        ("...include nowhere", "2:12: error: cannot read `nowhere`"),
    ] {
        raw(program).fails().says(message);
    }
}

#[test]
fn every_syntax_error_is_found_in_one_run() {
    assert_eq!(raw("main { a = ; put b { c = * 2; } 'x' at; }").fails().stderr.lines().count(), 3);
}

#[test]
fn pasted_and_lax_text_is_understood() {
    assert_draws("main { “it's” at −1; };", &["center -1 0 'it's"]);
    assert_draws(
        "  ...libfile c # circles\nmain { put circle { center = 0; radius = 1; } }",
        &["circle 0 0 1"],
    );
    assert_draws(
        "main { /*\n...libfile in a comment */ '\n.x' at (1,2) * , (3,4); }",
        &["center 3 8 ' .x"],
    );
}

#[test]
fn labels_are_sought_all_the_way_up() {
    assert_draws(
        "b {} main { put A: b { var p; p = 7; } put b { put b { put b { 'x' at A.p; } } } }",
        &["center 7 0 'x"],
    );
}

#[test]
fn an_impossible_circle_is_told_in_the_authors_terms() {
    let run = raw("...libfile circle\nmain { put circle { z1 = 0; z2 = (1,1); z3 = (3,3); } }")
        .succeeds()
        .says(":3:12: warning: inconsistent values in box `circle`: no such shape has z1 = 0, z2 = (1,1) and z3 = (3,3)");
    assert_eq!(run.stderr.matches("inconsistent").count(), 1);
    assert_records(&run, &[]);
}
