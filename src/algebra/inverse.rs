//! The inverse, as the adjugate over the determinant.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::adjugate_of_integers;
use super::fractions::{Fractions, Scaled};
use crate::arch::Zmod;
use crate::backend::det_of_integers;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike};
use crate::modular::{Lu, Panels, Primes, Solver, residue};
use crate::number::Rational;
use crate::number::convert::{to_bigint, to_biguint};

/// From this order on, one more factorisation is a small price for refusing a singular matrix early.
pub(super) const PROBE_ORDER: usize = 24;

/// The inverse, with every entry in lowest terms.
///
/// ```
/// use exact_det::{Error, Matrix, inverse};
///
/// assert_eq!(inverse(&Matrix::from([[1, 2], [3, 4]]))?.to_string(), " -2    1\n3/2 -1/2");
/// assert_eq!(inverse(&Matrix::from([[1, 2], [2, 4]])), Err(Error::Singular));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::Singular`], and those of [`det`](crate::det).
pub fn inverse<M: MatrixLike>(matrix: &M) -> Result<Matrix<BigRational>> {
    matrix.order()?;
    let cx = &Context::current();
    scaled_inverse(matrix.form()?, cx)?.to_exact(cx)
}

/// The inverse as a matrix of integers, and the least positive denominator that goes with one.
///
/// This takes less time than [`inverse`], and half the memory.
///
/// ```
/// use exact_det::{Matrix, inverse_with_denominator};
///
/// let (numerators, denominator) = inverse_with_denominator(&Matrix::from([[1, 2], [3, 4]]))?;
/// assert_eq!(numerators.to_string(), "-4  2\n 3 -1");
/// assert_eq!(denominator, 2.into());
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::Singular`], and those of [`det`](crate::det).
pub fn inverse_with_denominator<M: MatrixLike>(matrix: &M) -> Result<(Matrix<BigInt>, BigInt)> {
    let order = matrix.order()?;
    let Fractions { numerators, denominator } =
        scaled_inverse(matrix.form()?, &Context::current())?.to_fractions()?;
    let numerators = numerators.into_iter().map(|x| to_bigint(&x)).collect();
    Ok((Matrix::from_vec(order, order, numerators)?, to_biguint(&denominator).into()))
}

/// For diagonal R and C, (RZC)⁻¹ = C⁻¹ · adj Z · R⁻¹ / det Z.
fn scaled_inverse(form: Form<'_>, cx: &Context) -> Result<Scaled> {
    let Cleared { integers, scales } = form.into_cleared()?;
    let lines = 0..integers.nrows();
    if lines.len() >= PROBE_ORDER {
        solver(&integers, cx)?;
    }
    let (integers, det) = adjugate_of_integers(&integers, cx)?;
    if det.is_zero() {
        return Err(Error::Singular);
    }
    Ok(Scaled {
        integers,
        rows: lines.clone().map(|line| Rational::ONE / (scales.col(line) * &det)).collect(),
        cols: lines.map(|line| Rational::ONE / scales.row(line)).collect(),
    })
}

/// The solver of `a` for the first prime that has one, or [`Error::Singular`].
pub(super) fn solver(a: &Integers<'_>, cx: &Context) -> Result<Solver> {
    let (mut primes, mut det) = (Primes::new(cx), None);
    loop {
        let ring = Zmod::new(primes.draw()?);
        if det.as_ref().is_some_and(|det| residue(det, ring.modulus()) == 0) {
            continue;
        }
        if let Some(solver) = Solver::new(Lu::new(Panels::reduce(a, ring)?, ring, cx)?) {
            return Ok(solver);
        }
        if det.insert(det_of_integers(a, cx)?).is_zero() {
            return Err(Error::Singular);
        }
    }
}
