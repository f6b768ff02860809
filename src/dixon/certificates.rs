//! What lifting proves: a divisor of the determinant, or that columns are dependent.

use super::radix::carried;
use super::{Combination, Radix, System, two_sided};
use crate::arch::Zmod;
use crate::bound::{Bound, minor_bits};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::Panels;
use crate::matrix::Integers;
use crate::number::{IBig, UBig};
use crate::zmod::{Lu, Solver};

/// After this share of the steps, a solution that is already complete ends the lifting.
const PROBE_SHARE: usize = 8;

/// A divisor of det `a`: the denominator of a [`Combination`]. If it shows early that this is short, or
/// the entries are too long, the divisor is 1.
pub(crate) fn divisor(a: &Integers<'_>, solver: &Solver, bound: Bound, cx: &Context) -> Result<UBig> {
    let combination = Combination::new(a.nrows(), solver.ring().modulus(), bound.det, bound.cofactor);
    let steps = combination.digits.div_ceil(2);
    let divisor = two_sided::lift(a, solver, [&combination.b, &combination.c], steps, cx, |digits| {
        if steps >= 2 * PROBE_SHARE && combination.seems_short(&digits(steps / PROBE_SHARE)?) {
            return Ok(UBig::ONE);
        }
        Ok(combination.denominator(&digits(steps)?))
    })?;
    Ok(divisor.unwrap_or(UBig::ONE))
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
    let steps = Radix::digits_for(ring.modulus(), minor_bits(a, cols.len() + 1));
    let block = a.submatrix(rows.0, cols)?;
    let solver =
        Solver::new(Lu::new(Panels::reduce(&block, ring)?, ring, cx)?).expect("the block is invertible");
    if let (Integers::Words(a), &[row], &[col]) = (a, rows.1, others) {
        // There is one bordering minor: the block's determinant times the corner less b·block⁻¹·cᵀ.
        let b = Vec::from_iter(cols.iter().map(|&col| a[(row, col)]));
        let c = Vec::from_iter(rows.0.iter().map(|&row| a[(row, col)]));
        let half = steps.div_ceil(2);
        if let Some(mut digits) = two_sided::lift(&block, &solver, [&b, &c], half, cx, |digits| digits(half))?
        {
            digits[0] -= i128::from(a[(row, col)]);
            return Ok(carried(digits, ring.modulus())[..steps].iter().all(|&digit| digit == 0));
        }
    }
    let solver = solver.transpose()?;
    drop(block);
    let rows = [rows.0, rows.1].concat();
    let basis = a.submatrix(&rows, cols)?;
    let system = System::new(&basis, true, &solver, a.max_bits())?;
    let phase = cx.phase("certifying", steps * others.len());
    let cost = (steps * others.len()) as f64 * System::step_cost(cols.len(), basis.limbs(), cx);
    let lifted = parallel::try_map(cost, others, |&col| {
        let column: Vec<IBig> = rows.iter().map(|&row| a.entry(row, col)).collect();
        system.start(&column).reach(steps, &phase)
    })?;
    Ok(!lifted.contains(&false))
}
