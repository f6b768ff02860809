//! From a factorisation and its residual to an interval round the determinant.
//!
//! `docs/enclosure.md` proves the bounds, under "The certificate" and "The sign alone".

use super::factor::Factor;
use super::lu::Lu;
use super::matmul::{product, product_error};
use super::residual::Residual;
use super::scaled::Scaled;
use super::square::{SLACK, Square};
use crate::bound::{FloatMatrix, gram_error, gram_pivots};
use crate::context::Context;
use crate::error::Result;
use crate::float::double::UNIT;
use crate::float::{Interval, interval};
use crate::number::{BitTest, IBig, Rational, Scalar, bits, exponent_of, power_of_two};

/// The most that ‖I − Z·T‖, ‖T⁻¹·R‖ and the relative radius may be.
const LIMIT: f64 = 0.5;

/// An approximate inverse Z of T, with bounds on two Frobenius norms.
pub(super) struct Inverse {
    pub(super) matrix: Square,
    /// ‖Z‖.
    pub(super) norm: f64,
    /// ‖I − Z·T‖, which is at most [`LIMIT`].
    pub(super) defect: f64,
}

impl Inverse {
    /// `None` if `matrix` cannot be shown to be near the inverse.
    pub(super) fn new(matrix: Square, t: &Scaled<'_>, cx: &Context) -> Result<Option<Self>> {
        let (norm, first) = (matrix.norm(), &t.words[0]);
        let unseen = norm * (product_error(first.order) * first.norm() + t.error(1));
        if unseen > LIMIT {
            return Ok(None);
        }
        let mut difference = product(&matrix, first, cx)?;
        difference.entries.iter_mut().step_by(first.order + 1).for_each(|x| *x -= 1.0);
        let defect = SLACK * (difference.norm() + unseen);
        Ok((defect <= LIMIT).then_some(Self { matrix, norm, defect }))
    }

    /// A τ and a radius with |det T / det LU − (1 + τ)| ≤ radius, where `residual` is that of T − LU.
    pub(super) fn ratio(&self, residual: &Residual) -> Option<(f64, f64)> {
        let (z, g, r) = (self.norm, self.defect, residual.matrix.norm());
        let f = z * (r + residual.error) / (1.0 - g);
        let trace = self.matrix.trace_of_product(&residual.matrix);
        let of_inverse = g * f;
        let of_residual = z * residual.error;
        let of_trace = 2.0 * self.matrix.order as f64 * UNIT * z * r;
        let of_logarithm = f * f / (2.0 * (1.0 - f));
        let error = of_inverse + of_residual + of_trace + of_logarithm;
        let of_exponential = (trace.abs() + error).powi(2);
        let radius = SLACK * (error + of_exponential);
        (f <= LIMIT && trace.abs() + radius <= LIMIT).then_some((trace, radius))
    }
}

/// The interval det `lower` · 2^`exponent` · (1 + `trace` ± `radius`).
pub(super) fn scaled_interval(
    lower: &Factor<'_>,
    mut exponent: i64,
    (trace, radius): (f64, f64),
) -> Option<Interval> {
    // The product keeps so many bits that its error is within the slack of the radius.
    let precision = (64 - exponent_of(radius)) as usize;
    let mut product = IBig::ONE;
    for k in 0..lower.0[0].matrix.order {
        let (numer, denom) = lower.pivot(k)?.into_parts();
        product *= numer;
        let excess = bits(&product).saturating_sub(precision);
        product >>= excess;
        exponent += excess as i64 - (denom.bit_len() as i64 - 1);
    }
    let centre = (Rational::ONE + trace.rational().ok()?) * &product;
    Some(interval(&centre, &(radius.rational().ok()? * product), exponent))
}

/// Whether det T provably has the sign of det LU: the backward error of `lu` is below the least singular
/// value of T, as bounded by a shifted Cholesky factorisation. It costs a third of an enclosure.
pub(super) fn proves_sign(lu: &Lu, t: &Scaled<'_>, cx: &Context) -> Result<bool> {
    /// The largest shift for which [`gram_error`] is proved.
    const MAX_SHIFT: f64 = 0.01;
    let (first, order) = (&t.words[0], lu.lower.order);
    let (scale, squared_gap) = (power_of_two(-1 - exponent_of(first.col_length())), gram_error(order));
    let backward = 2.0 * (order + 2) as f64 * UNIT * lu.lower.norm() * lu.upper.norm() + t.error(1);
    let is_small = scale * backward < squared_gap.sqrt() / SLACK && 2.0 * squared_gap <= MAX_SHIFT;
    let fill = |row, col, out: &mut [f64]| {
        out.iter_mut().zip(&first.row(row)[col..]).for_each(|(out, x)| *out = x * scale);
    };
    Ok(is_small && gram_pivots(&FloatMatrix::new(order, fill)?, -2.0 * squared_gap, cx)?.is_some())
}
