//! Exact sums of products of full words, for the moduli that are too large for a vector's limbs.

use super::{Isa, Kernel, dispatch};

/// A shorter sum does not repay adding up the lanes of vectors.
const MIN_VECTOR_TERMS: usize = 24;

/// With factors below this, a block of products adds up in two words.
const BLOCK_BOUND: u128 = 1 << 62;
const BLOCK: usize = 16;

const _: () = assert!((BLOCK_BOUND - 1).pow(2).checked_mul(BLOCK as u128).is_some());

/// The number `low + carries·2¹²⁸`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WordSum {
    pub(super) low: u128,
    pub(super) carries: u64,
}

impl WordSum {
    /// The sum of the products of two slices of one length, whose entries are below `bound` ≤ 2⁶⁴.
    #[inline]
    pub(crate) fn dot(x: &[u64], y: &[u64], bound: u128, kernel: Kernel) -> Self {
        if x.len() < MIN_VECTOR_TERMS {
            return Self::scalar_dot(x, y, bound);
        }
        dispatch!(kernel, isa => isa.dot_words(x, y, bound))
    }

    #[inline(always)]
    pub(super) fn scalar_dot(x: &[u64], y: &[u64], bound: u128) -> Self {
        let mut sum = Self::default();
        let product = |(&x, &y): (&u64, &u64)| u128::from(x) * u128::from(y);
        let blocked = if bound <= BLOCK_BOUND { x.len() - x.len() % BLOCK } else { 0 };
        for (x, y) in x[..blocked].as_chunks::<BLOCK>().0.iter().zip(y.as_chunks::<BLOCK>().0) {
            sum.add(x.iter().zip(y).map(product).sum());
        }
        x[blocked..].iter().zip(&y[blocked..]).map(product).for_each(|term| sum.add(term));
        sum
    }

    #[inline(always)]
    pub(super) fn add(&mut self, term: u128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(term);
        self.carries += u64::from(carry);
    }

    /// The residue modulo a number from 1 to 2⁶⁴.
    #[inline]
    pub(crate) fn modulo(self, modulus: u128) -> u64 {
        let high = (u128::from(self.carries) << u64::BITS | self.low >> u64::BITS) % modulus;
        ((high << u64::BITS | u128::from(self.low as u64)) % modulus) as u64
    }
}
