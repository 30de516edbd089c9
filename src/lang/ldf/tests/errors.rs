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
            ("show ^(1, 2, 3, 4, 5);", "do not make a point"),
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
            ("color c; c := ^rde;", "did you mean `red`?"),
            ("label.top(^btex $a$ etex, origin);", "double quotes"),
            ("label(^'a', origin);", "double quotes"),
            ("^# a note", "starts with `%`"),
            ("^// a note", "starts with `%`"),
            ("a := 1^,5;", "`1.5`"),
            ("draw up -^> left;", "`drawarrow p -- q`"),
            ("draw ^[1, 2];", "round brackets"),
            ("draw up -- ^1, 1);", "round brackets"),
            ("draw ^circle;", "is a type"),
            ("draw up ^red;", "`with_color`"),
            ("draw up ^scale 2;", "write `scaled`"),
            ("draw up with_pen ^2pt;", "`pencircle scaled 2pt`"),
            ("draw up dashed^;", "`dashed evenly`"),
            ("sphere s ^with_radius 2;", "from `set`"),
            ("if true ^draw up; fi;", "ends with `:`"),
            ("def m (a) = enddef; ^m up;", "need brackets"),
            ("draw up with_color ^bleu;", "did you mean `blue`?"),
            ("cone c; set c with_type ^parabolic;", "`circular`, `elliptical`"),
            ("cylinder c; set c with_type ^double_napped;", "`circular` or `elliptical`"),
            ("helix h; set h ^with_angle 90;", "between"),
            ("arc a; ^set a with_focus (0) up with_focus (1) down;", "along its normal"),
            ("superellipse s; ^set s;", "`get_superellipse`"),
            ("draw get_superellipse ^with_superness 1;", "less than 1"),
            ("draw ^get_net rhombic_triacontahedron;", "needs `with_side_length`"),
            ("star := ^up + 1;", "`+` does not work"),
            ("draw ^get_net dodecahedron;", "needs `with_diameter`"),
            (
                "draw get_tabs ^icosahedron with_diameter 1;",
                "`dodecahedron` or `rhombic_triacontahedron`",
            ),
            ("show ^up is_on_sphere unit_cuboid;", "does not work on a point and a cuboid"),
            ("color c; c := red; set_name c^;", "expected `to`"),
            ("a := 1; ^flatten a;", "cannot flatten a numeric"),
            ("let ^draw = fill;", "`draw` is a keyword"),
            ("let a = ^b;", "no meaning to copy"),
            ("point p[]; let a = ^p;", "no meaning to copy"),
            ("let when = ^if;", "cannot be renamed"),
            ("a := ^scantokens \"3\";", "expected a value"),
            (
                "a := 1; ^scantokens \"show get_radius up\";",
                "`get_radius` does not work on a point",
            ),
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
            ("^draw unit_prism;", "make each face"),
            ("draw ^unit_ellipsoid;", "`unit_ellipsoid` is not supported"),
            ("draw ^in_cuboid unit_cuboid;", "`in_cuboid` is not supported"),
            ("^matrix_vector m;", "`matrix_vector` is not supported"),
            ("^star_vector v;", "has no astronomy"),
            ("string s; show ^database s;", "has no database"),
            ("^glyph g;", "has no tracing of glyphs"),
            ("^beginchar(\"a\", 1, 1, 0);", "has no METAFONT output"),
            ("^call_metapost \"a\";", "has no calls to other programs"),
            ("endfig with_projection ^suppress;", "`suppress` is not supported"),
            (
                "show ^unit_sphere intersection unit_cuboid;",
                "a sphere and a cuboid is not supported",
            ),
            (
                "helix h; set h; show ^h intersection_points (up -- down);",
                "a helix and a path is not",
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
            ("radius := 2; draw unit_circle scaled ^raduis;", "did you mean `radius`?"),
            ("height := 2; draw (0, ^Height);", "did you mean `height`?"),
            ("show 1^e3;", "no exponent"),
            ("label(^hello, up);", "double quotes"),
            ("point p; p := up; show 2 * ^p.y;", "`ypart p`"),
            ("show ^1/0;", "division by zero"),
            ("show ^sqrt -1;", "no real value"),
            ("show ^get_point 4 unit_square;", "no number 4 in this rectangle"),
            ("show ^inverse (identity scaled 0);", "has no result"),
            ("show ^abs(-4);", "did you mean `magnitude`?"),
            ("show ^sqr 4;", "did you mean `sqrt`?"),
            ("^label(\"$\\nu$\", up);", "write `\\\\nu`"),
            ("cone c; set c; show ^get_cap c;", "has no result for this cone"),
            ("cone c; ^set c with_type circular with_axis_x 3;", "a circular base"),
            (
                "point_vector v; v += up; draw_lattice ^get_conic_section_lattice v;",
                "six valid points",
            ),
            (
                "point_vector v; for i = 0 upto 5: v += (i, i * i * i); endfor; show ^get_conic_section_lattice v;",
                "not six different points of one conic",
            ),
            (
                "draw unit_square; ^draw unit_square rotated 90; endfig with_hidden_dashed;",
                "use `unfilldraw`",
            ),
            ("^beginfig(1); draw unit_cuboid;", "has no `endfig`"),
        ],
    );
}

