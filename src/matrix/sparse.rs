//! The sparse matrix.

use super::Matrix;
use crate::error::{Result, check_index};

/// A matrix given by `(row, column, value)` triples, and zero elsewhere.
///
/// Triples at the same position stand for their exact sum. Memory follows the number of triples, not
/// the shape.
///
/// ```
/// use exact_det::{BigInt, SparseMatrix, det};
///
/// let a = SparseMatrix::from_triples(3, 3, [(0, 1, 4), (1, 0, 5), (2, 2, -2)])?;
/// assert_eq!(det(&a)?, BigInt::from(40));
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseMatrix<T> {
    nrows: usize,
    ncols: usize,
    /// Sorted by row, then by column.
    triples: Vec<(usize, usize, T)>,
}

impl<T> SparseMatrix<T> {
    /// Builds a matrix from triples in any order. Rows and columns count from 0.
    ///
    /// # Errors
    /// [`Error::OutOfRange`](crate::Error::OutOfRange) if a triple lies outside the shape.
    pub fn from_triples(
        nrows: usize,
        ncols: usize,
        triples: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self> {
        let mut triples: Vec<_> = triples.into_iter().collect();
        for &(row, col, _) in &triples {
            check_index("row", row, nrows)?;
            check_index("column", col, ncols)?;
        }
        triples.sort_by_key(|&(row, col, _)| (row, col));
        Ok(Self { nrows, ncols, triples })
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.nrows
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.ncols
    }

    /// The triples, by row and then by column. A position that was given twice appears twice.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = (usize, usize, &T)> + Clone {
        self.triples.iter().map(|(row, col, value)| (*row, *col, value))
    }

    /// The triples of each row that has any.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &[(usize, usize, T)]> {
        self.triples.chunk_by(|x, y| x.0 == y.0)
    }

    /// The triples of one row.
    pub(crate) fn row(&self, row: usize) -> &[(usize, usize, T)] {
        let rest = &self.triples[self.triples.partition_point(|triple| triple.0 < row)..];
        &rest[..rest.iter().take_while(|triple| triple.0 == row).count()]
    }

    /// The entries where the given rows and columns cross. Both lists ascend.
    pub(crate) fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Self
    where
        T: Clone,
    {
        let triples = rows.iter().enumerate().flat_map(|(place, &row)| {
            let kept = move |(_, col, x): &(_, _, T)| Some((place, cols.binary_search(col).ok()?, x.clone()));
            self.row(row).iter().filter_map(kept)
        });
        Self { nrows: rows.len(), ncols: cols.len(), triples: triples.collect() }
    }

    /// The values, in the order of [`Self::triples`].
    pub(crate) fn into_values(self) -> Vec<T> {
        self.triples.into_iter().map(|(_, _, value)| value).collect()
    }

    /// The matrix of the same positions with these values, in the order of [`Self::triples`].
    pub(crate) fn with_values<U>(&self, values: impl IntoIterator<Item = U>) -> SparseMatrix<U> {
        let placed = self.triples().zip(values).map(|((row, col, _), value)| (row, col, value));
        SparseMatrix { nrows: self.nrows, ncols: self.ncols, triples: placed.collect() }
    }

    /// Leaves one triple at each position, joined by `add`, and none whose value `is_zero`.
    pub(crate) fn merged(mut self, add: impl Fn(&T, &T) -> T, is_zero: impl Fn(&T) -> bool) -> Self {
        self.triples.dedup_by(|next, kept| {
            let same = (next.0, next.1) == (kept.0, kept.1);
            if same {
                kept.2 = add(&kept.2, &next.2);
            }
            same
        });
        self.triples.retain(|(_, _, value)| !is_zero(value));
        self
    }

    /// The dense form of a merged matrix.
    pub(crate) fn padded(&self, zero: T) -> Result<Matrix<T>>
    where
        T: Clone,
    {
        let mut dense = Matrix::from_fn(self.nrows, self.ncols, |_, _| zero.clone())?;
        for (row, col, value) in self.triples() {
            dense[(row, col)] = value.clone();
        }
        Ok(dense)
    }
}
