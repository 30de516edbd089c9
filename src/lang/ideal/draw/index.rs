//! Finds the curves near an erasure without looking at the rest.
//!
//! It is a few balanced trees of falling size, each packed in a list. New entries make a tree of
//! their own, which absorbs those that are not much larger. Entries shrink as they are erased.

use super::curve::Bounds;

struct Node {
    id: usize,
    own: Bounds,
    /// The bounds of the whole subtree, which is the slice that has this node in its middle.
    subtree: Bounds,
}

#[derive(Default)]
pub struct Index {
    trees: Vec<Vec<Node>>,
}

impl Index {
    /// Adds `entries`, and counts the nodes that were handled in `work`.
    pub fn extend(&mut self, entries: impl Iterator<Item = (usize, Bounds)>, work: &mut usize) {
        let mut nodes: Vec<Node> =
            entries.map(|(id, own)| Node { id, own, subtree: own }).collect();
        if nodes.is_empty() {
            return;
        }
        while let Some(tree) = self.trees.pop_if(|tree| tree.len() <= 2 * nodes.len()) {
            nodes.extend(tree.into_iter().filter(|node| node.own != Bounds::EMPTY));
        }
        *work += nodes.len() * (1 + nodes.len().ilog2() as usize);
        arrange(&mut nodes);
        self.trees.push(nodes);
    }

    /// Calls `update` on each entry that meets `area`; it gives the entry's new bounds.
    pub fn update(
        &mut self,
        area: &Bounds,
        work: &mut usize,
        mut update: impl FnMut(usize) -> Bounds,
    ) {
        for tree in &mut self.trees {
            visit(tree, area, work, &mut update);
        }
    }
}

/// Halves `nodes` by whichever of the four sides differs most among them. Halving by centres would
/// leave long level and upright lines mixed.
fn arrange(nodes: &mut [Node]) -> Bounds {
    if nodes.len() <= 1 {
        return nodes.first_mut().map_or(Bounds::EMPTY, |node| {
            node.subtree = node.own;
            node.own
        });
    }
    let sides = |node: &Node| [node.own.min.re, node.own.min.im, node.own.max.re, node.own.max.im];
    let (mut min, mut max) = (sides(&nodes[0]), sides(&nodes[0]));
    for node in &*nodes {
        for (side, value) in sides(node).into_iter().enumerate() {
            min[side] = min[side].min(value);
            max[side] = max[side].max(value);
        }
    }
    let spread = |side: usize| max[side] - min[side];
    let side = (1..4).fold(0, |best, side| if spread(side) > spread(best) { side } else { best });
    let (before, middle, after) = nodes
        .select_nth_unstable_by(nodes.len() / 2, |a, b| sides(a)[side].total_cmp(&sides(b)[side]));
    middle.subtree = middle.own.union(arrange(before)).union(arrange(after));
    middle.subtree
}

fn visit(
    nodes: &mut [Node],
    area: &Bounds,
    work: &mut usize,
    update: &mut impl FnMut(usize) -> Bounds,
) -> Bounds {
    let (before, [middle, after @ ..]) = nodes.split_at_mut(nodes.len() / 2) else {
        return Bounds::EMPTY;
    };
    *work += 1;
    if middle.subtree.meets(area) {
        if middle.own.meets(area) {
            middle.own = update(middle.id);
        }
        middle.subtree = middle
            .own
            .union(visit(before, area, work, update))
            .union(visit(after, area, work, update));
    }
    middle.subtree
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::ideal::arithmetic::Complex;

    #[test]
    fn finds_what_is_near_with_little_work() {
        let cell = |id: usize| {
            Bounds::at(Complex::new((id * 37 % 101) as f64, (id / 101) as f64)).grown(0.4)
        };
        let mut index = Index::default();
        for first in (0..10_000).step_by(4) {
            index.extend((first..first + 4).map(|id| (id, cell(id))), &mut 0);
        }
        let area = cell(5000).grown(1.0);
        let (mut found, mut work) = (Vec::new(), 0);
        index.update(&area, &mut work, |id| {
            found.push(id);
            Bounds::EMPTY
        });
        found.sort_unstable();
        assert_eq!(found, (0..10_000).filter(|&id| cell(id).meets(&area)).collect::<Vec<_>>());
        assert!(found.len() == 9 && work < 200, "{work}");
        index.update(&area, &mut work, |id| panic!("{id} was erased"));
    }
}
