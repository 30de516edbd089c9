//! The cells of the grid that facets cover altogether, so that what is behind needs no clipping.
//! That settles two thirds of the hidden faces of the rings benchmark.
//!
//! The facets of a mesh are smaller than a cell, and cover it only together. But each inner edge
//! of a mesh is passed once in each direction. If all the edges in a cell cancel like that, the
//! cover has no border there, and one point tells whether the cell is under it.

use super::facet::Facet;
use super::grid::{Block, Grid};
use super::view::View;
use super::{Spend, cyclic_pairs, on_page};
use crate::figure::{Point, Rect};
use crate::source::Result;

pub struct Mask {
    cells: Vec<Cell>,
    /// Corners are told apart by their coordinates times this.
    scale: f64,
}

#[derive(Clone, Copy)]
struct Cell {
    /// The sum of the hashes of the edges that may cross it.
    open_edges: u64,
    is_center_covered: bool,
    /// The least z of the facets that have reached it.
    far: f64,
}

impl Cell {
    fn is_covered(&self) -> bool {
        self.is_center_covered && self.open_edges == 0
    }
}

impl Mask {
    pub fn new(grid: &Grid, view: &View) -> Self {
        let empty = Cell { open_edges: 0, is_center_covered: false, far: f64::INFINITY };
        Self { cells: vec![empty; grid.cell_count()], scale: 16.0 / view.margin(false) }
    }

    /// Whether the whole block is covered by what is nearer than `z`.
    pub fn hides(&self, block: &Block, z: f64) -> bool {
        block.cells().all(|(index, _)| self.cells[index].is_covered() && self.cells[index].far > z)
    }

    pub fn add(&mut self, facet: &Facet, grid: &Grid, block: &Block, spend: Spend) -> Result<()> {
        for (index, place) in block.cells() {
            let cell = &mut self.cells[index];
            let Some(area) = grid.area(place).filter(|_| !cell.is_covered()) else {
                continue;
            };
            spend(facet.corners.len())?;
            for (from, to) in cyclic_pairs(&facet.corners) {
                let (from, to) = (on_page(from), on_page(to));
                let hash = edge_hash([from, to], self.scale);
                cell.open_edges =
                    cell.open_edges.wrapping_add(hash * u64::from(may_cross(from, to, area)));
            }
            let center = area.center();
            cell.is_center_covered |= facet.edges.iter().all(|edge| edge.distance(center) <= 0.0);
            cell.far = cell.far.min(facet.far);
        }
        Ok(())
    }
}

#[inline]
fn may_cross(from: Point, to: Point, area: Rect) -> bool {
    ((from.x <= area.max.x) | (to.x <= area.max.x))
        & ((from.x >= area.min.x) | (to.x >= area.min.x))
        & ((from.y <= area.max.y) | (to.y <= area.max.y))
        & ((from.y >= area.min.y) | (to.y >= area.min.y))
}

/// The hashes of an edge and of its reverse add up to zero.
#[inline]
fn edge_hash(ends: [Point; 2], scale: f64) -> u64 {
    let [from, to] = ends.map(|end| {
        let [x, y] = [end.x, end.y].map(|part| (part * scale) as i64 as u64);
        (x.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) ^ y)
            .wrapping_add(1)
            .wrapping_mul(0xBF58_476D_1CE4_E5B9)
    });
    from.wrapping_mul(to.rotate_left(31)).wrapping_sub(to.wrapping_mul(from.rotate_left(31)))
}
