//! Solutions of x·A = b by p-adic lifting, each with a certificate.
//!
//! After k steps x is known modulo pᵏ. For any d, the least residues y of d·x satisfy y·A ≡ d·b. If y and d
//! are so small that neither side can reach pᵏ/2, the two sides are equal, and x = y/d. Nothing else is
//! relied on: the bounds only say by when that must happen, and a small solution is found much sooner.

use dashu_int::ops::RemEuclid;

use super::combination::WEIGHT_BITS;
use super::numerators::numerators;
use super::radix::Radix;
use super::{Factors, Operand, System};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::gcd::reconstruct;
use crate::number::{BitTest, IBig, Random, UBig, bits, sum_bits};
use crate::{crt, memory};

/// The denominator of one combination lacks a prime q once in q times, so a few are taken.
const COMBINATIONS: usize = 3;
/// Each try at a solution lifts at most this many times as far as the one before, and at least that many.
const GROWTH: [f64; 2] = [3.0, 1.1];
/// Within those limits, the steps before a try take this many times as long as its failure would.
const STEPS_PER_TRY: f64 = 8.0;
/// The first try has at least this many bits.
const LEAST_BITS: usize = 128;

/// Integers, and a divisor for each of their rows.
type Solutions = (Matrix<IBig>, Vec<IBig>);

/// The X with X·D = B, as integers and a divisor for each row. D is the block of the pivots, in the matrix or
/// its transpose as the factors have it. X has a column for each row of D, in the order that they have in the
/// matrix, and B's other columns are ignored.
/// The first minors of D and its determinant are below 2 to the powers `bounds`.
pub(crate) fn solve_rows(
    a: Operand<'_>,
    factors: &dyn Factors,
    b: &Integers<'_>,
    bounds: [usize; 2],
    cx: &Context,
) -> Result<Solutions> {
    let order = factors.profile().rank;
    // By Cramer's rule these exceed the bit lengths in any combination, with two bits to spare.
    let numerator_bits = bounds[0] + b.max_bits() + 2 * sum_bits(order) + WEIGHT_BITS + 2;
    let denominator_bits = bounds[1].max(a.max_bits() + sum_bits(order)) + 2;
    let found = search(a, factors, b, [numerator_bits, denominator_bits], cx)?;
    Ok(found.expect("the last try is past the bounds of Cramer's rule"))
}

/// The same, if lifting to about `bits` bits finds every row.
pub(crate) fn small_solutions(
    a: Operand<'_>,
    factors: &dyn Factors,
    b: &Integers<'_>,
    bits: usize,
    cx: &Context,
) -> Result<Option<Solutions>> {
    search(a, factors, b, [bits.clamp(LEAST_BITS, crt::MAX_BITS) / 2; 2], cx)
}

