//! A formula on its way from a reader to whatever sets it. eqn is translated to TeX first.
//!
//! Text inside a formula is set by the reader, and stands in the TeX as one private-use character.

use super::layout::Measure;
use super::row::{Pen, Piece, Row};
use super::{Log, tex};

/// The character that stands for a formula's first box.
const FIRST_BOX: u32 = 0xf_0000;

/// Real fonts and a formula engine. Without one, the readers go by the standard fonts' metrics and
/// set formulas from the glyphs of those fonts.
pub(super) trait Backend {
    /// In ems.
    fn measure(&self, pieces: &[Piece]) -> Measure;

    /// Whether the command of this name may stand in a formula.
    fn knows(&self, command: &str) -> bool;

    /// Sets `formula`, and gives a character that stands for it in a run of text.
    /// The error says what is wrong with it.
    fn set(&self, formula: &Formula) -> Result<char, String>;
}

#[derive(Default)]
pub(super) struct Formula {
    /// Without the dollars.
    pub tex: String,
    /// At the full size of the formula's type.
    pub boxes: Vec<Row>,
    pub is_display: bool,
    pub is_bold: bool,
}

impl Formula {
    /// Keeps `row`, and gives the character that stands for it.
    pub fn add_box(&mut self, row: Row) -> char {
        self.boxes.push(row);
        box_character(self.boxes.len() - 1)
    }

    /// Sets it at the size of `pen`, as well as can be done.
    pub fn set(&self, pen: Pen, size: f64, log: &mut Log) -> Row {
        self.set_by_backend(pen, log).unwrap_or_else(|| tex::read_math(self, pen, size, log))
    }

    /// `None` if there is no backend, or it refuses the formula.
    pub fn set_by_backend(&self, pen: Pen, log: &mut Log) -> Option<Row> {
        let character = pen.backend?.set(self).map_err(|why| log.bad_formula(&why)).ok()?;
        let mut row = Row::default();
        row.put(character, pen);
        Some(row)
    }
}

pub(super) fn box_character(number: usize) -> char {
    char::from_u32(FIRST_BOX + number as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The one of `boxes` that `character` stands for.
pub(super) fn box_of(character: char, boxes: &[Row]) -> Option<&Row> {
    boxes.get(u32::from(character).checked_sub(FIRST_BOX)? as usize)
}
