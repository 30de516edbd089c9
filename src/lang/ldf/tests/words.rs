//! Names, `let`, `scantokens`, colours and the other small parts of the language.

use super::assert_shows;

#[test]
fn runs_of_symbols_are_words() {
    assert_shows(&[
        (
            "pv := 1; @pv := 2; @@pv := 3; pv' := 4; pv?~ := 5; show pv, @ pv, @@pv, pv', pv?~;",
            "1 | 2 | 3 | 4 | 5",
        ),
        ("point @center[]; @center1 := up; show @center[1];", "(0, 1, 0)"),
        ("def m {numeric @n} = for @i = 1 upto @n: show @i; endfor; enddef; m {2};", "1 | 2"),
        ("sphere @sphere; @sphere := unit_sphere; show size @sphere;", "23"),
    ]);
}

#[test]
fn a_program_may_take_the_newer_keywords_for_names() {
    assert_shows(&[
        ("path arc; arc := origin -- up; show size arc;", "2"),
        (
            "cone[1] := 2; let.x := 3; pause := 4; sun.arc := 5; show cone1, let.x, pause, sun.arc;",
            "2 | 3 | 4 | 5",
        ),
        ("def flatten {point helix} = show helix; enddef; flatten {up};", "(0, 1, 0)"),
        ("for cylinder = 1 upto 1: show cylinder; endfor;", "1"),
        ("point controls; controls := up; show size (origin .. controls .. left);", "3"),
        (
            "def m {sphere s, cone c} = show is_sphere s; enddef; cone k; set k; m {unit_sphere, k};",
            "true",
        ),
        ("p1.arc := 2; show p[1]arc;", "2"),
        (
            "if false: for a point use get_center or arc_length fi; show arc_length 0 unit_circle;",
            "0",
        ),
        // The declaration is read after the text that uses the name.
        ("scantokens \"point arc; arc := up\"; show arc;", "(0, 1, 0)"),
    ]);
}

#[test]
fn a_vector_declared_with_brackets_is_one_vector_unless_it_is_used_as_many() {
    assert_shows(&[
        ("point_vector v[]; v += up; v0 += up; show size v, v[0];", "1 | (0, 2, 0)"),
        ("point_vector v[]; v0 := up; v1 := left; show size v, v0 + v1;", "2 | (-1, 1, 0)"),
        (
            "point_vector v[], w; w += up; v3 := w; v3 += left; show size v3, v[3][1];",
            "2 | (-1, 0, 0)",
        ),
    ]);
}

#[test]
fn scantokens_runs_in_the_current_scope() {
    assert_shows(&[
        ("scantokens \"point p; p := up; def m = show p; enddef\"; m;", "(0, 1, 0)"),
        ("for i = 1 upto 2: scantokens \"show i * \" & decimal i; endfor;", "1 | 4"),
        ("def m {numeric n} = scantokens \"n += 1\"; show n; enddef; m {1};", "2"),
        ("forever: scantokens \"exit_if true\"; endfor; scantokens \"\"; show 1;", "1"),
    ]);
}

#[test]
fn let_lasts_to_the_end_of_its_scope() {
    assert_shows(&[
        (
            "let root = sqrt; let plus = +; let spot = point; spot p; p := up; show root 9 plus 1, is_point p;",
            "4 | true",
        ),
        ("a := 3; let b = a; a := 4; show b;", "3"),
        ("let f = floor; begingroup; let f := ceiling; show f 1.5; endgroup; show f 1.5;", "2 | 1"),
        ("f := 5; begingroup; let f = floor; show f 1.5; endgroup; show f;", "1 | 5"),
        (
            "a := 7; let f = floor; begingroup; let f = a; show f; endgroup; let g = f; show g 1.5;",
            "7 | 1",
        ),
    ]);
}

#[test]
fn colors_keep_their_model() {
    assert_shows(&[
        (
            "color c; c := (.1, .2, .3, 2); show cyan_part c, black_part c, red_part c;",
            "0.1 | 1 | 0",
        ),
        (
            "color c, d; c := (.6, .2) cmyk; set d (.6, .2) with_type cmyk; show c == d, magenta_part c;",
            "true | 0.2",
        ),
        (
            "color c, d; c := .3; d := (.3, .9) greyscale; show c == d, c == (.3, .3, .3) rgb, red_part c;",
            "true | false | 0",
        ),
        (
            "color c; c := (.5, 0, 0, 0); show cyan_part (c + c/2), cyan_part (c + white), red_part (red - c);",
            "0.75 | 0.5 | 1",
        ),
        (
            "show black_part (.5[(0, 0, 0, 1), (0, 0, 0, 0)]), green_part (.5[red, (0, 0, 0, 0)]);",
            "0.5 | 0.5",
        ),
    ]);
}

#[test]
fn a_color_is_named_after_the_variable_that_got_its_numbers() {
    assert_shows(&[
        (
            "color teal, d[], e; teal := (0, .5, .5); i := 1; set d[i] (1, 0, 0, 0); e := teal; show get_name d1, get_name e;",
            "\"d[1]\" | \"teal\"",
        ),
        (
            "color c; c := red; show get_name c; set_name c to \"x\"; show get_name c; unset_name c; show get_name c;",
            "\"\" | \"x\" | \"\"",
        ),
        (
            "show capitalize \"deep-sky bLUE\", upcase \"a b\", downcase \"AB\";",
            "\"Deep-sky Blue\" | \"A B\" | \"ab\"",
        ),
    ]);
}

#[test]
fn the_plain_macro_file_is_built_in() {
    assert_shows(&[
        (
            "input \"/usr/share/plainldf.lmc\"; show get_name teal_blue, get_name mauve, black_part dark_olive_green;",
            "\"teal blue\" | \"mauve\" | 0.75",
        ),
        (
            "input \"plainldf.lmc\"; end_mf; end_mp; pause; verbatim_metafont \"x\"; show 1; bye; show 2;",
            "1",
        ),
    ]);
}

#[test]
fn small_commands_change_their_variables() {
    assert_shows(&[
        (
            "point p, q; p := q := (1, 2, 3); flatten p; flatten_x q; show p, q;",
            "(1, 2, 0) | (0, 2, 3)",
        ),
        ("path_vector v; v += up -- (1, 2, 3); flatten_y v; show get_point 1 v0;", "(1, 0, 3)"),
        ("picture_vector v; v++; v++; flatten v; show size v, is_picture v1;", "2 | true"),
        (
            "transform s, t; s := t := identity scaled 2; invert s, t; show up * s * t;",
            "(0, 0.250000, 0)",
        ),
    ]);
}
