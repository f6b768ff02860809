//! Linear systems, inverses and adjugates.

use num_rational::BigRational;

use super::entries::Entries;
use super::fractions::{ratio, shared_factor};
use super::{Ring, elimination, if_faster, limit, wedge};
use crate::error::{Error, Result};
use crate::matrix::{Integers, Matrix, Source};
use crate::number::convert::FromWords;
use crate::number::{IBig, UnsignedAbs};
use crate::tuning::small::{INVERSE_BITS, MAX_COLUMNS, SOLVE_BITS, WEDGE_ORDER};

/// A⁻¹B, for a square A with as many rows as B.
pub(crate) fn solve(a: &dyn Source, b: &dyn Source) -> Option<Result<Matrix<BigRational>>> {
    let (order, count) = Some(b.shape()).filter(|(_, count)| (1..=MAX_COLUMNS).contains(count))?;
    let max_bits = limit(if count == 1 { &SOLVE_BITS } else { &INVERSE_BITS }, order)?;
    let solution = Entries::with(|entries| {
        entries.read(a, Some(b), max_bits)?;
        times_adjugate(entries)
    })?;
    Some(quotients(solution, count))
}

/// The inverse of a square matrix.
pub(crate) fn inverse(a: &dyn Source) -> Option<Result<Matrix<BigRational>>> {
    let order = a.shape().0;
    let max_bits = limit(&INVERSE_BITS, order)?;
    let (multiples, mut solution) =
        Entries::with(|entries| Some((entries.read(a, None, max_bits)?, times_adjugate(entries)?)))?;
    // (D⁻¹Z)⁻¹ = adj Z · D / det Z.
    let adjugate = solution.split_last_mut()?.1;
    adjugate.iter_mut().zip(multiples.iter().cycle()).for_each(|(y, multiple)| *y *= multiple);
    Some(quotients(solution, order))
}

/// The adjugate and the determinant of a square matrix, singular or not.
pub(crate) fn adjugate(a: &Integers<'_>) -> Option<(Matrix<IBig>, IBig)> {
    let order = a.nrows();
    let max_bits = limit(&INVERSE_BITS, order)?;
    let mut solution = Entries::with(|entries| {
        entries.read_integers(a, max_bits)?;
        times_adjugate(entries).filter(|solution| solution.len() > 1).or_else(|| by_wedges(entries))
    })?;
    let det = solution.pop()?;
    Some((Matrix::from_vec(order, order, solution).ok()?, det))
}

/// adj A · B and then det A, from the entries of \[A | B\], or of A alone for B = I.
/// If A is singular, there may be only the determinant.
fn times_adjugate(both: &mut Entries) -> Option<Vec<IBig>> {
    if_faster(both, elimination::solve).or_else(|| by_wedges(both))
}

fn by_wedges(entries: &mut Entries) -> Option<Vec<IBig>> {
    let (order, width) = Some((entries.nrows, entries.ncols)).filter(|&(order, _)| order <= WEDGE_ORDER)?;
    let Entries { arena, minors, numbers: both, .. } = entries;
    let mut solution = match width - order {
        1 => wedge::cramer(arena, minors, both, order),
        _ => wedge::adjugate(arena, minors, both, order),
    };
    if width > order + 1 {
        let (det, adjugate) = (solution.pop()?, std::mem::take(&mut solution));
        for row in adjugate.chunks(order) {
            let entry = |col| arena.dot((0..order).map(|k| [row[k], both[k * width + col]]));
            solution.extend((order..width).map(entry));
        }
        solution.push(det);
    }
    Some(solution.iter().map(|&x| IBig::from_words(arena.words(x))).collect())
}

/// The `count` columns of Y = adj A · B over det A, which follows them, in lowest terms.
fn quotients(mut y: Vec<IBig>, count: usize) -> Result<Matrix<BigRational>> {
    let det = y.pop().filter(|det| !det.is_zero()).ok_or(Error::Singular)?;
    if det < IBig::ZERO {
        y.iter_mut().for_each(|x| *x = -std::mem::take(x));
    }
    let denominator = det.unsigned_abs();
    // Every 2×2 minor of Y is a multiple of det A, so Yᵢⱼ·Y₀₀ ≡ Yᵢ₀·Y₀ⱼ. Whatever an entry shares with
    // det A thus shows in the first row and the first column, where a zero would hide it.
    let cross = y[..count].iter().chain(y.iter().step_by(count).skip(1));
    let shared = if cross.clone().any(IBig::is_zero) {
        shared_factor(y.iter().filter(|x| !x.is_zero()), &denominator)
    } else {
        shared_factor(cross, &denominator)
    };
    Matrix::from_vec(y.len() / count, count, y.iter().map(|x| ratio(x, &denominator, &shared)).collect())
}
