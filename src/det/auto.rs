//! Choosing a method.

use num_bigint::BigInt;

use super::{Determinant, bareiss, exact, formulas, multimodular, padic, sparse};
use crate::bound::hadamard;
use crate::context::{Context, parallel};
use crate::crt::MAX_BITS;
use crate::error::Result;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::{Entry, IBig, Rational};
use crate::{dixon, small, tuning};

/// The fastest method for the matrix at hand: what [`det`] uses.
///
/// | matrix | route |
/// |---|---|
/// | a few rows, with entries of up to some thousand bits | expansion in minors or [`Bareiss`](super::Bareiss), in machine words |
/// | triangular, in blocks, banded or sparse | each block apart, eliminated within its pattern |
/// | a few rows of bigger entries | expansion in minors, or [`Bareiss`](super::Bareiss) |
/// | small, or entries with many more bits than the order | [`Multimodular`](super::Multimodular) |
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
    match small::word_of_order_2(matrix) {
        Some(det) => Ok(BigInt::from(det).into()),
        None => det_of_any(matrix),
    }
}

#[inline(never)]
fn det_of_any<M: MatrixLike>(matrix: &M) -> Result<M::Exact> {
    let order = matrix.order()?;
    if let Some(det) = small::word_det(matrix, order) {
        return Ok(i64::try_from(det).map_or_else(|_| BigInt::from(det), BigInt::from).into());
    }
    match small::det(matrix) {
        Some(det) => Ok(det),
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
    if let Some(det) = small::det_of_integers(a) {
        return Ok(det);
    }
    if order <= formulas::SURE_ORDER {
        return formulas::det(a, cx);
    }
    let (bits, costs) = (hadamard(a), cx.costs());
    let time = |possible: bool, threads: f64, cost: &dyn Fn() -> f64| {
        let cost = if possible { cost() } else { return f64::INFINITY };
        cost / (parallel::threads(cost) as f64).min(threads)
    };
    let (limbs, even_limbs) = (a.limbs(costs.prime_bits), dixon::even_limbs(a, costs));
    let by_minors = time(order <= formulas::MAX_ORDER, f64::INFINITY, &|| formulas::cost(order, bits, cx));
    let by_primes = time(bits < MAX_BITS, f64::INFINITY, &|| costs.multimodular(order, limbs, bits));
    let by_lifting = time(bits < MAX_BITS, tuning::LIFTING_THREADS, &|| costs.padic(order, even_limbs, bits));
    let least = by_minors.min(by_primes).min(by_lifting);
    if tuning::bareiss(order, bits) < least {
        bareiss::det(a, cx)
    } else if by_minors == least {
        formulas::det(a, cx)
    } else if by_primes == least && !padic::seems_singular(a, even_limbs, bits, least, cx)? {
        multimodular::det(a, bits, cx)
    } else {
        padic::det(a, bits, cx)
    }
}
