//! Matrix products and other inner loops modulo machine words.

pub(crate) mod bigmul;
pub(crate) mod matmul;
mod panels;
mod reducer;
mod winograd;

pub(crate) use matmul::{Left, add_product};
pub(crate) use panels::{Panels, Strip, WIDTH, WordPanels};
pub(crate) use reducer::{Reducer, SHORT_BITS};

use crate::arch::LANES;
use crate::number::IBig;

/// `x` modulo `modulus`, in `0..modulus`.
pub(crate) fn residue(x: &IBig, modulus: u64) -> u64 {
    (x % i128::from(modulus)).rem_euclid(modulus.into()) as u64
}

/// The inverse of an odd number modulo 2¹²⁸. Each of Newton's steps doubles the three bits that are right.
#[inline]
pub(crate) fn inverse_modulo_word(odd: u128) -> u128 {
    (0..6).fold(odd, |inverse, _| inverse.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(inverse))))
}

/// Up to [`LANES`] primes as a full vector, the last one repeated.
pub(crate) fn batch(primes: &[u64]) -> [u64; LANES] {
    std::array::from_fn(|lane| primes[lane.min(primes.len() - 1)])
}
