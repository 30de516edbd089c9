//! What a faulty program is told. A `^` in each program marks where the message must point.

use super::run;

#[track_caller]
fn assert_told(severity: &str, cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        let place = format!("test.ldf:1:{}: {severity}: ", marked.find('^').unwrap() + 1);
        let outcome = run(&marked.replacen('^', "", 1));
        let told = outcome
            .messages
            .iter()
            .any(|message| message.starts_with(&place) && message.contains(words));
        assert!(told, "{marked}: {:?}", outcome.messages);
        assert_eq!(outcome.figures.is_empty(), severity == "error", "{marked}");
    }
}

#[test]
fn errors_point_at_their_cause() {
    assert_told(
        "error",
        &[
            ("a ^= 3;", "`:=` assigns"),
            ("if 1 ^= 1: fi;", "`==` compares"),
            ("a := 1 ^draw origin;", "expected `;`"),
            ("^drwa origin -- up;", "did you mean `draw`?"),
            ("^draw unit_circel;", "did you mean `unit_circle`?"),
            ("draw origin -- up ^with_colour red;", "did you mean `with_color`?"),
            ("label.^ulf(\"a\", origin);", "did you mean `ulft`?"),
            ("^pair p;", "did you mean `point`?"),
            ("^draw c1;", "`c` has not been declared"),
            ("draw (p1 ^shifted up);", "a name that is not declared"),
            ("point ^angle;", "`angle` is a keyword"),
            ("^size := 3;", "`size` is a keyword"),
            ("point p^1;", "declare the whole array"),
            ("point p; p := ^\"a\";", "expected a point, found a string"),
            ("show ^up + 1;", "`+` does not work on a point and a numeric"),
            ("show 1 < ^2 and 3 < 4;", "put brackets round comparisons"),
            ("show ^get_radius unit_square;", "`get_radius` does not work on a rectangle"),
            ("show ^(1, 2, 3, 4);", "do not make a point"),
            ("show ^\"open;", "not closed"),
            ("show ^\u{2212}1;", "minus sign"),
            ("^if false: show 1;", "has no `fi`"),
            ("^for i = 1 upto 2: show i;", "has no `endfor`"),
            ("for i = 1^, 2: endfor;", "`for_suffixes`"),
            ("^def m = show 1;", "has no `enddef`"),
            ("show 1; ^fi;", "belongs with an `if`"),
            ("^exit_if true;", "belongs with a loop"),
            ("def m {point p} = enddef; ^m {up, up};", "takes 1 argument in `{ }`, not 2"),
            ("circle c; set c ^with_sides 3;", "not an option of a circle"),
            ("circle c; set c ^with_point_count 2;", "at least 3"),
            ("focus f; ^set f with_position up with_direction up;", "looks at its own position"),
            ("a := 10; forever: a := ^a * a; endfor;", "too large"),
            ("^draw origin -- up with_pen pencircle scaled 1000;", "far too large"),
        ],
    );
}

#[test]
fn what_figsplice_lacks_is_named() {
    assert_told(
        "error",
        &[
            ("point p; p := ^get_directrix unit_circle;", "`get_directrix` is not supported"),
            ("draw ^get_centre (unit_circle);", "did you mean `get_center`?"),
            ("draw ^unit_ellipsoid;", "`unit_ellipsoid` is not supported"),
            ("draw ^in_cuboid unit_cuboid;", "`in_cuboid` is not supported"),
            ("^sphere s;", "`sphere` is not supported"),
            ("^cone c;", "`cone` is not supported"),
            ("^conic_section_lattice c;", "`conic_section_lattice` is not supported"),
            ("^matrix_vector m;", "`matrix_vector` is not supported"),
            (
                "polygon_vector v; v := ^get_net dodecahedron with_diameter 3;",
                "`get_net` is not supported",
            ),
            ("path_vector v; v := ^get_tabs dodecahedron;", "`get_tabs` is not supported"),
            (
                "draw ^unit_great_rhombicosidodecahedron;",
                "`unit_great_rhombicosidodecahedron` is not supported",
            ),
            ("point p; show p ^is_on_plane unit_square;", "`is_on_plane` is not supported"),
            ("show (1, 2) ^is_on_ellipse unit_ellipse;", "`is_on_ellipse` is not supported"),
            ("draw origin .. ^controls up and left .. right;", "`controls` is not supported"),
            ("^scantokens \"a\";", "`scantokens` is not supported"),
            ("^let a = b;", "`let` is not supported"),
            ("endfig with_projection ^suppress;", "`suppress` is not supported"),
            ("^input \"plainldf.lmc\";", "`plainldf.lmc` is not supported"),
            (
                "show ^unit_ellipse intersection_points unit_square;",
                "an ellipse and a rectangle is not supported",
            ),
            (
                "show ^unit_circle intersection_points (unit_circle rotated 90);",
                "in one plane is not supported",
            ),
            (
                "ellipsoid e; set e; show ^e intersection_points get_plane unit_square;",
                "an ellipsoid and a plane is not",
            ),
        ],
    );
}

#[test]
fn a_missing_value_warns_and_the_run_goes_on() {
    assert_told(
        "warning",
        &[
            ("point p; draw ^p -- up;", "this point has no value"),
            ("path q; draw ^q shifted 1;", "this path has no value"),
            ("show ^1/0;", "division by zero"),
            ("show ^sqrt -1;", "no real value"),
            ("show ^get_point 4 unit_square;", "no number 4 in this rectangle"),
            ("show ^inverse (identity scaled 0);", "has no result"),
            ("show ^abs(-4);", "did you mean `magnitude`?"),
            ("show ^sqr 4;", "did you mean `sqrt`?"),
            ("^beginfig(1); draw unit_cuboid;", "has no `endfig`"),
        ],
    );
}
