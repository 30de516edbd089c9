//! Whole drawings whose results are known from the manual's rules and geometry.
//! The unit is a point.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::*;
use crate::figure::{Figure, Item, Point, Segment, Shape};
use crate::source::{Limit, Limits, NoFiles};

/// The figure, and the messages as `line:column: severity: message (hints)`.
fn run(text: &str, options: &[(&str, &str)], limits: Limits) -> (Figure, Vec<String>) {
    let (source, mut world) = (Source::shared("", text), NoFiles::default());
    let mut context = Context::new(&source, limits, &mut world);
    let mut request = Request::default();
    options.iter().for_each(|(key, value)| request.options.set(key, *value));
    let result = Nell.run(&source, &request, &mut context);
    let figure = match context.ok_or_report(result).and_then(|mut pieces| pieces.pop()) {
        Some(BlockOutput::Figure(figure)) => figure,
        _ => Figure::default(),
    };
    (figure, context.into_reports().iter().map(|it| it.one_line()[1..].into()).collect())
}

#[track_caller]
fn shapes(text: &str) -> Vec<Shape> {
    let (figure, messages) = run(text, &[("unit", "pt")], Limits::default());
    assert_eq!(messages, [""; 0], "{text}");
    let shape = |item: &Item| if let Item::Shape(it, _) = item { Some(it.clone()) } else { None };
    figure.items().iter().filter_map(shape).collect()
}

/// The shapes of `commands`, as SVG would write them, to two decimals and with `|` between.
#[track_caller]
fn outlines(commands: &str) -> String {
    let number = |value| crate::source::number::trimmed(value, 2);
    let point = |point: Point| format!("{},{}", number(point.x), number(point.y));
    let mut words = Vec::new();
    for shape in shapes(&format!("START : {commands};")) {
        shape.for_each_segment(&mut |segment| {
            words.push(match segment {
                Segment::Move(to) => format!("M{}", point(to)),
                Segment::Line(to) => point(to),
                Segment::Cubic(a, b, to) => format!("C{};{};{}", point(a), point(b), point(to)),
                Segment::Close => "Z".into(),
            });
        });
        words.push("|".into());
    }
    words.pop();
    words.join(" ")
}

#[track_caller]
fn value(formula: &str) -> f64 {
    match shapes(&format!("x = 3;\n2x = 2*x;\nSTART : L({formula});"))[..] {
        [Shape::Line(_, end)] => end.x,
        ref other => panic!("{other:?}"),
    }
}

#[test]
fn formulas_follow_the_usual_rules() {
    for (formula, expected) in [
        ("1 + 2*3 - 8/4/2", 6.0),
        ("(1+2)*-x", -9.0),
        ("2^3^2", 512.0),
        ("-2^2 + 2^-1^2", -3.5),
        ("1.5e1 + .5 + 2. + 2x", 23.5),
        ("1+1 > 1", 1.0),
        ("x < 2", 0.0),
        ("if(x>2, 7, asin(x)) + if(0, 1/0, if(1,1,2))", 8.0),
        ("sqrt(16) + log(exp(2))", 6.0),
        ("sin(pi/6) + cos(pi/3) + tan(pi/4)", 2.0),
        ("asin(1) + acos(-1) + atan(1)", FRAC_PI_2 + PI + FRAC_PI_4),
        ("angle(3,4,5)", FRAC_PI_2),
        ("angle(0.1,0.2,0.1+0.2)", PI),
    ] {
        assert!((value(formula) - expected).abs() < 1e-7, "{formula} is {}", value(formula));
    }
}

#[test]
fn long_chains_need_no_stack() {
    assert_eq!(value(&format!("{}1", "1+".repeat(5_000))), 5_001.0);
    assert_eq!(value(&format!("{}1", "--1^".repeat(5_000))), 1.0);
    assert_eq!(value(&format!("{}1{}", "(".repeat(100), ")".repeat(100))), 1.0);
}

