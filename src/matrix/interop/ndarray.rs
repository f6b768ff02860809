//! `ndarray`'s two-dimensional arrays: owned, shared or viewed, with any strides.

use ndarray::{Array2, ArrayBase, Data, Ix2};

use crate::error::{Error, Result};
use crate::matrix::form::indexed_source;
use crate::matrix::{Form, Matrix, MatrixLike, Source};
use crate::number::Entry;

/// ```
/// let a = ndarray::array![[2, 0, 1], [1, 0, 3]];
/// assert_eq!(exact_det::det(&a.slice(ndarray::s![.., ..;2]))?, 5.into());
/// # Ok::<(), exact_det::Error>(())
/// ```
impl<T: Entry, S: Data<Elem = T>> MatrixLike for ArrayBase<S, Ix2, T> {
    type Exact = T::Exact;
}

impl<T: Entry, S: Data<Elem = T>> Source for ArrayBase<S, Ix2, T> {
    indexed_source!();

    fn form(&self) -> Result<Form<'_>> {
        Form::of_dense(Source::shape(self), |row, col| &self[(row, col)])
    }
}

/// Copies the entries. It fails only with [`Error::OutOfMemory`], as a broadcast view can.
impl<T: Clone, S: Data<Elem = T>> TryFrom<&ArrayBase<S, Ix2, T>> for Matrix<T> {
    type Error = Error;

    fn try_from(a: &ArrayBase<S, Ix2, T>) -> Result<Self> {
        Self::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].clone())
    }
}

/// A result as `ndarray`'s own type, without a copy. It fails only with [`Error::TooLarge`], for an empty matrix
/// with more than `isize::MAX` rows or columns.
///
/// ```
/// let adjugate = ndarray::Array2::try_from(exact_det::adjugate(&ndarray::array![[1, 2], [3, 4]])?)?;
/// assert_eq!(adjugate[(0, 1)], (-2).into());
/// # Ok::<(), exact_det::Error>(())
/// ```
impl<T> TryFrom<Matrix<T>> for Array2<T> {
    type Error = Error;

    fn try_from(a: Matrix<T>) -> Result<Self> {
        let too_large =
            |_| Error::TooLarge { what: "the length of an array's axis", limit: isize::MAX as u64 };
        Self::from_shape_vec((a.nrows(), a.ncols()), a.into_vec()).map_err(too_large)
    }
}
