//! Incremental updates.
