//! The types that a variable can be declared with.

use std::fmt;

use crate::lang::ldf::space::polyhedra::Polyhedron;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Boolean,
    Numeric,
    String,
    Color,
    Pen,
    DashPattern,
    Transform,
    Picture,
    Focus,
    Macro,
    Point,
    BoolPoint,
    Plane,
    Path,
    Triangle,
    Rectangle,
    Polygon,
    RegularPolygon,
    Circle,
    Ellipse,
    Parabola,
    Hyperbola,
    Superellipse,
    Arc,
    Helix,
    Lattice,
    Cuboid,
    Ellipsoid,
    Sphere,
    Cone,
    Cylinder,
    Paraboloid,
    /// Any polyhedron, or one under its own name.
    Polyhedron(Option<Polyhedron>),
}

impl Kind {
    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, kind)| *kind == self).map_or("", |row| row.0)
    }

    /// Each name also makes `NAME_vector`, `is_NAME` and `is_NAME_vector`.
    pub const NAMES: [(&str, Self); 40] = [
        ("boolean", Self::Boolean),
        ("bool", Self::Boolean),
        ("numeric", Self::Numeric),
        ("string", Self::String),
        ("color", Self::Color),
        ("pen", Self::Pen),
        ("dash_pattern", Self::DashPattern),
        ("transform", Self::Transform),
        ("picture", Self::Picture),
        ("focus", Self::Focus),
        ("macro", Self::Macro),
        ("point", Self::Point),
        ("bool_point", Self::BoolPoint),
        ("plane", Self::Plane),
        ("path", Self::Path),
        ("triangle", Self::Triangle),
        ("rectangle", Self::Rectangle),
        ("polygon", Self::Polygon),
        ("reg_polygon", Self::RegularPolygon),
        ("circle", Self::Circle),
        ("ellipse", Self::Ellipse),
        ("parabola", Self::Parabola),
        ("hyperbola", Self::Hyperbola),
        ("superellipse", Self::Superellipse),
        ("arc", Self::Arc),
        ("helix", Self::Helix),
        ("conic_section_lattice", Self::Lattice),
        ("sphere", Self::Sphere),
        ("cone", Self::Cone),
        ("cylinder", Self::Cylinder),
        ("paraboloid", Self::Paraboloid),
        ("cuboid", Self::Cuboid),
        ("ellipsoid", Self::Ellipsoid),
        ("polyhedron", Self::Polyhedron(None)),
        ("tetrahedron", Self::Polyhedron(Some(Polyhedron::Tetrahedron))),
        ("octahedron", Self::Polyhedron(Some(Polyhedron::Octahedron))),
        ("dodecahedron", Self::Polyhedron(Some(Polyhedron::Dodecahedron))),
        ("icosahedron", Self::Polyhedron(Some(Polyhedron::Icosahedron))),
        ("trunc_octahedron", Self::Polyhedron(Some(Polyhedron::TruncatedOctahedron))),
        (
            "great_rhombicosidodecahedron",
            Self::Polyhedron(Some(Polyhedron::GreatRhombicosidodecahedron)),
        ),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    pub kind: Kind,
    pub vector: bool,
}

impl From<Kind> for Type {
    fn from(kind: Kind) -> Self {
        Self { kind, vector: false }
    }
}

impl Type {
    pub const NUMERIC: Self = Self { kind: Kind::Numeric, vector: false };

    /// Such as "an ellipse".
    pub fn with_article(self) -> String {
        let name = self.to_string();
        format!("{} {name}", if name.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", self.kind.name(), if self.vector { "_vector" } else { "" })
    }
}
