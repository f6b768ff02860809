//! An integer matrix, held by its entries that are not zero if those are few.

use crate::error::{Error, Result};
use crate::matrix::{Form, Integers, Matrix, SparseMatrix};
use crate::number::{IBig, Rational};
use crate::sparse::is_sparse;
use crate::tuning::SPARSE_DENSITY;

pub(super) enum Storage<'a> {
    Dense(Integers<'a>),
    Sparse(SparseMatrix<IBig>),
}

impl<'a> Storage<'a> {
    /// It refuses an entry that is no integer.
    pub(super) fn of_form(form: Form<'a>) -> Result<Self> {
        match form {
            Form::Words(a) => Self::of_dense(Integers::Words(a)),
            Form::Dense(a) => {
                let a = Matrix::try_from_fn(a.nrows(), a.ncols(), |row, col| {
                    integer((row, col, &a[(row, col)]))
                })?;
                Self::of_dense(Integers::new(a))
            }
            Form::Sparse(a) => {
                let a = a.with_values(a.triples().map(integer).collect::<Result<Vec<_>>>()?);
                Ok(if is_sparse(&a) {
                    Self::Sparse(a)
                } else {
                    Self::Dense(Integers::new(a.padded(IBig::ZERO)?))
                })
            }
        }
    }

    pub(super) fn of_dense(a: Integers<'a>) -> Result<Self> {
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let count = match &a {
            Integers::Words(a) => a.as_slice().iter().filter(|&&x| x != 0).count(),
            Integers::Big(a) => a.as_slice().iter().filter(|x| !x.is_zero()).count(),
        };
        if count as f64 >= SPARSE_DENSITY * (nrows * ncols) as f64 {
            return Ok(Self::Dense(a));
        }
        let triple = |index| (index / ncols, index % ncols, a.entry(index / ncols, index % ncols));
        let triples = (0..nrows * ncols).map(triple).filter(|triple| !triple.2.is_zero());
        SparseMatrix::from_triples(nrows, ncols, triples).map(Self::Sparse)
    }

    pub(super) fn into_dense(self) -> Result<Matrix<IBig>> {
        match self {
            Self::Dense(a) => a.to_big(),
            Self::Sparse(a) => a.padded(IBig::ZERO),
        }
    }
}

fn integer((row, col, x): (usize, usize, &Rational)) -> Result<IBig> {
    if x.denominator().is_one() {
        Ok(x.numerator().clone())
    } else if (x.numerator() % x.denominator()).is_zero() {
        Ok(x.numerator() / x.denominator())
    } else {
        Err(Error::NotInteger { row, col })
    }
}
