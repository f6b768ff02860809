//! A square matrix of floats that knows which of its triangles is zero.

use std::ops::Range;

use crate::arch::{LANES, pages};
use crate::number::power_of_two;

/// Entries below 2 to this power are cut off, so that no product of two underflows.
pub(super) const CUT: i64 = -400;
/// A factor that covers the rounding errors made in computing a bound.
pub(super) const SLACK: f64 = 1.001;

/// Where the entries that are not zero may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Full,
    Lower,
    Upper,
}

impl Shape {
    /// The columns in which `rows` may have entries.
    #[inline(always)]
    pub(super) fn cols(self, rows: Range<usize>, order: usize) -> Range<usize> {
        match self {
            Self::Full => 0..order,
            Self::Lower => 0..rows.end,
            Self::Upper => rows.start..order,
        }
    }

    pub(super) fn transposed(self) -> Self {
        match self {
            Self::Full => Self::Full,
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

/// Stored row by row. The order is a positive multiple of [`LANES`], and below 2²⁰.
#[derive(Debug)]
pub(super) struct Square {
    pub(super) order: usize,
    pub(super) shape: Shape,
    pub(super) entries: Vec<f64>,
}

impl Clone for Square {
    fn clone(&self) -> Self {
        let mut entries = pages::with_capacity(self.entries.len());
        entries.extend_from_slice(&self.entries);
        Self { entries, ..*self }
    }
}

impl Square {
    pub(super) fn zeros(order: usize, shape: Shape) -> Self {
        Self { order, shape, entries: pages::filled(0.0, order * order) }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.order..][..self.order]
    }

    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.entries.chunks_exact_mut(self.order)
    }

    pub(super) fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.entries.iter().step_by(self.order + 1).copied()
    }

    pub(super) fn with_diagonal(mut self, value: f64) -> Self {
        self.entries.iter_mut().step_by(self.order + 1).for_each(|x| *x = value);
        self
    }

    /// A copy of one triangle with the diagonal, in which tiny entries are cut off.
    pub(super) fn triangle(&self, shape: Shape) -> Self {
        let mut triangle = Self::zeros(self.order, shape);
        for (row, out) in triangle.rows_mut().enumerate() {
            let cols = shape.cols(row..row + 1, self.order);
            out[cols.clone()].iter_mut().zip(&self.row(row)[cols]).for_each(|(out, &x)| *out = cut(x));
        }
        triangle
    }

    pub(super) fn transpose(&mut self) {
        for first in (0..self.order).step_by(LANES) {
            for col in first..self.order {
                for row in first..col.min(first + LANES) {
                    self.entries.swap(row * self.order + col, col * self.order + row);
                }
            }
        }
        self.shape = self.shape.transposed();
    }

    /// A bound on the Frobenius norm. It is NaN or infinite if an entry is.
    pub(super) fn norm(&self) -> f64 {
        root_above(squares(&self.entries))
    }

    /// A bound on the Euclidean length of every row.
    pub(super) fn row_length(&self) -> f64 {
        root_above(self.entries.chunks_exact(self.order).map(squares).fold(0.0, f64::max))
    }

    /// A bound on the Euclidean length of every column.
    pub(super) fn col_length(&self) -> f64 {
        let mut sums = vec![0.0; self.order];
        for row in self.entries.chunks_exact(self.order) {
            sums.iter_mut().zip(row).for_each(|(sum, x)| *sum += x * x);
        }
        root_above(sums.into_iter().fold(0.0, f64::max))
    }

    /// The trace of `self · other`. A term meets at most 2n roundings.
    pub(super) fn trace_of_product(&self, other: &Self) -> f64 {
        let mut trace = 0.0;
        for first in (0..self.order).step_by(LANES) {
            let rows: [_; LANES] = std::array::from_fn(|lane| self.row(first + lane));
            let mut sums = [0.0; LANES];
            for k in 0..self.order {
                for ((sum, row), x) in sums.iter_mut().zip(rows).zip(&other.row(k)[first..]) {
                    *sum += row[k] * x;
                }
            }
            trace += sums.iter().sum::<f64>();
        }
        trace
    }
}

#[inline(always)]
pub(super) fn cut(x: f64) -> f64 {
    if x.abs() < power_of_two(CUT) { 0.0 } else { x }
}

/// The sum of the squares of a whole number of vectors.
#[inline(always)]
fn squares(entries: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for vector in entries.as_chunks::<LANES>().0 {
        sums.iter_mut().zip(vector).for_each(|(sum, x)| *sum += x * x);
    }
    sums.iter().sum()
}

/// A bound on the root of a sum of squares, from the computed sum. The last term covers underflow.
pub(super) fn root_above(squares: f64) -> f64 {
    squares.sqrt() * SLACK + power_of_two(CUT)
}
