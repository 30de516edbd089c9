//! Values as text: for `print`, `output` and `cat`, and for messages.

use super::super::geometry::{Circle, Conic, Line, Point, Vector, is_zero};
use super::{Memory, Slot, Type};
use crate::source::number::{general, push_fixed};
use crate::source::{Context, Limit, Result, Span};

/// What writing out one number costs.
const NUMBER_STEPS: u64 = 40;

/// How a point is written, which is the way the output's own code takes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// ` 1.0000  2.0000`
    #[default]
    PostScript,
    /// `(1.0000,2.0000)`
    Pstricks,
    /// `(1.0000, 2.0000)`
    Mathematical,
}

/// Strings, numbers, points and sets, one after the other, in no more bytes than `limit` allows.
pub fn join(
    memory: &Memory,
    items: &[Slot],
    notation: Notation,
    limit: Limit,
    context: &mut Context,
) -> Result<String> {
    let mut text = String::new();
    let mut pay = |steps: u64, size: usize| {
        context.spend(steps, Span::default())?;
        context.limits.check(limit, size, Span::default())
    };
    for item in items {
        match item.kind {
            Type::String => text.push_str(memory.string(item.at)),
            Type::Point => push_point(&mut text, memory.get(item.at), notation),
            Type::Set => {
                for (index, &point) in memory.points(item.at).iter().enumerate() {
                    if index > 0 && notation == Notation::PostScript {
                        text.push(' ');
                    }
                    push_point(&mut text, point, notation);
                    pay(NUMBER_STEPS, text.len())?;
                }
            }
            _ => text += &number(memory.get(item.at)).to_string(),
        }
        pay(if item.kind == Type::String { 1 } else { NUMBER_STEPS }, text.len())?;
    }
    Ok(text)
}

fn number(value: f64) -> impl std::fmt::Display {
    general(if is_zero(value) { 0.0 } else { value })
}

fn push_point(text: &mut String, point: Point, notation: Notation) {
    let [x, y] = point.to_array().map(|coordinate| {
        if !coordinate.is_finite() {
            return number(coordinate).to_string();
        }
        let mut digits = Vec::new();
        push_fixed(&mut digits, coordinate, 4);
        digits.into_iter().map(char::from).collect()
    });
    *text += &match notation {
        Notation::PostScript => format!("{x:>7} {y:>7}"),
        Notation::Pstricks => format!("({x},{y})"),
        Notation::Mathematical => format!("({x}, {y})"),
    };
}

/// The value in `slot`, in words for a message.
pub fn describe(memory: &Memory, Slot { kind, at }: Slot) -> String {
    let pair = |point: Point| format!("({}, {})", number(point.x), number(point.y));
    match kind {
        Type::Number | Type::Assertion => format!("this is {}", number(memory.get(at))),
        Type::Angle => format!("this is {}°", number(memory.get(at))),
        Type::Point => format!("the point {}", pair(memory.get(at))),
        Type::Vector => format!("the vector {}", pair(memory.get::<Vector>(at).to_point())),
        Type::Line => {
            let Line { origin, heading } = memory.get(at);
            format!("the line through {} at {}°", pair(origin), number(heading.degrees()))
        }
        Type::Circle => {
            let Circle { center, radius } = memory.get(at);
            format!("the circle of radius {} about {}", number(radius), pair(center))
        }
        Type::Conic => {
            format!("a conic of eccentricity {}", number(memory.get::<Conic>(at).eccentricity()))
        }
        Type::Set => match *memory.points(at) {
            [] => "an empty set".into(),
            [only] => format!("a set of one point, {}", pair(only)),
            [from, to] => format!("a set of two points, {} and {}", pair(from), pair(to)),
            ref points => format!("a set of {} points", points.len()),
        },
        Type::String => format!("a string of length {}", memory.string(at).chars().count()),
    }
}
