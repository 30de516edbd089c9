//! Reads a troff label: escapes for fonts, sizes, motions and characters, and eqn between dollars.

use super::face::{Face, Family};
use super::row::{Pen, Row};
use super::{Log, MAX_EMS, eqn, symbols};

/// Reads `text`, which starts in `pen` at `size` points.
pub(super) fn read(text: &str, pen: Pen, size: f64, log: &mut Log) -> Row {
    let mut reader =
        Reader { rest: text, row: Row::default(), pen, first: pen, previous: pen, size, log };
    while let Some(character) = reader.next() {
        match character {
            '\\' => reader.escape(),
            '$' => reader.dollar(),
            '\'' => reader.put('’'),
            '`' => reader.put('‘'),
            _ => reader.put(character),
        }
    }
    reader.row
}

/// Takes the name after an escape: one character, two after `(`, or any number in brackets.
pub(super) fn name<'a>(rest: &mut &'a str) -> &'a str {
    let first = |text: &'a str, count| {
        text.split_at(text.char_indices().nth(count).map_or(text.len(), |(at, _)| at))
    };
    let (name, after) = if let Some(inside) = rest.strip_prefix('[') {
        inside.split_once(']').unwrap_or((inside, ""))
    } else if let Some(two) = rest.strip_prefix('(') {
        first(two, 2)
    } else {
        first(rest, 1)
    };
    *rest = after;
    name
}

