//! Proved bounds on the size of determinants and minors. Each is a number of bits b, with |x| < 2^b.

mod cholesky;
mod hadamard;
mod scaled;
mod tight;

pub(crate) use cholesky::{FloatMatrix, gram_error, gram_pivots};
pub(crate) use hadamard::{hadamard, minor_bits};
pub(crate) use tight::{Bound, tight, tight_cost};
