//! Numbers: the entry types that users bring, and the big numbers that the engines compute with.
//!
//! The public types are `num`'s, which the ecosystem shares. Inside, everything is `dashu`'s, whose
//! products, divisions and gcds are several times faster. `convert` is the border.

pub(crate) mod convert;
mod entry;
pub(crate) mod gcd;
pub(crate) mod limbs;
mod magnitude;
pub(crate) mod polynomial;
mod random;
pub(crate) mod rounding;

pub use entry::{Entry, Exact};
pub(crate) use entry::{Fault, Outcome, Scalar};
pub(crate) use magnitude::{Magnitude, exponent_of, power_of_two};
pub use polynomial::Polynomial;
pub(crate) use random::Random;

pub(crate) use dashu_int::ops::{BitTest, UnsignedAbs};
pub(crate) use dashu_int::{IBig, UBig};
/// A fraction that need not be in lowest terms, so that building one costs no gcd.
pub(crate) use dashu_ratio::Relaxed as Rational;

/// The product of `factors`, as a balanced tree so that fast multiplication applies.
pub(crate) fn product<T>(factors: impl IntoIterator<Item = T>) -> T
where
    T: std::ops::Mul<Output = T> + From<u8>,
{
    fold_tree(factors, T::mul).unwrap_or_else(|| T::from(1))
}

/// Joins neighbours, then neighbouring pairs, and so on, keeping their order.
pub(crate) fn fold_tree<T>(items: impl IntoIterator<Item = T>, join: impl Fn(T, T) -> T) -> Option<T> {
    let mut pending = Vec::new();
    for (index, mut item) in items.into_iter().enumerate() {
        for _ in 0..index.trailing_ones() {
            item = join(pending.pop()?, item);
        }
        pending.push(item);
    }
    pending.into_iter().rev().reduce(|right, left| join(left, right))
}

/// Whether sorting `permutation`, a rearrangement of `0..len`, takes an odd number of swaps.
pub(crate) fn is_odd_permutation(permutation: &[usize]) -> bool {
    let (mut permutation, mut odd) = (permutation.to_vec(), false);
    for place in 0..permutation.len() {
        while permutation[place] != place {
            let home = permutation[place];
            permutation.swap(place, home);
            odd = !odd;
        }
    }
    odd
}

/// The length in bits of |`x`|.
#[inline]
pub(crate) fn bits(x: &IBig) -> usize {
    let words = x.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize)
}

/// A number b such that a sum of `terms` numbers is at most 2^b times the largest.
pub(crate) fn sum_bits(terms: usize) -> usize {
    terms.next_power_of_two().ilog2() as usize
}
