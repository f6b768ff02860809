//! What is built on the determinant.
