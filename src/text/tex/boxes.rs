//! The commands of TeX that build, keep and move boxes.

use super::{List, Mode, Reader};
use crate::text::Measure;
use crate::text::math::Class;
use crate::text::row::{Pen, Piece, Row, Rule};

/// `\copy` and templates could double a label again and again,
/// so they may add no more than this many characters.
const MAX_COPIED_PIECES: usize = 10_000;

/// The boxes that `\setbox` has filled.
#[derive(Default)]
pub(super) struct Registers {
    boxes: Vec<(u8, Measure, Row)>,
    pub copied: usize,
}

impl Registers {
    fn position(&self, number: u32) -> Option<usize> {
        self.boxes.iter().position(|register| u32::from(register.0) == number)
    }

    fn take(&mut self, number: u32) -> Option<Row> {
        Some(self.boxes.swap_remove(self.position(number)?).2)
    }

    fn copy(&mut self, number: u32) -> Option<Row> {
        let at = self.position(number).filter(|_| self.copied <= MAX_COPIED_PIECES)?;
        let length = |piece: &Piece| if let Piece::Text(run) = piece { run.text.len() } else { 1 };
        self.allow_copy(self.boxes[at].2.pieces.iter().map(length).sum())?;
        Some(self.boxes[at].2.clone())
    }

    pub fn allow_copy(&mut self, characters: usize) -> Option<()> {
        self.copied += characters;
        (self.copied <= MAX_COPIED_PIECES).then_some(())
    }
}

impl Reader<'_> {
    /// Obeys `name` if it is a command for boxes or for the space between them.
    pub(super) fn box_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        let mode = list.mode;
        let row = match name {
            "hbox" | "mbox" | "text" | "textnormal" | "centerline" => {
                let width = if self.take("to") { self.box_length(mode) } else { None };
                self.argument_list(mode.text()).finish_to(width)
            }
            "vbox" | "vtop" | "vcenter" => {
                if self.take("to") {
                    self.box_length(mode);
                }
                self.argument(Mode { vertical: true, ..mode.text() })
            }
            "shortstack" => {
                let across = match self.skip_argument('[', ']') {
                    "[l]" => 0.0,
                    "[r]" => 1.0,
                    _ => 0.5,
                };
                List { across, ..self.argument_list(mode.text()) }.finish()
            }
            "box" | "unhbox" => self.integer().and_then(|number| self.boxes.take(number))?,
            "copy" | "unhcopy" => self.integer().and_then(|number| self.boxes.copy(number))?,
            "raise" | "lower" => {
                let distance = self.length(mode.pen)?;
                self.argument(mode).raised(if name == "raise" { distance } else { -distance })
            }
            "raisebox" => {
                let distance = self.length_argument(mode.pen)?;
                self.argument(mode.text()).raised(distance)
            }
            "phantom" | "hphantom" | "vphantom" => {
                let width = mode.pen.measure(&self.argument(mode)).advance;
                Row { pieces: vec![Piece::Move(if name == "vphantom" { 0.0 } else { width })] }
            }
            "rlap" | "llap" => {
                let mut row = self.argument(mode.text());
                let back = Piece::Move(-mode.pen.measure(&row).advance);
                row.pieces.insert(if name == "llap" { 0 } else { row.pieces.len() }, back);
                row
            }
            "halign" => self.halign(mode)?,
            "begin" if self.take("{tabular}") => self.tabular(mode)?,
            "hrule" | "vrule" => self.rule(name == "vrule", mode.pen)?,
            "rule" => self.latex_rule(mode.pen)?,
            "setbox" => return self.set_box(mode),
            _ => return self.space_command(name, list),
        };
        list.add(Class::Ordinary, row);
        if mode.vertical {
            list.break_line();
        }
        Some(())
    }

    fn space_command(&mut self, name: &str, list: &mut List) -> Option<()> {
        let pen = list.mode.pen;
        match name {
            "," | "thinspace" => list.skip(3.0 / 18.0),
            ":" | ">" => list.skip(4.0 / 18.0),
            ";" => list.skip(5.0 / 18.0),
            "!" | "negthinspace" => list.skip(-3.0 / 18.0),
            "enspace" | "enskip" => list.skip(0.5),
            "quad" => list.skip(1.0),
            "qquad" => list.skip(2.0),
            " " | "space" => list.add(Class::Space, Row::of(" ", pen)),
            "/" => pen.correct_italic(&mut list.atoms.row),
            "kern" | "hskip" | "mkern" | "mskip" => list.atoms.row.skip(self.length(pen)?),
            "hspace" => list.atoms.row.skip(self.length_argument(pen)?),
            "vskip" => {
                self.length(pen)?;
            }
            "hfil" | "hfill" | "hss" => list.before_fills.push(std::mem::take(&mut list.atoms.row)),
            "\\" | "cr" | "newline" | "par" => {
                self.skip_spaces();
                list.break_line();
            }
            _ => return None,
        }
        Some(())
    }

    /// The length after `to`. A box whose length is not known keeps its natural one.
    fn box_length(&mut self, mode: Mode) -> Option<f64> {
        let start = self.rest;
        let length = self.length(mode.pen);
        if length.is_none() {
            self.log.unknown(start[..start.len() - self.rest.len()].trim());
        }
        length
    }

    /// Reads `width`, `height` and `depth` in any order.
    /// A rule that would stretch needs them given.
    fn rule(&mut self, is_upright: bool, pen: Pen) -> Option<Row> {
        let thin = Some(0.4 / self.size);
        let mut sides = if is_upright { [thin, None, Some(0.0)] } else { [None, thin, Some(0.0)] };
        while let Some(side) = ["width", "height", "depth"].iter().position(|word| self.take(word))
        {
            sides[side] = self.length(pen);
        }
        Some(bar(sides[0]?, sides[1]?, sides[2]?))
    }

    /// Reads `[lift]{width}{height}`.
    fn latex_rule(&mut self, pen: Pen) -> Option<Row> {
        let start = self.rest;
        let lift = if self.take("[") { self.length(pen) } else { Some(0.0) };
        self.rest = start;
        self.skip_argument('[', ']');
        let (width, height) = (self.length_argument(pen), self.length_argument(pen));
        Some(bar(width?, lift? + height?, -lift?))
    }

    fn set_box(&mut self, mode: Mode) -> Option<()> {
        let number = u8::try_from(self.integer()?).ok()?;
        self.take("=");
        let row = self.argument(mode.text());
        self.boxes.take(number.into());
        self.boxes.boxes.push((number, mode.pen.measure(&row), row));
        Some(())
    }

    /// Reads `wd0`, `ht0` or `dp0`.
    pub(super) fn box_dimension(&mut self) -> Option<f64> {
        let name = self.name();
        let size = self.integer().and_then(|number| self.boxes.position(number));
        if name == "dimen" {
            self.log.unknown("\\dimen");
            return Some(0.0);
        }
        let size = self.boxes.boxes[size?].1;
        match name {
            "wd" => Some(size.advance),
            "ht" => Some(size.ink.max.y),
            "dp" => Some(-size.ink.min.y),
            _ => None,
        }
    }
}

fn bar(width: f64, height: f64, depth: f64) -> Row {
    let rule = Rule { width, rise: (height - depth) / 2.0, thickness: height + depth };
    let shown = (width > 0.0 && rule.thickness > 0.0).then_some(Piece::Rule(rule));
    Row { pieces: shown.into_iter().chain([Piece::Move(width)]).collect() }
}
