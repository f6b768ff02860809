//! Most of the determinant from one linear system, solved by p-adic lifting.

use super::{Determinant, by_integers, multimodular};
use crate::bound::{hadamard, minor_bits, tight};
use crate::context::{Context, parallel};
use crate::crt::{Driver, check_bits};
use crate::dixon::{self, Factors, Operand};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::{Entry, IBig};
use crate::tuning;

/// A matrix for which this many primes are unlucky was made to be so, and gets no more tries.
const MAX_UNLUCKY: usize = 3;

/// The method of Abbott, Bronstein and Mulders (1999), with a tight bound.
///
/// It factors the matrix modulo one prime, and lifts the solution of a random system to a fraction. By
/// Cramer's rule the denominator divides the determinant, and it is usually almost all of it. A
/// floating-point Cholesky factorisation with a proved error bounds what is left, and residues modulo
/// enough primes fix that: usually the one that is already known. A large numerator shows a poor condition,
/// and lowers the bound by as much. If the matrix is singular modulo the prime,
/// lifting one null vector proves that it is singular, or else that the prime was unlucky.
///
/// It takes O(n³) word products for entries of one word. Choose it for large dense matrices. With many
/// invariant factors or a poor condition it costs about as much as [`Multimodular`](super::Multimodular),
/// whose limit it shares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Padic;

impl<T: Entry> Determinant<T> for Padic {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        by_integers(matrix, |a, cx| det(a, hadamard(a), cx))
    }
}

/// Whether `a` is singular modulo a prime, and so early that the certificate would take less than `time`.
/// It says no if finding out would take a noticeable share of that.
pub(super) fn seems_singular(
    a: &Integers<'_>,
    limbs: usize,
    bits: usize,
    time: f64,
    cx: &Context,
) -> Result<bool> {
    let (order, costs) = (a.nrows(), cx.costs());
    if tuning::DIVIDE_LIMB * limbs as f64 + costs.pluq(order) > tuning::RANK_TEST_SHARE * time {
        return Ok(false);
    }
    let cols = dixon::factor(a, Driver::new(cx).draw()?, cx)?.profile().rank + 1;
    let (limbs, steps) = (limbs / order * cols, costs.primes(bits / order * cols));
    Ok(cols <= order
        && costs.preparing(order * cols, limbs) + steps as f64 * costs.lifting_step(cols, limbs) < time)
}

/// The determinant, given that it is below 2^`bits` in absolute value.
pub(super) fn det(a: &Integers<'_>, mut bits: usize, cx: &Context) -> Result<IBig> {
    let (order, costs) = (a.nrows(), cx.costs());
    let cost = check_bits(bits).map(|()| costs.padic(order, dixon::even_limbs(a, costs), bits))?;
    parallel::enter(cost, || {
        let mut driver = Driver::new(cx);
        for _ in 0..MAX_UNLUCKY {
            let factors = dixon::factor(a, driver.draw()?, cx)?;
            let (profile, rank) = (factors.profile(), factors.profile().rank);
            driver.record(factors.prime(), factors.det_word());
            if rank < order {
                if dixon::columns_depend(
                    Operand::Dense(a),
                    &*factors,
                    &profile.cols[rank..=rank],
                    minor_bits(a, rank + 1),
                    cx,
                )? {
                    return Ok(IBig::ZERO);
                }
                continue;
            }
            bits = lift(a, &*factors, bits, cost, &mut driver, cx)?;
            break;
        }
        multimodular::finish(a, bits, driver, cx)
    })
}

/// Gives the driver a divisor of the determinant, where that pays, and returns a bound of at most `bits`.
/// Lifting one vector takes about `cost`.
fn lift(
    a: &Integers<'_>,
    factors: &dyn Factors,
    bits: usize,
    cost: f64,
    driver: &mut Driver<'_>,
    cx: &Context,
) -> Result<usize> {
    let (order, costs, mut bound) = (a.nrows(), cx.costs(), tight(a, cx)?);
    let by_primes = |bits| costs.multimodular(order, a.limbs(costs.prime_bits), bits);
    bound.det = bound.det.min(bits);
    // Under so loose a bound, lifting probably explains a small part of what the primes must cover.
    if 4 * bound.negligible > order && cost > tuning::SPECULATIVE_SHARE * by_primes(bound.det) {
        return Ok(bound.det);
    }
    let may_block = order >= tuning::BLOCK_LIFTING_ORDER;
    if !may_block || (order < tuning::UNCACHED_ORDER && bound.negligible <= 1) {
        let divisor = dixon::divisor(Operand::Dense(a), factors, bound, false, cx)?;
        bound.det = divisor.det_bits;
        driver.add_divisor(&divisor.value);
        // Much is left if there are several large invariant factors, as in a skew-symmetric matrix.
        if !may_block || by_primes(driver.missing_bits(bound.det)) < tuning::BLOCK_LIFTING_COST * cost {
            return Ok(bound.det);
        }
    }
    let divisor = dixon::divisor(Operand::Dense(a), factors, bound, true, cx)?;
    driver.add_divisor(&divisor.value);
    Ok(divisor.det_bits)
}
