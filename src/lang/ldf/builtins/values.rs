//! Numbers, strings and colours, and the words that work on values of many types.

use super::*;
use crate::lang::ldf::color::Model;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::transform::scaling;
use crate::lang::ldf::space::{NEGLIGIBLE, Vec3, is_valid, mean, sin_cos};
use crate::lang::ldf::value::color::{ColorName, NamedColor};
use crate::lang::ldf::value::picture::Picture;
use crate::lang::ldf::value::single;

#[rustfmt::skip]
pub const NUMBERS: &[Builtin] = &[
    row!(Prefix, "sqrt", (x: numeric) -> Numeric, "Square root.", within(x, 0.0, f64::MAX).sqrt()),
    row!(Prefix, "sind", (a: numeric) -> Numeric, "Sine of so many degrees.", sin_cos(a).0),
    row!(Prefix, "cosd", (a: numeric) -> Numeric, "Cosine.", sin_cos(a).1),
    row!(Prefix, "tand", (a: numeric) -> Numeric, "Tangent.", sin_cos(a).0 / sin_cos(a).1),
    row!(Prefix, "arcsind", (x: numeric) -> Numeric, "Inverse sine, in degrees.", within(x, -1.0, 1.0).asin().to_degrees()),
    row!(Prefix, "arccosd", (x: numeric) -> Numeric, "Inverse cosine.", within(x, -1.0, 1.0).acos().to_degrees()),
    row!(Prefix, "arctand", (x: numeric) -> Numeric, "Inverse tangent.", x.atan().to_degrees()),
    row!(Prefix, "floor", (x: numeric) -> Numeric, "Rounded down.", single(x).floor()),
    row!(Prefix, "ceiling", (x: numeric) -> Numeric, "Rounded up.", single(x).ceil()),
    row!(Prefix, "round", (x: numeric) -> Numeric, "To the nearest whole number; halves go away from 0.", single(x).round()),
    row!(Prefix, "is_even", (x: numeric) -> Boolean, "After rounding.", is_even(x)),
    row!(Prefix, "is_odd", (x: numeric) -> Boolean, "After rounding.", !is_even(x)),
];

#[rustfmt::skip]
pub const GENERAL: &[Builtin] = &[
    row!(Prefix, "magnitude", (x: numeric) -> Numeric, "Absolute value.", x.abs()),
    row!(Prefix, "magnitude", (p: point_or_unknown) -> Numeric, "Distance from the origin.", p.length()),
    row!(Prefix, "size", (v: vector) -> Numeric, "How many elements it has.", v.len()).cheap(),
    row!(Prefix, "size", (q: path) -> Numeric, "How many points.", q.points.len()).cheap(),
    row!(Prefix, "size", (s: solid) -> Numeric, "How many faces, or lines and rings.", s.lines.len() + s.faces.len()).cheap(),
    row!(Prefix, "size", (s: string) -> Numeric, "How many characters.", s.characters()).cheap(),
    row!(Prefix, "length", (v: vector) -> Numeric, "Its `size`.", v.len()).cheap(),
    row!(Prefix, "length", (q: path) -> Numeric, "Its `size`.", q.points.len()).cheap(),
    row!(Prefix, "length", (s: solid) -> Numeric, "Its `size`.", s.lines.len() + s.faces.len()).cheap(),
    row!(Prefix, "length", (s: string) -> Numeric, "Its `size`.", s.characters()).cheap(),
    row!(Prefix, "length", (x: numeric) -> Numeric, "Its `magnitude`.", x.abs()),
    row!(Prefix, "length", (p: point) -> Numeric, "Its `magnitude`.", p.length()),
    row!(Prefix, "last", (v: vector) -> _, "Its last element.", v.last().cloned()).cheap(),
    row!(Prefix, "is_valid", (p: point) -> Boolean, "False for the point that a failed intersection gives.", is_valid(p)),
    row!(Prefix, "is_valid", (q: path) -> Boolean, "Whether it has points, all valid.", has_valid_points(q)),
    row!(Prefix, "is_valid", (_w: plane) -> Boolean, "True if it is known.", true),
    row!(Prefix, "is_invalid", (p: point_or_unknown) -> Boolean, "The opposite of `is_valid`.", !is_valid(p)),
    row!(Prefix, "is_invalid", (q: path) -> Boolean, "The opposite of `is_valid`.", !has_valid_points(q)),
    row!(Prefix, "is_invalid", (_w: plane) -> Boolean, "The opposite of `is_valid`.", false),
    row!(Prefix, "get_center", (s: flat_shape) -> Point, "Its centre; the vertex of a parabola.", s.center()).cheap(),
    row!(Prefix, "get_center", (q: path) -> Point, "The mean of its points.", mean(&q.points)),
    row!(Prefix, "get_center", (s: solid) -> Point, "Its centre; the apex of a double cone, the vertex of a paraboloid.", s.center()).cheap(),
    row!(Prefix, "inverse", (t: transform) -> Transform, "The transform that undoes it.", t.inverse()),
    row!(Edit, "invert", (t: transform) -> Transform, "Replaces it by its inverse.", t.inverse()),
    row!(Edit, "flatten", [call] (v: value) -> _, "Sets every z to 0 in a point, path, shape or picture, or a vector of them.", flattened(v, (1.0, 1.0, 0.0), call)?),
    row!(Edit, "flatten_x", [call] (v: value) -> _, "Sets every x to 0.", flattened(v, (0.0, 1.0, 1.0), call)?),
    row!(Edit, "flatten_y", [call] (v: value) -> _, "Sets every y to 0.", flattened(v, (1.0, 0.0, 1.0), call)?),
    row!(Edit, "flatten_z", [call] (v: value) -> _, "Sets every z to 0.", flattened(v, (1.0, 1.0, 0.0), call)?),
    row!(Edit, "suppress_labels", (v: picture) -> Picture, "Keeps its labels from being output.", v.with_labels_suppressed(true)),
    row!(Edit, "unsuppress_labels", (v: picture) -> Picture, "Lets its labels be output again.", v.with_labels_suppressed(false)),
];

