//! Enclosures up to order 8, by expansion in minors in double words. Nothing is allocated.
//!
//! `docs/enclosure.md` proves the bound, under "Small orders".

mod ball;
#[cfg(test)]
mod tests;

pub(super) use ball::Ball;

use super::double::{Double, UNIT, rounds_to_nearest};
use crate::arch::dispatch;
use crate::context::Context;
use crate::matrix::Source;
use crate::number::{exponent_of, power_of_two};

pub(super) const MAX_ORDER: usize = 8;
/// No ball is narrower than 2 to minus this power of its centre.
pub(super) const MAX_BITS: usize = 96;
/// The rounding errors of the expansion, as a share of its magnitude.
const ERROR: f64 = 1024.0 * UNIT * UNIT;
/// A row is scaled up by at most 2 to this power, since that magnifies a subnormal which is read as 0.
const MAX_SCALE: i64 = 400;
/// All underflows together cost less than 2 to this power.
const UNDERFLOW: i64 = -560;

/// One minor of each of `W` matrices: about `high + low`. `magnitude` has every term positive.
#[derive(Clone, Copy)]
pub(super) struct Minors<const W: usize> {
    high: [f64; W],
    low: [f64; W],
    magnitude: [f64; W],
}

impl<const W: usize> Minors<W> {
    pub(super) const ZERO: Self = Self { high: [0.0; W], low: [0.0; W], magnitude: [0.0; W] };
    const ONE: Self = Self { high: [1.0; W], low: [0.0; W], magnitude: [1.0; W] };

    /// Adds `sign · entries · minors`.
    #[inline(always)]
    fn add_term(&mut self, sign: f64, entries: &[f64; W], minors: &Self) {
        for (lane, entry) in entries.iter().enumerate() {
            let entry = sign * entry;
            let product = Double::product(entry, minors.high[lane]);
            let sum = Double::sum(self.high[lane], product.high);
            self.high[lane] = sum.high;
            self.low[lane] += sum.low + entry.mul_add(minors.low[lane], product.low);
            self.magnitude[lane] = entry.abs().mul_add(minors.magnitude[lane], self.magnitude[lane]);
        }
    }
}

/// The enclosure of one matrix, if its order is small and its entries are at hand as floats.
pub(super) fn enclose(matrix: &impl Source, order: usize, cx: &Context) -> Option<Ball> {
    /// Clearing the room for order 8 would take longer than a determinant of this order.
    const TINY_ORDER: usize = 4;
    if !(1..=MAX_ORDER).contains(&order) || !rounds_to_nearest() {
        return None;
    }
    let mut entries = [[0.0]; MAX_ORDER * MAX_ORDER];
    for (row, entries) in entries.chunks_exact_mut(order).take(order).enumerate() {
        for (col, entry) in entries.iter_mut().enumerate() {
            *entry = [matrix.float(row, col)?];
        }
    }
    let minors: &mut [_] = if order <= TINY_ORDER {
        &mut [Minors::ZERO; 1 << TINY_ORDER]
    } else {
        &mut [Minors::ZERO; 1 << MAX_ORDER]
    };
    Some(expand_one(order, &mut entries, minors, cx))
}

fn expand_one(order: usize, entries: &mut [[f64; 1]], minors: &mut [Minors<1>], cx: &Context) -> Ball {
    dispatch!(cx.kernel, _isa => expand(order, entries, minors))[0]
}

/// Encloses the determinants of `W` matrices side by side, on a thread that rounds to nearest. `minors` is
/// room for 2^`order` of them. An entry that is not finite gives a NaN.
#[inline(always)]
pub(super) fn expand<const W: usize>(
    order: usize,
    entries: &mut [[f64; W]],
    minors: &mut [Minors<W>],
) -> [Ball; W] {
    let mut exponents = [0; W];
    for row in 0..order {
        scale_row(&mut entries[row * order..][..order], &mut exponents);
    }
    // The minor of the last rows on a set of columns comes after those on its subsets.
    minors[0] = Minors::ONE;
    for set in 1usize..1 << order {
        let row = &entries[(order - set.count_ones() as usize) * order..];
        let (mut minor, mut sign, mut rest) = (Minors::ZERO, 1.0, set);
        while rest != 0 {
            let col = rest.trailing_zeros() as usize;
            minor.add_term(sign, &row[col], &minors[set ^ 1 << col]);
            (sign, rest) = (-sign, rest & (rest - 1));
        }
        minors[set] = minor;
    }
    let Minors { high, low, magnitude } = minors[(1 << order) - 1];
    let mut balls = [Ball { centre: 0.0.into(), radius: 0.0, exponent: 0 }; W];
    for (lane, ball) in balls.iter_mut().enumerate() {
        let radius = ERROR * magnitude[lane] + power_of_two(UNDERFLOW);
        *ball = Ball { centre: Double::sum(high[lane], low[lane]), radius, exponent: exponents[lane] };
    }
    balls
}

/// Divides a row by a power of two that leaves its entries below 4, and adds that power to `exponents`.
#[inline(always)]
fn scale_row<const W: usize>(row: &mut [[f64; W]], exponents: &mut [i64; W]) {
    let mut scales = [power_of_two(-MAX_SCALE); W];
    for entries in &*row {
        for (greatest, entry) in scales.iter_mut().zip(entries) {
            *greatest = if entry.abs() > *greatest { entry.abs() } else { *greatest };
        }
    }
    for (scale, total) in scales.iter_mut().zip(exponents) {
        let exponent = exponent_of(*scale).min(-exponent_of(f64::MIN_POSITIVE));
        (*scale, *total) = (power_of_two(-exponent), *total + exponent);
    }
    for entries in row {
        for (entry, scale) in entries.iter_mut().zip(&scales) {
            *entry *= scale;
        }
    }
}
