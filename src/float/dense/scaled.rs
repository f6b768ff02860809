//! The matrix T: the given one with rows and columns scaled by powers of two, held in words of floats.

use dashu_int::Sign;

use super::entries::{Entries, for_each_nonzero};
use super::lu::exchange;
use super::square::{CUT, Shape, Square, cut};
use crate::arch::LANES;
use crate::number::rounding::{decode, times_power_of_two};
use crate::number::{BitTest, UnsignedAbs, bits, exponent_of, power_of_two};

/// The bits of each word of a fraction.
const WORD_BITS: usize = 52;
/// The most words of a fraction, of which none is cut off.
const MAX_WORDS: usize = CUT.unsigned_abs() as usize / WORD_BITS;
/// The exponent that stands for a zero. Those of other entries must be well above it.
const NO_EXPONENT: i32 = i32::MIN / 4;

/// T has the entries aᵢⱼ / 2^(`rows[i]` + `cols[j]`), all below 1 in absolute value. A block of the identity
/// fills its order up to a multiple of [`LANES`].
pub(super) struct Scaled<'a> {
    entries: &'a Entries<'a>,
    rows: Vec<i32>,
    cols: Vec<i32>,
    /// Matrices whose sum is near T.
    pub(super) words: Vec<Square>,
}

impl<'a> Scaled<'a> {
    /// `None` if an entry has an exponent of many millions.
    pub(super) fn new(entries: &'a Entries<'a>) -> Option<Self> {
        let (rows, cols) = equilibrate(&exponents(entries)?, entries.order());
        let mut scaled = Self { entries, rows, cols, words: Vec::new() };
        scaled.split(2);
        Some(scaled)
    }

    /// The e with det A = 2ᵉ·det T.
    pub(super) fn exponent(&self) -> i64 {
        self.rows.iter().chain(&self.cols).map(|&shift| i64::from(shift)).sum()
    }

    /// A bound on the Frobenius distance from T to the sum of its first `count` words.
    pub(super) fn error(&self, count: usize) -> f64 {
        let exponent = match self.entries {
            Entries::Floats(_) => CUT,
            Entries::Fractions(_) => -((count * WORD_BITS) as i64),
        };
        self.rows.len() as f64 * power_of_two(exponent)
    }

    /// Exchanges the columns of the words.
    pub(super) fn exchange(&mut self, swaps: &[usize]) {
        self.words.iter_mut().for_each(|word| exchange(&mut word.entries, word.order, swaps, 0));
    }

    /// Splits fractions into `count` words, if they have fewer, and exchanges their columns again.
    pub(super) fn lengthen(&mut self, count: usize, swaps: &[usize]) {
        if matches!(self.entries, Entries::Fractions(_)) && self.words.len() < count.min(MAX_WORDS) {
            self.split(count.min(MAX_WORDS));
            self.exchange(swaps);
        }
    }

    /// Floats take one word whatever the `count`. Fractions are truncated, so the first word never changes.
    fn split(&mut self, count: usize) {
        let (rows, cols) = (&self.rows, &self.cols);
        let order = rows.len().next_multiple_of(LANES);
        let mut words = vec![Square::zeros(order, Shape::Full)];
        (rows.len()..order).for_each(|k| words[0].entries[k * order + k] = 1.0);
        match self.entries {
            Entries::Floats(a) => {
                for ((out, entries), &row) in words[0].rows_mut().zip(a.rows()).zip(rows) {
                    for ((out, &x), &col) in out.iter_mut().zip(entries).zip(cols) {
                        let (significand, exponent) = decode(x);
                        *out = cut(significand as f64 * power_of_two(exponent - i64::from(row + col)));
                    }
                }
            }
            Entries::Fractions(form) => {
                words.resize_with(count, || Square::zeros(order, Shape::Full));
                for_each_nonzero(form, &mut |row, col, x| {
                    let shift = (count * WORD_BITS) as i64 - i64::from(rows[row] + cols[col]);
                    let (numer, denom) =
                        times_power_of_two(&x.numerator().unsigned_abs(), x.denominator(), shift);
                    let mut fixed = numer / denom;
                    let sign = if x.numerator().sign() == Sign::Negative { -1.0 } else { 1.0 };
                    for (index, word) in words.iter_mut().enumerate().rev() {
                        let weight = power_of_two(-(((index + 1) * WORD_BITS) as i64));
                        let piece: u64 = &fixed & ((1u64 << WORD_BITS) - 1);
                        word.entries[row * order + col] = sign * piece as f64 * weight;
                        fixed >>= WORD_BITS;
                    }
                });
            }
        }
        self.words = words;
    }
}

/// For each entry x, an e with |x| < 2ᵉ.
fn exponents(entries: &Entries<'_>) -> Option<Vec<i32>> {
    let of_float = |&x: &f64| {
        // A zero comes out at 2⁻²⁰⁹⁶, which keeps its scale factor within the range of floats.
        let (significand, exponent) = decode(x);
        (exponent + exponent_of((significand as f64).abs()) + 1) as i32
    };
    let (order, form) = match entries {
        Entries::Floats(a) => return Some(a.as_slice().iter().map(of_float).collect()),
        Entries::Fractions(form) => (entries.order(), form),
    };
    let (mut exponents, mut are_in_range) = (vec![NO_EXPONENT; order * order], true);
    for_each_nonzero(form, &mut |row, col, x| {
        let exponent = bits(x.numerator()) as i64 - x.denominator().bit_len() as i64 + 1;
        are_in_range &= exponent.abs() < i64::from(-NO_EXPONENT / 8);
        exponents[row * order + col] = exponent as i32;
    });
    are_in_range.then_some(exponents)
}

/// Shifts for the rows and the columns, whose sums are at least the `exponents`. Each pass brings the
/// greatest entry of each line close to 1: of the rows, of the columns, and of the rows again.
fn equilibrate(exponents: &[i32], order: usize) -> (Vec<i32>, Vec<i32>) {
    let row_shifts = |cols: &[i32]| {
        let greatest = |row: &[i32]| row.iter().zip(cols).map(|(x, col)| x - col).fold(i32::MIN, i32::max);
        Vec::from_iter(exponents.chunks_exact(order).map(greatest))
    };
    let mut cols = vec![i32::MIN; order];
    for (row, shift) in exponents.chunks_exact(order).zip(row_shifts(&vec![0; order])) {
        cols.iter_mut().zip(row).for_each(|(col, x)| *col = (x - shift).max(*col));
    }
    (row_shifts(&cols), cols)
}
