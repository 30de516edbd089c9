//! The names of the commands, in both spellings, and what each stands for.

use crate::lang::aspic::geometry::Direction;

/// What a command word asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Draw { kind: Kind, is_visible: bool },
    Change(Setting),
    Bindfont,
    Boundingbox,
    Goto,
    Include,
    Macro,
    Pop,
    Push,
    Resolution,
    Set,
}

/// The sorts of item, which differ in the options that they take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Box,
    Circle,
    Ellipse,
    Line,
    Arrow,
    Arc,
    ArcArrow,
    Curve,
    Text,
    /// The frame of `boundingbox`.
    Border,
}

/// A part of the environment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Length(Length),
    Outline(Family, Property),
    Direction(Direction),
    ArrowFill,
    Font,
    Level,
    Magnification,
    TextColor,
}

/// The lengths in the environment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    ArcRadius,
    ArrowAlong,
    ArrowAcross,
    BoxWidth,
    BoxDepth,
    CircleRadius,
    EllipseWidth,
    EllipseDepth,
    HorizontalLine,
    VerticalLine,
    TextDepth,
    FontDepth,
}

/// The items that share an outline and a fill. Arcs and curves go with lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Box,
    Circle,
    Ellipse,
    Line,
}

/// What each family has a default for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    Color,
    Gray,
    Dash,
    Thickness,
    Fill,
}

const fn visible(kind: Kind) -> Command {
    Command::Draw { kind, is_visible: true }
}

const fn invisible(kind: Kind) -> Command {
    Command::Draw { kind, is_visible: false }
}

const fn length(length: Length) -> Command {
    Command::Change(Setting::Length(length))
}

/// The commonest come first. Every pairing of a family with a property is a command too.
const COMMANDS: &[(&str, Command)] = &[
    ("box", visible(Kind::Box)),
    ("line", visible(Kind::Line)),
    ("arrow", visible(Kind::Arrow)),
    ("circle", visible(Kind::Circle)),
    ("ellipse", visible(Kind::Ellipse)),
    ("arc", visible(Kind::Arc)),
    ("arcarrow", visible(Kind::ArcArrow)),
    ("curve", visible(Kind::Curve)),
    ("text", invisible(Kind::Text)),
    ("ibox", invisible(Kind::Box)),
    ("iline", invisible(Kind::Line)),
    ("icircle", invisible(Kind::Circle)),
    ("iellipse", invisible(Kind::Ellipse)),
    ("iarc", invisible(Kind::Arc)),
    ("icurve", invisible(Kind::Curve)),
    ("up", Command::Change(Setting::Direction(Direction::Up))),
    ("down", Command::Change(Setting::Direction(Direction::Down))),
    ("left", Command::Change(Setting::Direction(Direction::Left))),
    ("right", Command::Change(Setting::Direction(Direction::Right))),
    ("goto", Command::Goto),
    ("push", Command::Push),
    ("pop", Command::Pop),
    ("set", Command::Set),
    ("macro", Command::Macro),
    ("include", Command::Include),
    ("bindfont", Command::Bindfont),
    ("boundingbox", Command::Boundingbox),
    ("resolution", Command::Resolution),
    ("magnify", Command::Change(Setting::Magnification)),
    ("level", Command::Change(Setting::Level)),
    ("setfont", Command::Change(Setting::Font)),
    ("textcolour", Command::Change(Setting::TextColor)),
    ("textcolor", Command::Change(Setting::TextColor)),
    ("arrowfill", Command::Change(Setting::ArrowFill)),
    ("shapefill", Command::Change(Setting::Outline(Family::Line, Property::Fill))),
    ("arcradius", length(Length::ArcRadius)),
    ("arrowlength", length(Length::ArrowAlong)),
    ("arrowwidth", length(Length::ArrowAcross)),
    ("boxwidth", length(Length::BoxWidth)),
    ("boxdepth", length(Length::BoxDepth)),
    ("circleradius", length(Length::CircleRadius)),
    ("ellipsewidth", length(Length::EllipseWidth)),
    ("ellipsedepth", length(Length::EllipseDepth)),
    ("hlinelength", length(Length::HorizontalLine)),
    ("vlinelength", length(Length::VerticalLine)),
    ("textdepth", length(Length::TextDepth)),
    ("fontdepth", length(Length::FontDepth)),
];

const FAMILIES: [(&str, Family); 4] = [
    ("box", Family::Box),
    ("circle", Family::Circle),
    ("ellipse", Family::Ellipse),
    ("line", Family::Line),
];

const PROPERTIES: [(&str, Property); 9] = [
    ("colour", Property::Color),
    ("color", Property::Color),
    ("grey", Property::Gray),
    ("gray", Property::Gray),
    ("greyness", Property::Gray),
    ("grayness", Property::Gray),
    ("dash", Property::Dash),
    ("thickness", Property::Thickness),
    ("fill", Property::Fill),
];

/// The value in the row of `table` that is called `name`.
#[inline]
pub fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

impl Command {
    pub fn named(name: &str) -> Option<Self> {
        look_up(COMMANDS, name).or_else(|| {
            let (rest, family) = (FAMILIES.iter())
                .find_map(|&(prefix, family)| Some((name.strip_prefix(prefix)?, family)))?;
            let property = look_up(&PROPERTIES, rest)?;
            // That one is called `shapefill`.
            let is_line_fill = (family, property) == (Family::Line, Property::Fill);
            (!is_line_fill).then_some(Self::Change(Setting::Outline(family, property)))
        })
    }

    pub fn all_names() -> Vec<String> {
        let pairings = (FAMILIES.iter()).flat_map(|(family, _)| {
            PROPERTIES.iter().map(move |(rest, _)| format!("{family}{rest}"))
        });
        let names = COMMANDS.iter().map(|&(name, _)| name.to_owned()).chain(pairings);
        names.filter(|name| Self::named(name).is_some()).collect()
    }
}

impl Kind {
    pub fn family(self) -> Family {
        match self {
            Self::Box | Self::Border => Family::Box,
            Self::Circle => Family::Circle,
            Self::Ellipse => Family::Ellipse,
            _ => Family::Line,
        }
    }
}
