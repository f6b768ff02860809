//! Dixon's p-adic lifting (1982): solving x·A = b over the integers modulo ever higher powers of a prime.
//!
//! After k steps b = x·A + pᵏ·r. The next digit d of x solves d·A ≡ r modulo p, and r becomes (r − d·A)/p,
//! which stays about as small as the entries of A. So one factorisation serves every step.

mod certificates;
mod combination;
mod medium;
mod narrow;
mod radix;
mod short_panels;
#[cfg(test)]
mod tests;
mod two_sided;
mod wide;

pub(crate) use certificates::{columns_depend, divisor};
pub(crate) use combination::Combination;
pub(crate) use radix::Radix;

use crate::context::{Context, Phase};
use crate::crt::PRIME_BITS;
use crate::error::Result;
use crate::kernel::Panels;
use crate::matrix::Integers;
use crate::memory;
use crate::number::IBig;
use crate::zmod::Solver;

/// A matrix A, prepared for lifting. It may have more columns than rows; its leading square is the
/// matrix of the solver.
pub(crate) struct System<'a> {
    solver: &'a Solver,
    matrix: Prepared,
}

enum Prepared {
    Narrow(narrow::Matrix),
    Medium(medium::Matrix),
    Wide(wide::Matrix),
}

enum Residual<'a> {
    Narrow(narrow::Residual<'a>),
    Medium(medium::Residual<'a>),
    Wide(wide::Residual<'a>),
}

/// The lifting of one right-hand side.
pub(crate) struct Lifting<'a> {
    solver: &'a Solver,
    residual: Residual<'a>,
    /// The digits of x, one vector after another.
    digits: Vec<u64>,
    steps: usize,
}

impl<'a> System<'a> {
    /// A is `a` or its transpose. No entry of a right-hand side may be longer than `rhs_bits`.
    pub(crate) fn new(
        a: &Integers<'_>,
        transposed: bool,
        solver: &'a Solver,
        rhs_bits: usize,
    ) -> Result<Self> {
        let (prime, bits) = (solver.ring().modulus(), a.max_bits());
        let matrix = match a {
            Integers::Words(words) if narrow::fits(a, bits, rhs_bits) => {
                Prepared::Narrow(narrow::Matrix::new(words, transposed, prime))
            }
            _ if medium::fits(a, bits, rhs_bits) => {
                Prepared::Medium(medium::Matrix::new(a, transposed, prime)?)
            }
            _ => Prepared::Wide(wide::Matrix::new(a, transposed, prime, bits.max(rhs_bits))?),
        };
        Ok(Self { solver, matrix })
    }

    /// The limbs of an even matrix that takes as long to lift as `a`, which has `limbs` limbs in all.
    pub(crate) fn even_limbs(a: &Integers<'_>, limbs: usize) -> usize {
        let entries = a.nrows() * a.ncols();
        if limbs <= entries {
            return limbs;
        }
        let listed = (limbs - entries).saturating_mul(wide::LISTED_COST).saturating_add(entries);
        listed.min(entries.saturating_mul(a.max_bits() / PRIME_BITS + 1))
    }

    /// The time of one step for a matrix of this order and number of limbs, in nanoseconds.
    pub(crate) fn step_cost(order: usize, limbs: usize, cx: &Context) -> f64 {
        // A vector times a matrix waits for memory, where a factorisation does not.
        let product = (1.2 * cx.kernel.product_cost()).max(0.2);
        // Entries of one limb are usually narrow, and long ones also cost a little for each digit of r.
        let residual = if limbs > order * order { limbs + 30 * limbs / order.max(1) } else { limbs / 3 };
        (order * order + residual) as f64 * product + 12.0 * order as f64 + 150.0
    }

    pub(crate) fn start(&self, b: &[IBig]) -> Lifting<'_> {
        let residual = match &self.matrix {
            Prepared::Narrow(a) => Residual::Narrow(a.start(b)),
            Prepared::Medium(a) => Residual::Medium(a.start(b)),
            Prepared::Wide(a) => Residual::Wide(a.start(b)),
        };
        Lifting { solver: self.solver, residual, digits: Vec::new(), steps: 0 }
    }
}

impl Lifting<'_> {
    /// Lifts until x has `steps` digits, advancing `phase` by one for each. It stops and returns `false`
    /// if a column beyond the leading square shows that there is no solution.
    pub(crate) fn reach(&mut self, steps: usize, phase: &Phase) -> Result<bool> {
        let (order, kernel) = (self.solver.order(), phase.context().kernel);
        let more = steps.saturating_sub(self.steps) * order;
        memory::ensure(more, size_of::<u64>())?;
        self.digits.reserve_exact(more);
        let mut digit = Panels::zeros(1, order)?;
        while self.steps < steps {
            match &self.residual {
                Residual::Narrow(r) => r.residues(&mut digit, self.solver.ring()),
                Residual::Medium(r) => r.residues(&mut digit, self.solver.ring()),
                Residual::Wide(r) => r.residues(&mut digit),
            }
            self.solver.solve(&mut digit, kernel);
            self.digits.extend(digit.row(0));
            let flat = &self.digits[self.steps * order..];
            self.steps += 1;
            match &mut self.residual {
                Residual::Narrow(r) => r.advance(flat, kernel),
                Residual::Medium(r) => r.advance(&digit, flat, kernel),
                Residual::Wide(r) => {
                    if !r.advance(&digit, flat, kernel) {
                        return Ok(false);
                    }
                }
            }
            phase.advance(1)?;
        }
        Ok(true)
    }

    /// The vector of the digits of weight p^`step`. Each is in `0..p`.
    pub(crate) fn digits(&self, step: usize) -> &[u64] {
        &self.digits[step * self.solver.order()..][..self.solver.order()]
    }

    /// One entry of r, as signed digits smaller than p in size, the lowest first.
    fn residual(&self, col: usize) -> Vec<i64> {
        match &self.residual {
            Residual::Narrow(r) => radix::carried([r.entry(col).into()], self.solver.ring().modulus()),
            Residual::Medium(r) => radix::carried([r.entry(col)], self.solver.ring().modulus()),
            Residual::Wide(r) => radix::carried(r.entry(col), self.solver.ring().modulus()),
        }
    }
}
