//! Styled text along a baseline: what every kind of markup is turned into.
//!
//! Lengths are in ems of the label's font. Nothing here depends on an output.

use super::face::{Face, Family};
use super::formula::Backend;
use super::glyphs;
use super::layout::Measure;

/// One step along the baseline.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(Run),
    /// Sideways; to the left if it is negative.
    Move(f64),
    /// Leaves the position as it is.
    Rule(Rule),
}

/// Characters in one style.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// Each character stands for itself, and none is a control character.
    pub text: String,
    pub face: Face,
    /// Its size, where the label's is 1.
    pub scale: f64,
    /// Its height above the label's baseline.
    pub rise: f64,
}

/// A horizontal bar, such as that of a fraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rule {
    pub width: f64,
    /// The height of its middle.
    pub rise: f64,
    pub thickness: f64,
}

/// The style in which text is being set, and the fonts that measure it.
#[derive(Clone, Copy)]
pub(super) struct Pen<'p> {
    pub face: Face,
    pub scale: f64,
    pub rise: f64,
    pub backend: Option<&'p dyn Backend>,
}

impl Pen<'_> {
    /// On the baseline, at the label's own size.
    pub fn unscaled(self) -> Self {
        Self { scale: 1.0, rise: 0.0, ..self }
    }

    pub fn slanted(self, italic: bool) -> Self {
        Self { face: Face { italic, ..self.face }, ..self }
    }

    pub fn bold(self, bold: bool) -> Self {
        Self { face: Face { bold, ..self.face }, ..self }
    }

    pub fn in_family(self, family: Family) -> Self {
        Self { face: Face { family, ..self.face }, ..self }
    }

    /// At a size that is kept within reason, whatever the markup asks for.
    pub fn sized(self, scale: f64) -> Self {
        Self { scale: if scale > 0.05 { scale.min(100.0) } else { 0.05 }, ..self }
    }
}

/// Pieces from left to right.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub pieces: Vec<Piece>,
}

impl Row {
    pub fn of(text: &str, pen: Pen) -> Self {
        let mut row = Self::default();
        row.write(text, pen);
        row
    }

    pub fn put(&mut self, character: char, pen: Pen) {
        self.write(character.encode_utf8(&mut [0; 4]), pen);
    }

    pub fn write(&mut self, text: &str, Pen { face, scale, rise, .. }: Pen) {
        let shown = |character: char| match character {
            _ if character.is_control() => ' ',
            _ => glyphs::meaning(character, face.family),
        };
        if !text.is_empty() {
            let mut run = Run { text: String::with_capacity(text.len()), face, scale, rise };
            run.text.extend(text.chars().map(shown));
            self.push(Piece::Text(run));
        }
    }

    pub fn skip(&mut self, distance: f64) {
        self.push(Piece::Move(distance));
    }

    pub fn push(&mut self, piece: Piece) {
        match (self.pieces.last_mut(), piece) {
            (Some(Piece::Text(last)), Piece::Text(run))
                if (last.face, last.scale, last.rise) == (run.face, run.scale, run.rise) =>
            {
                last.text.push_str(&run.text);
            }
            (_, Piece::Move(distance)) if distance.abs() < 1e-9 => {}
            (Some(Piece::Move(last)), Piece::Move(distance)) => *last += distance,
            (_, piece) => self.pieces.push(piece),
        }
    }

    pub fn append(&mut self, other: Self) {
        other.pieces.into_iter().for_each(|piece| self.push(piece));
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub fn raised(self, distance: f64) -> Self {
        self.transformed(1.0, distance)
    }

    pub fn scaled(self, factor: f64) -> Self {
        self.transformed(factor, 0.0)
    }

    fn transformed(mut self, factor: f64, lift: f64) -> Self {
        for piece in &mut self.pieces {
            match piece {
                Piece::Text(run) => {
                    run.scale *= factor;
                    run.rise = run.rise * factor + lift;
                }
                Piece::Move(distance) => *distance *= factor,
                Piece::Rule(Rule { width, rise, thickness }) => {
                    *width *= factor;
                    *thickness *= factor;
                    *rise = *rise * factor + lift;
                }
            }
        }
        self
    }
}

/// What depends on the sizes of glyphs.
impl Pen<'_> {
    pub fn measure(self, row: &Row) -> Measure {
        self.backend
            .map_or_else(|| Measure::of(&row.pieces), |backend| backend.measure(&row.pieces))
    }

    /// Sets `rows` all in one place, each with the fraction `across` of its spare room on its left.
    pub fn stack(self, rows: impl IntoIterator<Item = Row>, across: f64) -> Row {
        let rows: Vec<(f64, Row)> =
            rows.into_iter().map(|row| (self.measure(&row).advance, row)).collect();
        let widest = rows.iter().map(|row| row.0).fold(0.0, f64::max);
        let (mut stack, mut x) = (Row::default(), 0.0);
        for (width, row) in rows.into_iter().filter(|row| !row.1.is_empty()) {
            let start = (widest - width) * across;
            stack.skip(start - x);
            stack.append(row);
            x = start + width;
        }
        stack.skip(widest - x);
        stack
    }

    /// How far the last letter of `row` leans out of its place, if that is enough to matter.
    pub fn overhang(self, row: &Row) -> f64 {
        let Some(Piece::Text(run)) = row.pieces.last() else { return 0.0 };
        let Some(letter) = run.text.chars().next_back().filter(|_| run.face.italic) else {
            return 0.0;
        };
        let alone =
            self.measure(&Row::of(&letter.to_string(), Self { face: run.face, ..self.unscaled() }));
        let overhang = alone.ink.max.x - alone.advance;
        if overhang > 0.02 { overhang * run.scale } else { 0.0 }
    }

    pub fn correct_italic(self, row: &mut Row) {
        row.skip(self.overhang(row));
    }
}
