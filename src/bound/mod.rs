//! Proved bounds on the absolute values of determinants and minors. Each is a number of bits b, with |x| < 2^b.
//!
//! They hold in every rounding mode, and under flush-to-zero.

mod cholesky;
mod hadamard;
mod scaled;
#[cfg(test)]
mod tests;
mod tight;

pub(crate) use cholesky::{FloatMatrix, gram_error, gram_pivots};
pub(crate) use hadamard::{hadamard, minor_bits};
pub(crate) use tight::{Bound, tight};

use crate::error::{Error, Result};

/// Stands for every bound from here up, which only a 32-bit target can reach. Callers may still add to it. It
/// is past the limit of the primes; whatever else relies on a bound must [`check`] it.
const OVERFLOW: usize = usize::MAX / 4;

fn length(bits: i64) -> usize {
    usize::try_from(bits.max(0)).map_or(OVERFLOW, |bits| bits.min(OVERFLOW))
}

/// Refuses a bound that may have overflowed.
pub(crate) fn check(bits: usize) -> Result<usize> {
    if bits < OVERFLOW {
        Ok(bits)
    } else {
        Err(Error::TooLarge { what: "the bound in bits", limit: OVERFLOW as u64 })
    }
}
