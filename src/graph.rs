//! Counting spanning trees.
