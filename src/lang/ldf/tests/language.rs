//! What programs compute, seen through `show`. The expected values come from geometry.

use super::{assert_shows, run};

#[test]
fn natural_forms_that_the_original_refuses() {
    assert_shows(&[
        ("a := 3; show 2 * (a + 1), 2/(a + 1), 2(a + 1), 2 sqrt 9, a cm;", "8 | 0.5 | 8 | 6 | 3"),
        (
            "point p; p := (1, 2, 3); show -p, p shifted (p + p), .5[p, origin];",
            "(-1, -2, -3) | (3, 6, 9) | (0.5, 1, 1.5)",
        ),
        ("show (3, 4) * (align (3, 4) with_axis x_axis);", "(5, 0, 0)"),
        ("show red_part (.25[red, blue]), green_part (1[white, black]);", "0.75 | 0"),
        ("t := .25; show t[0, 8], t[origin, (4, 8)];", "2 | (1, 2, 0)"),
        ("show xpart (right scaled 3mm), xpart (right scaled -2 in);", "0.3 | -5.08"),
        ("path q; q := origin -- up -- left; i := 2; show get_point i q;", "(-1, 0, 0)"),
        ("def m (a) {string s} = message a & s; enddef; m (\"x\") {\"y\"};", "xy"),
        ("def m (a) = show 2 * a; enddef; b[1] := 4; m (b[1]); m (1 + 2);", "8 | 6"),
        (
            "point q; q := up; transform t; t := identity scaled 2; transform q by t; show q;",
            "(0, 2, 0)",
        ),
        ("pi := 3; a := b := 2; q := up; show pi, a + b, q;", "3 | 4 | (0, 1, 0)"),
        ("show up rotated_around (origin -- forwards) 90 shifted 1;", "(0, 0, 0)"),
        ("for i = 1 upto 2: if i == 2: show i fi endfor", "2"),
    ]);
}

#[test]
fn underscores_in_keywords_are_optional_but_do_not_steal_names() {
    assert_shows(&[
        ("begin_group; show up dotproduct up; end_group; show x_part unitvector (3, 0);", "1 | 1"),
        (
            "x_scale := 2; angle_1 := 3; point dot_label; dot_label := up; show x_scale, angle_1, dot_label;",
            "2 | 3 | (0, 1, 0)",
        ),
        ("point cc, top; cc := up; sphere := 2; show cc, sphere;", "(0, 1, 0) | 2"),
        (
            "picture v; v := currentpicture; draw up on_picture v; show is_picture current_picture;",
            "true",
        ),
    ]);
}

#[test]
fn text_that_is_skipped_gives_no_error() {
    let outcome = run("if false: $ @ \"open\n sphere ( if x fi else: show 1; fi; end; # \"");
    assert_eq!(outcome.printed, ">> 1\n");
    assert!(outcome.messages.iter().all(|message| message.contains(": warning: ")));
}

#[test]
fn every_type_has_a_vector_and_a_predicate() {
    let types = "boolean bool numeric string color pen dash_pattern transform picture focus macro point \
        bool_point plane path triangle rectangle polygon reg_polygon circle ellipse parabola hyperbola cuboid \
        polyhedron ellipsoid tetrahedron octahedron dodecahedron icosahedron trunc_octahedron \
        great_rhombicosidodecahedron sphere cone cylinder paraboloid helix arc superellipse conic_section_lattice";
    for name in types.split(' ') {
        let tests = format!(
            "show is_{name} a, is_{name}_vector a, is_{name}_vector v, is_{name} v3, is_known a, size v;"
        );
        assert_shows(&[(
            &format!("{name} a; {name}_vector v; {tests}"),
            "true | false | true | true | false | 0",
        )]);
    }
    assert_shows(&[
        ("triangle t; show is_path t, is_polygon t, is_numeric t.x;", "false | false | true"),
        (
            "octahedron o; o := unit_octahedron; show is_polyhedron o, is_tetrahedron o, size o;",
            "true | false | 8",
        ),
    ]);
}

#[test]
fn scopes_are_dynamic_and_assignment_copies() {
    assert_shows(&[
        ("a1 := 1; begingroup; a1 := 2; a2 := 3; endgroup; show a1, a2 + 0;", "2 | 0"),
        ("p := 5; begingroup; point p[]; p1 := up; show p; endgroup;", "5"),
        ("path q, r; q := origin -- up; r := q; r += left; show size q, size r;", "2 | 3"),
        (
            "numeric_vector v, w; v += 1; w := v; w0 := 2; w1 := 3; show v0, w0, size w;",
            "1 | 2 | 2",
        ),
        ("color_vector c[]; c1 += red; c2 += blue; show blue_part c[2][0], size c1;", "1 | 1"),
        (
            "def outer (x) = def inner = x := 7; enddef; inner; enddef; y := 0; outer (y); show y;",
            "7",
        ),
        ("def m = show 1; enddef; macro k; k := m; def m = show 2; enddef; k; m;", "1 | 2"),
        ("def stop = exit_if true; enddef; for i = 4 upto 9: show i; stop; endfor;", "4"),
        ("for_suffixes s = x, y1: p.s := 2; show p.s; endfor;", "2 | 2"),
    ]);
}

