//! Flat shapes and curves: how each is made, and its parts.

use std::f64::consts::TAU;

use super::*;
use crate::lang::ldf::space::conic::Conic;
use crate::lang::ldf::space::curves;
use crate::lang::ldf::space::flat::{CIRCLE_POINTS, Flat, Form};
use crate::lang::ldf::space::transform::{from_axes, placement, scaling};
use crate::lang::ldf::space::{NEGLIGIBLE, ORIGIN, Transform, Vec3, Y, unit};

#[rustfmt::skip]
pub const MAKING: &[Builtin] = &[
    row!(Set, "set", [call] () -> Circle, "Its first point is towards +x.", round(Form::Circle, [call.radius()?; 2], call)?)
        .with(accepts![Diameter = 2, Radius, PointCount = 32, Center, Normal]),
    row!(Set, "set", [call] () -> Ellipse, "Its first point is towards +x.", round(Form::Ellipse, [call.number(With::Width)? / 2.0, call.number(With::Height)? / 2.0], call)?)
        .with(accepts![Width = 1, Height = 1, PointCount = 32, Center, Normal]),
    row!(Set, "set", [call] () -> RegularPolygon, "It has a corner towards +z if it has an odd number, and otherwise a side.", regular_polygon(call)?)
        .with(accepts![Sides, Diameter = 1, Radius, Center, Normal]),
    row!(Set, "set", [call] () -> Triangle, "From three points.", call.value(With::Points)?).with(accepts![Points]),
    row!(Set, "set", [call] () -> Rectangle, "From four points.", call.value(With::Points)?).with(accepts![Points]),
    row!(Set, "set", [call] () -> Polygon, "From any number of points.", call.value(With::Points)?).with(accepts![Points]),
    row!(Set, "set", [call] () -> Plane, "Through the points.", call.value(With::Points)?).with(accepts![Points]),
    row!(Set, "set", [call] () -> Parabola, "z² = Px.", parabola(call)?).with(accepts![Parameter = 1, Extent = 10, Increment = 0.25, Vertex, Normal]),
    row!(Set, "set", [call] () -> Hyperbola, "Both branches, opening along x.", hyperbola(call)?).with(accepts![MajorAxis = 2, MinorAxis = 2, Extent = 10, Center, Normal]),
    row!(Set, "set", [call] () -> Arc,
        "Part of a circle, from +x towards +z. One focus is its centre. Two make it part of an ellipse that starts beyond focus 1, and the radius is then half the minor axis.",
        arc(call)?).with(accepts![Focus, Diameter = 2, Radius, StartAngle = 0, Angle = 180, Increment = 11.25, Center, Normal]),
    row!(Set, "set", [call] () -> Helix,
        "It starts towards +x from its centre and climbs round +y. With a type its radius after t turns is that at the start times 1 + t, 2^t, √(1 + t) or 1/(1 + t).",
        helix(call)?).with(accepts![StartDiameter = 2, Cycles = 1, Angle = 10, PointsPerCycle = 32, Center, Direction, DirectionVector, Type])
        .with_types(&["archimedean", "logarithmic", "parabolic", "hyperbolic"]),
    row!(Prefix, "get_superellipse", [call] () -> Superellipse,
        "The powers β of x/a and γ of z/b add up to 1. For some resolutions, such as 8 and 64, the first point comes again at the end.",
        superellipse(call)?).with(accepts![HalfWidth = 1, HalfHeight = 1, Beta = 2.5, Gamma, Superness, SupernessBeta, SupernessGamma, Resolution = 32]),
];

