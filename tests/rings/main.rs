//! The laws of the Pfaffian, and of determinants over other rings.

mod pfaffian;
#[allow(dead_code)]
#[path = "../laws/samples.rs"]
mod samples;
