//! The residual of a square matrix of 16-bit entries, kept modulo 2³².
//!
//! The digits are below p, so an entry of (r − d·A)/p is at most the larger of |r| and the sum of the
//! sizes in its column of A. If both are below 2³¹, the low 32 bits of everything determine it.

use super::short_panels::{ShortPanels, WIDTH};
use crate::arch::{Kernel, Zmod, dispatch};
use crate::kernel::{Panels, inverse_modulo_word};
use crate::matrix::{self, Integers};
use crate::number::IBig;

pub(super) fn fits(a: &Integers<'_>, bits: usize, rhs_bits: usize) -> bool {
    a.nrows() == a.ncols() && bits < 16 && a.nrows() << bits <= 1 << 31 && rhs_bits < 32
}

pub(super) struct Matrix {
    panels: ShortPanels<i16>,
    prime_inverse: i32,
}

pub(super) struct Residual<'a> {
    matrix: &'a Matrix,
    entries: Vec<i32>,
}

impl Matrix {
    pub(super) fn new(a: &matrix::Matrix<i64>, transposed: bool, prime: u64) -> Self {
        let panels = ShortPanels::new(a, transposed, |&x| x as i16);
        Self { panels, prime_inverse: inverse_modulo_word(prime.into()) as i32 }
    }

    pub(super) fn start(&self, b: &[IBig]) -> Residual<'_> {
        let narrow = |x| i32::try_from(x).expect("the right-hand side is as short as was said");
        Residual { matrix: self, entries: b.iter().map(narrow).collect() }
    }
}

impl Residual<'_> {
    pub(super) fn entry(&self, col: usize) -> i32 {
        self.entries[col]
    }

    pub(super) fn residues(&self, out: &mut Panels, ring: Zmod) {
        for (col, &x) in self.entries.iter().enumerate() {
            out[(0, col)] = ring.residue(x.into());
        }
    }

    pub(super) fn advance(&mut self, digits: &[u64], kernel: Kernel) {
        let Matrix { panels, prime_inverse } = self.matrix;
        dispatch!(kernel, _isa => {
            for (panel, entries) in self.entries.chunks_mut(WIDTH).enumerate() {
                for (entry, sum) in entries.iter_mut().zip(panels.column_sums(digits, panel)) {
                    *entry = entry.wrapping_sub(sum).wrapping_mul(*prime_inverse);
                }
            }
        });
    }
}
