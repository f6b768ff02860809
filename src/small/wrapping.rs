//! Integers in two's complement, modulo 2⁶⁴ to the number of their words. A bound says when a residue is
//! the integer itself. Everything here is inlined, so that a constant width unrolls it.

use super::arena::Words;
use super::products::{multiply_rows, negate_if};
use crate::number::limbs::mul_add;

/// Writes an integer that fits.
#[inline(always)]
pub(super) fn set(x: &mut [u64], (negative, words): Words<'_>) {
    x.iter_mut().enumerate().for_each(|(place, x)| *x = words.get(place).copied().unwrap_or(0));
    negate_if(x, negative);
}

/// The sign and the absolute value, which takes the place of `x`.
#[inline]
pub(super) fn take(x: &mut [u64]) -> Words<'_> {
    let negative = x.last().is_some_and(|&top| (top as i64) < 0);
    negate_if(x, negative);
    (negative, x)
}

/// Extends the sign of the first `width` words over the others.
#[inline(always)]
pub(super) fn widen(x: &mut [u64], width: usize) {
    let sign = (x[width - 1] as i64 >> 63) as u64;
    x[width..].iter_mut().for_each(|word| *word = sign);
}

/// Adds x·y to `sum`. The factors have at least as many words.
#[inline(always)]
pub(super) fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    /// Up to this width the loops are unrolled.
    const UNROLLED: usize = 5;
    let width = sum.len();
    let (x, y) = (&x[..width], &y[..width]);
    if width > UNROLLED {
        return add_long_product(sum, x, y);
    }
    for i in 0..width {
        let mut carry = 0;
        for j in 0..width - i {
            (sum[i + j], carry) = mul_add(x[i], y[j], sum[i + j], carry);
        }
    }
}

#[inline(never)]
fn add_long_product(mut sum: &mut [u64], x: &[u64], y: &[u64]) {
    let (pairs, last) = x.as_chunks::<2>();
    for pair in pairs {
        multiply_rows(sum, pair, y);
        sum = &mut sum[2..];
    }
    if let (&[last], [top]) = (last, sum) {
        *top = top.wrapping_add(last.wrapping_mul(y[0]));
    }
}

/// Writes x/2^`twos` to `out`, for fewer than 64 twos.
#[inline(always)]
pub(super) fn shift(out: &mut [u64], x: &[u64], twos: u32) {
    let (mut high, out) = (x.last().map_or(0, |&top| (top as i64 >> 63) as u64), &mut out[..x.len()]);
    for place in (0..x.len()).rev() {
        out[place] = ((u128::from(high) << 64 | u128::from(x[place])) >> (twos % 64)) as u64;
        high = x[place];
    }
}

/// Writes the inverse of `odd` to `inverse`, by Hensel's division.
#[inline(always)]
pub(super) fn invert(inverse: &mut [u64], odd: &[u64]) {
    // The start has five bits right, and each step squares the error.
    let start = odd[0].wrapping_mul(3) ^ 2;
    let step = |(x, error): (u64, u64), _| (x.wrapping_mul(error.wrapping_add(1)), error.wrapping_mul(error));
    let (low, _) = (0..4).fold((start, 1u64.wrapping_sub(start.wrapping_mul(odd[0]))), step);
    // Past word i lies odd·inverse − 1, and the next word of the inverse clears its lowest.
    inverse.fill(u64::MAX);
    for i in 0..inverse.len() {
        let (word, mut carry) = (inverse[i].wrapping_neg().wrapping_mul(low), 0);
        for j in 0..inverse.len() - i {
            (inverse[i + j], carry) = mul_add(word, odd[j], inverse[i + j], carry);
        }
        inverse[i] = word;
    }
}
