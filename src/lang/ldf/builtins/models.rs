//! Nets and tabs, for paper models of polyhedra.

use super::*;
use crate::lang::ldf::space::net::{self, Net};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::transform::scaling;
use crate::lang::ldf::space::{Transform, Vec3, tabs};

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!(Of("dodecahedron"), "get_net", [call] () -> [RegularPolygon], "Its 12 faces, unfolded in the x–z plane.",
        faces(Net::Dodecahedron, call)?).with(accepts![Diameter, Half]),
    row!(Of("icosahedron"), "get_net", [call] () -> [RegularPolygon], "Its 20 faces.", faces(Net::Icosahedron, call)?).with(accepts![Diameter, Half]),
    row!(Of("great_rhombicosidodecahedron"), "get_net", [call] () -> [RegularPolygon], "Its 62 faces, in the solid's order. `with_half` keeps 36.",
        faces(Net::GreatRhombicosidodecahedron, call)?).with(accepts![Diameter, Half]),
    row!(Of("rhombic_triacontahedron"), "get_net", [call] () -> [Polygon], "Its 30 faces.", faces(Net::RhombicTriacontahedron, call)?).with(accepts![SideLength, Half]),
    row!(Of("dodecahedron"), "get_tabs", [call] () -> [Path], "The closed tabs, then a stitch line for each. They fit the net `rotated (180, 180)`.",
        tab_paths(tabs::of_dodecahedron, size_of(Net::Dodecahedron, call)?, call)?).with(accepts![Diameter, StitchLines, NoStitchLines, StitchDivisions = 5]),
    row!(Of("rhombic_triacontahedron"), "get_tabs", [call] () -> [Path], "Likewise, for the net as it is.",
        tab_paths(tabs::of_rhombic_triacontahedron, size_of(Net::RhombicTriacontahedron, call)?, call)?).with(accepts![SideLength, StitchLines, NoStitchLines, StitchDivisions = 5]),
    row!(Prefix, "get_rhombus", [call] () -> Polygon, "The first face of the rhombic triacontahedron's net.",
        net::rhombus().transformed(&size_of(Net::RhombicTriacontahedron, call)?)).with(accepts![SideLength]),
];

fn size_of(net: Net, call: &Call) -> Result<Transform> {
    Ok(scaling(Vec3::splat(match net {
        Net::RhombicTriacontahedron => call.number(With::SideLength)?,
        _ => call.number(With::Diameter)? / 2.0,
    })))
}

fn faces(net: Net, call: &Call) -> Result<Value> {
    let size = size_of(net, call)?;
    let mut faces = net.faces();
    if call.has(With::Half) {
        faces.truncate(net.half());
    }
    let kind = call.row.gives.map_or(Kind::Polygon, |gives| gives.kind);
    Ok(Value::vector(kind, faces.iter().map(|face| face.transformed(&size))))
}

fn tab_paths(
    make: fn(Option<usize>) -> Vec<Path>,
    size: Transform,
    call: &mut Call,
) -> Result<Value> {
    /// No net has more.
    const MAX_TABS: usize = 62;
    let stitches =
        Some(call.count(With::StitchDivisions)?).filter(|_| !call.has(With::NoStitchLines));
    call.hold_paths(MAX_TABS, stitches.unwrap_or(0))?;
    Ok(Value::vector(Kind::Path, make(stitches).iter().map(|path| path.transformed(&size))))
}
