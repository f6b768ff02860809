//! The vector instructions of x86-64.
//!
//! Each type here can be made only by its `detect`, which asks the processor. So a method that has a
//! `self` may use the instructions. No pointer is ever read or written: vectors and arrays are exchanged
//! by value, with `transmute`, and every bit pattern is valid for both.

mod avx2;
mod avx512;
mod narrow;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::Avx512;
