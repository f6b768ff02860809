//! The residual of a square matrix of 16-bit entries, kept modulo 2³².
//!
//! The digits are below p, so an entry of (r − d·A)/p is at most the larger of |r| and the sum of the
//! sizes in its column of A. If both are below 2³¹, the low 32 bits of everything determine it.

use crate::arch::{Kernel, Zmod, dispatch};
use crate::matrix::{self, Integers};
use crate::modular::{Panels, inverse_modulo_word};
use crate::number::IBig;

/// The columns whose sums stay in registers together.
const WIDTH: usize = 64;

pub(super) fn fits(a: &Integers<'_>, rhs_bits: usize) -> bool {
    let bits = a.max_bits();
    a.nrows() == a.ncols() && bits < 16 && a.nrows() << bits <= 1 << 31 && rhs_bits < 32
}

pub(super) struct Matrix {
    /// Panel after panel, each from top to bottom.
    strips: Vec<[i16; WIDTH]>,
    order: usize,
    prime_inverse: i32,
}

pub(super) struct Residual<'a> {
    matrix: &'a Matrix,
    entries: Vec<i32>,
}

impl Matrix {
    pub(super) fn new(a: &matrix::Matrix<i64>, transposed: bool, prime: u64) -> Self {
        let order = a.nrows();
        let mut strips = vec![[0; WIDTH]; order * order.div_ceil(WIDTH)];
        for (index, line) in a.rows().enumerate() {
            if transposed {
                let panel = &mut strips[index / WIDTH * order..];
                panel.iter_mut().zip(line).for_each(|(strip, &x)| strip[index % WIDTH] = x as i16);
            } else {
                for (strip, part) in strips[index..].iter_mut().step_by(order).zip(line.chunks(WIDTH)) {
                    strip.iter_mut().zip(part).for_each(|(out, &x)| *out = x as i16);
                }
            }
        }
        Self { strips, order, prime_inverse: inverse_modulo_word(prime.into()) as i32 }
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
        let Matrix { strips, order, prime_inverse } = self.matrix;
        dispatch!(kernel, _isa => {
            for (entries, panel) in self.entries.chunks_mut(WIDTH).zip(strips.chunks(*order.max(&1))) {
                for (entry, sum) in entries.iter_mut().zip(column_sums(digits, panel)) {
                    *entry = entry.wrapping_sub(sum).wrapping_mul(*prime_inverse);
                }
            }
        });
    }
}

/// `digits·panel` modulo 2³². The compiler vectorises it.
#[inline(always)]
fn column_sums(digits: &[u64], panel: &[[i16; WIDTH]]) -> [i32; WIDTH] {
    let mut sums = [0i32; WIDTH];
    for (&digit, strip) in digits.iter().zip(panel) {
        for col in 0..WIDTH {
            sums[col] = sums[col].wrapping_add((digit as i32).wrapping_mul(strip[col].into()));
        }
    }
    sums
}
