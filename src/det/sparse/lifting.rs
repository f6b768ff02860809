//! Dixon's lifting with sparse factors, where a step costs their entries and not n² products.
//!
//! After k steps b = A·x + pᵏ·r. The next digit d of x solves A·d ≡ r modulo p, and r becomes (r − A·d)/p.

use dashu_int::ops::DivRemAssign;

use super::csr::SparseIntegers;
use crate::context::Context;
use crate::crt::PRIME_BITS;
use crate::dixon::{Combination, Radix};
use crate::error::Result;
use crate::kernel::inverse_modulo_word;
use crate::number::{IBig, UBig};
use crate::sparse::SparseSolver;

/// A place of the residual gathers a product below 2¹⁰⁰ for each digit in its row of A, and a carry that
/// is at most a third of such a sum. With at most 2²⁶ digits that stays below 2¹²⁷.
const MAX_DIGITS: usize = 1 << 26;

const _: () = assert!(MAX_DIGITS <= SparseSolver::MAX_ORDER);

/// The time of [`divisor`] in nanoseconds, given that of one solve. It is infinite past the limit.
pub(super) fn cost(order: usize, limbs: usize, bits: usize, solving: f64) -> f64 {
    let steps = (2 * bits / PRIME_BITS + 2) as f64;
    let step = solving + 25.0 * order as f64 + 0.8 * limbs as f64 + 90.0 * steps.sqrt();
    if 2 * limbs <= MAX_DIGITS { steps * step } else { f64::INFINITY }
}

/// A divisor of a determinant that is not zero, if every minor is below 2^`bits`.
pub(super) fn divisor(
    a: &SparseIntegers,
    solver: &SparseSolver<'_>,
    bits: usize,
    cx: &Context,
) -> Result<UBig> {
    let combination = Combination::new(a.pattern.order(), solver.prime(), bits, bits);
    let Combination { b, c, digits: steps, .. } = &combination;
    let mut digits = Vec::with_capacity(*steps);
    let solved = Residual::new(a, |row| b[row].into(), solver.prime()).lift(solver, *steps, cx, |x| {
        digits.push(x.iter().zip(c).map(|(&x, &c)| i128::from(x) * i128::from(c)).sum());
    })?;
    assert!(solved, "the matrix is invertible modulo the prime");
    Ok(combination.denominator(&digits))
}

/// Whether `col`, which has no pivot, is a combination of the columns that have, modulo a power of the
/// prime above 2^`bits`. That power then divides the determinant, which is smaller, and so zero.
pub(super) fn column_depends(
    a: &SparseIntegers,
    solver: &SparseSolver<'_>,
    col: usize,
    bits: usize,
    cx: &Context,
) -> Result<bool> {
    let steps = Radix::digits_for(solver.prime(), bits);
    Residual::new(a, |row| a.entry(row, col).clone(), solver.prime()).lift(solver, steps, cx, |_| {})
}

/// A and r in base p. Each row has as many places as its longest number needs.
struct Residual {
    /// For each row, where its places end.
    ends: Vec<usize>,
    /// For each place, its digit of r, which is not carried, and how many digits of A it has.
    places: Vec<(i128, usize)>,
    /// Place after place, the columns and the digits of A.
    digits: Vec<(usize, i64)>,
}

impl Residual {
    fn new(a: &SparseIntegers, b: impl Fn(usize) -> IBig, prime: u64) -> Self {
        let mut residual = Self { ends: Vec::new(), places: Vec::new(), digits: Vec::new() };
        let mut entries = a.pattern.positions().zip(&a.values).peekable();
        for row in 0..a.pattern.order() {
            let in_row = std::iter::from_fn(|| entries.next_if(|([at, _], _)| *at == row));
            let mut rests: Vec<(usize, IBig)> = in_row.map(|([_, col], x)| (col, x.clone())).collect();
            let (mut rest, prime) = (b(row), prime as i64);
            loop {
                residual.places.push((rest.div_rem_assign(prime).into(), rests.len()));
                residual.digits.extend(rests.iter_mut().map(|(col, x)| (*col, x.div_rem_assign(prime))));
                rests.retain(|(_, x)| !x.is_zero());
                if rests.is_empty() && rest.is_zero() {
                    break;
                }
            }
            residual.ends.push(residual.places.len());
        }
        assert!(residual.digits.len() <= MAX_DIGITS);
        residual
    }

    /// Passes each digit of x to `take`. It stops and returns `false` if there is no solution.
    fn lift(
        mut self,
        solver: &SparseSolver<'_>,
        steps: usize,
        cx: &Context,
        mut take: impl FnMut(&[u64]),
    ) -> Result<bool> {
        let (prime, phase) = (i128::from(solver.prime()), cx.phase("lifting", steps));
        // Multiplying by the inverse takes the multiples of p, and nothing else, to the numbers this small.
        let (inverse, limit) = (inverse_modulo_word(prime as u128) as i128, (i128::MAX / prime) as u128);
        let (mut b, mut x) = (vec![0; self.ends.len()], vec![0; self.ends.len()]);
        for _ in 0..steps {
            for (b, &start) in b.iter_mut().zip([0].iter().chain(&self.ends)) {
                *b = self.places[start].0.rem_euclid(prime) as u64;
            }
            solver.solve(&b, &mut x, cx.kernel)?;
            take(&x);
            let mut digits = &self.digits[..];
            for (r, count) in &mut self.places {
                let own = digits.split_off(..*count).unwrap_or_default();
                *r -= own.iter().map(|&(col, a)| i128::from(a) * i128::from(x[col] as i64)).sum::<i128>();
            }
            for (&start, &end) in [0].iter().chain(&self.ends).zip(&self.ends) {
                let places = &mut self.places[start..end];
                let carry = places[0].0.wrapping_mul(inverse);
                if carry.unsigned_abs() > limit {
                    return Ok(false);
                }
                places.iter_mut().rev().fold(0, |higher, (r, _)| std::mem::replace(r, higher));
                places[0].0 += carry;
            }
            phase.advance(1)?;
        }
        Ok(true)
    }
}
