//! Choosing a method.

use num_bigint::BigInt;

use super::{Determinant, bareiss, exact, formulas, multimodular, padic, short, sparse, tiny};
use crate::bound::hadamard;
use crate::context::{Context, parallel};
use crate::crt::MAX_BITS;
use crate::dixon::System;
use crate::error::Result;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::convert::to_bigint;
use crate::number::{Entry, IBig, Rational};

/// Primes share out among any number of threads, where the stages of lifting are as if on this many.
const LIFTING_THREADS: f64 = 1.5;
const ALL: f64 = f64::INFINITY;

/// The fastest method for the matrix at hand: what [`det`] uses.
///
/// | matrix | route |
/// |---|---|
/// | a few rows of short entries | formulas or [`Bareiss`](super::Bareiss) in machine words |
/// | triangular, in blocks, banded or sparse | each block apart, eliminated within its pattern |
/// | a few rows of long entries | expansion in minors, or [`Bareiss`](super::Bareiss) |
/// | small, or entries much longer than the order | [`Multimodular`](super::Multimodular) |
/// | large, or of low rank | [`Padic`](super::Padic) |
///
/// The last three are chosen by estimates of their times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Auto;

impl<T: Entry> Determinant<T> for Auto {
    #[inline]
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        det(matrix)
    }
}

/// The exact determinant: a `BigInt` for integer entries, and a `BigRational` for fractions and floats.
///
/// ```
/// use exact_det::{BigInt, BigRational, Matrix, det};
///
/// assert_eq!(det(&Matrix::from([[2, 3, 5], [1, 6, 7], [4, 8, 9]]))?, BigInt::from(-27));
/// assert_eq!(det(&Matrix::from([[0.5f64, 1.0], [1.0, 3.5]]))?, BigRational::new(3.into(), 4.into()));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`NotSquare`](crate::Error::NotSquare); [`NotFinite`](crate::Error::NotFinite) or
/// [`ZeroDenominator`](crate::Error::ZeroDenominator) for an entry that is no number;
/// [`OutOfMemory`](crate::Error::OutOfMemory) or [`TooLarge`](crate::Error::TooLarge) for a job that
/// cannot be done; and [`Cancelled`](crate::Error::Cancelled).
#[inline(always)]
pub fn det<M: MatrixLike>(matrix: &M) -> Result<M::Exact> {
    // Only this is inlined: at order 2, a call costs more than the determinant.
    match tiny::word_of_order_2(matrix) {
        Some(det) => Ok(BigInt::from(det).into()),
        None => det_of_any(matrix),
    }
}

#[inline(never)]
fn det_of_any<M: MatrixLike>(matrix: &M) -> Result<M::Exact> {
    let order = matrix.order()?;
    if let Some(det) = tiny::det(matrix, order) {
        return Ok(i64::try_from(det).map_or_else(|_| BigInt::from(det), BigInt::from).into());
    }
    match short::det(order, |row, col, out| matrix.push_integer(row, col, out)) {
        Some(det) => Ok(to_bigint(&det).into()),
        None => det_of_form(matrix.form()?, &Context::current()).map(|det| exact(&det)),
    }
}

/// The determinant of a square form, by the fastest route.
pub(crate) fn det_of_form(form: Form<'_>, cx: &Context) -> Result<Rational> {
    sparse::det(form, cx)
}

/// The same, for a form in which there is no structure to use.
pub(super) fn det_of_dense(form: Form<'_>, cx: &Context) -> Result<Rational> {
    let cleared = form.into_cleared()?;
    Ok(cleared.scales.scale_det(det_of_integers(&cleared.integers, cx)?))
}

/// The determinant of a square integer matrix, by the fastest dense method.
pub(crate) fn det_of_integers(a: &Integers<'_>, cx: &Context) -> Result<IBig> {
    let order = a.nrows();
    if let Integers::Words(words) = a
        && let Some(det) = tiny::det(&**words, order)
    {
        return Ok(det.into());
    }
    if let Some(det) = short::det(order, |row, col, out| a.push_integer(row, col, out)) {
        return Ok(det);
    }
    if order <= formulas::SURE_ORDER {
        return formulas::det(a, cx);
    }
    let (bits, limbs) = (hadamard(a), a.limbs());
    if let Integers::Words(words) = a
        && let Some(det) = tiny::bounded(words, bits)
    {
        return Ok(det.into());
    }
    let on_threads = |cost: f64, most: f64| cost / (parallel::threads(cost) as f64).min(most);
    let only_if = |possible: bool, cost: &dyn Fn() -> f64| if possible { cost() } else { f64::INFINITY };
    let by_minors =
        only_if(order <= formulas::MAX_ORDER, &|| on_threads(formulas::cost(order, bits, cx), ALL));
    let by_primes = only_if(bits < MAX_BITS, &|| on_threads(multimodular::cost(order, limbs, bits, cx), ALL));
    let limbs = System::even_limbs(a, limbs);
    let by_lifting =
        only_if(bits < MAX_BITS, &|| on_threads(padic::cost(order, limbs, bits, cx), LIFTING_THREADS));
    let least = by_minors.min(by_primes).min(by_lifting);
    if bareiss::cost(order, bits) < least {
        bareiss::det(a, cx)
    } else if by_minors == least {
        formulas::det(a, cx)
    } else if by_primes == least && !padic::seems_singular(a, limbs, bits, least, cx)? {
        multimodular::det(a, bits, cx)
    } else {
        padic::det(a, bits, cx)
    }
}

/// The time of [`det_of_integers`] on one core in nanoseconds, for entries of `limbs` limbs in all and a
/// determinant of `bits` bits. The first estimate is for a large divisor, and the second for none.
pub(super) fn dense_costs(order: usize, limbs: usize, bits: usize, cx: &Context) -> [f64; 2] {
    let by_primes = multimodular::cost(order, limbs, bits, cx);
    [padic::cost(order, limbs, bits, cx).min(by_primes), by_primes]
}
