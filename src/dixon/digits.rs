//! The residual of any matrix, kept in base p, so that dividing by p drops a digit.
//!
//! The digits that most entries have are dense planes, which go through the kernels. The others are listed,
//! so that one huge row or column costs only its own length. A sparse matrix has no planes.

use std::ops::Range;

use super::factors::to_panels;
use super::radix::{Radix, split_word};
use super::{Multiplier, Operand, Residual, View};
use crate::arch::Lane;
use crate::context::Phase;
use crate::error::{Error, Result};
use crate::kernel::{Panels, WIDTH, WordField, column_sums, inverse_modulo_word};
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::{IBig, bits};
use crate::tuning::{Costs, LISTED_DIGIT};

/// A place of the residual gathers a product below 2¹⁰⁰ for each digit in its column of A, and a carry that
/// is at most a third of such a sum. With fewer digits than this, that stays below 2¹²⁷.
pub(crate) const MAX_COLUMN_DIGITS: usize = 1 << 26;

pub(super) struct Digits<L> {
    field: WordField<L>,
    nrows: usize,
    radix: Radix,
    /// The matrix of each of the low digits. The kernels take no negative number, so each has p added.
    planes: Vec<Panels<L>>,
    /// The rows and the values of the higher digits, by column and then by weight.
    listed: Vec<(usize, i64)>,
    /// For each column and each weight above the planes, its part of that list.
    spans: Vec<Vec<Range<usize>>>,
}

/// The digits of R, not carried: entry after entry, each with as many places as it may need.
struct Places<'a, L> {
    a: &'a Digits<L>,
    places: Vec<i128>,
    starts: Vec<usize>,
    count: usize,
}

/// The limbs of a matrix of even entries that takes as long to lift as `a`.
pub(crate) fn even_limbs(a: &Integers<'_>, costs: &Costs) -> usize {
    let (entries, limbs) = (a.nrows() * a.ncols(), a.limbs(costs.prime_bits));
    let listed = (limbs - entries).saturating_mul(LISTED_DIGIT).saturating_add(entries);
    if limbs == entries { limbs } else { listed.min(entries.saturating_mul(costs.primes(a.max_bits()))) }
}

/// The planes of digits of `digit_bits` bits, such that so few entries have more that they are better listed.
fn plane_count(view: View<'_>, digit_bits: usize) -> usize {
    let common = match view.a {
        Operand::Sparse(_) => return 0,
        Operand::Dense(Integers::Big(a)) if !a.as_slice().is_empty() => {
            let mut lengths = Vec::from_iter(a.as_slice().iter().map(bits));
            let index = lengths.len() - 1 - lengths.len() / LISTED_DIGIT;
            *lengths.select_nth_unstable(index).1
        }
        Operand::Dense(_) => view.bits,
    };
    common.div_ceil(digit_bits)
}

impl<L: Lane> Digits<L> {
    pub(super) fn new(view: View<'_>, field: WordField<L>, rhs_bits: usize, phase: &Phase) -> Result<Self> {
        let (nrows, ncols, prime) = (view.nrows(), view.ncols, field.modulus());
        let count = plane_count(view, prime.ilog2() as usize);
        memory::ensure(count.saturating_mul(nrows), ncols.next_multiple_of(WIDTH) * size_of::<L>())?;
        let radix = Radix::new(prime, view.bits.max(rhs_bits) / prime.ilog2() as usize);
        let mut planes = (0..count).map(|_| Panels::zeros(nrows, ncols)).collect::<Result<Vec<_>>>()?;
        let (mut higher, mut digits) = (Vec::new(), Vec::new());
        let mut store = |[row, col]: [usize; 2], digits: &[i64]| {
            for (weight, plane) in planes.iter_mut().enumerate() {
                plane[(row, col)] =
                    L::of(prime.wrapping_add_signed(digits.get(weight).copied().unwrap_or(0)));
            }
            if higher.capacity() - higher.len() < digits.len() {
                memory::ensure(higher.len() + digits.len(), 3 * size_of::<[usize; 4]>())?;
            }
            if col % WIDTH == 0 {
                phase.advance(0)?;
            }
            let nonzero = digits.iter().skip(count).enumerate().filter(|(_, digit)| **digit != 0);
            higher.extend(nonzero.map(|(weight, &digit)| (col, weight, row, digit)));
            Ok::<(), Error>(())
        };
        match view.a {
            Operand::Dense(a) => {
                let [rows, cols] = view.offsets();
                for first in (0..ncols).step_by(WIDTH) {
                    for (row, col) in (0..nrows)
                        .flat_map(|row| (first..ncols.min(first + WIDTH)).map(move |col| (row, col)))
                    {
                        match a {
                            Integers::Words(a) => {
                                split_word(a.as_slice()[rows[row] + cols[col]].into(), prime, &mut digits)
                            }
                            Integers::Big(a) => {
                                radix.split(&a.as_slice()[rows[row] + cols[col]], &mut digits)
                            }
                        }
                        store([row, col], &digits)?;
                    }
                }
            }
            Operand::Sparse(a) => {
                let place = view.places();
                for (place, x) in
                    a.pattern.positions().zip(&a.values).filter_map(|(at, x)| Some((place(at)?, x)))
                {
                    radix.split(x, &mut digits);
                    store(place, &digits)?;
                }
            }
        }
        higher.sort_unstable();
        let mut spans = vec![Vec::<Range<usize>>::new(); ncols];
        for (index, &(col, weight, ..)) in higher.iter().enumerate() {
            spans[col].resize(weight + 1, index..index);
            spans[col][weight].end = index + 1;
        }
        if spans
            .iter()
            .any(|spans| count * nrows + spans.iter().map(Range::len).sum::<usize>() >= MAX_COLUMN_DIGITS)
        {
            let what = "the number of digits in one line of the matrix";
            return Err(Error::TooLarge { what, limit: MAX_COLUMN_DIGITS as u64 });
        }
        let listed = higher.into_iter().map(|(_, _, row, digit)| (row, digit)).collect();
        Ok(Self { field, nrows, radix, planes, listed, spans })
    }
}

