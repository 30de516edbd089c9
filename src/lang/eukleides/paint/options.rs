//! What can be drawn, and the options that say how.

use super::super::memory::Address;
use crate::figure::Color;

/// One object of a `draw` or `label` statement.
#[derive(Debug)]
pub struct Drawing {
    pub form: Form,
    pub operands: [Address; 3],
    pub options: DrawOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Dot,
    Vector,
    Path,
    Polygon,
    FilledPolygon,
    HatchedPolygon,
    Line,
    Circle,
    Arc,
    FilledDisc,
    HatchedDisc,
    Conic,
    ConicArc,
    TextAtPoint,
    TextAtSegment,
    /// The name of a point.
    Name,
    SegmentMark,
    AngleMark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dot {
    #[default]
    Full,
    Disc,
    Box,
    Plus,
    Cross,
}

/// The style of a line, or the decoration of an angle mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pattern {
    #[default]
    Full,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ends {
    #[default]
    None,
    Arrow,
    Arrows,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Simple,
    Double,
    Triple,
    Cross,
    Right,
    Forth,
    Back,
}

/// One option. Those that are worked out as the script runs are addresses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DrawOption {
    Color(Color),
    Size(Address),
    Dot(Dot),
    Pattern(Pattern),
    Half(bool),
    Back(bool),
    Ends(Ends),
    Step(Address),
    Font(Address),
    Mark(Mark),
}

/// The options in force for one object.
#[derive(Clone, Copy, Debug, Default)]
pub struct DrawOptions {
    pub color: Option<Color>,
    pub size: Option<Address>,
    pub dot: Dot,
    pub pattern: Pattern,
    pub half: bool,
    pub back: bool,
    pub ends: Ends,
    pub step: Option<Address>,
    pub font: Option<Address>,
    pub mark: Mark,
}

impl DrawOptions {
    pub fn set(&mut self, option: DrawOption) {
        match option {
            DrawOption::Color(color) => self.color = Some(color),
            DrawOption::Size(size) => self.size = Some(size),
            DrawOption::Dot(dot) => self.dot = dot,
            DrawOption::Pattern(pattern) => self.pattern = pattern,
            DrawOption::Half(half) => self.half = half,
            DrawOption::Back(back) => self.back = back,
            DrawOption::Ends(ends) => self.ends = ends,
            DrawOption::Step(step) => self.step = Some(step),
            DrawOption::Font(font) => self.font = Some(font),
            DrawOption::Mark(mark) => self.mark = mark,
        }
    }

    /// Whether there is an arrowhead at the start, and at the end.
    pub fn heads(&self) -> [bool; 2] {
        match self.ends {
            Ends::None => [false, false],
            Ends::Arrow => [self.back, !self.back],
            Ends::Arrows => [true, true],
        }
    }
}

impl DrawOption {
    pub fn of_draw(word: &str) -> Option<Self> {
        Some(match word {
            "dot" => Self::Dot(Dot::Full),
            "disc" => Self::Dot(Dot::Disc),
            "box" => Self::Dot(Dot::Box),
            "plus" => Self::Dot(Dot::Plus),
            "cross" => Self::Dot(Dot::Cross),
            "full" => Self::Pattern(Pattern::Full),
            "entire" => Self::Half(false),
            "half" => Self::Half(true),
            "forth" => Self::Back(false),
            "back" => Self::Back(true),
            "none" => Self::Ends(Ends::None),
            "arrow" => Self::Ends(Ends::Arrow),
            "arrows" => Self::Ends(Ends::Arrows),
            _ => return Self::of_either(word),
        })
    }

    pub fn of_label(word: &str) -> Option<Self> {
        Some(match word {
            "simple" => Self::Mark(Mark::Simple),
            "double" => Self::Mark(Mark::Double),
            "triple" => Self::Mark(Mark::Triple),
            "cross" => Self::Mark(Mark::Cross),
            "right" => Self::Mark(Mark::Right),
            "forth" => Self::Mark(Mark::Forth),
            "back" => Self::Mark(Mark::Back),
            "none" => Self::Pattern(Pattern::Full),
            _ => return Self::of_either(word),
        })
    }

