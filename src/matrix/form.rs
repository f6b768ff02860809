//! What the functions of this crate accept, and the three forms that it is brought to.
//!
//! Only this step is compiled for each entry type. Everything after it sees a [`Form`].

use std::any::Any;
use std::borrow::Cow;

use super::{Cleared, Matrix, SparseMatrix};
use crate::error::{Error, Result};
use crate::memory;
use crate::number::{Entry, Exact, Outcome, Rational, Scalar};

/// A matrix that the functions of this crate accept: a [`Matrix`] or [`SparseMatrix`] of any
/// [`Entry`] type, a matrix that `io` has read and, with their features, a matrix of `nalgebra` or
/// `ndarray`. The trait is sealed.
pub trait MatrixLike: Source {
    /// The type of its determinant: `BigInt` for integer entries, and `BigRational` for the rest.
    type Exact: Exact;
}

/// The private half of [`MatrixLike`].
pub trait Source {
    /// The numbers of rows and of columns.
    fn shape(&self) -> (usize, usize);

    /// The exact entries, or an error that names the first one that is no number.
    fn form(&self) -> Result<Form<'_>>;

    /// One entry, if it is at hand as a machine integer. Tiny matrices are read this way.
    fn word(&self, _row: usize, _col: usize) -> Option<i64> {
        None
    }

    /// One entry, if it is at hand as a fraction of words: see [`Scalar::word_ratio`].
    fn word_ratio(&self, row: usize, col: usize) -> Option<(i64, u64)> {
        Some((self.word(row, col)?, 1))
    }

    /// One entry, if it is at hand as an `f64` of exactly its value, finite or not.
    fn float(&self, _row: usize, _col: usize) -> Option<f64> {
        None
    }

    /// One entry, if it is at hand as an integer: see [`Scalar::push_integer`].
    fn push_integer(&self, row: usize, col: usize, out: &mut Vec<u64>) -> Option<bool> {
        self.word(row, col)?.push_integer(out)
    }

    /// The order of a square matrix.
    #[inline]
    fn order(&self) -> Result<usize> {
        match self.shape() {
            (rows, cols) if rows == cols => Ok(rows),
            (rows, cols) => Err(Error::NotSquare { rows, cols }),
        }
    }
}

/// A matrix of valid, exact entries.
#[derive(Clone, Debug)]
pub enum Form<'a> {
    Words(Cow<'a, Matrix<i64>>),
    Dense(Matrix<Rational>),
    /// One triple at each position, and none of them zero.
    Sparse(SparseMatrix<Rational>),
}

impl<'a> Form<'a> {
    /// The form of the dense matrix whose entries `entry(row, col)` gives.
    pub(crate) fn of_dense<'t, T: Entry>(
        (nrows, ncols): (usize, usize),
        entry: impl Fn(usize, usize) -> &'t T,
    ) -> Result<Self> {
        let count = nrows.saturating_mul(ncols);
        memory::ensure(count, size_of::<i64>())?;
        let mut words = Vec::with_capacity(count);
        let all_words = (0..nrows.min(count)).all(|row| {
            words.extend((0..ncols).map_while(|col| entry(row, col).word()));
            words.len() == (row + 1) * ncols
        });
        if all_words {
            return Ok(Self::Words(Cow::Owned(Matrix::from_vec(nrows, ncols, words)?)));
        }
        drop(words);
        let exact = |row, col| entry(row, col).rational().map_err(|fault| fault.at(row, col));
        Matrix::try_from_fn(nrows, ncols, exact).map(Self::Dense)
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Words(a) => (a.nrows(), a.ncols()),
            Self::Dense(a) => (a.nrows(), a.ncols()),
            Self::Sparse(a) => (a.nrows(), a.ncols()),
        }
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> Rational {
        match self {
            Self::Words(a) => a[(row, col)].into(),
            Self::Dense(a) => a[(row, col)].clone(),
            Self::Sparse(a) => {
                a.row(row).iter().find(|triple| triple.1 == col).map_or(Rational::ZERO, |x| x.2.clone())
            }
        }
    }

    /// Every entry as a fraction.
    pub(crate) fn into_dense(self) -> Result<Matrix<Rational>> {
        match self {
            Self::Words(a) => Matrix::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].into()),
            Self::Dense(a) => Ok(a),
            Self::Sparse(a) => a.padded(Rational::ZERO),
        }
    }

    /// A dense integer matrix, and the scales that give this one back.
    pub(crate) fn into_cleared(self) -> Result<Cleared<'a>> {
        match self {
            Self::Words(a) => Ok(Cleared::of_words(a)),
            other => Cleared::of_rationals(other.into_dense()?),
        }
    }
}

