//! The `nell` and `nellsvg` commands, and Nell drawings in documents.

use crate::support::{CM, Scratch, assert_near};

const PIPELINE: &str = "nell shapes.nll START 2 | nellsvg 8 6 cm 0.04 1";

fn with_shapes() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("tests/data/nell/shapes.nll");
    scratch
}

#[test]
fn the_listing_has_one_step_a_line_and_reads_back_exactly() {
    let drawing = "SIDE : L(1/3) T(-1e-20);\nSTART : P(1,2) [<S(SIDE,2) Z()>];";
    let run = Scratch::new().feed(&["nell", "-", "START", "1"], drawing).succeeds_quietly();
    let side = "L 0.3333333333333333\nT -1e-20\n";
    assert_eq!(run.text(), format!("nell 1\nP 1.0 2.0\n[\n<\n{side}{side}Z\n>\n]\nend\n"));
}

#[test]
fn the_canvas_has_its_origin_at_the_bottom_left() {
    let steps = "nell 1\r\nP 1 0.5\r\n\r\nC 0.25\r\nend";
    let run = Scratch::new().feed(&["nellsvg", "3", "2", "in", "0.01", "1"], steps);
    let svg = run.succeeds_quietly().text();
    let circle = r#"<circle cx="72" cy="108" r="18""#;
    for part in [r#"width="3in" height="2in""#, r#"stroke-width="0.72""#, circle] {
        assert!(svg.contains(part), "{part} in {svg}");
    }
}

#[test]
fn each_group_and_each_loose_stroke_is_one_element() {
    let svg = with_shapes().shell(PIPELINE).succeeds_quietly().text();
    let counts = ["<path", "<circle", "<ellipse", "Z\""].map(|part| svg.matches(part).count());
    assert_eq!(counts, [5, 1, 1, 2], "{svg}");
}

#[test]
fn a_listing_longer_than_one_read_loses_nothing() {
    let scratch = Scratch::new();
    scratch.write("a.nll", "n = 1;\nA : L(n) T(3) A(n,n+0.001);\nSTART : P(50,50) S(A,9000);");
    let run = scratch.shell("nell a.nll START 1 | nellsvg 100 100 mm 0.1 1");
    assert_eq!(run.succeeds_quietly().text().matches("<path").count(), 9000);
}

#[test]
fn a_late_mistake_stops_both_commands_before_any_output() {
    let scratch = Scratch::new();
    scratch.write("a.nll", "A : L(1);\nSTART : S(A,50000) ];");
    let run = scratch.shell("nell a.nll START 1 | tee steps | nellsvg 1 1 in 0.02 1");
    assert_eq!(run.fails().says("a.nll:2:20").says("no steps to draw").text(), "");
    assert_eq!(scratch.read("steps"), "");
}

#[test]
fn a_phrase_draws_what_its_steps_would() {
    let draw = |steps: &str| {
        let steps = format!("nell 1\nP 10 10\n{steps}end\n");
        Scratch::new().feed(&["nellsvg", "50", "50", "pt", "1"], steps).succeeds_quietly().text()
    };
    let side = "L 20\nT 1.5707963267949\n";
    let drawn = draw(&format!("{{\nC 3\n}}\n{{\n{side}}}\n<\nS 2\nS 2\nS 2\n>\nS 1\nS 2\n"));
    assert!(drawn.contains("M10 40 30 40 30 20 10 20"), "{drawn}");
    assert_eq!(drawn, draw(&format!("<\n{side}{side}{side}>\nC 3\n{side}")));
}

