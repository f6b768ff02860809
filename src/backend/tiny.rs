//! Determinants of a few rows of short entries, in machine words and with no allocation.

use crate::matrix::Source;

/// Above this order the minors of all but the shortest entries outgrow a word.
const MAX_ORDER: usize = 12;
/// With entries below 2³⁰ in size, a 2×2 minor is below 2⁶¹, and six products of two are below 2¹²⁵.
const FORMULA_BITS: u32 = 30;

/// The determinant of a square matrix, if it and every number on the way to it fit.
#[inline]
pub(super) fn det(matrix: &impl Source, order: usize) -> Option<i128> {
    match order {
        0 => Some(1),
        1 => matrix.word(0, 0).map(i128::from),
        2 => words::<2>(matrix, 2).map(|[[a, b], [c, d]]| cross(a, d, b, c)),
        3 => words(matrix, 3).and_then(order_3),
        4 => words(matrix, 4).and_then(order_4),
        5..=8 => bareiss::<8>(&mut words(matrix, order)?, order),
        9..=MAX_ORDER => bareiss::<MAX_ORDER>(&mut words(matrix, order)?, order),
        _ => None,
    }
}

#[inline]
fn words<const N: usize>(matrix: &impl Source, order: usize) -> Option<[[i64; N]; N]> {
    let mut a = [[0; N]; N];
    for (row, entries) in a[..order].iter_mut().enumerate() {
        for (col, entry) in entries[..order].iter_mut().enumerate() {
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

#[inline]
fn is_short<const N: usize>(a: &[[i64; N]; N]) -> bool {
    a.as_flattened().iter().fold(0, |all, x| all | x.unsigned_abs()) < 1 << FORMULA_BITS
}

#[inline]
fn order_3(mut a: [[i64; 3]; 3]) -> Option<i128> {
    if !is_short(&a) {
        return bareiss(&mut a, 3);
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
    is_short(&a).then(|| terms(0, 1, 2, 3) - terms(0, 2, 1, 3) + terms(0, 3, 1, 2))
}

/// Bareiss's elimination, for an order of at least 2. Each division is exact, so it is a product with an
/// inverse modulo 2⁶⁴ if the quotient fits a word; and multiplying back shows whether it did.
fn bareiss<const N: usize>(a: &mut [[i64; N]; N], order: usize) -> Option<i128> {
    let (mut previous, mut negated, mut wrong) = (1i64, false, 0);
    for k in 0..order - 2 {
        if a[k][k] == 0 {
            let Some(row) = (k + 1..order).find(|&row| a[row][k] != 0) else { return Some(0) };
            a.swap(k, row);
            negated = !negated;
        }
        let twos = previous.trailing_zeros();
        let inverse = inverse(previous >> twos);
        let (done, rows) = a[..order].split_at_mut(k + 1);
        let pivot = &done[k];
        for row in rows {
            for col in k + 1..order {
                let multiple = cross(pivot[k], row[col], row[k], pivot[col]);
                row[col] = ((multiple >> (twos % 64)) as i64).wrapping_mul(inverse);
                wrong |= (i128::from(row[col]) * i128::from(previous)) ^ multiple;
            }
        }
        if wrong != 0 {
            return None;
        }
        previous = pivot[k];
    }
    let [i, j] = [order - 2, order - 1];
    let det = cross(a[i][i], a[j][j], a[i][j], a[j][i]) / i128::from(previous);
    Some(if negated { -det } else { det })
}

/// The inverse of an odd number modulo 2⁶⁴. The start has five bits right, and each step doubles them.
#[inline]
fn inverse(odd: i64) -> i64 {
    let newton = |inverse: i64, _| inverse.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(inverse)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, newton)
}
