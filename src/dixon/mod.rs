//! Dixon's p-adic lifting (1982): solving X·A = B over the integers modulo ever higher powers of a prime.
//!
//! After k steps B = X·A + pᵏ·R. The next digit D of X solves D·A ≡ R modulo p, and R becomes (R − D·A)/p,
//! which stays about as small as the entries of A. So one factorisation serves every step. The lifter needs
//! only [`Factors`], which solve modulo p, and a [`Multiplier`], which multiplies by A. Either may be sparse.

mod certificates;
mod combination;
mod digits;
mod factors;
mod lattice;
mod numerators;
mod operand;
mod radix;
mod solve;
#[cfg(test)]
mod tests;
mod two_sided;
mod wrapping;

pub(crate) use certificates::{Divisor, columns_depend, divisor};
pub(crate) use digits::{MAX_COLUMN_DIGITS, even_limbs};
pub(crate) use factors::{Factors, factor, factor_fully};
pub(crate) use operand::Operand;
pub(crate) use solve::{small_solutions, solve_rows};

use operand::View;

use crate::arch::Lane;
use crate::context::{Context, Phase};
use crate::error::Result;
use crate::kernel::WordField;
use crate::matrix::Matrix;
use crate::memory;
use crate::number::IBig;

/// A matrix, prepared for multiplying digits by it.
trait Multiplier: Send + Sync {
    /// The residual that starts as `b`.
    fn start(&self, b: &Matrix<IBig>) -> Box<dyn Residual + '_>;
}

/// R. Digits and residues are given row after row, with one for each pivot.
trait Residual: Send + Sync {
    /// Appends R modulo p, in the columns of the pivots.
    fn residues(&self, out: &mut Vec<u64>);
    /// Takes one step, and says whether every entry was divisible by p.
    fn advance(&mut self, digits: &[u64]) -> Result<bool>;
    /// One entry in base p, the lowest digit first. The digits are signed, and need not be carried.
    fn entry(&self, row: usize, col: usize) -> Vec<i128>;
}

/// The rows of a matrix that have pivots, prepared for lifting. Rows and columns are in the order of the
/// factors' profile.
struct System<'a> {
    factors: &'a dyn Factors,
    ncols: usize,
    multiplier: Box<dyn Multiplier>,
}

/// The lifting of a block of right-hand sides.
struct Lifting<'a> {
    factors: &'a dyn Factors,
    residual: Box<dyn Residual + 'a>,
    count: usize,
    /// The digits of X, one matrix after another.
    digits: Vec<u64>,
    steps: usize,
}

impl<'a> System<'a> {
    /// Takes the first `ncols` columns, which include those of the pivots. No entry of a right-hand side may
    /// have more than `rhs_bits` bits.
    fn new(
        a: Operand<'_>,
        factors: &'a dyn Factors,
        ncols: usize,
        rhs_bits: usize,
        cx: &Context,
    ) -> Result<Self> {
        let view = View { a, profile: factors.profile(), ncols, bits: a.max_bits() };
        let prepare = if factors.is_narrow() { multiplier::<u32> } else { multiplier::<u64> };
        Ok(Self { factors, ncols, multiplier: prepare(view, factors.prime(), rhs_bits, cx)? })
    }

    /// B has `count` rows, and `entry` takes the columns as the matrix first numbered them.
    fn start(&self, count: usize, entry: &dyn Fn(usize, usize) -> IBig) -> Result<Lifting<'_>> {
        let cols = &self.factors.profile().cols;
        let residual =
            self.multiplier.start(&Matrix::from_fn(count, self.ncols, |row, col| entry(row, cols[col]))?);
        Ok(Lifting { factors: self.factors, residual, count, digits: Vec::new(), steps: 0 })
    }
}

fn multiplier<L: Lane>(
    view: View<'_>,
    prime: u64,
    rhs_bits: usize,
    cx: &Context,
) -> Result<Box<dyn Multiplier>> {
    let field = WordField::<L>::new(prime, cx);
    match wrapping::Wrapping::new(view, field, rhs_bits)? {
        Some(multiplier) => Ok(Box::new(multiplier)),
        None => Ok(Box::new(digits::Digits::new(view, field, rhs_bits, &cx.phase("preparing", 1))?)),
    }
}

impl Lifting<'_> {
    /// Appends one more digit, and says whether the columns without pivots still allow a solution.
    fn step(&mut self, phase: &Phase) -> Result<bool> {
        let start = self.digits.len();
        self.residual.residues(&mut self.digits);
        self.factors.solve_words(&mut self.digits[start..], self.count)?;
        self.steps += 1;
        phase.advance(self.count)?;
        self.residual.advance(&self.digits[start..])
    }

    /// Lifts until X has `steps` digits, advancing `phase` by one for each digit of each row. It stops and
    /// returns `false` if there is no solution.
    fn reach(&mut self, steps: usize, phase: &Phase) -> Result<bool> {
        let more = steps.saturating_sub(self.steps).saturating_mul(self.count * self.factors.profile().rank);
        memory::ensure(more, size_of::<u64>())?;
        self.digits.reserve_exact(more);
        while self.steps < steps {
            if !self.step(phase)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same, where only the answer matters and no digit is kept.
    fn survives(mut self, steps: usize, phase: &Phase) -> Result<bool> {
        while self.steps < steps {
            self.digits.clear();
            if !self.step(phase)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The digits of weight p^`step` in one row of X. Each is in `0..p`.
    fn digits(&self, step: usize, row: usize) -> &[u64] {
        let rank = self.factors.profile().rank;
        &self.digits[(step * self.count + row) * rank..][..rank]
    }
}
