//! A bound within a few bits of the determinant, unless the matrix is ill-conditioned.
//!
//! Write A = D₁·S·D₂ with powers of two on the diagonals, so that the columns of S have lengths just
//! below 1. With ε the error of the factorisation, a shift of 2ε gives RᵀR ⪰ SᵀS + εI, and so
//! ∏ (σᵢ² + ε) ≤ det RᵀR over the singular values of S. Hence |det S| ≤ ∏ rᵢᵢ. A minor of S that lacks k
//! rows is at most the product of all singular values but the k least, and so at most ∏ rᵢᵢ / (√ε)ᵏ.

use super::scaled::{Norm, column_norms, norms, shifted, typical_bits};
use super::{FloatMatrix, gram_error, gram_pivots, hadamard, length, minor_bits};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::Integers;
use crate::number::{Magnitude, exponent_of, power_of_two};

/// Bounds in bits for a square matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    pub(crate) det: usize,
    /// For each entry of the adjugate.
    pub(crate) cofactor: usize,
    /// The bits to add to `cofactor` for each further row and column that a minor lacks. It is negative if
    /// the entries are large.
    pub(crate) step: i64,
    /// How many pivots are no larger than their rounding errors. Each may make `det` far too large.
    pub(crate) negligible: usize,
}

impl Bound {
    /// From a bound on the determinant, and one on all smaller minors.
    pub(crate) fn of_minors(det: usize, minors: usize) -> Self {
        Self { det, cofactor: minors, step: 0, negligible: 0 }
    }

    /// For each minor that lacks `count` ≥ 1 rows and columns.
    pub(crate) fn minor(&self, count: usize) -> i64 {
        self.cofactor as i64 + (count as i64 - 1) * self.step
    }
}

pub(crate) fn tight(a: &Integers<'_>, cx: &Context) -> Result<Bound> {
    let order = a.nrows();
    let error = gram_error(order);
    let (s, shifts) = normalised(a)?;
    let pivots = if 2.0 * error <= 0.01 { gram_pivots(&s, 2.0 * error, cx)? } else { None };
    let Some(pivots) = pivots.filter(|_| order > 0) else {
        return Ok(Bound { negligible: order, ..Bound::of_minors(hadamard(a), minor_bits(a, order)) });
    };
    let product = pivots.iter().fold(Magnitude::ONE, |product, &pivot| product.times(pivot));
    let det = product.bits_above() + shifts.iter().flatten().sum::<i64>();
    // The rows and columns that a minor lacks are at worst those of the least scale.
    let least: i64 = shifts.iter().filter_map(|shifts| shifts.iter().min()).sum();
    let step = -least - exponent_of(error).div_euclid(2);
    let negligible = pivots.iter().filter(|&&pivot| pivot * pivot < 32.0 * error).count();
    Ok(Bound { det: length(det), cofactor: length(det + step), step, negligible })
}

/// S, and the exponents of D₁ and D₂.
fn normalised(a: &Integers<'_>) -> Result<(FloatMatrix, [Vec<i64>; 2])> {
    let below_one = |norms: &[Norm]| -> Vec<i64> {
        let shift = |norm: &Norm| norm.shift + exponent_of(norm.squares.max(0.25)).div_euclid(2) + 1;
        norms.iter().map(shift).collect()
    };
    match a {
        Integers::Words(words) => {
            let cols = below_one(&norms(a)[1]);
            let scales: Vec<f64> = cols.iter().map(|&shift| power_of_two(-shift)).collect();
            let s = FloatMatrix::new(words.nrows(), |row, first, out| {
                for ((out, &x), scale) in out.iter_mut().zip(&words.row(row)[first..]).zip(&scales[first..]) {
                    *out = x as f64 * scale;
                }
            })?;
            Ok((s, [vec![0; words.nrows()], cols]))
        }
        Integers::Big(a) => {
            let rows = typical_bits(a);
            let cols = below_one(&column_norms(a, &rows));
            let s = FloatMatrix::new(a.nrows(), |row, first, out| {
                for ((out, x), shift) in out.iter_mut().zip(&a.row(row)[first..]).zip(&cols[first..]) {
                    *out = shifted(x, rows[row] + shift);
                }
            })?;
            Ok((s, [rows, cols]))
        }
    }
}
