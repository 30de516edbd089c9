//! The SVG element for a shape: a circle, an ellipse or a path.

use std::f64::consts::TAU;

use super::{Corner, attribute};
use crate::figure::{Arc, Ellipse, Point, Segment, Shape, Style};
use crate::render::Out;

/// A long path is broken into lines, so that it is sent on as it is written.
const SEGMENTS_A_LINE: usize = 16;
/// SVG finds an arc's centre from its ends, which near a half or a whole turn is imprecise.
const MAX_ARC_SWEEP: f64 = TAU / 3.0;

/// Writes the element as far as its style.
#[inline]
pub(super) fn open(shape: &Shape, corner: Corner, out: &mut Out) {
    match shape {
        Shape::Line(from, to) => {
            let ends = [from, to].map(|&end| corner.place(end).to_array());
            out.text("<path d=\"M").numbers(ends.as_flattened()).text("\"");
        }
        Shape::Circle { center, radius } => {
            let center = corner.place(*center);
            attribute("cx", center.x, out.text("<circle"));
            attribute("cy", center.y, out);
            attribute("r", radius.abs(), out);
        }
        // SVG draws nothing for an ellipse that is flat.
        Shape::Ellipse(ellipse) if ellipse.radii.x.min(ellipse.radii.y) >= 0.001 => {
            open_ellipse(ellipse, corner, out);
        }
        Shape::Arc(arc) if arc.ellipse.radii.x.min(arc.ellipse.radii.y) >= 0.001 => {
            open_arc(arc, corner, out);
        }
        Shape::Polyline { points, closed } if points.len() > SEGMENTS_A_LINE => {
            open_long_polyline(points, *closed, corner, out);
        }
        _ => open_path(shape, corner, out),
    }
}

/// The same for a shape painted in `style`.
///
/// SVG's own circles and ellipses run clockwise, which would put their dashes in other places.
#[inline]
pub(super) fn open_painted(shape: &Shape, style: &Style, corner: Corner, out: &mut Out) {
    let is_dashed = style.stroke.as_ref().is_some_and(|stroke| stroke.dash.is_some());
    match shape {
        Shape::Circle { .. } | Shape::Ellipse(_) if is_dashed => open_path(shape, corner, out),
        _ => open(shape, corner, out),
    }
}

fn open_ellipse(ellipse: &Ellipse, corner: Corner, out: &mut Out) {
    let center = corner.place(ellipse.center);
    attribute("cx", center.x, out.text("<ellipse"));
    attribute("cy", center.y, out);
    attribute("rx", ellipse.radii.x, out);
    attribute("ry", ellipse.radii.y, out);
    if ellipse.rotation != 0.0 {
        out.text(" transform=\"rotate(").rounded::<4>(-ellipse.rotation.to_degrees());
        out.text(" ").point(center, " ").text(")\"");
    }
}

fn open_arc(arc: &Arc, corner: Corner, out: &mut Out) {
    let (ellipse, sweep) = (arc.ellipse, arc.sweep.clamp(-TAU, TAU));
    let pieces = (sweep.abs() / MAX_ARC_SWEEP - 1e-9).ceil().max(1.0);
    out.text("<path d=\"M").point(corner.place(arc.from()), " ");
    for piece in 1..=pieces as u32 {
        let end = ellipse.point_at(arc.start + sweep * f64::from(piece) / pieces);
        out.text("A").point(ellipse.radii.to_point(), " ").text(" ");
        out.rounded::<4>(-ellipse.rotation.to_degrees());
        out.text(if sweep > 0.0 { " 0 0 " } else { " 0 1 " }).point(corner.place(end), " ");
    }
    out.text("\"");
}

fn open_long_polyline(points: &[Point], closed: bool, corner: Corner, out: &mut Out) {
    out.text("<path d=\"M");
    for line in points.chunks(SEGMENTS_A_LINE) {
        for &point in line {
            out.text(" ").point(corner.place(point), " ");
        }
        out.newline();
    }
    out.text(if closed { "Z\"" } else { "\"" });
}

#[inline]
fn open_path(shape: &Shape, corner: Corner, out: &mut Out) {
    out.text("<path d=\"");
    let (mut count, mut after_line) = (0, false);
    shape.for_each_segment(&mut |segment| {
        match segment {
            Segment::Move(to) => out.text("M").point(corner.place(to), " "),
            // After a move or a line, a bare point is a line.
            Segment::Line(to) => {
                out.bytes(&[if after_line { b' ' } else { b'L' }]).point(corner.place(to), " ")
            }
            Segment::Cubic(first, second, to) => {
                let points = [first, second, to].map(|point| corner.place(point).to_array());
                out.text("C").numbers(points.as_flattened())
            }
            Segment::Close => out.text("Z"),
        };
        after_line = matches!(segment, Segment::Move(_) | Segment::Line(_));
        count += 1;
        if count % SEGMENTS_A_LINE == 0 {
            out.newline();
        }
    });
    out.text("\"");
}
