//! Errors name their place and say what is wrong.

use super::{assert_fails, run_with};

#[test]
fn syntax() {
    assert_fails(
        &[],
        &[
            ("x = 2 *\nprint x", "1:8", "expected a value, found the end of the line"),
            ("print (1 + 2", "1:13", "expected `)`"),
            ("x = 1 y = 2", "1:7", "expected the end of the statement, found `y`"),
            ("for i = 1 print i end", "1:11", "expected `to`"),
            ("print 1, 'a'", "1:10", "between double quotes"),
            ("if true then\nend", "1:9", "starts straight after its condition"),
            ("print 1e3", "1:8", "no exponent"),
            ("print \"50%\"", "1:7", "not closed"),
            ("print 1\n\"a\"", "2:1", "expected a statement"),
            ("print \"a%q\"", "1:7", "`%q` is not an escape"),
            ("print 1 − 2", "1:9", "minus sign"),
            ("x = 1\nif x = 1 print x end", "2:4", "`==`"),
            ("x = 1\nwhile x < 2\nprint x", "2:1", "no `end`"),
            (
                "draw\n  point(1, 1)\nx = 2",
                "3:3",
                "only objects may come between this and its `end`",
            ),
            ("else", "1:1", "belongs to no `if`"),
        ],
    );
}

#[test]
fn names() {
    assert_fails(
        &[],
        &[
            ("print distnace(1, 2)", "1:7", "did you mean `distance`?"),
            ("apex = 1; print appex", "1:17", "did you mean `apex`?"),
            ("draw point(1, 1).point(2, 2) dahsed", "1:30", "did you mean `dashed`?"),
            ("area = 3", "1:1", "`area` is a keyword"),
            ("dessin point(1, 1)", "1:1", "--locale=fr"),
            ("x = 1; clear x; print x", "1:23", "`x` has no value here"),
            ("f() end; f() end", "1:10", "already defined"),
            ("f() g() end end", "1:5", "inside another definition"),
            ("B = point(1, 1); A B C triangle", "1:20", "`clear B`"),
            ("put point(1, 1)", "1:1", "inside a `locus`"),
        ],
    );
}

#[test]
fn types() {
    assert_fails(
        &[],
        &[
            (
                "print distance(point(0, 0), 3)",
                "1:7",
                "`distance` cannot take a point and a number",
            ),
            ("print distance(point(0, 0), 3)", "1:7", "`distance(point A, line l)`"),
            ("l = line(point(0, 0), 30)", "1:5", "needs `deg` or `rad`"),
            ("a = 30 deg", "1:5", "cannot hold an angle"),
            ("print vector(1, 1)", "1:7", "a vector cannot be printed"),
            ("f(point P) end; f 3", "1:17", "`f(point P)`"),
            (
                "A B C triangle 4, 3",
                "1:1",
                "`triangle number ab, number bc, number ca [, angle direction]`",
            ),
            ("draw point(1, 1) dashed", "1:18", "`dashed` is not an option of a point"),
            ("draw vector(1, 1)", "1:1", "`draw vector point`"),
            ("label point(1, 1) 90 deg", "1:7", "only a variable has a name"),
        ],
    );
}

#[test]
fn a_wrong_type_is_found_before_anything_runs() {
    assert_eq!(run_with(&[], "print 1\nif false print sin(\"x\") end").1.fails().text(), "");
}

#[test]
fn version_1_0_is_recognized() {
    for script in [
        "A B C triangle; draw(A, B, C)",
        "A B C triangle; draw(segment(A, B))",
        "A B C triangle; mark(A, B, C)",
        "color(red)",
        "frame(0, 0, 4, 4)",
    ] {
        run_with(&[], script).1.fails().says("Eukleides 1.0 syntax");
    }
}

#[test]
fn impossible_geometry() {
    let parallel =
        "l = line(point(0, 0), 30 deg); m = parallel(l, point(0, 2))\nP = intersection(l, m)";
    assert_fails(
        &[],
        &[
            (parallel, "2:5", "these lines are parallel"),
            (parallel, "2:5", "the line through (0, 2) at 30°"),
            ("number f(number x) return sqrt(x) end\nprint f(-4)", "1:27", "in this call"),
            ("A B C triangle 9, 1, 2", "1:1", "no triangle has these sides"),
            ("c = circle(point(0, 0), point(1, 1), point(2, 2))", "1:5", "lie on one line"),
            (
                "A.B = intersection(circle(point(0, 0), 1), circle(point(5, 0), 1))",
                "1:1",
                "the set is empty",
            ),
            ("s = empty; print s[0]", "1:18", "out of range"),
            ("number f() end; print f()", "1:12", "without a `return`"),
            ("draw point(0, 0) 1 - 1", "1:1", "a size must be greater than 0"),
            ("draw point(exp(1000), 0)", "1:1", "infinite"),
            ("draw line(point(exp(1000), 0), 10 deg)", "1:1", "cannot draw this"),
            ("draw \"x\" point(0, 0) 0 deg font(\"a{b\")", "1:1", "describes no font"),
        ],
    );
}

#[test]
fn a_number_in_a_data_file_is_never_cut_short_in_silence() {
    let read = |data: &str| {
        let scratch = crate::support::Scratch::new();
        scratch.write("data", data).write("f.euk", "print number()");
        scratch.run(&["eukleides", "-bdata", "f.euk"])
    };
    for (data, mark) in [("1,5", ","), ("1'000", "'"), ("1e–3", "–"), ("1/2", "/"), ("1½", "½")]
    {
        read(data).says("data:1:").says(&format!("the number ends at this `{mark}`"));
    }
    for data in ["1", "1 2", "1-2", "1cm", "1%", "1, one", "1e"] {
        assert_eq!(read(data).succeeds_quietly().text(), "1\n", "{data}");
    }
}
