//! The parts and measures of shapes, against values that geometry gives.

use super::assert_shows;

#[test]
fn points_are_projected_and_tested() {
    let focus =
        "focus f; set f with_position (1, 2, -10) with_direction (1, 2, 0) with_distance 5;";
    assert_shows(&[
        (
            &format!("{focus} show (3, 4, 10) projected f, zpart ((3, 4, 10) projected f with_z);"),
            "(1.5, 2.5, -5) | -4.25",
        ),
        (
            &format!(
                "{focus} show is_polygon (unit_square projected f), is_valid ((0, 0, -10) projected f);"
            ),
            "true | false",
        ),
        ("show get_perpendicular_base (7, 8, 9), (unit_pentagon shifted up);", "(7, 1, 9)"),
        (
            "path q; q := origin -- (2, 0); show right is_on_segment q and not left is_on_segment q, left is_on_line q;",
            "true | true",
        ),
        (
            "show right is_on_line (origin -- up -- (2, 0)), invalid_point is_on_line (origin -- up), up is_on_line (left -- left);",
            "false | false | false",
        ),
        (
            "show (0, .005) is_on_plane unit_square with_tolerance 0, (0, 3) is_on_sphere unit_sphere scaled 3;",
            "true | true",
        ),
        (
            "show arc_length 90 (unit_circle scaled 2) / pi, (arc_length 60 with_radius 6) / pi;",
            "1 | 2",
        ),
    ]);
}

#[test]
fn control_points_can_be_read_back() {
    // A quarter of a circle has arms of 4/3 (√2 − 1).
    assert_shows(&[
        (
            "path q; q := right .. forwards .. left .. backwards .. cycle; show zpart postcontrol 0 of q, zpart precontrol 0 of q;",
            "0.552285 | -0.552285",
        ),
        (
            "path q; q := origin .. controls up and (1, 1) .. right; show precontrol 1 of (q shifted forwards);",
            "(1, 1, 1)",
        ),
        (
            "path q; q := origin .. controls 2up + left .. right; reverse q; q += down; show postcontrol 0 of q, size q;",
            "(-1, 2, 0) | 3",
        ),
    ]);
}

#[test]
fn a_superellipse_has_the_points_that_single_precision_gives() {
    let sizes = "for_suffixes n = 4, 8, 12, 24, 36, 64, 16, 20, 32, 40, 48, 100, 128: \
        show size get_superellipse with_resolution n; endfor;";
    assert_shows(&[
        (sizes, "5 | 9 | 13 | 25 | 37 | 65 | 16 | 20 | 32 | 40 | 48 | 100 | 128"),
        (
            "superellipse s; s := get_superellipse with_a 2 with_b 5 with_superness .8; show get_point 4 s, get_normal s;",
            "(1.6, 0, 4) | (0, 1, 0)",
        ),
        (
            "superellipse s; s := get_superellipse with_beta .5; show get_normal s, (.3, 0, .3) location s, (.25, 0, .25) location s;",
            "(0, 1, 0) | -1 | 0",
        ),
    ]);
}

#[test]
fn arcs_helices_and_paraboloids_have_points() {
    assert_shows(&[
        (
            "arc a; set a with_focus up with_radius 2 with_angle 90 with_increment 30; show size a, get_point 0 a, get_last_point a;",
            "4 | (2, 1, 0) | (0, 1, 2)",
        ),
        (
            "arc a; set a with_focus (0) (0, 0, -3) with_focus (1) (0, 0, 3) with_radius 4; show get_point 0 a, get_focus 0 a;",
            "(0, 0, 5) | (0, 0, -3)",
        ),
        (
            "arc a; a := get_arc (90, 180) (unit_circle scaled 2); show get_last_point a, (2, 0) location a, (0, 0, 2) location a;",
            "(-2, 0, 0) | -1 | 0",
        ),
        (
            "helix h; set h with_start_diameter 4 with_cycles 3 with_points_per_cycle 8 with_angle 45; \
             show size h, xpart get_last_point h, ypart get_last_point h / pi;",
            "25 | 2 | 12",
        ),
        (
            "helix h; set h with_type logarithmic with_cycles 3 with_angle 0 with_center up; show get_last_point h;",
            "(8, 1, 0)",
        ),
        (
            "helix h; set h with_center up with_direction (5, 1) with_angle 45; show xpart get_last_point h / pi;",
            "2",
        ),
        (
            "paraboloid p; set p with_max_extent 4; show get_radius get_circle 7 p, (1, 1) location p, up location p, (0, 5) location p;",
            "2 | 0 | 1 | -1",
        ),
        (
            "paraboloid p; set p with_type hyperbolic with_max_extent 4; show size p, (2, 3, 1) location p, get_point 8 get_path 0 p;",
            "18 | 0 | (0, -4, -2)",
        ),
    ]);
}

#[test]
fn round_solids_know_their_parts() {
    assert_shows(&[
        (
            "sphere s; set s with_divisions_horizontal 0 with_divisions_vertical 5; scale s 3; show size s, get_radius s, up location s;",
            "3 | 3 | 1",
        ),
        (
            "cone c, d; set c with_axis_y 4 with_center origin; d := c; show get_apex d, size d, get_radius get_base d;",
            "(0, 2, 0) | 33 | 1",
        ),
        (
            "cone c; set c with_axis_y 2; show (.5, 1) location c, (.6, 1) location c, origin location c, up location c;",
            "0 | -1 | 0 | 1",
        ),
        (
            "cylinder c; set c with_axis_y 3 with_direction left; i := 1; show get_cap_center c, get_center get_circle i c;",
            "(-3, 0, 0) | (-3, 0, 0)",
        ),
    ]);
}