#[rustfmt::skip]
pub const PARTS: &[Builtin] = &[
    row!(Prefix, "get_radius", (s: circle_or_arc_or_reg_polygon) -> Numeric, "From the centre to the first point.", s.radius()).cheap(),
    row!(Prefix, "get_radius", (s: sphere) -> Numeric, "Its radius.", (s.on_axis(1.0) - s.center()).length()).cheap(),
    row!(Prefix, "get_diameter", (s: circle_or_arc_or_reg_polygon) -> Numeric, "Twice the radius.", 2.0 * s.radius()).cheap(),
    row!(Prefix, "get_diameter", (s: sphere) -> Numeric, "Likewise.", (s.on_axis(1.0) - s.on_axis(-1.0)).length()).cheap(),
    row!(Prefix, "circumference", (c: circle) -> Numeric, "2π times its radius.", TAU * c.radius()).cheap(),
    row!(Prefix, "arc_length", (a: numeric, c: circle) -> Numeric, "The length of a degrees of it.", a.to_radians() * c.radius()).cheap(),
    row!(Prefix, "arc_length", [call] (a: numeric) -> Numeric, "The same for a circle of this radius.", a.to_radians() * call.number(With::Radius)?).with(accepts![Radius]),
    row!(Indexed, "get_vertex", [call] (k: numeric, s: flat_shape) -> Point, "A corner, or the end of an axis.", call.at_index(k, |k| s.vertex(k))?).cheap(),
    row!(Indexed, "get_vertex", [call] (k: numeric, s: paraboloid) -> Point, "Its only one.", call.nth(&[s.center()], k)?.copied()).cheap(),
    row!(Indexed, "get_focus", [call] (k: numeric, s: curve) -> Point, "Focus 0 or 1. That of a parabola is P/2 from the vertex, twice as far as in geometry.",
        call.at_index(k, |k| s.focus(k == 1).filter(|_| k < 2))?).cheap(),
    row!(Prefix, "half", (e: ellipse) -> Path, "An open arc from its first point.", e.path.part(0, e.path.points.len() / 2)),
    row!(Prefix, "quarter", (e: ellipse) -> Path, "Half of its `half`.", e.path.part(0, e.path.points.len() / 4)),
    row!(Prefix, "get_arc", [call] (angles: point, e: ellipse) -> Arc, "The part between two angles, given as `(from, to)`.",
        unit_arc(angles.x, angles.y - angles.x, 360.0 / CIRCLE_POINTS as f64, call)?.transformed(&e.frame)),
    row!(Prefix, "in_circle", (s: reg_polygon_or_rectangle) -> Circle, "The circle that touches its first side.", s.in_circle()),
    row!(Prefix, "out_circle", (s: reg_polygon_or_rectangle) -> Circle, "The circle through its corners.", s.concentric_circle(s.radius())),
    row!(Prefix, "out_rectangle", (e: ellipse) -> Rectangle, "The box round it.", e.out_rectangle()),
    row!(Prefix, "standardize", (s: curve) -> Transform, "The rigid motion that takes it back to where it started.", s.standardization()).cheap(),
];

/// Gives a shape of radius 1 these radii along x and z, and puts it where the options say.
fn placed(shape: &Flat, [x, z]: [f64; 2], call: &Call) -> Flat {
    shape.transformed(&Transform::scale(x, 1.0, z).then(&call.placement(With::Center)))
}

fn round(form: Form, radii: [f64; 2], call: &mut Call) -> Result<Flat> {
    let points = call.count(With::PointCount)?;
    call.hold_paths(1, points)?;
    Ok(placed(&Flat::round(form, points), radii, call))
}

fn regular_polygon(call: &mut Call) -> Result<Flat> {
    let sides = call.count(With::Sides)?;
    call.hold_paths(1, sides)?;
    Ok(placed(&Flat::regular(sides), [call.radius()?; 2], call))
}

fn parabola(call: &mut Call) -> Result<Flat> {
    let conic = Conic::Parabola {
        parameter: call.number(With::Parameter)?,
        increment: call.positive(With::Increment)?,
        extent: call.number(With::Extent)?,
    };
    call.hold_paths(4, conic.samples())?;
    Ok(conic.shape().transformed(&call.placement(With::Vertex)))
}

fn hyperbola(call: &mut Call) -> Result<Flat> {
    let conic = Conic::Hyperbola {
        a: call.number(With::MajorAxis)? / 2.0,
        b: call.number(With::MinorAxis)? / 2.0,
        extent: call.number(With::Extent)?,
    };
    call.hold_paths(4, conic.samples())?;
    Ok(conic.shape().transformed(&call.placement(With::Center)))
}

