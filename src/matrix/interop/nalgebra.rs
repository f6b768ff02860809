//! `nalgebra`'s matrices: fixed or dynamic in size, owned or viewed.

use nalgebra::{Dim, RawStorage};

use crate::error::{Error, Result};
use crate::matrix::{Matrix, MatrixLike, Source};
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
}

/// Copies the entries. It fails only with [`Error::OutOfMemory`].
impl<T: Clone, R: Dim, C: Dim, S: RawStorage<T, R, C>> TryFrom<&nalgebra::Matrix<T, R, C, S>> for Matrix<T> {
    type Error = Error;

    fn try_from(a: &nalgebra::Matrix<T, R, C, S>) -> Result<Self> {
        Self::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].clone())
    }
}