impl<T: Entry> Matrix<T> {
    /// The exact value of each entry, in a type that has arithmetic: the start of a backend of your own.
    ///
    /// ```
    /// let a = exact_det::Matrix::from([[0.5f64, 0.1]]);
    /// assert_eq!(a.to_exact()?.to_string(), "1/2 3602879701896397/36028797018963968");
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotFinite`], [`Error::ZeroDenominator`] or [`Error::OutOfMemory`].
    pub fn to_exact(&self) -> Result<Matrix<T::Exact>> {
        Matrix::try_from_fn(self.nrows(), self.ncols(), |row, col| {
            let x = self[(row, col)].rational().map_err(|fault| fault.at(row, col))?;
            Ok(Outcome::from_rational(&x))
        })
    }
}

impl<T: Entry> MatrixLike for Matrix<T> {
    type Exact = T::Exact;
}

/// The methods of [`Source`] but `form`, for a dense matrix that is indexed by `(row, col)`.
macro_rules! indexed_source {
    () => {
        #[inline]
        fn shape(&self) -> (usize, usize) {
            (self.nrows(), self.ncols())
        }

        #[inline]
        fn word(&self, row: usize, col: usize) -> Option<i64> {
            self[(row, col)].word()
        }

        #[inline]
        fn word_ratio(&self, row: usize, col: usize) -> Option<(i64, u64)> {
            self[(row, col)].word_ratio()
        }

        #[inline]
        fn push_integer(&self, row: usize, col: usize, out: &mut Vec<u64>) -> Option<bool> {
            self[(row, col)].push_integer(out)
        }

        #[inline]
        fn float(&self, row: usize, col: usize) -> Option<f64> {
            self[(row, col)].float()
        }
    };
}
#[cfg(any(feature = "nalgebra", feature = "ndarray"))]
pub(super) use indexed_source;

impl<T: Entry> Source for Matrix<T> {
    indexed_source!();

    fn form(&self) -> Result<Form<'_>> {
        // A `Matrix<i64>` reaches the kernels without a copy.
        match (self as &dyn Any).downcast_ref() {
            Some(words) => Ok(Form::Words(Cow::Borrowed(words))),
            None => Form::of_dense(self.shape(), |row, col| &self[(row, col)]),
        }
    }
}

impl<T: Entry> SparseMatrix<T> {
    /// The dense matrix, in a type in which the sum of the triples at one position is exact.
    ///
    /// ```
    /// let a = exact_det::SparseMatrix::from_triples(2, 2, [(0, 1, 200u8), (0, 1, 100)])?;
    /// assert_eq!(a.to_dense()?.to_string(), "0 300\n0   0");
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Matrix::to_exact`].
    pub fn to_dense(&self) -> Result<Matrix<T::Exact>> {
        let entries = self.form()?.into_dense()?;
        Matrix::from_fn(self.nrows(), self.ncols(), |row, col| Outcome::from_rational(&entries[(row, col)]))
    }
}

impl<T: Entry> MatrixLike for SparseMatrix<T> {
    type Exact = T::Exact;
}

impl<T: Entry> Source for SparseMatrix<T> {
    fn shape(&self) -> (usize, usize) {
        (self.nrows(), self.ncols())
    }

    fn form(&self) -> Result<Form<'_>> {
        memory::ensure(self.triples().len(), 2 * size_of::<(usize, usize, Rational)>())?;
        let exact = |(row, col, value): (_, _, &T)| value.rational().map_err(|fault| fault.at(row, col));
        let values = self.triples().map(exact).collect::<Result<Vec<_>>>()?;
        // Reducing each sum keeps a position that is given many times from growing a huge denominator.
        let add = |x: &Rational, y: &Rational| (x + y).canonicalize().relax();
        Ok(Form::Sparse(self.with_values(values).merged(add, Rational::is_zero)))
    }
}
