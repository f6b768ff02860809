//! `ndarray`'s two-dimensional arrays: owned, shared or viewed, with any strides.

use ndarray::{ArrayBase, Data, Ix2};

use crate::error::{Error, Result};
use crate::matrix::{Matrix, MatrixLike, Source};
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
}

/// Copies the entries. It fails only with [`Error::OutOfMemory`], as a broadcast view can.
impl<T: Clone, S: Data<Elem = T>> TryFrom<&ArrayBase<S, Ix2, T>> for Matrix<T> {
    type Error = Error;

    fn try_from(a: &ArrayBase<S, Ix2, T>) -> Result<Self> {
        Self::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].clone())
    }
}
