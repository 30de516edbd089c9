//! The shapes that statements draw, and the keys that move variables. Lengths are in centimetres.

use super::*;
use crate::figure::{Label, POINTS_PER_CM, Point, Style};
use crate::source::{Limits, NoFiles};

fn outcome(script: &str, settings: Settings) -> Outcome {
    let (source, mut world) = (Source::shared("test.euk", script), NoFiles::default());
    run(&source, settings, &mut Context::new(&source, Limits::default(), &mut world)).unwrap()
}

fn shapes(script: &str) -> Vec<(Shape, Style)> {
    let figure = outcome(script, Settings::default()).figure.unwrap();
    let shape = |item: &Item| match item {
        Item::Shape(shape, style) => Some((shape.clone(), figure.style(*style).clone())),
        _ => None,
    };
    figure.items().iter().filter_map(shape).collect()
}

fn label(statement: &str, target: Target, strings: Strings) -> Label {
    let script = format!("A'_1 = point(1, 1); O = A'_1; {statement}");
    match outcome(&script, Settings { target, strings, ..Settings::default() })
        .figure
        .unwrap()
        .items()
    {
        [Item::Label(label)] => (**label).clone(),
        items => panic!("{items:?}"),
    }
}

fn corners(shape: &Shape) -> Vec<Point> {
    match shape {
        Shape::Line(from, to) => vec![*from, *to],
        Shape::Polyline { points, .. } => points.to_vec(),
        Shape::Arc(arc) => vec![arc.from(), arc.to()],
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn assert_at(found: &[Point], centimeters: &[(f64, f64)]) {
    let is_near = |(&found, &wanted): (&Point, &(f64, f64))| {
        (found / POINTS_PER_CM).distance_to(wanted.into()) < 1e-3
    };
    assert!(
        found.len() == centimeters.len() && found.iter().zip(centimeters).all(is_near),
        "{found:?}"
    );
}

/// The barbs of an arrowhead, and the notch between them.
fn tail(head: &Shape) -> Vec<Point> {
    corners(head)[..3].to_vec()
}

#[test]
fn types_decide_where_one_operand_ends() {
    let drawn = shapes(
        "c = circle(point(0, 0), 1); a = 90; draw c (a) deg -a deg; u = vector(1, 0); draw (u + u) -u center(c)",
    );
    assert_at(&corners(&drawn[0].0), &[(0.0, 1.0), (0.0, -1.0)]);
    assert_at(&corners(&drawn[1].0), &[(0.0, 0.0), (1.0, 0.0)]);
    assert_at(
        &[label("label O -90 deg 2", Target::Image, Strings::Plain).position()],
        &[(1.0, 0.4)],
    );
}

#[test]
fn a_size_may_be_computed_and_replaces_that_of_the_block() {
    let drawn = shapes("k = 3; s = point(0, 0).point(1, 0); draw k + 1; s; s k/2; end; draw s.5");
    let widths: Vec<f64> =
        drawn.iter().map(|(_, style)| style.stroke.as_ref().unwrap().points_wide()).collect();
    assert_eq!(widths, [2.0, 0.75, 0.25]);
}

#[test]
fn a_ray_shows_whatever_its_angle() {
    assert_at(
        &corners(&shapes("draw line(point(0, 0), 405 deg) half")[0].0),
        &[(0.0, 0.0), (6.0, 6.0)],
    );
    assert_at(
        &corners(&shapes("draw line(point(0, 0), -180 deg) half, back")[0].0),
        &[(0.0, 0.0), (8.0, 0.0)],
    );
    assert!(shapes("draw line(point(9, 0), 0 deg) half; draw line(point(0, 7), 0 deg)").is_empty());
}

#[test]
fn polygons_and_conic_arcs_take_arrows() {
    let drawn = shapes("draw (point(0, 0).point(2, 0).point(0, 2)) arrows");
    assert_at(&tail(&drawn[1].0), &[(0.2, 0.1), (0.1, 0.0), (0.2, -0.1)]);
    assert_at(&tail(&drawn[2].0), &[(-0.1, 0.2), (0.0, 0.1), (0.1, 0.2)]);
    let drawn = shapes("draw ellipse(point(0, 0), 2, 1, 0 deg) 0 deg 90 deg .007 deg, arrow");
    assert_at(&tail(&drawn[1].0), &[(0.2, 1.1), (0.1, 1.0), (0.2, 0.9)]);
    assert_eq!(shapes("draw arrow; (point(0, 0).point(2, 0).point(0, 2)); end").len(), 1);
}

#[test]
fn conics_are_open_and_may_lie_out_of_sight() {
    let drawn = shapes("draw ellipse(point(0, 0), 2, 1, 0 deg) 0 deg 180 deg 90 deg");
    assert!(matches!(drawn[0].0, Shape::Polyline { closed: false, .. }));
    assert_at(&corners(&drawn[0].0), &[(-2.0, 0.0), (0.0, 1.0), (2.0, 0.0)]);
    assert!(shapes("draw parabola(point(0, 0), 2, 0 deg) 175 deg 179 deg").is_empty());
}

#[test]
fn a_tiny_arc_has_an_arrowhead() {
    let drawn = shapes("draw circle(point(0, 0), .01) 0 deg 90 deg arrow");
    assert_at(&tail(&drawn[1].0)[1..2], &[(0.0, -0.09)]);
}

#[test]
fn marks_inherit_nothing() {
    let script = "A B C right; draw A.B dashed, 5; draw A plus; draw A disc; label B, A, C red; label A.B red";
    let strokes: Vec<_> =
        shapes(script).into_iter().skip(1).map(|(_, style)| style.stroke.unwrap()).collect();
    assert!(strokes.len() == 5 && strokes.iter().all(|stroke| stroke.dash.is_none()));
    assert_eq!(strokes[3].width, Some(0.5));
    assert_eq!(strokes[4].color, Some(crate::figure::Color::Rgb([1.0, 0.0, 0.0])));
}

#[test]
fn a_tick_is_on_its_arc() {
    let drawn = shapes("label point(-1, 1), point(0, 0), point(-1, -1) dashed");
    assert_at(&corners(&drawn[1].0), &[(-0.42, 0.0), (-0.58, 0.0)]);
}

#[test]
fn fonts_suit_every_output() {
    let font = |statement| label(statement, Target::Image, Strings::Mixed).font;
    let described = |font: crate::figure::Font| (font.name.into_owned(), font.size);
    assert_eq!(
        described(font("label O 0 deg font(\"Helvetica-Bold\")")),
        ("Helvetica-Bold".into(), 10.0)
    );
    assert_eq!(
        described(font("label font(\"Times-Italic-14\"); O 0 deg; end")),
        ("Times-Italic".into(), 14.0)
    );
    assert_eq!(
        described(font("label \"sffamily\\bfseries\\large\"; O 0 deg; end")),
        ("Helvetica-Bold".into(), 12.0)
    );
    assert_eq!(label("draw \"x\" O 0 deg font(\"bf\")", Target::Tex, Strings::Tex).text, "\\bf x");
    assert_eq!(label("draw \"x\" O 0 deg font(\"input\")", Target::Tex, Strings::Mixed).text, "x");
}

#[test]
fn only_what_was_written_as_tex_is_tex() {
    let drawn = |text: &str, strings| {
        let label = label(&format!("draw {text} O 0 deg"), Target::Tex, strings);
        (label.text, label.markup)
    };
    assert_eq!(drawn("$x^2$", Strings::Plain), ("x^2".into(), Markup::Plain));
    assert_eq!(drawn("\"$5 or $6\"", Strings::Mixed), ("$5 or $6".into(), Markup::Plain));
    assert_eq!(
        drawn("cat(\"5%% of \", $x^2$)", Strings::Mixed),
        ("5\\% of $x^2$".into(), Markup::Tex)
    );
    assert_eq!(drawn("\"\\textbf{x}\"", Strings::Tex), ("\\textbf{x}".into(), Markup::Tex));
    assert_eq!(drawn("\"5%% off\"", Strings::Tex), ("5% off".into(), Markup::Plain));
}

#[test]
fn presses_and_drags_stop_at_the_bounds() {
    let script =
        "# p 2\nscale 2; mobile P(.5, 0, 0, 3, 3) = point(1, 1); vertical y(#K, -1, 1) = 0; draw P";
    let first = outcome(script, Settings::default());
    assert_at(&[first.variables[0].position().unwrap()], &[(4.0, 2.0)]);
    assert_eq!(first.press('p', 50, -1).to_string(), "# p 4 P -1");
    assert_eq!(first.press('K', 7, -50).to_string(), "# K -10 p 2");

    let keys = first.drag(0, Point::new(1.1, 99.0) * POINTS_PER_CM);
    assert_eq!(Keys::parse(&keys.to_string()), keys);
    let moved = outcome(script, Settings { keys: Some(keys), ..Settings::default() });
    assert_at(&[moved.variables[0].position().unwrap()], &[(1.0, 6.0)]);
}
