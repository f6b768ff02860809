//! Patterns of zeros: blocks, bands and orders of elimination.
