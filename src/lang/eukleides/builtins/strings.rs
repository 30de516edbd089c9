//! Strings, and reading from the user or a data file.

use super::super::memory::Text;
use super::super::memory::format::{Notation, join};
use super::sets::range_into;
use super::*;

/// What `cat`, `print`, `error` and `output` take.
pub const PRINTABLE: &[Type] = &[Type::String, Type::Number, Type::Point, Type::Set];

const PROMPT: Parameters = Parameters::Fixed(&[("prompt", Type::String)]);
const NO_PROMPT: Parameters = Parameters::Fixed(&[]);

#[rustfmt::skip]
pub const ROWS: &[Builtin] = &[
    row!("length", (s: &Text) -> f64, "Number of characters.", s.characters() as f64),
    row!("sub", [context] (s: &Text, i: f64, j: f64) -> String, "Characters i to j, both included.", {
        let mut work = 0;
        let part = s.slice(range_into(s.characters(), i, j)?, &mut work);
        context.spend(work as u64 / 4, Span::default())?;
        part.into()
    }),
    Builtin {
        name: "cat",
        parameters: Parameters::AnyOf(PRINTABLE),
        result: Type::String,
        summary: "The values written one after the other, numbers with six significant digits.",
        action: Action::Call(concatenate),
    },
    input(Type::Number, "number", PROMPT, "The next number of the data file, or the answer to the prompt."),
    input(Type::Number, "number", NO_PROMPT, "The same without a prompt."),
    input(Type::String, "string", PROMPT, "The rest of the data file's line, or the answer to the prompt."),
    input(Type::String, "string", NO_PROMPT, "The same without a prompt."),
];

const fn input(
    result: Type,
    name: &'static str,
    parameters: Parameters,
    summary: &'static str,
) -> Builtin {
    let effect = if result.is_object() { Effect::InputString } else { Effect::InputNumber };
    Builtin { name, parameters, result, summary, action: Action::Effect(effect) }
}

fn concatenate(
    memory: &mut Memory,
    items: &[Slot],
    to: Address,
    context: &mut Context,
) -> Result<()> {
    let notation = match memory.notation {
        Notation::PostScript => Notation::PostScript,
        _ => Notation::Mathematical,
    };
    let mut joined = |items| join(memory, items, notation, Limit::StringSize, context);
    // `s = cat(s, x)` must not copy s, or building a string in a loop would take quadratic time.
    let Some(own) = items.iter().position(|&item| item == Slot { kind: Type::String, at: to })
    else {
        return joined(items)?.store(memory, to, context);
    };
    let (before, after) = (joined(&items[..own])?, joined(&items[own + 1..])?);
    memory.surround_string(to, [&before, &after], context)
}
