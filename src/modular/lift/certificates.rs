//! What lifting proves: a divisor of the determinant, or that columns are dependent.

use super::{Combination, Lifting, Radix, System};
use crate::arch::Zmod;
use crate::bound::{Bound, minor_bits};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::Integers;
use crate::modular::{Lu, Panels, Solver};
use crate::number::{IBig, UBig};

/// After this share of the steps, a solution that is already complete ends the lifting.
const PROBE_SHARE: usize = 8;
/// This many products of two digits, each below 2¹⁰⁰ in size, add up within an `i128`.
const MAX_PRODUCTS: usize = 1 << 27;

/// A divisor of det `a`: the denominator of a [`Combination`]. If it shows early that this is short, or
/// the entries are too long, the divisor is 1.
///
/// Lifting x·A = b and y·Aᵀ = c for k steps each, on two threads, gives b = x·A + pᵏ·r and so
/// b·A⁻¹·cᵀ ≡ x·cᵀ + pᵏ·r·yᵀ modulo p²ᵏ.
pub(crate) fn divisor(a: &Integers<'_>, solver: &Solver, bound: Bound, cx: &Context) -> Result<UBig> {
    let (order, prime) = (a.nrows(), solver.ring().modulus());
    let combination = Combination::new(order, prime, bound.det, bound.cofactor);
    let steps = combination.digits.div_ceil(2);

    // An entry of r has no more digits than one of A or b, and those of a last carry from an `i128`.
    let residual_digits = (a.max_bits().max(Combination::BITS) + 128).div_ceil(prime.ilog2() as usize) + 1;
    if order.saturating_mul(residual_digits.min(steps)) > MAX_PRODUCTS {
        return Ok(UBig::ONE);
    }

    let cost = 2.0 * steps as f64 * System::step_cost(order, a.limbs(), cx);
    let transposed = solver.transpose()?;
    let prepare = |transposed, solver| System::new(a, transposed, solver, Combination::BITS);
    let (left, right) = parallel::join(cost, || prepare(false, solver), || prepare(true, &transposed));
    let (left, right) = (left?, right?);
    let big = |vector: &[i64]| vector.iter().map(|&x| IBig::from(x)).collect::<Vec<_>>();
    let (mut x, mut y) = (left.start(&big(&combination.b)), right.start(&big(&combination.c)));
    let phase = cx.phase("lifting", 2 * steps);
    let mut lift = |steps| {
        let (left, right) = parallel::join(cost, || x.reach(steps, &phase), || y.reach(steps, &phase));
        left.and(right).map(|_| joined_digits(&x, &y, &combination.c))
    };
    if steps >= 2 * PROBE_SHARE && combination.seems_short(&lift(steps / PROBE_SHARE)?) {
        return Ok(UBig::ONE);
    }
    Ok(combination.denominator(&lift(steps)?))
}

/// The low 2k digits of x·cᵀ + pᵏ·r·yᵀ, not carried. Each is a sum of one product for each of the low
/// k digits of each entry of r: at most [`MAX_PRODUCTS`].
fn joined_digits(x: &Lifting<'_>, y: &Lifting<'_>, c: &[i64]) -> Vec<i128> {
    let dot = |digits: &[u64], other: &[i64]| -> i128 {
        digits.iter().zip(other).map(|(&digit, &other)| i128::from(digit as i64) * i128::from(other)).sum()
    };
    let mut planes: Vec<Vec<i64>> = Vec::new();
    for col in 0..c.len() {
        for (weight, digit) in x.residual(col).into_iter().enumerate().take(y.steps) {
            if weight == planes.len() {
                planes.push(vec![0; c.len()]);
            }
            planes[weight][col] = digit;
        }
    }
    let low = (0..x.steps).map(|step| dot(x.digits(step), c));
    let high =
        |step: usize| (0..=step).rev().zip(&planes).map(|(step, plane)| dot(y.digits(step), plane)).sum();
    low.chain((0..y.steps).map(high)).collect()
}

/// Whether, over the rationals, each column in `others` is a combination of the columns `cols`. Those
/// cross the rows `rows.0` in a block that is invertible modulo the prime of `ring`; `rows.1` are the rest.
///
/// Lifting solves for the block, and keeps the residual of all rows. If that stays divisible for k steps,
/// every minor that borders the block with the column is a multiple of pᵏ. Past the bound, it is zero.
pub(crate) fn columns_depend(
    a: &Integers<'_>,
    rows: (&[usize], &[usize]),
    (cols, others): (&[usize], &[usize]),
    ring: Zmod,
    cx: &Context,
) -> Result<bool> {
    let block = Panels::reduce(&a.submatrix(rows.0, cols)?, ring)?.transpose()?;
    let solver = Solver::new(Lu::new(block, ring, cx)?).expect("the block of the pivots is invertible");
    let rows = [rows.0, rows.1].concat();
    let basis = a.submatrix(&rows, cols)?;
    let system = System::new(&basis, true, &solver, a.max_bits())?;
    let steps = Radix::digits_for(ring.modulus(), minor_bits(a, cols.len() + 1));
    let phase = cx.phase("certifying", steps * others.len());
    let cost = (steps * others.len()) as f64 * System::step_cost(cols.len(), basis.limbs(), cx);
    let lifted = parallel::try_map(cost, others, |&col| {
        let column: Vec<IBig> = rows.iter().map(|&row| a.entry(row, col)).collect();
        system.start(&column).reach(steps, &phase)
    })?;
    Ok(!lifted.contains(&false))
}
