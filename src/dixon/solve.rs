//! Solutions of x·A = b by p-adic lifting, each with a certificate.
//!
//! After k steps x is known modulo pᵏ. For any d, the least residues y of d·x satisfy y·A ≡ d·b. If y and d
//! are so small that neither side can reach pᵏ/2, the two sides are equal, and x = y/d. Nothing else is
//! relied on: the bounds only say by when that must happen, and a small solution is found much sooner.

use dashu_int::ops::RemEuclid;

use super::combination::WEIGHT_BITS;
use super::radix::Radix;
use super::{Factors, Operand, System};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::gcd::reconstruct;
use crate::number::{BitTest, IBig, Random, UBig, bits, sum_bits};
use crate::{crt, memory, tuning};

/// The denominator of one combination lacks a prime q once in q times, so a few are taken.
const COMBINATIONS: usize = 3;
/// Each try at a solution lifts this many times as far as the one before.
const GROWTH: usize = 3;
/// The first try has at least this many bits.
const LEAST_BITS: usize = 128;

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
) -> Result<(Matrix<IBig>, Vec<IBig>)> {
    let (profile, count, prime) = (factors.profile(), b.nrows(), factors.prime());
    let order = profile.rank;
    let (matrix_bits, rhs_bits) = (a.max_bits() + sum_bits(order), b.max_bits());
    // By Cramer's rule these exceed the lengths in any combination, with two bits to spare.
    let numerator_bits = bounds[0] + rhs_bits + 2 * sum_bits(order) + WEIGHT_BITS + 2;
    let denominator_bits = bounds[1].max(matrix_bits) + 2;
    crt::check_bits(numerator_bits.max(denominator_bits))?;
    let total_bits = numerator_bits + denominator_bits;
    memory::ensure(order * count, total_bits / 4)?;

    let (system, enough) =
        (System::new(a, factors, order, rhs_bits, cx)?, Radix::digits_for(prime, total_bits));
    let fewer =
        |&steps: &usize| Some(steps / GROWTH).filter(|steps| steps * prime.ilog2() as usize >= LEAST_BITS);
    let tries = Vec::from_iter(std::iter::successors(Some(enough), fewer));
    let numerator_share = numerator_bits as f64 / total_bits as f64;
    let radix = Radix::new(prime, enough);
    let phase = cx.phase("lifting", enough.saturating_mul(count));
    let cost = count as f64 * cx.costs().solution(order, numerator_bits, factors.step_cost());
    let solutions = parallel::try_map(cost, 0..count, |row| {
        let mut lifting = system.start(1, &|_, col| b.entry(row, col))?;
        for &steps in tries.iter().rev() {
            lifting.reach(steps, &phase)?;
            let modulus = UBig::from(prime).pow(steps);
            let share = (numerator_share * modulus.bit_len() as f64) as usize;
            let floor = if steps == enough { numerator_bits } else { share };
            let (digits, radix, phase) = (&lifting.digits[..], &radix, &phase);
            let attempt = Attempt { digits, radix, phase, prime, order, steps, modulus, floor };
            if let Some(solution) = attempt.solve(matrix_bits, rhs_bits)? {
                return phase.advance(enough - steps).map(|()| solution);
            }
        }
        unreachable!("the last try is past the bounds of Cramer's rule")
    })?;
    let ((mut rows, divisors), [places, _]): ((Vec<_>, _), _) =
        (solutions.into_iter().unzip(), profile.places());
    let places = Vec::from_iter(places.into_iter().filter(|&place| place < order));
    Ok((Matrix::from_fn(count, order, |row, col| std::mem::take(&mut rows[row][places[col]]))?, divisors))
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
            denominator *= self.missing_factor(self.value(self.steps, digit), &denominator);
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
            let numerators = self.numerators(steps, &denominator)?;
            let Some(large) = numerators.iter().position(|y| bits(y) > self.floor) else {
                return Ok(Some((numerators, denominator.into())));
            };
            let factor =
                self.missing_factor(self.value(self.steps, |digits| digits[large].into()), &denominator);
            denominator *= &factor;
            if factor.is_one() || !self.has_room_for(&denominator) {
                return Ok(None);
            }
        }
    }

    fn has_room_for(&self, denominator: &UBig) -> bool {
        denominator.bit_len() + self.floor < self.modulus.bit_len()
    }

    /// The number whose digit of each weight below p^`steps` is `digit` of those of x.
    fn value(&self, steps: usize, digit: impl Fn(&[u64]) -> i128) -> IBig {
        self.radix.evaluate(&Vec::from_iter(
            (0..steps).map(|step| digit(&self.digits[step * self.order..][..self.order])),
        ))
    }

    /// The denominator of `denominator` times the fraction that has this residue.
    fn missing_factor(&self, residue: IBig, denominator: &UBig) -> UBig {
        let residue = (residue * denominator).rem_euclid(IBig::from(self.modulus.clone()));
        reconstruct(&residue, &self.modulus, self.floor).1
    }

    /// The residues of least absolute value of `denominator`·x modulo p^`steps`.
    fn numerators(&self, steps: usize, denominator: &UBig) -> Result<Vec<IBig>> {
        let modulus = IBig::from(self.prime).pow(steps);
        let half = &modulus >> 1;
        parallel::try_map((4 * self.order) as f64 * tuning::big_product(self.floor), 0..self.order, |col| {
            let y = self.value(steps, |digits| digits[col].into()) * denominator % &modulus;
            self.phase.advance(0).map(|()| if y > half { y - &modulus } else { y })
        })
    }
}
