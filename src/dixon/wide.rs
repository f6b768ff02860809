//! The residual of any matrix, kept in base p, so that dividing by p drops a digit.
//!
//! The digits that most entries have go through the kernels. The higher digits of the few long entries
//! are listed apart, so that one huge row or column costs only its own size.

use std::collections::VecDeque;

use super::radix::{Radix, split_small};
use crate::arch::{Isa, Kernel, LANES, LIMB_BITS, MAX_MODULUS, MAX_TERMS, dispatch};
use crate::error::{Error, Result};
use crate::kernel::matmul::tile;
use crate::kernel::{Panels, WIDTH, inverse_modulo_word};
use crate::matrix::Integers;
use crate::memory;
use crate::number::{IBig, bits};

/// The kernels take no negative number, so each digit of A is stored with this added.
const OFFSET: u64 = MAX_MODULUS;
/// A digit in the list costs about as much as this many in a plane.
pub(super) const LISTED_COST: usize = 10;

const _: () = assert!(2 * OFFSET <= 1 << LIMB_BITS);

pub(super) struct Matrix {
    prime: u64,
    radix: Radix,
    /// The matrix of each of the low digits.
    planes: Vec<Panels>,
    /// The row, the column and the higher digits of each long entry.
    long: Vec<(usize, usize, Vec<i64>)>,
    /// The most digits in each column.
    lengths: Vec<usize>,
}

/// The digits of each entry, not carried. One takes a product below 2¹⁰⁰ from each digit in its column of
/// A, which has fewer than 2²⁶ of them: `Matrix::new` sees to that.
pub(super) struct Residual<'a> {
    matrix: &'a Matrix,
    entries: Vec<VecDeque<i128>>,
}

impl Matrix {
    /// No entry of `a` or of a right-hand side has more than `longest` bits.
    pub(super) fn new(a: &Integers<'_>, transposed: bool, prime: u64, longest: usize) -> Result<Self> {
        const MAX_COLUMN_DIGITS: usize = 1 << 26;
        let (nrows, ncols) = if transposed { (a.ncols(), a.nrows()) } else { (a.nrows(), a.ncols()) };
        let count = common_bits(a).div_ceil(prime.ilog2() as usize).max(1);
        memory::ensure(count * nrows, ncols.next_multiple_of(WIDTH) * size_of::<u64>())?;
        let radix = Radix::new(prime, longest / prime.ilog2() as usize);
        let mut planes = vec![Panels::zeros(nrows, ncols)?; count];
        let (mut long, mut lengths, mut digits) = (Vec::new(), vec![count; ncols], Vec::new());
        let mut column_digits = vec![count * nrows; ncols];
        for first in (0..ncols).step_by(WIDTH) {
            for (row, col) in
                (0..nrows).flat_map(|row| (first..ncols.min(first + WIDTH)).map(move |col| (row, col)))
            {
                let position = if transposed { (col, row) } else { (row, col) };
                match a {
                    Integers::Words(a) => split_small(a[position].into(), prime, &mut digits),
                    Integers::Big(a) => radix.split(&a[position], &mut digits),
                }
                for (index, plane) in planes.iter_mut().enumerate() {
                    plane[(row, col)] = OFFSET.wrapping_add_signed(digits.get(index).copied().unwrap_or(0));
                }
                if digits.len() > count {
                    long.push((row, col, digits[count..].to_vec()));
                    lengths[col] = lengths[col].max(digits.len());
                    column_digits[col] += digits.len() - count;
                }
            }
        }
        if column_digits.iter().any(|&digits| digits >= MAX_COLUMN_DIGITS) {
            let what = "the number of digits in one line of the matrix";
            return Err(Error::TooLarge { what, limit: MAX_COLUMN_DIGITS as u64 });
        }
        Ok(Self { prime, radix, planes, long, lengths })
    }

    pub(super) fn start(&self, b: &[IBig]) -> Residual<'_> {
        let mut digits = Vec::new();
        let entry = |(x, &length): (&IBig, &usize)| {
            self.radix.split(x, &mut digits);
            digits.resize(length.max(digits.len()), 0);
            digits.iter().map(|&digit| i128::from(digit)).collect()
        };
        Residual { matrix: self, entries: b.iter().zip(&self.lengths).map(entry).collect() }
    }
}

/// A length that so few entries exceed that they are better listed.
fn common_bits(a: &Integers<'_>) -> usize {
    match a {
        Integers::Big(a) if !a.as_slice().is_empty() => {
            let mut lengths: Vec<usize> = a.as_slice().iter().map(bits).collect();
            let index = lengths.len() - 1 - lengths.len() / LISTED_COST;
            *lengths.select_nth_unstable(index).1
        }
        _ => a.max_bits(),
    }
}

impl Residual<'_> {
    pub(super) fn entry(&self, col: usize) -> impl Iterator<Item = i128> {
        self.entries[col].iter().copied()
    }

    pub(super) fn residues(&self, out: &mut Panels) {
        for (col, entry) in self.entries[..out.ncols()].iter().enumerate() {
            out[(0, col)] = entry[0].rem_euclid(self.matrix.prime.into()) as u64;
        }
    }

    /// Takes the digits in both their forms, and says whether every entry was divisible.
    pub(super) fn advance(&mut self, digits: &Panels, flat: &[u64], kernel: Kernel) -> bool {
        let Matrix { prime, planes, long, .. } = self.matrix;
        let excess = flat.iter().map(|&digit| i128::from(digit)).sum::<i128>() * i128::from(OFFSET);
        for (index, plane) in planes.iter().enumerate() {
            for (panel, entries) in self.entries.chunks_mut(WIDTH).enumerate() {
                let sums = dispatch!(kernel, isa => column_sums(isa, digits, plane, panel));
                entries.iter_mut().zip(sums).for_each(|(entry, sum)| entry[index] -= sum as i128 - excess);
            }
        }
        for (row, col, higher) in long {
            for (slot, &digit) in self.entries[*col].range_mut(planes.len()..).zip(higher) {
                *slot -= i128::from(digit) * i128::from(flat[*row] as i64);
            }
        }
        // Multiplying by the inverse of p divides the multiples of p, and sends all else past their quotients.
        let (inverse, limit) = (inverse_modulo_word((*prime).into()) as i128, i128::MAX / i128::from(*prime));
        self.entries.iter_mut().all(|entry| {
            entry.push_back(0);
            let carry = entry.pop_front().unwrap_or_default().wrapping_mul(inverse);
            entry[0] = entry[0].wrapping_add(carry);
            (-limit..=limit).contains(&carry)
        })
    }
}

/// The exact product of a row vector and one panel.
#[inline(always)]
pub(super) fn column_sums<I: Isa>(isa: I, digits: &Panels, plane: &Panels, panel: usize) -> [u128; WIDTH] {
    let mut totals = [0; WIDTH];
    for (part, right) in plane.panel(panel).chunks(MAX_TERMS).enumerate() {
        let [sums] =
            tile::<I, 1, { WIDTH / LANES }>(isa, digits.as_left().below(part * MAX_TERMS / WIDTH), right, 0);
        for (totals, sum) in totals.chunks_mut(LANES).zip(sums) {
            totals.iter_mut().zip(isa.widen(sum)).for_each(|(total, sum)| *total += sum);
        }
    }
    totals
}
