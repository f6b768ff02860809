//! Determinants that fit two machine words: by formulas up to order 6, and then by elimination.

use super::elimination::{Rows, minor_bits};
use crate::matrix::Source;
use crate::tuning::small::MAX_WORD_ORDER;

/// With entries below 2³⁰ in absolute value, a 2×2 minor is below 2⁶¹, and six products of two are below 2¹²⁵.
const FORMULA_BITS: u32 = 30;

/// The determinant of a 2×2 matrix, if it and its two products fit a word.
#[inline(always)]
pub(crate) fn word_of_order_2(matrix: &impl Source) -> Option<i64> {
    let [[a, b], [c, d]] = if matrix.shape() == (2, 2) { words(matrix)? } else { return None };
    a.checked_mul(d)?.checked_sub(b.checked_mul(c)?)
}

/// The determinant of a square matrix, if it and every number on the way to it fit.
#[inline]
pub(crate) fn word_det(matrix: &impl Source, order: usize) -> Option<i128> {
    match order {
        0 => Some(1),
        1 => matrix.word(0, 0).map(i128::from),
        2 => words(matrix).map(|[[a, b], [c, d]]| cross(a, d, b, c)),
        3 => order_3(words(matrix)?),
        4 => order_4(words(matrix)?),
        5 => order_5(words(matrix)?),
        6 => order_6(words(matrix)?),
        7..=8 => by_elimination(matrix, order, &mut [[0; 2]; 8 * 8]),
        9..=MAX_WORD_ORDER => by_elimination(matrix, order, &mut vec![[0; 2]; order * order]),
        _ => None,
    }
}

#[inline(always)]
fn words<const N: usize>(matrix: &impl Source) -> Option<[[i64; N]; N]> {
    let mut a = [[0; N]; N];
    for (row, entries) in a.iter_mut().enumerate() {
        for (col, entry) in entries.iter_mut().enumerate() {
            *entry = matrix.word(row, col)?;
        }
    }
    Some(a)
}

/// ab − cd. A product is at most 2¹²⁶ and more than −2¹²⁶, so the difference fits.
#[inline]
fn cross(a: i64, b: i64, c: i64, d: i64) -> i128 {
    i128::from(a) * i128::from(b) - i128::from(c) * i128::from(d)
}

/// The bit length of the largest entry.
#[inline]
fn max_bits<const N: usize>(a: &[[i64; N]; N]) -> u32 {
    u64::BITS - a.as_flattened().iter().fold(0, |all, x| all | x.unsigned_abs()).leading_zeros()
}

#[inline]
fn order_3(a: [[i64; 3]; 3]) -> Option<i128> {
    if max_bits(&a) > FORMULA_BITS {
        return None;
    }
    let term = |i: usize, j: usize, k: usize| {
        i128::from(a[0][i]) * i128::from(a[1][j] * a[2][k] - a[1][k] * a[2][j])
    };
    Some(term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1))
}

/// Laplace's expansion along the first two rows.
#[inline]
fn order_4(a: [[i64; 4]; 4]) -> Option<i128> {
    let minor =
        |row: usize, i: usize, j: usize| i128::from(a[row][i] * a[row + 1][j] - a[row][j] * a[row + 1][i]);
    let terms = |i, j, k, l| minor(0, i, j) * minor(2, k, l) + minor(0, k, l) * minor(2, i, j);
    (max_bits(&a) <= FORMULA_BITS).then(|| terms(0, 1, 2, 3) - terms(0, 2, 1, 3) + terms(0, 3, 1, 2))
}

/// With entries below 2¹⁹ in absolute value, a 3×3 minor is below 2⁶⁰, and twenty products of two are below 2¹²⁵.
const EXPANSION_BITS: u32 = 19;

/// The minor of the last two of `rows`, on columns i and j.
#[inline(always)]
fn minor_2<const N: usize>(rows: &[[i64; N]], i: usize, j: usize) -> i64 {
    let [upper, lower] = [rows.len() - 2, rows.len() - 1].map(|row| &rows[row]);
    upper[i] * lower[j] - upper[j] * lower[i]
}

/// The minor of three rows. The compiler shares the 2×2 minors among the calls.
#[inline(always)]
fn minor_3<const N: usize>(rows: &[[i64; N]], i: usize, j: usize, k: usize) -> i64 {
    rows[0][i] * minor_2(rows, j, k) - rows[0][j] * minor_2(rows, i, k) + rows[0][k] * minor_2(rows, i, j)
}

/// Laplace's expansion along the rows `upper`, over the listed choices of columns and their complements.
/// Each choice is written as an even permutation, so that no term needs a sign.
macro_rules! expansion {
    ($upper:expr, $minor:ident, $lower:expr; $($($col:literal)* | $($other:literal)*),*) => {
        0 $(+ i128::from($minor($upper, $($col),*)) * i128::from(minor_3($lower, $($other),*)))*
    };
}

fn order_5(a: [[i64; 5]; 5]) -> Option<i128> {
    (max_bits(&a) <= EXPANSION_BITS).then(|| {
        expansion!(&a[..2], minor_2, &a[2..];
            0 1 | 2 3 4, 2 0 | 1 3 4, 0 3 | 1 2 4, 4 0 | 1 2 3, 1 2 | 0 3 4,
            3 1 | 0 2 4, 1 4 | 0 2 3, 2 3 | 0 1 4, 4 2 | 0 1 3, 3 4 | 0 1 2)
    })
}

fn order_6(a: [[i64; 6]; 6]) -> Option<i128> {
    (max_bits(&a) <= EXPANSION_BITS).then(|| {
        expansion!(&a[..3], minor_3, &a[3..];
            0 1 2 | 3 4 5, 0 3 1 | 2 4 5, 0 1 4 | 2 3 5, 0 5 1 | 2 3 4, 0 2 3 | 1 4 5,
            0 4 2 | 1 3 5, 0 2 5 | 1 3 4, 0 3 4 | 1 2 5, 0 5 3 | 1 2 4, 0 4 5 | 1 2 3,
            1 3 2 | 0 4 5, 1 2 4 | 0 3 5, 1 5 2 | 0 3 4, 1 4 3 | 0 2 5, 1 3 5 | 0 2 4,
            1 5 4 | 0 2 3, 2 3 4 | 0 1 5, 2 5 3 | 0 1 4, 2 4 5 | 0 1 3, 3 5 4 | 0 1 2)
    })
}

#[inline]
fn by_elimination(matrix: &impl Source, order: usize, a: &mut [[u64; 2]]) -> Option<i128> {
    let (a, mut all, mut bits) = (&mut a[..order * order], 0u64, 0);
    for row in 0..order {
        for (col, entry) in a[row * order..][..order].iter_mut().enumerate() {
            let word = matrix.word(row, col)?;
            (entry[0], all) = (word as u64, all | word.unsigned_abs());
        }
        bits = (u64::BITS - all.leading_zeros()) as usize;
        if minor_bits(order, bits) >= i128::BITS as usize {
            return None;
        }
    }
    let mut rows = Rows { words: a.as_flattened_mut(), ncols: order, bits, stride: 2, width: 1 };
    let (rank, width) = (rows.eliminate(order)?, rows.width);
    let [low, high] = if rank == order { a[a.len() - 1] } else { [0; 2] };
    Some(if width == 1 { (low as i64).into() } else { i128::from(high) << 64 | i128::from(low) })
}
