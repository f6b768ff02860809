//! Integers from their residues modulo many primes.

pub(crate) mod driver;
mod multiple;
mod primes;
mod tree;

pub(crate) use multiple::MultipleOf;
pub(crate) use primes::{MAX_BITS, PRIME_BITS, Primes};
pub(crate) use tree::Crt;
