//! The tokens, with keywords grouped by the part that they play.

use std::rc::Rc;

use super::{Symbol, Type};
use crate::lang::ldf::space::path::Connector;
use crate::lang::ldf::space::transform::Axis;
use crate::lang::ldf::space::view::Projection;
use crate::source::Span;

/// A file, or the body of a macro. Its last token is `Tok::EndOfText`.
pub type Code = Rc<[Token]>;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub tok: Tok,
    pub span: Span,
    /// Whether white space, with no dot, stands before it.
    pub spaced: bool,
    /// The token that it belongs with; `link` says which that is.
    pub partner: Option<u32>,
}

impl Token {
    /// Its memory, counted in points.
    pub const WEIGHT: usize = 2;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tok {
    Number(f64),
    /// An index into the strings of `Symbols`.
    Text(u32),
    Word(Symbol),
    Type(Type),
    /// `is_point` and its kin.
    Is(Type),
    Flow(Flow),
    Command(Command),
    Draw(DrawCommand),
    /// `shifted` and its kin.
    Transformer(Motion),
    /// `shift` and its kin.
    Mover(Motion),
    Function(Function),
    Getter(Getter),
    Form(SpecialForm),
    Operator(Operator),
    Connector(Connector),
    /// `:=`, or one that combines, such as `+=`.
    Assign(Option<Operator>),
    With(With),
    Axis(Axis),
    Projection(Projection),
    Sort(Sort),
    Boolean(bool),
    By,
    Of,
    Cycle,
    Equals,
    Colon,
    Comma,
    Semicolon,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// These two are errors only if the run reaches them.
    Stray(char),
    UnclosedText,
    EndOfText,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    If,
    ElseIf,
    Else,
    Fi,
    For,
    ForSuffixes,
    Forever,
    Upto,
    Downto,
    Step,
    Until,
    EndFor,
    ExitIf,
    ExitUnless,
    Def,
    EndDef,
    BeginGroup,
    EndGroup,
    Input,
    EndInput,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Set,
    Clear,
    ClearConnectors,
    PopBack,
    Invert,
    KillLabels,
    Pickup,
    DropPen,
    DropDashPattern,
    DropColor,
    Label,
    DotLabel,
    BeginFigure,
    EndFigure,
    Output,
    ClipTo,
    VerbatimMetaPost,
    VerbatimTex,
    Show,
    Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrawCommand {
    Draw,
    DrawArrow,
    DrawDoubleArrow,
    Fill,
    FillDraw,
    Undraw,
    Unfill,
    UnfillDraw,
    DrawDot,
    UndrawDot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Shift,
    Scale,
    Rotate,
    ShiftAlong(Axis),
    ScaleAlong(Axis),
    Shear,
    RotateAround,
    Transform,
    Reflect,
}

/// Takes one primary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Not,
    Sqrt,
    Sin,
    Cos,
    Tan,
    ArcSin,
    ArcCos,
    ArcTan,
    Floor,
    Ceiling,
    Round,
    Magnitude,
    Length,
    Size,
    IsEven,
    IsOdd,
    IsValid,
    IsInvalid,
    IsCycle,
    Part(Axis),
    ColorPart(u8),
    UnitVector,
    Inverse,
    Reverse,
    Last,
    LastPoint,
    Normal,
    Plane,
    Center,
    Radius,
    Diameter,
    Circumference,
    OutRectangle,
    InCircle,
    OutCircle,
    OutCuboid,
    Half,
    Quarter,
    Standardize,
    Position,
    Direction,
    Distance,
}

/// Takes an index and a primary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Getter {
    Point,
    Vertex,
    Focus,
    Face,
}

/// A primary with a syntax of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecialForm {
    Decimal,
    IsKnown,
    IsUnknown,
    Max,
    Min,
    Mediate,
    Subpath,
    Align,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
    Mod,
    And,
    Nand,
    Dot,
    Cross,
    Angle,
    Location,
    Plus,
    Minus,
    Hypotenuse,
    Leg,
    Or,
    Nor,
    Xor,
    IntersectionPoint,
    IntersectionPoints,
    Intersection,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Concatenate,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Expression,
    Tertiary,
    Secondary,
}

impl Operator {
    pub fn level(self) -> Level {
        use Operator::*;
        match self {
            Times | Over | Mod | And | Nand | Dot | Cross | Angle | Location => Level::Secondary,
            Plus | Minus | Hypotenuse | Leg | Or | Nor | Xor => Level::Tertiary,
            IntersectionPoint | IntersectionPoints | Intersection => Level::Tertiary,
            Equal | Unequal | Less | AtMost | Greater | AtLeast | Concatenate => Level::Expression,
        }
    }
}

/// An option of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum With {
    Color,
    DrawColor,
    FillColor,
    TextColor,
    DotColor,
    Pen,
    Dashed,
    OnPicture,
    Projection,
    Focus,
    Factor,
    /// `min_x_proj` and its kin: the axis, and whether it is the upper bound.
    Bound(Axis, bool),
    Axis,
    Position,
    Direction,
    Distance,
    Angle,
    Center,
    Normal,
    Diameter,
    Radius,
    PointCount,
    Sides,
    Points,
    Width,
    Height,
    Parameter,
    Extent,
    Vertex,
    Increment,
    MajorAxis,
    MinorAxis,
    Length(Axis),
    Divisions(Axis),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    None,
    Nearest,
    Farthest,
    Mean,
}