struct Reader<'a> {
    rest: &'a str,
    row: Row,
    pen: Pen<'a>,
    first: Pen<'a>,
    /// Holds the face that `\fP` goes back to, and the size that `\s0` does.
    previous: Pen<'a>,
    size: f64,
    log: &'a mut Log,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn put(&mut self, character: char) {
        self.row.put(character, self.pen);
    }

    /// A dollar with no partner is a dollar.
    fn dollar(&mut self) {
        match self.rest.split_once('$') {
            Some((formula, after)) => {
                self.rest = after;
                let pen = Pen { rise: 0.0, ..self.pen };
                self.row.append(eqn::read(formula, pen, self.size, self.log).raised(self.pen.rise));
            }
            None => self.put('$'),
        }
    }

    /// Takes an argument between two of the same character.
    fn delimited(&mut self) -> &'a str {
        let Some(quote) = self.next() else { return "" };
        let (argument, after) = self.rest.split_once(quote).unwrap_or((self.rest, ""));
        self.rest = after;
        argument
    }

    fn escape(&mut self) {
        let start = self.rest;
        if self.known_escape().is_none() {
            let written = format!("\\{}", &start[..start.len() - self.rest.len()]);
            self.log.unknown(&written);
            // An escape that stands for text is shown as it was written.
            if start.starts_with(['(', '[', '*', 'n', 'C', 'N', 'w']) {
                self.row.write(&written, self.pen);
            }
        }
    }

    fn known_escape(&mut self) -> Option<()> {
        if self.rest.starts_with(['(', '[']) {
            let name = name(&mut self.rest);
            return self.special(name);
        }
        let em = self.pen.scale;
        match self.next().unwrap_or('&') {
            'f' => self.font()?,
            'F' => self.family()?,
            's' => self.resize()?,
            'C' => {
                let name = self.delimited();
                self.special(name)?;
            }
            '*' => self.string()?,
            'u' => self.pen.rise += em / 2.0,
            'd' => self.pen.rise -= em / 2.0,
            'r' => self.pen.rise += em,
            'v' => self.pen.rise -= self.distance(1.2)?,
            'h' => {
                let distance = self.distance(em)?;
                self.row.skip(distance);
            }
            'o' => self.overstrike()?,
            '|' => self.row.skip(em / 6.0),
            '^' => self.row.skip(em / 12.0),
            '0' => self.row.skip(em / 2.0),
            '/' => self.pen.correct_italic(&mut self.row),
            '~' | 't' => self.put(' '),
            'e' => self.put('\\'),
            '-' => self.put('−'),
            '\'' => self.put('´'),
            '"' | '#' => self.rest = "",
            '&' | ')' | '%' | ':' | ',' | 'c' | 'p' | '{' | '}' => {}
            'n' | 'm' | 'M' | 'k' | 'g' | 'V' | 'Y' | '$' => {
                self.rest = self.rest.strip_prefix(['+', '-']).unwrap_or(self.rest);
                name(&mut self.rest);
                return None;
            }
            'A' | 'b' | 'B' | 'D' | 'H' | 'l' | 'L' | 'N' | 'R' | 'S' | 'w' | 'x' | 'X' | 'Z' => {
                self.delimited();
                return None;
            }
            'z' | '!' | '?' => return None,
            other => self.put(other),
        }
        Some(())
    }

    fn special(&mut self, name: &str) -> Option<()> {
        self.row.write(&symbols::troff_text(name)?, self.pen);
        Some(())
    }

    /// The strings that the usual macro packages agree on.
    fn string(&mut self) -> Option<()> {
        let character = match name(&mut self.rest) {
            "lq" | "Q" => '“',
            "rq" | "U" => '”',
            "-" => '—',
            "R" => '®',
            "Tm" => '™',
            _ => return None,
        };
        self.put(character);
        Some(())
    }

    fn overstrike(&mut self) -> Option<()> {
        let text = self.delimited();
        let rows = text.chars().map(|character| Row::of(&character.to_string(), self.pen));
        if text.contains('\\') {
            return None;
        }
        self.row.append(self.pen.stack(rows, 0.5));
        Some(())
    }

    fn font(&mut self) -> Option<()> {
        let face = match name(&mut self.rest) {
            "P" | "" => self.previous.face,
            name => face_named(name, self.first.face.family)?,
        };
        self.previous.face = std::mem::replace(&mut self.pen.face, face);
        Some(())
    }

    fn family(&mut self) -> Option<()> {
        self.pen.face.family = match name(&mut self.rest) {
            "" => self.first.face.family,
            name => family_named(name)?,
        };
        Some(())
    }

    /// Reads `\s9`, `\s12`, `\s+2`, `\s(14`, `\s[-1.5]`, `\s'8'` or `\s0`.
    fn resize(&mut self) -> Option<()> {
        let sign = if self.rest.starts_with(['+', '-']) { self.next() } else { None };
        let number = match self.rest.as_bytes() {
            [b'1'..=b'3', b'0'..=b'9', ..] if sign.is_none() => {
                let (digits, rest) = self.rest.split_at(2);
                self.rest = rest;
                digits
            }
            [b'\'', ..] => self.delimited(),
            _ => name(&mut self.rest),
        };
        let points = number.parse::<f64>().ok().filter(|points| points.is_finite())?;
        let scale = match sign {
            Some('-') => self.pen.scale - points / self.size,
            None if points == 0.0 => self.previous.scale,
            None if !number.starts_with(['+', '-']) => points / self.size,
            _ => self.pen.scale + points / self.size,
        };
        self.previous.scale = self.pen.scale;
        self.pen = self.pen.sized(scale);
        Some(())
    }

    /// Reads a number with a unit, in ems. Without a unit it counts in `usual`.
    fn distance(&mut self, usual: f64) -> Option<f64> {
        let text = self.delimited();
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = match &text[number.len()..] {
            "" => usual,
            "m" => self.pen.scale,
            "n" => self.pen.scale / 2.0,
            "M" => self.pen.scale / 100.0,
            "v" => 1.2,
            "p" => 1.0 / self.size,
            "P" => 12.0 / self.size,
            "i" => 72.0 / self.size,
            "c" => 72.0 / 2.54 / self.size,
            _ => return None,
        };
        Some(number.parse::<f64>().ok()? * unit).filter(|distance| distance.abs() <= MAX_EMS)
    }
}

fn family_named(name: &str) -> Option<Family> {
    Some(match name {
        "T" => Family::Times,
        "H" => Family::Helvetica,
        "C" => Family::Courier,
        "N" => Family::NewCentury,
        "P" => Family::Palatino,
        "BM" => Family::Bookman,
        "A" => Family::AvantGarde,
        "HN" => Family::HelveticaNarrow,
        "ZCM" => Family::Chancery,
        _ => return None,
    })
}

/// The font that troff knows by `name`, where a bare style belongs to `family`.
pub(super) fn face_named(name: &str, family: Family) -> Option<Face> {
    let name = match name {
        "1" => "R",
        "2" => "I",
        "3" => "B",
        "4" => "BI",
        "C" | "CW" | "L" => "CR",
        "H" => "HR",
        "S" => return Some(Face::regular(Family::Symbol)),
        "ZD" => return Some(Face::regular(Family::Dingbats)),
        _ => name,
    };
    let styles = [("BI", true, true), ("R", false, false), ("I", false, true), ("B", true, false)];
    styles.into_iter().find_map(|(style, bold, italic)| {
        let prefix = name.strip_suffix(style)?;
        let family = if prefix.is_empty() { family } else { family_named(prefix)? };
        Some(Face { family, bold, italic })
    })
}