    fn of_either(word: &str) -> Option<Self> {
        Some(Self::Color(match word {
            "dashed" => return Some(Self::Pattern(Pattern::Dashed)),
            "dotted" => return Some(Self::Pattern(Pattern::Dotted)),
            "black" => Color::BLACK,
            "darkgray" => Color::gray(0.25),
            "gray" => Color::gray(0.5),
            "lightgray" => Color::gray(0.75),
            "white" => Color::WHITE,
            "red" => Color::Rgb([1.0, 0.0, 0.0]),
            "green" => Color::Rgb([0.0, 1.0, 0.0]),
            "blue" => Color::Rgb([0.0, 0.0, 1.0]),
            "cyan" => Color::Rgb([0.0, 1.0, 1.0]),
            "magenta" => Color::Rgb([1.0, 0.0, 1.0]),
            "yellow" => Color::Rgb([1.0, 1.0, 0.0]),
            _ => return None,
        }))
    }
}

impl Form {
    pub fn takes(self, option: DrawOption) -> bool {
        use Form::*;
        let has_ends = matches!(self, Path | Polygon | Arc | ConicArc);
        match option {
            DrawOption::Color(_) => true,
            DrawOption::Size(_) => !matches!(self, FilledPolygon | FilledDisc),
            DrawOption::Dot(_) => self == Dot,
            DrawOption::Pattern(_) => {
                has_ends || matches!(self, Vector | Line | Circle | Conic | AngleMark)
            }
            DrawOption::Half(_) => self == Line,
            DrawOption::Back(_) => has_ends || self == Line,
            DrawOption::Ends(_) => has_ends,
            DrawOption::Step(_) => matches!(self, Conic | ConicArc),
            DrawOption::Font(_) => matches!(self, TextAtPoint | TextAtSegment | Name),
            DrawOption::Mark(Mark::Cross) => self == SegmentMark,
            DrawOption::Mark(Mark::Right | Mark::Forth | Mark::Back) => self == AngleMark,
            DrawOption::Mark(_) => matches!(self, SegmentMark | AngleMark),
        }
    }

    /// What a message calls it, and the options that it takes.
    pub fn description(self) -> (&'static str, &'static str) {
        const WITH_ENDS: &str = "a colour, a size, `full`, `dashed`, `dotted`, `none`, `arrow`, `arrows`, `forth` and `back`";
        const STROKED: &str = "a colour, a size, `full`, `dashed` and `dotted`";
        match self {
            Self::Dot => ("a point", "a colour, a size, `dot`, `disc`, `box`, `plus` and `cross`"),
            Self::Vector => ("a vector", STROKED),
            Self::Path => ("a path", WITH_ENDS),
            Self::Polygon => ("a polygon", WITH_ENDS),
            Self::FilledPolygon | Self::FilledDisc => ("a filled region", "a colour"),
            Self::HatchedPolygon | Self::HatchedDisc => ("a hatched region", "a colour and a size"),
            Self::Line => (
                "a line",
                "a colour, a size, `full`, `dashed`, `dotted`, `entire`, `half`, `forth` and `back`",
            ),
            Self::Circle => ("a whole circle", STROKED),
            Self::Arc | Self::ConicArc => ("an arc", WITH_ENDS),
            Self::Conic => {
                ("a whole conic", "a colour, a size, a step, `full`, `dashed` and `dotted`")
            }
            Self::TextAtPoint | Self::TextAtSegment | Self::Name => {
                ("text", "a colour, a size and `font(...)`")
            }
            Self::SegmentMark => {
                ("a segment mark", "a colour, a size, `simple`, `double`, `triple` and `cross`")
            }
            Self::AngleMark => (
                "an angle mark",
                "a colour, a size, `simple`, `double`, `triple`, `right`, `forth`, `back`, `none`, `dotted` and `dashed`",
            ),
        }
    }
}
