//! Determinants modulo many primes, joined by the Chinese remainder theorem.

use super::{Determinant, by_integers};
use crate::bound::{hadamard, tight};
use crate::context::{Context, parallel};
use crate::crt::{Driver, Job, check_bits};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::{Entry, IBig};
use crate::tuning::HADAMARD_EXCESS;

/// The determinant modulo enough primes, and from those the integer.
///
/// The product of the primes exceeds twice a proved bound on the determinant, so only one integer within
/// the bound has these residues. It never stops early on residues that seem to have settled. Small
/// matrices are eliminated with one prime in each vector lane, and primes are shared among threads.
///
/// It takes n³/3 word products for each prime, of 29 bits or with AVX-512 of 50. Choose it for small orders,
/// and for entries with many more bits than the order. A bound above 40 million bits is refused with
/// [`Error::TooLarge`](crate::Error::TooLarge).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Multimodular;

impl<T: Entry> Determinant<T> for Multimodular {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        by_integers(matrix, |a, cx| det(a, hadamard(a), cx))
    }
}

/// The determinant, given that it is below 2^`bits` in absolute value.
pub(super) fn det(a: &Integers<'_>, bits: usize, cx: &Context) -> Result<IBig> {
    let cost = cost(a, bits, cx)?;
    parallel::enter(cost, || finish(a, tightened(a, bits, cost, cx)?, Driver::new(cx), cx))
}

/// The time for that, in nanoseconds on one core.
pub(super) fn cost(a: &Integers<'_>, bits: usize, cx: &Context) -> Result<f64> {
    let costs = cx.costs();
    check_bits(bits).map(|()| costs.multimodular(a.nrows(), a.limbs(costs.prime_bits), bits))
}

/// A better bound than `bits`, if finding it should save more of the `cost` than it takes.
pub(super) fn tightened(a: &Integers<'_>, bits: usize, cost: f64, cx: &Context) -> Result<usize> {
    let saving = cost * HADAMARD_EXCESS * a.nrows() as f64 / bits.max(1) as f64;
    Ok(if saving > cx.costs().tight_bound(a.nrows()) { bits.min(tight(a, cx)?.det) } else { bits })
}

/// The same, from what `driver` knows already.
pub(super) fn finish(a: &Integers<'_>, bits: usize, driver: Driver<'_>, cx: &Context) -> Result<IBig> {
    let images = match driver.missing_bits(bits) {
        0 => driver.finish(),
        missing => driver.run(bits, &Job::det(a, cx.costs().primes(missing), cx)),
    };
    Ok(images?.integer(0))
}
