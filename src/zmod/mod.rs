//! Dense linear algebra modulo one number, on one rank-revealing factorisation.
//!
//! Everything here works modulo any prime, from 2 up, and uses no randomness. What returns an `Option` also
//! takes a composite modulus, and gives `None` when it finds no unit to pivot on.

#[cfg(test)]
mod algebra_tests;
pub(crate) mod bits;
mod bordering;
mod cayley_hamilton;
pub(crate) mod echelon;
mod hessenberg;
pub(crate) mod howell;
pub(crate) mod lanes;
mod pfaffian;
mod pivots;
mod pluq;
pub(crate) mod ring;
mod row;
mod solve;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use bordering::adjugate;
pub(crate) use cayley_hamilton::cayley_hamilton;
pub(crate) use hessenberg::charpoly;
pub(crate) use pfaffian::pfaffian;
pub(crate) use pluq::{Pluq, Profile, det};
pub(crate) use solve::{Solve, inverse_times, schur_complement, solve, solve_rows};
pub(crate) use solver::Solver;

use crate::kernel::Panels;

/// The adjugate of a square matrix, and its determinant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Adjugate<T> {
    pub(crate) matrix: Panels<T>,
    pub(crate) det: T,
}
