//! A matrix of residues, laid out for the kernels.

use std::ops::{Index, IndexMut};

use super::{Left, Residue};
use crate::arch::{Aligned, LANES, Lane, pages};
use crate::context::parallel;
use crate::error::Result;
use crate::{memory, tuning};

/// The columns in a panel.
pub(crate) const WIDTH: usize = 2 * LANES;

/// The part of one row that lies in one panel.
pub(crate) type Strip<T> = Aligned<T, WIDTH>;

/// A matrix stored panel after panel, each from top to bottom, and padded on the right with zeros.
/// A matrix of one row is so a plain vector.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panels<T> {
    nrows: usize,
    ncols: usize,
    pub(crate) strips: Vec<Strip<T>>,
}

impl<T: Residue> Panels<T> {
    pub(crate) fn zeros(nrows: usize, ncols: usize) -> Result<Self> {
        let count = nrows.saturating_mul(ncols.div_ceil(WIDTH));
        memory::ensure(count, size_of::<Strip<T>>())?;
        Ok(Self { nrows, ncols, strips: pages::filled(Strip::default(), count) })
    }

    /// `fill(row, first, entries)` writes the entries of a row from column `first` on.
    pub(crate) fn new(
        nrows: usize,
        ncols: usize,
        fill: &(dyn Fn(usize, usize, &mut [T]) + Sync),
    ) -> Result<Self> {
        let mut matrix = Self::zeros(nrows, ncols)?;
        let cost = (nrows * ncols) as f64 * tuning::COPY_ENTRY;
        parallel::for_each(cost, matrix.panels_mut().zip((0..ncols).step_by(WIDTH)), |(panel, first)| {
            for (row, strip) in panel.iter_mut().enumerate() {
                fill(row, first, &mut strip[..WIDTH.min(ncols - first)]);
            }
        });
        Ok(matrix)
    }

    pub(crate) fn from_fn(
        nrows: usize,
        ncols: usize,
        entry: impl Fn(usize, usize) -> T + Sync,
    ) -> Result<Self> {
        Self::new(nrows, ncols, &|row, first, out| {
            for (place, out) in out.iter_mut().enumerate() {
                *out = entry(row, first + place);
            }
        })
    }

    pub(crate) fn nrows(&self) -> usize {
        self.nrows
    }

    pub(crate) fn ncols(&self) -> usize {
        self.ncols
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        Self::new(self.ncols, self.nrows, &|col, first, out| {
            for (out, strip) in out.iter_mut().zip(&self.panel(col / WIDTH)[first..]) {
                *out = strip[col % WIDTH];
            }
        })
    }

    /// The first `ncols` columns of `nrows` rows from `top` on.
    pub(crate) fn block(&self, top: usize, nrows: usize, ncols: usize) -> Result<Self> {
        Self::new(nrows, ncols, &|row, first, out| {
            out.copy_from_slice(&self.panel(first / WIDTH)[top + row][..out.len()]);
        })
    }

    /// The rows above `cut`, and the others.
    pub(crate) fn split(&self, cut: usize) -> Result<[Self; 2]> {
        Ok([self.block(0, cut, self.ncols)?, self.block(cut, self.nrows - cut, self.ncols)?])
    }

    /// The entries where the given rows and columns cross, in the order given.
    pub(crate) fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Result<Self> {
        Self::from_fn(rows.len(), cols.len(), |row, col| self[(rows[row], cols[col])])
    }

    #[inline]
    pub(crate) fn panel(&self, index: usize) -> &[Strip<T>] {
        &self.strips[index * self.nrows..][..self.nrows]
    }

    pub(crate) fn panels(&self) -> std::slice::Chunks<'_, Strip<T>> {
        self.strips.chunks(self.nrows.max(1))
    }

    pub(crate) fn panels_mut(&mut self) -> std::slice::ChunksMut<'_, Strip<T>> {
        self.strips.chunks_mut(self.nrows.max(1))
    }

    pub(crate) fn as_left(&self) -> Left<'_, T> {
        Left { strips: &self.strips, stride: self.nrows }
    }

    /// The entries, row after row.
    pub(crate) fn to_vec(&self) -> Vec<T> {
        let mut entries = Vec::with_capacity(self.nrows * self.ncols + WIDTH);
        for row in 0..self.nrows {
            self.panels().for_each(|panel| entries.extend_from_slice(&panel[row].0));
            entries.truncate((row + 1) * self.ncols);
        }
        entries
    }

    /// The same with one more at the end.
    pub(crate) fn to_vec_with(&self, last: T) -> Vec<T> {
        let mut entries = self.to_vec();
        entries.push(last);
        entries
    }

    pub(crate) fn swap_rows(&mut self, first: usize, second: usize) {
        self.panels_mut().for_each(|panel| panel.swap(first, second));
    }
}

impl<L: Lane> Panels<L> {
    /// One lane of a matrix that is given row after row.
    pub(crate) fn of_lane(entries: &[L::Lanes], nrows: usize, ncols: usize, lane: usize) -> Result<Self> {
        let mut matrix = Self::zeros(nrows, ncols)?;
        for (row, entries) in entries.chunks(ncols.max(1)).enumerate() {
            for (strip, entries) in matrix.strips[row..].iter_mut().step_by(nrows).zip(entries.chunks(WIDTH))
            {
                strip.iter_mut().zip(entries).for_each(|(out, entry)| *out = entry[lane]);
            }
        }
        Ok(matrix)
    }
}

impl<T> Index<(usize, usize)> for Panels<T> {
    type Output = T;

    #[inline]
    fn index(&self, (row, col): (usize, usize)) -> &T {
        &self.strips[col / WIDTH * self.nrows + row][col % WIDTH]
    }
}

impl<T> IndexMut<(usize, usize)> for Panels<T> {
    #[inline]
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut T {
        &mut self.strips[col / WIDTH * self.nrows + row][col % WIDTH]
    }
}
