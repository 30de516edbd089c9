//! Runaway scripts end with a located error that names the flag, and large sound ones run.

use super::{assert_fails, printed, run_with};

#[test]
fn endless_work() {
    assert_fails(
        &["--max-steps=100000"],
        &[
            ("while true end", "1:1", "--max-steps"),
            ("for i = 1 to 2 step 0 end", "1:1", "--max-steps"),
            ("f(number n) if n > 0 f n - 1; f n - 1 end end; f 99", "1:", "--max-steps"),
            (
                "s = polygon(9000, point(0, 0), 1, 0 deg); t = intersection(s, s)",
                "1:47",
                "--max-steps",
            ),
        ],
    );
}

#[test]
fn endless_depth() {
    let brackets = format!("x = {}1{}", "(".repeat(200_000), ")".repeat(200_000));
    assert_fails(
        &[],
        &[
            ("number f(number x) return f(x) end; print f(1)", "1:27", "--max-call-depth"),
            ("@f.euk", "1:1", "--max-include-depth"),
            (&brackets, "1:", "--max-nesting"),
            (&format!("x = {}1", "-".repeat(5000)), "1:261", "--max-nesting"),
            (&format!("x = 1{}", "^1".repeat(5000)), "1:", "--max-nesting"),
            (&"if true\n".repeat(5000), "257:1", "--max-nesting"),
        ],
    );
}

#[test]
fn endless_size() {
    let locals = "f(set s) local t; t = s.s[0]; f t end; f polygon(900, point(0, 0), 1, 0 deg)";
    assert_fails(
        &["--max-points=100000", "--max-shapes=1000"],
        &[
            ("s = \"x\"; while true s = cat(s, s) end", "1:25", "--max-string-size"),
            ("s = set(point(0, 0)); while true s = s.s end", "1:38", "--max-points"),
            ("s = empty; while true s[] = point(0, 0) end", "1:23", "--max-points"),
            (locals, "1:23", "--max-points"),
            ("f() while true local x; x = 1 end end; f", "1:16", "--max-points"),
            ("s = polygon(10^12, point(0, 0), 1, 0 deg)", "1:5", "--max-points"),
            ("locus s(t = 0 to 1 step 10^12) put point(t, t) end", "1:25", "--max-points"),
            ("draw ellipse(point(0, 0), 2, 1, 0 deg) 10^-12 deg", "1:1", "--max-points"),
            (&format!("x = 1{}", " + 1".repeat(5000)), "1:", "--max-points"),
            ("while true draw point(0, 0) end", "1:12", "--max-shapes"),
            ("draw [circle(point(0, 0), 1)] 0 deg 10^-9", "1:1", "--max-hatch-lines"),
            ("draw circle(point(0, 0), 10^9) dashed", "1:1", "--max-dashes"),
        ],
    );
}

#[test]
fn long_chains_and_deep_calls_need_no_stack() {
    assert_eq!(printed(format!("print 0{}", "+1".repeat(30_000))), "30000");
    assert_eq!(printed(format!("A = point(0, 0); print card(A{})", ".A".repeat(20_000))), "20001");
    let script = "number depth(number n) if n == 0 return 0 end; return 1 + depth(n - 1) end; print depth(200000)";
    assert_eq!(
        run_with(&["--max-call-depth=300000"], script).1.succeeds_quietly().text(),
        "200000\n"
    );
}

/// Quadratic work would take hundreds of times these steps.
#[test]
fn building_and_searching_strings_and_sets_is_linear() {
    let each = |body: &str| format!("for i = 0 to 19999; {body}; end");
    let ring = |x| format!("polygon(20000, point({x}, 0), 2, 1 deg)");
    for (script, expected) in [
        (format!("s = \"\"; {}; print length(s)", each("s = cat(s, \"abé\")")), "60000"),
        (
            format!(
                "s = \"\"; {}; n = 0; {}; print n",
                each("s = cat(s, \"aé\")"),
                each("if sub(s, 2*i + 1, 2*i + 1) == \"é\"; n = n + 1; end")
            ),
            "20000",
        ),
        (format!("s = empty; {}; print abscissa(s[1])", each("s = point(i, 0).s")), "19998"),
        (format!("print card(intersection({}, {}))", ring(0), ring(1)), "2"),
    ] {
        let run = run_with(&["--max-steps=2000000"], script).1;
        assert_eq!(run.succeeds_quietly().text().trim(), expected);
    }
}

#[test]
fn growing_a_value_in_place_leaves_its_copies_alone() {
    assert_eq!(printed("s = \"a\"; t = s; s = cat(s, \"b\", s); print s, \" \", t"), "aba a");
    let sets = "A = point(1, 0); s = A.A.A; t = s; s = point(2, 0).s.s; s = point(3, 0).s";
    assert_eq!(printed(format!("{sets}; print card(s), card(t), abscissa(s[1])")), "832");
}

#[test]
fn strings_and_sets_grow_at_both_ends_in_linear_time() {
    let script = "s = \"|\"; p = set(point(0, 0))
        for i = 1 to 50000
          s = cat(\"é\", s, \"z\"); c = sub(s, i, i); p = point(-i, 0).p.point(i, 0)
        end
        print length(s), c, sub(s, 49999, 50001), card(p), abscissa(p[0]), abscissa(p[50001])";
    let run = run_with(&["--max-steps=10000000"], script).1.succeeds_quietly();
    assert_eq!(run.text(), "100001|é|z100001-500001\n");
}
