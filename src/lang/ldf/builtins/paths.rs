//! Paths. Every flat shape is one too.

use std::rc::Rc;

use super::*;
use crate::figure::Point;
use crate::lang::ldf::page::spline::Spline;
use crate::lang::ldf::space::flat::Flat;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::plane::{Line, Plane};
use crate::lang::ldf::space::{INVALID, TOUCHING, Vec3, X, Y, Z, unit};

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!(Prefix, "get_point", [call] (k: numeric, q: path) -> Point, "Point k.", call.nth(&q.points, k)?.copied()).cheap(),
    row!(Prefix, "get_point", [call] (c: lattice) -> Point, "A to E for a whole t; otherwise F, after a shift for each whole unit of t.",
        c.point_at(call.number(With::Increment)?, !call.has(With::NoShift))).with(accepts![Increment = 0.1, NoShift]),
    row!(Prefix, "get_last_point", (q: path) -> Point, "Its last point.", q.points.last().copied()).cheap(),
    row!(Prefix, "is_cycle", (q: path) -> Boolean, "Whether it is closed.", q.cyclic).cheap(),
    row!(Prefix, "is_linear", (q: path) -> Boolean, "Whether its points are in one line.", Line::holding(q).is_some()),
    row!(Prefix, "is_elliptical", (q: plane) -> Boolean, "Whether it is an ellipse or a circle.", matches!(q, Value::Flat(flat) if flat.is_round())).cheap(),
    row!(Prefix, "is_circular", (q: plane) -> Boolean, "Whether it is an ellipse or a circle whose axes are equal.", matches!(q, Value::Flat(flat) if flat.is_circular())).cheap(),
    row!(Prefix, "get_plane", (w: plane) -> Plane, "The plane of its first points.", w.as_plane()),
    row!(Prefix, "get_normal", (w: plane) -> Point, "The unit normal of that plane; `up` for a shape as it starts.", w.as_plane().map_or(INVALID, |plane| plane.normal)),
    row!(Prefix, "reverse", (q: path) -> Path, "The same points, backwards.", q.reversed()),
    row!(Edit, "reverse", (s: flat_shape) -> _, "Reverses it in place.", Flat { path: Rc::new(s.path.reversed()), ..s.clone() }),
    row!(Edit, "reverse", (q: path) -> _, "Likewise.", q.reversed()),
    row!(Separated(Tok::Of), "precontrol", [call] (t: numeric, q: path) -> Point, "The control point before time t of the curve that a flat path makes in its plane.",
        controls_at(t, q, call)?.map(|controls| controls[0])),
    row!(Separated(Tok::Of), "postcontrol", [call] (t: numeric, q: path) -> Point, "The control point after time t.", controls_at(t, q, call)?.map(|controls| controls[1])),
];

/// The control points on both sides of the point at `time`. Each piece of a path takes one unit.
fn controls_at(time: f64, path: &Path, call: &mut Call) -> Result<Option<[Vec3; 2]>> {
    const STEPS_PER_POINT: usize = 25;
    call.caller.pay_steps(path.points.len() * STEPS_PER_POINT)?;
    let Some((plane, [across, up])) = plane_of(path) else {
        return Ok(None);
    };
    let in_plane = path.moved(|point| Vec3::new(point.dot(across), point.dot(up), 0.0));
    let curves = Spline::through(&in_plane.map(|point| [point.x, point.y]), Point::from).curves;
    let Some(last) = curves.len().checked_sub(1) else {
        return Ok(Some([plane.point; 2]));
    };
    let end = curves.len() as f64;
    let time = if path.cyclic { time.rem_euclid(end) } else { time.clamp(0.0, end) };
    let index = (time as usize).min(last);
    let (before, after) = curves[index].split(time - index as f64);
    let before = match index.checked_sub(1).or(path.cyclic.then_some(last)) {
        Some(previous) if time == index as f64 => curves[previous],
        _ => before,
    };
    let in_space = |point: Point| plane.foot(across * point.x + up * point.y);
    Ok(Some([before.ctrl2, after.ctrl1].map(in_space)))
}

/// A plane that holds all of `path`, and axes in it. They are x and y if they can be, since `dir`
/// counts from those.
fn plane_of(path: &Path) -> Option<(Plane, [Vec3; 2])> {
    let line = Line::along(path)?;
    let square_to_line = Plane { point: line.from, normal: unit(line.direction()) }.axes().0;
    let upright = Plane { point: line.from, normal: Z };
    let candidates = [
        Some(upright),
        Plane::through(&path.points),
        Some(Plane { normal: square_to_line, ..upright }),
    ];
    let holds_all =
        |plane: &Plane| path.points.iter().all(|&point| plane.height(point).abs() <= TOUCHING);
    let plane = candidates
        .into_iter()
        .flatten()
        .find(|plane| plane.normal.length() > 0.0 && holds_all(plane))?;
    Some((plane, if plane == upright { [X, Y] } else { plane.axes().into() }))
}
