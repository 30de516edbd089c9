//! What Eukleides 1.5.4 gets wrong. Every expected value comes from arithmetic or geometry.

use super::{assert_fails, assert_prints, printed, run_with};
use crate::support::{Scratch, latin_1};

#[test]
fn the_logarithm_works() {
    assert_prints(&[("print ln(exp(3)); for i = 1 to 9 step 5 end; print ln(2)", "3 0.693147")]);
}

#[test]
fn a_loop_leaves_its_surroundings_alone() {
    assert_prints(&[
        ("for i = 1 to 5 step 2 for j = 1 to 2 end; print i end", "1 3 5"),
        ("number f(number x) for i = 1 to 3 end; return x end; print 10 + f(1)", "11"),
        ("number f() for i = 1 to 9 return i end end; for k = 1 to 5 step 2 print k + f() end", "2 4 6"),
        ("for P in point(1, 0).point(2, 0) for i = 1 to 2 print i*abscissa(P) end end", "1 2 2 4"),
        (
            "point f(number x) locus inner(u = 0 to x step 3) put point(u, 0) end; return inner[3] end
             locus s(t = 1 to 3 step 2) for i = 1 to 2 end; put f(t) end; print s",
            "1 0 2 0 3 0",
        ),
    ]);
    let (_, run) = run_with(&[], "for i = 1 to 5 step 2 print i + number(\"n?\") end");
    assert_eq!(run.succeeds().says("no data to read").text(), "1\n3\n5\n");
}

#[test]
fn print_error_and_output_each_have_their_own_destination() {
    let script = "output \"%% raw\"; print \"shown\"; write \"w.txt\"; print \"kept\"; error \"alarm\"; output \"%% more\"";
    let (scratch, run) = run_with(&[], script);
    assert_eq!((run.text().as_str(), run.stderr.as_str()), ("shown\n", "alarm\n"));
    assert_eq!(scratch.read("w.txt"), "kept\n");
    let picture = scratch.read("f.eps");
    assert!(picture.contains("% raw\n% more\n") && !picture.contains("shown"));
}

#[test]
fn arguments_are_bound_all_at_once() {
    assert_prints(&[
        (
            "number gcd(number a, number b) if b == 0 return a end; return gcd(b, a mod b) end; print gcd(12, 18)",
            "6",
        ),
        ("a = 1; b = 2; f(number a, number b) print a, b end; f b, a", "21"),
        (
            "s = empty; t = set(point(0, 0)); f(set s, set t) print card(s), card(t) end; f t, s",
            "10",
        ),
    ]);
}

#[test]
fn what_crashes_the_original_runs() {
    let nested = format!("print length({}\"x\"{})", "cat(\"x\", ".repeat(70), ")".repeat(70));
    assert_prints(&[
        ("if false draw point(0, 0) end; print 1", "1"),
        ("x = 5; f() return; local x; x = 1 end; f; print x", "5"),
        ("s = set(point(0, 0)); for i = 1 to 20 s = s.s end; print card(s) - 2^20", "0"),
        (&nested, "71"),
    ]);
}

#[test]
fn a_skipped_assignment_is_noticed() {
    assert_fails(&[], &[("if false A = point(1, 1) end\ndraw A", "2:6", "`A` has no value")]);
    let (_, run) = run_with(&[], "if false x = 1 end\nprint x");
    assert_eq!(run.succeeds().says("`x` has no value").text(), "0\n");
}

#[test]
fn the_end_of_input_at_a_prompt_is_an_error() {
    Scratch::new()
        .write("f.euk", "x = number(\"x? \")")
        .run(&["eukleides", "f.euk"])
        .fails()
        .says("the input ended");
}

#[test]
fn centroids() {
    assert_prints(&[
        ("print centroid(point(0, 0).point(0, 3).point(6, 0))", "2 1"),
        ("print centroid(point(1, 1).point(3, 5))", "2 3"),
    ]);
}

#[test]
fn a_reflected_line_holds_the_reflected_points() {
    assert_prints(&[(
        "m = reflection(line(point(1, 2), 45 deg), line(point(5, 1), 0 deg)); print point(m, 0); print arg(m)",
        "1 0 -45",
    )]);
}

