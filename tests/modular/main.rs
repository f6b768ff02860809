//! Algebra modulo any number, spanning trees, and the judge programs.

mod bits;
mod judges;
mod long;
mod moduli;
mod planted;
mod reduced;
mod samples;
mod sparse;
mod trees;
