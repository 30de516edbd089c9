//! Reads the words, numbers and lengths that TeX's commands take.

use super::Reader;
use crate::text::MAX_EMS;
use crate::text::row::Pen;

impl<'a> Reader<'a> {
    pub(super) fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// Takes `text` if it comes next, unless it is only the start of a longer command.
    pub(super) fn take(&mut self, text: &str) -> bool {
        let is_letter = |character: char| character.is_ascii_alphabetic();
        let is_word = text.contains('\\') && text.ends_with(is_letter);
        let after =
            self.rest.strip_prefix(text).filter(|after| !(is_word && after.starts_with(is_letter)));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    pub(super) fn take_any(&mut self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.take(text))
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|character| !wanted(character));
        let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub(super) fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_ascii_start();
    }

    /// The name after a backslash: a word with the spaces after it, or one other character.
    pub(super) fn name(&mut self) -> &'a str {
        let start = self.rest;
        let word = self.take_while(|character| character.is_ascii_alphabetic());
        if word.is_empty() {
            return &start[..self.next().map_or(0, char::len_utf8)];
        }
        self.skip_spaces();
        word
    }

    /// Passes over an argument between `open` and `close`, if there is one, and gives it whole.
    pub(super) fn skip_argument(&mut self, open: char, close: char) -> &'a str {
        let (start, mut depth) = (self.rest, 0_usize);
        while (depth > 0 || self.rest.len() == start.len() && start.starts_with(open))
            && let Some(character) = self.next()
        {
            depth = depth + usize::from(character == open) - usize::from(character == close);
        }
        &start[..start.len() - self.rest.len()]
    }

    /// A whole number: decimal, `'` and octal, `"` and hexadecimal, or a backquote and a character.
    pub(super) fn integer(&mut self) -> Option<u32> {
        self.skip_spaces();
        let value = if self.take("`") {
            self.take("\\");
            self.next()?.into()
        } else {
            let radix = [("'", 8), ("\"", 16)].into_iter().find(|(mark, _)| self.take(mark));
            let radix = radix.map_or(10, |(_, radix)| radix);
            let is_digit = |digit: char| digit.is_digit(radix) && !digit.is_lowercase();
            u32::from_str_radix(self.take_while(is_digit), radix).ok()?
        };
        self.skip_spaces();
        Some(value)
    }

    /// A length such as `-2.5pt` or `3\wd0`, in ems of the label.
    pub(super) fn length(&mut self, pen: Pen) -> Option<f64> {
        self.skip_spaces();
        let sign = if self.take("-") { -1.0 } else { 1.0 };
        let digits = self.take_while(|character| character.is_ascii_digit() || character == '.');
        let factor: f64 = if digits.is_empty() { 1.0 } else { digits.parse().ok()? };
        self.skip_spaces();
        let unit = if self.take("\\") { self.box_dimension()? } else { self.unit(pen)? };
        self.skip_spaces();
        Some(sign * factor * unit).filter(|length| length.abs() <= MAX_EMS)
    }

    /// A length in braces.
    pub(super) fn length_argument(&mut self, pen: Pen) -> Option<f64> {
        self.take("*");
        let start = self.rest;
        let length = if self.take("{") { self.length(pen) } else { None };
        self.rest = start;
        self.skip_argument('{', '}');
        length
    }

    fn unit(&mut self, pen: Pen) -> Option<f64> {
        let inch = 72.0 / self.size;
        let unit = match self.rest.get(..2)? {
            "em" => pen.scale,
            "ex" => 0.43 * pen.scale,
            "mu" => pen.scale / 18.0,
            "pt" => inch / 72.27,
            "bp" => inch / 72.0,
            "pc" => inch * 12.0 / 72.27,
            "in" => inch,
            "cm" => inch / 2.54,
            "mm" => inch / 25.4,
            _ => return None,
        };
        self.rest = &self.rest[2..];
        Some(unit)
    }
}