#[test]
fn the_turtle_moves_turns_and_remembers() {
    assert_eq!(outlines("L(2)T(pi/2)L(-1)"), "M0,0 2,0 | M2,0 2,-1");
    assert_eq!(outlines("T(1) P(1,2) D(pi) M(3) L(1)"), "M-2,2 -3,2");
    assert_eq!(outlines("[T(pi/2) [M(5)] L(1)] L(1)"), "M0,0 0,1 | M0,0 1,0");
}

#[test]
fn control_points_are_measured_from_the_direction() {
    assert_eq!(outlines("D(pi/2) Q(6,3,pi/2) L(1)"), "M0,0 C-2,0;-2,2;0,6 | M0,6 0,7");
    assert_eq!(outlines("B(6,1,pi/2,2,pi)"), "M0,0 C0,1;4,0;6,0");
}

#[test]
fn a_curve_far_from_the_origin_keeps_its_shape() {
    let far = outlines("P(1e8,-1e8) Q(6,3,0)");
    assert_eq!(
        far,
        "M100000000,-100000000 C100000002,-100000000;100000004,-100000000;100000006,-100000000"
    );
}

#[test]
fn round_shapes_stay_themselves_and_leave_the_turtle() {
    let drawn = shapes("START : P(1,1) T(pi/2) C(-2) E(3,2) R(3,2,0,-pi/2) L(1);");
    let [
        Shape::Circle { radius: 2.0, .. },
        Shape::Ellipse(ellipse),
        Shape::Arc(arc),
        Shape::Line(start, end),
    ] = &drawn[..]
    else {
        panic!("{drawn:?}");
    };
    let found = [ellipse.point_at(0.0), arc.from(), arc.to(), *start, *end];
    let expected = [(1.0, 4.0), (1.0, 4.0), (3.0, 1.0), (1.0, 1.0), (1.0, 2.0)];
    assert!(
        found.iter().zip(expected).all(|(it, to)| it.distance_to(to.into()) < 1e-9),
        "{found:?}"
    );
}

#[test]
fn a_path_is_one_shape_that_only_z_closes() {
    assert_eq!(outlines("<L(1) T(pi) L(1)> <>"), "M0,0 1,0 0,0");
    assert_eq!(outlines("<L(1) T(pi/2) L(1) Z() L(-1) Z()>"), "M0,0 1,0 1,1 Z M0,0 -1,0 Z");
    assert_eq!(outlines("<L(1) M(1) L(1) [M(4)] L(1) Z()>"), "M0,0 1,0 M2,0 3,0 4,0 0,0");
}

#[test]
fn in_a_path_an_arc_leaves_the_turtle_at_its_end_facing_out() {
    assert_eq!(outlines("<R(1,1,0,pi/2) L(1)>"), "M1,0 C1,0.55;0.55,1;0,1 0,2");
    assert_eq!(outlines("<L(1) M(-1) R(1,1,0,-pi/2) Z()>"), "M0,0 1,0 C1,-0.55;0.55,-1;0,-1 Z");
    assert_eq!(outlines("R(-1,1,0,pi/2)"), "M-1,0 C-1,0.55;-0.55,1;0,1");
}

#[test]
fn one_level_counts_every_substitution_but_no_repetition() {
    let lines = |level, text| run(text, &[("level", level)], Limits::default()).0.items().len();
    assert_eq!(lines("3", "START : S(START,2) L(1);"), 15);
    assert_eq!(lines("0", "START : S(START,2) L(1);"), 1);
    assert_eq!(lines("1", "START : S(A,40);\nA : S(B,1) L(1);\nB : L(1);"), 40);
    assert_eq!(lines("1", "START : S(A,0.3/0.1) S(A,1.9) S(A,-1);\nA : L(1);"), 4);
}

#[test]
fn variables_are_global_and_read_when_a_command_runs() {
    let drawn = shapes("n = 2;\nSTART : [S(GROW,n)] L(n) L(new);\nGROW : A(n,n*3) A(new,1);");
    assert!(matches!(drawn[..], [_, Shape::Line(from, to)] if (from.x, to.x) == (18.0, 19.0)));
}

