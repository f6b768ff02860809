//! A matrix of residues, laid out for the kernels.

use std::ops::{Index, IndexMut};

use super::residue;
use crate::arch::{Aligned, LANES, Lanes, Zmod, dispatch, pages};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;

/// The columns in a panel.
pub(crate) const WIDTH: usize = 2 * LANES;

/// The part of one row that lies in one panel.
pub(crate) type Strip = Aligned<u64, WIDTH>;

/// A matrix stored panel after panel, each from top to bottom, and padded on the right with zeros.
/// A matrix of one row is so a plain vector.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panels {
    nrows: usize,
    ncols: usize,
    pub(crate) strips: Vec<Strip>,
}

impl Panels {
    pub(crate) fn zeros(nrows: usize, ncols: usize) -> Result<Self> {
        Ok(Self { nrows, ncols, strips: pages::filled(Strip::default(), strip_count(nrows, ncols)?) })
    }

    /// `fill(row, first, entries)` writes the entries of a row from column `first` on.
    pub(crate) fn new(
        nrows: usize,
        ncols: usize,
        fill: impl Fn(usize, usize, &mut [u64]) + Sync,
    ) -> Result<Self> {
        let count = strip_count(nrows, ncols)?;
        let strips = parallel::tabulate((count * WIDTH) as f64, count, |index| {
            let (row, first, mut strip) = (index % nrows, index / nrows * WIDTH, Strip::default());
            fill(row, first, &mut strip[..WIDTH.min(ncols - first)]);
            strip
        });
        Ok(Self { nrows, ncols, strips })
    }

    pub(crate) fn from_fn(
        nrows: usize,
        ncols: usize,
        entry: impl Fn(usize, usize) -> u64 + Sync,
    ) -> Result<Self> {
        Self::new(nrows, ncols, |row, first, out| {
            for (col, out) in (first..).zip(out) {
                *out = entry(row, col);
            }
        })
    }

    /// The residues of `a`.
    pub(crate) fn reduce(a: &Integers<'_>, ring: Zmod) -> Result<Self> {
        match a {
            Integers::Words(a) => Self::new(a.nrows(), a.ncols(), |row, first, out| {
                let words = &a.row(row)[first..];
                match words.first_chunk::<WIDTH>() {
                    Some(&words) => out.copy_from_slice(&ring.residues(words)),
                    None => out.iter_mut().zip(words).for_each(|(out, &x)| *out = ring.residue(x)),
                }
            }),
            Integers::Big(a) => {
                Self::from_fn(a.nrows(), a.ncols(), |row, col| residue(&a[(row, col)], ring.modulus()))
            }
        }
    }

    /// One lane of a matrix that is given row after row.
    pub(crate) fn of_lane(entries: &[Lanes], nrows: usize, ncols: usize, lane: usize) -> Result<Self> {
        let mut matrix = Self::zeros(nrows, ncols)?;
        for (row, entries) in entries.chunks(ncols.max(1)).enumerate() {
            for (strip, entries) in matrix.strips[row..].iter_mut().step_by(nrows).zip(entries.chunks(WIDTH))
            {
                strip.iter_mut().zip(entries).for_each(|(out, entry)| *out = entry[lane]);
            }
        }
        Ok(matrix)
    }

    pub(crate) fn nrows(&self) -> usize {
        self.nrows
    }

    pub(crate) fn ncols(&self) -> usize {
        self.ncols
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        Self::new(self.ncols, self.nrows, |col, first, out| {
            for (out, strip) in out.iter_mut().zip(&self.panel(col / WIDTH)[first..]) {
                *out = strip[col % WIDTH];
            }
        })
    }

    #[inline]
    pub(crate) fn panel(&self, index: usize) -> &[Strip] {
        &self.strips[index * self.nrows..][..self.nrows]
    }

    pub(crate) fn panels(&self) -> std::slice::Chunks<'_, Strip> {
        self.strips.chunks(self.nrows.max(1))
    }

    pub(crate) fn panels_mut(&mut self) -> std::slice::ChunksMut<'_, Strip> {
        self.strips.chunks_mut(self.nrows.max(1))
    }

    /// The entries of one row.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = u64> + Clone {
        (0..self.ncols).map(move |col| self[(row, col)])
    }

    pub(crate) fn swap_rows(&mut self, first: usize, second: usize) {
        self.panels_mut().for_each(|panel| panel.swap(first, second));
    }
}

/// Signed words in the order of the panels, so that reducing them for each of many primes is one sweep.
pub(crate) struct WordPanels(Panels);

impl WordPanels {
    pub(crate) fn new(a: &Matrix<i64>) -> Result<Self> {
        Panels::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)] as u64).map(Self)
    }

    pub(crate) fn reduce(&self, ring: Zmod, cx: &Context) -> Result<Panels> {
        let Panels { nrows, ncols, ref strips } = self.0;
        let mut residues = pages::with_capacity(strip_count(nrows, ncols)?);
        dispatch!(cx.kernel, _isa => for strip in strips {
            residues.push(Aligned(ring.residues(strip.map(|x| x as i64))));
        });
        Ok(Panels { nrows, ncols, strips: residues })
    }
}

/// The strips of a matrix of this shape, if they fit in memory.
fn strip_count(nrows: usize, ncols: usize) -> Result<usize> {
    let count = nrows.saturating_mul(ncols.div_ceil(WIDTH));
    memory::ensure(count, size_of::<Strip>()).map(|()| count)
}

impl Index<(usize, usize)> for Panels {
    type Output = u64;

    #[inline]
    fn index(&self, (row, col): (usize, usize)) -> &u64 {
        &self.strips[col / WIDTH * self.nrows + row][col % WIDTH]
    }
}

impl IndexMut<(usize, usize)> for Panels {
    #[inline]
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut u64 {
        &mut self.strips[col / WIDTH * self.nrows + row][col % WIDTH]
    }
}
