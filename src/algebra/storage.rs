//! An integer matrix, held by its entries that are not zero if those are few.

use crate::dixon::Operand;
use crate::error::{Error, Result};
use crate::matrix::{Cleared, Form, Integers, Matrix, Scales};
use crate::number::{IBig, Rational};
use crate::sparse::{Csr, Pattern};
use crate::tuning::SPARSE_DENSITY;
use crate::tuning::algebra::SPARSE_ORDER;

pub(super) enum Storage<'a> {
    Dense(Integers<'a>),
    Sparse(Csr),
}

/// Whether the sparse methods suit a matrix, however it is stored. It exits early on a dense one.
pub(super) fn suits_sparse(form: &Form<'_>) -> bool {
    let (nrows, ncols) = form.shape();
    let most = (SPARSE_DENSITY * nrows as f64 * ncols as f64) as usize;
    nrows.min(ncols) >= SPARSE_ORDER
        && match form {
            Form::Words(a) => a.as_slice().iter().filter(|&&x| x != 0).nth(most).is_none(),
            Form::Dense(a) => a.as_slice().iter().filter(|x| !x.is_zero()).nth(most).is_none(),
            Form::Sparse(a) => a.triples().len() <= most,
        }
}

impl<'a> Storage<'a> {
    /// The integers, and the scales that give the matrix back.
    pub(super) fn cleared(form: Form<'a>) -> Result<(Self, Scales)> {
        if suits_sparse(&form) {
            return Csr::cleared(form).map(|(a, scales)| (Self::Sparse(a), scales));
        }
        form.into_cleared().map(|Cleared { integers, scales }| (Self::Dense(integers), scales))
    }

    /// The matrix itself. It refuses an entry that is no integer.
    pub(super) fn integral(form: Form<'a>) -> Result<Self> {
        if suits_sparse(&form) {
            let pattern = Pattern::of_form(&form)?;
            let values = match &form {
                Form::Sparse(a) => {
                    a.triples().map(|(row, col, x)| integer(x, row, col)).collect::<Result<_>>()
                }
                _ => pattern.positions().map(|[row, col]| integer(&form.entry(row, col), row, col)).collect(),
            }?;
            return Ok(Self::Sparse(Csr { pattern, values }));
        }
        Ok(Self::Dense(match form {
            Form::Words(a) => Integers::Words(a),
            other => {
                let a = other.into_dense()?;
                Integers::new(Matrix::try_from_fn(a.nrows(), a.ncols(), |i, j| integer(&a[(i, j)], i, j))?)
            }
        }))
    }

    pub(super) fn operand(&self) -> Operand<'_> {
        match self {
            Self::Dense(a) => Operand::Dense(a),
            Self::Sparse(a) => Operand::Sparse(a),
        }
    }

    pub(super) fn into_dense(self) -> Result<Integers<'a>> {
        match self {
            Self::Dense(a) => Ok(a),
            Self::Sparse(a) => a.to_dense(),
        }
    }
}

fn integer(x: &Rational, row: usize, col: usize) -> Result<IBig> {
    if x.denominator().is_one() {
        Ok(x.numerator().clone())
    } else if (x.numerator() % x.denominator()).is_zero() {
        Ok(x.numerator() / x.denominator())
    } else {
        Err(Error::NotInteger { row, col })
    }
}
