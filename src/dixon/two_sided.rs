//! The matrix F = B·A⁻¹·Cᵀ, lifted from both sides on two threads. A is the block of the pivots.
//!
//! Lifting X·A = B and Y·Aᵀ = C for k steps each gives B = X·A + pᵏ·R, and so F ≡ X·Cᵀ + pᵏ·R·Yᵀ modulo p²ᵏ.

use super::radix::carried;
use super::{Factors, Lifting, Operand, System};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::Matrix;

/// The length of a digit, or of an entry of C, in bits.
const DIGIT_BITS: usize = 50;
/// This many products of two such numbers add up within an `i128`.
pub(super) const MAX_PRODUCTS: usize = 1 << (127 - 2 * DIGIT_BITS);

pub(super) struct TwoSided<'a> {
    pub(super) x: Lifting<'a>,
    y: Lifting<'a>,
    c: &'a Matrix<i64>,
    phase: Phase,
    cost: f64,
}

/// What `read` makes of the lifting, which it expects to take `steps` far; or `None` if the entries have too
/// many digits. B and C have equally many rows, and an entry for each column and for each row of `a`.
pub(super) fn lift<R>(
    a: Operand<'_>,
    factors: &dyn Factors,
    [b, c]: [&Matrix<i64>; 2],
    steps: usize,
    cx: &Context,
    read: impl FnOnce(TwoSided<'_>) -> Result<R>,
) -> Result<Option<R>> {
    let (order, count) = (factors.profile().rank, b.nrows());
    let union = b.as_slice().iter().chain(c.as_slice()).fold(0, |all, x| all | x.unsigned_abs());
    let rhs_bits = (u64::BITS - union.leading_zeros()) as usize;
    // An entry of R has no more digits than one of A or B, and those of a last carry from an `i128`.
    let residual_digits = (a.max_bits().max(rhs_bits) + 128).div_ceil(factors.prime().ilog2() as usize) + 1;
    if rhs_bits > DIGIT_BITS || order.saturating_mul(residual_digits) > MAX_PRODUCTS {
        return Ok(None);
    }
    let cost = 2.0 * steps as f64 * count as f64 * factors.step_cost();
    let transposed = factors.transposed()?;
    let prepare = |factors| System::new(a, factors, order, rhs_bits, cx);
    let (left, right) = parallel::join(cost, || prepare(factors), || prepare(&*transposed));
    let (left, right) = (left?, right?);
    let (x, y) =
        (left.start(count, &|i, j| b[(i, j)].into())?, right.start(count, &|i, j| c[(i, j)].into())?);
    read(TwoSided { x, y, c, phase: cx.phase("lifting", 2 * steps * count), cost }).map(Some)
}

impl TwoSided<'_> {
    /// Takes each side this many steps in all.
    pub(super) fn reach(&mut self, steps: usize) -> Result<()> {
        let Self { x, y, phase, cost, .. } = self;
        let (left, right) = parallel::join(*cost, || x.reach(steps, phase), || y.reach(steps, phase));
        left.and(right).map(drop)
    }

    /// The low 2k digits of one entry of F, not carried. Each is a sum of at most [`MAX_PRODUCTS`] products.
    pub(super) fn digits(&self, row: usize, col: usize) -> Vec<i128> {
        let (Self { x, y, .. }, profile) = (self, self.x.factors.profile());
        let dot = |digits: &[u64], other: &[i64]| -> i128 {
            digits
                .iter()
                .zip(other)
                .map(|(&digit, &other)| i128::from(digit as i64) * i128::from(other))
                .sum()
        };
        let mut planes: Vec<Vec<i64>> = Vec::new();
        for place in 0..profile.rank {
            for (weight, digit) in
                carried(x.residual.entry(row, place), x.factors.prime()).into_iter().enumerate()
            {
                if digit != 0 && weight < y.steps {
                    planes.resize_with(planes.len().max(weight + 1), || vec![0; profile.rank]);
                    planes[weight][place] = digit;
                }
            }
        }
        let c = Vec::from_iter(profile.rows[..profile.rank].iter().map(|&line| self.c[(col, line)]));
        let high =
            |step: usize| (0..=step).rev().zip(&planes).map(|(step, r)| dot(y.digits(step, col), r)).sum();
        (0..x.steps).map(|step| dot(x.digits(step, row), &c)).chain((0..y.steps).map(high)).collect()
    }
}
