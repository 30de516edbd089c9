//! Where shapes go, and how they are painted.

use super::*;
use crate::figure::{Color, Dash};
use crate::lang::aspic::Fitted;

/// A corner of a circle of the default radius: 36 / √2.
const CORNER: f64 = 25.455;

#[test]
fn closed_shapes_follow_and_join_the_previous_item() {
    for (text, center) in [
        ("box;", (0.0, 0.0)),
        ("box; circle;", (72.0, 0.0)),
        ("down; box; ellipse depth 10;", (0.0, -23.0)),
        ("line up 10 right 10; box;", (10.0, 28.0)),
        ("line up 10 left 11; box;", (-47.0, 10.0)),
        ("box; line left 0; box depth 10;", (0.0, -13.0)),
        ("arc; box;", (-36.0, 36.0)),
        ("curve to (50,0); box;", (50.0, 0.0)),
        ("box; box join top left;", (72.0, -36.0)),
        ("circle; box join bottom right;", (-CORNER - 36.0, CORNER + 18.0)),
        ("line; circle join top;", (72.0, -36.0)),
        ("A: box; line; circle join left to right of A;", (72.0, 0.0)),
        ("box; circle join left to right;", (36.0 + CORNER, 0.0)),
        ("A: box; line; box join top to A;", (0.0, -36.0)),
        ("box; box join top at (5,5);", (5.0, 5.0)),
        ("A: box; box; goto A; up; box;", (0.0, 36.0)),
        ("box; goto *; circle;", (0.0, 0.0)),
        ("box; text at (99,99); box;", (72.0, 0.0)),
    ] {
        assert_points(&picture(text).last_center(), &[center]);
    }
}

#[test]
fn positions_name_points_of_earlier_items() {
    for (before, position, point) in [
        ("box;", "bottom left", (-36.0, -18.0)),
        ("ellipse;", "top right", (CORNER, CORNER / 2.0)),
        ("A: box; box;", "center of A plus (1,-2)", (1.0, -2.0)),
        ("circle;", "0.25 right", (36.0, -18.0)),
        ("box;", "0 top", (0.0, 18.0)),
        ("line right 1000;", "1/3 end", (667.0, 0.0)),
        ("arrow;", "middle", (36.0, 0.0)),
        ("arc angle 180;", "0.25 start", (CORNER, CORNER)),
        ("line; arc;", "centre", (72.0, 36.0)),
        ("curve to (40,0);", "middle", (20.0, -7.5)),
        ("magnify 2; box;", "top plus (1,1)", (2.0, 38.0)),
    ] {
        assert_points(&picture(&format!("{before} box at {position};")).last_center(), &[point]);
    }
}

#[test]
fn lines_leave_by_the_side_that_they_head_for() {
    for (text, ends) in [
        ("line down left;", [(0.0, 0.0), (-72.0, -36.0)]),
        ("box; line up 10 right 20;", [(36.0, 0.0), (56.0, 10.0)]),
        ("box; line up 10 right 10;", [(0.0, 18.0), (10.0, 28.0)]),
        ("up; box; line to (99,0);", [(0.0, 18.0), (99.0, 0.0)]),
        ("A: box; B: box; line from A to B;", [(108.0, 0.0), (180.0, 0.0)]),
        ("box; line down align (50,-70);", [(0.0, -18.0), (0.0, -70.0)]),
        ("hlinelength 5; vlinelength 7; line up right;", [(0.0, 0.0), (5.0, 7.0)]),
    ] {
        assert_points(&picture(text).last_ends(), &ends);
    }
}

#[test]
fn an_arc_without_an_end_point_carries_on() {
    for (text, ends) in [
        ("arc;", [(36.0, 0.0), (0.0, 36.0)]),
        ("arc clockwise;", [(-36.0, 0.0), (0.0, 36.0)]),
        ("arc from (0,0) radius 10 angle 180;", [(0.0, 0.0), (0.0, 20.0)]),
        ("box; arc down;", [(0.0, -18.0), (36.0, -54.0)]),
        ("iline up; arc clockwise;", [(0.0, 36.0), (36.0, 72.0)]),
        ("iarc; arc clockwise;", [(0.0, 36.0), (-36.0, 72.0)]),
        ("icurve to (50,0); arc;", [(50.0, 0.0), (50.0, 2.0 * CORNER)]),
        ("arc angle 450;", [(36.0, 0.0), (0.0, 36.0)]),
    ] {
        assert_points(&picture(text).last_ends(), &ends);
    }
}

#[test]
fn an_arc_between_two_points_has_four_ways_to_its_size() {
    // A radius of 5 spans a chord of 8 at a depth of 2, over 106.26 degrees.
    for size in ["radius 5", "depth 2", "via (4,-2)", "angle 106.26"] {
        let drawn = picture(&format!("arc to (8,0) {size};"));
        assert_points(&drawn.last_corners(), &[(0.0, -2.0), (8.0, 0.0)]);
    }
    let corners = |text| picture(text).last_corners();
    assert_points(&corners("arc to (8,0) depth 8 clockwise;"), &[(-1.0, 0.0), (9.0, 8.0)]);
    assert_points(&corners("arc to (8,0) radius 1;"), &[(0.0, -4.0), (8.0, 0.0)]);
}

#[test]
fn control_points_are_measured_from_the_chord() {
    for (options, first, second) in [
        ("(40,0)", (10.0, -10.0), (30.0, -10.0)),
        ("(40,0) clockwise wavy", (10.0, 10.0), (30.0, -10.0)),
        ("(40,0) cs (1,2) c2 (3,4)", (11.0, -12.0), (26.0, -16.0)),
        ("(40,40)", (20.0, 0.0), (40.0, 20.0)),
        ("(-40,-40)", (0.0, -20.0), (-20.0, -40.0)),
    ] {
        assert_points(&picture(&format!("curve to {options};")).points(0)[1..3], &[first, second]);
    }
}