#[test]
fn conics_have_the_foci_and_directrix_they_were_given() {
    assert_prints(&[
        ("print foci(conic(point(0, 0), point(2, 0), .5))", "2 0 0 0"),
        ("h = conic(point(-5, 0), point(5, 0), 1.25); print major(h); print minor(h)", "4 3"),
        // The summits divide the way from the focus (3, 0) to the directrix x = 0 as 1 to 2.
        (
            "print intersection(line(point(0, 0), 0 deg), conic(point(3, 0), line(point(0, 0), -90 deg), .5))",
            "2 0 6 0",
        ),
        (
            "print intersection(line(point(0, 0), 0 deg), conic(point(3, 0), line(point(0, 0), 90 deg), .5))",
            "2 0 6 0",
        ),
        (
            "print intersection(line(point(0, 0), 0 deg), conic(point(3, 0), line(point(0, 0), -90 deg), 2))",
            "-3 0 1 0",
        ),
        (
            "p = homothecy(parabola(point(1, 0), 2, 0 deg), point(0, 0), -2); print point(p, 0 deg).foci(p)",
            "-2 0 -4 0",
        ),
    ]);
}

#[test]
fn curves_that_touch_meet_once() {
    assert_prints(&[
        ("print intersection(circle(point(1, 0), 1), circle(point(0, 0), 2))", "2 0"),
        ("print intersection(circle(point(0, 0), 2), circle(point(1, 0), 1))", "2 0"),
        (
            "c = circle(point(.3, .7), 1.9); n = 0; for a = 1 to 360 n = n + card(intersection(line(c, a deg), c)) end; print n",
            "360",
        ),
    ]);
}

#[test]
fn lines_and_angles_are_compared_rightly() {
    assert_prints(&[
        ("O = point(1, 1); print line(O, 10 deg) == line(O, 20 deg) ? 1 | 0", "0"),
        ("print line(point(0, 0), 45 deg) == line(point(2, 2), -135 deg) ? 1 | 0", "1"),
        ("O = point(0, 0); print parallel(line(O, 0 deg), line(O, 180 - 10^-13 deg)) ? 1 | 0", "1"),
        (
            "print angle(point(.1, .1), point(.2, .2), point(.7, .7)); print angle(vector(.1, .3), vector(.3, .9))",
            "180 0",
        ),
    ]);
}

#[test]
fn a_line_meets_a_path_exactly_where_it_does() {
    assert_prints(&[
        ("print intersection(line(point(0, 0), 0 deg), point(0, 1).point(2, 0))", "2 0"),
        (
            "print card(intersection(line(point(0, 0), 0 deg), point(0, 1).point(1, 10^-7).point(2, 1)))",
            "0",
        ),
        (
            "A = point(1, 0); print intersection(line(point(0, 0), 0 deg), A.point(2, 1).point(4, -1).A)",
            "1 0 3 0",
        ),
    ]);
}

#[test]
fn utf8_and_latin1_mean_the_same() {
    let script = "é = point(2, 90°); print ordinate(é), length(\"été\"), sub(\"été\", 2, 2)";
    for bytes in [script.into(), format!("\u{feff}{script}").into_bytes(), latin_1(script)] {
        assert_eq!(printed(bytes), "23é");
    }
    assert_eq!(printed("α = 30; print sin(α)"), "0.5");
}

#[test]
fn harmless_layout_is_accepted() {
    assert_prints(&[
        ("print 1 % no line end", "1"),
        ("draw\nend\nlabel red\nend\n\x0c\nprint 2", "2"),
    ]);
}

#[test]
fn there_are_no_small_fixed_limits() {
    let list = |item: &dyn Fn(usize) -> String| (1..=40).map(item).collect::<Vec<_>>().join(", ");
    let many = format!(
        "f({}) local x; x = p40; print x + p1 end; f {}",
        list(&|n| format!("number p{n}")),
        list(&|n| n.to_string())
    );
    let nested = format!(
        "number f(number x) return x + 1 end; print {}0{}",
        "f(".repeat(50),
        ")".repeat(50)
    );
    assert_prints(&[
        (&many, "41"),
        (&nested, "50"),
        ("print length(cat(point(10^15, -10^15)))", "44"),
        ("s = empty; for i = 0 to 39999 s[] = point(i, 0); s = s.s[i] end; print card(s)", "80000"),
    ]);
}

#[test]
fn a_failed_run_leaves_the_old_files() {
    let scratch = Scratch::new();
    scratch
        .write("f.eps", "old")
        .write("w.txt", "old")
        .write("f.euk", "write \"w.txt\"; print 1; draw point(0, 0); print 1/0");
    scratch.run(&["eukleides", "f.euk"]).fails().says("division by zero");
    assert_eq!([scratch.read("f.eps"), scratch.read("w.txt")], ["old", "old"]);
}
