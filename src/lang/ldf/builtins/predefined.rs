//! The predefined variables. Each is made only if a program mentions it, and may be redeclared.

use std::f64::consts::PI;
use std::sync::{Arc, LazyLock};

use crate::lang::ldf::color::{Color, Model};
use crate::lang::ldf::space::flat::{CIRCLE_POINTS, Flat, Form};
use crate::lang::ldf::space::path::Path;
use crate::lang::ldf::space::polyhedra::Polyhedron;
use crate::lang::ldf::space::quadric;
use crate::lang::ldf::space::solid::Solid;
use crate::lang::ldf::space::view::Focus;
use crate::lang::ldf::space::{INVALID, ORIGIN, Transform, X, Y, Z};
use crate::lang::ldf::style::{DashPattern, Nib, Pen};
use crate::lang::ldf::syntax::Kind;
use crate::lang::ldf::syntax::spells;
use crate::lang::ldf::value::Value;
use crate::lang::ldf::value::color::{ColorName, NamedColor};
use crate::lang::ldf::value::picture::Picture;
use crate::source::Source;

/// Stands in for `plainldf.lmc`, the macro file that programs for the original ask for.
pub static PLAIN_MACROS: LazyLock<Arc<Source>> =
    LazyLock::new(|| Source::shared("plainldf.lmc", include_str!("plainldf.lmc")));

const INCH: f64 = 2.54;
const POINT: f64 = INCH / 72.27;
const DIDOT: f64 = POINT * 1238.0 / 1157.0;

type Row = (&'static str, fn() -> Value);

/// Any underscore may be left out.
const PREDEFINED: &[Row] = &[
    ("current_picture", || Picture::default().into()),
    ("default_color", || NamedColor { color: Color::BLACK, name: ColorName::Default }.into()),
    ("background_color", || color(255, 255, 255)),
    ("default_focus", || Focus::DEFAULT.into()),
    ("hidden_pen", || Value::Unknown(Kind::Pen.into())),
    ("hidden_dash_pattern", || Value::Unknown(Kind::DashPattern.into())),
    ("hidden_color", || Value::Unknown(Kind::Color.into())),
    ("cm", || 1.0.into()),
    ("mm", || 0.1.into()),
    ("in", || INCH.into()),
    ("pt", || POINT.into()),
    ("bp", || (INCH / 72.0).into()),
    ("pc", || (12.0 * POINT).into()),
    ("dd", || DIDOT.into()),
    ("cc", || (12.0 * DIDOT).into()),
    ("pi", || PI.into()),
    ("epsilon", || 0.00001.into()),
    ("infinity", || 4095.95.into()),
    ("origin", || ORIGIN.into()),
    ("left", || (-X).into()),
    ("right", || X.into()),
    ("down", || (-Y).into()),
    ("up", || Y.into()),
    ("backwards", || (-Z).into()),
    ("forwards", || Z.into()),
    ("invalid_point", || INVALID.into()),
    ("identity", || Transform::identity().into()),
    ("null_path", || Path::default().into()),
    ("null_picture", || Picture::default().into()),
    ("pen_circle", || pen(Nib::Circle)),
    ("pen_square", || pen(Nib::Square)),
    ("pen_razor", || pen(Nib::Razor)),
    ("pen_speck", || pen(Nib::Speck)),
    ("null_pen", || pen(Nib::Null)),
    ("evenly", || dash(false)),
    ("with_dots", || dash(true)),
    ("unit_square", || Flat::unit_square().into()),
    ("unit_rectangle", || Flat::unit_square().into()),
    ("unit_circle", || Flat::round(Form::Circle, CIRCLE_POINTS).into()),
    ("unit_ellipse", || Flat::round(Form::Ellipse, CIRCLE_POINTS).into()),
    ("unit_triangle", || Flat::regular(3).into()),
    ("unit_pentagon", || Flat::regular(5).into()),
    ("unit_hexagon", || Flat::regular(6).into()),
    ("unit_heptagon", || Flat::regular(7).into()),
    ("unit_octagon", || Flat::regular(8).into()),
    ("unit_nonagon", || Flat::regular(9).into()),
    ("unit_decagon", || Flat::regular(10).into()),
    ("unit_ondecagon", || Flat::regular(11).into()),
    ("unit_dodecagon", || Flat::regular(12).into()),
    ("unit_cuboid", || Solid::unit_cuboid().into()),
    ("unit_tetrahedron", || Polyhedron::Tetrahedron.solid().into()),
    ("unit_octahedron", || Polyhedron::Octahedron.solid().into()),
    ("unit_dodecahedron", || Polyhedron::Dodecahedron.solid().into()),
    ("unit_icosahedron", || Polyhedron::Icosahedron.solid().into()),
    ("unit_trunc_octahedron", || Polyhedron::TruncatedOctahedron.solid().into()),
    ("unit_great_rhombicosidodecahedron", || {
        Polyhedron::GreatRhombicosidodecahedron.solid().into()
    }),
    ("unit_trunc_icosidodecahedron", || Polyhedron::GreatRhombicosidodecahedron.solid().into()),
    ("unit_truncated_icosidodecahedron", || Polyhedron::GreatRhombicosidodecahedron.solid().into()),
    ("unit_sphere", || quadric::sphere(16, 16, false, 64).into()),
    ("black", || color(0, 0, 0)),
    ("white", || color(255, 255, 255)),
    ("red", || color(255, 0, 0)),
    ("green", || color(0, 255, 0)),
    ("blue", || color(0, 0, 255)),
    ("cyan", || color(0, 255, 255)),
    ("magenta", || color(255, 0, 255)),
    ("yellow", || color(255, 255, 0)),
    ("orange", || color(255, 165, 0)),
    ("pink", || color(255, 192, 203)),
    ("violet", || color(238, 130, 238)),
    ("purple", || color(160, 32, 240)),
    ("brown", || color(139, 71, 32)),
    ("dark_green", || color(0, 100, 0)),
    ("yellow_green", || color(154, 205, 50)),
    ("green_yellow", || color(173, 255, 47)),
    ("blue_violet", || color(138, 43, 226)),
    ("violet_red", || color(208, 32, 144)),
    ("gray", || color(192, 192, 192)),
    ("grey", || color(192, 192, 192)),
    ("light_gray", || color(211, 211, 211)),
    ("light_grey", || color(211, 211, 211)),
    ("dark_gray", || color(153, 153, 153)),
    ("dark_grey", || color(153, 153, 153)),
];

pub fn value_of(word: &str) -> Option<Value> {
    PREDEFINED.iter().find(|(name, _)| spells(word, name)).map(|(_, make)| make())
}

pub fn exists(word: &str) -> bool {
    names().any(|name| spells(word, name))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    PREDEFINED.iter().map(|row| row.0)
}

fn pen(nib: Nib) -> Value {
    Pen { nib, transform: Transform::identity() }.into()
}

fn dash(dotted: bool) -> Value {
    DashPattern { dotted, transform: Transform::identity() }.into()
}

fn color(red: u8, green: u8, blue: u8) -> Value {
    let color = Color::new(Model::Rgb, &[red, green, blue].map(|part| f64::from(part) / 255.0));
    NamedColor { color, name: ColorName::Empty }.into()
}
