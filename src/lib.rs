//! Exact determinants of integer, rational and floating-point matrices.

mod algebra;
mod arch;
mod backend;
mod bound;
mod context;
mod error;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod matrix;
mod memory;
mod modular;
mod number;
mod structure;
mod update;
mod verify;

pub use num_bigint::{BigInt, BigUint};
pub use num_rational::{BigRational, Ratio};

pub use arch::Simd;
pub use backend::*;
pub use context::{Options, Progress};
pub use error::Error;
pub use matrix::{Matrix, MatrixLike, SparseMatrix};
pub use number::{Entry, Exact};
pub use {algebra::*, graph::*, update::*, verify::*};
