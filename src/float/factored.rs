//! The sign of a determinant of any order, from an LU factorisation in floating point.
//!
//! The computed factors are the exact ones of T + E, with columns exchanged. If ‖E‖₂ is less than the
//! least singular value σ of T, then no matrix between T and T + E is singular, so their signs agree.
//!
//! **σ is large.** Let ε = [`gram_error`]. If the Cholesky factorisation with shift −2ε succeeds, then
//! TᵀT − 2εI is within ε of RᵀR ⪰ 0, and so σ² ≥ ε.
//!
//! **E is small.** With u = 2⁻⁵², elimination in any order has an error of at most 1.01nu·|L||U| (Higham,
//! *Accuracy and Stability of Numerical Algorithms*, theorem 9.3). Its 2-norm is at most
//! 1.01nu·‖L‖‖U‖ ≤ 0.51nu·F in Frobenius norms, where F = ‖L‖² + ‖U‖² ≥ n. Converting T to floats adds
//! 1.01u√n, and each underflow at most 2⁻⁸⁰⁰(1 + F). So ‖E‖₂ < 2nu·F, with room for the rounding of F. An
//! overflow leaves a huge number or NaN in the factors, and so in F.

use super::equilibrate::Equilibrated;
use crate::arch::dispatch;
use crate::bound::{FloatMatrix, gram_error, gram_pivots};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::Matrix;

/// The pivot rows that one pass over the later rows applies.
const BLOCK: usize = 8;
/// The time of one multiply-add of the elimination, in nanoseconds.
const STEP_COST: f64 = 0.15;
/// The largest shift for which [`gram_error`] is proved.
const MAX_SHIFT: f64 = 0.01;

/// The sign of the determinant of a square matrix, if rounding cannot have changed it.
pub(super) fn sign(Equilibrated(mut s): Equilibrated, cx: &Context) -> Result<Option<i8>> {
    let (order, error) = (s.nrows(), gram_error(s.nrows()));
    let copy = |row, first, out: &mut [f64]| out.copy_from_slice(&s.row(row)[first..][..out.len()]);
    if 2.0 * error > MAX_SHIFT || gram_pivots(&FloatMatrix::new(order, copy)?, -2.0 * error, cx)?.is_none() {
        return Ok(None);
    }
    let sign = factor(&mut s, cx)?;
    let squares = order as f64 + s.rows().map(|row| row.iter().map(|x| x * x).sum::<f64>()).sum::<f64>();
    Ok((2.0 * order as f64 * f64::EPSILON * squares < error.sqrt()).then_some(sign))
}

/// Overwrites `a` with L and U, exchanging columns so that U has a unit diagonal and no larger entry.
/// Returns the sign of the determinant that they give. A zero or subnormal pivot leaves a NaN.
fn factor(a: &mut Matrix<f64>, cx: &Context) -> Result<i8> {
    let order = a.nrows();
    let work = |first: usize| BLOCK * (order - first).pow(2);
    let phase = cx.phase("eliminating", (0..order).step_by(BLOCK).map(work).sum());
    let mut sign = 1;
    for first in (0..order).step_by(BLOCK) {
        let end = order.min(first + BLOCK);
        for k in first..end {
            sign *= choose_pivot(a, k);
            let (pivot, below) = a.as_mut_slice()[k * order..end * order].split_at_mut(order);
            dispatch!(cx.kernel, _isa => eliminate::<1>(below, pivot, k));
        }
        let (pivots, below) = a.as_mut_slice()[first * order..].split_at_mut((end - first) * order);
        let cost = work(first) as f64 * STEP_COST;
        let share = (order - end).div_ceil(parallel::threads(cost)).max(1);
        parallel::map(cost, below.chunks_mut(share * order), |rows| {
            dispatch!(cx.kernel, _isa => eliminate::<BLOCK>(rows, pivots, first));
        });
        phase.advance(work(first))?;
    }
    Ok(sign)
}

/// Brings the largest entry of row `k` to the diagonal, and divides the rest by it. Returns the factor by
/// which that changes the sign.
fn choose_pivot(a: &mut Matrix<f64>, k: usize) -> i8 {
    let (order, row) = (a.ncols(), a.row(k));
    let col = (k..order).max_by_key(|&col| row[col].abs().to_bits()).unwrap_or(k);
    let pivot = row[col];
    a.as_mut_slice().chunks_exact_mut(order).for_each(|row| row.swap(k, col));
    a.row_mut(k)[k + 1..].iter_mut().for_each(|x| *x /= pivot);
    if !pivot.is_normal() {
        a[(k, k)] = f64::NAN;
    }
    if (pivot < 0.0) == (col != k) { 1 } else { -1 }
}

