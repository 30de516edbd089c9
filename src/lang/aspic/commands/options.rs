//! The options of the drawing commands: which command takes which, and what each one says.

use super::SceneBuilder;
use super::names::{Command, Kind, Length};
use crate::figure::{Point, Vector};
use crate::lang::aspic::geometry::{Compass, Direction, ONE};
use crate::lang::aspic::input::CommandResult;
use crate::lang::aspic::picture::{Head, ItemStyle, LineStyle};
use crate::source::{Diagnostic, Span};

/// The frame of `boundingbox` is this thick unless it is told otherwise, however magnified.
const BORDER_THICKNESS: f64 = 0.4 * ONE;

/// What the options of one command say. Lengths are in thousandths, and already magnified.
#[derive(Default)]
pub struct Options {
    pub style: ItemStyle,
    pub level: i64,
    pub at: Option<Point>,
    pub from: Option<Point>,
    pub to: Option<Point>,
    pub via: Option<Point>,
    pub align: Option<Point>,
    pub join: Option<Compass>,
    pub join_to: Option<Point>,
    pub width: Option<f64>,
    pub depth: Option<f64>,
    pub radius: Option<f64>,
    /// In degrees.
    pub angle: Option<f64>,
    /// How far a line goes right, and up.
    pub travel: Option<Vector>,
    /// The way that an arc sets out.
    pub heading: Option<Direction>,
    pub is_clockwise: bool,
    pub is_wavy: bool,
    /// The shifts of the first control point, of the second, and of both.
    pub shifts: [Vector; 3],
}

#[derive(Clone, Copy)]
enum Keyword {
    Align,
    Angle,
    At,
    Back,
    Both,
    Clockwise,
    Color,
    Dashed,
    Depth,
    Fill,
    From,
    Gray,
    HeadFill,
    Heading(Direction),
    Join,
    Level,
    Radius,
    Shift(usize),
    Thickness,
    To,
    Travel(Direction),
    Via,
    Wavy,
    Width,
}

/// A set of kinds, one bit each.
type Kinds = u16;

const fn only(kind: Kind) -> Kinds {
    1 << kind as u16
}

const SIZED: Kinds = only(Kind::Box) | only(Kind::Ellipse);
const CLOSED: Kinds = SIZED | only(Kind::Circle);
const LINES: Kinds = only(Kind::Line) | only(Kind::Arrow);
const ARCS: Kinds = only(Kind::Arc) | only(Kind::ArcArrow);
const ARROWS: Kinds = only(Kind::Arrow) | only(Kind::ArcArrow);
const CURVE: Kinds = only(Kind::Curve);
const OPEN: Kinds = LINES | ARCS | CURVE;
const OUTLINED: Kinds = CLOSED | OPEN | only(Kind::Border);

/// Each option's name, the commands that take it, and its meaning for them.
const KEYWORDS: &[(&str, Kinds, Keyword)] = &[
    ("at", CLOSED | only(Kind::Text), Keyword::At),
    ("width", SIZED, Keyword::Width),
    ("depth", SIZED | ARCS, Keyword::Depth),
    ("radius", only(Kind::Circle) | ARCS, Keyword::Radius),
    ("join", CLOSED, Keyword::Join),
    ("from", OPEN, Keyword::From),
    ("to", OPEN, Keyword::To),
    ("right", LINES, Keyword::Travel(Direction::Right)),
    ("left", LINES, Keyword::Travel(Direction::Left)),
    ("up", LINES, Keyword::Travel(Direction::Up)),
    ("down", LINES, Keyword::Travel(Direction::Down)),
    ("align", LINES, Keyword::Align),
    ("filled", CLOSED | only(Kind::Border), Keyword::Fill),
    ("filled", ARROWS, Keyword::HeadFill),
    ("shapefilled", OPEN, Keyword::Fill),
    ("dashed", OUTLINED, Keyword::Dashed),
    ("thickness", OUTLINED, Keyword::Thickness),
    ("colour", OUTLINED, Keyword::Color),
    ("color", OUTLINED, Keyword::Color),
    ("grey", OUTLINED, Keyword::Gray),
    ("gray", OUTLINED, Keyword::Gray),
    ("greyness", OUTLINED, Keyword::Gray),
    ("grayness", OUTLINED, Keyword::Gray),
    ("level", CLOSED | OPEN | only(Kind::Text), Keyword::Level),
    ("back", ARROWS, Keyword::Back),
    ("both", ARROWS, Keyword::Both),
    ("right", ARCS, Keyword::Heading(Direction::Right)),
    ("left", ARCS, Keyword::Heading(Direction::Left)),
    ("up", ARCS, Keyword::Heading(Direction::Up)),
    ("down", ARCS, Keyword::Heading(Direction::Down)),
    ("angle", ARCS, Keyword::Angle),
    ("via", ARCS, Keyword::Via),
    ("clockwise", ARCS | CURVE, Keyword::Clockwise),
    ("wavy", CURVE, Keyword::Wavy),
    ("c1", CURVE, Keyword::Shift(0)),
    ("c2", CURVE, Keyword::Shift(1)),
    ("cs", CURVE, Keyword::Shift(2)),
];

