//! Proved bounds on the size of determinants and minors. Each is a number of bits b, with |x| < 2^b.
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

/// A bound as a length. On a 32-bit target, hundreds of megabytes of entries could take it past the range
/// in which callers may add to it, and a bound that wrapped would give a wrong answer.
fn length(bits: i64) -> usize {
    isize::try_from(bits.max(0)).expect("the bound in bits is too long for this target").unsigned_abs()
}
