//! Storage: the matrices that users build, and the forms in which the engines take them.

mod cleared;
mod dense;
mod display;
mod form;
mod integers;
mod interop;
mod sparse;

pub(crate) use cleared::{Cleared, Scales};
pub use dense::Matrix;
pub use form::MatrixLike;
pub(crate) use form::{Form, Source};
pub(crate) use integers::Integers;
pub use sparse::SparseMatrix;