#[test]
fn a_string_or_path_that_is_joined_to_itself_behaves_as_a_copy() {
    assert_shows(&[
        (
            "s := \"é\"; t := s; s := s & \"b\" & s; s += 1; show s, t, length s;",
            "\"ébé1\" | \"é\" | 4",
        ),
        ("s := \"a\"; s := s & \"b\" == \"ab\"; show s;", "true"),
        (
            "path q, r; q := unit_square; r := q; q := q .. get_point 0 q + up -- q; show size q, size r, is_cycle q, get_point 4 q;",
            "9 | 4 | false | (-0.5, 1, -0.5)",
        ),
        (
            "path q[]; q1 := up -- left; q2 := q1; q1 := q2 -- down; q2 := q2 -- cycle; show size q1, is_cycle q2;",
            "3 | true",
        ),
    ]);
    let shown = |statements: &str| {
        run(&format!("path q; q += up; q += left; q += down; q += ..; {statements} show q;"))
            .printed
    };
    assert_eq!(shown("q := q -- right ... cycle;"), shown("q := (q) -- right ... cycle;"));
}

#[test]
fn ties_are_decided_in_single_precision() {
    assert_shows(&[(
        "show .1 + .2 == .3, floor (.3/.1), sind 180; for i = .1 step .1 until .15: show i == .1; endfor;",
        "true | 3 | 0 | true",
    )]);
}

#[test]
fn show_has_the_layouts_of_the_manual() {
    let printed = run("show a; show \"b\"; show (1, 2); color c; set c (.25, 2, -1); show c; show pensquare scaled (4, 5, 6);").printed;
    let expected = ">> (unknown numeric)\n>> \"b\"\n>> (1.000000, 2.000000, 0.000000)\n\
        name == \nred_part == 0.250000\ngreen_part == 1.000000\nblue_part == 0.000000\n\
        >> Pen:\nname == pensquare\ntype == pensquare\ntransform:\n      4       0       0       0 \n";
    assert!(printed.starts_with(expected), "{printed}");
    let path = run("show origin -- up .. left;").printed.replace(".000000", "");
    assert!(path.starts_with(">> Path:\npoints.size() == 3\nconnectors.size() == 2\n(0, 0, 0) -- (0, 1, 0) .. \n(-1, 0, 0);\n"), "{path}");
}

#[test]
fn shapes_know_their_parts_wherever_they_have_moved() {
    let ellipse = "ellipse e; set e with_axis_h 6 with_axis_v 10; e := e rotated 90 shifted 1;";
    let hyperbola = "hyperbola h; set h with_major_axis_length 6 with_minor_axis_length 8;";
    let parabola = "parabola p; set p with_vertex up with_parameter 4; rotate p (20, 30, 40);";
    assert_shows(&[
        (
            &format!(
                "{ellipse} show get_focus 0 e, get_focus (1) e, get_vertex 2 e, get_center e;"
            ),
            "(1, -4, 0) | (1, 4, 0) | (-2, 0, 0) | (1, 0, 0)",
        ),
        (
            &format!(
                "{ellipse} show (1, 4) location e, (1, 5) location e, (5, 0) location e, forwards location e;"
            ),
            "1 | 0 | -1 | -2",
        ),
        (
            &format!(
                "{hyperbola} show get_focus 0 h, origin location h, (-5, 0) location h, (20, 0) location h;"
            ),
            "(5, 0, 0) | 4 | 2 | 3",
        ),
        // The unit hyperbola stretched to a = 4, b = 3; and one slid along itself, foci unmoved.
        ("hyperbola h; set h; scale h (4, 1, 3); show get_focus 1 h;", "(-5, 0, 0)"),
        (
            "hyperbola h; set h; rotate h (0, 45); scale h (2, 1, .5); rotate h (0, -45);
                show magnitude (get_focus 0 h - (sqrt 2, 0, 0)) < .0001;",
            "true",
        ),
        (
            &format!("{parabola} p *= standardize p; show get_vertex p, get_focus p;"),
            "(0, 0, 0) | (2, 0, 0)",
        ),
        (
            "show get_radius in_circle (unit_square scaled 3), get_diameter out_circle unit_hexagon;",
            "1.5 | 2",
        ),
        (
            "show size half unit_circle, get_last_point quarter unit_circle, is_cycle half unit_circle;",
            "17 | (0, 0, 1) | false",
        ),
        ("show (1, 2, 3) reflected_in (unit_square shifted up);", "(1, 0, 3)"),
        (
            "path q; q := unit_square; reverse q; show get_point 0 q, size subpath (2, 5) of q;",
            "(-0.5, 0, 0.5) | 4",
        ),
        (
            "ellipsoid e; set e with_axis_y 4 with_center up; show size e, get_point 2 get_rectangle 0 out_cuboid e;",
            "15 | (0.5, 3, -0.5)",
        ),
        (
            "show red_part (.5red + blue), green_part (white - green), red_part (3 * gray);",
            "0.5 | 0 | 1",
        ),
    ]);
}

