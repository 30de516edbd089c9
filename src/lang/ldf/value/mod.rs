//! What expressions give and variables hold. Large values are shared until one copy is changed.

pub mod color;
pub mod convert;
mod display;
pub mod macros;
pub mod picture;

use std::rc::Rc;

use self::color::{ColorName, NamedColor};
pub use self::display::decimal;
use self::macros::Macro;
use self::picture::Picture;
use crate::lang::ldf::color::Color;
use crate::lang::ldf::space::conic::Conic;
use crate::lang::ldf::space::flat::{Flat, Form};
use crate::lang::ldf::space::intersect::Hit;
use crate::lang::ldf::space::lattice::Lattice;
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::plane::Plane;
use crate::lang::ldf::space::quadric::Quadric;
use crate::lang::ldf::space::solid::{Body, Solid};
use crate::lang::ldf::space::transform::apply;
use crate::lang::ldf::space::view::Focus;
use crate::lang::ldf::space::{INVALID, Transform, Vec3};
use crate::lang::ldf::style::{DashPattern, Pen};
use crate::lang::ldf::syntax::{Kind, Type};
use crate::lang::text::Text;

#[derive(Clone, Debug)]
pub enum Value {
    /// Not set. What is computed from it is unknown too.
    Unknown(Type),
    Boolean(bool),
    /// Always finite.
    Number(f64),
    Point(Vec3),
    BoolPoint(bool, Vec3),
    Color(Rc<NamedColor>),
    Text(Rc<Text>),
    Pen(Rc<Pen>),
    Dash(Rc<DashPattern>),
    Transform(Rc<Transform>),
    Picture(Rc<Picture>),
    Focus(Rc<Focus>),
    Macro(Rc<Macro>),
    Plane(Rc<Plane>),
    Path(Rc<Path>),
    Flat(Rc<Flat>),
    Solid(Rc<Solid>),
    Lattice(Rc<Lattice>),
    Vector(Kind, Rc<Vec<Value>>),
}

macro_rules! shared_values {
    ($($variant:ident($content:ty)),*) => {$(
        impl From<$content> for Value {
            fn from(content: $content) -> Self {
                Self::$variant(content.into())
            }
        }
    )*};
}

shared_values! {
    Boolean(bool), Number(f64), Point(Vec3), Color(NamedColor), Text(Text), Pen(Pen),
    Dash(DashPattern), Transform(Transform), Picture(Picture), Focus(Focus), Plane(Plane),
    Path(Path), Flat(Flat), Solid(Solid), Lattice(Lattice)
}

impl From<Color> for Value {
    fn from(color: Color) -> Self {
        NamedColor { color, name: ColorName::Pending }.into()
    }
}

impl From<String> for Value {
    fn from(string: String) -> Self {
        Text::from(string).into()
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

/// `None` is an unknown value.
impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(result: Option<T>) -> Self {
        result.map_or(Self::Unknown(Type::NUMERIC), Into::into)
    }
}

impl From<Hit> for Value {
    fn from(hit: Hit) -> Self {
        Self::BoolPoint(hit.within, hit.point)
    }
}

impl Value {
    pub fn vector(kind: Kind, items: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::Vector(kind, Rc::new(items.into_iter().map(Into::into).collect()))
    }

    #[inline]
    pub fn type_of(&self) -> Type {
        Type::from(match self {
            Self::Unknown(declared) => return *declared,
            Self::Vector(kind, _) => return Type { kind: *kind, vector: true },
            Self::Boolean(_) => Kind::Boolean,
            Self::Number(_) => Kind::Numeric,
            Self::Point(_) => Kind::Point,
            Self::BoolPoint(..) => Kind::BoolPoint,
            Self::Color(_) => Kind::Color,
            Self::Text(_) => Kind::String,
            Self::Pen(_) => Kind::Pen,
            Self::Dash(_) => Kind::DashPattern,
            Self::Transform(_) => Kind::Transform,
            Self::Picture(_) => Kind::Picture,
            Self::Focus(_) => Kind::Focus,
            Self::Macro(_) => Kind::Macro,
            Self::Plane(_) => Kind::Plane,
            Self::Path(_) => Kind::Path,
            Self::Flat(flat) => match flat.form {
                Form::Triangle => Kind::Triangle,
                Form::Rectangle => Kind::Rectangle,
                Form::Polygon => Kind::Polygon,
                Form::RegularPolygon => Kind::RegularPolygon,
                Form::Circle => Kind::Circle,
                Form::Ellipse => Kind::Ellipse,
                Form::Conic(Conic::Parabola { .. }) => Kind::Parabola,
                Form::Conic(Conic::Hyperbola { .. }) => Kind::Hyperbola,
                Form::Arc { .. } => Kind::Arc,
                Form::Superellipse { .. } => Kind::Superellipse,
                Form::Helix => Kind::Helix,
            },
            Self::Solid(solid) => match solid.body {
                Body::Cuboid => Kind::Cuboid,
                Body::Polyhedron(which) => Kind::Polyhedron(Some(which)),
                Body::Quadric(Quadric::Sphere) => Kind::Sphere,
                Body::Quadric(Quadric::Ellipsoid) => Kind::Ellipsoid,
                Body::Quadric(Quadric::Cone { .. }) => Kind::Cone,
                Body::Quadric(Quadric::Cylinder) => Kind::Cylinder,
                Body::Quadric(Quadric::Paraboloid | Quadric::Saddle) => Kind::Paraboloid,
            },
            Self::Lattice(_) => Kind::Lattice,
        })
    }

