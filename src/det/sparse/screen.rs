//! Cheap sparsity tests. They exit early on a dense matrix.

use super::costs::Dimensions;
use crate::matrix::{Form, Matrix};
use crate::number::{BitTest, Rational, bits, product};
use crate::tuning;

/// An entry of dense storage.
trait Stored: Clone + Into<Rational> {
    const MIN_ORDER: usize;

    fn is_entry(&self) -> bool;

    /// The bits of the numerator and the denominator.
    fn bit_length(&self) -> usize;
}

impl Stored for i64 {
    const MIN_ORDER: usize = tuning::BLOCKS_ORDER_OF_WORDS;

    #[inline]
    fn is_entry(&self) -> bool {
        *self != 0
    }

    #[inline]
    fn bit_length(&self) -> usize {
        (u64::BITS - self.unsigned_abs().leading_zeros()) as usize
    }
}

impl Stored for Rational {
    const MIN_ORDER: usize = tuning::BLOCKS_ORDER;

    #[inline]
    fn is_entry(&self) -> bool {
        !self.is_zero()
    }

    #[inline]
    fn bit_length(&self) -> usize {
        bits(self.numerator()) + self.denominator().bit_len() - 1
    }
}

/// The determinant, if the matrix has fewer entries than rows or is a triangle in dense storage.
pub(super) fn read_off(form: &Form<'_>) -> Option<Rational> {
    match form {
        Form::Words(a) => triangular(a),
        Form::Dense(a) => triangular(a),
        Form::Sparse(a) => (a.triples().len() < a.nrows()).then_some(Rational::ZERO),
    }
}

fn triangular<T: Stored>(a: &Matrix<T>) -> Option<Rational> {
    let order = a.nrows();
    let empty = |entries: &[T]| !entries.iter().any(T::is_entry);
    [false, true].into_iter().find_map(|anti| {
        let diagonal = || a.rows().enumerate().map(|(i, row)| (row, if anti { order - 1 - i } else { i }));
        (diagonal().all(|(row, col)| empty(&row[..col]))
            || diagonal().all(|(row, col)| empty(&row[col + 1..])))
        .then(|| product(diagonal().map(|(row, col)| row[col].clone().into())))
        // Reversing the columns takes ⌊n/2⌋ swaps.
        .map(|det: Rational| if anti && order / 2 % 2 == 1 { -det } else { det })
    })
}

/// Whether the pattern is worth a search.
pub(super) fn may_have_blocks(form: &Form<'_>) -> bool {
    match form {
        Form::Words(a)
            if a.nrows() < tuning::BLOCKS_ORDER_OF_DIGITS
                && a.as_slice().iter().all(|x| x.unsigned_abs() < 10) =>
        {
            false
        }
        Form::Words(a) => has_room_for_zero_block(a),
        Form::Dense(a) => has_room_for_zero_block(a),
        Form::Sparse(_) => true,
    }
}

/// A matrix with blocks has r rows and n − r columns that cross in zeros only. So r of its rows have
/// n − r zeros each, and n − r of its columns have r. Any matrix that is sparse enough to matter has too.
fn has_room_for_zero_block<T: Stored>(a: &Matrix<T>) -> bool {
    let order = a.nrows();
    if order < T::MIN_ORDER || a.as_slice().len() - count(a.as_slice()) < order - 1 {
        return false;
    }
    let mut rows: Vec<usize> = a.rows().map(count).collect();
    let mut cols = vec![0; order];
    for row in a.rows() {
        cols.iter_mut().zip(row).for_each(|(count, x)| *count += usize::from(x.is_entry()));
    }
    rows.sort_unstable();
    cols.sort_unstable();
    (1..order).any(|r| rows[r - 1] <= r && cols[order - r - 1] <= order - r)
}

fn count<T: Stored>(entries: &[T]) -> usize {
    entries.iter().filter(|x| x.is_entry()).count()
}

/// Rough dimensions, from before the denominators are cleared.
pub(super) fn dimensions(form: &Form<'_>) -> Dimensions {
    fn of<T: Stored>(a: &Matrix<T>) -> Dimensions {
        Dimensions::guessed(
            a.nrows(),
            count(a.as_slice()),
            a.as_slice().iter().map(T::bit_length).fold(0, usize::saturating_add),
        )
    }
    match form {
        Form::Words(a) => of(a),
        Form::Dense(a) => of(a),
        Form::Sparse(a) => Dimensions::guessed(
            a.nrows(),
            a.triples().len(),
            a.triples().map(|(_, _, x)| x.bit_length()).fold(0, usize::saturating_add),
        ),
    }
}
