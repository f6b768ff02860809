//! Exact determinants of integer, rational and floating-point matrices, and what is built on them.
//! Every answer is proved: randomness and floating point may change the time of a call, never its value.
//!
//! ```
//! use exact_det::{BigInt, Matrix, Modulus, det, inverse, verify};
//!
//! let a = Matrix::from([[2, 3, 5], [1, 6, 7], [4, 8, 9]]);
//! assert_eq!(det(&a)?, BigInt::from(-27));
//! assert_eq!(inverse(&a)?[(0, 0)].to_string(), "2/27");
//! assert_eq!(Modulus::new(10)?.det(&a)?, 3);
//! assert_eq!(verify(&a, -27.000000000000004)?.ulps(), Some(1));
//! # Ok::<(), exact_det::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | hold a matrix of any [`Entry`] type | [`Matrix`], [`SparseMatrix`] |
//! | take a determinant | [`det`], or a [`Determinant`] of your choice |
//! | do exact algebra | [`adjugate`], [`minors`], [`inverse`], [`solve`], [`rank`], [`charpoly`], [`product`] |
//! | do the same modulo any number | [`Modulus`], [`BitMatrix`] |
//! | take complex or polynomial entries | [`complex`], [`symbolic_det`] |
//! | count perfect matchings | [`pfaffian`] |
//! | find spaces and normal forms | [`rref`], [`nullspace`], [`solve_any`], [`smith`], [`hermite`] |
//! | count spanning trees | [`Graph`] |
//! | follow a matrix that changes | [`Tracker`], [`PointTracker`], [`schur`] |
//! | round a determinant correctly | [`det_to_f64`], [`det_to_digits`], [`slogdet`], [`sign`], [`Stack`] |
//! | check a floating-point result | [`verify`], [`round_to_f64`] |
//! | set threads, watch progress or cancel | [`Options`] |
//!
//! Rows and columns count from 0, and the determinant of the 0×0 matrix is 1. Bad input, and a job too
//! large for memory, is an [`Error`].
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `parallel` | yes | threads, in the caller's `rayon` pool |
//! | `cli` | yes | the `exact-det` command, and `io-full` |
//! | `io` | with `cli` | the module `io`, which reads and writes matrix files |
//! | `io-full` | with `cli` | also workbooks, `.npz` and GraphML |
//! | `nalgebra`, `ndarray` | no | their matrices as arguments |
//! | `serde` | no | serialising [`Matrix`] and [`SparseMatrix`] |

mod algebra;
mod arch;
mod bound;
pub mod complex;
mod context;
mod crt;
mod det;
mod dixon;
mod error;
mod float;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod kernel;
mod matrix;
mod memory;
mod modulus;
mod number;
mod pfaffian;
mod polynomial;
mod small;
mod sparse;
#[cfg(test)]
mod tests;
mod tuning;
mod update;
mod zmod;

pub use num_bigint::{BigInt, BigUint};
pub use num_rational::{BigRational, Ratio};

pub use algebra::*;
pub use arch::Simd;
pub use context::{Options, Progress};
#[doc(hidden)]
pub use det::SharedDet;
pub use det::{Auto, Bareiss, Determinant, Gauss, Laplace, Multimodular, Padic, RowGcd, det};
pub use error::Error;
pub use float::*;
pub use graph::Graph;
pub use matrix::{Matrix, MatrixLike, SparseMatrix};
pub use modulus::{BitMatrix, Modulus, Residue};
pub use number::{Entry, Exact, Polynomial};
pub use pfaffian::pfaffian;
pub use polynomial::symbolic_det;
pub use update::{Candidate, PointTracker, PointTrial, Tracker, Trial, schur};

/// The Rust examples of the manual, which run as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/algebra.md")]
#[doc = include_str!("../docs/floats.md")]
#[doc = include_str!("../docs/modular.md")]
#[doc = include_str!("../docs/rings.md")]
#[doc = include_str!("../docs/spaces.md")]
#[doc = include_str!("../docs/updates.md")]
struct Manual;
