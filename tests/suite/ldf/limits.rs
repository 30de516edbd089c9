//! Runaway programs end with a located error that names the limit, and write nothing.

use crate::support::Scratch;

#[test]
fn each_runaway_meets_its_limit() {
    let brackets = format!("show {}1;", "(".repeat(200_000));
    let subscripts = format!("show {}1;", "a[".repeat(200_000));
    let signs = format!("show {}1;", "- ".repeat(200_000));
    let groups = "begingroup ".repeat(1000);
    let angles = format!("show {}1;", "up rotated_around (up, up) ".repeat(200));
    let cases = [
        ("forever: endfor;", "max-steps"),
        ("for i = 1 step 0 until 2: endfor;", "max-steps"),
        ("forever: message \"again\"; endfor;", "max-steps"),
        ("def m = m; enddef; m;", "max-call-depth"),
        ("def m (a) = m (a + a); enddef; m (b);", "max-string-size"),
        ("input \"a.ldf\";", "max-include-depth"),
        ("string s; s := \"x\"; forever: s := s & s; endfor;", "max-string-size"),
        ("path p; p := origin -- up; forever: p := p -- p; endfor;", "max-points"),
        ("point_vector v; v += up; forever: v += v; endfor;", "max-points"),
        ("draw origin; forever: current_picture += current_picture; endfor;", "max-points"),
        ("i := 0; forever: a[i] := i; i += 1; endfor;", "max-points"),
        ("circle c; set c with_point_count 1000000000000;", "max-points"),
        ("reg_polygon r; set r with_sides 1000000000000;", "max-points"),
        ("ellipsoid e; set e with_divisions_x 1000000000000;", "max-points"),
        ("parabola p; set p with_increment .000000000001;", "max-points"),
        ("hyperbola h; set h with_max_extent 1000000000000;", "max-points"),
        ("sphere s; set s with_divisions 1000000000000;", "max-points"),
        ("cone c; set c with_point_count 1000000000000;", "max-points"),
        ("cylinder c; set c with_divisions 1000000000000;", "max-points"),
        ("paraboloid p; set p with_divisions 1000000000000;", "max-points"),
        ("helix h; set h with_cycles 1000000000000;", "max-points"),
        ("arc a; set a with_angle 1000000000000;", "max-points"),
        ("draw get_superellipse with_resolution 1000000000000;", "max-points"),
        (
            "draw get_tabs dodecahedron with_diameter 1 with_stitch_divisions 1000000000000;",
            "max-points",
        ),
        ("picture_vector v; forever: v++; endfor;", "max-steps"),
        ("string s; s := \"scantokens s\"; scantokens s;", "max-call-depth"),
        ("forever: let a = draw; endfor;", "max-steps"),
        (&groups, "max-nesting"),
        (&angles, "max-nesting"),
    ];
    let small = [
        "--max-steps=300000",
        "--max-points=30000",
        "--max-string-size=2000",
        "--max-call-depth=100",
        "--max-include-depth=9",
        "--max-nesting=50",
    ];
    let deep =
        [&brackets, &subscripts, &signs].map(|program| (program.as_str(), "max-nesting", &[][..]));
    for (program, flag, flags) in
        cases.into_iter().map(|(program, flag)| (program, flag, &small[..])).chain(deep)
    {
        let scratch = Scratch::new();
        scratch
            .write("a.ldf", program)
            .run(&[&["3dldf", "a", "--message-format=short"], flags].concat())
            .fails()
            .says("a.ldf:1:")
            .says(flag);
        assert!(!scratch.has("a.mp"));
    }
}

#[test]
fn memory_that_is_given_back_does_not_count() {
    let program =
        "circle c; for i = 1 upto 2000: c := unit_circle scaled i; endfor; show get_radius c;";
    let run = Scratch::new().feed(&["3dldf", "--max-points=2000"], program);
    assert_eq!(run.succeeds_quietly().text(), ">> 2000\n");
}

#[test]
fn long_flat_chains_and_raised_depths_do_not_overflow_the_stack() {
    let sum = format!("show 0{};", " + 1".repeat(50_000));
    let nest = format!("show {}7{};", "(".repeat(20_000), ")".repeat(20_000));
    let calls = "def m {numeric n} = if n > 0: m {n - 1}; else: show n; fi; enddef; m {20000};";
    let run = Scratch::new()
        .feed(&["3dldf", "--max-nesting=30000", "--max-call-depth=30000"], sum + &nest + calls);
    assert_eq!(run.succeeds_quietly().text(), ">> 50000\n>> 7\n>> 0\n");
}

#[test]
fn a_flood_of_missing_files_meets_the_step_limit() {
    let scratch = Scratch::new();
    scratch.write("a.ldf", "for i = 1 upto 1000000: input \"no\" & decimal i; endfor;");
    scratch.run(&["3dldf", "a"]).fails().says("max-steps");
}

#[test]
fn a_flood_of_figures_writes_no_file() {
    let scratch = Scratch::new();
    scratch.write("a.ldf", "for i = 1 upto 10000: beginfig(i); endfig; endfor;");
    scratch.run(&["figsplice", "render", "a.ldf", "-o", "a.svg"]).fails().says("max-steps");
    assert!(!scratch.has("a-1.svg"));
}

#[test]
fn a_change_costs_the_same_however_long_the_value_is() {
    const TURNS: usize = 5000;
    for (change, size, growth) in [
        (r#"s += "abcdefgh""#, "s", 8),
        (r#"s := s & "abcdefg" & decimal min(length s, 1)"#, "s", 8),
        (r#"s := "abcdefgh" & s"#, "s", 8),
        (r#"s := ("abcd" & s & "efgh"); if s == "": fi"#, "s", 8),
        ("q1 := q1 -- up -- down", "q1", 2),
        ("q1 := up .. q1", "q1", 1),
        ("q1 := (get_point 0 q1 + up) -- q1{up} .. get_last_point q1", "q1", 2),
        ("w0 := up -- w0", "w0", 1),
        ("q1 += get_point (i - 1) q1", "q1", 1),
        ("w += w[i - 1]; current_picture += dot", "w", 1),
    ] {
        let program = format!(
            r#"string s; path q[]; path_vector w; picture dot;
            s := "a"; q1 := origin; w += origin; drawdot origin on_picture dot;
            for i = 1 upto {TURNS}: {change}; endfor; show size {size}; clear current_picture;"#
        );
        let run = Scratch::new().feed(&["3dldf", "--max-steps=1000000"], program);
        assert_eq!(run.succeeds_quietly().text(), format!(">> {}\n", 1 + growth * TURNS));
    }
}

#[test]
fn reading_a_long_string_is_paid_for() {
    let program = r#"s := "x"; for i = 1 upto 16: s := s & s; endfor;
        for i = 1 upto 1000: verbatim_metafont s; endfor;"#;
    Scratch::new().feed(&["3dldf", "--max-steps=1000000"], program).fails().says("max-steps");
}
