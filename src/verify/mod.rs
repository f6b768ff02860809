//! Judging floating-point results.
