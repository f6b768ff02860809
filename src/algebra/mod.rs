//! What is built on the determinant: adjugate, inverse, solutions, rank and characteristic polynomial.

mod modulo;

pub use modulo::*;
