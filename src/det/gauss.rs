//! Elimination over the rationals.

use std::ops::Range;

use dashu_ratio::RBig;

use super::{Determinant, exact};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Matrix, Source};
use crate::number::Entry;

/// Gaussian elimination on exact fractions.
///
/// Subtracting multiples of the pivot's row clears the rest of its column and keeps the determinant,
/// which is then the pivot times the determinant of the block that remains. Each swap that brings a
/// non-zero pivot into place negates it.
///
/// It takes n³/3 steps on fractions in lowest terms, each a ratio of two minors, and spends most of its
/// time on gcds. Choose it as the textbook method to compare others with.
///
/// ```
/// use exact_det::{Determinant, Gauss, Matrix, Ratio};
///
/// let a = Matrix::from([[Ratio::new(1, 2), Ratio::new(1, 3)], [Ratio::new(1, 4), Ratio::new(1, 5)]]);
/// assert_eq!(Gauss.det(&a)?.to_string(), "1/60");
/// assert_eq!(Gauss::from_last_column().det(&a)?.to_string(), "1/60");
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gauss {
    from_last_column: bool,
}

/// Gaussian elimination from the first column, to upper triangular form. See [`struct@Gauss`].
#[allow(non_upper_case_globals, reason = "it is used like the backends that are unit structs")]
pub const Gauss: Gauss = Gauss { from_last_column: false };

impl Gauss {
    /// Elimination that clears the last column above the corner, and so shrinks the order by one.
    pub const fn from_last_column() -> Self {
        Self { from_last_column: true }
    }

    /// Takes the next pivot's index from the block that remains.
    fn next_pivot(self, block: &mut Range<usize>) -> Option<usize> {
        if self.from_last_column { block.next_back() } else { block.next() }
    }

    fn eliminate(self, mut a: Matrix<RBig>, cx: &Context) -> Result<RBig> {
        let mut block = 0..a.nrows();
        let phase = cx.phase("eliminating", block.clone().sum());
        let mut det = RBig::ONE;
        while let Some(k) = self.next_pivot(&mut block) {
            if a[(k, k)].is_zero() {
                let Some(row) = block.clone().find(|&row| !a[(row, k)].is_zero()) else {
                    return Ok(RBig::ZERO);
                };
                a.swap_rows(row, k);
                det = -det;
            }
            for row in block.clone() {
                let [pivot, row] = a.two_rows_mut(k, row);
                if !row[k].is_zero() {
                    let factor = std::mem::take(&mut row[k]) / &pivot[k];
                    for col in block.clone() {
                        row[col] -= &factor * &pivot[col];
                    }
                }
                phase.advance(1)?;
            }
            det *= &a[(k, k)];
        }
        Ok(det)
    }
}

impl<T: Entry> Determinant<T> for Gauss {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        matrix.order()?;
        let fractions = matrix.form()?.into_dense()?.map(|x| x.clone().canonicalize());
        Ok(exact(&self.eliminate(fractions, &Context::current())?.relax()))
    }
}
