//! Series-parallel reduction of a square pattern, whatever the labels of its rows and columns.
//!
//! Rows and columns are the vertices of a bipartite graph, and the entries its edges. A pivot z that shares
//! its row with only x, and its column with only y, changes one entry alone, by −x·y/z. Such pivots take a
//! tridiagonal matrix, an arrow or any other tree down to one entry, and leave of a cycle only the cycle.

use rustc_hash::FxHashMap as HashMap;

use super::{Lists, NONE, Pattern};
use crate::error::Result;
use crate::memory;
use crate::number::is_odd_permutation;

/// The words that the reduction keeps for each entry, at most.
const ENTRY_WORDS: usize = 16;

/// Entries are numbered as in the pattern, and the fill after them.
pub(crate) struct SeriesParallel {
    /// For each entry, the [x, y, z] that changed it.
    pub(crate) terms: Lists<[usize; 3]>,
    /// For each entry, the one among those that the most others went into. Any entry is so only log n heavy
    /// paths away from the core.
    heavy: Vec<usize>,
    /// What is left, and the numbers of its entries.
    pub(crate) core: Pattern,
    pub(crate) entries: Vec<usize>,
    /// Whether moving the pivots to the start of the diagonal negates the determinant.
    pub(crate) odd: bool,
}

/// A row or a column. Of its entries only the XOR is kept, which names the second of two given the first.
#[derive(Clone, Copy, Default)]
struct Vertex {
    degree: usize,
    entries: usize,
}

impl SeriesParallel {
    pub(crate) fn new(pattern: &Pattern) -> Result<Self> {
        memory::ensure(pattern.count(), ENTRY_WORDS * size_of::<usize>())?;
        let mut ends = Vec::from_iter(pattern.positions());
        let mut lines = [(); 2].map(|()| vec![Vertex::default(); pattern.order()]);
        let link = |lines: &mut [Vec<Vertex>; 2], entry: usize, ends: [usize; 2], change: isize| {
            for (lines, end) in lines.iter_mut().zip(ends) {
                lines[end].degree = lines[end].degree.wrapping_add_signed(change);
                lines[end].entries ^= entry;
            }
        };
        ends.iter().enumerate().for_each(|(entry, &ends)| link(&mut lines, entry, ends, 1));

        let (mut fill, mut terms, mut orders) = (HashMap::default(), Vec::new(), [Vec::new(), Vec::new()]);
        let (mut sizes, mut heavy) = (vec![1usize; ends.len()], vec![NONE; ends.len()]);
        let (mut unseen, mut changed) = (0..ends.len(), Vec::new());
        while let Some(z) = changed.pop().or_else(|| unseen.next()) {
            let [row, col] = [0, 1].map(|axis| lines[axis][ends[z][axis]]);
            if row.degree != 2 || col.degree != 2 {
                continue;
            }
            let term @ [x, y, _] = [row.entries ^ z, col.entries ^ z, z];
            let position = [ends[y][0], ends[x][1]];
            let target = pattern.find(position[0], position[1]).unwrap_or_else(|| {
                *fill.entry(position).or_insert_with(|| {
                    link(&mut lines, ends.len(), position, 1);
                    ends.push(position);
                    sizes.push(1);
                    heavy.push(NONE);
                    ends.len() - 1
                })
            });
            for entry in term {
                link(&mut lines, entry, ends[entry], -1);
                sizes[target] += sizes[entry];
                if sizes.get(heavy[target]).is_none_or(|&size| size < sizes[entry]) {
                    heavy[target] = entry;
                }
            }
            terms.push((target, term));
            for axis in [0, 1] {
                orders[axis].push(ends[z][axis]);
                let line = lines[axis][position[axis]];
                changed.extend((line.degree == 2).then_some(line.entries ^ target));
            }
            changed.push(target);
        }

        let (steps, order) = (terms.len(), pattern.order() - terms.len());
        let [rows, cols] = orders.each_mut().map(|lines| {
            let mut places = vec![0; pattern.order()];
            lines.iter().for_each(|&line| places[line] = NONE);
            for (line, place) in places.iter_mut().enumerate().filter(|(_, place)| **place != NONE) {
                *place = lines.len() - steps;
                lines.push(line);
            }
            places
        });
        let left = ends.iter().enumerate().map(|(entry, &[row, col])| (rows[row], (cols[col], entry)));
        let mut left = Lists::grouped(order, left.filter(|&(row, (col, _))| row != NONE && col != NONE));
        left.sort();
        Ok(Self {
            terms: Lists::grouped(ends.len(), terms.iter().copied()),
            heavy,
            core: Pattern::new((order, order), left.total(), |row| left[row].iter().map(|&(col, _)| col))?,
            entries: left.items().iter().map(|&(_, entry)| entry).collect(),
            odd: is_odd_permutation(&orders[0]) != is_odd_permutation(&orders[1]),
        })
    }

    /// The heavy path from `top` down to an entry that nothing changed.
    pub(crate) fn path(&self, top: usize) -> Vec<usize> {
        let next = |&entry: &usize| Some(self.heavy[entry]).filter(|&next| next != NONE);
        std::iter::successors(Some(top), next).collect()
    }
}
