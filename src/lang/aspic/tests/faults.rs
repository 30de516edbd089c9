//! What Aspic 2.00 gets wrong.
//! Those faults that lie in its outputs and files are tested with the command.

use super::*;

#[test]
fn the_bounds_hold_heads_and_moved_strings() {
    let arrow = picture("arrow;").figure.bounds();
    assert!(arrow.min.y < -5.0 && arrow.max.y > 5.0 && arrow.max.x > 72.0, "{arrow:?}");
    let drawn = picture(r#"text "abc"(0,50);"#);
    assert!(drawn.figure.bounds().contains_box(&drawn.labels()[0].bounds()));
}

#[test]
fn a_turned_string_is_measured_where_it_stands() {
    let text = r#"box at (200,200); text "hello"/+90;"#;
    assert_points(&picture(text).corners(), &[(163.75, 181.75), (236.25, 218.25)]);
    let framed = picture(&format!("boundingbox 0 thickness 0; {text}"));
    assert_points(&framed.points(0)[..1], &[(163.75, 181.75)]);
}

#[test]
fn the_originals_frame_is_kept_only_if_it_holds_the_turned_strings() {
    let top = |gap| {
        let text = format!(r#"boundingbox {gap} thickness 0; box; text at top "ab"/l/+90;"#);
        picture(&text).points(0)[2].y
    };
    assert_eq!((top(20), top(2)), (18.25 + 20.0, 27.0 + 2.0));
}

#[test]
fn an_arc_with_an_end_point_meets_its_neighbors() {
    let drawn = picture("shapefill 0.5; line; arc to (30,47); line to (0,0);");
    assert_eq!(drawn.shapes().len(), 1);
}

#[test]
fn a_filled_arcarrow_keeps_its_head() {
    assert_same_picture("arcarrow filled 0;", "arrowfill 0; arcarrow;");
    assert_eq!(picture("arcarrow filled 0;").shapes().len(), 2);
}

#[test]
fn text_shows_on_a_level_of_its_own() {
    assert_eq!(picture(r#"text level 1 "x"; box; text level -1 "y";"#).labels().len(), 2);
}

#[test]
fn a_given_direction_holds_after_a_clockwise_arc() {
    assert_points(&picture("iarc clockwise; arc up;").last_ends(), &[(0.0, 36.0), (-36.0, 72.0)]);
}

#[test]
fn the_middle_of_an_arc_is_on_the_arc() {
    let text = "A: arc from (0,10) to (0,-10) angle 180; box at middle of A;";
    assert_points(&picture(text).last_center(), &[(-10.0, 0.0)]);
}

#[test]
fn a_box_goes_the_way_that_an_arc_ends() {
    assert_points(&picture("arc; arc; arc angle 180; box;").last_center(), &[(36.0, 18.0)]);
    assert_points(&picture("arc clockwise angle 360; box;").last_center(), &[(-36.0, 18.0)]);
}

#[test]
fn long_lengths_do_not_wrap_round() {
    assert_points(&picture("box width 2148;").last_corners()[1..], &[(1074.0, 18.0)]);
    assert_points(&picture("magnify 30; box;").last_corners()[1..], &[(1080.0, 540.0)]);
}

#[test]
fn an_arc_that_cannot_exist_is_an_error() {
    assert_says("arcarrow radius 4;", "1:1: error: the arrowhead is longer");
    assert_says("arc to (9,9) angle 0;", "1:1: error: this arc would be straight");
    assert_says("arc to (9,9) depth 0;", "1:1: error: this arc would be straight");
}

#[test]
fn a_head_longer_than_its_arc_does_not_make_a_circle() {
    let [min, max] = picture("arcarrow angle 10;").corners();
    assert!(min.distance_to(max) < 20.0, "{min:?} {max:?}");
}

#[test]
fn tabs_and_any_line_ends_are_ordinary() {
    assert_same_picture("box;\tline\tup;\r\n\r\ncircle;", "box; line up; circle;\n");
}

#[test]
fn spaces_and_bare_decimal_points_are_allowed() {
    assert_same_picture(
        r#"boxwidth 10 ; box at ( 1 ,2 ) depth .5 colour 1 , 0 0 "&#34;";"#,
        r#"box width 10 at (1,2) depth 0.5 colour 1,0,0 """";"#,
    );
}

#[test]
fn a_missing_or_impossible_value_is_an_error() {
    assert_says("boxwidth;", "1:9: error: expected a length");
    for text in ["box grey 2;", "boxgrey 2;", "box colour -1,0,0;", "boxfill 0 0 1.1;"] {
        assert!(messages(text)[0].contains("lies between 0 and 1"), "{text}");
    }
}

#[test]
fn nothing_is_divided_by_zero() {
    assert_says("resolution 0; box;", "1:12: error: the finest resolution");
    assert_says("line; box at 1/0 start;", "1:14: error: this fraction divides by zero");
}

#[test]
fn macros_nest_deeply_and_lines_and_names_are_of_any_length() {
    let chain: String = (0..500).map(|n| format!("macro m{} {{ m{n} &1; }};", n + 1)).collect();
    let (name, string) = ("N".repeat(300), "x".repeat(5_000));
    let text = format!("macro m0 {name}: box &1; {chain} m500 \"{string}\"; goto {name};");
    assert_eq!(picture(&text).labels()[0].text, string);
}

#[test]
fn far_levels_and_many_labels_cost_little() {
    assert_eq!(picture("line; box level 2000000000; box level -2000000000;").shapes().len(), 3);
    let chain: String = (1..25_000).map(|n| format!("L{n}: iline from L{};\n", n - 1)).collect();
    let drawn = picture(&format!("L0: iline; {chain} box at end of L24999;"));
    assert_points(&drawn.last_center(), &[(72.0 * 25_000.0, 0.0)]);
}