/// Lifts each row until it has a certificate, at most as far as would find a numerator and a denominator of
/// these bit lengths.
fn search(
    a: Operand<'_>,
    factors: &dyn Factors,
    b: &Integers<'_>,
    [numerator_bits, denominator_bits]: [usize; 2],
    cx: &Context,
) -> Result<Option<Solutions>> {
    let (profile, count, prime) = (factors.profile(), b.nrows(), factors.prime());
    let (order, digit_bits) = (profile.rank, prime.ilog2() as usize);
    let (matrix_bits, rhs_bits) = (a.max_bits() + sum_bits(order), b.max_bits());
    crt::check_bits(numerator_bits.max(denominator_bits))?;
    memory::ensure(order * count, 4 * size_of::<IBig>())?;
    let total_bits = numerator_bits + denominator_bits;
    let (system, enough) =
        (System::new(a, factors, order, rhs_bits, cx)?, Radix::digits_for(prime, total_bits));
    let fewer = |&steps: &usize| {
        let between = STEPS_PER_TRY * cx.costs().divisor(steps * digit_bits / 2, 0.0) / factors.step_cost();
        let fewer =
            (steps as f64 - between).clamp(steps as f64 / GROWTH[0], steps as f64 / GROWTH[1]) as usize;
        (fewer * digit_bits >= LEAST_BITS).then_some(fewer)
    };
    let tries = Vec::from_iter(std::iter::successors(Some(enough), fewer));
    let numerator_share = numerator_bits as f64 / total_bits as f64;
    let phase = cx.phase("lifting", enough.saturating_mul(count));
    let cost = count as f64 * cx.costs().solution(order, numerator_bits, factors.step_cost());
    let solutions = parallel::try_map(cost, 0..count, |row| {
        let mut lifting = system.start(1, &|_, col| b.entry(row, col))?;
        for &steps in tries.iter().rev() {
            // The rows that are still to come are likely to have as many bits as this one.
            memory::ensure(order * (count - row), steps * digit_bits / 4)?;
            lifting.reach(steps, &phase)?;
            let (modulus, radix) = (UBig::from(prime).pow(steps), &Radix::new(prime, steps));
            let share = (numerator_share * modulus.bit_len() as f64) as usize;
            let floor = if steps == enough { numerator_bits } else { share };
            let (digits, phase) = (&lifting.digits[..], &phase);
            let attempt = Attempt { digits, radix, phase, prime, order, steps, modulus, floor };
            if let Some(solution) = attempt.solve(matrix_bits, rhs_bits)? {
                return phase.advance(enough - steps).map(|()| Some(solution));
            }
        }
        Ok(None)
    })?;
    let Some((mut rows, divisors)): Option<(Vec<_>, _)> = solutions.into_iter().collect() else {
        return Ok(None);
    };
    let [mut places, _] = profile.places();
    places.retain(|&place| place < order);
    let numerators = Matrix::from_fn(count, order, |row, col| std::mem::take(&mut rows[row][places[col]]))?;
    Ok(Some((numerators, divisors)))
}

/// A search for x among the fractions with numerators below 2^`floor`, given x modulo p^`steps`.
struct Attempt<'a> {
    digits: &'a [u64],
    radix: &'a Radix,
    phase: &'a Phase,
    prime: u64,
    order: usize,
    steps: usize,
    modulus: UBig,
    floor: usize,
}

impl Attempt<'_> {
    /// The y and the d of the certificate. An entry of y·A is below 2^`matrix_bits` times the largest of y.
    fn solve(&self, matrix_bits: usize, rhs_bits: usize) -> Result<Option<(Vec<IBig>, IBig)>> {
        let (mut random, mut denominator) = (Random::new(self.prime), UBig::ONE);
        for _ in 0..COMBINATIONS {
            let weights = Vec::from_iter((0..self.order).map(|_| i128::from(random.below(1 << WEIGHT_BITS))));
            let digit =
                |digits: &[u64]| digits.iter().zip(&weights).map(|(&x, weight)| i128::from(x) * weight).sum();
            denominator *= self.missing_factor(self.value(digit), &denominator);
            if !self.has_room_for(&denominator) {
                return Ok(None);
            }
        }
        loop {
            let sides = (self.floor + matrix_bits).max(denominator.bit_len() + rhs_bits);
            let steps = Radix::digits_for(self.prime, sides + 1);
            if steps > self.steps {
                return Ok(None);
            }
            let numerators =
                numerators(&self.digits[..steps * self.order], steps, self.prime, &denominator, self.phase)?;
            let Some(large) = numerators.iter().position(|y| bits(y) > self.floor) else {
                return Ok(Some((numerators, denominator.into())));
            };
            let factor = self.missing_factor(self.value(|digits| digits[large].into()), &denominator);
            denominator *= &factor;
            if factor.is_one() || !self.has_room_for(&denominator) {
                return Ok(None);
            }
        }
    }

    fn has_room_for(&self, denominator: &UBig) -> bool {
        denominator.bit_len() + self.floor < self.modulus.bit_len()
    }

    /// The number whose digit of each weight is `digit` of those of x.
    fn value(&self, digit: impl Fn(&[u64]) -> i128) -> IBig {
        self.radix.evaluate(&Vec::from_iter(
            (0..self.steps).map(|step| digit(&self.digits[step * self.order..][..self.order])),
        ))
    }

    /// The denominator of `denominator` times the fraction that has this residue.
    fn missing_factor(&self, residue: IBig, denominator: &UBig) -> UBig {
        let residue = (residue * denominator).rem_euclid(IBig::from(self.modulus.clone()));
        reconstruct(&residue, &self.modulus, self.floor).1
    }
}