/// Release 0.1.0 wrote this listing, which must never be made again: twelve stairs, each 2 along
/// and 1 up, from (1,1), and then two beads on either side of the top.
#[test]
fn a_format_1_listing_with_phrases_still_draws() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/nell/format-1.listing");
    let svg = scratch.shell("nellsvg 30 20 pt 0.1 1 <format-1.listing").succeeds_quietly().text();
    let stairs = (1..=12).flat_map(|n| [1 + 2 * n, 20 - n, 1 + 2 * n, 19 - n]);
    let path = svg.split_once("d=\"M").unwrap().1.split_once('"').unwrap().0;
    let numbers = path.split_whitespace().map(|number| number.parse::<i32>().unwrap());
    assert!(numbers.eq([1, 19].into_iter().chain(stairs)), "{svg}");
    for (x, radius) in [(26, 0.25), (27, 0.5), (24, 0.25), (23, 0.5)] {
        assert!(svg.contains(&format!(r#"cx="{x}" cy="7" r="{radius}""#)), "{svg}");
    }
}

#[test]
fn a_large_drawing_is_listed_in_phrases_and_loses_nothing() {
    let scratch = Scratch::new();
    // Each stair is 2 along and 1 up, and there are 500 flights of 100.
    let stairs = "STAIR : L(2) T(pi/2) L(1) T(-pi/2);\nFLIGHT : S(STAIR,100);\n";
    scratch.write("a.nll", format!("{stairs}START : P(5,5) <S(FLIGHT,500)> C(1);"));
    let run = scratch.shell("nell a.nll START 2 | tee steps | nellsvg 100010 50010 pt 1 1");
    let image = run.succeeds_quietly().text();
    assert!(image.contains("<circle cx=\"100005\" cy=\"5\""));
    let path = image.split_once("d=\"M").unwrap().1.split_once('"').unwrap().0;
    assert_eq!(path.split_whitespace().count(), 2 * 100_001);
    assert!(scratch.read("steps").lines().count() < 50_000);
}

#[test]
fn nellsvg_refuses_what_nell_would_not_write() {
    for (steps, place, message) in [
        ("START : L(1);\n", "<stdin>:1:1", "not a list of steps"),
        ("nell 1\nL 1\nL 1 2\nend\n", "<stdin>:3:1", "expected a step"),
        ("nell 1\nL NaN\nend\n", "<stdin>:2:1", "expected a step"),
        ("nell 1\n<\nend\n", "<stdin>:3:1", "never ended"),
        ("nell 1\nL 1\nend\nL 1\n", "<stdin>:4:1", "already ended"),
        ("nell 1\n{\nL 1\nend\n", "<stdin>:4:1", "the phrase's `}`"),
        ("nell 1\n{\n}\n{\nS 1\n}\nend\n", "<stdin>:5:1", "expected a step"),
        ("nell 1\n{\n}\nS 2\nend\n", "<stdin>:4:1", "an earlier phrase"),
        ("nell 1\n{\n]\n}\nS 1\nend\n", "<stdin>:5:1", "has no `[`"),
        ("nell 1\nL 1\n", "error", "without `end`"),
    ] {
        let run = Scratch::new().feed(&["nellsvg", "1", "1", "in", "0.02", "1"], steps);
        assert_eq!(run.fails().says(place).says(message).text(), "");
    }
}

#[test]
fn wrong_usage_is_status_2() {
    let scratch = with_shapes();
    let commands =
        ["nell shapes.nll", "nell shapes.nll START x", "nellsvg 1 1 ft 1 1", "nellsvg 0 1 in 1 1"];
    for command in commands {
        assert_eq!(scratch.shell(command).status, Some(2), "{command}");
    }
    scratch.shell("nell shapes.nll BEGIN 1").fails().says("SIDE, LOOSE, START");
}

#[test]
#[ignore = "needs groff, TeX, Ghostscript and rsvg-convert"]
fn every_route_shows_the_same_drawing() {
    let scratch = with_shapes();
    scratch.write("a.ms", ".FIGURE nell file=shapes.nll\n.FIGEND\n").write(
        "a.tex",
        "\\documentclass{article}\\usepackage{pgf}\\pagestyle{empty}\\begin{document}\n\
         \\figinput{shapes.nll}\n\\end{document}\n",
    );
    let commands = "figsplice render shapes.nll -o fitted.eps; figsplice a.ms | groff > troff.ps
        figsplice a.tex -o latex.tex; pdflatex -interaction=nonstopmode latex.tex";
    scratch.shell(&format!("{PIPELINE} > piped.svg; {commands}")).succeeds();
    let piped = scratch.page("piped.svg");
    assert_near(piped.size().0, 8.0 * CM, 0.5);
    for name in ["fitted.eps", "troff.ps", "latex.pdf"] {
        scratch.page(name).assert_same_ink(&piped, name);
    }
    assert_near(scratch.page("fitted.eps").size().0, piped.ink().width, 2.0);
}
