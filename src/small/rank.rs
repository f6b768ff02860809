//! The rank. One prime proves a full rank, and only a lower one needs exact minors.

use super::arena::{Refusal, Words};
use super::entries::{Entries, fractions};
use super::{elimination, if_faster, limit, wedge};
use crate::matrix::Source;
use crate::number::limbs::push_words;
use crate::number::{IBig, Rational};
use crate::tuning::small::{ANY, MAX_COLUMNS, MAX_ORDER, RANK_BITS, WEDGE_ORDER};

/// The rank of a matrix of any shape.
pub(crate) fn rank(matrix: &dyn Source) -> Option<usize> {
    let (nrows, ncols) = matrix.shape();
    let full = nrows.min(ncols);
    if !(1..=MAX_ORDER).contains(&full) || nrows.max(ncols) > MAX_COLUMNS {
        return None;
    }
    Entries::with(|a| {
        let (mut residues, is_read) = match a.read_plain(matrix, None, ANY) {
            Ok(()) => (Vec::from_iter(a.iter().map(Residues::of)), true),
            Err(Refusal::Fraction) => (Residues::of_fractions(matrix, a)?, false),
            Err(Refusal::TooLong) => return None,
        };
        if Residues::rank(&mut residues, ncols) == full {
            return Some(full);
        }
        let max_bits = limit(&RANK_BITS, full)?;
        if !is_read {
            a.read_cleared(&fractions(matrix)?, None, max_bits)?;
        }
        if a.bits > max_bits {
            return None;
        }
        if let Some(rank) = if_faster(a, elimination::rank) {
            return Some(rank);
        }
        (full <= WEDGE_ORDER).then(|| {
            let tall =
                |index| a.numbers[if nrows < ncols { index % nrows * ncols + index / nrows } else { index }];
            let tall = Vec::from_iter((0..nrows * ncols).map(tall));
            wedge::rank(&mut a.arena, &tall, full)
        })
    })
}

/// Residues of either sign modulo a prime.
struct Residues;

impl Residues {
    const BITS: u32 = 61;
    const PRIME: i64 = (1 << Self::BITS) - 1;

    /// The residue of a number below 2¹²³ in absolute value. It is below the prime in absolute value.
    #[inline(always)]
    fn reduce(x: i128) -> i64 {
        let folded = (x >> Self::BITS) as i64 + (x as i64 & Self::PRIME);
        let folded = (folded >> Self::BITS) + (folded & Self::PRIME);
        if folded >= Self::PRIME { folded - Self::PRIME } else { folded }
    }

    #[inline(always)]
    fn mul(x: i64, y: i64) -> i64 {
        Self::reduce(i128::from(x) * i128::from(y))
    }

    #[inline]
    fn of((negative, words): Words<'_>) -> i64 {
        let horner =
            |high: i64, &word| Self::reduce((i128::from(high) << (64 - Self::BITS)) + i128::from(word));
        words.iter().rfold(0, horner) * if negative { -1 } else { 1 }
    }

    /// The residues of the integers that are left when each row is multiplied by all its denominators.
    fn of_fractions(matrix: &dyn Source, buffers: &mut Entries) -> Option<Vec<i64>> {
        let mut words = Vec::new();
        let mut of = |x: &IBig| {
            words.clear();
            Self::of((push_words(x, &mut words), &words))
        };
        let of_words =
            |&(numer, denom): &(i64, u64)| [Self::reduce(numer.into()), Self::reduce(denom.into())];
        let parts: Vec<_> = match buffers.read_ratios(matrix, None) {
            Some(_) => buffers.ratios.iter().map(of_words).collect(),
            None => {
                let parts = |x: &Rational| [of(x.numerator()), of(x.denominator().as_ibig())];
                fractions(matrix)?.as_slice().iter().map(parts).collect()
            }
        };
        let mut residues = Vec::with_capacity(parts.len());
        for row in parts.chunks(matrix.shape().1) {
            let (mut before, mut after) = (1, 1);
            for &[numer, denom] in row {
                residues.push(Self::mul(numer, before));
                before = Self::mul(before, denom);
            }
            for (x, &[_, denom]) in residues.iter_mut().rev().zip(row.iter().rev()) {
                (*x, after) = (Self::mul(*x, after), Self::mul(after, denom));
            }
        }
        Some(residues)
    }

    /// Scaling a row does not change the rank, so nothing divides.
    fn rank(mut rows: &mut [i64], ncols: usize) -> usize {
        let mut rank = 0;
        for col in 0..ncols {
            let Some(found) = (col..rows.len()).step_by(ncols).find(|&index| rows[index] != 0) else {
                continue;
            };
            if found > col {
                (0..ncols - col).for_each(|j| rows.swap(col + j, found + j));
            }
            let upper;
            (upper, rows) = rows.split_at_mut(ncols);
            let (pivot, mut below) = (i128::from(upper[col]), &mut *rows);
            while let Some(row) = below.split_off_mut(..ncols) {
                let multiplier = i128::from(row[col]);
                for (x, &u) in row[col + 1..].iter_mut().zip(&upper[col + 1..]) {
                    *x = Self::reduce(pivot * i128::from(*x) - multiplier * i128::from(u));
                }
            }
            rank += 1;
        }
        rank
    }
}
