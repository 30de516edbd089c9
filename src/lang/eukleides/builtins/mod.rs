//! Every function and operator, as rows of a table.
//!
//! Overloads are chosen from the rows while a script is read, and argument errors, spelling
//! suggestions and the reference page come from the same rows.

/// A row whose body is Rust over its named arguments. The body may use `?`, and the context if
/// that is named in square brackets before the arguments.
macro_rules! row {
    ($name:literal, ($($argument:ident: $kind:ty),*) -> $result:ty, $summary:literal, $body:expr) => {
        row!($name, [context] ($($argument: $kind),*) -> $result, $summary, $body)
    };
    ($name:literal, [$context:ident] ($($argument:ident: $kind:ty),*) -> $result:ty, $summary:literal, $body:expr) => {
        Builtin {
            name: $name,
            parameters: Parameters::Fixed(&[$((stringify!($argument), <$kind as Typed>::TYPE)),*]),
            result: <$result as Typed>::TYPE,
            summary: $summary,
            action: Action::Call(|memory, arguments, to, $context| {
                let &[$($argument),*] = arguments else { unreachable!("the compiler has counted the arguments") };
                $(let $argument = <$kind as Load>::load(memory, $argument.at, $context)?;)*
                let result: $result = $body;
                result.store(memory, to, $context)
            }),
        }
    };
}

mod assertions;
mod curves;
pub mod internal;
mod motions;
mod numbers;
mod points;
#[cfg(test)]
mod reference;
mod sets;
pub mod shapes;
mod signature;
pub mod strings;
#[cfg(test)]
mod tests;

use super::geometry::{
    Circle, Conic, Heading, Line, Point, Segment, Set, Vector, domain_error, index_into,
};
use super::memory::value::{Angle, Load, Store, Typed, UnchargedSet};
use super::memory::{Address, Memory, Slot, Type};
use super::program::{Binary, Effect, Function, Op};
use crate::source::{Context, Limit, Result, Span};

pub struct Builtin {
    pub name: &'static str,
    pub parameters: Parameters,
    pub result: Type,
    pub summary: &'static str,
    pub action: Action,
}

pub enum Parameters {
    Fixed(&'static [(&'static str, Type)]),
    /// These, once or more.
    Repeated(&'static [(&'static str, Type)]),
    /// One or more values, each of any of these types.
    AnyOf(&'static [Type]),
}

#[derive(Clone, Copy)]
pub enum Action {
    Call(Function),
    /// The machine has an instruction for it.
    Instruction(fn(Binary) -> Op),
    Effect(Effect),
}

/// The table, under the headings of the reference page.
const SECTIONS: &[(&str, &[Builtin])] = &[
    ("Numbers", numbers::ROWS),
    ("Strings and input", strings::ROWS),
    ("Points", points::POINTS),
    ("Vectors", points::VECTORS),
    ("Sets", sets::ROWS),
    ("Lines", curves::LINES),
    ("Circles", curves::CIRCLES),
    ("Conics", curves::CONICS),
    ("Triangles", points::TRIANGLES),
    ("Transformations", motions::ROWS),
    ("Intersections", curves::INTERSECTIONS),
    ("Assertions", assertions::ROWS),
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    SECTIONS.iter().flat_map(|(_, rows)| *rows)
}

/// The overloads of a function or operator.
pub fn named(name: &str) -> impl Iterator<Item = &'static Builtin> {
    all().filter(move |builtin| builtin.name == name)
}

impl Builtin {
    pub fn accepts(&self, mut kinds: impl ExactSizeIterator<Item = Type>) -> bool {
        let count = kinds.len();
        let (parameters, count_fits) = match self.parameters {
            Parameters::AnyOf(allowed) => {
                return count > 0 && kinds.all(|kind| allowed.contains(&kind));
            }
            Parameters::Fixed(parameters) => (parameters, count == parameters.len()),
            Parameters::Repeated(parameters) => {
                (parameters, count > 0 && count.is_multiple_of(parameters.len()))
            }
        };
        count_fits
            && kinds.zip(parameters.iter().cycle()).all(|(kind, &(_, wanted))| kind == wanted)
    }

    /// A row for an operator on two numbers that is one instruction.
    const fn instruction(
        name: &'static str,
        result: Type,
        summary: &'static str,
        op: fn(Binary) -> Op,
    ) -> Self {
        let parameters = Parameters::Fixed(&[("x", Type::Number), ("y", Type::Number)]);
        Self { name, parameters, result, summary, action: Action::Instruction(op) }
    }
}
