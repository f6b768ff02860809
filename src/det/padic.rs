//! Most of the determinant from one linear system, solved by p-adic lifting.

use super::{Determinant, by_integers, multimodular};
use crate::arch::Zmod;
use crate::bound::{hadamard, tight, tight_cost};
use crate::context::{Context, parallel};
use crate::crt::{PRIME_BITS, Primes};
use crate::dixon::{self, System};
use crate::error::Result;
use crate::kernel::Panels;
use crate::matrix::{Integers, Matrix};
use crate::number::{Entry, IBig, UBig};
use crate::zmod::{Lu, Solver};

/// A matrix for which this many primes are unlucky was made to be so, and gets no more tries.
const MAX_UNLUCKY: usize = 3;
/// Under a loose bound the divisor is a gamble, worth at most this share of the time without it.
const GAMBLE: f64 = 0.1;

/// The method of Abbott, Bronstein and Mulders (1999), with a tight bound.
///
/// It factors the matrix modulo one prime, and lifts the solution of a random system to a fraction. By
/// Cramer's rule the denominator divides the determinant, and it is usually almost all of it. A
/// floating-point Cholesky factorisation with a proved error bounds what is left, and residues modulo
/// enough primes fix that: usually the one that is already known. If the matrix is singular modulo the
/// prime, lifting one null vector proves that it is singular, or else that the prime was unlucky.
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

/// The time for a determinant of `bits` bits, in nanoseconds on one core, if the divisor is large.
pub(super) fn cost(order: usize, limbs: usize, bits: usize, cx: &Context) -> f64 {
    /// Reconstructing a fraction, for each digit raised to the power 1.5.
    const RECONSTRUCTING: f64 = 90.0;
    let steps = (2 * bits / PRIME_BITS + 2) as f64;
    let lifting = steps * (System::step_cost(order, limbs, cx) + RECONSTRUCTING * steps.sqrt());
    Lu::cost(order, cx) + tight_cost(order, cx) + preparing_cost(order * order, limbs) + lifting
}

fn preparing_cost(entries: usize, limbs: usize) -> f64 {
    /// Reducing and scaling an entry, and splitting off each further digit.
    const PREPARING: [f64; 2] = [4.0, 50.0];
    PREPARING[0] * entries as f64 + PREPARING[1] * limbs.saturating_sub(entries) as f64
}

/// Whether `a` is singular modulo a prime, and so early that the certificate would take less than `time`.
/// It does not look if looking would take a noticeable share of that.
pub(super) fn seems_singular(
    a: &Integers<'_>,
    limbs: usize,
    bits: usize,
    time: f64,
    cx: &Context,
) -> Result<bool> {
    const LOOKING_SHARE: f64 = 0.03;
    /// Dividing one limb by a prime.
    const REDUCING: f64 = 4.0;
    let order = a.nrows();
    if REDUCING * limbs as f64 + Lu::cost(order, cx) > LOOKING_SHARE * time {
        return Ok(false);
    }
    let ring = Zmod::new(Primes::new(cx).draw()?);
    let lu = Lu::new(Panels::reduce(a, ring)?, ring, cx)?;
    let cols = lu.cols().0.len() + 1;
    let (limbs, steps) = (limbs / order * cols, bits / order * cols / PRIME_BITS);
    let certifying = preparing_cost(order * cols, limbs) + steps as f64 * System::step_cost(cols, limbs, cx);
    Ok(!lu.is_complete() && certifying < time)
}

/// The determinant, given that it is below 2^`bits` in size.
pub(super) fn det(a: &Integers<'_>, bits: usize, cx: &Context) -> Result<IBig> {
    let (order, limbs) = (a.nrows(), a.limbs());
    let cost = cost(order, System::even_limbs(a, limbs), bits, cx);
    parallel::enter(cost, || {
        let (mut primes, mut known) = (Primes::new(cx).within(bits)?, Vec::new());
        while known.len() < MAX_UNLUCKY {
            let ring = Zmod::new(primes.draw()?);
            let lu = Lu::new(Panels::reduce(a, ring)?, ring, cx)?;
            known.push((ring.modulus(), lu.det()));
            let (cols, others) = lu.cols();
            if !others.is_empty() && dixon::columns_depend(a, lu.rows(), (cols, &others[..1]), ring, cx)? {
                return Ok(IBig::ZERO);
            }
            let Some(solver) = Solver::new(lu) else { continue };
            let mut bound = tight(a, cx)?;
            bound.det = bound.det.min(bits);
            let futile = bound.loose && cost > GAMBLE * multimodular::cost(order, limbs, bound.det, cx);
            let divisor = if futile { UBig::ONE } else { dixon::divisor(a, &solver, bound, cx)? };
            drop(solver);
            return multimodular::with_divisor(a, bound.det, &divisor, &known, primes, cx);
        }
        multimodular::with_divisor(a, bits, &UBig::ONE, &known, primes, cx)
    })
}
