//! The Hermite and Smith forms of integer matrices.
//!
//! Both come from the Hermite basis of a lattice of full rank, which `basis` finds. Nearly all of its pivots
//! are 1, so the Smith form needs only its few other lines.

mod basis;
mod hermite;
mod modular;
mod smith;
mod transforms;

pub use hermite::hermite;
pub use smith::smith;
pub use transforms::{hermite_with_transform, smith_with_transforms};
