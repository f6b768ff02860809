//! Other crates' matrices and formats, each behind its feature.

/// The methods of [`Source`](super::Source) for a dense matrix that is indexed by `(row, col)`.
#[cfg(any(feature = "nalgebra", feature = "ndarray"))]
macro_rules! indexed_source {
    () => {
        #[inline]
        fn shape(&self) -> (usize, usize) {
            (self.nrows(), self.ncols())
        }

        fn form(&self) -> crate::error::Result<crate::matrix::Form<'_>> {
            crate::matrix::Form::of_dense(Source::shape(self), |row, col| &self[(row, col)])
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

#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ndarray")]
mod ndarray;
#[cfg(feature = "serde")]
mod serde;
