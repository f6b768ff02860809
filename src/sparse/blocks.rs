//! The finest block-triangular form that permuting rows and columns can give.

use super::matching::perfect_matching;
use super::{Lists, NONE, Pattern};
use crate::context::Context;
use crate::error::Result;
use crate::number::is_odd_permutation;

/// The diagonal blocks of a matrix. Its determinant is the product of theirs, up to a sign.
pub(crate) struct Blocks {
    rows: Lists,
    cols: Lists,
}

impl Blocks {
    /// The blocks, or `None` if the pattern alone makes the determinant zero.
    pub(crate) fn new(pattern: &Pattern, cx: &Context) -> Result<Option<Self>> {
        let Some(owners) = perfect_matching(pattern, cx)? else { return Ok(None) };
        let (blocks, count) = strong_components(pattern, &owners);
        let rows = Lists::grouped(count, blocks.iter().copied().zip(0..));
        let cols = Lists::grouped(count, owners.iter().map(|&row| blocks[row]).zip(0..));
        Ok(Some(Self { rows, cols }))
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The rows and the columns of each block. They ascend, so a symmetric pattern stays symmetric.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[usize], &[usize])> {
        (0..self.len()).map(|block| (&self.rows[block], &self.cols[block]))
    }

    /// Whether the sign is negative.
    pub(crate) fn is_odd(&self) -> bool {
        is_odd_permutation(self.rows.items()) != is_odd_permutation(self.cols.items())
    }
}

/// Tarjan's algorithm, on the graph that leads from a row to the owners of its columns. It returns the
/// component of each row, and the number of components.
fn strong_components(pattern: &Pattern, owners: &[usize]) -> (Vec<usize>, usize) {
    let order = pattern.order();
    let (mut components, mut count) = (vec![NONE; order], 0);
    // The rows that have been reached and have no component yet, and the earliest place among them that
    // each is known to lead to. That is `NONE` before a row is reached, and again once it has a component.
    let (mut open, mut earliest) = (Vec::new(), vec![NONE; order]);
    let mut path = Vec::new();
    for root in 0..order {
        let mut next = (components[root] == NONE).then_some(root);
        loop {
            if let Some(row) = next.take() {
                earliest[row] = open.len();
                path.push((row, open.len(), pattern.rows[row].iter()));
                open.push(row);
            }
            let Some((row, place, cols)) = path.last_mut() else { break };
            let (row, place) = (*row, *place);
            next = cols.map(|&col| owners[col]).find(|&other| {
                earliest[row] = earliest[row].min(earliest[other]);
                earliest[other] == NONE && components[other] == NONE
            });
            if next.is_some() {
                continue;
            }
            path.pop();
            if earliest[row] == place {
                open.drain(place..).for_each(|row| (components[row], earliest[row]) = (count, NONE));
                count += 1;
            } else if let Some(&(parent, ..)) = path.last() {
                earliest[parent] = earliest[parent].min(earliest[row]);
            }
        }
    }
    (components, count)
}
