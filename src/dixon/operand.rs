//! The integer matrix of a lifting.

use crate::matrix::Integers;
use crate::number::{IBig, bits};
use crate::sparse::Csr;
use crate::zmod::Profile;

#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Dense(&'a Integers<'a>),
    Sparse(&'a Csr),
}

impl Operand<'_> {
    pub(super) fn entry(self, row: usize, col: usize) -> IBig {
        match self {
            Self::Dense(a) => a.entry(row, col),
            Self::Sparse(a) => a.entry(row, col).clone(),
        }
    }

    /// The length in bits of the greatest absolute value.
    pub(super) fn max_bits(self) -> usize {
        match self {
            Self::Dense(a) => a.max_bits(),
            Self::Sparse(a) => a.values.iter().map(bits).max().unwrap_or(0),
        }
    }
}

/// The rows of the pivots and the first `ncols` columns, in the order of a profile.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) a: Operand<'a>,
    pub(super) profile: &'a Profile,
    pub(super) ncols: usize,
    /// [`Operand::max_bits`].
    pub(super) bits: usize,
}

impl View<'_> {
    pub(super) fn nrows(self) -> usize {
        self.profile.rank
    }

    /// A number for each row and for each column, whose sum is where their entry lies in a dense operand.
    pub(super) fn offsets(self) -> [Vec<usize>; 2] {
        let Profile { rows, cols, transposed, .. } = self.profile;
        let strides = if *transposed { [1, rows.len()] } else { [cols.len(), 1] };
        let offsets = |lines: &[usize], stride: usize| lines.iter().map(|line| line * stride).collect();
        [offsets(&rows[..self.nrows()], strides[0]), offsets(&cols[..self.ncols], strides[1])]
    }

    /// Where each row and each column of the operand lies here, as a function of both.
    pub(super) fn places(self) -> impl Fn([usize; 2]) -> Option<[usize; 2]> {
        let [rows, cols] = self.profile.places();
        let (transposed, nrows, ncols) = (self.profile.transposed, self.nrows(), self.ncols);
        move |[row, col]| {
            let (row, col) = if transposed { (rows[col], cols[row]) } else { (rows[row], cols[col]) };
            (row < nrows && col < ncols).then_some([row, col])
        }
    }
}
