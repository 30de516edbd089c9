//! Points, the tests of where they are, and foci.

use super::*;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::locate::{self, INSIDE, ON};
use crate::lang::ldf::space::view::Focus;
use crate::lang::ldf::space::{NEGLIGIBLE, Vec3, snapped, unit};

const SECONDARY: Syntax = Infix(Level::Secondary);
/// Tests bind as loosely as comparisons.
const TEST: Syntax = Infix(Level::Expression);

#[rustfmt::skip]
pub const POINTS: &[Builtin] = &[
    row!(Prefix, "xpart", (p: point_or_unknown) -> Numeric, "Its x.", snapped(p.x)),
    row!(Prefix, "ypart", (p: point_or_unknown) -> Numeric, "Its y.", snapped(p.y)),
    row!(Prefix, "zpart", (p: point_or_unknown) -> Numeric, "Its z.", snapped(p.z)),
    row!(Prefix, "unit_vector", (p: point) -> Point, "In the same direction, and of length 1.", unit(p)),
    row!(SECONDARY, "dot_product", (p: point, q: point) -> Numeric, "Scalar product.", p.dot(q)),
    row!(SECONDARY, "cross_product", (p: point, q: point) -> Point, "Vector product.", p.cross(q)),
    row!(SECONDARY, "angle", (p: point, q: point) -> Numeric, "Between the two, from 0 to 180.", p.cross(q).length().atan2(p.dot(q)).to_degrees()),
    row!(Separated(Tok::Comma), "get_perpendicular_base", (p: point, w: plane) -> Point, "The foot of the perpendicular from p.", w.as_plane().map(|plane| plane.foot(p))),
    row!(SECONDARY, "projected", [call] (p: point, f: focus) -> Point, "The point in space at which the line from the eye to p meets the page.",
        f.project(p, call.has(With::KeepDepth))).with(accepts![KeepDepth]),
    row!(SECONDARY, "projected", [call] (s: polygon, f: focus) -> Polygon, "The same for each corner.", {
        let corners = s.path.moved(|point| f.project(point, call.has(With::KeepDepth))).points.to_vec();
        Flat::polygon(Form::Polygon, corners)
    }).with(accepts![KeepDepth]),
    row!(SECONDARY, "projected", [call] (q: path, f: focus) -> Path, "The same for each point. It keeps its connectors.",
        q.moved(|point| f.project(point, call.has(With::KeepDepth)))).with(accepts![KeepDepth]),
];

#[rustfmt::skip]
pub const TESTS: &[Builtin] = &[
    row!(SECONDARY, "location", (p: point, s: flat_shape) -> Numeric,
        "1 inside, 0 on, −1 outside, −2 off its plane. For a parabola or hyperbola: 0 on and 2 inside, one more beyond its extent, and 4 between the vertices.",
        f64::from(locate::in_flat(p, s))),
    row!(SECONDARY, "location", (p: point, q: closed_path) -> Numeric, "The same for the polygon of its points.",
        f64::from(locate::in_flat(p, &Flat::polygon(Form::Polygon, q.points.to_vec())))),
    row!(SECONDARY, "location", (p: point, s: solid) -> Numeric, "1 inside, 0 on, −1 outside.", f64::from(locate::in_solid(p, s))),
    row!(TEST, "is_on_line", (p: point, q: path) -> Boolean, "Whether q is straight, and p is on the whole line.", locate::is_on_line(p, q, false)),
    row!(TEST, "is_on_segment", (p: point, q: path) -> Boolean, "The same, and between its ends.", locate::is_on_line(p, q, true)),
    row!(TEST, "is_on_plane", [call] (p: point, w: plane) -> Boolean, "The tolerance can only be widened.",
        is_on_plane(p, w, call.number(With::Tolerance)?)).with(accepts![Tolerance = 0.01]),
    row!(TEST, "is_in_plane", [call] (p: point, w: plane) -> Boolean, "The same.",
        is_on_plane(p, w, call.number(With::Tolerance)?)).with(accepts![Tolerance = 0.01]),
    row!(TEST, "is_on_sphere", [call] (p: point, s: sphere) -> Boolean, "Whether p is on its surface.",
        locate::distance_to_sphere(p, s) <= call.number(With::Tolerance)?).with(accepts![Tolerance = 0.01]).cheap(),
    row!(TEST, "is_on_ellipsoid", (p: point, s: ellipsoid) -> Boolean, "Whether its `location` is 0.", locate::in_solid(p, s) == ON).cheap(),
    row!(TEST, "is_on_ellipse", (p: point, e: ellipse) -> Boolean, "Whether the distances to the foci add up to the major axis, within 0.0001.", locate::is_on_ellipse(p, e)),
    row!(TEST, "is_on_parabola", (p: point, s: parabola_or_hyperbola) -> Boolean, "Whether its `location` is 0.", locate::in_flat(p, s) == ON),
    row!(TEST, "is_on_hyperbola", (p: point, s: parabola_or_hyperbola) -> Boolean, "The same.", locate::in_flat(p, s) == ON),
    row!(TEST, "is_in_triangle", (p: point, s: polygon) -> Boolean, "Whether p is inside it or on a side.", matches!(locate::in_flat(p, s), ON | INSIDE)),
];

#[rustfmt::skip]
pub const FOCI: &[Builtin] = &[
    row!(Set, "set", [call] () -> Focus, "An eye, at (0, 0, −10) and looking at (0, 0, 10) unless told otherwise.", focus(call)?)
        .with(accepts![Position, Direction, Distance = 20, Angle = 0]),
    row!(Prefix, "get_position", (f: focus) -> Point, "Where the eye is.", f.position),
    row!(Prefix, "get_direction", (f: focus) -> Point, "The point that it looks at.", f.direction),
    row!(Prefix, "get_distance", (f: focus) -> Numeric, "From the eye to the page.", f.distance),
];

fn is_on_plane(point: Vec3, plane: &Value, tolerance: f64) -> bool {
    const MIN_TOLERANCE: f64 = 0.01;
    plane.as_plane().is_some_and(|plane| plane.height(point).abs() < tolerance.max(MIN_TOLERANCE))
}

fn focus(call: &Call) -> Result<Focus> {
    let focus = Focus {
        position: call.point(With::Position).unwrap_or(Focus::DEFAULT.position),
        direction: call.point(With::Direction).unwrap_or(Focus::DEFAULT.direction),
        distance: call.number(With::Distance)?,
        angle: call.number(With::Angle)?,
    };
    if (focus.direction - focus.position).length() < NEGLIGIBLE {
        let error = call.error("this focus looks at its own position");
        return Err(error.hint("`with_direction` takes a point to look at, not a vector"));
    }
    Ok(focus)
}
