//! Gathers a formula for the backend's engine.
//!
//! The engine refuses a whole formula for one command that it does not know. So text, boxes and
//! unknown commands are set here, and it gets each as one character.

use super::commands::{SIZES, is_ignored};
use super::{End, List, Mode, Reader};
use crate::text::face::Family;
use crate::text::formula::Formula;
use crate::text::math::Class;
use crate::text::row::{Pen, Row};
use crate::text::{MAX_DEPTH, symbols};

/// Commands that the engine would not set as TeX does, or that do more than set something.
const KEPT_FROM_ENGINE: &str = "hbox emph raisebox rlap llap rule char aa AA copyright \
    href url message errmessage show tag includegraphics htmlClass htmlData htmlId htmlStyle";

/// The height of the axis on which formulas are centred, in ems.
const AXIS: f64 = 0.25;

/// For a command that decorates a piece of text, how many colours come before the text.
fn colors_before_text(name: &str) -> Option<usize> {
    match name {
        "fbox" | "textcircled" | "sout" => Some(0),
        "colorbox" | "textcolor" => Some(1),
        "fcolorbox" => Some(2),
        _ => None,
    }
}

/// Whether a formula's own fonts lack the script of this letter.
fn is_foreign_letter(character: char) -> bool {
    let is_mathematical = matches!(character, '\u{1d00}'..'\u{2c00}' | '\u{1d400}'..'\u{1d800}');
    let is_mark = unicode_normalization::char::is_combining_mark(character);
    character >= '\u{400}' && !is_mathematical && (character.is_alphabetic() || is_mark)
}

