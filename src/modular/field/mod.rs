//! Inverse, rank, adjugate and characteristic polynomial modulo one number.
//!
//! Everything here works modulo any prime that fits the kernels, from 2 up, and uses no randomness. What
//! returns an `Option` also takes a composite modulus, and gives `None` when it finds no unit to pivot on.

mod bordering;
mod cayley_hamilton;
mod hessenberg;
mod rank;
mod row;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use bordering::adjugate;
pub(crate) use cayley_hamilton::cayley_hamilton;
pub(crate) use hessenberg::{charpoly, charpoly_cost};
pub(crate) use rank::{Profile, rank};
pub(crate) use solve::{inverse, inverse_times, solve, solve_rows};

use super::Panels;

/// The adjugate of a square matrix, and its determinant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Adjugate {
    pub(crate) matrix: Panels,
    pub(crate) det: u64,
}
