//! Expansion by minors, which needs no division and touches only the terms that occur.
//!
//! The minors of the first k rows, one for each set of columns, give those of the first k + 1. A set is dropped
//! if it lacks a column that has only zeros further down, so a banded matrix has few.

use rustc_hash::FxHashMap;

use super::MAX_TERMS;
use super::indexed::{Indexed, Powers};
use crate::context::Context;
use crate::error::Result;
use crate::memory;
use crate::number::{BitTest, IBig, UBig};
use crate::tuning;

/// A term is held in two tables and then as the user's: about so many bytes, and more for each variable in it.
const TERM_BYTES: usize = 200;
const POWER_BYTES: usize = 40;

/// Adds an entry times a minor to a larger minor, with a minus sign or not, and says whether to go on.
type Step<'a, T> = dyn FnMut([usize; 2], bool, &T, &mut T) -> Result<bool> + 'a;

/// The minor of all the rows, unless `step` has stopped it.
fn expand<T: Default>(a: &Indexed, one: T, step: &mut Step<'_, T>, cx: &Context) -> Result<Option<T>> {
    let (phase, mut closed) = (cx.phase("expanding", a.order), UBig::ZERO);
    let mut minors = FxHashMap::from_iter([(UBig::ZERO, one)]);
    for row in 0..a.order {
        let cols = Vec::from_iter((0..a.order).filter(|&col| !a.entries[(row, col)].is_empty()));
        for &col in cols.iter().filter(|&&col| (row + 1..a.order).all(|i| a.entries[(i, col)].is_empty())) {
            closed.set_bit(col);
        }
        let mut next = FxHashMap::<UBig, T>::default();
        for (set, minor) in minors {
            for &col in cols.iter().filter(|&&col| !set.bit(col)) {
                let (larger, is_odd) = (&set | UBig::ONE << col, (&set >> col).count_ones() % 2 == 1);
                if &larger & &closed == closed
                    && !step([row, col], is_odd, &minor, next.entry(larger).or_default())?
                {
                    return Ok(None);
                }
            }
        }
        minors = next;
        phase.advance(1)?;
    }
    Ok(Some(minors.into_values().next().unwrap_or_default()))
}

/// A bound on the terms in all the minors of one order, unless it is past the limit or the expansion may take
/// more than `budget` products of terms. No minor has more terms than `points`.
pub(super) fn estimate(
    a: &Indexed,
    points: Option<usize>,
    mut budget: f64,
    cx: &Context,
) -> Result<Option<usize>> {
    // A minor of total degree d in v variables has at most C(d + v, v) terms.
    let (limit, mut degree) = (points.unwrap_or(MAX_TERMS + 1), 0);
    let caps = Vec::from_iter(a.row_degrees.iter().map(|own| {
        degree += own;
        let times =
            |count: u64, k: u64| Some(count.checked_mul(degree + k)? / k).filter(|&x| x < limit as u64);
        (1..=a.degrees.len() as u64).try_fold(1, times).map_or(limit, |count| count as usize)
    }));
    let (mut totals, phase) = (vec![0; a.order], cx.phase("preparing", 0));
    let mut step = |[row, col]: [usize; 2], _, &terms: &usize, sum: &mut usize| {
        let products = terms.saturating_mul(a.entries[(row, col)].len());
        let more = products.min(caps[row] - *sum);
        (*sum, totals[row]) = (*sum + more, totals[row] + more);
        budget -= products as f64 + tuning::MINOR_STEP;
        Ok(budget >= 0.0 && totals[row] <= MAX_TERMS)
    };
    Ok(expand(a, 1, &mut step, phase.context())?.map(|_| totals.into_iter().fold(1, usize::max)))
}

/// The terms of the determinant, descending, given the [`estimate`] and the bound on the coefficients.
///
/// A monomial is one integer with a field of bits for each variable, the first highest. So products of
/// monomials are sums, and they compare in lexicographic order.
pub(super) fn det(
    a: &Indexed,
    coefficients: &[IBig],
    terms: usize,
    bits: usize,
    cx: &Context,
) -> Result<Vec<(Powers, IBig)>> {
    let (mut shifts, mut width) = (vec![0; a.degrees.len()], 0);
    for (shift, degree) in shifts.iter_mut().zip(&a.degrees).rev() {
        (*shift, width) = (width, width + degree.bit_len());
    }
    let powers = a.most_powers();
    memory::ensure(terms, TERM_BYTES + POWER_BYTES * powers + (width + bits) / 4)?;

    type Minor = FxHashMap<UBig, IBig>;
    let phase = cx.phase("expanding", 0);
    let mut step = |[row, col]: [usize; 2], is_odd: bool, minor: &Minor, sum: &mut Minor| {
        for term in a.entries[(row, col)].clone() {
            let fields =
                a.powers(term).iter().map(|&(variable, exponent)| UBig::from(exponent) << shifts[variable]);
            let own: UBig = fields.sum();
            let factor = if is_odd { -&coefficients[term] } else { coefficients[term].clone() };
            for (monomial, x) in minor.iter().filter(|(_, x)| !x.is_zero()) {
                *sum.entry(monomial + &own).or_default() += x * &factor;
            }
            phase.advance(0)?;
        }
        Ok(true)
    };
    let det = expand(a, Minor::from_iter([(UBig::ZERO, IBig::ONE)]), &mut step, cx)?;
    let mut det = Vec::from_iter(det.into_iter().flatten().filter(|(_, x)| !x.is_zero()));
    det.sort_unstable_by(|x, y| y.0.cmp(&x.0));
    let unpack = |(mut monomial, x): (UBig, IBig)| {
        let mut unpacked = Powers::with_capacity(powers);
        while !monomial.is_zero() {
            let len = monomial.bit_len();
            let variable = shifts.partition_point(|&shift| shift >= len);
            let (rest, exponent) = monomial.split_bits(shifts[variable]);
            monomial = rest;
            unpacked.push((variable, exponent.try_into().expect("a field has at most 32 bits")));
        }
        (unpacked, x)
    };
    Ok(det.into_iter().map(unpack).collect())
}