#[rustfmt::skip]
pub const STRINGS: &[Builtin] = &[
    row!(Prefix, "upcase", (s: string) -> String, "In capitals.", s.to_uppercase()),
    row!(Prefix, "downcase", (s: string) -> String, "In small letters.", s.to_lowercase()),
    row!(Prefix, "capitalize", (s: string) -> String, "In small letters, but for the first and each one after a space.", capitalized(s)),
];

#[rustfmt::skip]
pub const COLORS: &[Builtin] = &[
    row!(Prefix, "red_part", (c: color) -> Numeric, "A part of an RGB colour. Every part of another model reads as 0.", c.color.part(Model::Rgb, 0)),
    row!(Prefix, "green_part", (c: color) -> Numeric, "Likewise.", c.color.part(Model::Rgb, 1)),
    row!(Prefix, "blue_part", (c: color) -> Numeric, "Likewise.", c.color.part(Model::Rgb, 2)),
    row!(Prefix, "cyan_part", (c: color) -> Numeric, "A part of a CMYK colour.", c.color.part(Model::Cmyk, 0)),
    row!(Prefix, "magenta_part", (c: color) -> Numeric, "Likewise.", c.color.part(Model::Cmyk, 1)),
    row!(Prefix, "yellow_part", (c: color) -> Numeric, "Likewise.", c.color.part(Model::Cmyk, 2)),
    row!(Prefix, "black_part", (c: color) -> Numeric, "Likewise.", c.color.part(Model::Cmyk, 3)),
    row!(Prefix, "grey_part", (c: color) -> Numeric, "The level of a grey.", c.color.part(Model::Gray, 0)),
    row!(Prefix, "gray_part", (c: color) -> Numeric, "The same.", c.color.part(Model::Gray, 0)),
    row!(Prefix, "get_name", (c: color) -> String, "The name of the variable that was given its numbers, unless it has been renamed.", c.name.text().to_owned()),
    row!(Edit, "set_name", (c: color, s: string) -> Color, "Renames it.", NamedColor { name: ColorName::Given(s[..].into()), ..*c }),
    row!(Edit, "unset_name", (c: color) -> Color, "Empties its name.", NamedColor { name: ColorName::Empty, ..*c }),
];

/// Brings back a number that rounding has put just outside a function's domain.
fn within(number: f64, min: f64, max: f64) -> f64 {
    let nearest = number.clamp(min, max);
    if (nearest - number).abs() < NEGLIGIBLE { nearest } else { number }
}

fn is_even(number: f64) -> bool {
    (single(number) + 0.5).floor() % 2.0 == 0.0
}

fn has_valid_points(path: &Path) -> bool {
    !path.points.is_empty() && path.points.iter().copied().all(is_valid)
}

fn capitalized(text: &str) -> String {
    let word = |word: &str| {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        first.to_uppercase() + &rest.to_lowercase()
    };
    text.split_inclusive(' ').map(word).collect()
}

fn flattened(value: &Value, factors: (f64, f64, f64), call: &Call) -> Result<Value> {
    let squash = scaling(Vec3::from(factors));
    match value {
        // Unlike a transform, this must leave alone what is drawn on the picture later.
        Value::Picture(picture) => {
            let mut flat = Picture::default();
            flat.append(&picture.transformed(&squash).with_labels_suppressed(false));
            Ok(flat.with_labels_suppressed(picture.suppresses_labels).into())
        }
        Value::Vector(kind, items) => {
            let items: Result<Vec<_>> =
                items.iter().map(|item| flattened(item, factors, call)).collect();
            Ok(Value::vector(*kind, items?))
        }
        _ => value
            .transformed(&squash)
            .ok_or_else(|| call.error(format!("cannot flatten {}", value.describe()))),
    }
}