const HILBERT: &str = "q = pi/2;
UP : T(q) S(DOWN,1) L(1) T(-q) S(UP,1) L(1) S(UP,1) T(-q) L(1) S(DOWN,1) T(q);
DOWN : T(-q) S(UP,1) L(1) T(q) S(DOWN,1) L(1) S(DOWN,1) T(q) L(1) S(UP,1) T(-q);\n";

fn corners(figure: &Figure) -> Vec<Point> {
    let mut corners = Vec::new();
    for item in figure.items() {
        let Item::Shape(shape, _) = item else { continue };
        shape.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) | Segment::Line(to) | Segment::Cubic(.., to) => corners.push(to),
            Segment::Close => {}
        });
    }
    corners
}

#[test]
fn a_large_hilbert_curve_visits_each_point_of_its_square_once() {
    let options = [("unit", "pt"), ("level", "8")];
    let figure = run(&format!("{HILBERT}START : <S(UP,1)>;"), &options, Limits::default()).0;
    let mut corners = corners(&figure);
    assert!(corners.windows(2).all(|leg| (leg[0].distance_to(leg[1]) - 1.0).abs() < 1e-6));
    corners.sort_by_key(|corner| corner.round().to_i32().to_tuple());
    assert_eq!(corners.len(), 256 * 256);
    for (index, corner) in (0..).zip(corners) {
        let expected = Point::new(f64::from(index / 256), f64::from(index % 256));
        assert!(corner.distance_to(expected) < 1e-6, "{corner:?}");
    }
}

/// A string that sets a variable, even one that is never run, keeps a drawing from having phrases.
#[test]
fn phrases_change_neither_the_drawing_nor_its_messages() {
    let mut few_steps = Limits::default();
    few_steps.set(Limit::Steps, 150_000);
    for (strings, limits, message) in [
        ("START : T(1) <S(UP,2) M(3) S(UP,1) Z()>;", Limits::default(), ""),
        ("START : S(UP,1) <Q(1,1,1) S(UP,1)>;", Limits::default(), ""),
        (
            "B : L(2) [T(.3) S(B,2)] P(1,2) C(1) T(.1) S(B,2);\nSTART : S(B,1);",
            Limits::default(),
            "",
        ),
        (
            "N : T(1) T(1) T(1) T(1) T(1) T(1) T(1) T(1);\nSTART : S(UP,1) <S(N,9) M(1) L(1)>;",
            Limits::default(),
            "",
        ),
        ("X : L(1/0);\nSTART : S(UP,1) S(X,1);", Limits::default(), "4:8: error: division by zero"),
        (
            "X : L(1) C(1) L(1) L(1) L(1) L(1) L(1) L(1);\nSTART : S(UP,1) <S(X,1)>;",
            Limits::default(),
            "4:10: error: `C` cannot",
        ),
        ("START : S(UP,1);", few_steps, "max-steps"),
    ] {
        let [(with, said), (without, _)] = ["", "\nUNUSED : A(q,1);"].map(|more| {
            run(&format!("{HILBERT}{strings}{more}"), &[("unit", "pt"), ("level", "7")], limits)
        });
        assert!(said.concat().contains(message), "{strings}: {said:?}");
        assert_eq!(with.items().is_empty(), !message.is_empty(), "{strings}: {said:?}");
        let (with, without) = (corners(&with), corners(&without));
        assert_eq!(with.len(), without.len(), "{strings}");
        assert!(with.iter().zip(without).all(|(one, other)| one.distance_to(other) < 1e-4));
    }
}

#[test]
fn options_override_the_quoted_command_line_and_that_the_defaults() {
    let comment = "; ./nell x.nll UP 1|nellsvg 9 9 cm 0.5 1>x.svg\n";
    let strings = "START : L(1) S(START,1);\nUP : D(pi/2) L(1) S(UP,1);";
    let size = |text: &str, options: &[_], width: f64, height: f64| {
        let bounds = run(text, options, Limits::default()).0.bounds();
        // Round each end, the bounds may allow half a line's width that has no ink.
        let fits = |found: f64, wanted: f64| {
            (-1e-6..=width.min(height) + 1e-6).contains(&(found - wanted))
        };
        assert!(fits(bounds.width(), width) && fits(bounds.height(), height), "{bounds:?}");
    };
    size(strings, &[], 7.0 * 72.0, 0.02 * 72.0);
    size(&format!("{comment}{strings}"), &[], 0.5 * 72.0 / 2.54, 2.0 * 72.0 / 2.54);
    let options = [("start", "START"), ("level", "2"), ("unit", "pc"), ("stroke", "0.1")];
    size(&format!("{comment}{strings}"), &options, 36.0, 1.2);
}

