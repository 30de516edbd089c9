//! Programs as figures: projections, sorting and verbatim text.

use crate::figure::{Color, Figure, Item, POINTS_PER_CM, Segment, Shape, Vector};

use super::run;

#[track_caller]
fn assert_numbers(found: &[f64], expected: &[f64], what: &str) {
    let rounded = |numbers: &[f64]| {
        numbers.iter().map(|number| (number * 1e6).round() / 1e6).collect::<Vec<_>>()
    };
    assert_eq!(rounded(found), rounded(expected), "{what}");
}

#[track_caller]
fn only_figure(program: &str) -> Figure {
    let mut outcome = run(program);
    assert_eq!((outcome.figures.len(), outcome.messages), (1, vec![]), "{program}");
    outcome.figures.remove(0)
}

/// The ends of each line, in centimetres.
fn lines(figure: &Figure) -> Vec<f64> {
    let ends = |item: &Item| match item {
        Item::Shape(Shape::Line(from, to), _) => {
            [from.x, from.y, to.x, to.y].map(|part| part / POINTS_PER_CM)
        }
        other => panic!("{other:?} is not a line"),
    };
    figure.items().iter().flat_map(ends).collect()
}

#[test]
fn a_block_needs_no_beginfig() {
    let cases = [
        ("", [0.0, 0.0, 2.0, 4.0]),
        ("endfig with_projection parallel_x_y with_factor 3;", [0.0, 0.0, 3.0, 6.0]),
        ("output current_picture with_projection parallel_z_y;", [0.0, 0.0, 0.0, 2.0]),
        (
            "set default_focus with_position (0, 0, -5) with_direction origin with_distance 5;",
            [0.0, 0.0, 1.0, 2.0],
        ),
    ];
    for (ending, expected) in cases {
        assert_numbers(
            &lines(&only_figure(&format!("draw origin -- (1, 2); {ending}"))),
            &expected,
            ending,
        );
    }
}

#[test]
fn a_camera_may_look_from_any_direction() {
    // From each side, a line from the origin to one unit right and two up, as that side sees it.
    let cases = [
        ("(0, 0, 10)", "(-1, 2, 0)"),
        ("(10, 0, 0)", "(0, 2, 1)"),
        ("(-10, 0, 0)", "(0, 2, -1)"),
        ("(0, 10, 0)", "(1, 0, 2)"),
        ("(0, -10, 0)", "(1, 0, -2)"),
        ("(6, 0, 8)", "(-.8, 2, .6)"),
    ];
    for (eye, end) in cases {
        let focus =
            format!("focus f; set f with_position {eye} with_direction origin with_distance 10;");
        let figure = only_figure(&format!("{focus} draw origin -- {end}; endfig with_focus f;"));
        assert_numbers(&lines(&figure), &[0.0, 0.0, 1.0, 2.0], eye);
    }
}

#[test]
fn the_isometric_projection_shortens_the_three_axes_alike() {
    let figure = only_figure(
        "draw origin -- right; draw origin -- up; draw origin -- forwards; endfig with_projection isometric;",
    );
    let lengths: Vec<f64> = lines(&figure).chunks(4).map(|line| line[2].hypot(line[3])).collect();
    assert_numbers(&lengths, &[(2.0f64 / 3.0).sqrt(); 3], "axes");
}

#[test]
fn each_sort_goes_from_far_to_near_and_keeps_ties_in_order() {
    let depths = [(1, 9), (2, 3), (4, 4), (2, 3), (0, 9)];
    let draws: String = (0..)
        .zip(depths)
        .map(|(y, (near, far))| format!("draw (0, {y}, {near}) -- (1, {y}, {far});"))
        .collect();
    let cases = [
        ("", [0.0, 1.0, 2.0, 3.0, 4.0]),
        ("min_z_sort", [2.0, 1.0, 3.0, 0.0, 4.0]),
        ("max_z_sort", [0.0, 4.0, 2.0, 1.0, 3.0]),
        ("mean_z_sort", [0.0, 4.0, 2.0, 1.0, 3.0]),
    ];
    for (sort, expected) in cases {
        let figure = only_figure(&format!("{draws} endfig with_projection parallel_x_y {sort};"));
        let order: Vec<f64> = lines(&figure).chunks(4).map(|line| line[1]).collect();
        assert_numbers(&order, &expected, sort);
    }
}

