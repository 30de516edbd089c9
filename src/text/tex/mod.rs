//! Reads a TeX label: groups, text, and mathematics with its scripts.
//!
//! There is no macro expansion. `commands` has the commands that are understood, `boxes` those that
//! build and move boxes, `table` has `\halign`, and `scan` reads their arguments.

mod boxes;
mod commands;
mod scan;
mod table;

use super::math::{self, Class, Formula};
use super::row::{Pen, Row};
use super::{MAX_DEPTH, Unknown};

/// Reads `text`, which starts in `pen` at `size` points.
pub(super) fn read(text: &str, pen: Pen, size: f64, unknown: &mut Unknown) -> Row {
    let boxes = &mut boxes::Registers::default();
    let mut reader = Reader { rest: text.trim(), first: pen, size, depth: 0, boxes, unknown };
    let mode = Mode { pen, math: false, in_script: false, vertical: false, case: None };
    reader.list(mode, End::Label).finish()
}

struct Reader<'a> {
    rest: &'a str,
    /// The label's own style.
    first: Pen,
    size: f64,
    depth: usize,
    boxes: &'a mut boxes::Registers,
    unknown: &'a mut Unknown,
}

/// The state that a group gives back when it ends.
#[derive(Clone, Copy)]
struct Mode {
    pen: Pen,
    math: bool,
    in_script: bool,
    /// Whether each box is a line of its own.
    vertical: bool,
    /// Changes the case of letters.
    case: Option<fn(&char) -> char>,
}

impl Mode {
    fn with(self, pen: Pen) -> Self {
        Self { pen, ..self }
    }

    fn text(self) -> Self {
        let pen = if self.math { self.pen.slanted(false) } else { self.pen };
        Self { pen, math: false, vertical: false, ..self }
    }

    fn formula(self) -> Self {
        Self { pen: self.pen.slanted(true), math: true, vertical: false, ..self }
    }

    fn script(self) -> Self {
        Self { pen: self.pen.script(), in_script: true, ..self }
    }
}

/// What closes a list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Label,
    Mark(&'static str),
    /// It is a single token.
    Token,
}

/// A list that is being built.
struct List {
    mode: Mode,
    end: End,
    formula: Formula,
    /// What came before each `\hfil` of the current line.
    before_fills: Vec<Row>,
    earlier_lines: Vec<Row>,
    /// What came before `\over`.
    numerator: Option<Row>,
}

impl List {
    fn add(&mut self, class: Class, row: Row) {
        if self.mode.math {
            self.formula.atom(class, row, self.mode.pen, self.mode.in_script);
        } else {
            self.formula.row.append(row);
        }
    }

    fn put(&mut self, character: char) {
        let character = self.mode.case.map_or(character, |change| change(&character));
        if self.mode.math {
            let (class, atom) = math::character(character, self.mode.pen);
            self.add(class, atom);
        } else {
            self.formula.row.put(character, self.mode.pen);
        }
    }

    fn skip(&mut self, ems: f64) {
        self.formula.row.skip(ems * self.mode.pen.scale);
    }

    fn natural_width(&self) -> f64 {
        let parts = self.before_fills.iter().chain([&self.formula.row]);
        parts.map(|part| part.measure().advance).sum()
    }

    /// Takes the current line, stretched at its fills to `width` if one is given.
    fn take_line(&mut self, width: Option<f64>) -> Row {
        let spare = width.map_or(0.0, |width| width - self.natural_width());
        let last = std::mem::take(&mut self.formula).row;
        let parts = std::mem::take(&mut self.before_fills);
        let (mut line, fills) = (Row::default(), parts.len());
        for part in parts {
            line.append(part);
            line.skip(spare / fills as f64);
        }
        line.append(last);
        line.skip(if fills == 0 { spare } else { 0.0 });
        line
    }

    fn break_line(&mut self) {
        let line = self.take_line(None);
        if !line.is_empty() {
            self.earlier_lines.push(line);
        }
    }

    fn finish(self) -> Row {
        self.finish_to(None)
    }

