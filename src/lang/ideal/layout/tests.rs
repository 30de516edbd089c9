//! Tests of the size and frame that IDEAL's pictures get on the page.

use crate::figure::{Figure, Frame, Item, Shape};
use crate::lang::ideal::LANGUAGE;
use crate::lang::{BlockOutput, Request};
use crate::source::{Context, Limits, NoFiles, Source};

const DIAGONAL: &str = "main { conn 0 to (2,1); }";

/// The figures of a file that has these pictures.
fn figures(pictures: &[&str]) -> Vec<Figure> {
    let text: String = pictures.iter().map(|picture| format!(".IS\n{picture}\n.IE\n")).collect();
    let (source, mut world) = (Source::shared("test", text), NoFiles::default());
    let mut context = Context::new(&source, Limits::default(), &mut world);
    let pieces = (LANGUAGE.start)().run(&source, &Request::default(), &mut context).unwrap();
    assert_eq!(context.into_reports(), []);
    pieces
        .into_iter()
        .filter_map(
            |piece| if let BlockOutput::Figure(figure) = piece { Some(figure) } else { None },
        )
        .collect()
}

/// The width and height of each picture's box, in inches.
fn sizes(pictures: &[&str]) -> Vec<(f64, f64)> {
    let size = |figure: &Figure| match figure.frame {
        Frame::Reserved { area, .. } => (area.size() / 72.0).to_tuple(),
        other => panic!("{other:?}"),
    };
    figures(pictures).iter().map(size).collect()
}

#[test]
fn width_lasts_and_height_does_not() {
    let sized = format!("...width 2i\n...width 5\n...height 3\n{DIAGONAL}");
    assert_eq!(sizes(&[DIAGONAL, &sized, DIAGONAL]), [(4.0, 2.0), (2.0, 3.0), (2.0, 1.0)]);
}

#[test]
fn the_authors_bounds_win_one_by_one() {
    assert_eq!(
        sizes(&[&format!("...minx -2\n...maxy 3\n{DIAGONAL}"), DIAGONAL]),
        [(4.0, 3.0), (4.0, 2.0)]
    );
}

#[test]
fn a_thin_box_grows_by_a_unit_at_each_end() {
    assert_eq!(sizes(&["main { conn 0 to 8; }", "main { 'x' at 0; }"]), [(4.0, 1.0), (4.0, 4.0)]);
}

#[test]
fn obbox_keeps_the_box_and_samescale_the_scale() {
    let small = |directive| format!("{directive}\nmain {{ conn 0 to (0.5,0.5); }}");
    let pictures =
        [&format!("...obbox\n{DIAGONAL}"), &small("...obbox"), "b {}", &small("...samescale")];
    assert_eq!(sizes(&pictures), [(4.0, 2.0), (4.0, 2.0), (1.0, 1.0)]);
}

#[test]
fn circles_stay_round_under_two_scales() {
    let figure =
        &figures(&["...height 1\n...libfile c\nmain { put circle { center = 0; radius = 1; } }"])
            [0];
    assert!(matches!(figure.items(), [Item::Shape(Shape::Circle { radius: 144.0, .. }, _)]));
}

#[test]
fn font_requests_reach_the_captions_of_an_image() {
    let figure = &figures(&[".ft B\n.ps 8\n.ps +1\nmain { 'x' at 0; }"])[0];
    let [Item::Label(label)] = figure.items() else { panic!("expected one label") };
    assert_eq!((&*label.font.name, label.font.size), ("Times-Bold", 9.0));
}
