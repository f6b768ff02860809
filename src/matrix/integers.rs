//! A dense integer matrix, in machine words when it fits them.

use std::borrow::Cow;

use super::Matrix;
use crate::error::Result;
use crate::number::{IBig, Scalar, bits, limbs};

/// What the dense engines work on.
#[derive(Clone, Debug)]
pub(crate) enum Integers<'a> {
    Words(Cow<'a, Matrix<i64>>),
    Big(Matrix<IBig>),
}

impl Integers<'_> {
    /// Takes the narrower form if every entry fits it.
    pub(crate) fn new(a: Matrix<IBig>) -> Self {
        match a.as_slice().iter().map(|x| i64::try_from(x).ok()).collect() {
            Some(words) => Self::Words(Cow::Owned(a.with_entries(words))),
            None => Self::Big(a),
        }
    }

    pub(crate) fn nrows(&self) -> usize {
        match self {
            Self::Words(a) => a.nrows(),
            Self::Big(a) => a.nrows(),
        }
    }

    pub(crate) fn ncols(&self) -> usize {
        match self {
            Self::Words(a) => a.ncols(),
            Self::Big(a) => a.ncols(),
        }
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> IBig {
        match self {
            Self::Words(a) => a[(row, col)].into(),
            Self::Big(a) => a[(row, col)].clone(),
        }
    }

    /// See [`Scalar::push_integer`].
    pub(crate) fn push_integer(&self, row: usize, col: usize, out: &mut Vec<u64>) -> Option<bool> {
        match self {
            Self::Words(a) => a[(row, col)].push_integer(out),
            Self::Big(a) => Some(limbs::push_words(&a[(row, col)], out)),
        }
    }

    /// The bit length of the greatest absolute value.
    pub(crate) fn max_bits(&self) -> usize {
        match self {
            Self::Words(a) => {
                let all = a.as_slice().iter().fold(0, |all, x| all | x.unsigned_abs());
                (u64::BITS - all.leading_zeros()) as usize
            }
            Self::Big(a) => a.as_slice().iter().map(bits).max().unwrap_or(0),
        }
    }

    /// About how many limbs of `limb_bits` bits the entries have in all, for the cost models.
    pub(crate) fn limbs(&self, limb_bits: usize) -> usize {
        match self {
            Self::Words(a) => {
                // A few rows stand for all.
                let rows = a.rows().step_by(a.nrows() / 4 + 1);
                let union = rows.flatten().fold(0, |all, x| all | x.unsigned_abs());
                a.as_slice()
                    .len()
                    .saturating_mul((u64::BITS - union.leading_zeros()) as usize / limb_bits + 1)
            }
            Self::Big(a) => {
                a.as_slice().iter().map(|x| (bits(x) as u32 / limb_bits as u32) as usize + 1).sum()
            }
        }
    }

    /// These rows and then those of `lower`, so that one pass reduces both.
    pub(crate) fn stack(&self, lower: &Integers<'_>) -> Result<Integers<'static>> {
        let (cut, nrows) = (self.nrows(), self.nrows() + lower.nrows());
        if let (Self::Words(upper), Integers::Words(lower)) = (self, lower) {
            let words = Matrix::from_vec(nrows, self.ncols(), [upper.as_slice(), lower.as_slice()].concat())?;
            return Ok(Integers::Words(Cow::Owned(words)));
        }
        let entry = |row, col| if row < cut { self.entry(row, col) } else { lower.entry(row - cut, col) };
        Matrix::from_fn(nrows, self.ncols(), entry).map(Integers::Big)
    }

    pub(crate) fn to_big(&self) -> Result<Matrix<IBig>> {
        Matrix::from_fn(self.nrows(), self.ncols(), |row, col| self.entry(row, col))
    }

    pub(crate) fn transpose(&self) -> Integers<'static> {
        match self {
            Self::Words(a) => Integers::Words(Cow::Owned(a.transpose())),
            Self::Big(a) => Integers::Big(a.transpose()),
        }
    }

    pub(crate) fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Result<Integers<'static>> {
        Ok(match self {
            Self::Words(a) => Integers::Words(Cow::Owned(a.submatrix(rows, cols)?)),
            Self::Big(a) => Integers::new(a.submatrix(rows, cols)?),
        })
    }
}
