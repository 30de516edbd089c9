//! A spatial index of rectangles on the page, which can be added to between searches.
//!
//! It is a grid whose lines are close where the rectangles are dense, so a fine mesh on a wide
//! floor is searched as fast as the mesh alone.

use std::ops::Range;

use crate::figure::{Point, Rect};

/// The lines are placed by looking at about this many rectangles.
const SAMPLE_SIZE: usize = 1024;
/// This pays for memory as well as for time.
const ENTRY_STEPS: usize = 25;

pub struct Grid {
    columns: Vec<f64>,
    rows: Vec<f64>,
    cells: Vec<Vec<Entry>>,
}

#[derive(Clone, Copy)]
struct Entry {
    bounds: Rect,
    id: u32,
    /// Where the rectangle starts, which tells in which one of its cells a search reports it.
    first_column: u16,
    first_row: u16,
}

impl Grid {
    /// An empty grid that suits `count` rectangles like those that `bounds` gives.
    pub fn new(count: usize, bounds: impl Fn(usize) -> Rect) -> Self {
        // The golden ratio spreads the sample over a mesh without falling into step with its rows.
        let spread =
            |index: usize| ((index as f64 * 0.618_033_988_7).fract() * count as f64) as usize;
        let sample: Vec<Rect> = (0..count.min(SAMPLE_SIZE)).map(spread).map(bounds).collect();
        let most = count.isqrt().clamp(1, SAMPLE_SIZE / 2);
        let columns = lines(sample.iter().map(|area| [area.min.x, area.max.x]), most);
        let rows = lines(sample.iter().map(|area| [area.min.y, area.max.y]), most);
        let cells = std::iter::repeat_with(Vec::new).take((columns.len() + 1) * (rows.len() + 1));
        Self { cells: cells.collect(), columns, rows }
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// The rectangle of the cell in this column and row. `None` if it is at the edge, and so has no end.
    pub fn area(&self, [column, row]: [usize; 2]) -> Option<Rect> {
        let corner = |column: usize, row: usize| {
            Some(Point::new(*self.columns.get(column)?, *self.rows.get(row)?))
        };
        Some(Rect::new(corner(column.checked_sub(1)?, row.checked_sub(1)?)?, corner(column, row)?))
    }

    #[inline]
    pub fn block(&self, area: Rect) -> Block {
        let between = |lines: &[f64], low: f64, high: f64| {
            let first = lines.partition_point(|&line| line <= low);
            first..first + 1 + lines[first..].iter().take_while(|&&line| line <= high).count()
        };
        Block {
            area,
            columns: between(&self.columns, area.min.x, area.max.x),
            rows: between(&self.rows, area.min.y, area.max.y),
            row_length: self.columns.len() + 1,
        }
    }

    /// Gives the steps that it took.
    pub fn insert(&mut self, id: usize, block: &Block) -> usize {
        let (first_column, first_row) = (block.columns.start as u16, block.rows.start as u16);
        let entry = Entry { bounds: block.area, id: id as u32, first_column, first_row };
        block.cells().for_each(|(index, _)| self.cells[index].push(entry));
        ENTRY_STEPS * block.len()
    }

    /// Replaces `found` by the ids of the rectangles that meet an area. Gives the steps it took.
    pub fn search(&self, block: &Block, found: &mut Vec<usize>) -> usize {
        let (area, left, bottom) = (block.area, block.columns.start, block.rows.start);
        let (mut steps, mut count) = (4, 0);
        block.cells().for_each(|(index, [column, row])| {
            let cell = &self.cells[index];
            steps += 1 + cell.len() / 4;
            found.resize(found.len().max(count + cell.len()), 0);
            for entry in cell {
                // Without branches, which would be guessed wrong half of the time.
                let is_wanted = (entry.bounds.min.x <= area.max.x)
                    & (entry.bounds.max.x >= area.min.x)
                    & (entry.bounds.min.y <= area.max.y)
                    & (entry.bounds.max.y >= area.min.y)
                    & (usize::from(entry.first_column).max(left) == column)
                    & (usize::from(entry.first_row).max(bottom) == row);
                found[count] = entry.id as usize;
                count += usize::from(is_wanted);
            }
        });
        found.truncate(count);
        steps
    }
}

/// An area, and the cells under it.
pub struct Block {
    area: Rect,
    columns: Range<usize>,
    rows: Range<usize>,
    row_length: usize,
}

impl Block {
    pub fn len(&self) -> usize {
        self.columns.len() * self.rows.len()
    }

    /// The index of each, with its column and row.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = (usize, [usize; 2])> {
        self.rows.clone().flat_map(move |row| {
            self.columns.clone().map(move |column| (row * self.row_length + column, [column, row]))
        })
    }
}

/// About `most` lines with equal numbers of the spans between them,
/// but no closer than a typical span is wide.
fn lines(spans: impl Iterator<Item = [f64; 2]>, most: usize) -> Vec<f64> {
    let (mut middles, mut widths): (Vec<f64>, Vec<f64>) =
        spans.map(|[low, high]| ((low + high) / 2.0, high - low)).unzip();
    if middles.is_empty() {
        return Vec::new();
    }
    middles.sort_unstable_by(f64::total_cmp);
    let (_, &mut typical, _) = widths.select_nth_unstable_by(middles.len() / 2, f64::total_cmp);
    let mut lines: Vec<f64> = Vec::new();
    for &middle in middles.iter().step_by(middles.len().div_ceil(most)).skip(1) {
        if lines.last().is_none_or(|last| middle - last > 1.5 * typical) {
            lines.push(middle);
        }
    }
    lines
}
