//! The named operators, the shapes that `set` builds and the small commands, as rows of a table.
//!
//! The parser finds its words here, and the reference page is made from the same rows. Rows of one
//! name stand together, and the first that fits the operands is used.

/// A row whose body is Rust over its named operands. Each operand's kind is a function of
/// `operand`. The body may use `?`, and the `Call` if that is named in square brackets. It gives
/// anything that converts to a `Value`, and `None` if there is no result.
macro_rules! row {
    ($syntax:expr, $name:literal, ($($operands:tt)*) -> $gives:tt, $summary:literal, $body:expr) => {
        row!($syntax, $name, [_call] ($($operands)*) -> $gives, $summary, $body)
    };
    ($syntax:expr, $name:literal, [$call:ident] ($($operand:ident: $kind:ident),*) -> $gives:tt, $summary:literal, $body:expr) => {
        Builtin {
            name: $name,
            syntax: $syntax,
            operands: &[$(Parameter {
                fits: |value| operand::$kind(value).is_some(),
                #[cfg(test)]
                declaration: (stringify!($kind), stringify!($operand)),
            }),*],
            options: &[],
            types: &[],
            gives: result_type!($gives),
            is_cheap: false,
            #[cfg(test)]
            summary: $summary,
            call: |operands, $call| {
                let [$($operand),*] = operands else { unreachable!("the operands have been counted") };
                $(let Some($operand) = operand::$kind($operand) else { unreachable!("the operand fits") };)*
                Ok(Value::from($body))
            },
        }
    };
}

/// `[Point]` is a vector of points, and `_` a type that depends on the operands.
macro_rules! result_type {
    (_) => {
        None
    };
    ([$kind:ident]) => {
        Some(Type { kind: Kind::$kind, vector: true })
    };
    ($kind:ident) => {
        Some(Type { kind: Kind::$kind, vector: false })
    };
}

/// The options that a row accepts, each perhaps with its default.
macro_rules! accepts {
    ($($option:ident $(= $default:literal)?),*) => {
        &[$((With::$option, accepts!(@default $($default)?))),*]
    };
    (@default) => {
        None
    };
    (@default $default:literal) => {
        Some($default as f64)
    };
}

mod call;
mod intersections;
mod lattices;
mod models;
mod operand;
mod paths;
mod points;
pub mod predefined;
#[cfg(test)]
mod reference;
mod shapes;
mod solids;
mod values;

use self::Syntax::*;
pub use self::call::{Call, Caller, Given};
use crate::lang::ldf::syntax::{BuiltinId, Kind, Level, Tok, Type, With, spells};
use crate::lang::ldf::value::Value;
use crate::source::Result;

pub struct Builtin {
    pub name: &'static str,
    pub syntax: Syntax,
    pub operands: &'static [Parameter],
    /// The options that may follow the operands, and their defaults.
    pub options: &'static [(With, Option<f64>)],
    /// The words that `with_type` takes.
    pub types: &'static [&'static str],
    pub gives: Option<Type>,
    /// Whether it looks at only a little of a large operand, and so need not pay for all of it.
    pub is_cheap: bool,
    #[cfg(test)]
    pub summary: &'static str,
    pub call: fn(&[Value], &mut Call) -> Result<Value>,
}

pub struct Parameter {
    pub fits: fn(&Value) -> bool,
    /// Its kind and its name, for the reference page.
    #[cfg(test)]
    pub declaration: (&'static str, &'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    /// The word, then a primary for each operand.
    Prefix,
    /// The same, where the first operand is an index that is 0 if it is left out.
    Indexed,
    /// The same, and this token may stand between two operands.
    Separated(Tok),
    /// The word, then the name of a polyhedron.
    Of(&'static str),
    /// Between two operands.
    Infix(Level),
    /// A statement: the word, a variable, and perhaps `,` or `to` and a second operand. The result
    /// replaces the value of the variable.
    Edit,
    /// `set` on a variable of the type that the row gives.
    Set,
}

/// The table, under the headings of the reference page.
const SECTIONS: &[(&str, &[Builtin])] = &[
    ("Numbers", values::NUMBERS),
    ("Values of many types", values::GENERAL),
    ("Strings", values::STRINGS),
    ("Colours", values::COLORS),
    ("Points", points::POINTS),
    ("Where a point is", points::TESTS),
    ("Foci", points::FOCI),
    ("Paths", paths::ROWS),
    ("Making flat shapes and curves", shapes::MAKING),
    ("Parts of flat shapes", shapes::PARTS),
    ("Making solids", solids::MAKING),
    ("Parts of solids", solids::PARTS),
    ("Intersections", intersections::ROWS),
    ("Paper models", models::ROWS),
    ("Conic section lattices", lattices::ROWS),
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    SECTIONS.iter().flat_map(|(_, rows)| *rows)
}

/// The token for `word`, if it has rows.
pub fn token_for(word: &str) -> Option<Tok> {
    SECTIONS.iter().enumerate().find_map(|(section, (_, rows))| {
        let first = rows.iter().position(|row| spells(word, row.name))?;
        let count = rows[first..].iter().take_while(|row| row.name == rows[first].name).count();
        let id = BuiltinId { section: section as u8, first: first as u8, count: count as u8 };
        Some(match rows[first].syntax {
            Infix(level) => Tok::Infix(id, level),
            Edit => Tok::Edit(id),
            _ => Tok::Prefix(id),
        })
    })
}

#[inline]
pub fn rows(BuiltinId { section, first, count }: BuiltinId) -> &'static [Builtin] {
    &SECTIONS[usize::from(section)].1[first.into()..][..count.into()]
}

/// The row with which `set` builds a variable of this type.
pub fn maker_of(kind: Kind) -> Option<&'static Builtin> {
    let mut makers = [shapes::MAKING, solids::MAKING, points::FOCI].into_iter().flatten();
    makers.find(|row| row.syntax == Set && row.gives == Some(kind.into()))
}

impl Builtin {
    const fn cheap(self) -> Self {
        Self { is_cheap: true, ..self }
    }

    const fn with(self, options: &'static [(With, Option<f64>)]) -> Self {
        Self { options, ..self }
    }

    const fn with_types(self, types: &'static [&'static str]) -> Self {
        Self { types, ..self }
    }

    /// Whether `operands` fit its first so many parameters.
    #[inline]
    pub fn starts_with(&self, operands: &[Value]) -> bool {
        operands.len() <= self.operands.len()
            && self.operands.iter().zip(operands).all(|(wanted, operand)| (wanted.fits)(operand))
    }

    /// The same, if unknown operands fit anything.
    pub fn may_start_with(&self, operands: &[Value]) -> bool {
        let mut pairs = self.operands.iter().zip(operands);
        operands.len() <= self.operands.len()
            && pairs.all(|(wanted, operand)| operand.is_unknown() || (wanted.fits)(operand))
    }

    /// What it gives when an operand is unknown.
    pub fn result_for_unknown(&self) -> Value {
        match self.gives.unwrap_or(Kind::Point.into()) {
            Type::NUMERIC => 0.0.into(),
            Type { kind: Kind::Boolean, vector: false } => false.into(),
            other => Value::Unknown(other),
        }
    }
}