#[test]
fn heads_lie_within_the_length_of_the_item() {
    let drawn = picture("arrowwidth 4; arrow both thickness 3 dashed filled 0.5;");
    assert_points(&drawn.points(0), &[(10.0, 0.0), (62.0, 0.0)]);
    let head = [(62.0, 0.0), (62.0, -2.0), (72.0, 0.0), (62.0, 2.0), (62.0, 0.0)];
    assert_points(&drawn.points(2), &head);
    let Style { fill: Some(fill), stroke: Some(stroke) } = drawn.shapes()[1].1 else { panic!() };
    assert_eq!(
        (fill.color, stroke.width, &stroke.dash),
        (Some(Color::gray(0.5)), Some(0.4), &None)
    );

    let on_arc = picture("arcarrow;").points(1);
    assert_points(&[on_arc[0], on_arc[2]], &[(9.903, 34.611), (0.0, 36.0)]);
    assert_points(&picture("arrow right 4;").points(0), &[(0.0, 0.0), (-6.0, 0.0)]);
    assert_same_picture("arrow shapefilled 0;", "line shapefilled 0;");
}

#[test]
fn like_items_that_meet_share_a_path() {
    for (text, paths) in [
        ("line; arc; curve to (0,0);", 1),
        ("line; line colour 0,0,0;", 1),
        ("line; arrow; line;", 3),
        ("line; arrow back;", 3),
        ("line; text; line;", 2),
        ("line; line dashed; line thickness 1; line grey 0.5;", 4),
        ("line; line from middle;", 2),
        ("shapefill 0; iline; iline up thickness 9; iline left;", 1),
        ("shapefill 0; iline; line up; iline left;", 3),
    ] {
        assert_eq!(picture(text).shapes().len(), paths, "{text}");
    }
}

#[test]
fn levels_are_painted_upward_and_each_in_order() {
    let drawn = picture(r#"ibox level 1 "d"; ibox "b"; level -5; ibox "a"; ibox level 0 "c";"#);
    assert_eq!(drawn.labels().iter().map(|it| it.text.as_str()).collect::<String>(), "abcd");
}

#[test]
fn each_family_has_its_own_defaults() {
    for (family, fill) in
        [("box", "filled"), ("circle", "filled"), ("ellipse", "filled"), ("line", "shapefilled")]
    {
        let fill_command = if family == "line" { "shape" } else { family };
        let set = format!("{family}color 1 0 0; {family}thickness 2; {fill_command}fill 0.5;");
        let options = format!("{family} colour 1,0,0 thickness 2 {fill} 0.5 0.5 0.5;");
        assert_same_picture(&format!("{set} {family};"), &options);
        assert_same_picture(&format!("push; {set} pop; {family};"), &format!("{family};"));
        let gray = format!("{family}grayness 0.2; {fill_command}fill 0; {family} {fill} -1;");
        assert_same_picture(&gray, &format!("{family} grey 0.2;"));
        let dashed = picture(&format!("{family}dash 1,2; {family} dashed;"));
        assert_eq!(dashed.shapes()[0].1.stroke.as_ref().unwrap().dash, Some(Dash::new(1.0, 2.0)));
    }
    assert_same_picture("boxgrey 0.5; circlefill 0; boxwidth 1; ellipse;", "ellipse;");
}

#[test]
fn magnification_compounds_and_spares_fonts_and_later_dashes() {
    assert_same_picture(
        r#"magnify 4; magnify 0.5; linedash 1 1; box dashed "a" "b"(1,1); line right 5 dashed;"#,
        r#"boxdash 14 10; linedash 1 1; textdepth 24;
           box width 144 depth 72 thickness 1 dashed "a" "b"(2,2);
           line right 10 thickness 0.8 dashed;"#,
    );
}

#[test]
fn the_frame_goes_round_what_counts_and_under_everything() {
    let drawn = picture("box level -9; iline; boundingbox 5 thickness 1;");
    let frame = [(-40.75, -22.75), (41.75, -22.75), (41.75, 23.75), (-40.75, 23.75)];
    assert_points(&drawn.points(0), &frame);
    assert_points(&drawn.corners(), &[(-41.25, -23.25), (42.25, 24.25)]);
    assert_points(&picture(r#"box; ibox "";"#).corners(), &[(-36.25, -18.25), (108.25, 18.25)]);
}

#[test]
fn resolution_rounds_the_first_point_and_then_each_step() {
    let drawn = picture("resolution 5; line up 13 right 13; line up 13 right 12.5;");
    assert_points(&drawn.points(0), &[(0.0, 0.0), (15.0, 15.0), (25.0, 30.0)]);
}

#[test]
fn only_the_command_draws_large_round_shapes_as_fitted_curves() {
    let text = "ellipse width 600 depth 350;";
    assert!(matches!(picture(text).shapes()[0].0, Shape::Ellipse(_)));
    let settings = Settings { fitted: Fitted::ArcsAndEllipses, ..Settings::default() };
    let points = run_with(text, settings, Limits::default()).points(0);
    // Aspic 2.00 writes these, to the nearest 0.12.
    let expected = [(300.0, 0.0), (304.2, 91.44), (166.32, 174.48), (9.48, 174.96)];
    assert!(points.iter().zip(expected).all(|(found, it)| found.distance_to(it.into()) < 0.1));
    assert_eq!(points.len(), 16);
}