#[test]
fn lines_and_planes_meet_solids_on_their_faces() {
    let meeting = |operands: &str| {
        format!(
            "bool_point_vector v; v := {operands}; show size v; for i = 0 upto size v: exit_if i == size v; show v[i]; endfor;"
        )
    };
    assert_shows(&[
        (
            &meeting("unit_cuboid scaled 2 intersection_points ((-3, 0) -- (0, .6))"),
            "2 | (true, (-1, 0.4, 0)) | (false, (1, 0.8, 0))",
        ),
        (
            &meeting("((-3, -3, -3) -- (3, 3, 3)) intersection_points (unit_cuboid scaled 2)"),
            "2 | (true, (-1, -1, -1)) | (true, (1, 1, 1))",
        ),
        (&meeting("unit_cuboid intersection_points ((0, 2) -- (2, 0))"), "0"),
        (
            &meeting("unit_octahedron scaled sqrt 6 intersection_points ((0, 9) -- (0, -9))"),
            "2 | (true, (0, 3, 0)) | (true, (0, -3, 0))",
        ),
        (
            &meeting("unit_icosahedron intersection_points get_plane (unit_square shifted (0, 2))"),
            "0",
        ),
        (
            "ellipsoid e; set e with_axis_x 8; point_vector v; v := e intersection_points (right -- left); show v0, v1;",
            "(-4, 0, 0) | (4, 0, 0)",
        ),
        // The cut across a cube's long diagonal is a regular hexagon, whose side equals its radius.
        (
            "plane n; n := ((1, -1, 0), (0, 1, -1), (-1, 0, 1)); polygon h; h := unit_cuboid intersection n; \
          show size h, magnitude get_point 0 h, magnitude (get_point 5 h - get_point 0 h), get_point 3 h location unit_cuboid;",
            "6 | 0.707107 | 0.707107 | 0",
        ),
    ]);
}

#[test]
fn flat_shapes_meet_lines_planes_and_each_other() {
    assert_shows(&[
        (
            "show (origin -- up) intersection_point (right -- (1, 1)), is_invalid ((origin -- up) intersection_point (forwards -- (1, 0, 1)));",
            "(false, (invalid point)) | true",
        ),
        ("show (up -- (1, 2)) intersection_point get_plane unit_square;", "(true, (-1, 0, 0))"),
        ("show unit_square intersection_point ((2, 1) -- (2, -1));", "(false, (2, 0, 0))"),
        (
            "point_vector v; v := unit_square intersection_points (unit_square shifted (.5, 0, .5)); show size v, v0, v1;",
            "2 | (0.5, 0, 0) | (0, 0, 0.5)",
        ),
        (
            "parabola p; set p; bool_point_vector v; v := p intersection_points ((4, 0) -- (4, 0, 1)); show v0, v1;",
            "(true, (4, 0, 2)) | (true, (4, 0, -2))",
        ),
        (
            "parabola p; set p; bool_point_vector v; v := p intersection_points ((0, 0, 4) -- (1, 0, 4)); show size v, v0;",
            "1 | (false, (16, 0, 4))",
        ),
        (
            "hyperbola h; set h; point_vector v; v := h intersection_points get_plane (unit_square rotated 90); show v0, v1;",
            "(-1, 0, 0) | (1, 0, 0)",
        ),
    ]);
}

#[test]
fn growing_a_variable_changes_no_copy_of_it_and_no_later_reading() {
    assert_shows(&[
        (
            r#"s := "é" & "b"; t := s; s := "<" & s & s & decimal length s; s := "ü" & s; show s, t, length s;"#,
            r#""ü<ébéb2" | "éb" | 7"#,
        ),
        (
            "path q, r; q := origin -- up; r := q; q := left -- q -- get_point 0 q -- q;
            show q == (left -- origin -- up -- origin -- origin -- up), size r;",
            "true | 2",
        ),
    ]);
}

#[test]
fn a_path_that_grows_in_place_is_the_same_as_one_that_is_copied() {
    let starts = ["origin .. up --- right", "origin{up} .. (2, 1) .. cycle", "unit_square", "up"];
    let changes =
        ["left -- q", "left{up} .. q{right}", "(q .. down) -- left", "left & q .. q -- cycle"];
    for (start, change) in starts.iter().flat_map(|start| changes.map(|change| (start, change))) {
        let drawn = |step: String| {
            let outcome = run(&format!("path q, r; q := {start}; {step} {step} show q; draw q;"));
            assert_eq!(outcome.messages, [""; 0]);
            (outcome.printed, format!("{:?}", outcome.figures[0].bounds()))
        };
        let copied = drawn(format!("r := {change}; q := r;"));
        assert_eq!(drawn(format!("q := {change};")), copied, "{start}: {change}");
    }
}
