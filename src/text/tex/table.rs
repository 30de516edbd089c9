//! TeX's `\halign` and LaTeX's `tabular`: rows of cells, each set in the template of its column.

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

fn trim_cells(row: &str) -> String {
    Vec::from_iter(split(row, "&").into_iter().map(str::trim)).join("&")
}

impl Reader<'_> {
    pub(super) fn halign(&mut self, mode: Mode) -> Option<Row> {
        let source = self.skip_argument('{', '}').strip_prefix('{')?;
        let rows = split(source.strip_suffix('}').unwrap_or(source), "\\cr");
        let (templates, rows) = rows.split_first()?;
        self.table(&split(templates, "&"), rows, mode)
    }

    /// Reads what follows `\begin{tabular}`. It has no rules.
    pub(super) fn tabular(&mut self, mode: Mode) -> Option<Row> {
        let position = self.skip_argument('[', ']');
        let columns = self.skip_argument('{', '}').replace("@{}", "");
        let mut templates = Vec::new();
        for column in columns.chars().filter(|part| !"{} ".contains(*part)) {
            let gap = if templates.is_empty() { "" } else { "\\kern12pt" };
            match column {
                'l' => templates.push(format!("{gap}#\\hfil")),
                'c' => templates.push(format!("{gap}\\hfil#\\hfil")),
                'r' => templates.push(format!("{gap}\\hfil#")),
                _ => self.log.unknown(&columns),
            }
        }
        let (body, rest) = self
            .rest
            .split_once("\\end{tabular}")
            .or_else(|| self.rest.split_once("\\end {tabular}"))?;
        self.rest = rest;
        let rows: Vec<String> = split(body, "\\\\").iter().map(|row| trim_cells(row)).collect();
        let rows = Vec::from_iter(rows.iter().map(String::as_str).filter(|row| !row.is_empty()));
        let table =
            self.table(&Vec::from_iter(templates.iter().map(String::as_str)), &rows, mode)?;
        let first_baseline =
            rows.len().saturating_sub(1) as f64 * math::LINE_SPACING * mode.pen.scale;
        Some(table.raised(match position {
            "[b]" => 0.0,
            "[t]" => -first_baseline,
            _ => -first_baseline / 2.0,
        }))
    }

    fn table(&mut self, templates: &[&str], rows: &[&str], mode: Mode) -> Option<Row> {
        let mut widths = vec![0.0_f64; templates.len()];
        let mut lines = Vec::new();
        for row in rows.iter().filter(|row| !row.trim().is_empty()) {
            let mut cells = Vec::new();
            if split(row, "&").len() > templates.len() {
                self.log.note("more cells than a table has columns".into());
            }
            for ((text, template), width) in split(row, "&").iter().zip(templates).zip(&mut widths)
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
        let (boxes, log) = (&mut *self.boxes, &mut *self.log);
        Some(
            Reader { rest: &text, first, size, depth, boxes, inserts, log }
                .list(mode.text(), End::Label),
        )
    }
}