/// The line of each message.
fn lines_told(program: &str) -> Vec<usize> {
    let outcome = run(program);
    assert_eq!(outcome.printed, "");
    outcome
        .messages
        .iter()
        .map(|message| message.split(':').nth(1).unwrap().parse().unwrap())
        .collect()
}

#[test]
fn every_independent_error_is_reported() {
    let program = "draw origin -- (1, 1;
        point p; p := up; draw p -- left with_colour red; show 1;
        for i = 1 upto 3 + :
          drwa p;
        endfor;
        def m = label.tp(\"a\", p); enddef; m;
        forever: draw p with_color rde; endfor;
        if 1 = 1: x = 3; fi;
        if false: this is ( never read fi;";
    assert_eq!(lines_told(program), [1, 2, 3, 4, 6, 7, 8, 8]);
}

#[test]
fn what_only_follows_from_an_error_is_not_reported() {
    for program in [
        "p := (1, 2;\n draw p -- up; draw p shifted up; show 1/xpart p;",
        "n := 3 +;\n reg_polygon r; set r with_sides n; path q; q := r; draw get_point n q;",
        "if false: ( junk; elseif 1 = 1:\n draw up; fi;",
        "draw up with_color rde;",
        "point a, angle, b;\n set b (1, 2); draw b;",
        "def m {pont p} = draw p; enddef;\n m {up};",
        "draw (;\n for i = 1 upto 5: p[i] := (i, 0); endfor; draw p4 -- p5 scaled 2;",
        "n := 5 +;\n def m {numeric k} = if k <> n: m {k + 1}; fi; enddef; m {1};",
    ] {
        assert_eq!(lines_told(program), [1], "{program}");
    }
}

#[test]
fn a_plain_mistake_in_text_that_never_runs_is_a_warning() {
    for (body, expected) in [
        ("draw (1, 2^;", "expected `)`"),
        ("p := .5[a, b^);", "expected `]`"),
        ("draw up^);", "closes no `(`"),
        ("draw up ^fill q;", "expected `;`"),
        ("draw up ^z[1] := 2;", "expected `;`"),
        ("a := b + 1 ^c := 2;", "expected `;`"),
        ("point a ^path b;", "expected `;`"),
        ("a ^= 1;", "expected `:=`"),
        ("if a > 1 ^draw up; fi;", "expected `:`"),
        ("^for i = 1 upto 2: draw up;", "has no `endfor`"),
        ("message ^\"open\n;", "not closed"),
        ("^drwa up;", "did you mean `draw`?"),
    ] {
        let programs = [format!("def m = {body} enddef;"), format!("if 1 > 2: {body} fi;")];
        assert_told("warning", &programs.each_ref().map(|program| (program.as_str(), expected)));
    }
    assert_told("warning", &[("def m = ^if true: draw up; enddef;", "has no `fi`")]);
}

#[test]
fn text_that_never_runs_may_be_prose_or_any_correct_statement() {
    let program = r#"def m (c) {point p} = c p; enddef;
        if false:
          This is prose, for a reader (and no other;
          m (draw) {up} x := y[i + 1] := 2; from_another_file {1};
          beginfig(1) draw get_net dodecahedron with_diameter 2;
          output current_picture max_x_proj := 3 clear;
          for_suffixes c = draw, fill: c up endfor let d = draw;
          def k := draw up enddef transform q by t
        fi;
        end; draw (;"#;
    assert_eq!(lines_told(program), [0; 0]);
}

#[test]
fn a_name_that_is_only_unset_is_zero_without_a_word() {
    assert_eq!(lines_told("width_a := 2; total := total + count; draw (total, width);"), [0; 0]);
}
