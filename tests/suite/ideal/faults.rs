//! What the original gets wrong. The expected values come from geometry.

use super::{assert_draws, assert_records, raw, raw_document, records};
use crate::support::Scratch;

#[test]
fn an_arc_across_angle_zero_survives_a_distant_erasure() {
    assert_draws(
        "...libfile arc hole
        main {
            put arc { center = 0; radius = 1; startang = 300; endang = 60; }
            put hole { center = 9; radius = 1; opaque; }
        }",
        &["arc 0 0 1 0 0.5 0.866025 0 1.0472 1", "arc 0 0 0.5 -0.866025 1 0 5.23599 6.28319 1"],
    );
}

#[test]
fn circles_that_cross_at_the_origin_are_cut_there() {
    assert_draws(
        "...libfile circle hole
        main { put circle { center = 1; radius = 1; } put hole { center = (0,1); radius = 1; opaque; } }",
        &["arc 1 0 2 0 1 1 0 1.5708 1", "arc 1 0 0 0 2 0 3.14159 6.28319 1"],
    );
}

#[test]
fn bounds_hold_splines_whole_turns_and_distant_pictures() {
    let whole_turn =
        "...libfile arc\nmain { put arc { center = 0; radius = 2; startang = endang = 30; } }";
    for (program, bounds) in [
        ("main { spline 0 to (1,4) to 2; }", [2, 3, 0, 0]),
        (whole_turn, [2, 2, -2, -2]),
        ("main { conn (20000,-20000) to (20001,-20001); }", [20001, -20000, 20000, -20001]),
    ] {
        let [right, top, left, bottom] = bounds;
        let text = raw(program).succeeds_quietly().text();
        assert!(
            text.contains(&format!(
                "...maxx {right}\n...maxy {top}\n...minx {left}\n...miny {bottom}\n"
            )),
            "{text}"
        );
    }
}

#[test]
fn small_and_distant_things_keep_their_precision() {
    assert_draws(
        "main { var x; 0.00002*x = 0.00006; 'a' at (x, 2*0.00004*100000); 'b' at (1/0.00005, 1000*sqrt(0.000004)); }",
        &["center 20000 2 'b", "center 3 8 'a"],
    );
    assert_draws(
        "...libfile hole\nmain { conn -1 to 1; put hole { center = 0; radius = 0.003; opaque; } }",
        &["line 1 0 0.003 0", "line -0.003 0 -1 0"],
    );
    assert_draws(
        "...libfile circle
        main { var o; o = (1000,1000); put circle { z1 = o + 2.179; z2 = o + 2.179*cis(50); z3 = o + 2.179*cis(200); } }",
        &["circle 1000 1000 2.179"],
    );
}

