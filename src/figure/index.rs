//! Finds the edges of a path that are near an area, without looking at the rest.

use super::Rect;
use super::bounds::{overlap, union};

const BRANCHES: usize = 8;

/// A tree of rectangles. Edges that follow each other are close together, so it groups them in order.
pub struct EdgeIndex {
    /// The bounds of each edge, then those of each `BRANCHES` of them, and so on up.
    levels: Vec<Vec<Rect>>,
}

impl EdgeIndex {
    pub fn new(edges: impl IntoIterator<Item = Rect>) -> Self {
        let mut levels = vec![Vec::from_iter(edges)];
        while let Some(top) = levels.last().filter(|top| top.len() > BRANCHES) {
            let groups =
                top.chunks(BRANCHES).filter_map(|group| group.iter().copied().reduce(union));
            levels.push(groups.collect());
        }
        Self { levels }
    }

    /// The numbers, in order, of the edges whose bounds meet `area`. Adds the tests made to `work`.
    pub fn near(&self, area: Rect, work: &mut usize) -> Vec<usize> {
        let mut found = Vec::new();
        search(&self.levels, 0, area, work, &mut found);
        found
    }
}

/// Searches one group of the top of `levels`.
fn search(
    levels: &[Vec<Rect>],
    group: usize,
    area: Rect,
    work: &mut usize,
    found: &mut Vec<usize>,
) {
    let Some((top, below)) = levels.split_last() else { return found.push(group) };
    for (number, &bounds) in top.iter().enumerate().skip(group * BRANCHES).take(BRANCHES) {
        *work += 1;
        if overlap(bounds, area).is_some() {
            search(below, number, area, work, found);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Point;

    #[test]
    fn finds_what_is_near_with_little_work() {
        let edge = |n: u32| Rect::new(Point::splat(n.into()), Point::splat((n + 1).into()));
        let mut work = 0;
        let found = EdgeIndex::new((0..10_000).map(edge)).near(edge(4096), &mut work);
        assert!(found == [4095, 4096, 4097] && work < 100, "{found:?} after {work}");
        assert_eq!(EdgeIndex::new([]).near(edge(0), &mut work), [0; 0]);
    }
}
