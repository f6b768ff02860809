//! The dense matrix.

use std::ops::{Index, IndexMut};

use num_traits::{One, Zero};

use crate::error::{Error, Result, check_count};
use crate::memory;

/// A dense matrix, stored row by row.
///
/// ```
/// use exact_det::Matrix;
///
/// let a = Matrix::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!((a.nrows(), a.ncols()), (2, 3));
/// assert_eq!(a[(1, 0)], 4);
/// assert_eq!(a.transpose().to_string(), "1 4\n2 5\n3 6");
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    nrows: usize,
    ncols: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// Builds a matrix from its rows: arrays, vectors or any other iterables.
    ///
    /// # Errors
    /// [`Error::Ragged`] if the rows differ in length.
    pub fn from_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Result<Self> {
        let mut matrix = Self::default();
        for (row, values) in rows.into_iter().enumerate() {
            matrix.entries.extend(values);
            let found = matrix.entries.len() - row * matrix.ncols;
            if row > 0 && found != matrix.ncols {
                return Err(Error::Ragged { row, expected: matrix.ncols, found });
            }
            (matrix.nrows, matrix.ncols) = (row + 1, found);
        }
        Ok(matrix)
    }

    /// Builds a matrix from its entries, row after row.
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless there are `nrows · ncols` of them.
    pub fn from_vec(nrows: usize, ncols: usize, entries: Vec<T>) -> Result<Self> {
        check_count("entries", nrows.saturating_mul(ncols), entries.len())?;
        Ok(Self { nrows, ncols, entries })
    }

    /// Builds a matrix by calling `entry(row, col)`, row after row.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it would not fit.
    pub fn from_fn(nrows: usize, ncols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Result<Self> {
        Self::try_from_fn(nrows, ncols, |row, col| Ok(entry(row, col)))
    }

    pub(crate) fn try_from_fn(
        nrows: usize,
        ncols: usize,
        mut entry: impl FnMut(usize, usize) -> Result<T>,
    ) -> Result<Self> {
        let count = nrows.saturating_mul(ncols);
        memory::ensure(count, size_of::<T>().max(1))?;
        let mut entries = Vec::with_capacity(count);
        for row in 0..nrows.min(count) {
            for col in 0..ncols {
                entries.push(entry(row, col)?);
            }
        }
        Ok(Self { nrows, ncols, entries })
    }

    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it would not fit.
    pub fn zeros(nrows: usize, ncols: usize) -> Result<Self>
    where
        T: Zero,
    {
        Self::from_fn(nrows, ncols, |_, _| T::zero())
    }

    /// The identity matrix of the given order.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it would not fit.
    pub fn identity(order: usize) -> Result<Self>
    where
        T: Zero + One,
    {
        Self::from_fn(order, order, |row, col| if row == col { T::one() } else { T::zero() })
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.nrows
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.ncols
    }

    /// The entry in `row` and `col`, if there is one.
    #[inline]
    pub fn get(&self, row: usize, col: usize) -> Option<&T> {
        (row < self.nrows && col < self.ncols).then(|| &self.entries[row * self.ncols + col])
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.nrows).map(|row| self.row(row))
    }

    /// All entries, row after row.
    pub fn as_slice(&self) -> &[T] {
        &self.entries
    }

    /// All entries, row after row, by value.
    pub fn into_vec(self) -> Vec<T> {
        self.entries
    }

    /// The matrix of `f(entry)`.
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Matrix<U> {
        self.with_entries(self.entries.iter().map(f).collect())
    }

    /// The matrix with rows and columns exchanged.
    #[must_use]
    pub fn transpose(&self) -> Self
    where
        T: Clone,
    {
        let entry = |index| self[(index % self.nrows, index / self.nrows)].clone();
        let entries = (0..self.entries.len()).map(entry).collect();
        Self { nrows: self.ncols, ncols: self.nrows, entries }
    }

    /// A matrix of the same shape as this one.
    pub(crate) fn with_entries<U>(&self, entries: Vec<U>) -> Matrix<U> {
        assert_eq!(entries.len(), self.entries.len());
        Matrix { nrows: self.nrows, ncols: self.ncols, entries }
    }

    /// The entries where the given rows and columns cross, in the order given.
    pub(crate) fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Result<Self>
    where
        T: Clone,
    {
        Self::from_fn(rows.len(), cols.len(), |i, j| self[(rows[i], cols[j])].clone())
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.ncols..][..self.ncols]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.entries[row * self.ncols..][..self.ncols]
    }

    /// Two different rows at once.
    pub(crate) fn two_rows_mut(&mut self, first: usize, second: usize) -> [&mut [T]; 2] {
        let spans = [first, second].map(|row| row * self.ncols..(row + 1) * self.ncols);
        self.entries.get_disjoint_mut(spans).expect("two different rows of the matrix")
    }

    pub(crate) fn swap_rows(&mut self, first: usize, second: usize) {
        if first != second {
            let [first, second] = self.two_rows_mut(first, second);
            first.swap_with_slice(second);
        }
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.entries
    }
}

/// The 0×0 matrix.
impl<T> Default for Matrix<T> {
    fn default() -> Self {
        Self { nrows: 0, ncols: 0, entries: Vec::new() }
    }
}

impl<T, const ROWS: usize, const COLS: usize> From<[[T; COLS]; ROWS]> for Matrix<T> {
    fn from(rows: [[T; COLS]; ROWS]) -> Self {
        Self { nrows: ROWS, ncols: COLS, entries: rows.into_iter().flatten().collect() }
    }
}

/// The same as [`Matrix::from_rows`].
impl<T> TryFrom<Vec<Vec<T>>> for Matrix<T> {
    type Error = Error;

    fn try_from(rows: Vec<Vec<T>>) -> Result<Self> {
        Self::from_rows(rows)
    }
}

/// `matrix[(row, col)]`. It panics out of range; [`Matrix::get`] does not.
impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (row, col): (usize, usize)) -> &T {
        assert!(row < self.nrows && col < self.ncols, "matrix index out of range");
        &self.entries[row * self.ncols + col]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut T {
        assert!(row < self.nrows && col < self.ncols, "matrix index out of range");
        &mut self.entries[row * self.ncols + col]
    }
}
