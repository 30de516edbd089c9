//! Every builtin on empty, one-point, coincident, flattened and unknown operands.
//!
//! Each call must give a value or a message, and whatever it gives must reach the page unharmed.

use super::run;
use crate::lang::ldf::builtins::{self, Builtin, Syntax};
use crate::lang::ldf::syntax::{OPTIONS, Takes, Tok, spelling_of};

/// A statement that makes an awkward value `V`, and the kinds of operand to try it for.
const OPERANDS: &[(&str, &str)] = &[
    ("V := 0", "numeric"),
    ("V := -1000000000000000000000", "numeric"),
    ("V := invalid_point", "point value"),
    ("V := origin", "point"),
    ("path V", "path point value"),
    ("V := null_path", "path plane shape"),
    ("V := subpath (0, 0) of (origin .. up)", "path plane shape"),
    ("V := up{up} .. controls up .. up .. cycle", "path plane shape value"),
    ("V := unit_square scaled 0", "polygon path plane shape"),
    ("V := unit_circle scaled (1, 1, 0)", "circle ellipse curve path plane shape"),
    ("V := get_superellipse with_resolution 3 with_a 0", "superellipse curve shape"),
    ("V := get_arc (0, 0) unit_circle", "arc curve shape"),
    ("parabola V; set V with_max_extent .01", "parabola curve path shape"),
    ("sphere V; set V with_divisions 0", "sphere ellipsoid solid shape"),
    ("cone V; set V with_axis_y 0 with_point_count 3", "cone solid shape"),
    ("cylinder V; set V with_point_count 3; shift V invalid_point", "cylinder solid shape value"),
    ("focus V; set V; scale V 0", "focus"),
    ("point_vector V; for i = 1 upto 6: V += up; endfor", "vector value"),
    (
        "point_vector v; for i = 1 upto 6: v += (i, i * i); endfor; V := (get_conic_section_lattice v) scaled 0",
        "lattice",
    ),
];

#[track_caller]
fn assert_survives(program: &str) {
    let outcome = run(program);
    let messages = outcome.messages.concat();
    assert!(!outcome.figures.is_empty() || messages.contains("error"), "{program}");
    assert!(
        !messages.contains("expected `") && !messages.contains("not a number"),
        "{program}: {messages}"
    );
}

/// The call of `row` on `a` and `b`, and a drawing of its result.
fn use_of(row: &Builtin) -> String {
    let name = row.name;
    let call = match (row.syntax, row.operands.len()) {
        (Syntax::Edit, 1) => return format!("{name} a;"),
        (Syntax::Edit, _) => return format!("{name} a to b;"),
        (Syntax::Infix(_), _) => format!("a {name} b"),
        (Syntax::Separated(between), _) => format!("{name} a {} b", spelling_of(between)),
        (_, 1) => format!("{name} a"),
        _ => format!("{name} (a) (b)"),
    };
    format!("r := {call}; drawarrow r;")
}

#[test]
fn no_operand_makes_a_builtin_panic() {
    let mut calls = 0;
    for row in builtins::all().filter(|row| !row.operands.is_empty()) {
        let fitting = |index: usize| -> Vec<&str> {
            let Some(wanted) = row.operands.get(index) else { return vec![""] };
            let fits = |(_, kinds): &&(&str, &str)| {
                kinds.split(' ').any(|kind| wanted.declaration.0.contains(kind))
            };
            OPERANDS.iter().filter(fits).map(|operand| operand.0).collect()
        };
        for first in fitting(0) {
            for second in fitting(1) {
                let [first, second] = [first.replace('V', "a"), second.replace('V', "b")];
                assert_survives(&format!("{first}; {second}; {}", use_of(row)));
                calls += 1;
            }
        }
    }
    assert!(calls > 500, "{calls}");
}

#[test]
fn every_awkward_value_can_be_drawn() {
    for (making, _) in OPERANDS {
        for command in [
            "drawdblarrow V",
            "filldraw V with_pen pensquare",
            "clip_to V",
            "label(1, V)",
            "draw_lattice V",
        ] {
            assert_survives(&format!("{making}; {command};"));
        }
    }
}

#[test]
fn no_option_of_zero_size_makes_a_shape_panic() {
    for row in builtins::all().filter(|row| row.operands.is_empty()) {
        for &(option, _) in row.options {
            let values: &[&str] = match OPTIONS[option as usize].takes {
                Takes::Nothing => &[""],
                Takes::Point | Takes::NumberedPoint => &["origin", "invalid_point"],
                Takes::TypeWord => row.types,
                Takes::Other(_) => &["null_path", "(up, up, up)"],
                _ => &["0", "-1", ".001"],
            };
            for value in values {
                let options = format!("{} {value}", spelling_of(Tok::With(option)));
                assert_survives(&match row.syntax {
                    Syntax::Set => {
                        format!("{} s; set s {options}; filldraw s;", row.gives.unwrap())
                    }
                    Syntax::Of(solid) => format!("filldraw {} {solid} {options};", row.name),
                    _ => format!("filldraw {} {options};", row.name),
                });
            }
        }
    }
}
