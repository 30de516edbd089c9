//! Conic section lattices.

use super::*;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::lattice::Lattice;
use crate::lang::ldf::space::mean;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::value::convert::converted;

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!(Prefix, "get_conic_section_lattice", [call] (v: point_vector) -> Lattice,
        "Sorts six points of one conic round their mean. The first five are A to E.", lattice(v, call)?),
    row!(Edit, "shift_lattice", (c: lattice) -> Lattice, "E becomes A, A becomes B, and so on.", c.shifted(1.0)),
    row!(Edit, "shift_lattice", (c: lattice, n: numeric) -> Lattice, "The same, n times.", c.shifted(n.round())),
    row!(Separated(Tok::Comma), "get_lattice_point", (k: numeric, c: lattice) -> Point, "A to E, for k from 0 to 4.", c.point_at(k.round(), false)),
    row!(Prefix, "get_point_six", (c: lattice) -> Point, "The sixth point.", c.points[5]),
    row!(Prefix, "get_pascal_point", [call] (pair: point, c: lattice) -> Point, "X, Y or Z, for the pair `(k, t)` with k from 0 to 2.",
        call.nth(&c.pascal(pair.y).crossings, pair.x)?.copied()),
    row!(Separated(Tok::Comma), "get_pascal_line", (t: numeric, c: lattice) -> Path, "Between the two of X, Y and Z that are furthest apart.", {
        let line = c.pascal(t).line();
        Path::straight(vec![line.from, line.to])
    }),
    row!(Prefix, "get_pentagon", (c: lattice) -> Polygon, "A to E.", Flat::polygon(Form::Polygon, c.points[..5].into())),
    row!(Prefix, "get_hexagon", (c: lattice) -> Polygon, "The same, and the sixth point.", Flat::polygon(Form::Polygon, c.points.into())),
    row!(Prefix, "get_approx_center", (c: lattice) -> Point, "The mean of the six.", mean(&c.points)),
    row!(Prefix, "get_parabola", (c: lattice) -> Parabola, "Its conic, if that is a parabola.", conic_as(c, Kind::Parabola)),
    row!(Prefix, "get_hyperbola", (c: lattice) -> Hyperbola, "Its conic, if that is a hyperbola.", conic_as(c, Kind::Hyperbola)),
];

fn lattice(points: &[Value], call: &mut Call) -> Result<Option<Lattice>> {
    match Lattice::through(points.iter().filter_map(Value::as_point).collect()) {
        Ok(lattice) => Ok(Some(lattice)),
        Err(reason) => {
            call.warn(reason)?;
            Ok(None)
        }
    }
}

pub fn conic_as(lattice: &Lattice, kind: Kind) -> Option<Value> {
    converted(&lattice.conic()?.into(), kind.into())
}
