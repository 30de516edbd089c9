//! Whole pictures whose results are known from the manual's rules, geometry or Aspic 2.00.

mod faults;
mod placing;
mod reading;
mod strings;

use super::{Presets, Settings, draw};
use crate::figure::{Figure, Item, Label, Point, Segment, Shape, Style};
use crate::source::{Context, Limits, NoFiles, Source};

/// What a picture drew, and its messages as `line:column: severity: message (hints)`.
struct Drawn {
    figure: Figure,
    messages: Vec<String>,
}

fn run_with(text: &str, settings: Settings, limits: Limits) -> Drawn {
    let (source, mut world) = (Source::shared("", text), NoFiles::default());
    let mut context = Context::new(&source, limits, &mut world);
    let result = draw(&source, settings, Presets::default(), &mut context);
    let figure = context.ok_or_report(result).unwrap_or_default();
    let messages = context.into_reports().iter().map(|it| it.one_line()[1..].into()).collect();
    Drawn { figure, messages }
}

fn messages(text: &str) -> Vec<String> {
    run_with(text, Settings::default(), Limits::default()).messages
}

/// A picture that must give no message.
#[track_caller]
fn picture(text: &str) -> Drawn {
    let drawn = run_with(text, Settings::default(), Limits::default());
    assert_eq!(drawn.messages, [""; 0], "{text}");
    drawn
}

/// Asserts that `text` gives one message, which starts as `expected` does.
#[track_caller]
fn assert_says(text: &str, expected: &str) {
    let found = messages(text);
    assert!(found.len() == 1 && found[0].starts_with(expected), "{text}: {found:#?}");
}

#[track_caller]
fn assert_same_picture(text: &str, plainer: &str) {
    let describe = |text| {
        let drawn = picture(text);
        let labels =
            drawn.labels().into_iter().map(|it| (&it.text, it.position(), it.color, &it.font));
        format!("{:?} {:?}", drawn.shapes(), labels.collect::<Vec<_>>())
    };
    assert_eq!(describe(text), describe(plainer), "{text}");
}

#[track_caller]
fn assert_points(found: &[Point], expected: &[(f64, f64)]) {
    let is_near =
        |(found, &expected): (&Point, &(f64, f64))| found.distance_to(expected.into()) < 0.01;
    let is_same = found.len() == expected.len() && found.iter().zip(expected).all(is_near);
    assert!(is_same, "found {found:?}, not {expected:?}");
}

impl Drawn {
    fn shapes(&self) -> Vec<(&Shape, &Style)> {
        let shapes = self.figure.items().iter().filter_map(|item| match item {
            Item::Shape(shape, style) => Some((shape, self.figure.style(*style))),
            _ => None,
        });
        shapes.collect()
    }

    fn labels(&self) -> Vec<&Label> {
        self.figure.labels().collect()
    }

    fn label_places(&self) -> Vec<Point> {
        self.labels().iter().map(|label| label.position()).collect()
    }

    /// Every point that defines one shape, control points included.
    fn points(&self, shape: usize) -> Vec<Point> {
        let mut points = Vec::new();
        self.shapes()[shape].0.for_each_segment(&mut |segment| match segment {
            Segment::Move(to) | Segment::Line(to) => points.push(to),
            Segment::Cubic(first, second, to) => points.extend([first, second, to]),
            Segment::Close => {}
        });
        points
    }

    /// Where the last shape starts and ends.
    fn last_ends(&self) -> [Point; 2] {
        let points = self.points(self.shapes().len() - 1);
        [points[0], points[points.len() - 1]]
    }

    /// The bottom left and top right of the last shape.
    fn last_corners(&self) -> [Point; 2] {
        let bounds = self.shapes().last().unwrap().0.bounds().unwrap();
        [bounds.min, bounds.max]
    }

    fn last_center(&self) -> [Point; 1] {
        let [min, max] = self.last_corners();
        [min.lerp(max, 0.5)]
    }

    fn corners(&self) -> [Point; 2] {
        [self.figure.bounds().min, self.figure.bounds().max]
    }
}