/// Subtracts from each of `rows` its multiples of the `N` rows of U that start at row `first`.
#[inline(always)]
fn eliminate<const N: usize>(rows: &mut [f64], pivots: &[f64], first: usize) {
    let order = pivots.len() / N;
    let pivots: [_; N] = std::array::from_fn(|k| pivots[k * order..][first..order].split_at(N));
    for row in rows.chunks_exact_mut(order) {
        let (head, tail) = row[first..].split_at_mut(N);
        let mut factors: [f64; N] = std::array::from_fn(|k| head[k]);
        for k in 0..N {
            for col in k + 1..N {
                factors[col] -= factors[k] * pivots[k].0[col];
            }
        }
        head.copy_from_slice(&factors);
        for (col, x) in tail.iter_mut().enumerate() {
            for k in 0..N {
                *x -= factors[k] * pivots[k].1[col];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::Source;
    use crate::number::{Random, power_of_two};

    fn filter(a: &Matrix<f64>, cx: &Context) -> Option<i8> {
        sign(Equilibrated::of_floats(a).unwrap().unwrap(), cx).unwrap()
    }

    /// Q·D for a product Q of three reflections and a diagonal D of ones and `last`, so that the
    /// determinant is −`last`, but for rounding errors near 10⁻¹⁵.
    fn planted(order: usize, last: f64, random: &mut Random) -> Matrix<f64> {
        let mut a = Matrix::<f64>::identity(order).unwrap();
        a[(0, 0)] = last;
        for _ in 0..3 {
            let v: Vec<f64> = (0..order).map(|_| random.signed(99) as f64 + 0.5).collect();
            let dot = |row: &[f64]| row.iter().zip(&v).map(|(x, y)| x * y).sum::<f64>();
            let shares: Vec<f64> = a.rows().map(|row| 2.0 * dot(row) / dot(&v)).collect();
            a = Matrix::from_fn(order, order, |row, col| a[(col, row)] - shares[col] * v[row]).unwrap();
        }
        a
    }

    #[test]
    fn well_conditioned_matrices_are_answered_at_any_scale() {
        let random = &mut Random::new(1);
        for cx in Context::variants() {
            for order in [5, 8, 9, 16, 31, 70, 200] {
                for (last, expected) in [(0.1, -1), (-0.1, 1)] {
                    let mut a = planted(order, last, random);
                    assert_eq!(filter(&a, &cx), Some(expected));
                    for (row, exponent) in [(0, -1022), (1, 1023), (2, -500)] {
                        a.row_mut(row).iter_mut().for_each(|x| *x *= power_of_two(exponent));
                    }
                    assert_eq!(filter(&a, &cx), Some(expected));
                }
            }
        }
    }

    #[test]
    fn fractions_keep_their_signs() {
        let (random, cx) = (&mut Random::new(3), Context::default());
        for order in 5..12 {
            for (last, expected) in [(0.1, -1), (-0.1, 1)] {
                let floats = Equilibrated::of_form(&planted(order, last, random).form().unwrap()).unwrap();
                assert_eq!(sign(floats.unwrap(), &cx), Ok(Some(expected)));
            }
        }
    }

    #[test]
    fn a_sign_that_rounding_could_change_is_left_open() {
        let random = &mut Random::new(2);
        for cx in Context::variants() {
            for order in 5..40 {
                assert_eq!(filter(&planted(order, 1e-15, random), &cx), None);
            }
        }
    }

    #[test]
    fn growth_in_the_factors_leaves_the_sign_open() {
        // Wilkinson's matrix is well conditioned, but its last row nearly doubles at each step.
        let entry = |row, col| match row {
            79 => 1.0,
            _ if row == col => 1.0,
            _ if row < col => -0.99,
            _ => 0.0,
        };
        let s = Matrix::from_fn(80, 80, |row, col| entry(row, col) / 16.0).unwrap();
        assert_eq!(sign(Equilibrated(s), &Context::default()), Ok(None));
    }
}
