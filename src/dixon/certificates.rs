//! What lifting proves: a divisor of the determinant, or that columns are dependent.

use super::combination::Combination;
use super::radix::{Radix, carried};
use super::{Factors, Operand, System, lattice, two_sided};
use crate::bound::{self, Bound};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::{UBig, sum_bits};
use crate::tuning::{BLOCK_LIFTING_VECTORS, EARLY_STEPS, SOLVE_ROWS};

/// What a [`Combination`] proves of a determinant.
pub(crate) struct Divisor {
    pub(crate) value: UBig,
    /// A bound on the determinant. For an ill-conditioned matrix it is far below the one that was given.
    pub(crate) det_bits: usize,
}

/// A divisor of the determinant of an invertible `a`: the denominator of a [`Combination`], of a `block` of
/// vectors or of one. If it shows early that this is small, or the entries have too many digits, it is 1.
pub(crate) fn divisor(
    a: Operand<'_>,
    factors: &dyn Factors,
    bound: Bound,
    block: bool,
    cx: &Context,
) -> Result<Divisor> {
    let (order, prime) = (factors.profile().rank, factors.prime());
    let combination = Combination::new(if block { BLOCK_LIFTING_VECTORS } else { 1 }, order, prime, bound)?;
    let (all, column_bits) = (combination.digits.div_ceil(2), a.max_bits() + sum_bits(order));
    let steps =
        if block { Radix::digits_for(prime, combination.block_bits + column_bits).min(all) } else { all };
    let divisor = two_sided::lift(a, factors, [&combination.b, &combination.c], steps, cx, |mut lifting| {
        if steps >= 2 * EARLY_STEPS {
            lifting.reach(steps / EARLY_STEPS)?;
            if combination.seems_small(&lifting.digits(0, 0)) {
                return Ok(None);
            }
        }
        lifting.reach(steps)?;
        if block && let Some(det) = lattice::det(&lifting, column_bits, cx)? {
            return Ok(Some(combination.divisor(BLOCK_LIFTING_VECTORS, det)));
        }
        lifting.reach(all).map(|()| Some(combination.divisor(1, combination.entry(&lifting.digits(0, 0)))))
    })?;
    Ok(divisor.flatten().unwrap_or(Divisor { value: UBig::ONE, det_bits: bound.det }))
}

/// Whether, over the rationals, each column in `others` is a combination of the columns of the pivots. Every
/// minor with one row more than there are pivots is below 2^`bits` in absolute value.
///
/// Lifting solves for the block of the pivots, and keeps the residual of all rows. If that stays divisible for
/// k steps, every minor that borders the block with the column is a multiple of pᵏ. Past the bound, it is zero.
pub(crate) fn columns_depend(
    a: Operand<'_>,
    factors: &dyn Factors,
    others: &[usize],
    bits: usize,
    cx: &Context,
) -> Result<bool> {
    let (profile, steps) = (factors.profile(), Radix::digits_for(factors.prime(), bound::check(bits)?));
    if let (&[row], &[col]) = (&profile.rows[profile.rank..], others)
        && let Some(vanishes) = lone_minor_vanishes(a, factors, [row, col], steps, cx)?
    {
        return Ok(vanishes);
    }
    let factors = factors.transposed()?;
    let system = System::new(a, &*factors, profile.rows.len(), a.max_bits(), cx)?;
    let phase = cx.phase("certifying", steps.saturating_mul(others.len()));
    let cost = steps as f64 * others.len() as f64 * factors.step_cost();
    let share = others.len().div_ceil(parallel::threads(cost)).clamp(1, SOLVE_ROWS);
    let lifted = parallel::try_map(cost, others.chunks(share), |cols| {
        system.start(cols.len(), &|index, row| a.entry(row, cols[index]))?.survives(steps, &phase)
    })?;
    Ok(!lifted.contains(&false))
}

/// The one bordering minor is the block's determinant times the corner less b·block⁻¹·cᵀ, so two threads can
/// share its lifting. That takes a border of words.
fn lone_minor_vanishes(
    a: Operand<'_>,
    factors: &dyn Factors,
    [row, col]: [usize; 2],
    steps: usize,
    cx: &Context,
) -> Result<Option<bool>> {
    let words = |len: usize, at: &dyn Fn(usize) -> (usize, usize)| {
        let word = |(row, col)| i64::try_from(a.entry(row, col)).ok();
        Matrix::from_vec(1, len, (0..len).map(at).map(word).collect::<Option<_>>()?).ok()
    };
    let (profile, half) = (factors.profile(), steps.div_ceil(2));
    let border = (words(profile.cols.len(), &|col| (row, col)), words(profile.rows.len(), &|row| (row, col)));
    let (Some(b), Some(c)) = border else { return Ok(None) };
    two_sided::lift(a, factors, [&b, &c], half, cx, |mut lifting| {
        lifting.reach(half)?;
        let mut digits = lifting.digits(0, 0);
        digits[0] -= i128::from(b[(0, col)]);
        Ok(carried(digits, factors.prime())[..steps].iter().all(|&digit| digit == 0))
    })
}
