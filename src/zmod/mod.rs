//! Dense linear algebra modulo one number.

#[cfg(test)]
mod algebra_tests;
pub(crate) mod bits;
mod bordering;
mod cayley_hamilton;
mod hessenberg;
pub(crate) mod lanes;
mod pivots;
mod pluq;
mod rank;
pub(crate) mod ring;
mod row;
mod solve;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use bordering::adjugate;
pub(crate) use cayley_hamilton::cayley_hamilton;
pub(crate) use hessenberg::{charpoly, charpoly_cost};
pub(crate) use pluq::Lu;
pub(crate) use rank::{Profile, rank};
pub(crate) use solve::{inverse, inverse_times, solve, solve_rows};
pub(crate) use solver::Solver;

use crate::kernel::Panels;

/// The adjugate of a square matrix, and its determinant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Adjugate {
    pub(crate) matrix: Panels,
    pub(crate) det: u64,
}
