//! What the image outputs share to draw labels that have been laid out.

use tiny_skia::{Path, PathSegment};

use crate::figure::{Color, Figure, Label, PathBuilder, Point, Segment, Shape, Transform, Vector};
use crate::source::{Diagnostic, Result};
use crate::text::{Glyph, Lettering, Rgb};

/// Each glyph of `figure`, as often as it is used.
pub fn glyphs_of(figure: &Figure) -> impl Iterator<Item = &Glyph> {
    let letterings = figure.labels().filter_map(|label| label.lettering.as_deref());
    letterings.flat_map(|lettering| &lettering.glyphs).map(|placed| &*placed.glyph)
}

/// For an output that has no other way to show a label.
pub fn lettering_of(label: &Label) -> Result<&Lettering> {
    let not_set =
        || Diagnostic::error(label.span, "this command has no fonts to draw a label with");
    label.lettering.as_deref().ok_or_else(not_set)
}

/// The colour of a part of `label`, which may have its `own`.
pub fn color_of(own: Option<Rgb>, label: &Label) -> Option<Color> {
    own.map(|parts| Color::Rgb(parts.map(f64::from))).or(label.color)
}

/// From the ems of `lettering` to the page.
pub fn placement(label: &Label, lettering: &Lettering) -> Transform {
    let Vector { x, y, .. } = lettering.measure().origin(label.anchor);
    let size = label.font.size;
    Transform::translation(x, y)
        .then_scale(size, size)
        .then(&label.transform)
        .then_translate(label.position().to_vector())
}

/// Each rule and glyph of `lettering`, with its own colour and the transform that puts it in place.
pub fn outlines(
    lettering: &Lettering,
    placement: Transform,
) -> impl Iterator<Item = (&Path, Transform, Option<Rgb>)> {
    let fills = lettering.fills.iter().map(move |fill| (&fill.outline, placement, fill.color));
    let glyphs = lettering.glyphs.iter().filter_map(move |placed| {
        let scale = placed.scale / Glyph::UNITS;
        let transform = placement.pre_translate(placed.at).pre_scale(scale, scale);
        Some((placed.glyph.outline.as_ref()?, transform, placed.color))
    });
    fills.chain(glyphs)
}

pub fn shape_of(outline: &Path, transform: Transform) -> Shape {
    let place = |point: tiny_skia::Point| {
        transform.transform_point(Point::new(point.x.into(), point.y.into()))
    };
    let (mut builder, mut position) = (PathBuilder::default(), Point::zero());
    for segment in outline.segments() {
        let segment = match segment {
            PathSegment::MoveTo(to) => Segment::Move(place(to)),
            PathSegment::LineTo(to) => Segment::Line(place(to)),
            PathSegment::QuadTo(control, to) => {
                Segment::quadratic(position, place(control), place(to))
            }
            PathSegment::CubicTo(first, second, to) => {
                Segment::Cubic(place(first), place(second), place(to))
            }
            PathSegment::Close => Segment::Close,
        };
        position = segment.points().last().unwrap_or(position);
        builder.push(segment);
    }
    builder.finish()
}
