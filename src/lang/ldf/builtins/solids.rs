//! Solids: how each is made, and its parts.

use super::lattices::conic_as;
use super::*;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::quadric::{self, Quadric};
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::transform::{placement, scaling, shifting};
use crate::lang::ldf::space::{ORIGIN, Vec3, Y};

const UPRIGHT_OPTIONS: &[(With, Option<f64>)] = accepts![
    Diameter = 2,
    Radius,
    AxisX,
    AxisZ,
    AxisY = 1,
    PointCount = 32,
    Divisions = 1,
    Center,
    Direction,
    Type
];

#[rustfmt::skip]
pub const MAKING: &[Builtin] = &[
    row!(Set, "set", [call] () -> Sphere, "Its level circles, then its meridians, or with `panel_type` upright slices. Odd divisions are rounded up.", sphere(call)?)
        .with(accepts![Diameter = 2, Radius, Divisions = 16, DivisionsHorizontal, DivisionsVertical, PointCount = 64, Center, Type])
        .with_types(&["globe_type", "panel_type", "sphere_globe_type", "sphere_panel_type"]),
    row!(Set, "set", [call] () -> Ellipsoid, "Three ellipses through its centre, then slices across x, y and z.", ellipsoid(call)?)
        .with(accepts![AxisX = 1, AxisY = 1, AxisZ = 1, DivisionsX = 8, DivisionsY = 8, DivisionsZ = 2, PointCount = 64, Center]),
    row!(Set, "set", [call] () -> Cone,
        "A line from each point of the base, then rings from the bottom up. Without `with_center` the base lies round the origin. The axes of an elliptical base are 1, and one given alone serves for both.",
        cone(call)?).with(UPRIGHT_OPTIONS).with_types(&["circular", "elliptical", "single_napped", "double_napped"]),
    row!(Set, "set", [call] () -> Cylinder, "Laid out as a cone is, with a cap at the top.", cylinder(call)?).with(UPRIGHT_OPTIONS).with_types(&["circular", "elliptical"]),
    row!(Set, "set", [call] () -> Paraboloid, "The bowl x² + z² = Py, as parabolas and then rings; or the saddle x² − z² = Py, as a square grid of parabolas.", paraboloid(call)?)
        .with(accepts![Parameter = 1, Extent = 10, Divisions = 8, PointCount = 32, Vertex, Center, Normal, Type]).with_types(&["elliptical", "hyperbolic"]),
];

#[rustfmt::skip]
pub const PARTS: &[Builtin] = &[
    row!(Indexed, "get_rectangle", [call] (k: numeric, s: solid) -> Rectangle, "Face k of a cuboid.", call.nth(&s.faces, k)?.cloned()).cheap(),
    row!(Indexed, "get_rectangle", (s: superellipse) -> Rectangle, "The box round it.", s.bounding_rectangle()),
    row!(Indexed, "get_reg_polygon", [call] (k: numeric, s: solid) -> RegularPolygon, "Face k of a polyhedron.", call.nth(&s.faces, k)?.cloned()).cheap(),
    row!(Indexed, "get_circle", [call] (k: numeric, s: solid) -> Circle, "Ring k.", call.nth(&s.faces, k)?.cloned()).cheap(),
    row!(Indexed, "get_circle", (c: lattice) -> Circle, "Its conic, if that is a circle.", conic_as(c, Kind::Circle)),
    row!(Indexed, "get_ellipse", [call] (k: numeric, s: solid) -> Ellipse, "Ring k.", call.nth(&s.faces, k)?.cloned()).cheap(),
    row!(Indexed, "get_ellipse", (c: lattice) -> Ellipse, "Its conic, if that is an ellipse.", conic_as(c, Kind::Ellipse)),
    row!(Indexed, "get_path", [call] (k: numeric, s: solid) -> Path, "Line k of a cone, cylinder or paraboloid.", call.nth(&s.lines, k)?.cloned().map(Value::Path)).cheap(),
    row!(Prefix, "get_apex", (s: cone) -> Point, "Its tip.", s.on_axis(1.0)).cheap(),
    row!(Prefix, "get_base", (s: cone_or_cylinder) -> _, "The first ring.", s.faces.first().cloned()).cheap(),
    row!(Prefix, "get_base_center", (s: cone_or_cylinder) -> Point, "Its centre.", s.on_axis(0.0)).cheap(),
    row!(Prefix, "get_cap", (s: cone_or_cylinder) -> _, "The last ring of a cylinder or a double cone.", cap(s).cloned()).cheap(),
    row!(Prefix, "get_cap_center", (s: cone_or_cylinder) -> Point, "Its centre.", cap(s).map(Flat::center)).cheap(),
    row!(Prefix, "out_cuboid", (s: ellipsoid) -> Cuboid, "The box round it, or round a sphere.", s.out_cuboid()).cheap(),
];

