//! The laws of the Pfaffian, and of determinants over other rings.

mod complex;
mod pfaffian;
mod polynomials;
mod reading;
#[allow(dead_code)]
#[path = "../laws/samples.rs"]
mod samples;
