//! The inverse, as the adjugate over the determinant.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::adjugate_of_integers;
use super::fractions::{Fractions, Scaled};
use super::small_inverse::small_inverse;
use crate::context::{Context, parallel};
use crate::crt::Primes;
use crate::det::det_of_integers;
use crate::dixon::{self, Factors};
use crate::error::{Error, Result};
use crate::kernel::residue;
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike, Scales};
use crate::number::convert::{to_bigint, to_biguint};
use crate::number::{BitTest, IBig, Rational, UnsignedAbs};
use crate::small::{self, ratio, shared_factor};
use crate::tuning::{self, CHEAP_GCD_BITS, SINGULAR_TEST_ORDER};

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
    small::inverse(matrix).unwrap_or_else(|| inverse_of_form(matrix.form()?, &Context::current()))
}

/// The inverse as a matrix of integers, and the least positive denominator that goes with one.
///
/// This takes a little less time than [`inverse`], and half the memory.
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
    let Cleared { integers, scales } = matrix.form()?.into_cleared()?;
    let (numerators, divisor) = inverse_of_integers(&integers, &Context::current())?;
    let Fractions { numerators, denominator } = scaled(numerators, &divisor, &scales).to_fractions()?;
    let numerators = numerators.into_iter().map(|x| to_bigint(&x)).collect();
    Ok((Matrix::from_vec(order, order, numerators)?, to_biguint(&denominator).into()))
}

fn inverse_of_form(form: Form<'_>, cx: &Context) -> Result<Matrix<BigRational>> {
    let Cleared { integers, scales } = form.into_cleared()?;
    if let Some((numerators, denominator)) = small_inverse(&integers, cx)? {
        return scaled(numerators, &denominator.into(), &scales).to_exact(cx);
    }
    let (adjugate, det) = invertible_adjugate(&integers, cx)?;
    let (order, denominator) = (adjugate.nrows(), (&det).unsigned_abs());
    // Every 2×2 minor of the adjugate J is a multiple of the determinant, so Jᵢⱼ·J₀₀ ≡ Jᵢ₀·J₀ⱼ. Whatever an
    // entry shares with the determinant thus shows in the first row and the first column.
    let cross = (0..order).flat_map(|k| [&adjugate[(0, k)], &adjugate[(k, 0)]]);
    let shared = scales.is_trivial().then(|| shared_factor(cross, &denominator));
    let Some(shared) = shared.filter(|shared| shared.bit_len() <= CHEAP_GCD_BITS) else {
        return scaled(adjugate, &det, &scales).to_exact(cx);
    };
    let phase = cx.phase("reducing", order);
    let cost = (order * order) as f64 * (tuning::FRACTION + tuning::big_term(0, denominator.bit_len()));
    Matrix::from_rows(parallel::try_map(cost, adjugate.rows(), |row| {
        let row = row.iter().map(|x| ratio(x, &denominator, &shared));
        phase.advance(1).map(|()| Vec::from_iter(row.map(|x| if det < IBig::ZERO { -x } else { x })))
    })?)
}

/// The inverse as integers and their divisor.
fn inverse_of_integers(a: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
    match small_inverse(a, cx)? {
        Some((numerators, denominator)) => Ok((numerators, denominator.into())),
        None => invertible_adjugate(a, cx),
    }
}

fn invertible_adjugate(a: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
    if a.nrows() >= SINGULAR_TEST_ORDER {
        factors(a, cx)?;
    }
    Some(adjugate_of_integers(a, cx)?).filter(|(_, det)| !det.is_zero()).ok_or(Error::Singular)
}

/// For diagonal R and C, (RZC)⁻¹ = C⁻¹Z⁻¹R⁻¹, and Z⁻¹ is `integers` over `divisor`.
pub(super) fn scaled(integers: Matrix<IBig>, divisor: &IBig, scales: &Scales) -> Scaled {
    let lines = 0..integers.nrows();
    Scaled {
        integers,
        rows: lines.clone().map(|line| Rational::ONE / (scales.col(line) * divisor)).collect(),
        cols: lines.map(|line| Rational::ONE / scales.row(line)).collect(),
    }
}

/// The factors of `a` for the first prime modulo which it is invertible, or [`Error::Singular`].
pub(super) fn factors(a: &Integers<'_>, cx: &Context) -> Result<Box<dyn Factors>> {
    let (mut primes, mut det) = (Primes::new(cx), None);
    loop {
        let prime = primes.draw()?;
        if det.as_ref().is_some_and(|det| residue(det, prime) == 0) {
            continue;
        }
        let factors = dixon::factor(a, prime, cx)?;
        if factors.profile().is_invertible() {
            return Ok(factors);
        } else if det.insert(det_of_integers(a, cx)?).is_zero() {
            return Err(Error::Singular);
        }
    }
}
