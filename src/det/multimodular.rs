//! Determinants modulo many primes, joined by the Chinese remainder theorem.

use super::{Determinant, by_integers};
use crate::bound::{hadamard, tight, tight_cost};
use crate::context::{Context, parallel};
use crate::crt::{Crt, MultipleOf, PRIME_BITS, Primes, driver};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::{Entry, IBig, UBig};

/// Hadamard's bound overshoots a random matrix by this many bits a row, and most others by more.
const HADAMARD_EXCESS: f64 = 0.72;

/// The determinant modulo enough 50-bit primes, and from those the integer.
///
/// The product of the primes exceeds twice a proved bound on the determinant, so only one integer within
/// the bound has these residues. It never stops early on residues that seem to have settled. Small
/// matrices are eliminated with one prime in each vector lane, and primes are shared among threads.
///
/// It takes n³/3 word products for each 50 bits of the bound. Choose it for small orders, and for entries
/// much longer than the order. A bound above 40 million bits is refused with
/// [`Error::TooLarge`](crate::Error::TooLarge).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Multimodular;

impl<T: Entry> Determinant<T> for Multimodular {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        by_integers(matrix, |a, cx| det(a, hadamard(a), cx))
    }
}

/// The time for a determinant of `bits` bits, in nanoseconds on one core.
pub(super) fn cost(order: usize, limbs: usize, bits: usize, cx: &Context) -> f64 {
    let primes = bits / PRIME_BITS + 1;
    driver::dets_cost(order, limbs, primes, cx) + Crt::cost(primes)
}

/// The determinant, given that it is below 2^`bits` in size.
pub(super) fn det(a: &Integers<'_>, bits: usize, cx: &Context) -> Result<IBig> {
    let order = a.nrows();
    let cost = cost(order, a.limbs(), bits, cx);
    parallel::enter(cost, || {
        let saving = cost * HADAMARD_EXCESS * order as f64 / bits.max(1) as f64;
        let bits = if saving > tight_cost(order, cx) { bits.min(tight(a, cx)?.det) } else { bits };
        with_divisor(a, bits, &UBig::ONE, &[], Primes::new(cx), cx)
    })
}

/// The determinant, given also that `divisor` divides it, and its residues for the primes that have been
/// drawn. Only the quotient is reconstructed.
pub(super) fn with_divisor(
    a: &Integers<'_>,
    bits: usize,
    divisor: &UBig,
    known: &[(u64, u64)],
    mut source: Primes,
    cx: &Context,
) -> Result<IBig> {
    let det = MultipleOf(divisor);
    let (mut primes, mut dets): (Vec<u64>, Vec<u64>) =
        known.iter().copied().filter(|&(p, _)| det.can_use(p)).unzip();
    let more = det.draw(bits, &primes, &mut source)?;
    if !more.is_empty() {
        dets.extend(driver::dets(a, &more, cx)?);
        primes.extend(more);
    }
    Ok(det.with_residues(&primes, dets))
}
