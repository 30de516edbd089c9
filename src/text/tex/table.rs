//! TeX's `\halign`: rows of cells, each set in the template of its column.

use super::{End, List, Mode, Reader};
use crate::text::math;
use crate::text::row::Row;

/// Splits `text` at each `mark` that is outside all braces.
fn split<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth, mut escaped) = (Vec::new(), 0, 0_usize, false);
    for (at, character) in text.char_indices() {
        match character {
            _ if escaped || at < start => {}
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && text[at..].starts_with(mark) => {
                parts.push(&text[start..at]);
                start = at + mark.len();
            }
            _ => {}
        }
        escaped = !escaped && character == '\\';
    }
    parts.push(&text[start..]);
    parts
}

impl Reader<'_> {
    pub(super) fn table(&mut self, mode: Mode) -> Option<Row> {
        let source = self.skip_argument('{', '}').strip_prefix('{')?;
        let mut rows = split(source.strip_suffix('}').unwrap_or(source), "\\cr").into_iter();
        let templates = split(rows.next()?, "&");
        let mut widths = vec![0.0_f64; templates.len()];
        let mut lines = Vec::new();
        for row in rows.filter(|row| !row.trim().is_empty()) {
            let mut cells = Vec::new();
            for ((text, template), width) in split(row, "&").iter().zip(&templates).zip(&mut widths)
            {
                let cell = self.cell(text, template, mode)?;
                *width = width.max(cell.natural_width());
                cells.push(cell);
            }
            lines.push(cells);
        }
        let set_line = |cells: Vec<List>| {
            let mut line = Row::default();
            cells
                .into_iter()
                .zip(&widths)
                .for_each(|(cell, &width)| line.append(cell.finish_to(Some(width))));
            line
        };
        Some(math::lines(lines.into_iter().map(set_line).collect(), 0.0, mode.pen))
    }

    fn cell<'p>(&mut self, text: &str, template: &str, mode: Mode<'p>) -> Option<List<'p>> {
        self.boxes.allow_copy(template.len())?;
        // The empty groups keep a command of the template from running into the text.
        let text =
            template.trim_start().replacen('#', &format!("{{}}{}{{}}", text.trim_start()), 1);
        let Self { first, size, depth, inserts, .. } = *self;
        let (boxes, unknown) = (&mut *self.boxes, &mut *self.unknown);
        Some(
            Reader { rest: &text, first, size, depth, boxes, inserts, unknown }
                .list(mode.text(), End::Label),
        )
    }
}
