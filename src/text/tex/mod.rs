//! Reads a TeX label: groups, text, and mathematics with its scripts.
//!
//! `macros` expands the label's own definitions first. `commands` has the commands that are
//! understood, `boxes` those that build and move boxes, `table` has tables, and `scan` reads
//! their arguments. `formulas` hands mathematics to an engine, if there is one.

mod boxes;
mod commands;
mod formulas;
mod macros;
mod scan;
mod table;

use super::formula::{Formula, box_of};
use super::math::{self, Atoms, Class};
use super::row::{Pen, Row};
use super::{Log, MAX_DEPTH};
pub use macros::expand_definitions;

/// The size of a small capital, where a full one has 1.
const SMALL_CAPITALS: f64 = 0.78;

/// Reads `text`, which starts in `pen` at `size` points.
pub(super) fn read(text: &str, pen: Pen, size: f64, log: &mut Log) -> Row {
    let expanded = macros::expand(text, log);
    if expanded.is_none() {
        log.endless_macro();
    }
    let rest = expanded.as_deref().unwrap_or(text).trim();
    let boxes = &mut boxes::Registers::default();
    let mut reader = Reader { rest, first: pen, size, depth: 0, boxes, inserts: &[], log };
    let row = reader.list(Mode::new(pen), End::Label).finish();
    log.extra_bytes += boxes.copied;
    row
}

/// Sets `formula` without an engine.
pub(super) fn read_math(formula: &Formula, pen: Pen, size: f64, log: &mut Log) -> Row {
    log.extra_bytes += formula.tex.len();
    let boxes = &mut boxes::Registers::default();
    let inserts = &formula.boxes;
    let mut reader = Reader { rest: &formula.tex, first: pen, size, depth: 0, boxes, inserts, log };
    reader.formula(Mode { engine_refused: true, ..Mode::new(pen) }, End::Label)
}

struct Reader<'a> {
    rest: &'a str,
    /// The label's own style.
    first: Pen<'a>,
    size: f64,
    depth: usize,
    boxes: &'a mut boxes::Registers,
    /// The boxes of the `Formula` that is being read.
    inserts: &'a [Row],
    log: &'a mut Log,
}

/// The state that a group gives back when it ends.
#[derive(Clone, Copy)]
struct Mode<'p> {
    pen: Pen<'p>,
    math: bool,
    in_script: bool,
    /// Whether each box is a line of its own.
    vertical: bool,
    /// Changes the case of letters.
    case: Option<fn(&char) -> char>,
    small_capitals: bool,
    /// Whether `\boldmath` is in force.
    bold_math: bool,
    /// Whether this is inside a formula that the engine has not set.
    engine_refused: bool,
}

impl<'p> Mode<'p> {
    fn new(pen: Pen<'p>) -> Self {
        Self {
            pen,
            math: false,
            in_script: false,
            vertical: false,
            case: None,
            small_capitals: false,
            bold_math: false,
            engine_refused: false,
        }
    }

    fn with(self, pen: Pen<'p>) -> Self {
        Self { pen, ..self }
    }

    /// For the argument of `command`, which is `uppercase`, `lowercase` or LaTeX's name for one.
    fn with_case(self, command: &str) -> Self {
        let is_upper = command.ends_with("ppercase");
        Self {
            case: Some(if is_upper { char::to_ascii_uppercase } else { char::to_ascii_lowercase }),
            ..self
        }
    }

    fn uses_engine(&self) -> bool {
        self.pen.backend.is_some() && !self.engine_refused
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
struct List<'p> {
    mode: Mode<'p>,
    end: End,
    /// Whether a command has already read it to its end.
    is_closed: bool,
    atoms: Atoms,
    /// What came before each `\hfil` of the current line.
    before_fills: Vec<Row>,
    earlier_lines: Vec<Row>,
    /// How much of its spare room each line has on its left.
    across: f64,
    /// What came before `\over`.
    numerator: Option<Row>,
}

impl<'p> List<'p> {
    fn new(mode: Mode<'p>, end: End) -> Self {
        Self {
            mode,
            end,
            is_closed: false,
            atoms: Atoms::default(),
            before_fills: Vec::new(),
            earlier_lines: Vec::new(),
            across: if mode.vertical { 0.0 } else { 0.5 },
            numerator: None,
        }
    }

    fn add(&mut self, class: Class, row: Row) {
        if self.mode.math {
            self.atoms.atom(class, row, self.mode.pen, self.mode.in_script);
        } else {
            self.atoms.row.append(row);
        }
    }

    fn put(&mut self, character: char) {
        let character = self.mode.case.map_or(character, |change| change(&character));
        if self.mode.math {
            let (class, atom) = math::character(character, self.mode.pen);
            self.add(class, atom);
        } else if self.mode.small_capitals && character.is_lowercase() {
            let pen = self.mode.pen.sized(SMALL_CAPITALS * self.mode.pen.scale);
            self.atoms.row.write(&character.to_uppercase().to_string(), pen);
        } else {
            self.atoms.row.put(character, self.mode.pen);
        }
    }

    fn skip(&mut self, ems: f64) {
        self.atoms.row.skip(ems * self.mode.pen.scale);
    }

    fn natural_width(&self) -> f64 {
        let parts = self.before_fills.iter().chain([&self.atoms.row]);
        parts.map(|part| self.mode.pen.measure(part).advance).sum()
    }

    /// Takes the current line, stretched at its fills to `width` if one is given.
    fn take_line(&mut self, width: Option<f64>) -> Row {
        let spare = width.map_or(0.0, |width| width - self.natural_width());
        let last = std::mem::take(&mut self.atoms).row;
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
        math::lines(self.earlier_lines, self.across, self.mode.pen)
    }
}

impl Reader<'_> {
    fn list<'p>(&mut self, mode: Mode<'p>, end: End) -> List<'p> {
        let mut list = List::new(mode, end);
        if self.depth == MAX_DEPTH {
            self.log.deep_nesting();
            list.atoms.row.write(std::mem::take(&mut self.rest), mode.pen);
        }
        self.depth += 1;
        while !self.rest.is_empty() && !matches!(end, End::Mark(mark) if self.take(mark)) {
            self.item(&mut list);
            if end == End::Token || list.is_closed {
                break;
            }
        }
        self.depth -= 1;
        list
    }

    /// A group in braces, or one token.
    fn argument_list<'p>(&mut self, mode: Mode<'p>) -> List<'p> {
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
        if let Some(row) = box_of(character, self.inserts) {
            return list.add(Class::Ordinary, row.clone().scaled(list.mode.pen.scale));
        }
        match character {
            '\\' => {
                let name = self.name();
                self.obey(name, list);
            }
            '{' => {
                let group = self.list(list.mode, End::Mark("}")).finish();
                list.add(Class::Ordinary, group);
            }
            '}' => self.log.note("an unmatched `}`".into()),
            '$' if list.mode.math => self.log.note("an unmatched `$`".into()),
            '$' if self.take("$") => self.add_formula(list, End::Mark("$$")),
            '$' if self.rest.contains('$') => self.add_formula(list, End::Mark("$")),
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

    fn add_formula(&mut self, list: &mut List, end: End) {
        let row = self.formula(list.mode, end);
        list.add(Class::Ordinary, row);
    }

    fn scripts(&mut self, list: &mut List) {
        let mut raised_signs = String::new();
        let (mut above, mut below) = (Row::default(), Row::default());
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
        math::attach(&mut list.atoms.row, &raised_signs, above, below, list.mode.pen);
    }
}
