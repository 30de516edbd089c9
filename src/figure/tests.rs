//! What resizing and framing do to labels and lines.

use super::*;
use crate::source::{Limits, Span};

const FRAME: Rect = Rect::new(Point::new(0.0, 0.0), Point::new(200.0, 100.0));
const CLIPS: Capabilities =
    Capabilities { clips: true, styled_strokes: true, raw: None, max_side: 4000.0 };

/// Centred 10 points to the left of its point.
fn label(text: &str, x: f64, y: f64) -> Label {
    let label = Label::new(text, Markup::Plain, Point::new(x, y), Span::default());
    Label { gap: Vector::new(-10.0, 0.0), anchor: Anchor::Within(0.5, 0.5), ..label }
}

/// A line along the diagonal of `FRAME`, half a point wide, and then `labels`.
fn figure(frame: Frame, labels: impl IntoIterator<Item = Label>) -> Figure {
    let mut canvas = Canvas::new(Limits::default());
    canvas.set_frame(frame, Span::default()).unwrap();
    let style = Style::stroked(Stroke::solid(None, 0.5));
    canvas.paint(Shape::Line(FRAME.min, FRAME.max), &style, Span::default()).unwrap();
    labels.into_iter().for_each(|label| canvas.label(label).unwrap());
    canvas.finish()
}

fn labels(figure: &Figure) -> Vec<&Label> {
    figure.labels().collect()
}

#[test]
fn a_gap_scales_only_with_its_type() {
    let fixed = Label { font: Font::fixed("Courier", 10.0), ..label("B", 200.0, 100.0) };
    let both = figure(Frame::Ink, [label("A", 200.0, 100.0), fixed]);
    let half = both.scaled(0.5, Span::default()).unwrap();
    let found: Vec<_> = labels(&half).iter().map(|it| (it.position().x, it.font.size)).collect();
    assert_eq!(found, [(90.0, 10.0), (95.0, 5.0)]);
}

#[test]
fn shrinking_stops_thinning_a_line_at_a_hairline() {
    let width = |factor| {
        let scaled = figure(Frame::Ink, []).scaled(factor, Span::default()).unwrap();
        scaled.styles[0].stroke.as_ref().unwrap().points_wide()
    };
    assert_eq!([2.0, 0.75, 0.1].map(width), [1.0, 0.375, MIN_LINE_WIDTH]);
}

#[test]
fn a_size_is_met_with_the_labels_counted_in() {
    for frame in [Frame::Ink, Frame::Cut(FRAME), Frame::Reserved { area: FRAME, column: None }] {
        for width in [50.0, 150.0, 900.0] {
            let figure = figure(frame, [label("left end", 0.0, 0.0)]);
            let fitted = figure.fitted(Some(width), None, Span::default()).unwrap();
            assert!((fitted.bounds().width() - width).abs() < 0.02, "{frame:?} {width}");
            assert_eq!(fitted.overflow_warning(Some(width), None, Span::default()), None);
        }
    }
}

#[test]
fn a_drawing_smaller_than_its_label_still_grows_to_the_size() {
    let wide = figure(Frame::Ink, [label("a long caption over a tiny drawing", 100.0, 50.0)]);
    let tiny = wide.scaled(0.01, Span::default()).unwrap();
    let fitted = tiny.fitted(Some(400.0), None, Span::default()).unwrap();
    assert!((fitted.bounds().width() - 400.0).abs() < 0.02);
}

#[test]
fn a_size_that_a_label_exceeds_is_given_to_the_drawing_with_a_warning() {
    let wide = figure(Frame::Cut(FRAME), [label("far wider than half an inch", 100.0, 50.0)]);
    let fitted = wide.fitted(Some(36.0), None, Span::default()).unwrap();
    assert!((fitted.bounds_without_labels().unwrap().width() - 36.0).abs() < 0.02);
    let warning = fitted.overflow_warning(Some(36.0), None, Span::default()).unwrap();
    assert!(warning.message.ends_with("points wide, not 36"), "{}", warning.message);
}

#[test]
fn a_frame_grows_round_the_label_of_a_point_in_view_and_hides_the_others() {
    let framed = figure(Frame::Cut(FRAME), [label("in", 0.0, 50.0), label("out", -1.0, 20.0)]);
    assert_eq!(framed.bounds().min.x, label("in", 0.0, 50.0).bounds().min.x);
    assert_eq!((framed.bounds().min.y, framed.bounds().max), (0.0, FRAME.max));

    let outline = |figure: Figure| -> Vec<String> {
        let name = |item: &Item| match item {
            Item::Label(label) => label.text.clone(),
            Item::BeginClip(_) => "[".into(),
            Item::EndClip => "]".into(),
            _ => "line".into(),
        };
        figure.items().iter().map(name).collect()
    };
    let clipped = framed.clone().adapt(&CLIPS).unwrap();
    assert_eq!(outline(clipped), ["[", "line", "]", "in", "[", "out", "]"]);
    let cut = framed.adapt(&Capabilities { clips: false, ..CLIPS }).unwrap();
    assert_eq!(outline(cut), ["line", "in"]);
}
