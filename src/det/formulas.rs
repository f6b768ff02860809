//! Determinants of a few rows of big entries, with no division.

use std::borrow::Cow;

use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::bigmul::{mul, mul_cost};
use crate::matrix::Integers;
use crate::number::{IBig, bits};
use crate::{memory, tuning};

/// Up to this order no other method is worth an estimate.
pub(super) const SURE_ORDER: usize = 4;
/// Above this order there are too many minors.
pub(super) const MAX_ORDER: usize = 10;

/// The time for a determinant of `bits` bits, in nanoseconds on one core.
pub(super) fn cost(order: usize, bits: usize, cx: &Context) -> f64 {
    tuning::expansion(order, mul_cost(bits / order.max(1), cx.kernel))
}

/// Builds the minors of the last k rows from those of the last k − 1, each under its set of columns.
pub(super) fn det(a: &Integers<'_>, cx: &Context) -> Result<IBig> {
    let order = a.nrows();
    let cost = cost(order, a.max_bits().saturating_mul(order), cx) / order.max(1) as f64;
    let a = match a {
        Integers::Big(a) => Cow::Borrowed(a),
        Integers::Words(_) => Cow::Owned(a.to_big()?),
    };
    let mut minors = vec![IBig::ONE; 1 << order];
    let phase = cx.phase("expanding", minors.len());
    let mut minor_bytes = 0;
    for (size, row) in (1..).zip(a.rows().rev()) {
        let sets = (1..minors.len()).filter(|set| set.count_ones() == size);
        minor_bytes += row.iter().map(bits).max().unwrap_or(0) / 8;
        memory::ensure(sets.clone().count(), minor_bytes)?;
        let minor = |set: usize| {
            let cols = (0..order).filter(|col| set >> col & 1 == 1);
            let term = |col: usize| mul(&row[col], &minors[set ^ 1 << col], cx.kernel);
            // With one minor left, its terms are what threads can share.
            let terms = parallel::map(if size as usize == order { cost } else { 0.0 }, cols, term);
            let sum = terms.into_iter().rev().reduce(|rest, term| term - rest).unwrap_or_default();
            phase.advance(1).map(|()| (set, sum))
        };
        for (set, minor) in parallel::try_map(cost, sets, minor)? {
            minors[set] = minor;
        }
    }
    Ok(minors.pop().unwrap_or(IBig::ONE))
}
