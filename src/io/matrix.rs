//! The matrix that reading gives.

use std::borrow::Cow;
use std::str::FromStr;

use num_complex::Complex;
use num_rational::BigRational;

use super::Reader;
use crate::error::Result;
use crate::matrix::{Form, Matrix, MatrixLike, Source, SparseMatrix};
use crate::memory;
use crate::number::convert::to_ratio;
use crate::number::rounding::exact_float;
use crate::number::{Rational, limbs};

/// A matrix of exact numbers, held as leanly as its input allows: integers in machine words, and
/// coordinate files as their triples. Every function that takes a [`MatrixLike`] takes it as it is,
/// unless it [is complex](Self::is_complex).
///
/// ```
/// use exact_det::{Bareiss, BigInt, Determinant, io::AnyMatrix};
///
/// let a: AnyMatrix = "7 2\n3 4".parse()?;
/// let words = a.to_i64()?.expect("small integers");
/// assert_eq!(Bareiss.det(&words)?, BigInt::from(22));
/// # Ok::<(), exact_det::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyMatrix(pub(super) Storage);

#[derive(Clone, Debug)]
pub(super) enum Storage {
    Words(Matrix<i64>),
    Dense(Matrix<Rational>),
    /// One triple at each position, and none of them zero.
    Sparse(SparseMatrix<Rational>),
    /// The real part and the imaginary part, which have one shape.
    Complex(Box<[AnyMatrix; 2]>),
}

impl AnyMatrix {
    pub(super) fn complex(re: Self, im: Self) -> Self {
        Self(Storage::Complex(Box::new([re, im])))
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.shape().0
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.shape().1
    }

    /// The dense matrix of machine integers, if every entry is one. Dense integer input is borrowed.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if it would not fit.
    pub fn to_i64(&self) -> Result<Option<Cow<'_, Matrix<i64>>>> {
        let owned = match &self.0 {
            Storage::Words(a) => return Ok(Some(Cow::Borrowed(a))),
            Storage::Complex(_) => None,
            Storage::Dense(a) => {
                memory::ensure(a.as_slice().len(), size_of::<i64>())?;
                a.as_slice().iter().map(word).collect::<Option<_>>().map(|words| a.with_entries(words))
            }
            Storage::Sparse(a) => {
                let words: Option<Vec<_>> = a.triples().map(|(_, _, value)| word(value)).collect();
                words.map(|words| a.with_values(words).padded(0)).transpose()?
            }
        };
        Ok(owned.map(Cow::Owned))
    }

    /// The dense matrix of fractions, each in lowest terms.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if it would not fit, and
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if it is complex.
    pub fn to_rational(&self) -> Result<Matrix<BigRational>> {
        let a = self.form()?.into_dense()?;
        Matrix::from_fn(a.nrows(), a.ncols(), |row, col| to_ratio(&a[(row, col)]))
    }

    /// Whether its input was complex, even with imaginary parts of zero. The functions for real matrices then
    /// refuse it, and those of [`complex`](crate::complex) take [`to_complex`](Self::to_complex).
    pub fn is_complex(&self) -> bool {
        matches!(self.0, Storage::Complex(_))
    }

    /// The dense matrix of complex numbers, whether it is complex or real.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if it would not fit.
    pub fn to_complex(&self) -> Result<Matrix<Complex<BigRational>>> {
        let (re, im) = match &self.0 {
            Storage::Complex(parts) => (parts[0].form()?, Some(parts[1].form()?)),
            _ => (self.form()?, None),
        };
        // Each part is a fraction of two numbers on the heap.
        memory::ensure(self.nrows().saturating_mul(self.ncols()), 2 * size_of::<Complex<BigRational>>())?;
        Matrix::from_fn(self.nrows(), self.ncols(), |row, col| {
            let part = |part: &Form<'_>| to_ratio(&part.entry(row, col));
            Complex::new(part(&re), im.as_ref().map(part).unwrap_or_default())
        })
    }
}

fn word(x: &Rational) -> Option<i64> {
    let (numer, denom) = (x.numerator(), x.denominator());
    if denom.is_one() {
        numer.try_into().ok()
    } else {
        (numer % denom).is_zero().then(|| numer / denom)?.try_into().ok()
    }
}

/// Reads one matrix of any shape, in any text format, as [`read`](super::read) does a file.
impl FromStr for AnyMatrix {
    type Err = super::Error;

    fn from_str(text: &str) -> super::Result<Self> {
        Reader::new().read_one(text.as_bytes())
    }
}

impl MatrixLike for AnyMatrix {
    type Exact = BigRational;
}

impl Source for AnyMatrix {
    fn shape(&self) -> (usize, usize) {
        match &self.0 {
            Storage::Words(a) => (a.nrows(), a.ncols()),
            Storage::Dense(a) => (a.nrows(), a.ncols()),
            Storage::Sparse(a) => (a.nrows(), a.ncols()),
            Storage::Complex(parts) => parts[0].shape(),
        }
    }

    fn form(&self) -> Result<Form<'_>> {
        Ok(match &self.0 {
            Storage::Words(a) => Form::Words(Cow::Borrowed(a)),
            Storage::Dense(a) => {
                memory::ensure(a.as_slice().len(), size_of::<Rational>())?;
                Form::Dense(a.clone())
            }
            Storage::Sparse(a) => {
                memory::ensure(a.triples().len(), size_of::<(usize, usize, Rational)>())?;
                Form::Sparse(a.clone())
            }
            Storage::Complex(_) => {
                let reason = "the matrix is complex, and this operation has no complex form".into();
                return Err(crate::Error::InvalidArgument { reason });
            }
        })
    }

    fn word(&self, row: usize, col: usize) -> Option<i64> {
        if let Storage::Words(a) = &self.0 { a.word(row, col) } else { None }
    }

    fn push_integer(&self, row: usize, col: usize, out: &mut Vec<u64>) -> Option<bool> {
        match &self.0 {
            Storage::Words(a) => a.push_integer(row, col, out),
            Storage::Dense(a) => {
                let x = &a[(row, col)];
                x.denominator().is_one().then(|| limbs::push_words(x.numerator(), out))
            }
            Storage::Sparse(_) | Storage::Complex(_) => None,
        }
    }

    fn float(&self, row: usize, col: usize) -> Option<f64> {
        match &self.0 {
            Storage::Words(a) => a.float(row, col),
            Storage::Dense(a) => exact_float(&a[(row, col)]),
            Storage::Sparse(_) | Storage::Complex(_) => None,
        }
    }
}