fn cap(solid: &Solid) -> Option<&Flat> {
    solid.faces.last().filter(|_| solid.quadric() != Some(Quadric::Cone { double: false }))
}

fn sphere(call: &mut Call) -> Result<Solid> {
    let divisions = |family| call.count(if call.has(family) { family } else { With::Divisions });
    let horizontal = divisions(With::DivisionsHorizontal)?;
    let vertical = divisions(With::DivisionsVertical)?;
    let points = call.count(With::PointCount)?;
    call.hold_paths(horizontal.saturating_add(vertical).saturating_add(2), points)?;
    let panels = call.type_among(call.row.types).is_some_and(|word| word.ends_with("panel_type"));
    let frame = scaling(Vec3::splat(call.radius()?)).then(&call.placement(With::Center));
    Ok(quadric::sphere(horizontal, vertical, panels, points).transformed(&frame))
}

fn ellipsoid(call: &mut Call) -> Result<Solid> {
    let axes =
        Vec3::new(call.number(With::AxisX)?, call.number(With::AxisY)?, call.number(With::AxisZ)?);
    let divisions = [
        call.count(With::DivisionsX)?,
        call.count(With::DivisionsY)?,
        call.count(With::DivisionsZ)?,
    ];
    let points = call.count(With::PointCount)?;
    call.hold_paths(divisions.into_iter().fold(3, usize::saturating_add), points)?;
    let frame = scaling(axes / 2.0).then(&call.placement(With::Center));
    Ok(quadric::ellipsoid(divisions, points).transformed(&frame))
}

fn cone(call: &mut Call) -> Result<Solid> {
    let double = call.type_among(&["single_napped", "double_napped"]) == Some("double_napped");
    upright(call, |base, divisions| quadric::cone(base, double, divisions))
}

fn cylinder(call: &mut Call) -> Result<Solid> {
    upright(call, quadric::cylinder)
}

/// Sizes and places the cone or cylinder that `build` makes from a base and a number of divisions.
fn upright(call: &mut Call, build: impl Fn(&Flat, usize) -> Solid) -> Result<Solid> {
    let points = call.count(With::PointCount)?;
    let divisions = call.count(With::Divisions)?.max(1);
    call.hold_paths(divisions.saturating_mul(2).saturating_add(5), points)?;

    let [x, z] = [With::AxisX, With::AxisZ].map(|axis| call.optional(axis));
    let has_axes = x.or(z).is_some();
    let has_radius = call.has(With::Radius) || call.has(With::Diameter);
    let is_elliptical =
        call.type_among(&["circular", "elliptical"]).map_or(has_axes, |word| word == "elliptical");
    if has_axes && !is_elliptical {
        call.warn("a circular base has no use for `with_axis_x` and `with_axis_z`")?;
    }
    let radius = if is_elliptical && !has_radius { 0.5 } else { call.radius()? };
    let [x, z] = [x.or(z), z.or(x)]
        .map(|axis| axis.filter(|_| is_elliptical).map_or(radius, |axis| axis / 2.0));

    let base = Flat::round(if is_elliptical { Form::Ellipse } else { Form::Circle }, points);
    let size = scaling(Vec3::new(x, call.number(With::AxisY)?, z));
    let turn = placement(ORIGIN, call.point(With::Direction).unwrap_or(Y));
    let solid = build(&base, divisions).transformed(&size.then(&turn));
    Ok(match call.point(With::Center) {
        Some(center) => solid.transformed(&shifting(center - solid.center())),
        None => solid,
    })
}

fn paraboloid(call: &mut Call) -> Result<Solid> {
    let points = call.count(With::PointCount)?;
    let divisions = call.count(With::Divisions)?.max(1);
    call.hold_paths(divisions.saturating_mul(3), points)?;
    let solid = match call.type_among(call.row.types) {
        Some("hyperbolic") => quadric::saddle(divisions),
        _ => quadric::paraboloid(divisions, points),
    };
    let height = call.number(With::Extent)?;
    let radius = (call.number(With::Parameter)? * height).sqrt();
    let place = call.placement(if call.has(With::Vertex) { With::Vertex } else { With::Center });
    Ok(solid.transformed(&scaling(Vec3::new(radius, height, radius)).then(&place)))
}
