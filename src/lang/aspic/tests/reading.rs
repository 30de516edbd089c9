//! Variables, macros, comments, messages and limits.

use super::*;
use crate::source::Limit;

fn texts(text: &str) -> Vec<String> {
    picture(text).labels().iter().map(|label| label.text.clone()).collect()
}

#[test]
fn variables_are_replaced_a_line_at_a_time() {
    assert_eq!(texts("set a \"x\";\nbox \"$a ${a}y $$a &$ $title\";"), ["x xy $a &$ Unknown"]);
    assert_eq!(texts("set a \"old\";\nset a \"new\"; box \"$a\";\nbox \"$a\";"), ["old", "new"]);
    assert_same_picture("set wide \"width 9\";\nbox $wide;", "box width 9;");
    assert_says("set a \"x\"; box \"$a\";", "1:17: error: unknown variable `a` (a variable can");
}

#[test]
fn without_variables_a_dollar_is_itself() {
    let settings = Settings { variables: false, ..Settings::default() };
    assert_eq!(run_with(r#"box "$$ $a";"#, settings, Limits::default()).labels()[0].text, "$$ $a");
}

#[test]
fn a_comment_starts_between_commands_or_in_the_first_column() {
    assert_same_picture("# $x\nbox\n# \"\nwidth 9; # costs $5; line;\n", "box width 9;");
    assert_says("box\n # no\n;", "2:2: error: expected `;`, found `#` (a comment starts");
}

#[test]
fn arguments_are_words_or_quoted() {
    assert_eq!(texts(r#"macro m box "&1" &2; m 'a; b' "c d"; m e;"#), ["a; b", "c d", "e"]);
    assert_eq!(texts(r#"macro m { box "&2&&amp;}" }; m a b "surplus";"#), ["b&}", "surplus"]);
    assert_same_picture(
        r#"macro m { box &1 &2; arrow }; m "a" | "b"; m "c" "d" down;"#,
        r#"box "a"; arrow "b"; box "c" "d"; arrow down;"#,
    );
}

#[test]
fn each_call_has_a_number_of_its_own() {
    let text = r#"macro n box "&$"; macro m { A&$: box "&$"; n; text at A&$ "&$"; }; m; m;"#;
    assert_eq!(texts(text), ["0", "1", "0", "2", "3", "2"]);
}

#[test]
fn a_label_on_a_call_goes_to_its_first_item() {
    let drawn = picture("macro m { box; line; }; A: m; circle at centre of A;");
    assert_points(&drawn.last_center(), &[(0.0, 0.0)]);
}

#[test]
fn a_body_has_its_variables_replaced_when_it_is_defined() {
    assert_eq!(texts("set v \"old\";\nmacro m box \"$v\";\nset v \"new\";\nm;"), ["old"]);
}

#[test]
fn each_error_gets_one_message_in_its_place() {
    for (text, message) in [
        ("cirlce; line from top;", "1:1: error: unknown command `cirlce` (did you mean `circle`?)"),
        ("A: box wdth 3; line from top of A;", "1:8: error: this command has no option `wdth`"),
        ("box\nline;", "2:1: error: this command has no option `line` (if a new command"),
        ("box \"a\" dashed;", "1:9: error: expected `;`, found `dashed` (strings come after"),
        ("box\n\n", "1:4: error: expected `;`, but the picture ends here"),
        ("box \"a;\nline;", "1:5: error: this string has no closing quote"),
        ("box “a”;", "1:5: error: unexpected character `“` (U+201C"),
        ("box at (−1,0);", "1:9: error: unexpected character `−` (U+2212"),
        ("box width $w;", "1:11: error: unknown variable `w`"),
        ("set w \"width 1\";\nbox $w depth x;", "2:14: error: expected a length, found `x`"),
        ("macro m box width &1;\nm wide;", "2:3: error: expected a length, found `wide`"),
        ("macro m { bux; };\nm;", "1:11: error: unknown command `bux`"),
        ("macro box { line; };", "1:7: error: a macro cannot be called `box`"),
        ("macro m { box;", "1:7: error: the macro `m` has no end"),
        ("macro a { b; }; macro b { a; }; a;", "1:27: error: the macro `a` calls itself"),
        ("A: box; A: box;", "1:9: error: the label `A` is already in use"),
        ("A: up;", "1:1: error: the label `A` is not on a shape"),
        ("Top: box; goto top;", "1:16: error: no earlier item has the label `top` (did you"),
        ("line; box at top;", "1:14: error: this refers to a line"),
        ("box; box at 0.5 centre;", "1:17: error: a fraction cannot be measured"),
        ("box join top;", "1:1: error: there is no previous item"),
        ("line up right align (1,1);", "1:1: error: a sloping line cannot be aligned"),
        ("arc to (9,0) via (5,5);", "1:1: error: the `via` point is on the wrong side"),
        ("arc to (9,0) angle 9 depth 9;", "1:1: error: the size of this arc is given more"),
        ("box \"a\"/2;", "1:9: error: font 2 has not been bound"),
        ("pop;", "1:1: error: there is nothing to `pop`"),
        ("box width 1000000000000;", "1:11: error: this number is too large"),
        ("magnify 999999999; box width 999999999;", "1:20: error: cannot draw this"),
        ("box \"&alpha;\";", "1:5: warning: `&alpha;` is no entity"),
        ("macro m box \"&copy;\";", "1:14: warning: a lone `&` in a macro disappears"),
        ("boxcolour 0.5;", "1:11: warning: the missing parts of this colour"),
    ] {
        assert_says(text, message);
    }
}

#[test]
fn reading_goes_on_after_an_error_but_not_for_ever() {
    assert_eq!(messages("bux \"a;b\"; box;\nline up up2;\npop;").len(), 3);
    assert_eq!(messages(&"pop;\n".repeat(500)).len(), 100);
}

#[test]
fn a_runaway_stops_at_a_limit_with_one_message() {
    let doubling: String =
        (0..40).map(|n| format!("macro m{} {{ m{n}; m{n}; }};", n + 1)).collect();
    let widening: String = (0..40).map(|n| format!("macro m{} m{n} &1&1;", n + 1)).collect();
    for (limit, flag, text) in [
        (Limit::Steps, "max-steps", format!("macro m0 up; {doubling} m40;")),
        (Limit::Shapes, "max-shapes", format!("macro m0 iline; {doubling} m40;")),
        (Limit::Points, "max-points", format!("macro m0 push; {doubling} m40;")),
        (Limit::Points, "max-points", format!("macro m0 A&$:; {doubling} m40;")),
        (Limit::CallDepth, "max-call-depth", "macro m m; m;".into()),
        (Limit::StringSize, "max-string-size", format!("{widening} m40 x;")),
        (Limit::StringSize, "max-string-size", "set title \"$title$title\";\n".repeat(40)),
    ] {
        let mut limits = Limits::default();
        limits.set(limit, 5_000);
        let found = run_with(&text, Settings::default(), limits).messages;
        assert!(found.len() == 1 && found[0].contains(flag), "{flag}: {found:?}");
    }
}