/// Its points are at most `step` degrees apart.
fn unit_arc(start: f64, sweep: f64, step: f64, call: &mut Call) -> Result<Flat> {
    // A smooth path through only two points is straight.
    let pieces = ((sweep.abs() / step - NEGLIGIBLE).ceil() as usize).max(2);
    call.hold_paths(1, pieces)?;
    Ok(curves::arc(start, sweep, pieces))
}

fn arc(call: &mut Call) -> Result<Flat> {
    let step = call.positive(With::Increment)?;
    let arc = unit_arc(call.number(With::StartAngle)?, call.number(With::Angle)?, step, call)?;
    let radius = call.radius()?;
    let normal = call.point(With::Normal).unwrap_or(Y);
    let foci = [0, 1].map(|index| call.numbered_point(With::Focus, index));
    let frame = match foci {
        [Some(first), Some(second)] if (second - first).length() > NEGLIGIBLE => {
            let along = unit(second - first);
            let across = unit(along.cross(normal));
            if along.cross(unit(normal)).length() < NEGLIGIBLE {
                let error = call.error("the foci of this arc lie along its normal");
                return Err(error.hint("say which way it faces with `with_normal`"));
            }
            let half_major = radius.hypot((second - first).length() / 2.0);
            from_axes(
                [along * half_major, across.cross(along), across * radius],
                first.lerp(second, 0.5),
            )
        }
        [first, second] => {
            let center = first.or(second).or(call.point(With::Center)).unwrap_or(ORIGIN);
            Transform::scale(radius, 1.0, radius).then(&placement(center, normal))
        }
    };
    Ok(arc.transformed(&frame))
}

fn helix(call: &mut Call) -> Result<Flat> {
    let turns = call.number(With::Cycles)?;
    let pieces = ((turns * call.number(With::PointsPerCycle)?.round()).round() as usize).max(2);
    call.hold_paths(1, pieces)?;
    let slope = call.checked(With::Angle, "between −90 and 90", |angle| angle.abs() < 90.0)?;
    let radius: fn(f64) -> f64 = match call.type_among(call.row.types) {
        Some("archimedean") => |turns| 1.0 + turns,
        Some("logarithmic") => f64::exp2,
        Some("parabolic") => |turns| (1.0 + turns).sqrt(),
        Some(_) => |turns| 1.0 / (1.0 + turns),
        None => |_| 1.0,
    };
    let center = call.point(With::Center).unwrap_or(ORIGIN);
    let aimed = call.point(With::Direction).map(|target| target - center);
    let axis = call.point(With::DirectionVector).or(aimed).unwrap_or(Y);
    let size = scaling(Vec3::splat(call.number(With::StartDiameter)? / 2.0));
    Ok(curves::helix(turns, slope, radius, pieces)
        .transformed(&size.then(&placement(center, axis))))
}

fn superellipse(call: &mut Call) -> Result<Flat> {
    // The exponent that the first of these options gives, directly or as a superness.
    let exponent = |direct: With, superness: With| -> Result<Option<f64>> {
        let superness = [superness, With::Superness].into_iter().find(|&option| call.has(option));
        match (call.optional(direct), superness) {
            (None, Some(option)) => {
                Ok(Some(-1.0 / call.checked(option, "less than 1", |share| share < 1.0)?.log2()))
            }
            (given, _) => Ok(given),
        }
    };
    let beta = exponent(With::Beta, With::SupernessBeta)?.unwrap_or(call.number(With::Beta)?);
    let gamma = exponent(With::Gamma, With::SupernessGamma)?.unwrap_or(beta);
    let resolution = call.count(With::Resolution)?;
    call.hold_paths(1, resolution)?;
    let radii = [call.number(With::HalfWidth)?, call.number(With::HalfHeight)?];
    Ok(placed(&curves::superellipse(beta, gamma, resolution), radii, call))
}
