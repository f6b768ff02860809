//! Matrices of other crates, behind their features.