    /// Such as "a point".
    pub fn describe(&self) -> String {
        self.type_of().with_article()
    }

    #[inline]
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown(_))
    }

    /// An unknown value of a type that has a natural blank becomes that.
    #[inline]
    pub fn or_blank(self) -> Self {
        match self {
            Self::Unknown(Type { kind, vector: true }) => Self::Vector(kind, Rc::default()),
            Self::Unknown(Type { kind: Kind::Numeric, .. }) => Self::Number(0.0),
            Self::Unknown(Type { kind: Kind::String, .. }) => String::new().into(),
            Self::Unknown(Type { kind: Kind::Transform, .. }) => Transform::identity().into(),
            Self::Unknown(Type { kind: Kind::Picture, .. }) => Picture::default().into(),
            known => known,
        }
    }

    #[inline]
    pub fn as_point(&self) -> Option<Vec3> {
        match *self {
            Self::Point(point) | Self::BoolPoint(_, point) => Some(point),
            Self::Unknown(Type { kind: Kind::Point | Kind::BoolPoint, .. }) => Some(INVALID),
            _ => None,
        }
    }

    pub fn as_boolean(&self) -> Option<bool> {
        match *self {
            Self::Boolean(truth) | Self::BoolPoint(truth, _) => Some(truth),
            _ => None,
        }
    }

    /// The points of a path or flat shape.
    pub fn as_path(&self) -> Option<&Rc<Path>> {
        match self {
            Self::Path(path) => Some(path),
            Self::Flat(flat) => Some(&flat.path),
            _ => None,
        }
    }

    pub fn as_plane(&self) -> Option<Plane> {
        match self {
            Self::Plane(plane) => Some(**plane),
            Self::Flat(flat) => flat.plane(),
            _ => Plane::through(&self.as_path()?.points),
        }
    }

    /// `None` for a type that cannot be transformed.
    pub fn transformed(&self, by: &Transform) -> Option<Self> {
        Some(match self {
            Self::Unknown(_) => self.clone(),
            Self::Point(point) => apply(by, *point).into(),
            Self::BoolPoint(within, point) => Self::BoolPoint(*within, apply(by, *point)),
            Self::Pen(pen) => Pen { transform: pen.transform.then(by), ..**pen }.into(),
            Self::Dash(dash) => DashPattern { transform: dash.transform.then(by), ..**dash }.into(),
            Self::Transform(transform) => transform.then(by).into(),
            Self::Picture(picture) => picture.transformed(by).into(),
            Self::Focus(focus) => focus.transformed(by).into(),
            Self::Plane(plane) => {
                plane.transformed(by).map_or(Self::Unknown(self.type_of()), Self::from)
            }
            Self::Path(path) => path.transformed(by).into(),
            Self::Flat(flat) => flat.transformed(by).into(),
            Self::Solid(solid) => solid.transformed(by).into(),
            Self::Lattice(lattice) => lattice.transformed(by).into(),
            Self::Vector(kind, items) => Self::vector(
                *kind,
                items.iter().map(|item| item.transformed(by)).collect::<Option<Vec<_>>>()?,
            ),
            Self::Boolean(_)
            | Self::Number(_)
            | Self::Color(_)
            | Self::Text(_)
            | Self::Macro(_) => return None,
        })
    }

    /// The memory of a copy, counted in points.
    #[inline]
    pub fn weight(&self) -> usize {
        match self {
            Self::Unknown(_) | Self::Boolean(_) | Self::Number(_) => 0,
            Self::Point(_) | Self::BoolPoint(..) => 0,
            Self::Color(named) => 3 + named.name.text().len() / 16,
            Self::Lattice(_) => 7,
            Self::Pen(_) | Self::Dash(_) | Self::Transform(_) | Self::Focus(_) | Self::Plane(_) => {
                7
            }
            Self::Text(text) => text.weight(),
            Self::Picture(picture) => picture.weight(),
            Self::Macro(definition) => definition.weight(),
            Self::Path(path) => path.weight(),
            Self::Flat(flat) => flat.weight(),
            Self::Solid(solid) => solid.weight(),
            Self::Vector(_, items) => {
                items.iter().map(|item| Self::ITEM_WEIGHT + item.weight()).sum()
            }
        }
    }

    /// The memory of one place in a vector, counted in points.
    pub const ITEM_WEIGHT: usize = 2;
}

/// Rounds a fraction as the original's 32-bit numbers do. That decides ties in tests and loops.
#[inline]
pub fn single(number: f64) -> f64 {
    if number as i64 as f64 == number || number.abs() > 1e15 {
        number
    } else {
        f64::from(number as f32)
    }
}