#[test]
fn an_unknown_is_never_given_an_arbitrary_value() {
    let run = raw("mask {}
        main { var u; conn 0 to 4; put mask { boundary = (1,-1), (1,1), u; opaque; } 'x' at abs(u); }");
    let run = run
        .succeeds()
        .says("an erasure in box `mask` is left out")
        .says("a caption in box `main` is left out");
    assert_records(&run, &["line 4 0 0 0"]);
}

#[test]
fn malformed_calls_and_numbers_are_refused() {
    raw("main { 'x' at abs(3,4); }").fails().says("`abs` takes one argument, not 2");
    raw("main { 'x' at 1e 2; }").fails().says(":2:16: error: syntax error");
}

#[test]
fn a_tilde_silences_only_its_own_equation_on_retry() {
    raw("main { var a, b; b ~ abs(a); b = 2*abs(a); a = 1; }")
        .succeeds()
        .says("inconsistent equation `b = 2*abs(a)`");
}

#[test]
fn the_midway_of_an_arc_is_on_it() {
    let run = raw("...libfile arc
        main { put A: arc { center = (3,1); start = (5,1); midang = 90; endang = 180; } 'm' at A.midway; }");
    assert_eq!(records(&run.succeeds_quietly())[0], "center 3 3 'm");
}

#[test]
fn a_conn_of_unknown_points_leaves_the_sheet_alone() {
    assert_records(
        &raw("main { var u, v; conn 0 to 1; conn u to v; }").succeeds(),
        &["line 1 0 0 0"],
    );
}

#[test]
fn three_points_may_be_fixed_later() {
    for (shape, [a, b, c], expected) in [
        ("circle", ["z1", "z2", "z3"], "circle 1 0 1"),
        ("arc", ["start", "midway", "end"], "arc 1 0 0 0 2 0 3.14159 6.28319 1"),
    ] {
        for statements in [
            format!("put S: {shape} {{}} put none {{ S.{a} = 2; S.{b} = (1,-1); S.{c} = 0; }}"),
            format!("put S: {shape} {{ {a} = 2; {c} = 0; }} put none {{ S.{b} = (1,-1); }}"),
            format!(
                "put {shape} {{ {a} = 2*abs(k); {b} = (1,-k*k); {c} = 0; }} put none {{ k = 1; }}"
            ),
            format!(
                "put {shape} {{ {a} = 2; {b} = (1,-j); {c} = 0; }} put none {{ j = abs(k); k = 1; }}"
            ),
        ] {
            assert_draws(
                &format!("...libfile {shape}\nnone {{}} main {{ var j, k; {statements} }}"),
                &[expected],
            );
        }
    }
}

#[test]
fn a_through_point_may_be_first_or_last() {
    for statements in ["boundary = -1, 1, ^(0,1); opaque;", "opaque; boundary = ^(0,1), -1, 1;"] {
        assert_draws(
            &format!("mask {{}} main {{ conn (0,-2) to (0,2); put mask {{ {statements} }} }}"),
            &["line 0 2 0 1", "line 0 0 0 -2"],
        );
    }
}

#[test]
fn directives_are_read_a_line_at_a_time() {
    let scratch = Scratch::new();
    scratch.write("bare", "tick { conn 0 to 1; }");
    let document = ".IS\n...libfile rect \n...include bare\nmain {\n...libfile dash\n\
        put tick {} put dash { start = 0; end = 4; } }\n.IE\n\
        .IS\n...forget a b c d e f tick\nmain { put tick {} }\n.IE\n";
    let run = scratch.feed(&["ideal", "-n"], document).succeeds().says("there is no box `tick`");
    assert_records(&run, &["line 4 0 3 0", "line 1 0 0 0", "line 1 0 0 0"]);
}

#[test]
fn a_missing_brace_spoils_only_its_own_picture() {
    let run = raw_document(
        ".IS\ntick { conn 0 to 1; }\nmain { put tick {}\n.IE\n.IS\nmain { put tick {} }\n.IE",
    );
    assert_records(
        &run.fails().says(":3:1: error: the block of `main` is never closed"),
        &["line 1 0 0 0"],
    );
}

#[test]
fn delimiters_are_whole_words_and_must_be_closed() {
    let run = raw_document(".ISO\ntext\n.IS\n.IEEE\nmain { 'two\nlines' at 0; }\n.IE\n")
        .succeeds_quietly();
    assert!(run.text().starts_with(".ISO\ntext\n.IS\n.IEEE\n"));
    assert_records(&run, &["center 0 0 'two lines"]);
    let run = raw_document(".IS\nmain { conn 0 to 1; }\n").fails().says(":1:1: error");
    assert!(run.text().contains("main { conn 0 to 1; }\n"));
}

#[test]
fn accents_and_carriage_returns_pass() {
    for accent in [&b"\xe9"[..], "é".as_bytes()] {
        let run = raw_document(
            [accent, b"\r\n.IS\r\nmain { '", accent, b"' at 0; }\r\n.IE\r\n"].concat(),
        );
        let output = run.succeeds_quietly().stdout;
        assert!(output.starts_with(&[accent, b"\r\n.IS\r\n"].concat()));
        assert!(output.ends_with(&[b"...center 0 0 '", accent, b"\n.IE\r\n"].concat()));
    }
}

#[test]
fn odd_lines_do_not_upset_the_troff_output() {
    let long = "x".repeat(3000);
    let picture = |extra: &str| {
        format!(
            "...left alone\n.IS\n{extra}\nmain {{ conn 0 to (20,1); '{long}' at 0; }} #{long}\n.IE\n"
        )
    };
    let plain = Scratch::new().feed(&["ideal"], picture("")).succeeds_quietly().text();
    assert!(plain.starts_with("...left alone\n") && plain.contains(&long));
    let odd = Scratch::new()
        .feed(&["ideal"], picture("...widht 2"))
        .succeeds()
        .says("did you mean `...width`?");
    assert_eq!(odd.text(), plain);
}

#[test]
fn statements_that_crashed_the_original_are_warnings() {
    for (statements, warning) in [
        ("conn 5;", "a `conn` with one point"),
        ("put A: none {} draw A;", "it is not an earlier `construct`"),
        ("draw A; construct A: none {}", "it is not an earlier `construct`"),
        ("construct A: none {} draw A; draw A;", "it has been drawn already"),
    ] {
        let run = raw(&format!("none {{}} main {{ conn 0 to 1; {statements} }}"));
        assert_records(&run.succeeds().says(warning), &["line 1 0 0 0"]);
    }
    assert_draws("none {} main { construct A: none {} draw A; }", &[]);
}

#[test]
fn an_unsolvable_equation_does_not_hang() {
    let run = raw_document(".IS\nmain { var x; x*x = 2; }\n.IE\n.IS\nmain { conn 0 to 1; }\n.IE\n");
    assert_records(&run.succeeds().says("it is not linear in `x`"), &["line 1 0 0 0"]);
    let run =
        raw("...libfile bar\nmain { put bar { sw = 0; } }").succeeds().says("do not fix `slant`");
    assert_eq!((records(&run).len(), run.stderr.lines().count()), (4, 1));
}

#[test]
fn strings_and_comments_may_be_long() {
    let long = "x".repeat(3000);
    assert_draws(&format!("main {{ '{long}' at 0; }} #{long}"), &[&format!("center 0 0 '{long}")]);
}

#[test]
fn there_may_be_any_number_of_names() {
    let names: Vec<_> = (0..6000).map(|number| format!("v{number}")).collect();
    assert_draws(
        &format!("main {{ var {}; v5999 = 7; 'x' at v5999; }}", names.join(",")),
        &["center 7 0 'x"],
    );
}

#[test]
fn tex_boxes_keep_their_size_under_flyback_and_samescale() {
    let specials = |directive: &str, closing: &str| {
        let picture =
            |directive| format!(".IS\n{directive}\nmain {{ conn 0 to (2,1); }}\n{closing}\n");
        Scratch::new()
            .feed(&["ideal", "-tex"], picture("") + &picture(directive))
            .succeeds_quietly()
            .text()
    };
    assert_eq!(specials("...samescale", ".IF"), specials("", ".IE"));
}

#[test]
#[ignore = "needs groff"]
fn troff_names_the_right_line_after_an_include() {
    let scratch = Scratch::new();
    scratch.write("part", ".IS\nword { 'x' at 0; }\n.IE\n");
    scratch.write("doc", ".IS\n...include part\nmain { put word {} }\n.IE\n.tm \\n[.F]:\\n[.c]\n");
    assert_eq!(scratch.shell("ideal doc | groff -z").succeeds().stderr, "doc:5\n");
}

#[test]
fn rounding_residue_has_no_direction_and_is_no_divisor() {
    for zero in
        ["0.1 + 0.2 - 0.3", "1 - abs(cis(17))", "re(cis(45)*cis(45))", "(1000.001 - 1000) - 0.001"]
    {
        let program =
            format!("main {{ var z; z = {zero}; 'x' at unit(z) + 1000000*sqrt(z) + 1/z; }}");
        assert_records(&raw(&program).succeeds().says("division by zero"), &["center 1 0 'x"]);
    }
    assert_draws("main { 'x' at unit((1000.001 - 1000) - 0.0009); }", &["center 1 0 'x"]);
}

#[test]
fn an_arrow_of_no_length_has_no_barbs() {
    assert_draws("...libfile arrow\nmain { put arrow { tl = hd = 2; } }", &["line 2 0 2 0"; 3]);
}

#[test]
fn constants_typed_to_a_few_places_repeat_an_equation_instead_of_collapsing_it() {
    for repeated in ["b = (0.866,0.5)*a", "b - (0.866,0.5)*a = 0", "re(b) = re((0.866,0.5)*a)"] {
        let program =
            format!("main {{ var a, b; b = cis(30)*a; {repeated}; a = 2; conn a to b; }}");
        assert_draws(&program, &["line 1.73205 1 2 0"]);
    }
    assert_draws(
        "main { var a, b; b = (1,0.00005)*a; a = 1e5; conn 0 to b; }",
        &["line 1e5 5 0 0"],
    );
}

#[test]
fn three_points_fix_an_arc_whatever_its_middle_angle() {
    for angle in [30, 40] {
        let points = "start = 1; midway = cis(30); end = cis(60)";
        let program =
            format!("...libfile arc\nmain {{ put arc {{ {points}; midang = {angle}; }} }}");
        assert_draws(&program, &["arc 0 0 1 0 0.5 0.86603 0 1.0472 1"]);
    }
}

#[test]
fn a_pasted_dash_is_a_minus() {
    assert_draws("main { conn 0 to (–1,—2); }", &["line -1 -2 0 0"]);
}
