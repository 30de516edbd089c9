//! The kinds of operand that a row can ask for. Each gives `None` for a value that does not fit.
//!
//! The reference page shows their names.

use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::lattice::Lattice;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::quadric::Quadric;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::view::Focus;
use crate::lang::ldf::space::{INVALID, Transform, Vec3};
use crate::lang::ldf::syntax::Kind;
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::color::NamedColor;
use crate::lang::ldf::value::picture::Picture;
use crate::lang::text::Text;

macro_rules! kinds {
    ($($name:ident -> $result:ty: $pattern:pat $(if $guard:expr)? => $extract:expr;)*) => {$(
        pub fn $name(value: &Value) -> Option<$result> {
            match value {
                $pattern $(if $guard)? => Some($extract),
                _ => None,
            }
        }
    )*};
}

kinds! {
    numeric -> f64: Value::Number(number) => *number;
    string -> &Text: Value::Text(text) => text;
    color -> &NamedColor: Value::Color(color) => color;
    transform -> &Transform: Value::Transform(transform) => transform;
    picture -> &Picture: Value::Picture(picture) => picture;
    focus -> &Focus: Value::Focus(focus) => focus;
    lattice -> &Lattice: Value::Lattice(lattice) => lattice;
    vector -> &[Value]: Value::Vector(_, items) => items;
    point_vector -> &[Value]: Value::Vector(Kind::Point | Kind::BoolPoint, items) => items;
    point -> Vec3: Value::Point(point) | Value::BoolPoint(_, point) => *point;

    closed_path -> &Path: Value::Path(path) if path.cyclic => path;
    flat_shape -> &Flat: Value::Flat(flat) => flat;
    polygon -> &Flat: Value::Flat(flat) if flat.is_polygonal() => flat;
    curve -> &Flat: Value::Flat(flat) if !flat.is_polygonal() => flat;
    circle -> &Flat: Value::Flat(flat) if flat.form == Form::Circle => flat;
    ellipse -> &Flat: Value::Flat(flat) if flat.is_round() => flat;
    superellipse -> &Flat: Value::Flat(flat) if matches!(flat.form, Form::Superellipse { .. }) => flat;
    parabola_or_hyperbola -> &Flat: Value::Flat(flat) if matches!(flat.form, Form::Conic(_)) => flat;
    circle_or_arc_or_reg_polygon -> &Flat:
        Value::Flat(flat) if matches!(flat.form, Form::Circle | Form::Arc { .. } | Form::RegularPolygon) => flat;
    reg_polygon_or_rectangle -> &Flat:
        Value::Flat(flat) if matches!(flat.form, Form::RegularPolygon | Form::Rectangle) => flat;

    solid -> &Solid: Value::Solid(solid) => solid;
    sphere -> &Solid: Value::Solid(solid) if solid.quadric() == Some(Quadric::Sphere) => solid;
    ellipsoid -> &Solid: Value::Solid(solid) if solid.quadric().is_some_and(Quadric::is_spherical) => solid;
    cone -> &Solid: Value::Solid(solid) if matches!(solid.quadric(), Some(Quadric::Cone { .. })) => solid;
    cone_or_cylinder -> &Solid: Value::Solid(solid) if solid.quadric().is_some_and(Quadric::has_caps) => solid;
    paraboloid -> &Solid:
        Value::Solid(solid) if matches!(solid.quadric(), Some(Quadric::Paraboloid | Quadric::Saddle)) => solid;

    plane -> &Value: value @ (Value::Plane(_) | Value::Path(_) | Value::Flat(_)) => value;
    shape -> &Value: value @ (Value::Plane(_) | Value::Path(_) | Value::Flat(_) | Value::Solid(_)) => value;
    value -> &Value: value if !value.is_unknown() => value;
}

/// A flat shape is a path too.
pub fn path(value: &Value) -> Option<&Path> {
    value.as_path().map(|path| &**path)
}

/// An unknown value counts as the invalid point.
pub fn point_or_unknown(value: &Value) -> Option<Vec3> {
    if value.is_unknown() { Some(INVALID) } else { point(value) }
}
