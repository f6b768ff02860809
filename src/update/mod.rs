//! Incremental updates.

mod block;
mod layout;
mod points;
pub mod schur;
mod tracker;

pub use points::{PointTracker, PointTrial};
pub use tracker::{Candidate, Tracker, Trial};
