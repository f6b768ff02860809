//! Matrices of a few rows, where planning and allocating would cost more than the arithmetic.
//!
//! Each function reads the user's entries once and answers at once. It returns `None`, for the general
//! engines to take over, if the matrix is past the limits in [`crate::tuning::small`] or an entry is no number.
//!
//! | minors of | method | arithmetic |
//! |---|---|---|
//! | up to 127 bits, at orders up to 6 | a formula for the determinant, in [`words`] | machine words |
//! | a few words, or any number of them from order 7 | fraction-free [`elimination`] | [`wrapping`], at widths from Hadamard's bound |
//! | more words | [`wedge`] products of rows, and Berkowitz's recurrence | [`arena`], on the loops of [`products`] |

mod arena;
mod charpoly;
mod elimination;
mod entries;
mod fractions;
mod products;
mod rank;
mod solve;
#[cfg(test)]
mod tests;
mod wedge;
mod words;
mod wrapping;

use std::ops::Neg;

use num_bigint::BigInt;

pub(crate) use charpoly::{berkowitz, charpoly};
pub(crate) use fractions::{cancelled, ratio, shared_factor};
pub(crate) use rank::rank;
pub(crate) use solve::{adjugate, inverse, solve};
pub(crate) use words::{word_det, word_of_order_2};

use self::entries::Entries;
use crate::matrix::{Integers, Source};
use crate::number::convert::FromWords;
use crate::number::{Exact, IBig};
use crate::tuning::small::{DET_BITS, ELIMINATION_BITS, WEDGE_ORDER};

/// An arithmetic for the methods that never divide.
pub(crate) trait Ring {
    type Number: Copy + Neg<Output = Self::Number>;
    const ZERO: Self::Number;
    const ONE: Self::Number;

    /// Σ x·y.
    fn dot(&mut self, terms: impl Iterator<Item = [Self::Number; 2]>) -> Self::Number;
}

/// The most bits that a table of [`crate::tuning::small`] allows the entries at this order, if it allows any.
#[inline]
fn limit(table: &[usize], order: usize) -> Option<usize> {
    table.get(order).copied().filter(|&bits| bits > 0)
}

/// Runs an elimination, unless wedge products would be the faster.
#[inline]
fn if_faster<T>(a: &Entries, eliminate: fn(&Entries) -> Option<T>) -> Option<T> {
    let most = ELIMINATION_BITS.get(a.nrows.min(a.ncols));
    if most.is_none_or(|&most| a.bits <= most) { eliminate(a) } else { None }
}

/// The determinant of a square matrix.
pub(crate) fn det<E: Exact>(matrix: &dyn Source) -> Option<E> {
    let max_bits = limit(&DET_BITS, matrix.shape().0)?;
    Entries::with(|entries| {
        let multiples = entries.read(matrix, None, max_bits)?;
        if multiples.is_empty() {
            return det_of_entries::<BigInt>(entries).map(E::from);
        }
        let (numer, denom) = fractions::over_product(det_of_entries(entries)?, &multiples);
        Some(E::from_coprime(&numer, &denom))
    })
}

/// The determinant of a square integer matrix.
pub(crate) fn det_of_integers(a: &Integers<'_>) -> Option<IBig> {
    if let Integers::Words(words) = a
        && let Some(det) = word_det(&**words, a.nrows())
    {
        return Some(det.into());
    }
    let max_bits = limit(&DET_BITS, a.nrows())?;
    Entries::with(|entries| entries.read_integers(a, max_bits).and_then(|()| det_of_entries(entries)))
}

fn det_of_entries<T: FromWords>(a: &mut Entries) -> Option<T> {
    let order = a.nrows;
    if_faster(a, elimination::det).or_else(|| {
        (order <= WEDGE_ORDER).then(|| {
            let Entries { arena, minors, numbers, .. } = a;
            wedge::expand(arena, minors, order, (0..order).map(|row| &numbers[row * order..][..order]));
            T::from_words(arena.words(minors[minors.len() - 1]))
        })
    })
}
