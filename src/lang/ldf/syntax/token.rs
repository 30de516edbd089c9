//! The tokens, with keywords grouped by the part that they play.

use std::rc::Rc;

use super::{Symbol, Type, With};
use crate::lang::ldf::color::Model;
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
    /// These three are words of the table of builtins: one that stands before its operands, one
    /// that stands between them, and a command that changes a variable.
    Prefix(BuiltinId),
    Infix(BuiltinId, Level),
    Edit(BuiltinId),
    Form(SpecialForm),
    Operator(Operator),
    Connector(Connector),
    /// `:=`, or one that combines, such as `+=`.
    Assign(Option<Operator>),
    With(With),
    Axis(Axis),
    Projection(Projection),
    Sort(Sort),
    Model(Model),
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

impl Tok {
    /// The last statement of a block needs no semicolon.
    pub fn ends_statement(self) -> bool {
        use Flow::*;
        matches!(
            self,
            Self::Semicolon
                | Self::EndOfText
                | Self::Flow(ElseIf | Else | Fi | EndFor | EndGroup | End)
        )
    }
}

/// Where in the table of builtins the rows of one word are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BuiltinId {
    pub section: u8,
    pub first: u8,
    pub count: u8,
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
    ScanTokens,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Set,
    Clear,
    ClearConnectors,
    PopBack,
    Let,
    Pause,
    KillLabels,
    Pickup,
    DropPen,
    DropDashPattern,
    DropColor,
    Label,
    DotLabel,
    DrawLattice,
    LabelLattice,
    DotLabelLattice,
    BeginFigure,
    EndFigure,
    Output,
    ClipTo,
    VerbatimMetaPost,
    VerbatimTex,
    VerbatimMetafont,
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

/// A primary with a syntax of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecialForm {
    Not,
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
    Plus,
    Minus,
    Hypotenuse,
    Leg,
    Or,
    Nor,
    Xor,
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
    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Nand | Self::Or | Self::Nor | Self::Xor)
    }

    pub fn level(self) -> Level {
        use Operator::*;
        match self {
            Times | Over | Mod | And | Nand => Level::Secondary,
            Plus | Minus | Hypotenuse | Leg | Or | Nor | Xor => Level::Tertiary,
            Equal | Unequal | Less | AtMost | Greater | AtLeast | Concatenate => Level::Expression,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    None,
    Nearest,
    Farthest,
    Mean,
}