impl<L: Lane> Multiplier for Digits<L> {
    fn start(&self, b: &Matrix<IBig>) -> Box<dyn Residual + '_> {
        let (mut places, mut starts, mut digits) = (Vec::new(), vec![0], Vec::new());
        for (x, spans) in b.as_slice().iter().zip(self.spans.iter().cycle()) {
            self.radix.split(x, &mut digits);
            digits.resize(digits.len().max(self.planes.len() + spans.len()).max(1), 0);
            places.extend(digits.iter().map(|&digit| i128::from(digit)));
            starts.push(places.len());
        }
        Box::new(Places { a: self, places, starts, count: b.nrows() })
    }
}

impl<L: Lane> Residual for Places<'_, L> {
    fn residues(&self, out: &mut Vec<u64>) {
        for row in 0..self.count {
            let starts = &self.starts[row * self.a.spans.len()..][..self.a.nrows];
            out.extend(starts.iter().map(|&start| self.a.field.zmod.wide_residue(self.places[start])));
        }
    }

    fn advance(&mut self, digits: &[u64]) -> Result<bool> {
        let Digits { field, nrows, planes, listed, spans, .. } = self.a;
        let (prime, ncols) = (i128::from(field.modulus()), spans.len());
        let left = to_panels::<L>(if planes.is_empty() { &[] } else { digits }, self.count)?;
        // Multiplying by the inverse of p divides the multiples of p, and sends all else past their quotients.
        let (inverse, limit) = (inverse_modulo_word(prime as u128) as i128, (i128::MAX / prime) as u128);
        for row in 0..self.count {
            let (digits, starts) = (&digits[row * nrows..][..*nrows], &self.starts[row * ncols..][..=ncols]);
            let excess = digits.iter().map(|&digit| i128::from(digit)).sum::<i128>() * prime;
            for (weight, plane) in planes.iter().enumerate() {
                for (panel, starts) in plane.panels().zip(starts[..ncols].chunks(WIDTH)) {
                    for (start, sum) in starts.iter().zip(column_sums(&left, row, panel, field.kernel)) {
                        self.places[start + weight] -= sum as i128 - excess;
                    }
                }
            }
            for (spans, ends) in spans.iter().zip(starts.windows(2)) {
                let places = &mut self.places[ends[0]..ends[1]];
                for (place, span) in places[planes.len()..].iter_mut().zip(spans) {
                    let term =
                        |&(row, digit): &(usize, i64)| i128::from(digit) * i128::from(digits[row] as i64);
                    *place -= listed[span.clone()].iter().map(term).sum::<i128>();
                }
                let carry = places.iter_mut().rev().fold(0, |higher, place| std::mem::replace(place, higher));
                let carry = carry.wrapping_mul(inverse);
                if carry.unsigned_abs() > limit {
                    return Ok(false);
                }
                places[0] += carry;
            }
        }
        Ok(true)
    }

    fn entry(&self, row: usize, col: usize) -> Vec<i128> {
        let index = row * self.a.spans.len() + col;
        self.places[self.starts[index]..self.starts[index + 1]].into()
    }
}