#[test]
fn intersections_come_in_the_order_of_the_original() {
    let meeting = |operands: &str| {
        format!(
            "bool_point_vector v; v := {operands}; for i = 0 upto size v: exit_if i == size v; show v[i]; endfor;"
        )
    };
    let miss = "(false, (invalid point))";
    let ellipsoid = |line: &str| {
        format!(
            "ellipsoid e; set e with_axis_x 6 with_axis_y 4 with_axis_z 2; show e intersection_point ({line});"
        )
    };
    assert_shows(&[
        (
            &meeting("unit_sphere scaled 2 intersection_points ((-3, 0) -- origin)"),
            "(false, (2, 0, 0)) | (true, (-2, 0, 0))",
        ),
        (
            &meeting("unit_sphere intersection_points ((-1, 1) -- (1, 1))"),
            &format!("(true, (0, 1, 0)) | {miss}"),
        ),
        (
            &meeting("unit_sphere intersection_points ((-1, 2) -- (1, 2))"),
            &format!("{miss} | {miss}"),
        ),
        (&ellipsoid("origin -- forwards"), "(false, (0, 0, -1))"),
        (&ellipsoid("origin -- backwards"), "(true, (0, 0, -1))"),
        (&ellipsoid("origin -- down"), "(false, (0, 2, 0))"),
        (
            &meeting("unit_circle intersection_points (unit_circle scaled 2 rotated 90)"),
            "(true, (1, 0, 0)) | (true, (-1, 0, 0)) | (true, (2, 0, 0)) | (true, (-2, 0, 0))",
        ),
        (
            &meeting("unit_ellipse intersection_points (unit_square rotated 90 shifted 1)"),
            "(true, (1, 0, 0)) | (false, (-1, 0, 0))",
        ),
        (
            &meeting("unit_ellipse intersection_points (unit_square scaled 1.8)"),
            &format!("{miss} | {miss}"),
        ),
        (
            &meeting(
                "unit_ellipse scaled (20, 1, 15) intersection_points (unit_ellipse scaled (15, 1, 20))",
            ),
            "(true, (-12, 0, -12)) | (true, (12, 0, 12)) | (true, (-12, 0, 12)) | (true, (12, 0, -12))",
        ),
        (
            &meeting("unit_circle intersection_points (unit_ellipse scaled (1, 1, 2))"),
            &format!("(true, (1, 0, 0)) | (true, (-1, 0, 0)) | {miss} | {miss}"),
        ),
        (
            &format!(
                "cylinder c; set c; {}",
                meeting("c intersection_points ((0, -1) -- (.5, 0))")
            ),
            "(true, (0.5, 0, 0)) | (false, (1, 1, 0))",
        ),
    ]);
}

#[test]
fn planes_cut_round_solids_in_conics() {
    let cone = "cone c; set c with_type double_napped; plane w;";
    assert_shows(&[
        (
            "circle c; c := unit_sphere scaled 5 intersection get_plane (unit_square shifted (9, 3)); show size c, get_point 0 c;",
            "64 | (4, 3, 0)",
        ),
        (
            "ellipsoid s; set s with_axis_x 10 with_axis_y 10 with_axis_z 20; ellipse e; e := s intersection (unit_square shifted (0, 3)); \
             show is_elliptical e, magnitude (get_point 0 e - get_center e), magnitude (get_point 16 e - get_center e);",
            "true | 8 | 4",
        ),
        (
            "ellipse e; e := unit_sphere intersection (unit_square shifted (0, 2)); show is_known e;",
            "false",
        ),
        (
            &format!(
                "{cone} w := ((.5, 0), (.5, 1), (.5, 0, 1)); hyperbola h; h := c intersection w; show get_vertex 0 h + get_vertex 1 h;"
            ),
            "(1, 2, 0)",
        ),
        (
            &format!(
                "{cone} w := (origin, (1, 1), forwards); parabola p; p := c intersection w; show get_vertex p;"
            ),
            "(0.5, 0.5, 0)",
        ),
    ]);
}

#[test]
fn a_lattice_finds_points_of_its_conic() {
    let lattice = "ellipse e; e := unit_ellipse scaled (5, 0, 3); point_vector v; \
        for_suffixes i = 0, 5, 12, 18, 26, 30: v += get_point (i) e; endfor; \
        conic_section_lattice c; c := get_conic_section_lattice v;";
    let shows = |rest: &str| format!("{lattice} {rest}");
    assert_shows(&[
        (
            &shows(
                "show (get_point c with_increment .25) == (4.8777, 0, -.6595), get_point_six c == v5;",
            ),
            "true | true",
        ),
        (
            &shows(
                "point p; p := get_point c with_increment 2.5; shift_lattice c, 2; show p == get_point c with_increment .5;",
            ),
            "true",
        ),
        (
            &shows(
                "shift_lattice c; show (get_point c with_increment 5) == v4, size get_pentagon c, size get_hexagon c;",
            ),
            "true | 5 | 6",
        ),
        (
            &shows(
                "show get_pascal_point (2, .25) c == mediate(v0, v4, .25), get_pascal_point (1, .25) c is_on_line get_pascal_line .25, c;",
            ),
            "true | true",
        ),
        (
            &shows("show magnitude get_focus 0 get_ellipse c, get_center get_ellipse c;"),
            "4 | (0, 0, 0)",
        ),
    ]);
}