#[test]
fn what_cannot_be_projected_is_left_out_with_a_warning() {
    let cases = [
        ("draw origin -- (0, 0, -11);", "", "not in front of the focus"),
        ("label(\"a\", (0, 0, -11));", "", "not in front of the focus"),
        ("draw origin -- (101, 0);", "", "too far from the origin"),
        ("draw origin -- (3, 0);", "max_x_proj = 5", "too far from the origin"),
        ("drawdot (origin -- up) intersection_point (right -- (1, 1));", "", "invalid point"),
    ];
    for (drawing, options, reason) in cases {
        let outcome = run(&format!("draw origin -- (1, 1); {drawing} endfig {options};"));
        assert!(outcome.messages.concat().contains(reason), "{drawing}: {:?}", outcome.messages);
        assert_eq!(outcome.figures[0].items().len(), 1, "{drawing}");
    }
}

#[test]
fn a_filled_square_stays_square_and_faces_keep_their_order() {
    let square = only_figure("fill unit_square rotated 90;");
    assert!(
        matches!(square.items(), [Item::Shape(Shape::Polyline { points, closed: true }, _)] if points.len() == 4)
    );
    let solid = only_figure(
        "color_vector c; for i = 0 upto 19: c += (i/20, 0, 0); endfor; fill unit_icosahedron with_color_vector c;",
    );
    let red = |item: &Item| match item {
        Item::Shape(_, style) => {
            solid.style(*style).fill.and_then(|fill| fill.color).unwrap_or(Color::WHITE).to_rgb()[0]
                * 20.0
        }
        other => panic!("{other:?} is not a face"),
    };
    let expected: Vec<f64> = (0..20).map(f64::from).collect();
    assert_numbers(&solid.items().iter().map(red).collect::<Vec<_>>(), &expected, "colours");
}

#[test]
fn a_transformed_picture_moves_the_anchors_of_its_labels_but_not_their_text() {
    let figure = only_figure(
        "picture v; label.top(\"a\", (1, 0)) v; output v rotated (0, 0, 90) with_projection parallel_x_y;",
    );
    let [Item::Label(label)] = figure.items() else { panic!("{figure:?}") };
    assert_numbers(
        &[label.position().x, label.position().y, label.degrees()],
        &[0.0, POINTS_PER_CM + 3.0, 0.0],
        "label",
    );
}

