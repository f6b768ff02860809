//! Positions of rows and columns, and moving them about.

use std::mem::take;

use Axis::{Cols, Rows};

use crate::error::{Error, Result, check_index};
use crate::matrix::Matrix;

/// Rows or columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    Rows,
    Cols,
}

impl Axis {
    pub(super) fn other(self) -> Self {
        self.pick(Cols, Rows)
    }

    pub(super) fn name(self) -> &'static str {
        self.pick("row", "column")
    }

    /// The row and the column of the entry that lies `along` the given line.
    pub(super) fn position(self, line: usize, along: usize) -> (usize, usize) {
        self.pick((line, along), (along, line))
    }

    pub(super) fn pick<T>(self, for_rows: T, for_cols: T) -> T {
        if self == Rows { for_rows } else { for_cols }
    }

    /// Checks the lines that go from among `len` and the places of those that come, and sorts both.
    pub(super) fn positions(
        self,
        len: usize,
        removed: &[usize],
        added: impl Iterator<Item = usize>,
    ) -> Result<[Vec<usize>; 2]> {
        let (removed, added) = (self.sorted(removed.to_vec(), len)?, Vec::from_iter(added));
        let new_len = len - removed.len() + added.len();
        Ok([removed, self.sorted(added, new_len)?])
    }

    fn sorted(self, mut indices: Vec<usize>, len: usize) -> Result<Vec<usize>> {
        indices.iter().try_for_each(|&index| check_index(self.name(), index, len))?;
        indices.sort_unstable();
        match indices.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Error::Repeated { what: self.name(), index: pair[0] }),
            None => Ok(indices),
        }
    }
}

/// Removes some items, and then inserts others so that they end at their places. Both lists increase.
pub(super) fn splice<T>(items: &mut Vec<T>, removed: &[usize], added: impl IntoIterator<Item = (usize, T)>) {
    for &index in removed.iter().rev() {
        items.remove(index);
    }
    for (place, item) in added {
        items.insert(place, item);
    }
}

/// The swaps that move each of `len` items on by `shift`: reverse them all, and then both parts.
pub(super) fn rotation(len: usize, shift: isize) -> impl Iterator<Item = (usize, usize)> {
    let cut = shift.checked_rem_euclid(len as isize).unwrap_or(0) as usize;
    let reversal =
        |(start, end): (usize, usize)| (start..end).zip((start..end).rev()).take((end - start) / 2);
    [(0, len), (0, cut), (cut, len)].into_iter().flat_map(reversal)
}

/// Keeps the given rows and columns of a square matrix. Those past its end come out as zeros.
pub(super) fn rearrange<T: Default>(a: &mut Matrix<T>, rows: &[usize], cols: &[usize]) {
    let (old, new) = (a.nrows(), rows.len());
    let stay = |sources: &[usize]| sources.iter().zip(0..).all(|(&from, to)| from == to || from >= old);
    if old == new && stay(rows) && stay(cols) {
        for (axis, sources) in [(Rows, rows), (Cols, cols)] {
            for line in (0..new).filter(|&line| sources[line] >= old) {
                (0..new).for_each(|along| a[axis.position(line, along)] = T::default());
            }
        }
        return;
    }
    let mut entries = Vec::with_capacity(new * new);
    for &row in rows {
        let row = if row < old { a.row_mut(row) } else { &mut [] };
        entries.extend(cols.iter().map(|&col| row.get_mut(col).map(take).unwrap_or_default()));
    }
    *a = Matrix::from_vec(new, new, entries).expect("as many columns as rows");
}

/// Swaps two rows, or two columns.
pub(super) fn swap<T>(a: &mut Matrix<T>, axis: Axis, first: usize, second: usize) {
    match axis {
        Rows => a.swap_rows(first, second),
        Cols => (0..a.nrows()).for_each(|row| a.row_mut(row).swap(first, second)),
    }
}