#[test]
fn each_error_gets_one_message_in_its_place() {
    for (text, message) in [
        ("START : L(1;", "1:12: error: expected `)`, found `;`"),
        ("START : L(1+);", "1:13: error: expected a number, a name or `(`, found `)`"),
        ("START : L 1;", "1:11: error: expected `(`, found `1`"),
        ("START : L(1), L(1);", "1:13: error: expected a command such as `L(1)`, found `,`"),
        ("START : S(A);", "1:12: error: expected `,`, found `)`"),
        ("x 1;", "1:3: error: expected `=` and a formula, or `:` and commands"),
        ("x = 1 2;", "1:7: error: expected an operator or `;`, found `2`"),
        ("x = −1;", "1:5: error: unexpected character `−`"),
        ("START : l(1);", "1:9: error: unknown command `l` (did you mean `L`?)"),
        ("START : E(1);", "1:9: error: `E` takes 2 values, not 1 (write `E(rx,ry)`)"),
        ("x = sqr(1);", "1:5: error: unknown function `sqr` (did you mean `sqrt`?)"),
        ("x = y;\ny = 1;\nSTART :;", "1:5: error: the variable `y` has no value here"),
        ("START : S(SIDE,1);", "1:11: error: there is no command string `SIDE`"),
        ("BEGIN : L(1);", "1:1: error: there is no command string `START` to start with"),
        ("START : L(1/0);", "1:12: error: division by zero"),
        ("START : L(asin(2));", "1:11: error: asin(2) has no value"),
        ("START : L(9^999);", "1:12: error: 9 ^ 999 is infinite or too large"),
        ("START : M(1e308) L(1e308);", "1:18: error: cannot draw this"),
        ("START : <C(1)>;", "1:10: error: `C` cannot be in a path"),
        ("START : <<;", "1:10: error: `<` cannot be in a path"),
        ("START : Z();", "1:9: error: `Z` belongs to a path"),
        ("START : >;", "1:9: error: `>` belongs to a path"),
        ("START : <L(1);", "1:9: error: this path is never ended"),
        ("START : [ ] ];", "1:13: error: this `]` has no `[`"),
        ("START :;\nA : L(1)\nNote: prose\n ; x", "2:9: warning: this line has no semicolon"),
        ("START :;\nx = 1", "2:6: warning: this line has no semicolon"),
        ("START :;\nSTART :;", "2:1: warning: `START` is defined again"),
    ] {
        let found = run(text, &[], Limits::default()).1;
        assert!(found.len() == 1 && found[0].starts_with(message), "{text}: {found:#?}");
    }
    assert_eq!(run("x = ;\ny = 1;\nz = (;", &[], Limits::default()).1.len(), 2);
}

#[test]
fn a_runaway_stops_at_a_limit() {
    for (limit, flag, text) in [
        (Limit::Steps, "max-steps", "A :;\nSTART : S(A,1e30);"),
        (Limit::CallDepth, "max-call-depth", "START : S(START,1);"),
        (Limit::Shapes, "max-shapes", "A : C(1);\nSTART : S(A,1e12);"),
        (Limit::Points, "max-points", "A : L(1);\nSTART : <S(A,1e12)>;"),
        (Limit::Nesting, "max-nesting", "A : [;\nSTART : S(A,1e12);"),
        (Limit::Nesting, "max-nesting", &format!("x = {};", "(".repeat(200_000))),
    ] {
        let mut limits = Limits::default();
        limits.set(limit, 5_000);
        let found = run(text, &[("level", "999999999")], limits).1;
        assert!(found.len() == 1 && found[0].contains(flag), "{flag}: {found:?}");
    }
}