#[test]
fn only_verbatim_text_that_cannot_be_honoured_warns_and_only_once() {
    let customary = r#"verbatim_metapost "prologues := 3; verbatimtex \font\big=cmr17 etex"; draw unit_cuboid;"#;
    only_figure(&format!(r#"{customary} verbatim_metapost "end";"#));
    let outcome = run(&format!(
        r#"{customary} verbatim_metapost "draw fullcircle;"; verbatim_metapost "show 1;";"#
    ));
    assert!(
        matches!(&outcome.messages[..], [only] if only.contains("verbatim MetaPost is left out")),
        "{:?}",
        outcome.messages
    );
}

/// The colour of each fill, stroke and label.
fn colors(figure: &Figure) -> Vec<Option<Color>> {
    let of_item = |item: &Item| match item {
        Item::Shape(_, style) => {
            let style = figure.style(*style);
            style.fill.map_or_else(|| style.stroke.as_ref()?.color, |fill| fill.color)
        }
        Item::Label(label) => label.color,
        other => panic!("{other:?} has no colour"),
    };
    figure.items().iter().map(of_item).collect()
}

#[test]
fn ink_keeps_its_model_and_is_left_to_the_document_if_it_has_no_color() {
    let figure = only_figure(
        "path q; q := origin -- up; draw q; draw q with_color black; draw q with_color (0, .5, 1, 0);
         default_color := .25; draw q; label(\"a\", up);",
    );
    let cmyk = Color::Cmyk([0.0, 0.5, 1.0, 0.0]);
    assert_eq!(
        colors(&figure),
        [None, Some(Color::BLACK), Some(cmyk), Some(Color::gray(0.25)), None]
    );
}

#[test]
fn with_no_colors_spares_only_fills() {
    let figure = only_figure(
        "filldraw unit_square rotated 90 with_color white; label(\"a\", up) with_color red; endfig with_no_colors;",
    );
    assert_eq!(colors(&figure), [Some(Color::WHITE), None, None]);
}

#[test]
fn suppressed_labels_come_back() {
    let labels =
        |commands: &str| only_figure(&format!("label(\"a\", up); {commands}")).items().len();
    assert_eq!(labels("suppress_labels current_picture;"), 0);
    assert_eq!(
        labels(
            "suppress_labels current_picture; flatten current_picture; unsuppress_labels current_picture;"
        ),
        1
    );
}

#[test]
fn flattening_a_picture_leaves_alone_what_is_drawn_later() {
    let figure = only_figure(
        "draw origin -- (1, 0, 1); flatten current_picture; draw origin -- (1, 0, 1); endfig with_projection parallel_x_z;",
    );
    assert_numbers(&lines(&figure), &[0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0], "lines");
}

#[test]
fn a_direction_in_space_turns_with_its_path_and_is_projected() {
    // Each curve is a half circle that leaves its first point in this direction on the page.
    let cases = [
        ("origin{forwards} .. (2, 0); endfig parallel_x_z", 90.0),
        ("(origin{up} .. (2, 0)) rotated (0, 0, 90) shifted (5, 5); endfig parallel_x_y", 180.0),
        ("reverse ((2, 0) .. origin{down}); endfig parallel_x_y", 90.0),
        // Away from the eye is towards the middle of the page.
        ("(1, 1){forwards} .. (2, 0); endfig", -135.0),
    ];
    for (program, degrees) in cases {
        let figure = only_figure(&format!("draw {program};"));
        let [Item::Shape(shape, _)] = figure.items() else { panic!("{figure:?}") };
        let mut points = Vec::new();
        shape.for_each_segment(&mut |segment| {
            if let Segment::Move(point) | Segment::Cubic(point, ..) = segment {
                points.push(point);
            }
        });
        let leaving = (points[1] - points[0]).normalize();
        let (sin, cos) = f64::to_radians(degrees).sin_cos();
        assert!((leaving - Vector::new(cos, sin)).length() < 1e-5, "{program}: {leaving:?}");
    }
}

#[test]
fn a_verbatim_turn_moves_only_what_has_been_output() {
    let cases = [
        ("currentpicture rotated 90", [0.0, 0.0, 0.0, 2.0]),
        ("(currentpicture rotated (-90)) shifted (1cm, -10mm)", [1.0, -1.0, 1.0, -3.0]),
        ("currentpicture rotatedaround ((2cm, 0), 180)", [4.0, 0.0, 2.0, 0.0]),
        ("currentpicture rotatedabout (center currentpicture, 90) scaled 2", [2.0, -2.0, 2.0, 2.0]),
    ];
    for (turned, expected) in cases {
        let figure = only_figure(&format!(
            "beginfig(1); draw origin -- right; output current_picture clear;
             verbatim_metapost \"currentpicture := {turned};\"; draw origin -- up; endfig;"
        ));
        assert_numbers(&lines(&figure), &[expected, [0.0, 0.0, 0.0, 2.0]].concat(), turned);
    }
}

#[test]
fn a_smooth_path_of_one_point_is_a_dot() {
    for path in ["path q; q += origin; q += ..;", "q := subpath (1, 1) of (origin .. up .. left);"]
    {
        let figure = only_figure(&format!("{path} drawarrow q;"));
        assert!(matches!(figure.items(), [Item::Shape(Shape::Circle { .. }, _)]), "{path}");
    }
}
