//! The residual of a square matrix of entries of about one word, such as scaled floats, kept modulo 2⁸⁴.
//!
//! As in [`narrow`](super::narrow), that determines it while the right-hand side and the sum of the sizes
//! in each column are below 2⁸³. An entry of A is a limb for the kernels, and 32 bits above that.

use super::short_panels::{self, ShortPanels};
use super::wide::column_sums;
use crate::arch::{Kernel, LIMB_BITS, Zmod, dispatch};
use crate::crt::PRIME_BITS;
use crate::error::Result;
use crate::kernel::{Panels, WIDTH, inverse_modulo_word};
use crate::matrix::{self, Integers};
use crate::memory;
use crate::number::IBig;

const BITS: usize = LIMB_BITS + 32;

/// Shorter entries are one digit each, and so cost less in base p.
pub(super) fn fits(a: &Integers<'_>, bits: usize, rhs_bits: usize) -> bool {
    let column_bits = bits + a.nrows().next_power_of_two().ilog2() as usize;
    a.nrows() == a.ncols() && bits >= PRIME_BITS && column_bits < BITS && rhs_bits < BITS
}

pub(super) struct Matrix {
    limbs: Panels,
    tops: ShortPanels<i32>,
    prime_inverse: i128,
}

pub(super) struct Residual<'a> {
    matrix: &'a Matrix,
    entries: Vec<i128>,
}

impl Matrix {
    pub(super) fn new(a: &Integers<'_>, transposed: bool, prime: u64) -> Result<Self> {
        match a {
            Integers::Words(a) => Self::of(a, transposed, prime, |&x| x.into()),
            Integers::Big(a) => Self::of(a, transposed, prime, short),
        }
    }

    fn of<T: Sync>(
        a: &matrix::Matrix<T>,
        transposed: bool,
        prime: u64,
        value: impl Fn(&T) -> i128 + Sync,
    ) -> Result<Self> {
        let limbs = Panels::from_fn(a.nrows(), a.ncols(), |row, col| {
            value(&a[if transposed { (col, row) } else { (row, col) }]) as u64 % (1 << LIMB_BITS)
        })?;
        memory::ensure(a.as_slice().len(), size_of::<i32>())?;
        let tops = ShortPanels::new(a, transposed, |x| (value(x) >> LIMB_BITS) as i32);
        Ok(Self { limbs, tops, prime_inverse: inverse_modulo_word(prime.into()) as i128 })
    }

    pub(super) fn start(&self, b: &[IBig]) -> Residual<'_> {
        Residual { matrix: self, entries: b.iter().map(short).collect() }
    }
}

fn short(x: &IBig) -> i128 {
    x.try_into().expect("the number is as short as was said")
}

impl Residual<'_> {
    pub(super) fn entry(&self, col: usize) -> i128 {
        self.entries[col]
    }

    /// Each half of an entry is its own residue modulo the usual primes, but for the sign.
    pub(super) fn residues(&self, out: &mut Panels, ring: Zmod) {
        const HALF: usize = BITS / 2;
        let weight = ring.residue(1 << HALF);
        for (col, &x) in self.entries.iter().enumerate() {
            let [high, low] =
                [(x >> HALF) as i64, x as i64 & ((1 << HALF) - 1)].map(|half| ring.residue(half));
            out[(0, col)] = ring.add(ring.mul(high, weight), low);
        }
    }

    /// Takes the digits in both their forms.
    pub(super) fn advance(&mut self, digits: &Panels, flat: &[u64], kernel: Kernel) {
        const SPARE: usize = i128::BITS as usize - BITS;
        let Matrix { limbs, tops, prime_inverse } = self.matrix;
        for (panel, entries) in self.entries.chunks_mut(WIDTH).enumerate() {
            let sums = dispatch!(kernel, isa => column_sums(isa, digits, limbs, panel));
            entries.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = entry.wrapping_sub(sum as i128));
        }
        for (panel, entries) in self.entries.chunks_mut(short_panels::WIDTH).enumerate() {
            let sums = dispatch!(kernel, _isa => tops.column_sums(flat, panel));
            for (entry, sum) in entries.iter_mut().zip(sums) {
                let quotient = entry.wrapping_sub(i128::from(sum) << LIMB_BITS).wrapping_mul(*prime_inverse);
                *entry = quotient << SPARE >> SPARE;
            }
        }
    }
}
