//! Matrix products over a field of residues, and the other inner loops on machine words.

pub(crate) mod bigmul;
mod divisor;
mod field;
mod matmul;
mod multiword;
#[cfg(test)]
mod multiword_tests;
mod panels;
mod pieces;
mod plain;
mod reducer;
#[cfg(test)]
mod tests;
mod winograd;

pub(crate) use divisor::MAX_WORDS;
pub(crate) use field::{Field, Residue, WordField};
pub(crate) use matmul::{Left, TILE_ROWS, column_sums};
pub(crate) use multiword::{Multiword, MultiwordField};
pub(crate) use panels::{Panels, Strip, WIDTH};
pub(crate) use reducer::Reducer;

use crate::arch::LANES;
use crate::number::IBig;

/// `x` modulo `modulus`, in `0..modulus`.
pub(crate) fn residue(x: &IBig, modulus: u64) -> u64 {
    let remainder = (x % i128::from(modulus)) as u64;
    if *x < IBig::ZERO && remainder != 0 { remainder.wrapping_add(modulus) } else { remainder }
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
