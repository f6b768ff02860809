//! The wide matrix product with half the multiplications, by Winograd's identity (1968):
//!
//! a·b + a′·b′ = (a + b′)(a′ + b) − a·a′ − b·b′.
//!
//! The last two terms belong to one row and to one column, so they are computed once for many sums. A term
//! of a panel goes with the one that is half a panel on.

use super::matmul::add_sums;
use super::{Left, Strip, WIDTH};
use crate::arch::{Arithmetic, LANES, Lane, Zmod};
use crate::tuning::{WINOGRAD_ROWS, WINOGRAD_TERMS};

const VECTORS: usize = WIDTH / LANES;

const _: () = assert!(VECTORS == 2);

/// How many of the terms of a product with so many rows repay the corrections.
pub(super) fn terms(rows: usize, terms: usize) -> usize {
    if rows >= WINOGRAD_ROWS && terms >= WINOGRAD_TERMS { terms - terms % WIDTH } else { 0 }
}

/// `out += left·right`, for whole panels of at most [`MAX_TERMS`](crate::arch::MAX_TERMS) terms in all.
#[inline(always)]
pub(super) fn add_product<I: Arithmetic>(
    isa: I,
    out: &mut [Strip<I::Lane>],
    left: Left<'_, I::Lane>,
    right: &[[Strip<I::Lane>; WIDTH]],
    zmod: Zmod,
    moduli: &I::Moduli,
) {
    let columns = column_corrections(isa, right, moduli);
    let mut row = 0;
    while row < out.len() {
        let (out, left) = (&mut out[row..], left.below(row));
        row += match out.len() {
            4.. if const { I::MANY_REGISTERS } => {
                add_rows::<I, 4, 2>(isa, out, left, right, &columns, zmod, moduli)
            }
            2.. if !const { I::MANY_REGISTERS } => {
                add_rows::<I, 2, 1>(isa, out, left, right, &columns, zmod, moduli)
            }
            _ => add_rows::<I, 1, 2>(isa, out, left, right, &columns, zmod, moduli),
        };
    }
}

/// −Σ b·b′ for each column.
#[inline(always)]
fn column_corrections<I: Arithmetic>(
    isa: I,
    right: &[[Strip<I::Lane>; WIDTH]],
    moduli: &I::Moduli,
) -> [I::Vector; VECTORS] {
    let mut sums = [isa.zero(); VECTORS];
    for panel in right {
        for term in 0..LANES {
            for (vector, sum) in sums.iter_mut().enumerate() {
                let (b, other) = (panel[term].vector(vector), panel[term + LANES].vector(vector));
                *sum = isa.mul_add(*sum, isa.load(b), isa.load(other));
            }
        }
    }
    [isa.neg(isa.reduce(sums[0], moduli), moduli), isa.neg(isa.reduce(sums[1], moduli), moduli)]
}

/// Σ a·a′ for the first row.
#[inline(always)]
fn row_correction<I: Arithmetic>(
    isa: I,
    left: Left<'_, I::Lane>,
    panels: usize,
    zmod: Zmod,
    moduli: &I::Moduli,
) -> u64 {
    let mut sum = isa.zero();
    for panel in 0..panels {
        let a = &left.strips[panel * left.stride];
        sum = isa.mul_add(sum, isa.load(a.vector(0)), isa.load(a.vector(1)));
    }
    zmod.reduce_small(isa.store(isa.reduce(sum, moduli)).iter().map(|x| x.word()).sum())
}

/// Does `ROWS` rows, `COUNT` vectors at a time, and returns their number.
#[inline(always)]
fn add_rows<I: Arithmetic, const ROWS: usize, const COUNT: usize>(
    isa: I,
    out: &mut [Strip<I::Lane>],
    left: Left<'_, I::Lane>,
    right: &[[Strip<I::Lane>; WIDTH]],
    columns: &[I::Vector; VECTORS],
    zmod: Zmod,
    moduli: &I::Moduli,
) -> usize {
    for first in (0..VECTORS).step_by(COUNT) {
        add_sums(isa, out, &tile::<I, ROWS, COUNT>(isa, left, right, first), first, moduli);
    }
    for (row, out) in out[..ROWS].iter_mut().enumerate() {
        let own = isa.splat(row_correction(isa, left.below(row), right.len(), zmod, moduli));
        for (vector, &column) in columns.iter().enumerate() {
            let out = out.vector_mut(vector);
            *out = *isa.store(isa.add(isa.load(out), isa.sub(column, own, moduli), moduli));
        }
    }
    ROWS
}

/// Σ (a + b′)(a′ + b) for `ROWS` rows, in `COUNT` vectors from the `first`, not reduced.
#[inline(always)]
fn tile<I: Arithmetic, const ROWS: usize, const COUNT: usize>(
    isa: I,
    left: Left<'_, I::Lane>,
    right: &[[Strip<I::Lane>; WIDTH]],
    first: usize,
) -> [[I::Sum; COUNT]; ROWS] {
    let mut sums = [[isa.zero(); COUNT]; ROWS];
    for (panel, right) in right.iter().enumerate() {
        // This tile is too quick to hide the wait for its own next panel, so it asks for the next tile's.
        left.below(ROWS).prefetch::<I, ROWS>(isa, panel);
        let left = &left.strips[panel * left.stride..][..ROWS];
        for term in 0..LANES {
            for row in 0..ROWS {
                let (a, other_a) =
                    (isa.splat(left[row][term].word()), isa.splat(left[row][term + LANES].word()));
                for (v, sum) in sums[row].iter_mut().enumerate() {
                    let b = isa.load(right[term].vector(first + v));
                    let other_b = isa.load(right[term + LANES].vector(first + v));
                    *sum = isa.mul_add(*sum, isa.plus(a, other_b), isa.plus(other_a, b));
                }
            }
        }
    }
    sums
}
