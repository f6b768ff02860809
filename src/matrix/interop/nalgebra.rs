//! `nalgebra`'s matrices: fixed or dynamic in size, owned or viewed.

use nalgebra::{Dim, RawStorage};

use crate::error::{Error, Result};
use crate::matrix::form::indexed_source;
use crate::matrix::{Form, Matrix, MatrixLike, Source};
use crate::memory;
use crate::number::Entry;

/// ```
/// let a = nalgebra::Matrix2::new(2, 1, 1, 3);
/// assert_eq!(exact_det::det(&a)?, 5.into());
/// # Ok::<(), exact_det::Error>(())
/// ```
impl<T: Entry, R: Dim, C: Dim, S: RawStorage<T, R, C>> MatrixLike for nalgebra::Matrix<T, R, C, S> {
    type Exact = T::Exact;
}

impl<T: Entry, R: Dim, C: Dim, S: RawStorage<T, R, C>> Source for nalgebra::Matrix<T, R, C, S> {
    indexed_source!();

    fn form(&self) -> Result<Form<'_>> {
        Form::of_dense(Source::shape(self), |row, col| &self[(row, col)])
    }
}

/// Copies the entries. It fails only with [`Error::OutOfMemory`].
impl<T: Clone, R: Dim, C: Dim, S: RawStorage<T, R, C>> TryFrom<&nalgebra::Matrix<T, R, C, S>> for Matrix<T> {
    type Error = Error;

    fn try_from(a: &nalgebra::Matrix<T, R, C, S>) -> Result<Self> {
        Self::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].clone())
    }
}

/// A result as `nalgebra`'s own type. It fails only with [`Error::OutOfMemory`].
///
/// ```
/// let adjugate = nalgebra::DMatrix::try_from(exact_det::adjugate(&nalgebra::Matrix2::new(1, 2, 3, 4))?)?;
/// assert_eq!(adjugate[(0, 1)], (-2).into());
/// # Ok::<(), exact_det::Error>(())
/// ```
impl<T: nalgebra::Scalar> TryFrom<Matrix<T>> for nalgebra::DMatrix<T> {
    type Error = Error;

    fn try_from(a: Matrix<T>) -> Result<Self> {
        memory::ensure(a.as_slice().len(), size_of::<T>())?;
        Ok(Self::from_vec(a.nrows(), a.ncols(), a.transpose().into_vec()))
    }
}