    fn finish_to(mut self, width: Option<f64>) -> Row {
        let mut row = self.take_line(width);
        if let Some(numerator) = self.numerator {
            row = math::fraction(numerator, row, self.mode.pen);
        }
        if self.earlier_lines.is_empty() {
            return row;
        }
        self.earlier_lines.extend(Some(row).filter(|row| !row.is_empty()));
        let across = if self.mode.vertical { 0.0 } else { 0.5 };
        math::lines(self.earlier_lines, across, self.mode.pen)
    }
}

impl Reader<'_> {
    fn list(&mut self, mode: Mode, end: End) -> List {
        let mut list = List {
            mode,
            end,
            formula: Formula::default(),
            before_fills: Vec::new(),
            earlier_lines: Vec::new(),
            numerator: None,
        };
        if self.depth == MAX_DEPTH {
            self.unknown.deep_nesting();
            list.formula.row.write(std::mem::take(&mut self.rest), mode.pen);
        }
        self.depth += 1;
        while !self.rest.is_empty() && !matches!(end, End::Mark(mark) if self.take(mark)) {
            self.item(&mut list);
            if end == End::Token {
                break;
            }
        }
        self.depth -= 1;
        list
    }

    /// A group in braces, or one token.
    fn argument_list(&mut self, mode: Mode) -> List {
        self.skip_spaces();
        let end = match self.rest.chars().next() {
            Some('{') => End::Mark("}"),
            Some('}' | '$') => return self.list(mode, End::Mark("")),
            _ => End::Token,
        };
        self.take("{");
        self.list(mode, end)
    }

    fn argument(&mut self, mode: Mode) -> Row {
        self.argument_list(mode).finish()
    }

    fn item(&mut self, list: &mut List) {
        if list.mode.math && self.rest.starts_with(['^', '_', '\'']) {
            return self.scripts(list);
        }
        let Some(character) = self.next() else { return };
        match character {
            '\\' => self.command(list),
            '{' => {
                let group = self.list(list.mode, End::Mark("}")).finish();
                list.add(Class::Ordinary, group);
            }
            '}' => self.unknown.note("an unmatched `}`".into()),
            '$' if list.mode.math => self.unknown.note("an unmatched `$`".into()),
            '$' if self.take("$") => self.formula(list, "$$"),
            '$' if self.rest.contains('$') => self.formula(list, "$"),
            '~' => list.add(Class::Space, Row::of(" ", list.mode.pen)),
            _ if character.is_ascii_whitespace() => {
                self.skip_spaces();
                if !list.mode.math && !list.mode.vertical {
                    list.put(' ');
                }
            }
            _ if list.mode.math => list.put(character),
            _ => list.put(self.ligature(character)),
        }
    }

    fn ligature(&mut self, first: char) -> char {
        match first {
            '-' if self.take("--") => '—',
            '-' if self.take("-") => '–',
            '`' if self.take("`") => '“',
            '\'' if self.take("'") => '”',
            '`' => '‘',
            '\'' => '’',
            _ => first,
        }
    }

    fn formula(&mut self, list: &mut List, end: &'static str) {
        let mut row = self.list(list.mode.formula(), End::Mark(end)).finish();
        row.correct_italic();
        list.add(Class::Ordinary, row);
    }

    fn scripts(&mut self, list: &mut List) {
        let (mut raised_signs, mut above, mut below) =
            (String::new(), Row::default(), Row::default());
        loop {
            // The fonts have these signs already raised.
            if self.take_any(&["'", "^\\prime", "^{\\prime}"]) {
                raised_signs.push('′');
            } else if self.take_any(&["^\\circ", "^{\\circ}"]) {
                raised_signs.push('°');
            } else if self.take("^{\\prime\\prime}") {
                raised_signs.push_str("′′");
            } else if self.take("^") {
                above.append(self.argument(list.mode.script()));
            } else if self.take("_") {
                below.append(self.argument(list.mode.script()));
            } else {
                break;
            }
            self.skip_spaces();
        }
        math::attach(&mut list.formula.row, &raised_signs, above, below, list.mode.pen);
    }
}
