//! Inverses that are far smaller than the bounds say, as those of Hilbert's and of orthogonal matrices are.
//!
//! The solutions of a few random systems suggest a denominator d, and a bit length for Y = d·A⁻¹. Modulo the
//! product of some primes Y·A ≡ d·I. If Y is so small that neither side can reach half of that product,
//! the two are equal. A wrong suggestion only wastes time.

use super::adjugate::adjugate_bits;
use super::inverse::factors;
use super::solve::by_lifting;
use crate::arch::Lane;
use crate::bound::hadamard;
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job};
use crate::dixon::Factors;
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::gcd::lcm;
use crate::number::{BitTest, IBig, Random, UBig, UnsignedAbs, bits, sum_bits};
use crate::tuning::{SINGULAR_TEST_ORDER, SMALL_INVERSE_SHARE, SPECULATIVE_SHARE};
use crate::zmod::{self, Solver};

/// The systems that are solved once the first seems small. They all miss a prime q of d once in q¹⁰ times.
const PROBES: usize = 10;
/// The entries of the right-hand sides are at most this.
const PROBE_LIMIT: u32 = 1 << 12;

/// d·A⁻¹ and d, if it is worth searching for a small pair and there is one. A singular matrix gives `None`
/// or [`Error::Singular`](crate::Error::Singular).
pub(super) fn small_inverse(a: &Integers<'_>, cx: &Context) -> Result<Option<(Matrix<IBig>, UBig)>> {
    let order = a.nrows();
    if order < SINGULAR_TEST_ORDER {
        return Ok(None);
    }
    let (bits, costs) = (hadamard(a), cx.costs());
    let (primes, step) = (costs.primes(bits), costs.lifting_step(order, a.limbs(costs.prime_bits)));
    let cost = primes as f64 * costs.inverse(order) + (order * order) as f64 * costs.crt_entry(primes);
    if costs.pluq(order) + costs.solution(order, bits, step) > SPECULATIVE_SHARE * cost {
        return Ok(None);
    }
    parallel::enter(cost, || {
        let (factors, limit) = (factors(a, cx)?, SMALL_INVERSE_SHARE * adjugate_bits(a, cx)? as f64);
        if probe(a, &*factors, 1, cx)?.1 as f64 > limit {
            return Ok(None);
        }
        let (denominator, length) = probe(a, &*factors, PROBES, cx)?;
        Ok(certified(a, &denominator, length, cx)?.map(|numerators| (numerators, denominator)))
    })
}

/// The common denominator of `count` random solutions, and the bit length of the numerators over it.
pub(super) fn probe(
    a: &Integers<'_>,
    factors: &dyn Factors,
    count: usize,
    cx: &Context,
) -> Result<(UBig, usize)> {
    let mut random = Random::new(factors.prime());
    let b = Matrix::from_fn(count, a.nrows(), |_, _| random.signed(PROBE_LIMIT).into())?;
    let (numerators, divisors) = by_lifting(a, factors, &Integers::new(b), cx)?;
    let denominator = divisors.iter().fold(UBig::ONE, |common, divisor| lcm(common, &divisor.unsigned_abs()));
    let length = |(row, divisor): (&[IBig], &IBig)| {
        row.iter().map(bits).max().unwrap_or(0) + denominator.bit_len() + 1 - bits(divisor)
    };
    let length = numerators.rows().zip(&divisors).map(length).max().unwrap_or(0);
    Ok((denominator, length))
}

/// `denominator`·A⁻¹, if that is a matrix of integers below 2^`length` in absolute value. A is invertible.
pub(super) fn certified(
    a: &Integers<'_>,
    denominator: &UBig,
    length: usize,
    cx: &Context,
) -> Result<Option<Matrix<IBig>>> {
    let order = a.nrows();
    let sides = (length + a.max_bits() + sum_bits(order)).max(denominator.bit_len());
    let job = with_lane!(cx, L => Job::dense::<L>(a, order * order, cx.costs().inverse(order), |a, field, cx| {
        let Some(solver) = Solver::if_invertible(a, field, cx)? else { return Ok(None) };
        Ok(Some(zmod::inverse_times(&solver, L::of(denominator % field.modulus()), cx)?.to_vec()))
    }));
    let numerators = Driver::new(cx).run(sides, &job)?.matrix(order, order, cx)?;
    Ok(Some(numerators).filter(|y| y.as_slice().iter().all(|y| bits(y) <= length)))
}
