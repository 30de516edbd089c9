//! Verbatim statements that move the whole picture, such as
//! `currentpicture := currentpicture rotated 90`.

use lyon_geom::Angle;

use crate::figure::{
    Canvas, Figure, Item, Label, PathBuilder, Point, Segment, Shape, Style, Transform,
};
use crate::lang::ldf::verbatim::length;
use crate::source::{Result, Span};

/// One transformer that keeps shapes similar.
pub struct Turn {
    /// What it does about its pivot.
    transform: Transform,
    /// `None` is the centre of the picture.
    pivot: Option<Point>,
}

/// The transformers of `statement`, or `None` if it is anything else.
pub fn parse(statement: &str) -> Option<Vec<Turn>> {
    let words: String = statement.split_whitespace().collect();
    let value = words.strip_prefix("currentpicture:=")?;
    let mut rest = value.trim_start_matches('(').strip_prefix("currentpicture")?;
    let mut turns = Vec::new();
    loop {
        rest = rest.trim_start_matches(')');
        if rest.is_empty() {
            return Some(turns);
        }
        let word = TRANSFORMERS.into_iter().find(|word| rest.starts_with(word))?;
        rest = &rest[word.len()..];
        let starts_word =
            |&at: &usize| TRANSFORMERS.iter().any(|word| rest[at..].starts_with(word));
        let end = rest.char_indices().map(|(at, _)| at).find(starts_word);
        let (argument, later) = rest.split_at(end.unwrap_or(rest.len()));
        turns.push(transformer(word, argument)?);
        rest = later;
    }
}

/// A longer word comes before any that it starts with.
const TRANSFORMERS: [&str; 5] = ["rotatedaround", "rotatedabout", "rotated", "scaled", "shifted"];

fn transformer(word: &str, argument: &str) -> Option<Turn> {
    let rotation = |degrees: &str| Some(Transform::rotation(Angle::degrees(signed(degrees)?)));
    let transform = match word {
        "rotated" => rotation(argument)?,
        "scaled" => signed(argument).map(|factor| Transform::scale(factor, factor))?,
        "shifted" => pair(argument).map(|by| Transform::translation(by.x, by.y))?,
        _ => {
            let (pivot, degrees) = argument.rsplit_once(',')?;
            let is_center = pivot.replace(['(', ')'], "") == "centercurrentpicture";
            let pivot = if is_center { None } else { Some(pair(pivot)?) };
            return Some(Turn { transform: rotation(degrees)?, pivot });
        }
    };
    Some(Turn { transform, pivot: Some(Point::zero()) })
}

fn pair(text: &str) -> Option<Point> {
    match text.trim_matches(['(', ')']) {
        "origin" => Some(Point::zero()),
        text => text.split_once(',').and_then(|(x, y)| Some(Point::new(signed(x)?, signed(y)?))),
    }
}

fn signed(text: &str) -> Option<f64> {
    match text.trim_start_matches('(').strip_prefix('-') {
        Some(amount) => Some(-length(amount)?),
        None => length(text),
    }
}

impl Turn {
    /// Draws all of `figure` on `canvas`, moved. Pens, dashes and labels go along.
    pub fn redraw(&self, figure: &Figure, canvas: &mut Canvas, span: Span) -> Result<()> {
        let pivot = self.pivot.unwrap_or(figure.bounds().center()).to_vector();
        let by = self.transform.pre_translate(-pivot).then_translate(pivot);
        let linear = Transform { m31: 0.0, m32: 0.0, ..by };
        let size = by.determinant().abs().sqrt();
        for item in figure.items() {
            match item {
                Item::Shape(shape, style) => canvas.paint(
                    moved(shape, &by, size),
                    &resized(figure.style(*style), size),
                    span,
                )?,
                Item::Label(label) => canvas.label(Label {
                    at: by.transform_point(label.at),
                    gap: by.transform_vector(label.gap),
                    transform: label.transform.then(&linear),
                    ..(**label).clone()
                })?,
                Item::BeginClip(outline) => canvas.begin_clip(moved(outline, &by, size), span)?,
                Item::EndClip => canvas.end_clip(),
                Item::Raw(raw) => canvas.raw((**raw).clone(), span)?,
            }
        }
        Ok(())
    }
}

fn moved(shape: &Shape, by: &Transform, size: f64) -> Shape {
    let place = |point| by.transform_point(point);
    if let Shape::Circle { center, radius } = *shape {
        return Shape::Circle { center: place(center), radius: radius * size };
    }
    let mut builder = PathBuilder::default();
    shape.for_each_segment(&mut |segment| match segment {
        Segment::Move(to) => builder.move_to(place(to)),
        Segment::Line(to) => builder.line_to(place(to)),
        Segment::Cubic(first, second, to) => {
            builder.cubic_to(place(first), place(second), place(to))
        }
        Segment::Close => builder.close(),
    });
    builder.finish()
}

fn resized(style: &Style, size: f64) -> Style {
    let mut style = style.clone();
    if let Some(stroke) = &mut style.stroke {
        stroke.width = stroke.width.map(|width| width * size);
        if let Some(dash) = &mut stroke.dash {
            dash.pattern.iter_mut().for_each(|length| *length *= size);
            dash.offset *= size;
        }
    }
    style
}
