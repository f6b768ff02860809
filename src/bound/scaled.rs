//! An integer matrix as floats, with its magnitude held apart in powers of two.

use dashu_int::{Sign, Word};

use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, bits, power_of_two};

/// `x`/2^`shift`, where that is below 1 in absolute value. The error is at most 2⁻⁵¹ of the value, plus 2⁻⁸⁰⁰.
pub(super) fn shifted(x: &IBig, shift: i64) -> f64 {
    let (sign, words) = x.as_sign_words();
    let dropped = words.len().saturating_sub((u128::BITS / Word::BITS) as usize);
    let top = words[dropped..].iter().rev().fold(0u128, |top, &word| top << Word::BITS | u128::from(word));
    if top == 0 {
        return 0.0;
    }
    let zeros = top.leading_zeros();
    let leading = (top << zeros >> 65) as i64 as f64;
    let size = leading * power_of_two(dropped as i64 * i64::from(Word::BITS) + 65 - i64::from(zeros) - shift);
    if sign == Sign::Negative { -size } else { size }
}

/// For each row, the median length of its entries that are not zero. Dividing that out evens a matrix
/// with a few huge rows *and* a few huge columns, which neither rows nor columns alone can bound well.
pub(super) fn typical_bits(a: &Matrix<IBig>) -> Vec<i64> {
    let median = |row: &[IBig]| {
        let mut lengths: Vec<i64> = row.iter().map(|x| bits(x) as i64).filter(|&length| length > 0).collect();
        let middle = lengths.len() / 2;
        if lengths.is_empty() { 0 } else { *lengths.select_nth_unstable(middle).1 }
    };
    a.rows().map(median).collect()
}

/// The squared length `squares · 4^shift` of a row or a column, with a relative error below n·2⁻⁵⁰.
/// `squares` is 0 for a line of zeros, and otherwise from 1/4 to 2¹²⁶·n.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Norm {
    pub(super) squares: f64,
    pub(super) shift: i64,
}

impl Norm {
    /// The norm of the numbers x/2^shift.
    pub(super) fn of<'a>(line: impl Iterator<Item = (&'a IBig, i64)> + Clone) -> Self {
        let line = line.filter(|(x, _)| !x.is_zero());
        let shift = line.clone().map(|(x, own)| bits(x) as i64 - own).max().unwrap_or(0);
        let square = |x: f64| x * x;
        Self { squares: line.map(|(x, own)| square(shifted(x, own + shift))).sum(), shift }
    }
}

/// The norms of the rows, and those of the columns.
pub(super) fn norms(a: &Integers<'_>) -> [Vec<Norm>; 2] {
    match a {
        Integers::Words(a) => {
            let mut cols = vec![0.0; a.ncols()];
            let mut row_squares = |row: &[i64]| {
                // Several partial sums, so that no addition waits for the one before.
                let mut partial = [0.0; 4];
                for (row, cols) in row.chunks(partial.len()).zip(cols.chunks_mut(partial.len())) {
                    for ((&x, col), partial) in row.iter().zip(cols).zip(&mut partial) {
                        let square = x as f64 * x as f64;
                        *col += square;
                        *partial += square;
                    }
                }
                partial.iter().sum()
            };
            let norm = |squares| Norm { squares, shift: 0 };
            [a.rows().map(|row| norm(row_squares(row))).collect(), cols.into_iter().map(norm).collect()]
        }
        Integers::Big(a) => {
            let rows = a.rows().map(|row| Norm::of(row.iter().map(|x| (x, 0))));
            [rows.collect(), column_norms(a, &vec![0; a.nrows()])]
        }
    }
}

/// The norms of the columns, once each row is divided by 2 to its shift.
pub(super) fn column_norms(a: &Matrix<IBig>, row_shifts: &[i64]) -> Vec<Norm> {
    let norm = |col| Norm::of(a.rows().zip(row_shifts).map(move |(row, &shift)| (&row[col], shift)));
    (0..a.ncols()).map(norm).collect()
}
