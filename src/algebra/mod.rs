//! What is built on the determinant: adjugate, inverse, solutions, rank and characteristic polynomial.

mod adjugate;
mod charpoly;
mod fractions;
mod inverse;
mod minor;
mod product;
mod rank;
mod small_inverse;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use adjugate::adjugate_of_integers;
pub use adjugate::{AdjugateMethod, adjugate, adjugate_by, cofactors, cofactors_by, minors, minors_by};
pub use charpoly::{charpoly, trace};
pub use inverse::{inverse, inverse_with_denominator};
pub use minor::{cofactor, minor, subdeterminant};
pub(crate) use product::product_of_forms;
pub use product::{Common, product};
pub use rank::rank;
pub use solve::{solve, solve_vector};
