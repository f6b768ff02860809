//! Patterns whose graph is a tree, or a cycle with trees hanging from it: tridiagonal, periodic, arrow.
//!
//! The graph has an edge between i and j if there is an entry at (i, j) or at (j, i).

use super::{Lists, NONE, Pattern};

/// Such a graph, cut into heavy paths so that any vertex is only log n paths away from the core.
pub(crate) struct Tree {
    /// The root of the tree, or the vertices of the cycle in order.
    pub(crate) core: Vec<usize>,
    /// For each vertex, its heavy child, which continues its path: the one with the most descendants.
    heavy: Vec<usize>,
    /// For each vertex its other children, where other paths start.
    pub(crate) branches: Lists,
}

impl Tree {
    /// The graph of a pattern, if it is connected and has at most one cycle.
    pub(crate) fn new(pattern: &Pattern) -> Option<Self> {
        let order = pattern.order();
        if !Self::may_have(order, pattern.count()) {
            return None;
        }
        let edges = pattern.positions().filter(|&[i, j]| i < j || i > j && pattern.find(j, i).is_none());
        // Of a vertex's neighbours only the XOR is kept, which names the last one that is left.
        let (mut degrees, mut neighbours) = (vec![0usize; order], vec![0; order]);
        for (vertex, other) in edges.clone().flat_map(|[i, j]| [(i, j), (j, i)]) {
            degrees[vertex] += 1;
            neighbours[vertex] ^= other;
        }

        let (mut sizes, mut heavy, mut peeled) = (vec![1usize; order], vec![NONE; order], Vec::new());
        for start in 0..order {
            let mut leaf = start;
            while degrees[leaf] == 1 {
                let parent = neighbours[leaf];
                (degrees[leaf], degrees[parent]) = (NONE, degrees[parent] - 1);
                neighbours[parent] ^= leaf;
                sizes[parent] += sizes[leaf];
                if sizes.get(heavy[parent]).is_none_or(|&size| size < sizes[leaf]) {
                    heavy[parent] = leaf;
                }
                peeled.push((parent, leaf));
                leaf = parent;
            }
        }

        let core = match edges.clone().find(|edge| edge.iter().all(|&vertex| degrees[vertex] != NONE)) {
            None => vec![degrees.iter().position(|&degree| degree == 0)?],
            Some(_) if degrees.iter().any(|&degree| degree != 2 && degree != NONE) => return None,
            Some([first, second]) => {
                let follow =
                    |&(from, to): &(usize, usize)| (to != first).then(|| (to, neighbours[to] ^ from));
                let cycle = std::iter::successors(Some((first, second)), follow).map(|(from, _)| from);
                cycle.inspect(|&vertex| heavy[vertex] = NONE).collect()
            }
        };
        let branches = peeled.iter().copied().filter(|&(parent, child)| heavy[parent] != child);
        let branches = Lists::grouped(order, branches);
        (core.len() + peeled.len() == order).then_some(Self { core, heavy, branches })
    }

    /// Whether there are few enough entries: the diagonal, and two for each of at most n edges.
    pub(crate) fn may_have(order: usize, count: usize) -> bool {
        count <= 3 * order
    }

    /// The path from `top` down to a leaf.
    pub(crate) fn path(&self, top: usize) -> Vec<usize> {
        std::iter::successors(Some(top), |&vertex| Some(self.heavy[vertex]).filter(|&child| child != NONE))
            .collect()
    }
}
