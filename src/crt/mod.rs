//! Integers from their residues modulo many primes.

mod dense;
mod driver;
mod primes;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use driver::{Driver, Image, Images, Job, Sink};
pub(crate) use primes::{MAX_BITS, Primes, check_bits};
pub(crate) use tree::Crt;
