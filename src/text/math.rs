//! Simple mathematics from the glyphs of text fonts: spacing, scripts, fractions, roots, accents.
//!
//! It serves where there is no formula engine, and for a formula that the engine refuses.

use super::row::{Pen, Piece, Row, Rule};
use super::setting::SLANT;

/// The height of a fraction bar, and the thickness of any bar.
const AXIS: f64 = 0.26;
const BAR: f64 = 0.045;
/// The size of a script, or of the parts of a fraction.
const SMALLER: f64 = 0.7;
/// From one baseline to the next.
pub(super) const LINE_SPACING: f64 = 1.2;

/// What an atom does in a formula, which decides the space round it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    /// Such as `sin`.
    Function,
    Operator,
    Relation,
    Open,
    Close,
    Punctuation,
    /// Not an atom: its neighbours are spaced as if it were not there.
    Space,
}

impl Class {
    pub fn of(character: char) -> Self {
        match character {
            _ if character.is_alphanumeric() => Self::Ordinary,
            '(' | '[' | '{' | '⟨' => Self::Open,
            ')' | ']' | '}' | '⟩' | '!' => Self::Close,
            ',' | ';' => Self::Punctuation,
            '∑' | '∏' | '∫' => Self::Function,
            _ if "+−±∓×÷⋅∗∘•∩∪∧∨⊕⊗∖⋆".contains(character) => {
                Self::Operator
            }
            _ if "=<>:≠≤≥≈≡∼≃≅∝≪≫∈∉∋⊂⊃⊆⊇⊄⊥∥∣→←↔↦⇒⇐⇔".contains(character) => {
                Self::Relation
            }
            _ => Self::Ordinary,
        }
    }
}

/// A row of atoms with the usual space between them.
#[derive(Default)]
pub(super) struct Atoms {
    pub row: Row,
    last: Option<Class>,
}

impl Atoms {
    pub fn atom(&mut self, class: Class, atom: Row, pen: Pen, in_script: bool) {
        use Class::*;
        if class == Space {
            return self.row.append(atom);
        }
        // An operator with nothing on its left is a sign.
        let is_sign = class == Operator && !matches!(self.last, Some(Ordinary | Close));
        let class = if is_sign { Ordinary } else { class };
        let eighteenths = match (self.last, class) {
            (Some(Function), Ordinary | Function) | (Some(Ordinary | Close), Function) => 3.0,
            _ if in_script => 0.0,
            (None | Some(Open), _) | (Some(Relation), Relation | Close | Punctuation) => 0.0,
            (Some(Relation), _) | (_, Relation) => 5.0,
            (Some(Operator), _) | (_, Operator) => 4.0,
            (Some(Punctuation), _) => 3.0,
            _ => 0.0,
        };
        if !matches!(atom.pieces.first(), Some(Piece::Text(run)) if run.face.italic) {
            pen.correct_italic(&mut self.row);
        }
        self.row.skip(eighteenths / 18.0 * pen.scale);
        self.row.append(atom);
        self.last = Some(class);
    }
}

/// A character as mathematics sets it: Latin letters as `pen` has it, all else upright.
pub(super) fn character(character: char, pen: Pen) -> (Class, Row) {
    let character = match character {
        '-' => '−',
        '*' => '∗',
        '\'' => '′',
        other => other,
    };
    let is_latin = character.is_alphabetic() && (character < 'ɐ' || character == 'ℓ');
    let mut atom = Row::default();
    atom.put(character, if is_latin { pen } else { pen.slanted(false) });
    (Class::of(character), atom)
}

impl Pen<'_> {
    /// The pen for a subscript or a superscript.
    pub(super) fn script(self) -> Self {
        self.sized((self.scale * SMALLER).max(self.scale.min(0.5)))
    }
}

/// Adds scripts, already at their size, to the end of `row`.
/// Primes stand where a superscript starts.
pub(super) fn attach(row: &mut Row, primes: &str, above: Row, below: Row, pen: Pen) {
    let mut upper = Row::of(primes, pen.slanted(false));
    upper.append(above.raised(0.38 * pen.scale));
    let lower = below.raised(if upper.is_empty() { -0.16 } else { -0.26 } * pen.scale);
    if !upper.is_empty() {
        upper.pieces.insert(0, Piece::Move(pen.overhang(row)));
    }
    row.append(pen.stack([upper, lower], 0.0));
}