impl Reader<'_> {
    /// Reads and sets mathematics up to `end`.
    pub(super) fn formula(&mut self, mode: Mode, end: End) -> Row {
        let start = self.rest;
        if mode.uses_engine() {
            let is_display = matches!(end, End::Mark("$$" | "\\]"));
            let mut formula = Formula { is_display, is_bold: mode.bold_math, ..Formula::default() };
            self.gather(&mut formula, mode, end);
            if let Some(row) = formula.set_by_backend(mode.pen, self.log) {
                return row;
            }
        }
        self.rest = start;
        // The formulas inside it are not tried again, which would double the work at each level.
        let mut row = self.list(Mode { engine_refused: true, ..mode.formula() }, end).finish();
        mode.pen.correct_italic(&mut row);
        row
    }

    /// Obeys a command in text that only the engine can set, such as `\fbox`.
    pub(super) fn engine_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        let mode = Some(list.mode).filter(Mode::uses_engine)?;
        let mut formula = Formula::default();
        match (name, colors_before_text(name)) {
            (_, Some(colors)) => self.gather_decoration(name, colors, &mut formula, mode),
            ("color", _) if list.end != End::Token => {
                formula.tex = format!("\\color{}", self.color());
                self.skip_spaces();
                let rest = self.list(mode, list.end).finish();
                list.is_closed = true;
                add_box(&mut formula, rest, mode.pen);
            }
            ("TeX" | "LaTeX", _) => formula.tex = format!("\\{name}"),
            ("mathbb" | "mathcal" | "mathscr" | "mathfrak", _) => {
                formula.tex = format!("\\{name} ");
                self.gather(&mut formula, mode, End::Token);
            }
            _ => return None,
        }
        let text = |formula: Formula| formula.boxes.into_iter().next().unwrap_or_default();
        let row = formula.set_by_backend(mode.pen, self.log);
        list.add(Class::Ordinary, row.unwrap_or_else(|| text(formula).scaled(mode.pen.scale)));
        Some(())
    }

    fn gather(&mut self, formula: &mut Formula, mode: Mode, end: End) {
        if self.depth == MAX_DEPTH {
            self.log.deep_nesting();
            let rest = Row::of(std::mem::take(&mut self.rest), mode.pen);
            return add_box(formula, rest, mode.pen);
        }
        self.depth += 1;
        while !self.rest.is_empty() && !matches!(end, End::Mark(mark) if self.take(mark)) {
            self.gather_item(formula, mode);
            if end == End::Token {
                break;
            }
        }
        self.depth -= 1;
    }

    fn gather_item(&mut self, formula: &mut Formula, mode: Mode) {
        let word = self.take_while(is_foreign_letter);
        if !word.is_empty() {
            return add_box(formula, Row::of(word, mode.pen), mode.pen);
        }
        let Some(character) = self.next() else { return };
        match character {
            '\\' => self.gather_command(formula, mode),
            '{' => self.gather_group(formula, mode, End::Mark("}")),
            '}' | '$' => self.log.note(format!("an unmatched `{character}`")),
            '%' | '#' => formula.tex.extend(['\\', character]),
            _ if character.is_control() => formula.tex.push(' '),
            _ => formula.tex.push(mode.case.map_or(character, |change| change(&character))),
        }
    }

    fn gather_group(&mut self, formula: &mut Formula, mode: Mode, end: End) {
        formula.tex.push('{');
        self.gather(formula, mode, end);
        formula.tex.push('}');
    }

    fn gather_command(&mut self, formula: &mut Formula, mode: Mode) {
        let name = self.name();
        let pen = mode.pen;
        match name {
            "cr" | "crcr" => formula.tex.push_str("\\\\"),
            "/" | "hfil" | "hfill" | "hss" | "ensuremath" | "mit" => {}
            "color" | "textcolor" => formula.tex += &format!("\\{name}{}", self.color()),
            "uppercase" | "MakeUppercase" | "lowercase" | "MakeLowercase" => {
                self.take("\\expandafter");
                self.gather_group(formula, mode.with_case(name), End::Token);
            }
            "kern" | "hskip" | "hspace" => {
                let length =
                    if name == "hspace" { self.length_argument(pen) } else { self.length(pen) };
                match length {
                    Some(ems) => formula.tex += &format!("\\kern{:.4}em ", ems / pen.scale),
                    None => self.log.unknown(&format!("\\{name}")),
                }
            }
            "vcenter" => {
                let row = self.set_apart(name, mode);
                let lift = AXIS * pen.scale - pen.measure(&row).ink.center().y;
                add_box(formula, row.raised(lift), pen);
            }
            _ => self.gather_other_command(name, formula, mode),
        }
    }

    fn gather_other_command(&mut self, name: &str, formula: &mut Formula, mode: Mode) {
        let is_for_text = (name.starts_with("text") && name != "textstyle")
            || symbols::combining_mark(name).is_some()
            || KEPT_FROM_ENGINE.split_ascii_whitespace().any(|kept| kept == name);
        if let Some(colors) = colors_before_text(name) {
            self.gather_decoration(name, colors, formula, mode);
        } else if !is_for_text && mode.pen.backend.is_some_and(|backend| backend.knows(name)) {
            let is_word = name.starts_with(|first: char| first.is_ascii_alphabetic());
            // The engine looks for the star right after the name.
            let space = if is_word && !self.rest.starts_with('*') { " " } else { "" };
            formula.tex.extend(["\\", name, space]);
        } else if let Some(pen) = self.declared(name, mode.pen) {
            formula.tex += &font_switch(pen, mode.pen);
        } else if !is_ignored(name) {
            let row = self.set_apart(name, mode);
            if !row.is_empty() {
                add_box(formula, row, mode.pen);
            }
        }
    }

    /// What the command `name` gives in text.
    fn set_apart(&mut self, name: &str, mode: Mode) -> Row {
        let mut list = List::new(mode.text(), End::Token);
        self.obey(name, &mut list);
        list.finish()
    }

    fn gather_decoration(&mut self, name: &str, colors: usize, formula: &mut Formula, mode: Mode) {
        formula.tex.extend(["\\", name]);
        for _ in 0..colors {
            formula.tex += &self.color();
        }
        let text = self.argument(mode.text());
        formula.tex.push('{');
        add_box(formula, text, mode.pen);
        formula.tex.push('}');
    }

    /// Takes `{red}` or `[rgb]{1,0,0}` as it stands.
    fn color(&mut self) -> String {
        [self.skip_argument('[', ']'), self.skip_argument('{', '}')].concat()
    }
}

/// Appends `row`, which was set at the size of `pen`.
fn add_box(formula: &mut Formula, row: Row, pen: Pen) {
    let character = formula.add_box(row.scaled(1.0 / pen.scale));
    formula.tex.push(character);
}

/// The engine's commands for a change from the pen `old` to `new`, such as `\sevenrm` makes.
fn font_switch(new: Pen, old: Pen) -> String {
    let size = SIZES.iter().find(|size| new.scale != old.scale && size.1 / 10.0 == new.scale);
    let style = match new.face.family {
        Family::Courier => "\\tt ",
        Family::Helvetica if old.face.family != Family::Helvetica => "\\sf ",
        _ if new.face.bold => "\\bf ",
        _ if new.face.italic => "\\it ",
        _ => "\\rm ",
    };
    size.map_or(style.into(), |size| format!("\\{} {style}", size.0))
}
