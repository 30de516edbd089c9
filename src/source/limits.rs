//! The named ceilings that keep any input from hanging the program or using up memory.

use super::{Diagnostic, Result, Span};

/// Something of which a picture may have only so much.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Levels of brackets, blocks and clips.
    Nesting,
    /// Levels of calls, macros and boxes.
    CallDepth,
    /// Levels of included files.
    IncludeDepth,
    /// A step is some ten nanoseconds of work; slower operations cost several.
    Steps,
    /// Shapes and labels in a figure.
    Shapes,
    /// Points in a figure, and elements that a running program holds.
    Points,
    /// Hatch lines in a figure.
    HatchLines,
    /// Dashes and dots in a figure.
    Dashes,
    /// Bytes in one string or expansion.
    StringSize,
    /// Bytes in one block or file.
    SourceSize,
    /// Pixels in one PNG.
    Pixels,
}

/// How a limit is known to users.
pub struct LimitRow {
    pub limit: Limit,
    pub flag: &'static str,
    /// What is counted, in the plural.
    pub counts: &'static str,
    pub default: u64,
}

const fn row(limit: Limit, flag: &'static str, counts: &'static str, default: u64) -> LimitRow {
    LimitRow { limit, flag, counts, default }
}

impl Limit {
    /// Those that take seconds to reach.
    pub(crate) const COSTLY: [Self; 3] = [Self::Steps, Self::Shapes, Self::Points];

    /// In the order of the enum.
    pub(crate) const ALL: [LimitRow; 11] = [
        row(Self::Nesting, "max-nesting", "levels of nested brackets and blocks", 256),
        row(Self::CallDepth, "max-call-depth", "levels of calls, macros and boxes", 10_000),
        row(Self::IncludeDepth, "max-include-depth", "levels of included files", 64),
        row(Self::Steps, "max-steps", "steps of work", 400_000_000),
        row(Self::Shapes, "max-shapes", "shapes and labels", 6_000_000),
        row(Self::Points, "max-points", "points and stored values", 20_000_000),
        row(Self::HatchLines, "max-hatch-lines", "hatch lines", 200_000),
        row(Self::Dashes, "max-dashes", "dashes", 2_000_000),
        row(Self::StringSize, "max-string-size", "bytes in one string or expansion", 1_000_000),
        row(Self::SourceSize, "max-source-size", "bytes in one picture source", 100_000_000),
        row(Self::Pixels, "max-pixels", "pixels in one image", 100_000_000),
    ];
}

/// The value in force for each limit.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    values: [u64; Limit::ALL.len()],
    /// Which of them were asked for, and are not merely defaults.
    chosen: [bool; Limit::ALL.len()],
    /// Which of them `lowered` has changed. Messages must then say so.
    lowered: [bool; Limit::ALL.len()],
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            values: Limit::ALL.map(|row| row.default),
            chosen: Default::default(),
            lowered: Default::default(),
        }
    }
}

impl Limits {
    /// `figsplice.sty` knows by the first words that the figure itself may be sound.
    pub(crate) const LOWERED_HINT: &str =
        "the limit was lowered because earlier pictures ran away; mend those first";

    /// The value of `limit`.
    #[inline]
    pub fn get(&self, limit: Limit) -> u64 {
        self.values[limit as usize]
    }

    /// Changes `limit`.
    pub fn set(&mut self, limit: Limit, value: u64) {
        // Spans count bytes in 32 bits, and decoding can triple a source.
        let max = if limit == Limit::SourceSize { u64::from(u32::MAX / 4) } else { u64::MAX };
        self.values[limit as usize] = value.min(max);
        self.chosen[limit as usize] = true;
    }

    /// Takes over each limit that was set in `other`.
    pub(crate) fn override_with(&mut self, other: &Self) {
        for row in Limit::ALL.iter().filter(|row| other.chosen[row.limit as usize]) {
            self.set(row.limit, other.get(row.limit));
        }
    }

    /// Limits under which a runaway ends a hundred times sooner. Those that are low already stay.
    pub(crate) fn lowered(mut self) -> Self {
        for limit in Limit::COSTLY {
            let (value, default) = (self.get(limit), Limit::ALL[limit as usize].default);
            self.values[limit as usize] = value.min(value.max(default) / 100);
            self.lowered[limit as usize] = self.get(limit) < value;
        }
        self
    }

    /// Fails if `amount` is over the limit.
    /// A count held as a float may be cast `as usize`: the cast saturates, so a huge one still fails.
    #[inline]
    pub(crate) fn check(&self, limit: Limit, amount: usize, span: Span) -> Result<()> {
        if amount as u64 <= self.get(limit) { Ok(()) } else { Err(self.exceeded(limit, span)) }
    }

    /// The error for going over `limit`, which names the flag that raises it.
    #[cold]
    pub(crate) fn exceeded(&self, limit: Limit, span: Span) -> Diagnostic {
        let LimitRow { flag, counts, .. } = Limit::ALL[limit as usize];
        let max = self.get(limit);
        let hint = if self.lowered[limit as usize] {
            Self::LOWERED_HINT.into()
        } else {
            format!("if the picture really needs more, raise the limit with `--{flag} N`")
        };
        Diagnostic::error(span, format!("over the limit of {max} {counts} (--{flag})"))
            .over(limit)
            .hint(hint)
    }
}

/// Runs `work`, on a new piece of stack if little is left.
///
/// Wrap each cycle of recursion in it, so that raising a depth limit can never overflow the stack.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 256 << 10;
    const PIECE: usize = 4 << 20;
    stacker::maybe_grow(RED_ZONE, PIECE, work)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_set_to_its_default_still_overrides() {
        let (mut first, mut second) = (Limits::default(), Limits::default());
        first.set(Limit::Nesting, 1);
        first.set(Limit::Steps, 1);
        second.set(Limit::Nesting, 256);
        first.override_with(&second);
        assert_eq!((first.get(Limit::Nesting), first.get(Limit::Steps)), (256, 1));
    }

    #[test]
    fn rows_are_in_the_order_of_the_enum() {
        for (index, row) in Limit::ALL.iter().enumerate() {
            assert_eq!(row.limit as usize, index, "{}", row.flag);
        }
    }
}
