//! Reads the eqn of a label: scripts, fractions, roots, accents, fonts and the named symbols.

use super::math::{self, Class, Formula};
use super::row::{Pen, Row};
use super::{MAX_DEPTH, MAX_EMS, Unknown, symbols, troff};

/// Reads `text`, in a label of `size` points.
pub(super) fn read(text: &str, pen: Pen, size: f64, unknown: &mut Unknown) -> Row {
    let mut reader = Reader { rest: text, size, depth: 0, unknown };
    let mut row = Row::default();
    // A stray closing brace ends a list early.
    while !reader.rest.is_empty() {
        row.append(reader.list(Mode { pen: pen.slanted(true), in_script: false }));
    }
    row.correct_italic();
    row
}

#[derive(Clone, Copy)]
struct Mode {
    pen: Pen,
    in_script: bool,
}

impl Mode {
    fn with(self, pen: Pen) -> Self {
        Self { pen, ..self }
    }

    fn script(self) -> Self {
        Self { pen: self.pen.script(), in_script: true }
    }
}

struct Reader<'a> {
    rest: &'a str,
    size: f64,
    depth: usize,
    unknown: &'a mut Unknown,
}

/// The first token of `text`, and what follows it.
fn split_token(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let is_delimiter = |character: char| character.is_whitespace() || "{}~^\"".contains(character);
    text.split_at(match text.find(is_delimiter) {
        Some(0) if text.starts_with('"') => text[1..].find('"').map_or(text.len(), |at| at + 2),
        Some(end) => end.max(1),
        None => text.len(),
    })
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> &'a str {
        let token;
        (token, self.rest) = split_token(self.rest);
        token
    }

    fn peek(&self) -> &'a str {
        split_token(self.rest).0
    }

    fn take(&mut self, words: &[&str]) -> bool {
        let found = words.contains(&self.peek());
        if found {
            self.next();
        }
        found
    }

    /// Reads to the end, or to a closing brace.
    fn list(&mut self, mode: Mode) -> Row {
        let mut formula = Formula::default();
        while !self.take(&["", "}"]) {
            let mut atoms = self.scripted(mode);
            for _ in 0..MAX_DEPTH {
                if !self.take(&["over", "smallover"]) {
                    break;
                }
                let (above, below) = (joined(atoms, mode), joined(self.scripted(mode), mode));
                atoms = vec![(Class::Ordinary, math::fraction(above, below, mode.pen))];
            }
            for (class, atom) in atoms {
                formula.atom(class, atom, mode.pen, mode.in_script);
            }
        }
        formula.row
    }

    /// A box with its scripts. As in eqn, `a sub i sup 2` has both on `a`.
    fn scripted(&mut self, mode: Mode) -> Atoms {
        self.nested(mode, |reader| {
            let mut atoms = reader.accented(mode);
            let (mut above, mut below) = (Row::default(), Row::default());
            if reader.take(&["sub", "from"]) {
                below = reader.subscript(mode.script());
            }
            if reader.take(&["sup", "to"]) {
                above = joined(reader.scripted(mode.script()), mode.script());
            }
            if !above.is_empty() || !below.is_empty() {
                let (class, mut base) = atoms.pop().unwrap_or((Class::Ordinary, Row::default()));
                math::attach(&mut base, "", above, below, mode.pen);
                atoms.push((class, base));
            }
            atoms
        })
    }

    fn subscript(&mut self, mode: Mode) -> Row {
        let atoms = self.nested(mode, |reader| {
            let mut row = joined(reader.accented(mode), mode);
            if reader.take(&["sub"]) {
                let below = reader.subscript(mode.script());
                math::attach(&mut row, "", Row::default(), below, mode.pen);
            }
            ordinary(row)
        });
        joined(atoms, mode)
    }

    fn nested(&mut self, mode: Mode, read: impl FnOnce(&mut Self) -> Atoms) -> Atoms {
        if self.depth == MAX_DEPTH {
            self.unknown.deep_nesting();
            return ordinary(Row::of(std::mem::take(&mut self.rest), mode.pen));
        }
        self.depth += 1;
        let atoms = read(self);
        self.depth -= 1;
        atoms
    }

    fn accented(&mut self, mode: Mode) -> Atoms {
        let (mut atoms, pen) = (self.primary(mode), mode.pen);
        for _ in 0..MAX_DEPTH {
            let decorate: fn(Row, Pen) -> Row = match self.peek() {
                "bar" => math::overline,
                "under" => math::underline,
                "dot" => |row, pen| math::accent(row, '˙', pen),
                "dotdot" => |row, pen| math::accent(row, '¨', pen),
                "hat" => |row, pen| math::accent(row, 'ˆ', pen),
                "tilde" => |row, pen| math::accent(row, '˜', pen),
                "vec" => |row, pen| math::accent(row, '→', pen),
                "prime" => |mut row, pen| {
                    math::attach(&mut row, "′", Row::default(), Row::default(), pen);
                    row
                },
                _ => break,
            };
            self.next();
            atoms = ordinary(decorate(joined(atoms, mode), pen));
        }
        atoms
    }

    /// The box after a word that changes its style or its place.
    fn operand(&mut self, mode: Mode) -> Atoms {
        self.nested(mode, |reader| reader.primary(mode))
    }

    fn primary(&mut self, mode: Mode) -> Atoms {
        let pen = mode.pen;
        if matches!(self.peek(), "}" | "sub" | "sup") {
            return Atoms::new();
        }
        match self.next() {
            "{" => ordinary(self.list(mode)),
            "~" => space(0.28 * pen.scale),
            "^" => space(0.17 * pen.scale),
            "nothing" | "mark" | "lineup" => Atoms::new(),
            "left" | "right" => match self.next() {
                "\"\"" => Atoms::new(),
                bracket => self.word(bracket, mode),
            },
            "sqrt" => ordinary(math::root(joined(self.scripted(mode), mode), pen)),
            "roman" => self.operand(mode.with(pen.slanted(false).bold(false))),
            "italic" => self.operand(mode.with(pen.slanted(true).bold(false))),
            "bold" => self.operand(mode.with(pen.slanted(false).bold(true))),
            "fat" => self.operand(mode.with(pen.bold(true))),
            word @ ("font" | "size" | "up" | "down" | "fwd" | "back") => self.adjusted(word, mode),
            word @ ("pile" | "lpile" | "cpile" | "rpile" | "above" | "matrix" | "lcol" | "ccol"
            | "rcol" | "define" | "dyad" | "over") => {
                self.unknown.markup(word);
                space(0.28 * pen.scale)
            }
            token => match token.strip_prefix('"') {
                Some(quoted) => {
                    let quoted = quoted.strip_suffix('"').unwrap_or(quoted);
                    ordinary(troff::read(quoted, pen, self.size, self.unknown))
                }
                None => self.word(token, mode),
            },
        }
    }

    /// A box after a word that takes an argument, such as `size 8` or `up 20`.
    fn adjusted(&mut self, word: &str, mode: Mode) -> Atoms {
        let (argument, pen) = (self.next(), mode.pen);
        let number = argument.parse::<f64>().ok().filter(|number| number.abs() <= MAX_EMS);
        let sign = if matches!(word, "down" | "back") { -1.0 } else { 1.0 };
        let ems = |hundredths: f64| sign * hundredths / 100.0 * pen.scale;
        match (word, number, troff::face_named(argument, pen.face.family)) {
            ("font", _, Some(face)) => self.operand(mode.with(Pen { face, ..pen })),
            ("size", Some(points), _) => {
                let from = if argument.starts_with(['+', '-']) { pen.scale } else { 0.0 };
                self.operand(mode.with(pen.sized(from + points / self.size)))
            }
            ("up" | "down", Some(distance), _) => {
                ordinary(joined(self.operand(mode), mode).raised(ems(distance)))
            }
            ("fwd" | "back", Some(distance), _) => space(ems(distance)),
            _ => {
                self.unknown.markup(&format!("{word} {argument}"));
                Atoms::new()
            }
        }
    }

    fn word(&mut self, word: &str, mode: Mode) -> Atoms {
        let atom = |character| math::character(character, mode.pen);
        if let Some(character) = symbols::eqn_character(word) {
            return vec![atom(character)];
        }
        if symbols::is_function(word) {
            return vec![(Class::Function, Row::of(word, mode.pen.slanted(false)))];
        }
        let (mut atoms, mut rest) = (Atoms::new(), word);
        while let Some(first) = rest.chars().next() {
            let may_pair = first.is_ascii_punctuation();
            if let Some(pair) = rest.get(..2).filter(|_| may_pair).and_then(symbols::eqn_pair) {
                atoms.push(atom(pair));
                rest = &rest[2..];
                continue;
            }
            rest = &rest[first.len_utf8()..];
            if first == '\\' && rest.starts_with(['(', '[']) {
                let name = troff::name(&mut rest);
                let text = symbols::troff_text(name).unwrap_or_else(|| {
                    self.unknown.markup(&format!("\\[{name}]"));
                    name.into()
                });
                atoms.extend(text.chars().map(atom));
            } else {
                if first == '\\' {
                    self.unknown.markup(word);
                }
                atoms.push(atom(first));
            }
        }
        atoms
    }
}

/// What one box puts into a formula. A word such as `a+b` has several atoms.
type Atoms = Vec<(Class, Row)>;

fn ordinary(row: Row) -> Atoms {
    vec![(Class::Ordinary, row)]
}

fn space(width: f64) -> Atoms {
    let mut row = Row::default();
    row.skip(width);
    vec![(Class::Space, row)]
}

fn joined(atoms: Atoms, mode: Mode) -> Row {
    let mut formula = Formula::default();
    for (class, atom) in atoms {
        formula.atom(class, atom, mode.pen, mode.in_script);
    }
    formula.row
}
