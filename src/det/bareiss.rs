//! Fraction-free elimination.

use super::{Determinant, by_integers};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::{Entry, IBig};

/// Bareiss's fraction-free elimination (1968).
///
/// Each step replaces an entry by the 2×2 determinant that it forms with the pivot, divided by the
/// previous pivot. By Sylvester's identity the result is a minor of the matrix, so the division is
/// exact and no number outgrows the answer. The last pivot is the determinant.
///
/// It takes n³/3 steps on numbers of up to n times the bits of the entries. Choose it for a few rows of
/// enormous entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bareiss;

impl<T: Entry> Determinant<T> for Bareiss {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        by_integers(matrix, det)
    }
}

pub(super) fn det(a: &Integers<'_>, cx: &Context) -> Result<IBig> {
    let mut a = a.to_big()?;
    let order = a.nrows();
    let phase = cx.phase("eliminating", order * order / 2);
    let (mut previous, mut sign) = (IBig::ONE, 1);
    for k in 0..order {
        let Some(row) = (k..order).find(|&row| !a[(row, k)].is_zero()) else {
            return Ok(IBig::ZERO);
        };
        if row != k {
            a.swap_rows(row, k);
            sign = -sign;
        }
        // An entry grows by no more than its own length or the pivot's, but for fill.
        let entries = a.rows().skip(k).flat_map(|row| &row[k..]).filter(|x| !x.is_zero());
        let words = |x: &IBig| size_of_val(x.as_sign_words().1);
        memory::ensure(1, entries.map(|x| words(x).max(words(&a[(k, k)]))).fold(0, usize::saturating_add))?;
        for row in k + 1..order {
            let [pivot, row] = a.two_rows_mut(k, row);
            for col in k + 1..order {
                row[col] = (&pivot[k] * &row[col] - &row[k] * &pivot[col]) / &previous;
                phase.advance(0)?;
            }
            row[k] = IBig::ZERO;
            phase.advance(1)?;
        }
        previous = std::mem::take(&mut a[(k, k)]);
        a.row_mut(k).fill(IBig::ZERO);
    }
    Ok(previous * sign)
}