fn bar(width: f64, rise: f64, pen: Pen) -> Piece {
    Piece::Rule(Rule { width, rise, thickness: BAR * pen.scale })
}

/// Takes both parts at full size.
pub(super) fn fraction(above: Row, below: Row, pen: Pen) -> Row {
    let (above, below) = (above.scaled(SMALLER), below.scaled(SMALLER));
    let (axis, gap, margin) = (AXIS * pen.scale, 0.1 * pen.scale, 0.06 * pen.scale);
    let lift = axis + gap - pen.measure(&above).ink.min.y.min(0.0);
    let drop = axis - gap - pen.measure(&below).ink.max.y.max(0.48 * pen.scale);
    let parts = pen.stack([above.raised(lift), below.raised(drop)], 0.5);
    let mut row = Row::default();
    row.skip(margin);
    row.push(bar(pen.measure(&parts).advance + 2.0 * margin, axis, pen));
    row.skip(margin);
    row.append(parts);
    row.skip(2.0 * margin);
    row
}

pub(super) fn root(mut inner: Row, pen: Pen) -> Row {
    pen.correct_italic(&mut inner);
    let size = pen.measure(&inner);
    let top = size.ink.max.y.max(0.6 * pen.scale) + 0.14 * pen.scale;
    let bottom = size.ink.min.y.min(-0.05 * pen.scale);
    let sign = Row::of("√", pen.unscaled().slanted(false));
    let unscaled = pen.measure(&sign);
    let factor = ((top - bottom) / unscaled.ink.height()).min(3.0 * pen.scale);
    let mut row = sign.scaled(factor).raised(top - unscaled.ink.max.y * factor);
    row.skip((unscaled.ink.max.x - unscaled.advance - BAR / 2.0) * factor);
    row.push(bar(size.advance + 0.08 * pen.scale, top - BAR / 2.0 * pen.scale, pen));
    row.skip(0.04 * pen.scale);
    row.append(inner);
    row.skip(0.04 * pen.scale);
    row
}

pub(super) fn overline(mut inner: Row, pen: Pen) -> Row {
    pen.correct_italic(&mut inner);
    let size = pen.measure(&inner);
    inner.pieces.insert(0, bar(size.advance, size.ink.max.y + 0.13 * pen.scale, pen));
    inner
}

pub(super) fn underline(mut inner: Row, pen: Pen) -> Row {
    let size = pen.measure(&inner);
    inner.pieces.insert(0, bar(size.advance, size.ink.min.y.min(0.0) - 0.13 * pen.scale, pen));
    inner
}

/// Puts `mark` over the middle of `base`. It grows with a base of several letters.
pub(super) fn accent(mut base: Row, mark: char, pen: Pen) -> Row {
    let size = pen.measure(&base);
    let (least, most) = if mark == '→' { (0.55, 1.15) } else { (1.0, 1.8) };
    let mark = Row::of(&mark.to_string(), pen.unscaled().slanted(false));
    let ink = pen.measure(&mark).ink;
    let is_wide = size.advance > pen.scale;
    let factor = if is_wide { (size.advance / ink.width()).min(most * pen.scale) } else { 0.0 };
    let factor = factor.max(least * pen.scale);
    let lean = if pen.face.italic { SLANT * size.ink.max.y / 2.0 } else { 0.0 };
    let start = size.advance / 2.0 + lean - ink.center().x * factor;
    let mark = mark.scaled(factor).raised(size.ink.max.y + 0.06 * pen.scale - ink.min.y * factor);
    let end = start + pen.measure(&mark).advance;
    base.skip(start - size.advance);
    base.append(mark);
    base.skip(size.advance - end);
    base
}

/// Sets `lines` under each other, with the last on the baseline.
pub(super) fn lines(lines: Vec<Row>, across: f64, pen: Pen) -> Row {
    let count = lines.len();
    let lift =
        |(at, line): (usize, Row)| line.raised((count - 1 - at) as f64 * LINE_SPACING * pen.scale);
    pen.stack(lines.into_iter().enumerate().map(lift), across)
}
