//! Runaway pictures stop with a located error, and large honest ones take linear work.

use super::{assert_draws, raw, records};
use crate::support::{Run, Scratch};

fn limited(flag: &str, program: &str) -> Run {
    Scratch::new()
        .feed(&["ideal", "-n", "--message-format=short", flag], format!(".IS\n{program}\n.IE\n"))
}

#[test]
fn a_box_that_puts_itself_stops() {
    raw("b { put b {} put b {} } main { put b {} }")
        .fails()
        .says(":2:9: error")
        .says("--max-call-depth");
    raw("main { var a, b; conn 0 to 1 using 1 main {} <a,b>; }").fails().says("--max-call-depth");
}

#[test]
fn a_file_that_includes_itself_stops() {
    let scratch = Scratch::new();
    scratch
        .write("self", ".IS\n...include self\n.IE\n")
        .run(&["ideal", "self"])
        .fails()
        .says("--max-include-depth");
}

#[test]
fn deep_brackets_and_blocks_stop() {
    raw(&format!("main {{ 'x' at {}", "(".repeat(200_000))).fails().says("--max-nesting");
    raw(&format!("main {{ {}", "put b {".repeat(200_000))).fails().says("--max-nesting");
    assert_draws(
        &format!("main {{ 'x' at {}1{}; }}", "(".repeat(200), ")".repeat(200)),
        &["center 1 0 'x"],
    );
}

#[test]
fn long_flat_expressions_need_no_stack() {
    assert_draws(
        &format!("main {{ 'x' at {}0{}; }}", "-".repeat(20_000), "+1".repeat(20_000)),
        &["center 20000 0 'x"],
    );
}

#[test]
fn a_pen_of_too_many_parts_stops() {
    let pen = |count| {
        format!("b {{ var p, q; conn p to q; }} main {{ conn 0 to 1 using {count} b {{}} <p,q>; }}")
    };
    raw(&pen("1e12")).fails().says("--max-steps");
    limited("--max-shapes=99", &pen("100")).fails().says("--max-shapes");
    // Each copy is freed once it is drawn.
    limited("--max-points=3000", &pen("1000")).succeeds_quietly();
}

#[test]
fn a_limit_reached_within_the_library_points_at_the_picture() {
    let program = "...libfile dashed\nmain { put dashed { start = 0; end = 1e12; } }";
    raw(program).fails().says("<stdin>:3:1: error").says("--max-steps");
}

#[test]
fn doubling_boxes_stop() {
    let boxes: String = (0..40)
        .map(|level| format!("b{} {{ put b{level} {{}} put b{level} {{}} }}", level + 1))
        .collect();
    limited("--max-points=100000", &format!("b0 {{}} {boxes} main {{ put b40 {{}} }}"))
        .fails()
        .says("--max-points");
}

#[test]
fn overflow_is_an_error() {
    for value in ["1e200*1e200", "1e200*1e200 - 1e200*1e200", "cis(1e200*1e200)", "1e999"] {
        let run = raw(&format!("main {{ conn 0 to {value}; }}"))
            .fails()
            .says(":2:18: error")
            .says("too large");
        assert!(records(&run).is_empty());
    }
}

#[test]
fn a_recursive_pen_may_end() {
    let tree = "t { var a, b; conn a to b; conn a to b using 2*int(abs(b - a)/2) t {} <a,b>; }";
    let run = raw(&format!("{tree} main {{ put t {{ a = 0; b = 3; }} }}")).succeeds_quietly();
    assert_eq!(records(&run), ["line 3 0 1.5 0", "line 1.5 0 0 0", "line 3 0 0 0"]);
}

/// Quadratic work for these sizes would be several times the steps allowed.
#[test]
fn chains_and_erasures_take_linear_work() {
    const SIZE: usize = 3000;
    let repeat =
        |statement: &dyn Fn(usize) -> String| (1..=SIZE).map(statement).collect::<String>();
    let linked = repeat(&|n| format!("put n{n}: k {{ p = n{}.p + 1; }}", n - 1));
    let backward = repeat(&|n| format!("put n{n}: k {{ p = abs(n{}.p) + 1; }}", n + 1));
    let holes = "conn 0 to 3000 using 3000 k { conn p to p + 0.5; boundary = p, p + 0.1, p + (0,1); opaque; } <p,q>;";
    for statements in [
        format!("put n0: k {{}} {linked} put k {{ n{SIZE}.p = 0; }} 'x' at n0.p;"),
        format!("{backward} put n{}: k {{ p = 0; }} 'x' at n1.p;", SIZE + 1),
        holes.into(),
    ] {
        limited("--max-steps=3000000", &format!("k {{ var p, q; }} main {{ {statements} }}"))
            .succeeds_quietly();
    }
}
