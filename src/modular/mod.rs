//! Linear algebra modulo machine words, and the ways back to the integers.

pub(crate) mod bits;
mod crt;
pub(crate) mod field;
pub(crate) mod images;
pub(crate) mod lanes;
pub(crate) mod lift;
pub(crate) mod long;
mod lu;
mod multiple;
mod paired;
mod panels;
mod pivots;
mod primes;
mod product;
mod reducer;
pub(crate) mod ring;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use crt::Crt;
pub(crate) use lu::Lu;
pub(crate) use multiple::MultipleOf;
pub(crate) use panels::{Panels, Strip, WIDTH};
pub(crate) use primes::{MAX_BITS, PRIME_BITS, Primes, batch};
pub(crate) use product::{Left, add_product};
pub(crate) use reducer::Reducer;
pub(crate) use solver::Solver;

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
