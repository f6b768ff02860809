//! The same algebra modulo any number.

mod bit_matrix;
mod by_euclid;
mod by_exact;
mod by_kernels;
mod by_length;
mod by_words;
mod division_free;
mod kernel_det;
mod parse;
mod pfaffian;
mod prime;
mod public;
mod reduce;
mod residue;
mod routes;
mod spaces;
mod sparse_det;
mod unblocked;
mod unblocked_charpoly;
mod word_entries;

pub use bit_matrix::BitMatrix;
pub use public::Modulus;
pub use residue::Residue;
