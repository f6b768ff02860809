//! The narrow matrix product without intrinsics.
//!
//! Compilers leave a tile of sums in scalar registers, but they vectorise a loop over columns. So the sums of
//! one row stay in memory, and each pass over them adds several terms.

use std::hint::black_box;

use super::{Left, Strip, WIDTH};
use crate::arch::{Arithmetic, FEWEST_TERMS, LANES, Lane, Scalar, fold_word};

/// See [`Field::add_product`](super::Field::add_product).
pub(super) fn add_product<L: Lane>(
    out: &mut [Strip<L>],
    left: Left<'_, L>,
    right: &[Strip<L>],
    modulus: u64,
) {
    let (moduli, (groups, rest)) = (Scalar.moduli(&[modulus; LANES]), right.as_chunks::<FEWEST_TERMS>());
    for (row, out) in out.iter_mut().enumerate() {
        let factors = |group: usize| {
            let first = group * FEWEST_TERMS;
            &left.strips[first / WIDTH * left.stride + row].as_chunks().0[first % WIDTH / FEWEST_TERMS]
        };
        let mut sums = out.map(L::word);
        for (group, right) in groups.iter().enumerate() {
            // A loop of known length would be unrolled first, and then stay scalar.
            add_terms(black_box(&mut sums[..]), factors(group), right, moduli.ceiling(0));
        }
        for (term, right) in rest.iter().enumerate() {
            let factor = factors(groups.len())[term].word();
            sums.iter_mut().zip(&right.0).for_each(|(sum, x)| *sum += factor * x.word());
        }
        for (out, sums) in out.chunks_mut(LANES).zip(sums.as_chunks().0) {
            out.iter_mut().zip(Scalar.reduce(*sums, &moduli)).for_each(|(out, x)| *out = L::of(x.into()));
        }
    }
}

#[inline(never)]
fn add_terms<L: Lane>(
    sums: &mut [u64],
    left: &[L; FEWEST_TERMS],
    right: &[Strip<L>; FEWEST_TERMS],
    ceiling: u64,
) {
    for (col, sum) in (0..WIDTH).zip(sums) {
        let mut total = *sum;
        for term in 0..FEWEST_TERMS {
            total += left[term].word() * right[term][col].word();
        }
        *sum = fold_word(total, ceiling);
    }
}