#[inline]
fn keywords_of(kind: Kind) -> impl Iterator<Item = (&'static str, Keyword)> {
    let taken = KEYWORDS.iter().filter(move |(_, kinds, _)| kinds & only(kind) != 0);
    taken.map(|&(name, _, keyword)| (name, keyword))
}

impl SceneBuilder<'_, '_> {
    /// Reads options for as long as words come. A later one replaces an earlier.
    pub(super) fn read_options(&mut self, kind: Kind, is_visible: bool) -> CommandResult<Options> {
        let (style, level) = (self.default_style(kind, is_visible), self.environment.level);
        let mut options = Options { style, level, ..Options::default() };
        while let Some((word, span)) = self.input.word() {
            match keywords_of(kind).find(|(name, _)| *name == word) {
                Some((_, keyword)) => self.read_option(keyword, kind, &mut options)?,
                None => return Err(unknown_option(word, span, kind).into()),
            }
        }
        Ok(options)
    }

    fn default_style(&self, kind: Kind, is_visible: bool) -> ItemStyle {
        let (environment, mut style) =
            (&self.environment, ItemStyle { is_visible, ..ItemStyle::default() });
        match kind {
            Kind::Text => {}
            Kind::Border => style.line.thickness = BORDER_THICKNESS,
            _ => {
                let outline = &environment[kind.family()];
                style.line =
                    LineStyle { thickness: outline.thickness, dashes: None, color: outline.color };
                style.fill = outline.fill;
            }
        }
        if only(kind) & ARROWS != 0 {
            let (length, width) =
                (environment[Length::ArrowAlong], environment[Length::ArrowAcross]);
            style.head = Head { length, width, fill: environment.arrow_fill };
            style.has_head = [false, true];
        }
        style
    }

    fn read_option(
        &mut self,
        keyword: Keyword,
        kind: Kind,
        options: &mut Options,
    ) -> CommandResult<()> {
        let (environment, input, style) = (&self.environment, &mut self.input, &mut options.style);
        match keyword {
            Keyword::Back => style.has_head = [true, style.has_head == [true; 2]],
            Keyword::Both => style.has_head = [true; 2],
            Keyword::Color => style.line.color = Some(input.color()?),
            Keyword::Gray => style.line.color = Some(input.gray()?),
            Keyword::Thickness => style.line.thickness = environment.read_length(input)?,
            Keyword::Fill => style.fill = input.fill()?,
            Keyword::HeadFill => style.head.fill = input.fill()?,
            Keyword::Dashed => {
                let dashes = environment[kind.family()].dashes;
                style.line.dashes = dashes.iter().all(|&length| length != 0.0).then_some(dashes);
            }
            Keyword::Level => options.level = input.integer("a level")?.0,
            Keyword::Width => options.width = Some(environment.read_length(input)?),
            Keyword::Depth => options.depth = Some(environment.read_length(input)?),
            Keyword::Radius => options.radius = Some(environment.read_length(input)?),
            Keyword::Angle => options.angle = Some(input.unsigned("an angle")?.thousandths / ONE),
            Keyword::Heading(direction) => options.heading = Some(direction),
            Keyword::Clockwise => options.is_clockwise = true,
            Keyword::Wavy => options.is_wavy = true,
            Keyword::Shift(which) => options.shifts[which] = environment.read_vector(input)?,
            Keyword::Travel(direction) => {
                let given = input.sees_number().then(|| environment.read_length(input));
                let step = self.step(direction, given.transpose()?);
                let travel = options.travel.get_or_insert_default();
                match direction {
                    Direction::Left | Direction::Right => travel.x = step.x,
                    Direction::Up | Direction::Down => travel.y = step.y,
                }
            }
            Keyword::At => self.read_position(&mut options.at)?,
            Keyword::From => self.read_position(&mut options.from)?,
            Keyword::To => self.read_position(&mut options.to)?,
            Keyword::Via => self.read_position(&mut options.via)?,
            Keyword::Align => self.read_position(&mut options.align)?,
            Keyword::Join => {
                options.join = Some(self.read_joint()?);
                if self.input.take_word("to") {
                    self.read_position(&mut options.join_to)?;
                }
            }
        }
        Ok(())
    }
}

pub fn is_option(word: &str) -> bool {
    KEYWORDS.iter().any(|(name, ..)| *name == word)
}

#[cold]
fn unknown_option(word: &str, span: Span, kind: Kind) -> Diagnostic {
    let error = Diagnostic::error(span, format!("this command has no option `{word}`"));
    let names = keywords_of(kind).map(|(name, _)| name);
    if is_option(word) {
        let names: Vec<_> = names.filter(|name| !name.starts_with("gray")).collect();
        error.hint(format!("its options are: {}", names.join(", ")))
    } else if Command::named(word).is_some() {
        error.hint("if a new command starts here, end the one before it with `;`")
    } else {
        error.suggest(word, names)
    }
}
