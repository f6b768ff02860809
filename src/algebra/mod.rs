//! The exact results other than the determinant: from the adjugate and solutions to the normal forms.

mod adjugate;
mod charpoly;
mod echelon;
#[cfg(test)]
mod form_tests;
mod fractions;
mod inverse;
mod lattice;
mod minor;
mod product;
mod rank;
mod small_inverse;
mod solve;
mod solve_any;
mod span;
mod sparse;
mod storage;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use adjugate::adjugate_of_integers;
pub use adjugate::{AdjugateMethod, adjugate, adjugate_by, cofactors, cofactors_by, minors, minors_by};
pub use charpoly::{charpoly, trace};
pub use echelon::{integer_nullspace, nullspace, rref};
pub use inverse::{inverse, inverse_with_denominator};
pub use lattice::{hermite, hermite_with_transform, smith, smith_with_transforms};
pub use minor::{cofactor, minor, subdeterminant};
pub(crate) use product::product_of_forms;
pub use product::{Common, product};
pub use rank::rank;
pub use solve::{solve, solve_vector};
pub use solve_any::solve_any;
