//! Incremental updates.

mod block;
pub mod schur;
